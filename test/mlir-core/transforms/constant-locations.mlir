// RUN: mlir-opt %s --allow-unregistered-dialect --mlir-print-debuginfo --mlir-print-local-scope --canonicalize | FileCheck %s

// CHECK: arith.constant 3 : i8 loc(unknown)
// CHECK-NEXT: arith.constant 2 : i8 loc(unknown)
// CHECK-NEXT: arith.constant 1 : i8 loc("same block")
func.func @hoisted(%c: i1) {
  "demo.first"() : () -> ()
  %0 = arith.constant 1 : i8 loc("same block")
  %1 = arith.constant 2 : i8 loc("merged")
  scf.if %c {
    %2 = arith.constant 2 : i8 loc("merged too")
    %3 = arith.constant 3 : i8 loc("other block")
    "demo.use"(%0, %1, %2, %3) : (i8, i8, i8, i8) -> ()
  }
  return
}
