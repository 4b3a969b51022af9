// RUN: mlir-opt %s --split-input-file --verify-diagnostics

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{expects iterator_interchange to be a permutation, found 0, 2}}
  transform.structured.interchange %a iterator_interchange = [0, 2] : (!op) -> !op
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{result #0 must be TransformHandleTypeInterface instance, but got 'i32'}}
  transform.structured.generalize %a : (!op) -> i32
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{expected number of loops to tile (2) to match number of `loops` results (1)}}
  %t:2 = transform.structured.tile_using_for %a tile_sizes [2, 0, 2] : (!op) -> (!op, !op)
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{expected same number of sizes (1) and scalable sizes (0)}}
  %t = "transform.structured.tile_using_for"(%a) <{static_sizes = array<i64: 0>}> : (!op) -> (!op)
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{either (packed_)num_threads or (packed_)tile_sizes must be specified}}
  transform.structured.tile_using_forall %a : (!op) -> (!op, !op)
}

// -----

!op = !transform.any_op
// expected-error @below {{block argument #0 has more than one potential consumer}}
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-note @below {{used here as operand #0}}
  // expected-note @below {{used here as operand #1}}
  %t:2 = "transform.structured.tile_using_forall"(%a, %a) <{operandSegmentSizes = array<i32: 1, 0, 0, 1, 0>, static_num_threads = array<i64: 2>}> : (!op, !op) -> (!op, !op)
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{interchange length exceeds iteration space dimensions (1), found}}
  transform.structured.fuse %a tile_sizes [2] interchange [0, 1] : (!op) -> (!op, !op)
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{expects interchange values to be in range [0, 2), found: 2}}
  transform.structured.fuse %a tile_sizes [2, 0] interchange [2] : (!op) -> (!op, !op)
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{found duplicate interchange value: 1}}
  transform.structured.fuse %a tile_sizes [2, 0] interchange [1, 1] : (!op) -> (!op, !op)
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{expects 1 loop results}}
  transform.structured.fuse %a tile_sizes [2, 2] {use_forall} : (!op) -> (!op, !op, !op)
}

// -----

!op = !transform.any_op
!value = !transform.any_value
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{expected the listed values to be unique}}
  transform.get_result %a[1, 1] : (!op) -> !value
}

// -----

!op = !transform.any_op
!value = !transform.any_value
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{must request specific values in the list if 'all' is not specified}}
  "transform.get_result"(%a) <{raw_position_list = array<i64>}> : (!op) -> !value
}

// -----

!op = !transform.any_op
!value = !transform.any_value
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{cannot both request 'all' and specific values in the list}}
  "transform.get_operand"(%a) <{raw_position_list = array<i64: 0>, is_all}> : (!op) -> !value
}

// -----

!op = !transform.any_op
!value = !transform.any_value
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{cannot request both 'all' and 'inverted' values in the list}}
  "transform.get_operand"(%a) <{raw_position_list = array<i64>, is_all, is_inverted}> : (!op) -> !value
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{overflow_result is not a valid result index}}
  transform.split_handle %a {overflow_result = 2} : (!op) -> (!op, !op)
}

// -----

