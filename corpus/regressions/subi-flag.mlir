// RUN: litkit fuzz canonicalize --replay %s
// END.
// mlir-opt 22.1.8 keeps nsw when it merges the constants.
// The input (litkit finding, version 1):
module {
  func.func @main(%arg0: i2) -> i2 {
    %c-1_i2 = arith.constant -1 : i2
    %0 = arith.subi %arg0, %c-1_i2 overflow<nsw, nuw> : i2
    %c-2_i2 = arith.constant -2 : i2
    %1 = arith.subi %c-2_i2, %0 overflow<nsw> : i2
    return %1 : i2
  }
}
