// RUN: mlir-opt %s --transform-interpreter --split-input-file --verify-diagnostics

!op = !transform.any_op
!value = !transform.any_value
!int = !transform.param<i64>
// expected-remark @below {{parent}}
// expected-remark @below {{other operand}}
// expected-note @below {{a block argument #0 in block #0 in region #0}}
// expected-remark @below {{types i32}}
func.func @f(%x: i32) -> i32 {
  // expected-remark @below {{producer}}
  // expected-remark @below {{definer}}
  // expected-remark @below {{result}}
  // expected-note @below {{points to an op result #0}}
  %sum = arith.addi %x, %x : i32
  // expected-remark @below {{consumer}}
  // expected-remark @below {{selected}}
  %product = arith.muli %sum, %x : i32
  return %product : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %add = transform.structured.match ops{["arith.addi"]} in %root : (!op) -> (!op)
    %mul = transform.structured.match ops{["arith.muli"]} in %root : (!op) -> (!op)
    %v = transform.get_result %add[0] : (!op) -> !value
    %producer = transform.get_producer_of_operand %mul[0] : (!op) -> (!op)
    transform.debug.emit_remark_at %producer, "producer" : !op
    %consumer = transform.get_consumers_of_result %add[0] : (!op) -> (!op)
    transform.debug.emit_remark_at %consumer, "consumer" : !op
    transform.debug.emit_remark_at %v, "result" : !value
    %definer = transform.get_defining_op %v : (!value) -> !op
    transform.debug.emit_remark_at %definer, "definer" : !op
    %other = transform.get_operand %mul[except(-2)] : (!op) -> !value
    transform.debug.emit_remark_at %other, "other operand" : !value
    %both = transform.merge_handles %add, %mul, %add : !op
    %selected = transform.select "arith.muli" in %both : (!op) -> (!op)
    %typed = transform.cast %selected : !op to !transform.op<"arith.muli">
    transform.debug.emit_remark_at %typed, "selected" : !transform.op<"arith.muli">
    %parent = transform.get_parent_op %both {isolated_from_above, deduplicate} : (!op) -> (!op)
    transform.debug.emit_remark_at %parent, "parent" : !op
    %type = transform.get_type elemental %v : (!value) -> !transform.type
    transform.debug.emit_param_as_remark %type, "types" at %parent : !transform.type, !op
    transform.verify %parent : !op
    %far = transform.get_parent_op %add {nth_parent = 3, allow_empty_results} : (!op) -> (!op)
    %unique = transform.merge_handles deduplicate %both, %mul : !op
    %all = transform.get_operand %unique[all] : (!op) -> !value
    %first, %rest = transform.split_handle %both {overflow_result = 1} : (!op) -> (!op, !op)
    %only, %empty = transform.split_handle %add {fail_on_payload_too_small = false} : (!op) -> (!op, !op)
    %joined = transform.foreach %both, %unique with_zip_shortest : !op, !op -> !op {
    ^bb0(%left: !op, %right: !op):
      transform.yield %right : !op
    }
    %returning = transform.structured.match filter_result_type = i32 in %root : (!op) -> (!op)
    %binary = transform.structured.match filter_operand_types = [i32, i32] in %root : (!op) -> (!op)
    %both_count = transform.num_associations %both : (!op) -> !int
    // expected-remark @below {{both 3 : i64}}
    transform.debug.emit_param_as_remark %both_count, "both" : !int
    %parent_count = transform.num_associations %parent : (!op) -> !int
    // expected-remark @below {{parent 1 : i64}}
    transform.debug.emit_param_as_remark %parent_count, "parent" : !int
    %far_count = transform.num_associations %far : (!op) -> !int
    // expected-remark @below {{far 0 : i64}}
    transform.debug.emit_param_as_remark %far_count, "far" : !int
    %unique_count = transform.num_associations %unique : (!op) -> !int
    // expected-remark @below {{unique 2 : i64}}
    transform.debug.emit_param_as_remark %unique_count, "unique" : !int
    %all_count = transform.num_associations %all : (!value) -> !int
    // expected-remark @below {{all 4 : i64}}
    transform.debug.emit_param_as_remark %all_count, "all" : !int
    %rest_count = transform.num_associations %rest : (!op) -> !int
    // expected-remark @below {{rest 2 : i64}}
    transform.debug.emit_param_as_remark %rest_count, "rest" : !int
    %empty_count = transform.num_associations %empty : (!op) -> !int
    // expected-remark @below {{empty 0 : i64}}
    transform.debug.emit_param_as_remark %empty_count, "empty" : !int
    %joined_count = transform.num_associations %joined : (!op) -> !int
    // expected-remark @below {{joined 2 : i64}}
    transform.debug.emit_param_as_remark %joined_count, "joined" : !int
    %returning_count = transform.num_associations %returning : (!op) -> !int
    // expected-remark @below {{returning 2 : i64}}
    transform.debug.emit_param_as_remark %returning_count, "returning" : !int
    %binary_count = transform.num_associations %binary : (!op) -> !int
    // expected-remark @below {{binary 2 : i64}}
    transform.debug.emit_param_as_remark %binary_count, "binary" : !int
    transform.yield
  }
}