!op = !transform.any_op
!int = !transform.param<i64>
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{expects result types to implement the same transform interface as the operand type}}
  transform.split_handle %a : (!op) -> !int
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{expected type attribute, got 0 : i64}}
  transform.num_associations %a : (!op) -> !transform.type
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{'transform.loop.unroll' 'transform.loop.unroll' op attribute 'factor' failed to satisfy constraint: 64-bit signless integer attribute whose value is positive}}
  transform.loop.unroll %a {factor = 0} : !op
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{expected children ops to implement PatternDescriptorOpInterface}}
  transform.apply_patterns to %a {
    // expected-note @below {{op without interface}}
    transform.print
  } : !op
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{'transform.apply_registered_pass' duplicate keys found in options dictionary}}
  transform.apply_registered_pass "cse" with options = {a = 1, a = 2} to %a : (!op) -> (!op)
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{'transform.apply_registered_pass' the param_operand attribute is a marker reserved for indicating a value will be passed via params and is only used in the generic print format}}
  transform.apply_registered_pass "cse" with options = {a = #transform.param_operand<index = 0>} to %a : (!op) -> (!op)
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{dynamic option index 3 is out of bounds for the number of dynamic options: 0}}
  "transform.apply_registered_pass"(%a) <{pass_name = "cse", options = {a = #transform.param_operand<index = 3>}}> : (!op) -> (!op)
}

// -----

!op = !transform.any_op
!int = !transform.param<i64>
transform.sequence failures(propagate) {
^bb0(%a: !op):
  %p = transform.param.constant 1 -> !int
  // expected-error @below {{a param operand does not have a corresponding param_operand attr in the options dict}}
  "transform.apply_registered_pass"(%a, %p) <{pass_name = "cse"}> : (!op, !int) -> !op
}

// -----

!op = !transform.any_op
!int = !transform.param<i64>
transform.sequence failures(propagate) {
^bb0(%a: !op):
  %p = transform.param.constant 1 -> !int
  // expected-error @below {{dynamic option index 0 is already used in options}}
  "transform.apply_registered_pass"(%a, %p) <{pass_name = "cse", options = {a = [#transform.param_operand<index = 0>, #transform.param_operand<index = 0>]}}> : (!op, !int) -> !op
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{result #0 has more than one potential consumer}}
  %x = transform.cast %a : !op to !op
  // expected-note @below {{used here as operand #0}}
  transform.loop.unroll %x {factor = 2} : !op
  // expected-note @below {{used here as operand #0}}
  transform.structured.generalize %x : (!op) -> !op
}

// -----

!op = !transform.any_op
// expected-error @below {{expected children ops to implement TransformOpInterface}}
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-note @below {{op without interface}}
  %c = arith.constant 1 : i8
}

// -----

!op = !transform.any_op
// expected-error @below {{expects the types of the terminator operands to match the types of the result}}
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-note @below {{terminator}}
  transform.yield %a : !op
}

// -----

!op = !transform.any_op
// expected-note @below {{nested in another possible top-level op}}
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{expects operands to be provided for a nested op}}
  transform.sequence failures(suppress) {
  ^bb0(%b: !op):
  }
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{expects the type of the block argument to match the type of the operand}}
  transform.sequence %a : !op failures(suppress) {
  ^bb0(%b: !transform.op<"func.func">):
  }
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{expected types to be provided for all operands}}
  transform.sequence %a, %a : (!op) failures(suppress) {
  ^bb0(%b: !op):
  }
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{expects the same number of targets as the body has block arguments}}
  transform.foreach %a, %a : !op, !op {
  ^bb0(%b: !op):
  }
}

// -----

!op = !transform.any_op
!int = !transform.param<i64>
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{expects co-indexed targets and the body's block arguments to have the same op/value/param type}}
  transform.foreach %a : !op {
  ^bb0(%b: !int):
  }
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{expects the same number of results as the yield terminator has operands}}
  transform.foreach %a : !op -> !op {
  ^bb0(%b: !op):
  }
}

// -----

!op = !transform.any_op
!int = !transform.param<i64>
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{expects co-indexed results and yield operands to have the same op/value/param type}}
  transform.foreach %a : !op -> !int {
  ^bb0(%b: !op):
    transform.yield %b : !op
  }
}

// -----

!op = !transform.any_op
transform.sequence failures(propagate) {
^bb0(%a: !op):
  // expected-error @below {{does not reference a named transform sequence}}
  transform.include @nowhere failures(suppress) (%a) : (!op) -> ()
}

// -----

!value = !transform.any_value
// expected-error @below {{expects the first entry block argument to be of type implementing TransformHandleTypeInterface}}
transform.sequence failures(propagate) {
^bb0(%a: !value):
}

// -----

!op = !transform.any_op
// expected-note @below {{argument #1 does not}}
// expected-error @below {{expects trailing entry block arguments to be of type implementing TransformHandleTypeInterface, TransformValueHandleTypeInterface or TransformParamTypeInterface}}
transform.sequence failures(propagate) {
^bb0(%a: !op, %b: f32):
}

// -----

// expected-error @below {{expects the entry block to have at least one argument}}
transform.sequence failures(suppress) {
}

// -----

// expected-error @below {{only supports integer types with width <=64}}
func.func private @f(!transform.param<f32>)

// -----

// expected-error @below {{"transform.with_named_sequence" attribute can only be attached to operations with symbol tables}}
func.func private @f() attributes {transform.with_named_sequence}

// -----

// expected-error @below {{"transform.target_tag" attribute must be a string}}
module attributes {transform.target_tag = 1} {}

// -----

// expected-error @below {{"transform.readonly" must be a unit attribute}}
module attributes {transform.readonly = 1} {}

// -----

// expected-error @below {{unknown attribute: "transform.colour"}}
module attributes {transform.colour} {}

// -----

