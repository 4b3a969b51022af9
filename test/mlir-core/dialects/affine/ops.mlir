// RUN: mlir-opt %s --mlir-print-local-scope | FileCheck %s
// RUN: mlir-opt %s --mlir-print-op-generic | mlir-opt --mlir-print-local-scope | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @arithmetic(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = affine.apply affine_map<(d0)[s0] -> (d0 * 3 - s0)>(%[[ARG0]])[%[[ARG1]]] {mark}{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = affine.min affine_map<(d0) -> (d0, 7)>(%[[ARG0]]){{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = affine.max affine_map<()[s0] -> (-s0, s0)>()[%[[ARG1]]]{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]]:3 = affine.delinearize_index %[[ARG0]] into (%[[ARG1]], 10) : index, index, index{{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = affine.linearize_index disjoint [%[[V3]]#1, %[[V3]]#2] by (%[[ARG1]], 10) : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V5:[^ ,:#]+]] = affine.linearize_index [%[[ARG0]], %[[ARG0]]] by (10) : index{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @arithmetic(%i: index, %n: index) {
  %a = affine.apply affine_map<(i)[n] -> (i * 3 - n)>(%i)[%n] {mark}
  %b = affine.min affine_map<(i) -> (i, 7)>(%i)
  %c = affine.max affine_map<()[n] -> (-n, n)>()[%n]
  %d:3 = affine.delinearize_index %i into (%n, 10) : index, index, index
  %e = affine.linearize_index disjoint [%d#1, %d#2] by (%n, 10) : index
  %f = affine.linearize_index [%i, %i] by (10) : index
  return
}

// CHECK-LABEL: {{^}}  func.func @control(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: f16) {{{$}}
// CHECK-NEXT:  {{^}}    affine.for %[[ARG2:[^ ,:#]+]] = -2 to %[[ARG0]] step 5 {{{$}}
// CHECK-NEXT:  {{^}}      %[[V0:[^ ,:#]+]] = affine.for %[[ARG3:[^ ,:#]+]] = max affine_map<(d0) -> (d0, 0)>(%[[ARG2]]) to affine_map<(d0)[s0] -> (d0 + s0)>(%[[ARG2]])[%[[ARG0]]] iter_args(%[[ARG4:[^ ,:#]+]] = %[[ARG1]]) -> (f16) {{{$}}
// CHECK-NEXT:  {{^}}        affine.yield %[[ARG4]] : f16{{$}}
// CHECK-NEXT:  {{^}}      } {mark}{{$}}
// CHECK-NEXT:  {{^}}      affine.if affine_set<(d0)[s0] : (d0 - 1 >= 0, d0 - s0 == 0)>(%[[ARG2]])[%[[ARG0]]] {{{$}}
// CHECK-NEXT:  {{^}}      }{{$}}
// CHECK-NEXT:  {{^}}      %[[V1:[^ ,:#]+]] = affine.if affine_set<(d0) : (d0 mod 2 == 0)>(%[[ARG2]]) -> f16 {{{$}}
// CHECK-NEXT:  {{^}}        affine.yield %[[V0]] : f16{{$}}
// CHECK-NEXT:  {{^}}      } else {{{$}}
// CHECK-NEXT:  {{^}}        affine.yield %[[ARG1]] : f16{{$}}
// CHECK-NEXT:  {{^}}      }{{$}}
// CHECK-NEXT:  {{^}}      %[[V2:[^ ,:#]+]] = affine.parallel (%[[ARG3]], %[[ARG4]]) = (0, max(%[[ARG2]], 1)) to (min(symbol(%[[ARG0]]), %[[ARG2]]), %[[ARG2]] + 9) step (1, 3) reduce ("mulf") -> (f16) {{{$}}
// CHECK-NEXT:  {{^}}        affine.yield %[[V1]] : f16{{$}}
// CHECK-NEXT:  {{^}}      }{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    affine.parallel () = () to () {{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @control(%n: index, %x: f16) {
  affine.for %i = -2 to %n step 5 {
    %last = affine.for %j = max affine_map<(i) -> (i, 0)>(%i) to affine_map<(i)[n] -> (i + n)>(%i)[%n] iter_args(%y = %x) -> f16 {
      affine.yield %y : f16
    } {mark}
    affine.if affine_set<(i)[n] : (i >= 1, i == n)>(%i)[%n] {
    }
    %chosen = affine.if affine_set<(i) : (i mod 2 == 0)>(%i) -> f16 {
      affine.yield %last : f16
    } else {
      affine.yield %x : f16
    }
    %total = affine.parallel (%p, %q) = (0, max(%i, 1)) to (min(symbol(%n), %i), %i + 9) step (1, 3) reduce ("mulf") -> f16 {
      affine.yield %chosen : f16
    }
  }
  affine.parallel () = () to () {
  }
  return
}

