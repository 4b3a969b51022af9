// RUN: mlir-opt %s --canonicalize=test-convergence --allow-unregistered-dialect --mlir-print-local-scope | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @allocations(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: i8) -> (memref<?x?xi8>, memref<?xi8>) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C_3:[^ ,:#]+]] = arith.constant -3 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[ALLOC:[^ ,:#]+]] = memref.alloc(%[[ARG0]]) {alignment = 8 : i64} : memref<?x3xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[CAST:[^ ,:#]+]] = memref.cast %[[ALLOC]] : memref<?x3xi8> to memref<?x?xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[ALLOC_0:[^ ,:#]+]] = memref.alloc(%[[C_3]]) : memref<?xi8>{{$}}
// CHECK-NEXT:  {{^}}    return %[[CAST]], %[[ALLOC_0]] : memref<?x?xi8>, memref<?xi8>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @allocations(%n: index, %x: i8) -> (memref<?x?xi8>, memref<?xi8>) {
  %three = arith.constant 3 : index
  %negative = arith.constant -3 : index
  %a = memref.alloc(%n, %three) {alignment = 8} : memref<?x?xi8>
  %b = memref.alloc(%negative) : memref<?xi8>
  %unread = memref.alloc() : memref<i8>
  memref.store %x, %unread[] : memref<i8>
  memref.dealloc %unread : memref<i8>
  return %a, %b : memref<?x?xi8>, memref<?xi8>
}

// CHECK-LABEL: {{^}}  func.func @scopes(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: index) {{{$}}
// CHECK-NEXT:  {{^}}    memref.alloca_scope  {{{$}}
// CHECK-NEXT:  {{^}}      "test.stays"(%[[ARG1]]) : (index) -> (){{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    %[[ALLOCA:[^ ,:#]+]] = memref.alloca(%[[ARG1]]) : memref<?xi8>{{$}}
// CHECK-NEXT:  {{^}}    scf.if %[[ARG0]] {{{$}}
// CHECK-NEXT:  {{^}}      memref.alloca_scope  {{{$}}
// CHECK-NEXT:  {{^}}        %[[V0:[^ ,:#]+]] = "test.size"() : () -> index{{$}}
// CHECK-NEXT:  {{^}}        %[[ALLOCA_0:[^ ,:#]+]] = memref.alloca(%[[V0]]) : memref<?xi8>{{$}}
// CHECK-NEXT:  {{^}}        "test.use"(%[[ALLOCA]], %[[ALLOCA_0]]) : (memref<?xi8>, memref<?xi8>) -> (){{$}}
// CHECK-NEXT:  {{^}}      }{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @scopes(%c: i1, %n: index) {
  %plain = memref.alloca_scope -> index {
    memref.alloca_scope.return %n : index
  }
  memref.alloca_scope {
    "test.stays"(%plain) : (index) -> ()
  }
  scf.if %c {
    memref.alloca_scope {
      %inner = "test.size"() : () -> index
      %rises = memref.alloca(%n) : memref<?xi8>
      %stays = memref.alloca(%inner) : memref<?xi8>
      "test.use"(%rises, %stays) : (memref<?xi8>, memref<?xi8>) -> ()
    }
  }
  return
}

// CHECK-LABEL: {{^}}  func.func @casts(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<7xi8>, %[[ARG1:[^ ,:#]+]]: memref<7xi8>, %[[ARG2:[^ ,:#]+]]: memref<0xi8>, %[[ARG3:[^ ,:#]+]]: index) -> (i8, memref<7xi8>, memref<7xi8, 2>, memref<7xi8>, memref<i16>) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = memref.load %[[ARG0]][%[[ARG3]]] : memref<7xi8>{{$}}
// CHECK-NEXT:  {{^}}    memref.store %[[V0]], %[[ARG0]][%[[ARG3]]] : memref<7xi8>{{$}}
// CHECK-NEXT:  {{^}}    memref.copy %[[ARG0]], %[[ARG1]] : memref<7xi8> to memref<7xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[MEMSPACECAST:[^ ,:#]+]] = memref.memory_space_cast %[[ARG0]] : memref<7xi8> to memref<7xi8, 2>{{$}}
// CHECK-NEXT:  {{^}}    %[[ASSUME_ALIGN:[^ ,:#]+]] = memref.assume_alignment %[[ARG0]], 4 : memref<7xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[VIEW:[^ ,:#]+]] = memref.view %[[ARG0]][%[[ARG3]]][] : memref<7xi8> to memref<i16>{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]], %[[ARG0]], %[[MEMSPACECAST]], %[[ASSUME_ALIGN]], %[[VIEW]] : i8, memref<7xi8>, memref<7xi8, 2>, memref<7xi8>, memref<i16>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @casts(%m: memref<7xi8>, %other: memref<7xi8>, %empty: memref<0xi8>, %i: index) -> (i8, memref<7xi8>, memref<7xi8, 2>, memref<7xi8>, memref<i16>) {
  %open = memref.cast %m : memref<7xi8> to memref<?xi8>
  %x = memref.load %open[%i] : memref<?xi8>
  memref.store %x, %open[%i] : memref<?xi8>
  memref.copy %open, %other : memref<?xi8> to memref<7xi8>
  memref.copy %open, %m : memref<?xi8> to memref<7xi8>
  memref.copy %open, %empty : memref<?xi8> to memref<0xi8>
  %back = memref.cast %open : memref<?xi8> to memref<7xi8>
  %one = memref.memory_space_cast %m : memref<7xi8> to memref<7xi8, 1>
  %two = memref.memory_space_cast %one : memref<7xi8, 1> to memref<7xi8, 2>
  %once = memref.assume_alignment %m, 4 : memref<7xi8>
  %twice = memref.assume_alignment %once, 4 : memref<7xi8>
  %half = memref.view %open[%i][] : memref<?xi8> to memref<i16>
  return %x, %back, %two, %twice, %half : i8, memref<7xi8>, memref<7xi8, 2>, memref<7xi8>, memref<i16>
}

