// RUN: mlir-opt %s --split-input-file --verify-diagnostics
// The verifier skips some checks of an op that is like the last valid one. Each op here differs from that one in one way.

func.func @operand_type(%a: i32, %b: i64) {
  %0 = "arith.addi"(%a, %a) : (i32, i32) -> i32
  // expected-error @+1 {{requires the same type for all operands and results}}
  %1 = "arith.addi"(%a, %b) : (i32, i64) -> i32
  return
}

// -----

func.func @result_type(%a: i32) {
  %0 = "arith.addi"(%a, %a) : (i32, i32) -> i32
  // expected-error @+1 {{requires the same type for all operands and results}}
  %1 = "arith.addi"(%a, %a) : (i32, i32) -> i64
  return
}

// -----

func.func @operand_count(%a: i32) {
  %0 = "arith.addi"(%a, %a) : (i32, i32) -> i32
  // expected-error @+1 {{expected 2 operands, but found 1}}
  %1 = "arith.addi"(%a) : (i32) -> i32
  return
}

// -----

func.func @region(%a: i32) {
  %0 = "arith.addi"(%a, %a) : (i32, i32) -> i32
  // expected-error @+1 {{requires zero regions}}
  %1 = "arith.addi"(%a, %a) ({}) : (i32, i32) -> i32
  return
}

// -----

func.func @property() {
  %0 = "arith.constant"() <{value = 1 : i32}> : () -> i32
  // expected-error @+1 {{all of {value, result} have same type}}
  %1 = "arith.constant"() <{value = 1 : i64}> : () -> i32
  return
}

// -----

func.func @place() {
  return
}
func.func @other_function() -> i32 {
  // expected-error @+1 {{has 0 operands, but enclosing function (@other_function) returns 1}}
  return
}
