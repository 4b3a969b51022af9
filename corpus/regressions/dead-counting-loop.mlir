// RUN: litkit fuzz canonicalize --replay %s
// END.
// mlir-opt 22.1.8 never ends.
// The input (litkit finding, version 1):
module {
  func.func @main(%arg0: index, %arg1: i1, %arg2: f64, %arg3: f64) -> f64 {
    %0 = arith.cmpi slt, %arg0, %arg0 : index
    %c0 = arith.constant 0 : index
    cf.cond_br %0, ^bb1(%c0, %arg3, %arg2 : index, f64, f64), ^bb3(%arg2, %arg2 : f64, f64)
  ^bb1(%1: index, %2: f64, %3: f64):  // 2 preds: ^bb0, ^bb2
    cf.cond_br %arg1, ^bb2, ^bb3(%arg2, %arg2 : f64, f64)
  ^bb2:  // pred: ^bb1
    %c1 = arith.constant 1 : index
    %4 = arith.addi %1, %c1 : index
    cf.br ^bb1(%4, %3, %3 : index, f64, f64)
  ^bb3(%5: f64, %6: f64):  // 2 preds: ^bb0, ^bb1
    return %5 : f64
  }
}
