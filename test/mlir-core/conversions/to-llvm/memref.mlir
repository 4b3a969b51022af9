// RUN: mlir-opt %s --finalize-memref-to-llvm | FileCheck %s
// RUN: mlir-opt %s --finalize-memref-to-llvm='use-aligned-alloc use-generic-functions' | FileCheck %s --check-prefix=ALIGNED

// CHECK: llvm.mlir.global external @elsewhere() {addr_space = 3 : i32} : !llvm.array<2 x i64>
memref.global "private" @elsewhere : memref<2xindex, 3>

// CHECK-LABEL: @heap
// CHECK: llvm.call @malloc
// CHECK: llvm.addrspacecast {{.*}} to !llvm.ptr<1>
// CHECK: llvm.urem
// CHECK: llvm.call @free
// ALIGNED: %[[SIZE:.*]] = llvm.mlir.constant(32 : index)
// ALIGNED-NEXT: llvm.call @_mlir_memref_to_llvm_aligned_alloc(%[[SIZE]],
// ALIGNED: llvm.call @_mlir_memref_to_llvm_free
func.func @heap() {
  %0 = memref.alloc() : memref<2xvector<8xf32>, 1>
  memref.dealloc %0 : memref<2xvector<8xf32>, 1>
  return
}

// A stride that may be negative wraps as an unsigned number.
// CHECK-LABEL: @strides
// CHECK: llvm.mul {{.*}} overflow<nsw, nuw>
// CHECK: llvm.getelementptr inbounds|nuw
// CHECK: llvm.load {{.*}} {alignment = 8 : i64, nontemporal}
// CHECK: llvm.mul {{.*}} overflow<nsw> :
// CHECK: llvm.getelementptr inbounds %
func.func @strides(%up: memref<?x?xi8>, %any: memref<?xi8, strided<[?]>>, %i: index) {
  %0 = memref.load %up[%i, %i] {alignment = 8, nontemporal = true} : memref<?x?xi8>
  memref.store %0, %any[%i] : memref<?xi8, strided<[?]>>
  return
}

// CHECK-LABEL: @spaces
// CHECK-COUNT-4: llvm.addrspacecast {{.*}} : !llvm.ptr to !llvm.ptr<2>
// CHECK: llvm.intr.memcpy
// CHECK: llvm.ptrtoint {{.*}} : !llvm.ptr<2> to i64
// CHECK: "separate_storage"
func.func @spaces(%m: memref<2xi8>, %u: memref<*xi8>, %n: memref<i8>) {
  %0 = memref.memory_space_cast %m : memref<2xi8> to memref<2xi8, 2>
  %1 = memref.memory_space_cast %u : memref<*xi8> to memref<*xi8, 2>
  %2 = memref.extract_aligned_pointer_as_index %1 : memref<*xi8, 2> -> index
  %3:2 = memref.distinct_objects %m, %n : memref<2xi8>, memref<i8>
  return
}

// CHECK-LABEL: @left_alone
// CHECK-NEXT: memref.alloc
// CHECK-NEXT: memref.alloca
// CHECK-NEXT: memref.atomic_rmw mulf
// CHECK-NEXT: memref.atomic_rmw minu
// CHECK-NEXT: memref.generic_atomic_rmw
func.func @left_alone(%m: memref<f32>, %x: f32, %bits: memref<i1>, %bit: i1) {
  %0 = memref.alloc() : memref<2xi8, strided<[2]>>
  %1 = memref.alloca() : memref<2xi8, "named">
  %2 = memref.atomic_rmw mulf %x, %m[] : (f32, memref<f32>) -> f32
  %3 = memref.atomic_rmw minu %bit, %bits[] : (i1, memref<i1>) -> i1
  %4 = memref.generic_atomic_rmw %bits[] : memref<i1> {
  ^bb0(%old: i1):
    memref.atomic_yield %bit : i1
  }
  return
}