// CHECK-LABEL: {{^}}  func.func @sizes(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<9x9xi8>, %[[ARG1:[^ ,:#]+]]: memref<?xi8>, %[[ARG2:[^ ,:#]+]]: memref<2xi32>, %[[ARG3:[^ ,:#]+]]: index, %[[ARG4:[^ ,:#]+]]: index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C2:[^ ,:#]+]] = arith.constant 2 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C9:[^ ,:#]+]] = arith.constant 9 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C1:[^ ,:#]+]] = arith.constant 1 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[VIEW:[^ ,:#]+]] = memref.view %[[ARG1]][%[[ARG3]]][%[[ARG4]]] : memref<?xi8> to memref<1x?xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[CAST:[^ ,:#]+]] = memref.cast %[[VIEW]] : memref<1x?xi8> to memref<?x?xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = memref.load %[[ARG2]][%[[C1]]] : memref<2xi32>{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = arith.index_cast %[[V0]] : i32 to index{{$}}
// CHECK-NEXT:  {{^}}    "test.change"(%[[ARG2]], %[[CAST]]) : (memref<2xi32>, memref<?x?xi8>) -> (){{$}}
// CHECK-NEXT:  {{^}}    "test.use"(%[[C9]], %[[ARG4]], %[[ARG3]], %[[ARG4]], %[[V1]], %[[C2]]) : (index, index, index, index, index, index) -> (){{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @sizes(%m: memref<9x9xi8>, %bytes: memref<?xi8>, %shape: memref<2xi32>, %a: index, %b: index) {
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  %buffer = memref.alloc(%a, %b) : memref<?x?xi8>
  %row = memref.subview %m[0, 0] [1, %a] [1, 1] : memref<9x9xi8> to memref<?xi8, strided<[1]>>
  %view = memref.view %bytes[%a][%c1, %b] : memref<?xi8> to memref<?x?xi8>
  %reshaped = memref.reshape %m(%shape) : (memref<9x9xi8>, memref<2xi32>) -> memref<?x?xi8>
  "test.change"(%shape, %view) : (memref<2xi32>, memref<?x?xi8>) -> ()
  %0 = memref.dim %m, %c1 : memref<9x9xi8>
  %1 = memref.dim %buffer, %c1 : memref<?x?xi8>
  %2 = memref.dim %row, %c0 : memref<?xi8, strided<[1]>>
  %3 = memref.dim %view, %c1 : memref<?x?xi8>
  %4 = memref.dim %reshaped, %c1 : memref<?x?xi8>
  %5 = memref.rank %m : memref<9x9xi8>
  "test.use"(%0, %1, %2, %3, %4, %5) : (index, index, index, index, index, index) -> ()
  return
}

