// RUN: litkit fuzz canonicalize --replay %s
// END.
// mlir-opt 22.1.8 moves nsw to a wider truncation.
// The input (litkit finding, version 1):
module {
  func.func @main(%arg0: i33) -> i1 {
    %0 = arith.trunci %arg0 : i33 to i32
    %1 = arith.trunci %0 overflow<nsw> : i32 to i1
    return %1 : i1
  }
}
