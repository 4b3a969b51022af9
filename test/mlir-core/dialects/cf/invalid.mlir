// RUN: mlir-opt %s --allow-unregistered-dialect --split-input-file --verify-diagnostics

func.func @weight_count(%c: i1, %a: i8) {
  // expected-error @below {{expects number of branch weights to match number of successors: 3 vs 2}}
  cf.cond_br %c weights([1, 2, 3]), ^out, ^out
^out:
  return
}

// -----

func.func @zero_weights(%c: i1, %a: i8) {
  // expected-error @below {{branch weights cannot all be zero}}
  cf.cond_br %c weights([0, 0]), ^out, ^out
^out:
  return
}

// -----

func.func @flag_type(%c: i1, %a: i8) {
  // expected-error @below {{custom op 'cf.switch' invalid kind of type specified: expected builtin.integer, but found 'f32'}}
  cf.switch %a : f32, [default: ^out]
^out:
  return
}

// -----

func.func @huge_case(%c: i1, %a: i8) {
  // expected-error @below {{custom op 'cf.switch' integer value too large}}
  cf.switch %a : i8, [default: ^out, 18446744073709551616: ^out]
^out:
  return
}

// -----

func.func @case_type(%c: i1, %a: i8) {
  // expected-error @below {{'cf.switch' op 'flag' type ('i8') should match case value type ('i4')}}
  "cf.switch"(%a)[^out, ^out] <{case_operand_segments = array<i32: 0>, case_values = dense<1> : vector<1xi4>, operandSegmentSizes = array<i32: 1, 0, 0>}> : (i8) -> ()
^out:
  return
}

// -----

func.func @case_count(%c: i1, %a: i8) {
  // expected-error @below {{'cf.switch' op number of case values (2) should match number of case destinations (1)}}
  "cf.switch"(%a)[^out, ^out] <{case_operand_segments = array<i32: 0>, case_values = dense<[1, 2]> : vector<2xi8>, operandSegmentSizes = array<i32: 1, 0, 0>}> : (i8) -> ()
^out:
  return
}

// -----

func.func @operand_lists(%c: i1, %a: i8) {
  // expected-error @below {{'cf.switch' op number of case operand lists (0) should match number of case destinations (1)}}
  "cf.switch"(%a)[^out, ^out] <{case_operand_segments = array<i32>, case_values = dense<1> : vector<1xi8>, operandSegmentSizes = array<i32: 1, 0, 0>}> : (i8) -> ()
^out:
  return
}
