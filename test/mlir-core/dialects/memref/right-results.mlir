// RUN: mlir-opt %s --canonicalize=test-convergence --allow-unregistered-dialect --mlir-print-local-scope | FileCheck %s
// mlir-opt 22.1.8 changes the result of each of these, or makes invalid IR from it.

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @slice_drops_the_same_dimension(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<?x?x?xf32, strided<[?, ?, ?]>>, %[[ARG1:[^ ,:#]+]]: index) -> memref<1x?xf32, strided<[?, ?]>> {{{$}}
// CHECK-NEXT:  {{^}}    %[[SUBVIEW:[^ ,:#]+]] = memref.subview %[[ARG0]][0, 0, 0] [1, 4, 1] [1, 1, 1] : memref<?x?x?xf32, strided<[?, ?, ?]>> to memref<1x4xf32, strided<[?, ?]>>{{$}}
// CHECK-NEXT:  {{^}}    %[[CAST:[^ ,:#]+]] = memref.cast %[[SUBVIEW]] : memref<1x4xf32, strided<[?, ?]>> to memref<1x?xf32, strided<[?, ?]>>{{$}}
// CHECK-NEXT:  {{^}}    return %[[CAST]] : memref<1x?xf32, strided<[?, ?]>>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @slice_drops_the_same_dimension(%m: memref<?x?x?xf32, strided<[?, ?, ?]>>, %n: index) -> memref<1x?xf32, strided<[?, ?]>> {
  %c4 = arith.constant 4 : index
  %v = memref.subview %m[0, 0, 0] [1, %c4, 1] [1, 1, 1] : memref<?x?x?xf32, strided<[?, ?, ?]>> to memref<1x?xf32, strided<[?, ?]>>
  return %v : memref<1x?xf32, strided<[?, ?]>>
}

// CHECK-LABEL: {{^}}  func.func @casts_that_disagree(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<4xf32>) -> memref<5xf32> {{{$}}
// CHECK-NEXT:  {{^}}    %[[CAST:[^ ,:#]+]] = memref.cast %[[ARG0]] : memref<4xf32> to memref<?xf32>{{$}}
// CHECK-NEXT:  {{^}}    %[[CAST_0:[^ ,:#]+]] = memref.cast %[[CAST]] : memref<?xf32> to memref<5xf32>{{$}}
// CHECK-NEXT:  {{^}}    return %[[CAST_0]] : memref<5xf32>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @casts_that_disagree(%m: memref<4xf32>) -> memref<5xf32> {
  %a = memref.cast %m : memref<4xf32> to memref<?xf32>
  %b = memref.cast %a : memref<?xf32> to memref<5xf32>
  return %b : memref<5xf32>
}

// CHECK-LABEL: {{^}}  func.func @reinterpretation_with_another_stride(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<4xf32, strided<[?]>>, %[[ARG1:[^ ,:#]+]]: index) -> memref<4xf32, strided<[?]>> {{{$}}
// CHECK-NEXT:  {{^}}    %[[REINTERPRET_CAST:[^ ,:#]+]] = memref.reinterpret_cast %[[ARG0]] to offset: [0], sizes: [4], strides: [%[[ARG1]]] : memref<4xf32, strided<[?]>> to memref<4xf32, strided<[?]>>{{$}}
// CHECK-NEXT:  {{^}}    return %[[REINTERPRET_CAST]] : memref<4xf32, strided<[?]>>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @reinterpretation_with_another_stride(%m: memref<4xf32, strided<[?]>>, %s: index) -> memref<4xf32, strided<[?]>> {
  %v = memref.reinterpret_cast %m to offset: [0], sizes: [4], strides: [%s] : memref<4xf32, strided<[?]>> to memref<4xf32, strided<[?]>>
  return %v : memref<4xf32, strided<[?]>>
}

// CHECK-LABEL: {{^}}  func.func @slice_at_another_offset(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<4xf32, affine_map<(d0)[s0] -> (d0 + s0)>>, %[[ARG1:[^ ,:#]+]]: index) -> memref<4xf32, affine_map<(d0)[s0] -> (d0 + s0)>> {{{$}}
// CHECK-NEXT:  {{^}}    %[[SUBVIEW:[^ ,:#]+]] = memref.subview %[[ARG0]][%[[ARG1]]] [4] [1] : memref<4xf32, affine_map<(d0)[s0] -> (d0 + s0)>> to memref<4xf32, affine_map<(d0)[s0] -> (d0 + s0)>>{{$}}
// CHECK-NEXT:  {{^}}    return %[[SUBVIEW]] : memref<4xf32, affine_map<(d0)[s0] -> (d0 + s0)>>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @slice_at_another_offset(%m: memref<4xf32, affine_map<(d0)[s0] -> (d0 + s0)>>, %n: index) -> memref<4xf32, affine_map<(d0)[s0] -> (d0 + s0)>> {
  %v = memref.subview %m[%n] [4] [1] : memref<4xf32, affine_map<(d0)[s0] -> (d0 + s0)>> to memref<4xf32, affine_map<(d0)[s0] -> (d0 + s0)>>
  return %v : memref<4xf32, affine_map<(d0)[s0] -> (d0 + s0)>>
}
