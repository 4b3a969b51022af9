// RUN: mlir-opt %s --canonicalize | FileCheck %s

// Steps that only look at the payload go unless their results are used.
!op = !transform.any_op
// CHECK-LABEL: @__transform_main(
// CHECK-NEXT: transform.apply_dce to %arg0
// CHECK-NEXT: transform.foreach
// CHECK: transform.print
// CHECK-NEXT: }
// CHECK-NEXT: transform.yield
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %unused = transform.structured.match in %root : (!op) -> (!op)
    %same = transform.merge_handles %root : !op
    transform.apply_dce to %same : !op
    transform.foreach %root : !op {
    ^bb0(%op: !op):
      transform.print %op : !op
    }
    transform.foreach %root : !op {
    ^bb0(%op: !op):
      transform.verify %op : !op
    }
    transform.yield
  }
}