// CHECK-LABEL: {{^}}  func.func @accesses(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<?x9xi8>, %[[ARG1:[^ ,:#]+]]: memref<2xi1>, %[[ARG2:[^ ,:#]+]]: index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C0:[^ ,:#]+]] = arith.constant 0 : index{{$}}
// CHECK-NEXT:  {{^}}    affine.for %[[ARG3:[^ ,:#]+]] = 0 to 4 {{{$}}
// CHECK-NEXT:  {{^}}      %[[ALLOC:[^ ,:#]+]] = memref.alloc(%[[ARG2]]) : memref<?xi8>{{$}}
// CHECK-NEXT:  {{^}}      %[[DIM:[^ ,:#]+]] = memref.dim %[[ALLOC]], %[[C0]] : memref<?xi8>{{$}}
// CHECK-NEXT:  {{^}}      %[[V0:[^ ,:#]+]] = affine.load %[[ARG0]][%[[ARG3]] floordiv 2, -%[[ARG3]] + symbol(%[[DIM]])] {mark} : memref<?x9xi8>{{$}}
// CHECK-NEXT:  {{^}}      affine.store %[[V0]], %[[ARG0]][0, %[[ARG3]]] : memref<?x9xi8>{{$}}
// CHECK-NEXT:  {{^}}      %[[V1:[^ ,:#]+]] = affine.vector_load %[[ARG0]][%[[ARG3]], 1] : memref<?x9xi8>, vector<3xi8>{{$}}
// CHECK-NEXT:  {{^}}      affine.vector_store %[[V1]], %[[ARG0]][%[[ARG3]], 4] : memref<?x9xi8>, vector<3xi8>{{$}}
// CHECK-NEXT:  {{^}}      affine.prefetch %[[ARG0]][%[[ARG3]] + 1, 0], read, locality<2>, data : memref<?x9xi8>{{$}}
// CHECK-NEXT:  {{^}}      affine.dma_start %[[ARG0]][%[[ARG3]], 0], %[[ALLOC]][0], %[[ARG1]][%[[ARG3]] mod 2], %[[ARG2]], %[[ARG2]], %[[DIM]] : memref<?x9xi8>, memref<?xi8>, memref<2xi1>{{$}}
// CHECK-NEXT:  {{^}}      affine.dma_wait %[[ARG1]][%[[ARG3]] mod 2], %[[ARG2]] : memref<2xi1>{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @accesses(%m: memref<?x9xi8>, %tag: memref<2xi1>, %n: index) {
  %zero = arith.constant 0 : index
  affine.for %i = 0 to 4 {
    %local = memref.alloc(%n) : memref<?xi8>
    %size = memref.dim %local, %zero : memref<?xi8>
    %x = affine.load %m[%i floordiv 2, symbol(%size) - %i] {mark} : memref<?x9xi8>
    affine.store %x, %m[0, %i] : memref<?x9xi8>
    %v = affine.vector_load %m[%i, 1] : memref<?x9xi8>, vector<3xi8>
    affine.vector_store %v, %m[%i, 4] : memref<?x9xi8>, vector<3xi8>
    affine.prefetch %m[%i + 1, 0], read, locality<2>, data : memref<?x9xi8>
    affine.dma_start %m[%i, 0], %local[0], %tag[%i mod 2], %n, %n, %size : memref<?x9xi8>, memref<?xi8>, memref<2xi1>
    affine.dma_wait %tag[%i mod 2], %n : memref<2xi1>
  }
  return
}
