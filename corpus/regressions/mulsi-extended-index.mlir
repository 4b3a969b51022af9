// RUN: litkit fuzz canonicalize --replay %s
// END.
// mlir-opt 22.1.8 makes invalid IR.
// The input (litkit finding, version 1):
module {
  func.func @main(%arg0: index) -> index {
    %c1 = arith.constant 1 : index
    %low, %high = arith.mulsi_extended %c1, %arg0 : index
    return %high : index
  }
}
