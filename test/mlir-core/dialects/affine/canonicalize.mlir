// RUN: mlir-opt %s --canonicalize=test-convergence --allow-unregistered-dialect --mlir-print-local-scope | FileCheck %s

memref.global "private" constant @squares : memref<2x2xi8> = dense<[[0, 1], [4, 9]]>
memref.global "private" constant @ones : memref<5xi8> = dense<1>

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NEXT:  {{^}}  memref.global "private" constant @squares : memref<2x2xi8> = dense<{{\[\[}}0, 1], [4, 9]]>{{$}}
// CHECK-NEXT:  {{^}}  memref.global "private" constant @ones : memref<5xi8> = dense<1>{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @applications(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: index) -> (index, index, index, index, index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = ub.poison : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C_1:[^ ,:#]+]] = arith.constant -1 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = affine.apply affine_map<()[s0] -> (s0 - 7)>()[%[[ARG1]]]{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = affine.apply affine_map<()[s0] -> (s0 + 1)>()[%[[ARG0]]]{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = affine.apply affine_map<()[s0] -> (s0 + 1)>()[%[[ARG0]]]{{$}}
// CHECK-NEXT:  {{^}}    return %[[C_1]], %[[V1]], %[[V0]], %[[V2]], %[[V3]] : index, index, index, index, index{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @applications(%a: index, %b: index) -> (index, index, index, index, index) {
  %seven = arith.constant -7 : index
  %0 = affine.apply affine_map<(i) -> (i floordiv 2 + i mod 5)>(%seven)
  %1 = affine.apply affine_map<(i, j) -> (j * 3 + i)>(%a, %b)
  %2 = affine.apply affine_map<(i, j, k) -> ((i - j) floordiv 3 + k)>(%1, %a, %seven)
  %3 = affine.apply affine_map<(i) -> (i mod 0)>(%seven)
  %4 = affine.apply affine_map<()[a, b] -> ((a * b + b) floordiv b + (a - a mod b) mod b)>()[%a, %b]
  %digits:3 = affine.delinearize_index %a into (6, 10) : index, index, index
  %5 = affine.apply affine_map<(h, m, s) -> (s + h * 60 + 1 + m * 10)>(%digits#0, %digits#1, %digits#2)
  return %0, %2, %3, %4, %5 : index, index, index, index, index
}

// CHECK-LABEL: {{^}}  func.func @extrema(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: index) -> (index, index, index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C5:[^ ,:#]+]] = arith.constant 5 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = affine.apply affine_map<()[s0] -> (s0 + 1)>()[%[[ARG0]]]{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = affine.min affine_map<()[s0, s1] -> (5, s1 + 1, s0 * 2)>()[%[[ARG0]], %[[ARG1]]]{{$}}
// CHECK-NEXT:  {{^}}    return %[[C5]], %[[V0]], %[[V1]] : index, index, index{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @extrema(%a: index, %b: index) -> (index, index, index) {
  %five = arith.constant 5 : index
  %0 = affine.max affine_map<(i) -> (i, 9 - i, 2)>(%five)
  %1 = affine.min affine_map<(i) -> (i + 1, i + 1)>(%a)
  %2 = affine.min affine_map<(i, j) -> (i * 2, j)>(%a, %five)
  %3 = affine.min affine_map<(i, j) -> (i, j + 1)>(%2, %b)
  return %0, %1, %3 : index, index, index
}