// -----

!op = !transform.any_op
!param = !transform.any_param
!int = !transform.param<i64>
// A suppressed failure leaves the results empty, and the sequence goes on.
module attributes {transform.with_named_sequence} {
  transform.named_sequence @lenient(%root: !op {transform.readonly}) -> !op {
    %none = transform.get_parent_op %root : (!op) -> (!op)
    %p = transform.param.constant "went on" -> !param
    // expected-remark @below {{went on}}
    transform.debug.emit_param_as_remark %p : !param
    transform.yield %none : !op
  }
  transform.named_sequence @__transform_main(%root: !op) {
    %r = transform.include @lenient failures(suppress) (%root) : (!op) -> (!op)
    %r_count = transform.num_associations %r : (!op) -> !int
    // expected-remark @below {{r 0 : i64}}
    transform.debug.emit_param_as_remark %r_count, "r" : !int
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%x: i32) -> i32 {
  // expected-note @below {{target op}}
  %sum = arith.addi %x, %x : i32
  %product = arith.muli %sum, %x : i32
  return %product : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %add = transform.structured.match ops{["arith.addi"]} in %root : (!op) -> (!op)
    transform.sequence %add : !op failures(propagate) {
    ^bb0(%op: !op):
      // expected-error @below {{could not find a parent op}}
      transform.get_parent_op %op {op_name = "scf.for"} : (!op) -> (!op)
    }
    transform.debug.emit_remark_at %add, "not reached" : !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
// A definite failure cannot be suppressed.
func.func @f(%x: i32) -> i32 {
  %sum = arith.addi %x, %x : i32
  %product = arith.muli %sum, %x : i32
  return %product : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %add = transform.structured.match ops{["arith.addi"]} in %root : (!op) -> (!op)
    transform.sequence %add : !op failures(suppress) {
    ^bb0(%op: !op):
      // expected-error @below {{result number overflow}}
      transform.get_consumers_of_result %op[1] : (!op) -> (!op)
    }
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%x: i32) -> i32 {
  // expected-note @below {{target op}}
  %sum = arith.addi %x, %x : i32
  %product = arith.muli %sum, %x : i32
  return %product : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %add = transform.structured.match ops{["arith.addi"]} in %root : (!op) -> (!op)
    // expected-error @below {{could not find a producer for operand number: 0}}
    transform.get_producer_of_operand %add[0] : (!op) -> (!op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
!value = !transform.any_value
// expected-note @below {{target value}}
func.func @f(%x: i32) -> i32 {
  %sum = arith.addi %x, %x : i32
  %product = arith.muli %sum, %x : i32
  return %product : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %add = transform.structured.match ops{["arith.addi"]} in %root : (!op) -> (!op)
    %v = transform.get_operand %add[0] : (!op) -> !value
    // expected-error @below {{cannot get defining op of block argument}}
    transform.get_defining_op %v : (!value) -> !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
!value = !transform.any_value
func.func @f(%x: i32) -> i32 {
  // expected-note @below {{while considering positions}}
  %sum = arith.addi %x, %x : i32
  %product = arith.muli %sum, %x : i32
  return %product : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %add = transform.structured.match ops{["arith.addi"]} in %root : (!op) -> (!op)
    // expected-error @below {{position underflow -1 (updated from -2)}}
    transform.get_result %add[-2] : (!op) -> !value
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%x: i32) -> i32 {
  %sum = arith.addi %x, %x : i32
  %product = arith.muli %sum, %x : i32
  return %product : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %add = transform.structured.match ops{["arith.addi"]} in %root : (!op) -> (!op)
    // expected-error @below {{expected to contain 2 payloads but it contains 1 payloads}}
    transform.split_handle %add : (!op) -> (!op, !op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%x: i32) -> i32 {
  // expected-note @below {{payload operation}}
  %sum = arith.addi %x, %x : i32
  %product = arith.muli %sum, %x : i32
  return %product : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    // expected-error @below {{incompatible payload operation name}}
    transform.structured.match ops{["arith.addi"]} in %root : (!op) -> !transform.op<"scf.for">
    transform.yield
  }
}

// -----

!op = !transform.any_op
!int = !transform.param<i64>
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    // expected-error @below {{expected parameter to be an integer attribute}}
    transform.param.constant "one" -> !int
    transform.yield
  }
}

// -----

!op = !transform.any_op
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    // expected-error @below {{expected affine map attribute}}
    transform.param.constant 1 -> !transform.affine_map
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%x: i32) -> i32 {
  %sum = arith.addi %x, %x : i32
  %product = arith.muli %sum, %x : i32
  return %product : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %add = transform.structured.match ops{["arith.addi"]} in %root : (!op) -> (!op)
    %none = transform.structured.match ops{["scf.for"]} in %root : (!op) -> (!op)
    // expected-error @below {{prior targets' payload size (1) differs from payload size (0)}}
    transform.foreach %add, %none : !op, !op {
    ^bb0(%a: !op, %b: !op):
    }
    transform.yield
  }
}

// -----

!op = !transform.any_op
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %none = transform.structured.match ops{["scf.for"]} in %root : (!op) -> (!op)
    // expected-error @below {{requires exactly one target handle}}
    transform.structured.match in %none : (!op) -> (!op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
// Consuming a handle invalidates the handles to what is inside its ops.
// expected-note @below {{ancestor payload op}}
func.func @f(%x: i32) -> i32 {
  // expected-note @below {{nested payload op}}
  %sum = arith.addi %x, %x : i32
  %product = arith.muli %sum, %x : i32
  return %product : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    // expected-note @below {{handle to invalidated ops}}
    %add = transform.structured.match ops{["arith.addi"]} in %root : (!op) -> (!op)
    %func = transform.structured.match ops{["func.func"]} in %root : (!op) -> (!op)
    // expected-note @below {{consumes its operand #0}}
    transform.apply_registered_pass "cse" to %func : (!op) -> (!op)
    // expected-error @below {{op uses a handle invalidated by a previously executed transform op}}
    transform.print %add : !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %none = transform.structured.match ops{["scf.for"]} in %root : (!op) -> (!op)
    // expected-note @below {{consumes its operand #0}}
    transform.loop.unroll %none {factor = 2} : !op
    // expected-error @below {{a handle associated with empty payload and invalidated}}
    transform.print %none : !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
// expected-note @below {{repeated target op}}
func.func @f(%x: i32) -> i32 {
  %sum = arith.addi %x, %x : i32
  %product = arith.muli %sum, %x : i32
  return %product : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %func = transform.structured.match ops{["func.func"]} in %root : (!op) -> (!op)
    %twice = transform.merge_handles %func, %func : !op
    // expected-error @below {{points to a payload entity more than once}}
    transform.apply_registered_pass "cse" to %twice : (!op) -> (!op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
// expected-note @below {{ancestor payload op}}
func.func @f(%x: i32) -> i32 {
  // expected-note @below {{descendant payload op}}
  %sum = arith.addi %x, %x : i32
  %product = arith.muli %sum, %x : i32
  return %product : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %func = transform.structured.match ops{["func.func"]} in %root : (!op) -> (!op)
    %add = transform.structured.match ops{["arith.addi"]} in %root : (!op) -> (!op)
    %both = transform.merge_handles %func, %add : !op
    // expected-error @below {{an ancestor payload operation before its descendant}}
    // expected-note @below {{the ancestor is likely erased}}
    transform.structured.generalize %both : (!op) -> !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
module attributes {transform.with_named_sequence} {
  transform.named_sequence @elsewhere()
  transform.named_sequence @__transform_main(%root: !op) {
    // expected-error @below {{unresolved external named sequence}}
    transform.include @elsewhere failures(suppress) () : () -> ()
    transform.yield
  }
}

// -----

!op = !transform.any_op
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    // expected-error @below {{'transform.structured.vectorize' is not a transform that this interpreter can run}}
    "transform.structured.vectorize"(%root) : (!op) -> ()
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%x: i32) -> i32 {
  %sum = arith.addi %x, %x : i32
  %product = arith.muli %sum, %x : i32
  return %product : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %func = transform.structured.match ops{["func.func"]} in %root : (!op) -> (!op)
    transform.apply_patterns to %func {
      // expected-error @below {{'transform.apply_patterns.tensor.fold_tensor_empty' is not a set of patterns}}
      "transform.apply_patterns.tensor.fold_tensor_empty"() : () -> ()
    } : !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
// expected-note @below {{target payload op}}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    // expected-error @below {{cannot apply transform to itself}}
    transform.apply_cse to %root : !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
// expected-error @below {{'nothing' does not refer to a registered pass}}
// expected-note @below {{target op}}
func.func @f(%x: i32) -> i32 {
  %sum = arith.addi %x, %x : i32
  %product = arith.muli %sum, %x : i32
  return %product : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %func = transform.structured.match ops{["func.func"]} in %root : (!op) -> (!op)
    // expected-error @below {{pass pipeline failed}}
    transform.apply_registered_pass "nothing" to %func : (!op) -> (!op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%x: i32) -> i32 {
  // expected-note @below {{when applied to this op}}
  %sum = arith.addi %x, %x : i32
  %product = arith.muli %sum, %x : i32
  return %product : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %add = transform.structured.match ops{["arith.addi"]} in %root : (!op) -> (!op)
    // expected-error @below {{transform applied to the wrong op kind}}
    transform.apply_licm to %add : !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%x: i32) -> i32 {
  %sum = arith.addi %x, %x : i32
  %product = arith.muli %sum, %x : i32
  return %product : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %add = transform.structured.match ops{["arith.addi"]} in %root : (!op) -> (!op)
    // expected-error @below {{failed to unroll, incorrect type of payload}}
    transform.loop.unroll %add {factor = 2} : !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
!int = !transform.param<i64>
// A handle follows an op that is replaced with one of its kind, and drops one that is erased.
func.func @f(%x: i32) -> (i32, i32) {
  // expected-remark @below {{followed}}
  %a = arith.addi %x, %x : i32
  %b = arith.addi %x, %x : i32
  %dead = arith.muli %x, %x : i32
  return %a, %b : i32, i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %add = transform.structured.match ops{["arith.addi"]} in %root : (!op) -> (!op)
    %mul = transform.structured.match ops{["arith.muli"]} in %root : (!op) -> (!op)
    %func = transform.structured.match ops{["func.func"]} in %root : (!op) -> (!op)
    %a, %b = transform.split_handle %add : (!op) -> (!op, !op)
    transform.apply_cse to %func : !op
    transform.debug.emit_remark_at %b, "followed" : !op
    %mul_count = transform.num_associations %mul : (!op) -> !int
    // expected-remark @below {{mul 0 : i64}}
    transform.debug.emit_param_as_remark %mul_count, "mul" : !int
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%x: i32) -> i32 {
  %zero = arith.constant 0 : i32
  // expected-note @below {{replaced op}}
  %same = arith.addi %x, %zero : i32
  return %same : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    // expected-note @below {{this handle must be updated}}
    %add = transform.structured.match ops{["arith.addi"]} in %root : (!op) -> (!op)
    %func = transform.structured.match ops{["func.func"]} in %root : (!op) -> (!op)
    // expected-error @below {{failed to find replacement op}}
    transform.apply_patterns to %func {
    } : !op
    transform.print %add : !op
    transform.yield
  }
}

// -----

// expected-error @below {{could not find a nested named sequence with name: __transform_main}}
module {}
