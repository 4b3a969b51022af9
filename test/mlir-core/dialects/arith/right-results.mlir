// Rewrites that mlir-opt 22.1.8 makes, and that change what a program does.
// RUN: mlir-opt %s --canonicalize='test-convergence' | FileCheck %s
// RUN: mlir-opt %s --loop-invariant-code-motion | FileCheck %s --check-prefix=LICM

// CHECK-LABEL: @index_through_byte(
// CHECK-COUNT-2: arith.index_cast
func.func @index_through_byte(%x: index) -> (index) {
  %0 = arith.index_cast %x : index to i8
  %1 = arith.index_cast %0 : i8 to index
  return %1 : index
}

// With -100 the source gives 100, and adding -56 would overflow.
// CHECK-LABEL: @signed_flag(
// CHECK: arith.addi %arg0, %c-56_i8 : i8
func.func @signed_flag(%x: i8) -> (i8) {
  %c = arith.constant 100 : i8
  %0 = arith.addi %x, %c overflow<nsw> : i8
  %1 = arith.addi %0, %c overflow<nsw> : i8
  return %1 : i8
}

// CHECK-LABEL: @unsigned_flag(
// CHECK: arith.addi %arg0, %c-2_i8 : i8
func.func @unsigned_flag(%x: i8) -> (i8) {
  %a = arith.constant 3 : i8
  %b = arith.constant 1 : i8
  %0 = arith.subi %x, %a overflow<nuw> : i8
  %1 = arith.addi %0, %b overflow<nuw> : i8
  return %1 : i8
}

// CHECK-LABEL: @two_truncations(
// CHECK-NEXT: arith.trunci %arg0 : i32 to i8
func.func @two_truncations(%x: i32) -> (i8) {
  %0 = arith.trunci %x : i32 to i16
  %1 = arith.trunci %0 overflow<nuw> : i16 to i8
  return %1 : i8
}

// CHECK-LABEL: @shifted_sign(
// CHECK: arith.shrui
// CHECK-NEXT: arith.trunci %0 : i16 to i8
func.func @shifted_sign(%x: i16) -> (i8) {
  %c = arith.constant 8 : i16
  %0 = arith.shrsi %x, %c : i16
  %1 = arith.trunci %0 overflow<nsw> : i16 to i8
  return %1 : i8
}

// CHECK-LABEL: @two_roundings(
// CHECK-NEXT: arith.sitofp
// CHECK-NEXT: arith.truncf
func.func @two_roundings(%x: i64) -> (f32) {
  %0 = arith.sitofp %x : i64 to f64
  %1 = arith.truncf %0 : f64 to f32
  return %1 : f32
}

// CHECK-LABEL: @no_infinity(
// CHECK: arith.truncf
func.func @no_infinity() -> (f6E2M3FN) {
  %c = arith.constant 0xFC00 : f16
  %0 = arith.truncf %c : f16 to f6E2M3FN
  return %0 : f6E2M3FN
}

// CHECK-LABEL: @overflows_to_nan(
// CHECK: arith.cmpf uno
func.func @overflows_to_nan(%x: i16) -> (i1) {
  %c = arith.constant 1.0 : f8E4M3FN
  %0 = arith.sitofp %x : i16 to f8E4M3FN
  %1 = arith.cmpf uno, %0, %c : f8E4M3FN
  return %1 : i1
}

// CHECK-LABEL: @index_high_half(
// CHECK: arith.mulsi_extended
func.func @index_high_half(%x: index) -> (index) {
  %c = arith.constant 1 : index
  %0, %1 = arith.mulsi_extended %x, %c : index
  return %1 : index
}

// CHECK-LABEL: @ordered_difference(
// CHECK: index.sub
func.func @ordered_difference(%x: index, %y: index) -> (i1) {
  %z = index.constant 0
  %0 = index.sub %x, %y
  %1 = index.cmp slt(%0, %z)
  return %1 : i1
}

// CHECK-LABEL: @least_over_two(
// CHECK-NEXT: index.constant -4611686018427387904
func.func @least_over_two() -> (index) {
  %a = index.constant -9223372036854775808
  %b = index.constant 2
  %0 = index.ceildivs %a, %b
  return %0 : index
}

// CHECK-LABEL: @angle_of_origin(
// CHECK-NEXT: arith.constant 0.000000e+00
func.func @angle_of_origin() -> (f32) {
  %z = arith.constant 0.0 : f32
  %0 = math.atan2 %z, %z : f32
  return %0 : f32
}

// A loop may not run at all, so only a division that cannot trap leaves it.
// LICM-LABEL: @divisions(
// LICM: arith.remsi %arg0, %cst :
// LICM-NEXT: scf.for
// LICM-NEXT: arith.remui
// LICM-NEXT: arith.floordivsi
func.func @divisions(%x: vector<2xi8>, %n: index) {
  %safe = arith.constant dense<[3, -2]> : vector<2xi8>
  %unsafe = arith.constant dense<[3, -1]> : vector<2xi8>
  scf.for %i = %n to %n step %n {
    %0 = arith.remsi %x, %safe : vector<2xi8>
    %1 = arith.remui %x, %x : vector<2xi8>
    %2 = arith.floordivsi %x, %unsafe : vector<2xi8>
  }
  return
}
