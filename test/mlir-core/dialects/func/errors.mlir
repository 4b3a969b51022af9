// RUN: mlir-opt %s --split-input-file --verify-diagnostics

func.func @f() {
  // expected-error @below {{'absent' does not reference a valid function}}
  call @absent() : () -> ()
  return
}

// -----

func.func @f(%x: i8) {
  // expected-error @below {{incorrect number of operands for callee}}
  call @f(%x, %x) : (i8, i8) -> ()
  return
}

// -----

func.func @f() {
  // expected-error @below {{incorrect number of results for callee}}
  %0 = call @f() : () -> i8
  return
}

// -----

func.func private @g(i8) -> i1
func.func @f(%x: i1) {
  // expected-error @below {{operand type mismatch: expected operand type 'i8', but provided 'i1' for operand number 0}}
  %0 = call @g(%x) : (i1) -> i1
  return
}

// -----

func.func private @g() -> i1
func.func @f() {
  // expected-note @below {{function result types: 'i1'}}
  // expected-note @below {{op result types: 'i8'}}
  // expected-error @below {{result type mismatch at index 0}}
  %0 = call @g() : () -> i8
  return
}

// -----

func.func @f() {
  // expected-error @below {{reference to undefined function 'absent'}}
  %0 = constant @absent : () -> ()
  return
}

// -----

func.func @f() {
  // expected-error @below {{reference to function with mismatched type}}
  %0 = constant @f : () -> i1
  return
}

// -----

// expected-error @below {{symbol declaration cannot have public visibility}}
func.func @declared()

// -----

// expected-error @below {{'func.func' expected SSA identifier}}
func.func @f(%a: i8, i8)

// -----

// expected-error @below {{'func.func' expected non-empty function body}}
func.func @f() {}

// -----

// expected-error @below {{'func.func' 'sym_name' is an inferred attribute and should not be specified in the explicit attribute dictionary}}
func.func private @f() attributes {sym_name = "g"}

// -----

// expected-error @below {{arguments may only have dialect attributes}}
func.func private @f(i8 {plain})

// -----

// expected-error @below {{invalid to use 'test.invalid_attr'}}
func.func private @f() -> (i8 {test.invalid_attr})

// -----

// expected-error @below {{expects argument attribute array to have the same number of elements as the number of function arguments, got 2, but expected 1}}
func.func private @f(i8) attributes {arg_attrs = [{}, {}]}

// -----

// expected-error @below {{type of entry block argument #0('i1') must match the type of the corresponding argument in function signature('i8')}}
func.func @f(i8) {
^entry(%a: i1):
  return
}

// -----

// expected-error @below {{entry block must have 1 arguments to match function signature}}
func.func @f(i8) {
  return
}

// -----

// expected-error @below {{can only contain attributes with dialect-prefixed names, found: 'plain'}}
module attributes {plain} {
}

// -----

// expected-error @below {{expected at least one result for cast operation}}
"builtin.unrealized_conversion_cast"() : () -> ()
