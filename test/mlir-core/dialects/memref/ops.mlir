// RUN: mlir-opt %s --mlir-print-local-scope | FileCheck %s
// RUN: mlir-opt %s --mlir-print-op-generic | mlir-opt --mlir-print-local-scope | FileCheck %s

memref.global "private" constant @primes : memref<3xi16> = dense<[2, 3, 5]> {alignment = 16 : i64}
memref.global @scratch : memref<8xi8> = uninitialized
memref.global "private" @elsewhere : memref<f64>

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NEXT:  {{^}}  memref.global "private" constant @primes : memref<3xi16> = dense<[2, 3, 5]> {alignment = 16 : i64}{{$}}
// CHECK-NEXT:  {{^}}  memref.global @scratch : memref<8xi8> = uninitialized{{$}}
// CHECK-NEXT:  {{^}}  memref.global "private" @elsewhere : memref<f64>{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @storage(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index) -> index {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = memref.get_global @primes : memref<3xi16>{{$}}
// CHECK-NEXT:  {{^}}    %[[ALLOC:[^ ,:#]+]] = memref.alloc(%[[ARG0]]) {alignment = 64 : i64} : memref<?xi16>{{$}}
// CHECK-NEXT:  {{^}}    %[[ALLOCA:[^ ,:#]+]] = memref.alloca()[%[[ARG0]]] : memref<3xi16, strided<[1], offset: ?>>{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = memref.realloc %[[ALLOC]](%[[ARG0]]) : memref<?xi16> to memref<?xi16>{{$}}
// CHECK-NEXT:  {{^}}    memref.copy %[[V0]], %[[ALLOCA]] : memref<3xi16> to memref<3xi16, strided<[1], offset: ?>>{{$}}
// CHECK-NEXT:  {{^}}    memref.dealloc %[[V1]] : memref<?xi16>{{$}}
// CHECK-NEXT:  {{^}}    memref.alloca_scope  {{{$}}
// CHECK-NEXT:  {{^}}    } {mark}{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = memref.alloca_scope  -> (index) {{{$}}
// CHECK-NEXT:  {{^}}      memref.alloca_scope.return %[[ARG0]] : index{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return %[[V2]] : index{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @storage(%n: index) -> index {
  %primes = memref.get_global @primes : memref<3xi16>
  %heap = memref.alloc(%n) {alignment = 64} : memref<?xi16>
  %shifted = memref.alloca()[%n] : memref<3xi16, strided<[1], offset: ?>>
  %longer = memref.realloc %heap(%n) : memref<?xi16> to memref<?xi16>
  memref.copy %primes, %shifted : memref<3xi16> to memref<3xi16, strided<[1], offset: ?>>
  memref.dealloc %longer : memref<?xi16>
  memref.alloca_scope {
  } {mark}
  %r = memref.alloca_scope -> index {
    memref.alloca_scope.return %n : index
  }
  return %r : index
}

