// That folds and patterns apply. The tests beside this one check on the interpreter that they are right.
// RUN: mlir-opt %s --canonicalize='test-convergence' | FileCheck %s

// CHECK-LABEL: @elements(
// CHECK-NEXT: dense<[1.500000e+01, -2.300000e+01, 4.400000e+01]>
// CHECK-NEXT: return
func.func @elements() -> (vector<3xf16>) {
  %a = arith.constant dense<[5, -9, 100]> : vector<3xi8>
  %b = arith.constant dense<3> : vector<3xi8>
  %c = arith.constant sparse<[[1]], [4]> : vector<3xi8>
  %0 = arith.muli %a, %b : vector<3xi8>
  %1 = arith.addi %0, %c : vector<3xi8>
  %2 = arith.sitofp %1 : vector<3xi8> to vector<3xf16>
  return %2 : vector<3xf16>
}

// CHECK-LABEL: @chosen_elements(
// CHECK-NEXT: dense<[3, -9, 3]>
// CHECK-NEXT: return
func.func @chosen_elements() -> (vector<3xi8>) {
  %a = arith.constant dense<[5, -9, 100]> : vector<3xi8>
  %b = arith.constant dense<3> : vector<3xi8>
  %c = arith.cmpi ugt, %a, %b : vector<3xi8>
  %d = arith.cmpi slt, %a, %b : vector<3xi8>
  %e = arith.andi %c, %d : vector<3xi1>
  %0 = arith.select %e, %a, %b : vector<3xi1>, vector<3xi8>
  return %0 : vector<3xi8>
}

// CHECK-LABEL: @poison_spreads(
// CHECK-NEXT: ub.poison : f16
// CHECK-NEXT: return
func.func @poison_spreads(%x: f16) -> (f16) {
  %p = ub.poison : i8
  %0 = arith.uitofp %p : i8 to f16
  %1 = arith.divf %x, %0 : f16
  return %1 : f16
}

// A tensor of unknown size has no constants.
// CHECK-LABEL: @unknown_size(
// CHECK-NEXT: arith.xori
// CHECK-NEXT: arith.subi
// CHECK-NEXT: arith.subi
func.func @unknown_size(%x: tensor<?xi8>, %y: tensor<?xi8>) -> (tensor<?xi8>) {
  %0 = arith.xori %x, %x : tensor<?xi8>
  %1 = arith.subi %0, %y : tensor<?xi8>
  %2 = arith.subi %1, %0 : tensor<?xi8>
  return %2 : tensor<?xi8>
}

// CHECK-LABEL: @identities(
// CHECK-NEXT: return %arg0
func.func @identities(%x: i8, %y: i8) -> (i8) {
  %one = arith.constant 1 : i8
  %top = arith.constant 127 : i8
  %0 = arith.subi %x, %y : i8
  %1 = arith.addi %y, %0 : i8
  %2 = arith.muli %1, %y overflow<nuw> : i8
  %3 = arith.divui %2, %y : i8
  %4 = arith.minsi %top, %3 : i8
  %5 = arith.floordivsi %4, %one : i8
  %6 = arith.xori %5, %y : i8
  %7 = arith.xori %y, %6 : i8
  return %7 : i8
}

// CHECK-LABEL: @flags_that_hold(
// CHECK: arith.addi %arg0, %c70_i8 overflow<nsw, nuw> :
func.func @flags_that_hold(%x: i8) -> (i8) {
  %a = arith.constant 20 : i8
  %b = arith.constant 90 : i8
  %0 = arith.subi %a, %x overflow<nsw, nuw> : i8
  %1 = arith.subi %b, %0 overflow<nsw, nuw> : i8
  return %1 : i8
}

// CHECK-LABEL: @negated_term(
// CHECK-NEXT: arith.subi %arg1, %arg0
func.func @negated_term(%x: i8, %y: i8) -> (i8) {
  %m = arith.constant -1 : i8
  %0 = arith.muli %x, %m : i8
  %1 = arith.addi %0, %y : i8
  return %1 : i8
}

// CHECK-LABEL: @unused_half(
// CHECK-NEXT: %0 = arith.muli %arg0, %arg1
// CHECK-NEXT: arith.addi %0, %arg1
func.func @unused_half(%x: i8, %y: i8) -> (i8) {
  %0, %1 = arith.mului_extended %x, %y : i8
  %2, %3 = arith.addui_extended %0, %y : i8, i1
  return %2 : i8
}

// CHECK-LABEL: @narrow_first(
// CHECK-NEXT: %0 = arith.ori %arg0, %arg1 : i3
// CHECK-NEXT: arith.index_cast %0 : i3 to index
func.func @narrow_first(%x: i3, %y: i3) -> (index) {
  %0 = arith.extsi %x : i3 to i32
  %1 = arith.extsi %y : i3 to i32
  %2 = arith.ori %0, %1 : i32
  %3 = arith.trunci %2 : i32 to i9
  %4 = arith.index_cast %3 : i9 to index
  return %4 : index
}

// CHECK-LABEL: @conditions(
// CHECK-NEXT: %0 = arith.cmpi uge, %arg0, %arg1
// CHECK-NEXT: arith.extui %0 : i1 to i5
func.func @conditions(%x: i8, %y: i8) -> (i5) {
  %zero = arith.constant 0 : i5
  %one = arith.constant 1 : i5
  %0 = arith.cmpi ult, %x, %y : i8
  %1 = arith.select %0, %zero, %one : i5
  return %1 : i5
}

// CHECK-LABEL: @integer_bound(
// CHECK: arith.cmpi slt, %arg0, %c-6_i8
func.func @integer_bound(%x: i8) -> (i1) {
  %c = arith.constant -6.25 : f32
  %0 = arith.sitofp %x : i8 to f64
  %1 = arith.truncf %0 : f64 to f32
  %2 = arith.cmpf ole, %1, %c : f32
  return %2 : i1
}

// CHECK-LABEL: @floats(
// CHECK-NEXT: arith.divf %arg0, %arg1
func.func @floats(%x: f32, %y: f32) -> (f32) {
  %z = arith.constant -0.0 : f32
  %0 = arith.truncf %x fastmath<contract> : f32 to f16
  %1 = arith.extf %0 fastmath<contract> : f16 to f32
  %2 = arith.addf %z, %1 : f32
  %3 = arith.negf %2 : f32
  %4 = arith.negf %y : f32
  %5 = arith.divf %3, %4 : f32
  return %5 : f32
}

// CHECK-LABEL: @bits_twice(
// CHECK-NEXT: arith.bitcast %arg0 : f16 to bf16
func.func @bits_twice(%x: f16) -> (bf16) {
  %0 = arith.bitcast %x : f16 to i16
  %1 = arith.bitcast %0 : i16 to bf16
  return %1 : bf16
}

// CHECK-LABEL: @one_shift_too_far(
// CHECK: arith.shli
func.func @one_shift_too_far() -> (vector<2xi8>) {
  %c = arith.constant dense<[9, 1]> : vector<2xi8>
  %0 = arith.shli %c, %c : vector<2xi8>
  return %0 : vector<2xi8>
}
