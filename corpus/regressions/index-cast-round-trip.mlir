// RUN: litkit fuzz canonicalize --replay %s
// END.
// mlir-opt 22.1.8 drops both casts.
// The input (litkit finding, version 1):
module {
  func.func @main(%arg0: index) -> index {
    %0 = arith.index_cast %arg0 : index to i1
    %1 = arith.index_cast %0 : i1 to index
    return %1 : index
  }
}
