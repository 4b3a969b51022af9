// RUN: mlir-opt %s | mlir-opt --mlir-print-op-generic | mlir-opt | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @every_form(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: i32, %[[ARG2:[^ ,:#]+]]: index, %[[ARG3:[^ ,:#]+]]: tensor<4xf32>) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = scf.execute_region -> i32 no_inline {{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[ARG1]] : i32{{$}}
// CHECK-NEXT:  {{^}}    } {x}{{$}}
// CHECK-NEXT:  {{^}}    scf.execute_region no_inline {{{$}}
// CHECK-NEXT:  {{^}}      scf.yield{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = scf.for unsigned %[[ARG4:[^ ,:#]+]] = %[[ARG1]] to %[[ARG1]] step %[[ARG1]] iter_args(%[[ARG5:[^ ,:#]+]] = %[[ARG1]]) -> (i32)  : i32 {{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[ARG5]] : i32{{$}}
// CHECK-NEXT:  {{^}}    } {x}{{$}}
// CHECK-NEXT:  {{^}}    scf.for unsigned %[[ARG4]] = %[[ARG1]] to %[[ARG1]] step %[[ARG1]]  : i32 {{{$}}
// CHECK-NEXT:  {{^}}      scf.yield {y}{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    scf.if %[[ARG0]] {{{$}}
// CHECK-NEXT:  {{^}}      scf.yield {y}{{$}}
// CHECK-NEXT:  {{^}}    } else {{{$}}
// CHECK-NEXT:  {{^}}    } {x}{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = scf.forall (%[[ARG4]], %[[ARG5]]) = (%[[ARG2]], 0) to (3, %[[ARG2]]) step (1, 2) shared_outs(%[[ARG6:[^ ,:#]+]] = %[[ARG3]]) -> (tensor<4xf32>) {{{$}}
// CHECK-NEXT:  {{^}}      scf.forall.in_parallel {{{$}}
// CHECK-NEXT:  {{^}}      } {y}{{$}}
// CHECK-NEXT:  {{^}}    } {x}{{$}}
// CHECK-NEXT:  {{^}}    scf.forall (%[[ARG4]]) in (%[[ARG2]]) {{{$}}
// CHECK-NEXT:  {{^}}      scf.forall.in_parallel {{{$}}
// CHECK-NEXT:  {{^}}      } {y}{{$}}
// CHECK-NEXT:  {{^}}    } {mapping = []}{{$}}
// CHECK-NEXT:  {{^}}    scf.forall () in () {{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = scf.parallel (%[[ARG4]]) = (%[[ARG2]]) to (%[[ARG2]]) step (%[[ARG2]]) init (%[[ARG1]]) -> i32 {{{$}}
// CHECK-NEXT:  {{^}}      scf.reduce(%[[ARG1]] : i32) {{{$}}
// CHECK-NEXT:  {{^}}      ^bb0(%[[ARG5]]: i32, %[[ARG6]]: i32):{{$}}
// CHECK-NEXT:  {{^}}        scf.reduce.return %[[ARG5]] : i32{{$}}
// CHECK-NEXT:  {{^}}      } {y}{{$}}
// CHECK-NEXT:  {{^}}    } {x}{{$}}
// CHECK-NEXT:  {{^}}    scf.parallel (%[[ARG4]]) = (%[[ARG2]]) to (%[[ARG2]]) step (%[[ARG2]]) {{{$}}
// CHECK-NEXT:  {{^}}      scf.reduce {{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    scf.parallel (%[[ARG4]]) = (%[[ARG2]]) to (%[[ARG2]]) step (%[[ARG2]]) {{{$}}
// CHECK-NEXT:  {{^}}      scf.reduce attributes {y}{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    scf.while (%[[ARG4]] = %[[ARG1]]) : (i32) -> () {{{$}}
// CHECK-NEXT:  {{^}}      scf.condition(%[[ARG0]]) {y}{{$}}
// CHECK-NEXT:  {{^}}    } do {{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[ARG1]] : i32{{$}}
// CHECK-NEXT:  {{^}}    } attributes {x}{{$}}
// CHECK-NEXT:  {{^}}    scf.index_switch %[[ARG2]] {x} {{$}}
// CHECK-NEXT:  {{^}}    case -1 {{{$}}
// CHECK-NEXT:  {{^}}      scf.yield{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    case 2 {{{$}}
// CHECK-NEXT:  {{^}}      scf.yield{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    default {{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]]:2 = scf.index_switch %[[ARG2]] -> i32, i32 {{$}}
// CHECK-NEXT:  {{^}}    case -1 {{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[ARG1]], %[[ARG1]] : i32, i32{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    default {{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[ARG1]], %[[ARG1]] : i32, i32{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    scf.index_switch %[[ARG2]] {{$}}
// CHECK-NEXT:  {{^}}    default {{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @every_form(%c: i1, %a: i32, %i: index, %t: tensor<4xf32>) {
  %e = scf.execute_region -> i32 no_inline { scf.yield %a : i32 } {x}
  scf.execute_region no_inline { scf.yield }
  scf.for unsigned %k = %a to %a step %a iter_args(%z = %a) -> i32 : i32 { scf.yield %z : i32 } {x}
  scf.for unsigned %k = %a to %a step %a : i32 { scf.yield {y} }
  scf.if %c { scf.yield {y} } else {} {x}
  scf.forall (%x, %y) = (%i, 0) to (3, %i) step (1, 2) shared_outs(%s = %t) -> tensor<4xf32> { scf.forall.in_parallel {} {y} } {x}
  scf.forall (%x) in (%i) { scf.forall.in_parallel {} {y} } {mapping = []}
  scf.forall () in () {}
  scf.parallel (%x) = (%i) to (%i) step (%i) init (%a) -> i32 { scf.reduce(%a : i32) { ^bb0(%l: i32, %r: i32): scf.reduce.return %l : i32 } {y} } {x}
  scf.parallel (%x) = (%i) to (%i) step (%i) {}
  scf.parallel (%x) = (%i) to (%i) step (%i) { scf.reduce attributes {y} }
  scf.while (%x = %a) : (i32) -> () { scf.condition(%c) {y} } do { scf.yield %a : i32} attributes {x}
  scf.index_switch %i {x} case -1 { scf.yield } case 2 {scf.yield} default { scf.yield }
  scf.index_switch %i -> i32, i32 case -1 { scf.yield %a, %a : i32, i32 } default { scf.yield %a, %a : i32, i32}
  scf.index_switch %i default { }
  return
}