// expected-note @below {{symbol table operation}}
module {
  // expected-error @below {{expects the parent symbol table to have the 'transform.with_named_sequence' attribute}}
  transform.named_sequence @unmarked()
}

// -----

!op = !transform.any_op
module attributes {transform.with_named_sequence} {
  // expected-error @below {{must provide consumed/readonly status for arguments of external or called ops}}
  transform.named_sequence @declared(%x: !op)
}

// -----

!op = !transform.any_op
module attributes {transform.with_named_sequence} {
  // expected-error @below {{argument #0 cannot be both readonly and consumed}}
  transform.named_sequence @both(%x: !op {transform.consumed, transform.readonly})
}

// -----

!op = !transform.any_op
module attributes {transform.with_named_sequence} {
  // expected-error @below {{argument #0 is consumed in the body but is not marked as such}}
  transform.named_sequence @lies(%x: !op {transform.readonly}) {
    transform.loop.unroll %x {factor = 2} : !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
module attributes {transform.with_named_sequence} {
  transform.named_sequence @short() -> !op {
    // expected-error @below {{expected terminator to have as many operands as the parent op has results}}
    transform.yield
  }
}

// -----

!op = !transform.any_op
!int = !transform.param<i64>
module attributes {transform.with_named_sequence} {
  transform.named_sequence @other(%x: !op) -> !int {
    // expected-error @below {{the type of the terminator operand #0 must match the type of the corresponding parent op result ('!transform.any_op' vs '!transform.param<i64>')}}
    transform.yield %x : !op
  }
}

// -----

module attributes {transform.with_named_sequence} {
  // expected-error @below {{expected 'transform.yield' as terminator}}
  transform.named_sequence @unended() {
    // expected-note @below {{terminator}}
    transform.print
  }
}

// -----

module attributes {transform.with_named_sequence} {
  transform.named_sequence @a() {
    transform.include @b failures(suppress) () : () -> ()
    transform.yield
  }
  // expected-note @below {{operation on recursion stack}}
  transform.named_sequence @b() {
    transform.include @c failures(suppress) () : () -> ()
    transform.yield
  }
  // expected-error @below {{recursion not allowed in named sequences}}
  transform.named_sequence @c() {
    transform.include @b failures(suppress) () : () -> ()
    transform.yield
  }
}

// -----

!op = !transform.any_op
module attributes {transform.with_named_sequence} {
  transform.named_sequence @callee(%x: !op {transform.readonly})
  transform.sequence failures(propagate) {
  ^bb0(%a: !op):
    // expected-error @below {{incorrect number of operands for callee}}
    transform.include @callee failures(suppress) () : () -> ()
  }
}

// -----

!op = !transform.any_op
!int = !transform.param<i64>
module attributes {transform.with_named_sequence} {
  transform.named_sequence @callee(%x: !op {transform.readonly})
  transform.sequence failures(propagate) {
  ^bb0(%a: !op):
    %p = transform.param.constant 1 -> !int
    // expected-error @below {{operand type mismatch: expected operand type '!transform.any_op', but provided '!transform.param<i64>' for operand number 0}}
    transform.include @callee failures(suppress) (%p) : (!int) -> ()
  }
}

// -----

!op = !transform.any_op
module attributes {transform.with_named_sequence} {
  transform.named_sequence @callee(%x: !op {transform.readonly})
  transform.sequence failures(propagate) {
  ^bb0(%a: !op):
    // expected-error @below {{incorrect number of results for callee}}
    %r = transform.include @callee failures(suppress) (%a) : (!op) -> (!op)
  }
}

// -----

!op = !transform.any_op
!int = !transform.param<i64>
module attributes {transform.with_named_sequence} {
  transform.named_sequence @callee(%x: !op {transform.readonly}) -> !int
  transform.sequence failures(propagate) {
  ^bb0(%a: !op):
    // expected-error @below {{type of result #0 must implement the same transform dialect interface as the corresponding callee result}}
    %r = transform.include @callee failures(suppress) (%a) : (!op) -> (!op)
  }
}

// -----

!op = !transform.any_op
module attributes {transform.with_named_sequence} {
  transform.named_sequence @callee(%x: !op) {
    transform.yield
  }
  transform.sequence failures(propagate) {
  ^bb0(%a: !op):
    // expected-note @below {{no effects specified for operand #0}}
    // expected-error @below {{TransformOpInterface requires memory effects on operands to be specified}}
    transform.include @callee failures(suppress) (%a) : (!op) -> ()
  }
}
