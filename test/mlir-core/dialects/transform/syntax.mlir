// RUN: mlir-opt %s --verify-roundtrip | FileCheck %s

!op = !transform.any_op
!value = !transform.any_value
!param = !transform.any_param
module attributes {transform.with_named_sequence} {
  transform.named_sequence @all(%arg0: !op, %arg1: !param) {
    // CHECK{LITERAL}: %0 = transform.structured.match ops{["a.b"]} interface{LinalgOp} attributes {a} filter_result_type = f32 filter_operand_types = [f32] in %arg0 : (!transform.any_op) -> !transform.any_op
    %0 = transform.structured.match ops{["a.b"]} interface{LinalgOp} attributes {a} filter_result_type = f32 filter_operand_types = [f32] in %arg0 : (!op) -> !op
    // CHECK{LITERAL}: %1 = transform.apply_registered_pass "cse" with options = {"a" = true, "b" = %arg1, "c" = ["x", %arg1]} to %0 : (!transform.any_op, !transform.any_param, !transform.any_param) -> !transform.any_op
    %1 = transform.apply_registered_pass "cse" with options = {"a" = true, "b" = %arg1, "c" = ["x", %arg1]} to %0 : (!op, !param, !param) -> !op
    // CHECK{LITERAL}: %tiled_op, %forall_op = transform.structured.tile_using_forall %1 num_threads *(%arg1) : (!transform.any_op, !transform.any_param) -> (!transform.any_op, !transform.any_op)
    %tiled_op, %forall_op = transform.structured.tile_using_forall %1 num_threads *(%arg1) : (!op, !param) -> (!op, !op)
    // CHECK{LITERAL}: %tiled_linalg_op, %loops:2 = transform.structured.tile_using_for %tiled_op tile_sizes [[1], %arg1] interchange = [1, 0] : (!transform.any_op, !transform.any_param) -> (!transform.any_op, !transform.any_op, !transform.any_op)
    %tiled_linalg_op, %loops:2 = transform.structured.tile_using_for %tiled_op tile_sizes [[1], %arg1] interchange = [1, 0] : (!op, !param) -> (!op, !op, !op)
    // CHECK{LITERAL}: %2 = transform.get_result %forall_op[except(1, -1)] : (!transform.any_op) -> !transform.any_value
    %2 = transform.get_result %forall_op[except(1, -1)] : (!op) -> !value
    // CHECK{LITERAL}: transform.sequence %arg0, %arg1 : (!transform.any_op, !transform.any_param) failures(suppress) {
    transform.sequence %arg0, %arg1 : (!op, !param) failures(suppress) {
    // CHECK{LITERAL}: ^bb0(%arg2: !transform.any_op, %arg3: !transform.any_param):
    ^bb0(%arg2: !op, %arg3: !param):
    // CHECK{LITERAL}: print %arg2 : !transform.any_op
      print %arg2 : !op
    // CHECK{LITERAL}: }
    }
    transform.yield
  }
}
