// RUN: litkit fuzz canonicalize --replay %s
// END.
// mlir-opt 22.1.8 folds this to NaN.
// The input (litkit finding, version 1):
module {
  func.func @main() -> f8E3M4 {
    %cst = arith.constant -1.000000e+00 : f8E3M4
    %0 = math.roundeven %cst : f8E3M4
    return %0 : f8E3M4
  }
}