// CHECK-LABEL: {{^}}  func.func @accesses(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<99xi8>, %[[ARG1:[^ ,:#]+]]: index) -> (i8, i8) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C4_I8:[^ ,:#]+]] = arith.constant 4 : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[C1_I8:[^ ,:#]+]] = arith.constant 1 : i8{{$}}
// CHECK-NEXT:  {{^}}    affine.for %[[ARG2:[^ ,:#]+]] = 0 to %[[ARG1]] step 6 {{{$}}
// CHECK-NEXT:  {{^}}      affine.for %[[ARG3:[^ ,:#]+]] = 0 to 6 {{{$}}
// CHECK-NEXT:  {{^}}        affine.store %[[C1_I8]], %[[ARG0]][%[[ARG2]] floordiv 6] : memref<99xi8>{{$}}
// CHECK-NEXT:  {{^}}        affine.store %[[C1_I8]], %[[ARG0]][%[[ARG3]] mod 3] : memref<99xi8>{{$}}
// CHECK-NEXT:  {{^}}        affine.store %[[C1_I8]], %[[ARG0]][%[[ARG2]] + %[[ARG3]] - (%[[ARG2]] floordiv 2) * 2] : memref<99xi8>{{$}}
// CHECK-NEXT:  {{^}}        affine.store %[[C1_I8]], %[[ARG0]][%[[ARG3]] floordiv 5] : memref<99xi8>{{$}}
// CHECK-NEXT:  {{^}}      }{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return %[[C4_I8]], %[[C1_I8]] : i8, i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @accesses(%m: memref<99xi8>, %n: index) -> (i8, i8) {
  %squares = memref.get_global @squares : memref<2x2xi8>
  %ones = memref.get_global @ones : memref<5xi8>
  %four = affine.load %squares[1, 0] : memref<2x2xi8>
  %one = affine.load %ones[%n] : memref<5xi8>
  %open = memref.cast %m : memref<99xi8> to memref<?xi8>
  affine.for %tile = 0 to %n step 6 {
    affine.for %i = 0 to 6 {
      affine.store %one, %open[(%tile + %i) floordiv 6] : memref<?xi8>
      affine.store %one, %open[(%tile + %i) mod 3] : memref<?xi8>
      affine.store %one, %open[%tile mod 2 + %i mod 7 + (%i mod 4) floordiv 4] : memref<?xi8>
      affine.store %one, %open[%i floordiv 5] : memref<?xi8>
    }
  }
  return %four, %one : i8, i8
}

// CHECK-LABEL: {{^}}  func.func @loops(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: i8, %[[ARG2:[^ ,:#]+]]: i8) -> (i8, i8, i8, i8) {{{$}}
// CHECK-NEXT:  {{^}}    affine.for %[[ARG3:[^ ,:#]+]] = 2 to 5 {{{$}}
// CHECK-NEXT:  {{^}}      affine.for %[[ARG4:[^ ,:#]+]] = affine_map<(d0) -> (d0)>(%[[ARG3]]) to min affine_map<()[s0] -> (8, s0 + 1)>()[%[[ARG0]]] {{{$}}
// CHECK-NEXT:  {{^}}        "test.use"(%[[ARG4]]) : (index) -> (){{$}}
// CHECK-NEXT:  {{^}}      }{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    affine.parallel (%[[ARG3]]) = (2) to (symbol(%[[ARG0]]) + 1) {{{$}}
// CHECK-NEXT:  {{^}}      "test.use"(%[[ARG3]]) : (index) -> (){{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = affine.for %[[ARG3]] = 0 to %[[ARG0]] iter_args(%[[ARG4]] = %[[ARG1]]) -> (i8) {{{$}}
// CHECK-NEXT:  {{^}}      affine.yield %[[ARG2]] : i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]]:2 = affine.for %[[ARG3]] = 0 to 2 iter_args(%[[ARG4]] = %[[ARG1]], %[[ARG5:[^ ,:#]+]] = %[[ARG2]]) -> (i8, i8) {{{$}}
// CHECK-NEXT:  {{^}}      affine.yield %[[ARG5]], %[[ARG4]] : i8, i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG1]], %[[V0]], %[[ARG2]], %[[V1]]#0 : i8, i8, i8, i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @loops(%n: index, %x: i8, %y: i8) -> (i8, i8, i8, i8) {
  %two = arith.constant 2 : index
  %next = affine.apply affine_map<(i) -> (i + 1)>(%n)
  affine.for %i = %two to 5 {
    affine.for %j = max affine_map<(i) -> (i, 1)>(%i) to min affine_map<(i)[n] -> (i + 9, 8, n)>(%i)[%next] {
      "test.use"(%j) : (index) -> ()
    }
  }
  affine.parallel (%i) = (%two) to (%next) {
    "test.use"(%i) : (index) -> ()
  }
  %never = affine.for %i = 3 to 3 iter_args(%p = %x) -> i8 {
    affine.yield %y : i8
  }
  %unknown = affine.for %i = 0 to %n iter_args(%p = %x) -> i8 {
    affine.yield %y : i8
  }
  %once:2 = affine.for %i = 0 to 1 iter_args(%p = %x, %q = %y) -> (i8, i8) {
    affine.yield %q, %p : i8, i8
  }
  %twice:2 = affine.for %i = 0 to 2 iter_args(%p = %x, %q = %y) -> (i8, i8) {
    affine.yield %q, %p : i8, i8
  }
  return %never, %unknown, %once#0, %twice#0 : i8, i8, i8, i8
}