// CHECK-LABEL: {{^}}  func.func @slices(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<9xi8>, %[[ARG1:[^ ,:#]+]]: index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C20:[^ ,:#]+]] = arith.constant 20 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[SUBVIEW:[^ ,:#]+]] = memref.subview %[[ARG0]][2] [2] [2] : memref<9xi8> to memref<2xi8, strided<[2], offset: 2>>{{$}}
// CHECK-NEXT:  {{^}}    %[[CAST:[^ ,:#]+]] = memref.cast %[[SUBVIEW]] : memref<2xi8, strided<[2], offset: 2>> to memref<?xi8, strided<[?], offset: ?>>{{$}}
// CHECK-NEXT:  {{^}}    %[[SUBVIEW_0:[^ ,:#]+]] = memref.subview %[[ARG0]][0] [%[[C20]]] [1] : memref<9xi8> to memref<?xi8, strided<[1]>>{{$}}
// CHECK-NEXT:  {{^}}    %[[CAST_1:[^ ,:#]+]] = memref.cast %[[ARG0]] : memref<9xi8> to memref<9xi8, strided<[1]>>{{$}}
// CHECK-NEXT:  {{^}}    %[[SUBVIEW_2:[^ ,:#]+]] = memref.subview %[[ARG0]][0] [%[[ARG1]]] [1] : memref<9xi8> to memref<?xi8, strided<[1]>>{{$}}
// CHECK-NEXT:  {{^}}    "test.use"(%[[CAST]], %[[SUBVIEW_0]], %[[CAST_1]], %[[SUBVIEW_2]]) : (memref<?xi8, strided<[?], offset: ?>>, memref<?xi8, strided<[1]>>, memref<9xi8, strided<[1]>>, memref<?xi8, strided<[1]>>) -> (){{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @slices(%m: memref<9xi8>, %n: index) {
  %c2 = arith.constant 2 : index
  %c20 = arith.constant 20 : index
  %open = memref.cast %m : memref<9xi8> to memref<?xi8>
  %known = memref.subview %open[%c2] [%c2] [%c2] : memref<?xi8> to memref<?xi8, strided<[?], offset: ?>>
  %too_long = memref.subview %m[0] [%c20] [1] : memref<9xi8> to memref<?xi8, strided<[1]>>
  %whole = memref.subview %m[0] [9] [1] : memref<9xi8> to memref<9xi8, strided<[1]>>
  %first = memref.subview %m[0] [%n] [1] : memref<9xi8> to memref<?xi8, strided<[1]>>
  %again = memref.subview %first[0] [%n] [1] : memref<?xi8, strided<[1]>> to memref<?xi8, strided<[1]>>
  "test.use"(%known, %too_long, %whole, %again) : (memref<?xi8, strided<[?], offset: ?>>, memref<?xi8, strided<[1]>>, memref<9xi8, strided<[1]>>, memref<?xi8, strided<[1]>>) -> ()
  return
}

// CHECK-LABEL: {{^}}  func.func @reinterpretations(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<?xi8>, %[[ARG1:[^ ,:#]+]]: memref<6xi8>) -> (memref<?xi8>, memref<?xi8>, memref<6xi8>, index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C6:[^ ,:#]+]] = arith.constant 6 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[REINTERPRET_CAST:[^ ,:#]+]] = memref.reinterpret_cast %[[ARG0]] to offset: [0], sizes: [5], strides: [1] : memref<?xi8> to memref<5xi8, strided<[1]>>{{$}}
// CHECK-NEXT:  {{^}}    %[[CAST:[^ ,:#]+]] = memref.cast %[[REINTERPRET_CAST]] : memref<5xi8, strided<[1]>> to memref<?xi8>{{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG0]], %[[CAST]], %[[ARG1]], %[[C6]] : memref<?xi8>, memref<?xi8>, memref<6xi8>, index{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @reinterpretations(%m: memref<?xi8>, %fixed: memref<6xi8>) -> (memref<?xi8>, memref<?xi8>, memref<6xi8>, index) {
  %c5 = arith.constant 5 : index
  %base, %offset, %size, %stride = memref.extract_strided_metadata %m : memref<?xi8> -> memref<i8>, index, index, index
  %same = memref.reinterpret_cast %base to offset: [0], sizes: [%size], strides: [1] : memref<i8> to memref<?xi8>
  %short = memref.reinterpret_cast %base to offset: [0], sizes: [%c5], strides: [1] : memref<i8> to memref<?xi8>
  %open = memref.cast %fixed : memref<6xi8> to memref<?xi8>
  %back = memref.reinterpret_cast %open to offset: [0], sizes: [6], strides: [1] : memref<?xi8> to memref<6xi8>
  %parts:4 = memref.extract_strided_metadata %open : memref<?xi8> -> memref<i8>, index, index, index
  return %same, %short, %back, %parts#2 : memref<?xi8>, memref<?xi8>, memref<6xi8>, index
}

