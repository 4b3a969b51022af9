// RUN: litkit fuzz canonicalize --replay %s
// END.
// mlir-opt 22.1.8 crashes.
// The input (litkit finding, version 1):
module {
  func.func @main(%arg0: i8) -> i8 {
    %0 = ub.poison : i8
    %sum, %overflow = arith.addui_extended %0, %arg0 : i8, i1
    return %sum : i8
  }
}