// CHECK-LABEL: {{^}}  func.func @accesses(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<5x6xi16>, %[[ARG1:[^ ,:#]+]]: memref<i1>, %[[ARG2:[^ ,:#]+]]: index, %[[ARG3:[^ ,:#]+]]: i16) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = memref.load %[[ARG0]][%[[ARG2]], %[[ARG2]]] {nontemporal = true} : memref<5x6xi16>{{$}}
// CHECK-NEXT:  {{^}}    memref.store %[[V0]], %[[ARG0]][%[[ARG2]], %[[ARG2]]] {alignment = 2 : i64} : memref<5x6xi16>{{$}}
// CHECK-NEXT:  {{^}}    memref.prefetch %[[ARG0]][%[[ARG2]], %[[ARG2]]], write, locality<0>, instr {mark} : memref<5x6xi16>{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = memref.atomic_rmw maxu %[[ARG3]], %[[ARG0]][%[[ARG2]], %[[ARG2]]] : (i16, memref<5x6xi16>) -> i16{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = memref.generic_atomic_rmw %[[ARG0]][%[[ARG2]], %[[ARG2]]] : memref<5x6xi16> {{{$}}
// CHECK-NEXT:  {{^}}    ^bb0(%[[ARG4:[^ ,:#]+]]: i16):{{$}}
// CHECK-NEXT:  {{^}}      memref.atomic_yield %[[ARG3]] : i16{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    memref.dma_start %[[ARG0]][%[[ARG2]], %[[ARG2]]], %[[ARG0]][%[[ARG2]], %[[ARG2]]], %[[ARG2]], %[[ARG1]][] : memref<5x6xi16>, memref<5x6xi16>, memref<i1>{{$}}
// CHECK-NEXT:  {{^}}    memref.dma_start %[[ARG1]][], %[[ARG1]][], %[[ARG2]], %[[ARG0]][%[[ARG2]], %[[ARG2]]], %[[ARG2]], %[[ARG2]] {mark} : memref<i1>, memref<i1>, memref<5x6xi16>{{$}}
// CHECK-NEXT:  {{^}}    memref.dma_wait %[[ARG1]][], %[[ARG2]] : memref<i1>{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @accesses(%m: memref<5x6xi16>, %tag: memref<i1>, %i: index, %x: i16) {
  %a = memref.load %m[%i, %i] {nontemporal = true} : memref<5x6xi16>
  memref.store %a, %m[%i, %i] {alignment = 2} : memref<5x6xi16>
  memref.prefetch %m[%i, %i], write, locality<0>, instr {mark} : memref<5x6xi16>
  %b = memref.atomic_rmw maxu %x, %m[%i, %i] : (i16, memref<5x6xi16>) -> i16
  %c = memref.generic_atomic_rmw %m[%i, %i] : memref<5x6xi16> {
  ^bb0(%old: i16):
    memref.atomic_yield %x : i16
  }
  memref.dma_start %m[%i, %i], %m[%i, %i], %i, %tag[] : memref<5x6xi16>, memref<5x6xi16>, memref<i1>
  memref.dma_start %tag[], %tag[], %i, %m[%i, %i], %i, %i {mark} : memref<i1>, memref<i1>, memref<5x6xi16>
  memref.dma_wait %tag[], %i : memref<i1>
  return
}

