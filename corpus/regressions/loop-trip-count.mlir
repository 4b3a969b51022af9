// RUN: litkit fuzz canonicalize --replay %s
// END.
// mlir-opt 22.1.8 erases the loop.
// The input (litkit finding, version 1):
module {
  func.func @main(%arg0: i2, %arg1: index, %arg2: index) -> index {
    %c-1_i2 = arith.constant -1 : i2
    %c1_i2 = arith.constant 1 : i2
    %0 = scf.for %arg3 = %c-1_i2 to %c1_i2 step %arg0 iter_args(%arg4 = %arg1) -> (index)  : i2 {
      scf.yield %arg2 : index
    }
    return %0 : index
  }
}
