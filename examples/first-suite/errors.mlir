// Expected diagnostics: each part is compiled alone, and must give the errors that its comments name.
// RUN: mlir-opt %s --split-input-file --verify-diagnostics

func.func @forgets_its_result() -> i32 {
  // expected-error @below {{has 0 operands, but enclosing function (@forgets_its_result) returns 1}}
  return
}

// -----

func.func @adds_floats_as_integers(%x: f32) {
  // expected-error @+1 {{operand #0 must be signless-integer-like, but got 'f32'}}
  %sum = arith.addi %x, %x : f32
  return
}
