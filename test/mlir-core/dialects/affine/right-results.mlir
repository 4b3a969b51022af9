// RUN: mlir-opt %s --canonicalize=test-convergence --allow-unregistered-dialect --mlir-print-local-scope | FileCheck %s
// mlir-opt 22.1.8 changes the result of each of these, or makes invalid IR from it.

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @rounded_down_to_a_multiple(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: index) -> index {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = affine.apply affine_map<()[s0, s1] -> ((s0 - s0 mod s1) floordiv s1)>()[%[[ARG0]], %[[ARG1]]]{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]] : index{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @rounded_down_to_a_multiple(%i: index, %n: index) -> index {
  %q = affine.apply affine_map<()[i, n] -> ((i - i mod n) floordiv n)>()[%i, %n]
  return %q : index
}

// CHECK-LABEL: {{^}}  func.func @remainders_that_carry(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: index) -> index {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = affine.apply affine_map<()[s0, s1] -> (((s0 * s1) floordiv 2 + s1 floordiv 2) floordiv s1)>()[%[[ARG0]], %[[ARG1]]]{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]] : index{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @remainders_that_carry(%i: index, %n: index) -> index {
  %q = affine.apply affine_map<()[i, n] -> (((i * n) floordiv 2 + n floordiv 2) floordiv n)>()[%i, %n]
  return %q : index
}

// CHECK-LABEL: {{^}}  func.func @bound_of_zero(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index) -> (index, index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C0:[^ ,:#]+]] = arith.constant 0 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]]:2 = affine.delinearize_index %[[ARG0]] into (%[[C0]]) : index, index{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]]#0, %[[V0]]#1 : index, index{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @bound_of_zero(%a: index) -> (index, index) {
  %z = arith.constant 0 : index
  %v:2 = affine.delinearize_index %a into (%z) : index, index
  return %v#0, %v#1 : index, index
}

// CHECK-LABEL: {{^}}  func.func @bound_made_after_the_digits(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: index) -> index {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]]:3 = affine.delinearize_index %[[ARG0]] into (4, 5) : index, index, index{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = arith.addi %[[ARG1]], %[[ARG1]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = affine.linearize_index [%[[V0]]#0, %[[V0]]#1] by (%[[V1]], 4) : index{{$}}
// CHECK-NEXT:  {{^}}    return %[[V2]] : index{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @bound_made_after_the_digits(%a: index, %b: index) -> index {
  %v:3 = affine.delinearize_index %a into (4, 5) : index, index, index
  %n = arith.addi %b, %b : index
  %x = affine.linearize_index [%v#0, %v#1] by (%n, 4) : index
  return %x : index
}
