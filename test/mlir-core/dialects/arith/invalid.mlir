// What the verifiers of arith and index refuse.
// RUN: mlir-opt %s --split-input-file --verify-diagnostics

func.func @f() {
  // expected-error @+1 {{integer return type must be signless}}
  %0 = arith.constant 5 : ui3
  return
}

// -----

func.func @f() {
  // expected-error @+1 {{value must be an integer, float, or elements attribute}}
  %0 = arith.constant "five" : i3
  return
}

// -----

func.func @f() {
  // expected-error @+1 {{not supported unless it's a vector splat}}
  %0 = arith.constant dense<[1.0, 2.0, 3.0]> : vector<[3]xf16>
  return
}

// -----

func.func @f(%x: i24) {
  // expected-error @+1 {{operand type 'i24' and result type 'i5' are cast incompatible}}
  %0 = arith.extui %x : i24 to i5
  return
}

// -----

func.func @f(%x: f16) {
  // expected-error @+1 {{cast incompatible}}
  %0 = arith.truncf %x : f16 to bf16
  return
}

// -----

func.func @f(%x: tensor<3xi5, 1>) {
  // expected-error @+1 {{cast incompatible}}
  %0 = arith.sitofp %x : tensor<3xi5, 1> to tensor<3xf16, 2>
  return
}

// -----

func.func @f(%x: tensor<?x3xf16>) {
  // expected-error @+1 {{input and output have the same tensor dimensions}}
  %0 = arith.fptoui %x : tensor<?x3xf16> to tensor<7x3xi5>
  return
}

// -----

func.func @f(%x: i5) {
  // expected-error @+1 {{cast incompatible}}
  %0 = arith.index_castui %x : i5 to i7
  return
}

// -----

func.func @f(%x: tf32) {
  // expected-error @+1 {{cast incompatible}}
  %0 = arith.bitcast %x : tf32 to i32
  return
}

// -----

func.func @f(%c: vector<3xi1>, %x: vector<5xf16>) {
  // expected-error @+1 {{condition is signless i1 or has matching shape}}
  %0 = arith.select %c, %x, %x : vector<3xi1>, vector<5xf16>
  return
}

// -----

func.func @f(%c: tensor<3xi1, 1>, %x: tensor<3xf16>) {
  // expected-error @+1 {{expected 'tensor<3xi1>', but got 'tensor<3xi1, 1 : i64>'}}
  %0 = arith.select %c, %x, %x : tensor<3xi1, 1>, tensor<3xf16>
  return
}

// -----

func.func @f(%x: i5) {
  // expected-error @+1 {{expected string or keyword containing one of the following enum values}}
  %0 = arith.cmpi less, %x, %x : i5
  return
}

// -----

func.func @f(%x: i5) {
  // expected-error @+1 {{cast incompatible}}
  %0 = index.castu %x : i5 to i7
  return
}