// CHECK-LABEL: {{^}}  func.func @views(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<5x6xi16>, %[[ARG1:[^ ,:#]+]]: memref<?xi8>, %[[ARG2:[^ ,:#]+]]: memref<?xi32>, %[[ARG3:[^ ,:#]+]]: index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[CAST:[^ ,:#]+]] = memref.cast %[[ARG0]] : memref<5x6xi16> to memref<*xi16>{{$}}
// CHECK-NEXT:  {{^}}    %[[MEMSPACECAST:[^ ,:#]+]] = memref.memory_space_cast %[[CAST]] : memref<*xi16> to memref<*xi16, 2>{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = memref.rank %[[CAST]] : memref<*xi16>{{$}}
// CHECK-NEXT:  {{^}}    %[[DIM:[^ ,:#]+]] = memref.dim %[[CAST]], %[[ARG3]] : memref<*xi16>{{$}}
// CHECK-NEXT:  {{^}}    %[[INTPTR:[^ ,:#]+]] = memref.extract_aligned_pointer_as_index %[[ARG0]] : memref<5x6xi16> -> index{{$}}
// CHECK-NEXT:  {{^}}    %[[BASE_BUFFER:[^ ,:#]+]], %[[OFFSET:[^ ,:#]+]], %[[SIZES:[^ ,:#]+]]:2, %[[STRIDES:[^ ,:#]+]]:2 = memref.extract_strided_metadata %[[ARG0]] : memref<5x6xi16> -> memref<i16>, index, index, index, index, index{{$}}
// CHECK-NEXT:  {{^}}    %[[ASSUME_ALIGN:[^ ,:#]+]] = memref.assume_alignment %[[ARG0]], 32 : memref<5x6xi16>{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]]:2 = memref.distinct_objects %[[ARG0]], %[[ARG1]] : memref<5x6xi16>, memref<?xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[REINTERPRET_CAST:[^ ,:#]+]] = memref.reinterpret_cast %[[CAST]] to offset: [%[[ARG3]]], sizes: [30], strides: [1] : memref<*xi16> to memref<30xi16, strided<[1], offset: ?>>{{$}}
// CHECK-NEXT:  {{^}}    %[[SUBVIEW:[^ ,:#]+]] = memref.subview %[[ARG0]][1, 2] [%[[ARG3]], 1] [2, 1] : memref<5x6xi16> to memref<?xi16, strided<[12], offset: 8>>{{$}}
// CHECK-NEXT:  {{^}}    %[[SUBVIEW_0:[^ ,:#]+]] = memref.subview %[[ARG1]][0] [1] [4611686018427387904] : memref<?xi8> to memref<1xi8, strided<[4611686018427387904]>>{{$}}
// CHECK-NEXT:  {{^}}    %[[VIEW:[^ ,:#]+]] = memref.view %[[ARG1]][%[[ARG3]]][%[[ARG3]]] : memref<?xi8> to memref<?x2xi32>{{$}}
// CHECK-NEXT:  {{^}}    %[[TRANSPOSE:[^ ,:#]+]] = memref.transpose %[[ARG0]] (d0, d1) -> (d1, d0) : memref<5x6xi16> to memref<6x5xi16, affine_map<(d0, d1) -> (d0 + d1 * 6)>>{{$}}
// CHECK-NEXT:  {{^}}    %[[EXPAND_SHAPE:[^ ,:#]+]] = memref.expand_shape %[[SUBVIEW]] {{\[\[}}0, 1]] output_shape [%[[ARG3]], 2] : memref<?xi16, strided<[12], offset: 8>> into memref<?x2xi16, strided<[24, 12], offset: 8>>{{$}}
// CHECK-NEXT:  {{^}}    %[[COLLAPSE_SHAPE:[^ ,:#]+]] = memref.collapse_shape %[[EXPAND_SHAPE]] {{\[\[}}0, 1]] : memref<?x2xi16, strided<[24, 12], offset: 8>> into memref<?xi16, strided<[12], offset: 8>>{{$}}
// CHECK-NEXT:  {{^}}    %[[RESHAPE:[^ ,:#]+]] = memref.reshape %[[ARG0]](%[[ARG2]]) : (memref<5x6xi16>, memref<?xi32>) -> memref<*xi16>{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @views(%m: memref<5x6xi16>, %bytes: memref<?xi8>, %shape: memref<?xi32>, %n: index) {
  %any = memref.cast %m : memref<5x6xi16> to memref<*xi16>
  %far = memref.memory_space_cast %any : memref<*xi16> to memref<*xi16, 2>
  %rank = memref.rank %any : memref<*xi16>
  %size = memref.dim %any, %n : memref<*xi16>
  %address = memref.extract_aligned_pointer_as_index %m : memref<5x6xi16> -> index
  %parts:6 = memref.extract_strided_metadata %m : memref<5x6xi16> -> memref<i16>, index, index, index, index, index
  %aligned = memref.assume_alignment %m, 32 : memref<5x6xi16>
  %apart:2 = memref.distinct_objects %m, %bytes : memref<5x6xi16>, memref<?xi8>
  %flat = memref.reinterpret_cast %any to offset: [%n], sizes: [30], strides: [1] : memref<*xi16> to memref<30xi16, strided<[1], offset: ?>>
  %column = memref.subview %m[1, 2] [%n, 1] [2, 1] : memref<5x6xi16> to memref<?xi16, strided<[12], offset: 8>>
  %far_off = memref.subview %bytes[0] [1] [4611686018427387904] : memref<?xi8> to memref<1xi8, strided<[4611686018427387904]>>
  %words = memref.view %bytes[%n][%n] : memref<?xi8> to memref<?x2xi32>
  %turned = memref.transpose %m (i, j) -> (j, i) : memref<5x6xi16> to memref<6x5xi16, affine_map<(i, j) -> (i + j * 6)>>
  %split = memref.expand_shape %column [[0, 1]] output_shape [%n, 2] : memref<?xi16, strided<[12], offset: 8>> into memref<?x2xi16, strided<[24, 12], offset: 8>>
  %joined = memref.collapse_shape %split [[0, 1]] : memref<?x2xi16, strided<[24, 12], offset: 8>> into memref<?xi16, strided<[12], offset: 8>>
  %open = memref.reshape %m(%shape) : (memref<5x6xi16>, memref<?xi32>) -> memref<*xi16>
  return
}