// CHECK-LABEL: {{^}}  func.func @conditions(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index) {{{$}}
// CHECK-NEXT:  {{^}}    affine.if affine_set<()[s0] : (s0 * 2 + 2 >= 0)>()[%[[ARG0]]] {{{$}}
// CHECK-NEXT:  {{^}}      "test.maybe"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    "test.always"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @conditions(%n: index) {
  %next = affine.apply affine_map<(i) -> (i + 1)>(%n)
  affine.if affine_set<(i) : (i * 2 >= 0)>(%next) {
    "test.maybe"() : () -> ()
  } else {
  }
  affine.if affine_set<() : (0 == 0)>() {
    "test.always"() : () -> ()
  }
  affine.if affine_set<() : (1 == 0)>() {
    "test.never"() : () -> ()
  }
  return
}

// CHECK-LABEL: {{^}}  func.func @constant_digits(
// CHECK-SAME:  {{^}}) -> (index, index, index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C_2:[^ ,:#]+]] = arith.constant -2 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C7:[^ ,:#]+]] = arith.constant 7 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C87:[^ ,:#]+]] = arith.constant 87 : index{{$}}
// CHECK-NEXT:  {{^}}    return %[[C_2]], %[[C7]], %[[C87]] : index, index, index{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @constant_digits() -> (index, index, index) {
  %minus = arith.constant -13 : index
  %ten = arith.constant 10 : index
  %digits:2 = affine.delinearize_index %minus into (%ten) : index, index
  %joined = affine.linearize_index [%ten, %minus] by (%ten) : index
  return %digits#0, %digits#1, %joined : index, index, index
}

// CHECK-LABEL: {{^}}  func.func @idle_digits(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: index) -> (index, index, index, index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C0:[^ ,:#]+]] = arith.constant 0 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]]:2 = affine.delinearize_index %[[ARG0]] into (7, 9) : index, index{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = affine.linearize_index [%[[ARG0]], %[[ARG1]]] by (7, 9) : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = affine.linearize_index disjoint [%[[ARG0]], %[[ARG1]]] by (9) : index{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]]#0, %[[C0]], %[[V1]], %[[V2]] : index, index, index, index{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @idle_digits(%a: index, %b: index) -> (index, index, index, index) {
  %zero = arith.constant 0 : index
  %digits:3 = affine.delinearize_index %a into (7, 1, 9) : index, index, index
  %0 = affine.linearize_index [%zero, %a, %b] by (7, 9) : index
  %1 = affine.linearize_index disjoint [%a, %b, %b] by (1, 9) : index
  return %digits#0, %digits#1, %0, %1 : index, index, index, index
}

// CHECK-LABEL: {{^}}  func.func @split_of_join(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: index, %[[ARG2:[^ ,:#]+]]: index) -> (index, index, index, index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = affine.linearize_index disjoint [%[[ARG0]], %[[ARG1]]] by (7) : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]]:2 = affine.delinearize_index %[[V0]] into (5) : index, index{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]]:2 = affine.delinearize_index %[[ARG2]] into (6, 10) : index, index{{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG1]], %[[V1]]#1, %[[ARG2]], %[[V2]]#0 : index, index, index, index{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @split_of_join(%a: index, %b: index, %c: index) -> (index, index, index, index) {
  %joined = affine.linearize_index disjoint [%a, %b, %c] by (7, 60) : index
  %same:3 = affine.delinearize_index %joined into (7, 60) : index, index, index
  %last:3 = affine.delinearize_index %joined into (5, 60) : index, index, index
  %finer:3 = affine.delinearize_index %joined into (6, 10) : index, index, index
  return %same#1, %last#1, %last#2, %finer#1 : index, index, index, index
}

// CHECK-LABEL: {{^}}  func.func @join_of_split(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: index, %[[ARG2:[^ ,:#]+]]: index) -> (index, index, index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = affine.apply affine_map<()[s0] -> (s0 * 9)>()[%[[ARG2]]]{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]]:2 = affine.delinearize_index %[[ARG1]] into (%[[V0]]) : index, index{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]]:2 = affine.delinearize_index %[[V1]]#1 into (%[[ARG2]], 9) : index, index{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = affine.linearize_index [%[[ARG0]], %[[V1]]#1] by (%[[V0]]) : index{{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG0]], %[[V3]], %[[V2]]#1 : index, index, index{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @join_of_split(%a: index, %b: index, %n: index) -> (index, index, index) {
  %x:2 = affine.delinearize_index %a into (9) : index, index
  %whole = affine.linearize_index [%x#0, %x#1] by (9) : index
  %y:3 = affine.delinearize_index %b into (%n, 9) : index, index, index
  %part = affine.linearize_index [%a, %y#1, %y#2] by (%n, 9) : index
  return %whole, %part, %y#2 : index, index, index
}