// CHECK-LABEL: {{^}}  func.func @reshapes(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<2x3x5xi8>, %[[ARG1:[^ ,:#]+]]: memref<?xi8>, %[[ARG2:[^ ,:#]+]]: index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C3:[^ ,:#]+]] = arith.constant 3 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[COLLAPSE_SHAPE:[^ ,:#]+]] = memref.collapse_shape %[[ARG0]] {{\[\[}}0, 1], [2]] : memref<2x3x5xi8> into memref<6x5xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[COLLAPSE_SHAPE_0:[^ ,:#]+]] = memref.collapse_shape %[[ARG0]] {{\[\[}}0, 1, 2]] : memref<2x3x5xi8> into memref<30xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[COLLAPSE_SHAPE_1:[^ ,:#]+]] = memref.collapse_shape %[[ARG0]] {{\[\[}}0], [1, 2]] : memref<2x3x5xi8> into memref<2x15xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = arith.muli %[[ARG2]], %[[C3]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[EXPAND_SHAPE:[^ ,:#]+]] = memref.expand_shape %[[ARG1]] {{\[\[}}0, 1]] output_shape [%[[V0]], 5] : memref<?xi8> into memref<?x5xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[COLLAPSE_SHAPE_2:[^ ,:#]+]] = memref.collapse_shape %[[ARG0]] {{\[\[}}0], [1, 2]] : memref<2x3x5xi8> into memref<2x15xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[CAST:[^ ,:#]+]] = memref.cast %[[COLLAPSE_SHAPE_2]] : memref<2x15xi8> to memref<?x15xi8>{{$}}
// CHECK-NEXT:  {{^}}    "test.use"(%[[COLLAPSE_SHAPE_0]], %[[ARG0]], %[[COLLAPSE_SHAPE_1]], %[[EXPAND_SHAPE]], %[[CAST]], %[[COLLAPSE_SHAPE]]) : (memref<30xi8>, memref<2x3x5xi8>, memref<2x15xi8>, memref<?x5xi8>, memref<?x15xi8>, memref<6x5xi8>) -> (){{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @reshapes(%m: memref<2x3x5xi8>, %flat: memref<?xi8>, %n: index) {
  %a = memref.collapse_shape %m [[0, 1], [2]] : memref<2x3x5xi8> into memref<6x5xi8>
  %b = memref.collapse_shape %a [[0, 1]] : memref<6x5xi8> into memref<30xi8>
  %back = memref.expand_shape %b [[0, 1, 2]] output_shape [2, 3, 5] : memref<30xi8> into memref<2x3x5xi8>
  %fewer = memref.expand_shape %b [[0, 1]] output_shape [2, 15] : memref<30xi8> into memref<2x15xi8>
  %wide = memref.expand_shape %flat [[0, 1, 2]] output_shape [%n, 3, 5] : memref<?xi8> into memref<?x3x5xi8>
  %less = memref.collapse_shape %wide [[0, 1], [2]] : memref<?x3x5xi8> into memref<?x5xi8>
  %open = memref.cast %m : memref<2x3x5xi8> to memref<?x3x5xi8>
  %known = memref.collapse_shape %open [[0], [1, 2]] : memref<?x3x5xi8> into memref<?x15xi8>
  %t = memref.transpose %a (i, j) -> (j, i) : memref<6x5xi8> to memref<5x6xi8, strided<[1, 5]>>
  %u = memref.transpose %t (i, j) -> (j, i) : memref<5x6xi8, strided<[1, 5]>> to memref<6x5xi8>
  "test.use"(%b, %back, %fewer, %less, %known, %u) : (memref<30xi8>, memref<2x3x5xi8>, memref<2x15xi8>, memref<?x5xi8>, memref<?x15xi8>, memref<6x5xi8>) -> ()
  return
}

// CHECK-LABEL: {{^}}  func.func @expansion_of_cast(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<10xi8>) -> memref<?x5xi8> {{{$}}
// CHECK-NEXT:  {{^}}    %[[EXPAND_SHAPE:[^ ,:#]+]] = memref.expand_shape %[[ARG0]] {{\[\[}}0, 1]] output_shape [2, 5] : memref<10xi8> into memref<2x5xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[CAST:[^ ,:#]+]] = memref.cast %[[EXPAND_SHAPE]] : memref<2x5xi8> to memref<?x5xi8>{{$}}
// CHECK-NEXT:  {{^}}    return %[[CAST]] : memref<?x5xi8>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @expansion_of_cast(%m: memref<10xi8>) -> memref<?x5xi8> {
  %c2 = arith.constant 2 : index
  %open = memref.cast %m : memref<10xi8> to memref<?xi8>
  %rows = memref.expand_shape %open [[0, 1]] output_shape [%c2, 5] : memref<?xi8> into memref<?x5xi8>
  return %rows : memref<?x5xi8>
}
