// RUN: mlir-opt %s --expand-strided-metadata --mlir-print-local-scope | FileCheck %s

memref.global @table : memref<3x5xi8> = uninitialized

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NEXT:  {{^}}  memref.global @table : memref<3x5xi8> = uninitialized{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @column(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<?x?xi8>, %[[ARG1:[^ ,:#]+]]: index) -> (memref<3xi8, strided<[?], offset: ?>>, index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[BASE_BUFFER:[^ ,:#]+]], %[[OFFSET:[^ ,:#]+]], %[[SIZES:[^ ,:#]+]]:2, %[[STRIDES:[^ ,:#]+]]:2 = memref.extract_strided_metadata %[[ARG0]] : memref<?x?xi8> -> memref<i8>, index, index, index, index, index{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = affine.apply affine_map<()[s0] -> (s0 * 2)>()[%[[STRIDES]]#0]{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = affine.apply affine_map<()[s0, s1] -> (s0 + s1)>()[%[[STRIDES]]#0, %[[ARG1]]]{{$}}
// CHECK-NEXT:  {{^}}    %[[REINTERPRET_CAST:[^ ,:#]+]] = memref.reinterpret_cast %[[BASE_BUFFER]] to offset: [%[[V1]]], sizes: [3], strides: [%[[V0]]] : memref<i8> to memref<3xi8, strided<[?], offset: ?>>{{$}}
// CHECK-NEXT:  {{^}}    %[[INTPTR:[^ ,:#]+]] = memref.extract_aligned_pointer_as_index %[[ARG0]] : memref<?x?xi8> -> index{{$}}
// CHECK-NEXT:  {{^}}    return %[[REINTERPRET_CAST]], %[[INTPTR]] : memref<3xi8, strided<[?], offset: ?>>, index{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @column(%m: memref<?x?xi8>, %j: index) -> (memref<3xi8, strided<[?], offset: ?>>, index) {
  %column = memref.subview %m[1, %j] [3, 1] [2, 1] : memref<?x?xi8> to memref<3xi8, strided<[?], offset: ?>>
  %address = memref.extract_aligned_pointer_as_index %column : memref<3xi8, strided<[?], offset: ?>> -> index
  return %column, %address : memref<3xi8, strided<[?], offset: ?>>, index
}

// CHECK-LABEL: {{^}}  func.func @reshapes(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<?xi8>, %[[ARG1:[^ ,:#]+]]: memref<?x3x1xi8>, %[[ARG2:[^ ,:#]+]]: memref<i8>, %[[ARG3:[^ ,:#]+]]: index) -> (memref<2x?x3xi8>, memref<?xi8>, memref<1xi8>) {{{$}}
// CHECK-NEXT:  {{^}}    %[[BASE_BUFFER:[^ ,:#]+]], %[[OFFSET:[^ ,:#]+]], %[[SIZES:[^ ,:#]+]], %[[STRIDES:[^ ,:#]+]] = memref.extract_strided_metadata %[[ARG0]] : memref<?xi8> -> memref<i8>, index, index, index{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = affine.apply affine_map<()[s0] -> (s0 floordiv 6)>()[%[[SIZES]]]{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = affine.apply affine_map<()[s0] -> (s0 floordiv 2)>()[%[[SIZES]]]{{$}}
// CHECK-NEXT:  {{^}}    %[[REINTERPRET_CAST:[^ ,:#]+]] = memref.reinterpret_cast %[[BASE_BUFFER]] to offset: [0], sizes: [2, %[[V0]], 3], strides: [%[[V1]], 3, 1] : memref<i8> to memref<2x?x3xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[BASE_BUFFER_0:[^ ,:#]+]], %[[OFFSET_1:[^ ,:#]+]], %[[SIZES_2:[^ ,:#]+]]:3, %[[STRIDES_3:[^ ,:#]+]]:3 = memref.extract_strided_metadata %[[ARG1]] : memref<?x3x1xi8> -> memref<i8>, index, index, index, index, index, index, index{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = affine.apply affine_map<()[s0] -> (s0 * 3)>()[%[[SIZES_2]]#0]{{$}}
// CHECK-NEXT:  {{^}}    %[[REINTERPRET_CAST_4:[^ ,:#]+]] = memref.reinterpret_cast %[[BASE_BUFFER_0]] to offset: [0], sizes: [%[[V2]]], strides: [1] : memref<i8> to memref<?xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[BASE_BUFFER_5:[^ ,:#]+]], %[[OFFSET_6:[^ ,:#]+]] = memref.extract_strided_metadata %[[ARG2]] : memref<i8> -> memref<i8>, index{{$}}
// CHECK-NEXT:  {{^}}    %[[REINTERPRET_CAST_7:[^ ,:#]+]] = memref.reinterpret_cast %[[BASE_BUFFER_5]] to offset: [0], sizes: [1], strides: [1] : memref<i8> to memref<1xi8>{{$}}
// CHECK-NEXT:  {{^}}    return %[[REINTERPRET_CAST]], %[[REINTERPRET_CAST_4]], %[[REINTERPRET_CAST_7]] : memref<2x?x3xi8>, memref<?xi8>, memref<1xi8>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @reshapes(%m: memref<?xi8>, %g: memref<?x3x1xi8>, %one: memref<i8>, %n: index) -> (memref<2x?x3xi8>, memref<?xi8>, memref<1xi8>) {
  %split = memref.expand_shape %m [[0, 1, 2]] output_shape [2, %n, 3] : memref<?xi8> into memref<2x?x3xi8>
  %joined = memref.collapse_shape %g [[0, 1, 2]] : memref<?x3x1xi8> into memref<?xi8>
  %boxed = memref.expand_shape %one [] output_shape [1] : memref<i8> into memref<1xi8>
  return %split, %joined, %boxed : memref<2x?x3xi8>, memref<?xi8>, memref<1xi8>
}

// CHECK-LABEL: {{^}}  func.func @two_open_sizes(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<?xi8>, %[[ARG1:[^ ,:#]+]]: index, %[[ARG2:[^ ,:#]+]]: index) -> memref<?x?xi8> {{{$}}
// CHECK-NEXT:  {{^}}    %[[BASE_BUFFER:[^ ,:#]+]], %[[OFFSET:[^ ,:#]+]], %[[SIZES:[^ ,:#]+]], %[[STRIDES:[^ ,:#]+]] = memref.extract_strided_metadata %[[ARG0]] : memref<?xi8> -> memref<i8>, index, index, index{{$}}
// CHECK-NEXT:  {{^}}    %[[REINTERPRET_CAST:[^ ,:#]+]] = memref.reinterpret_cast %[[BASE_BUFFER]] to offset: [0], sizes: [%[[ARG1]], %[[ARG2]]], strides: [%[[ARG2]], 1] : memref<i8> to memref<?x?xi8>{{$}}
// CHECK-NEXT:  {{^}}    return %[[REINTERPRET_CAST]] : memref<?x?xi8>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @two_open_sizes(%m: memref<?xi8>, %a: index, %b: index) -> memref<?x?xi8> {
  %split = memref.expand_shape %m [[0, 1]] output_shape [%a, %b] : memref<?xi8> into memref<?x?xi8>
  return %split : memref<?x?xi8>
}

// CHECK-LABEL: {{^}}  func.func @storage(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index) -> (memref<i8>, index, index, index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C5:[^ ,:#]+]] = arith.constant 5 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[ALLOC:[^ ,:#]+]] = memref.alloc(%[[ARG0]]) : memref<2x?xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[REINTERPRET_CAST:[^ ,:#]+]] = memref.reinterpret_cast %[[ALLOC]] to offset: [0], sizes: [], strides: [] : memref<2x?xi8> to memref<i8>{{$}}
// CHECK-NEXT:  {{^}}    return %[[REINTERPRET_CAST]], %[[ARG0]], %[[ARG0]], %[[C5]] : memref<i8>, index, index, index{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @storage(%n: index) -> (memref<i8>, index, index, index) {
  %heap = memref.alloc(%n) : memref<2x?xi8>
  %table = memref.get_global @table : memref<3x5xi8>
  %a:6 = memref.extract_strided_metadata %heap : memref<2x?xi8> -> memref<i8>, index, index, index, index, index
  %b:6 = memref.extract_strided_metadata %table : memref<3x5xi8> -> memref<i8>, index, index, index, index, index
  return %a#0, %a#3, %a#4, %b#4 : memref<i8>, index, index, index
}

// CHECK-LABEL: {{^}}  func.func @casts(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<?xi8>, %[[ARG1:[^ ,:#]+]]: index) -> (memref<i8, 1>, index, index, memref<i8>) {{{$}}
// CHECK-NEXT:  {{^}}    %[[BASE_BUFFER:[^ ,:#]+]], %[[OFFSET:[^ ,:#]+]], %[[SIZES:[^ ,:#]+]], %[[STRIDES:[^ ,:#]+]] = memref.extract_strided_metadata %[[ARG0]] : memref<?xi8> -> memref<i8>, index, index, index{{$}}
// CHECK-NEXT:  {{^}}    %[[MEMSPACECAST:[^ ,:#]+]] = memref.memory_space_cast %[[BASE_BUFFER]] : memref<i8> to memref<i8, 1>{{$}}
// CHECK-NEXT:  {{^}}    %[[BASE_BUFFER_0:[^ ,:#]+]], %[[OFFSET_1:[^ ,:#]+]], %[[SIZES_2:[^ ,:#]+]], %[[STRIDES_3:[^ ,:#]+]] = memref.extract_strided_metadata %[[ARG0]] : memref<?xi8> -> memref<i8>, index, index, index{{$}}
// CHECK-NEXT:  {{^}}    return %[[MEMSPACECAST]], %[[SIZES]], %[[ARG1]], %[[BASE_BUFFER_0]] : memref<i8, 1>, index, index, memref<i8>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @casts(%m: memref<?xi8>, %n: index) -> (memref<i8, 1>, index, index, memref<i8>) {
  %far = memref.memory_space_cast %m : memref<?xi8> to memref<?xi8, 1>
  %other = memref.reinterpret_cast %m to offset: [0], sizes: [%n], strides: [1] : memref<?xi8> to memref<?xi8>
  %a:4 = memref.extract_strided_metadata %far : memref<?xi8, 1> -> memref<i8, 1>, index, index, index
  %b:4 = memref.extract_strided_metadata %other : memref<?xi8> -> memref<i8>, index, index, index
  %c:2 = memref.extract_strided_metadata %b#0 : memref<i8> -> memref<i8>, index
  return %a#0, %a#2, %b#2, %c#0 : memref<i8, 1>, index, index, memref<i8>
}
