// RUN: mlir-opt %s --lower-affine --split-input-file --verify-diagnostics

func.func @f(%i: index) -> index {
  // expected-error @below {{modulo by non-positive value is not supported}}
  %a = affine.apply affine_map<(i) -> (i mod -2)>(%i)
  return %a : index
}

// -----

func.func @f() {
  // expected-error @below {{'affine.for' op cannot be lowered, since its step is not positive}}
  affine.for %i = 0 to 9 step 0 {}
  return
}

// -----

func.func @f(%x: i8) -> i8 {
  // expected-error @below {{'affine.parallel' op cannot be lowered with the reduction 'assign' of 'i8'}}
  %last = affine.parallel (%i) = (0) to (9) reduce ("assign") -> i8 {
    affine.yield %x : i8
  }
  return %last : i8
}
