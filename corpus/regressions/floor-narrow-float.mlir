// RUN: litkit fuzz canonicalize --replay %s
// END.
// mlir-opt 22.1.8 folds this to 0.
// The input (litkit finding, version 1):
module {
  func.func @main() -> f6E2M3FN {
    %cst = arith.constant 1.000000e+00 : f6E2M3FN
    %0 = math.floor %cst : f6E2M3FN
    return %0 : f6E2M3FN
  }
}
