// RUN: mlir-opt %s --split-input-file --verify-diagnostics

// expected-error @below {{immutable global must have an initial value}}
ml_program.global private @fixed : i8

// -----

// expected-error @below {{'ml_program.global' expected 'public', 'private', or 'nested'}}
ml_program.global @hidden : i8

// -----

func.func @f() {
  // expected-error @below {{undefined global: @nowhere}}
  %0 = ml_program.global_load @nowhere : i8
  return
}

// -----

ml_program.global private @fixed(1 : i8) : i8
func.func @f(%x: i8) {
  // expected-error @below {{cannot store to an immutable global @fixed}}
  ml_program.global_store @fixed = %x : i8
  return
}

// -----

ml_program.global private mutable @state : i8
func.func @f() {
  // expected-error @below {{cannot load as const from mutable global @state}}
  %0 = ml_program.global_load_const @state : i8
  return
}

// -----

ml_program.global private mutable @state : i8
func.func @f() {
  // expected-error @below {{cannot load from global typed 'i8' as 'i1'}}
  %0 = ml_program.global_load @state : i1
  return
}

// -----

ml_program.subgraph @g(%x: i8) -> i1 {
  // expected-error @below {{type of output operand 0 ('i8') doesn't match function result type ('i1') in function @g}}
  ml_program.output %x : i8
}

// -----

ml_program.func @g(%x: i8) {
  // expected-error @below {{has 1 operands, but enclosing function (@g) returns 0}}
  ml_program.return %x : i8
}
