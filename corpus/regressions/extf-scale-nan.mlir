// RUN: litkit fuzz canonicalize --replay %s
// END.
// mlir-opt 22.1.8 folds this NaN to infinity.
// The input (litkit finding, version 1):
module {
  func.func @main() -> f32 {
    %cst = arith.constant 0xFF : f8E8M0FNU
    %0 = arith.extf %cst : f8E8M0FNU to f32
    return %0 : f32
  }
}
