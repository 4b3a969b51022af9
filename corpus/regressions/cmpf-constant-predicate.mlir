// RUN: litkit fuzz canonicalize --replay %s
// END.
// mlir-opt 22.1.8 crashes.
// The input (litkit finding, version 1):
module {
  func.func @main(%arg0: i1) -> i1 {
    %0 = arith.sitofp %arg0 : i1 to f64
    %cst = arith.constant 0.000000e+00 : f64
    %1 = arith.cmpf false, %0, %cst : f64
    return %1 : i1
  }
}
