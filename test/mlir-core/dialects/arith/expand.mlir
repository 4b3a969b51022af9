// What arith-expand folds, leaves and refuses. The tests beside this one check its results on the interpreter.
// RUN: mlir-opt %s --arith-expand=include-bf16 --split-input-file --verify-diagnostics | FileCheck %s

// CHECK-LABEL: @folded(
// CHECK: return %c-4_i8
func.func @folded() -> (i8) {
  %a = arith.constant -7 : i8
  %b = arith.constant 2 : i8
  %0 = arith.floordivsi %a, %b : i8
  return %0 : i8
}

// CHECK-LABEL: @not_included(
// CHECK-COUNT-2: arith.extf
func.func @not_included(%x: f4E2M1FN, %y: bf16) -> (f32, f64) {
  %0 = arith.extf %x : f4E2M1FN to f32
  %1 = arith.extf %y : bf16 to f64
  return %0, %1 : f32, f64
}

// CHECK-LABEL: @any_zero(
// CHECK-NEXT: arith.cmpf ult
// CHECK-NEXT: arith.select
// CHECK-NEXT: arith.cmpf uno
// CHECK-NEXT: arith.select
// CHECK-NEXT: return
func.func @any_zero(%x: tensor<?xf16>, %y: tensor<?xf16>) -> (tensor<?xf16>) {
  %0 = arith.minimumf %x, %y fastmath<nsz> : tensor<?xf16>
  return %0 : tensor<?xf16>
}

// -----

func.func @f(%x: f32) {
  // expected-error @+1 {{failed to legalize operation 'arith.truncf'}}
  %0 = arith.truncf %x upward : f32 to bf16
  return
}

// -----

func.func @f(%x: tensor<?xi8>) {
  // expected-error @+1 {{failed to legalize operation 'arith.ceildivui'}}
  %0 = arith.ceildivui %x, %x : tensor<?xi8>
  return
}

// -----

func.func @f(%x: f16, %s: f8E3M4) {
  // expected-error @+1 {{failed to legalize operation 'arith.scaling_extf'}}
  %0 = arith.scaling_extf %x, %s : f16, f8E3M4 to f64
  return
}
