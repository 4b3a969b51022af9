// RUN: mlir-opt %s --canonicalize=test-convergence --allow-unregistered-dialect | FileCheck %s
// Ops that must stay where they are, and numbers that must not be rounded.

// CHECK-LABEL: func.func @each_iteration_keeps_its_own_buffer(
// CHECK: scf.while
// CHECK-NEXT: memref.alloca()
func.func @each_iteration_keeps_its_own_buffer(%c: i1, %first: memref<i32>) {
  scf.if %c {
    memref.alloca_scope {
      %r = scf.while (%last = %first) : (memref<i32>) -> memref<i32> {
        %new = memref.alloca() : memref<i32>
        %more = "test.step"(%last, %new) : (memref<i32>, memref<i32>) -> i1
        scf.condition(%more) %new : memref<i32>
      } do {
      ^body(%m: memref<i32>):
        scf.yield %m : memref<i32>
      }
    }
  }
  return
}

// CHECK-LABEL: func.func @size_is_read_only_under_its_guard(
// CHECK-NOT: memref.load
// CHECK: scf.if
// CHECK-NEXT: memref.dim
func.func @size_is_read_only_under_its_guard(%m: memref<*xf32>, %s: memref<?xindex>, %i: index, %c: i1) {
  %r = memref.reshape %m(%s) : (memref<*xf32>, memref<?xindex>) -> memref<*xf32>
  scf.if %c {
    %d = memref.dim %r, %i : memref<*xf32>
    vector.print %d : index
  }
  return
}

// CHECK-LABEL: func.func @stride_past_2_to_the_53(
// CHECK: %[[N:.*]] = arith.constant 3000000001
// CHECK-NEXT: memref.subview %arg0[%[[N]]] [2] [%[[N]]]
func.func @stride_past_2_to_the_53(%m: memref<?xf32, strided<[3000000001]>>) -> memref<2xf32, strided<[?], offset: ?>> {
  %c = arith.constant 3000000001 : index
  %v = memref.subview %m[%c] [2] [%c] : memref<?xf32, strided<[3000000001]>> to memref<2xf32, strided<[?], offset: ?>>
  return %v : memref<2xf32, strided<[?], offset: ?>>
}

// CHECK-LABEL: func.func @bound_past_2_to_the_53(
// CHECK: %[[N:.*]] = arith.constant 9000000006000000001
// CHECK: affine.linearize_index {{.*}} by (7, %[[N]])
func.func @bound_past_2_to_the_53(%a: index, %b: index) -> index {
  %v:3 = affine.delinearize_index %a into (5, 3000000001, 3000000001) : index, index, index
  %r = affine.linearize_index [%b, %v#1, %v#2] by (7, 3000000001, 3000000001) : index
  return %r : index
}
