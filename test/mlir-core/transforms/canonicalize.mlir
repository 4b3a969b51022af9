// RUN: mlir-opt %s --allow-unregistered-dialect --canonicalize=region-simplify=aggressive | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @constants_rise(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C5_I8:[^ ,:#]+]] = arith.constant 5 : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[C4_I8:[^ ,:#]+]] = arith.constant 4 : i8{{$}}
// CHECK-NEXT:  {{^}}    "demo.first"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    scf.if %[[ARG0]] {{{$}}
// CHECK-NEXT:  {{^}}      "demo.use"(%[[C4_I8]], %[[C4_I8]], %[[C5_I8]]) : (i8, i8, i8) -> (){{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    "demo.maybe_isolated"() ({{{$}}
// CHECK-NEXT:  {{^}}      %[[C5_I8_0:[^ ,:#]+]] = arith.constant 5 : i8{{$}}
// CHECK-NEXT:  {{^}}      "demo.use"(%[[C5_I8_0]]) : (i8) -> (){{$}}
// CHECK-NEXT:  {{^}}    }) : () -> (){{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @constants_rise(%c: i1) {
  "demo.first"() : () -> ()
  %0 = arith.constant 4 : i8
  scf.if %c {
    %1 = arith.constant 4 : i8
    %2 = arith.constant 5 : i8
    "demo.use"(%0, %1, %2) : (i8, i8, i8) -> ()
  }
  "demo.maybe_isolated"() ({
    %3 = arith.constant 5 : i8
    "demo.use"(%3) : (i8) -> ()
  }) : () -> ()
  return
}

// CHECK-LABEL: {{^}}  func.func @counter_nobody_reads(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8) {{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb1{{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // 2 preds: ^bb0, ^bb1{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = "demo.more"() : () -> i1{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[V0]], ^bb1, ^bb2{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // pred: ^bb1{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @counter_nobody_reads(%start: i8) {
  cf.br ^loop(%start : i8)
^loop(%n: i8):
  %next = arith.muli %n, %n : i8
  %more = "demo.more"() : () -> i1
  cf.cond_br %more, ^loop(%next : i8), ^done
^done:
  return
}

// CHECK-LABEL: {{^}}  func.func @unknown_branch_keeps_arguments(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8) {{{$}}
// CHECK-NEXT:  {{^}}    "demo.jump"(%[[ARG0]])[^bb1] : (i8) -> (){{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @unknown_branch_keeps_arguments(%a: i8) {
  "demo.jump"(%a)[^next] : (i8) -> ()
^next(%unused: i8):
  return
^lost:
  "demo.never"() : () -> ()
  return
}

// CHECK-LABEL: {{^}}  func.func @blocks_merge(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: i8, %[[ARG2:[^ ,:#]+]]: i8) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = arith.select %[[ARG0]], %[[ARG1]], %[[ARG2]] : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = "demo.make"(%[[V0]], %[[V0]], %[[ARG0]]) : (i8, i8, i1) -> i8{{$}}
// CHECK-NEXT:  {{^}}    "demo.use"(%[[V1]]) : (i8) -> (){{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @blocks_merge(%c: i1, %a: i8, %b: i8) {
  cf.cond_br %c, ^left, ^right
^left:
  %0 = "demo.make"(%a, %a, %c) : (i8, i8, i1) -> i8
  "demo.use"(%0) : (i8) -> ()
  return
^right:
  %1 = "demo.make"(%b, %b, %c) : (i8, i8, i1) -> i8
  "demo.use"(%1) : (i8) -> ()
  return
}

// CHECK-LABEL: {{^}}  func.func @blocks_differ(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: i8) {{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[ARG0]], ^bb1, ^bb2{{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = "demo.make"() : () -> i8{{$}}
// CHECK-NEXT:  {{^}}    "demo.use"(%[[V0]], %[[ARG1]]) : (i8, i8) -> (){{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = "demo.make"() : () -> i8{{$}}
// CHECK-NEXT:  {{^}}    "demo.use"(%[[ARG1]], %[[V1]]) : (i8, i8) -> (){{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @blocks_differ(%c: i1, %a: i8) {
  cf.cond_br %c, ^left, ^right
^left:
  %0 = "demo.make"() : () -> i8
  "demo.use"(%0, %a) : (i8, i8) -> ()
  return
^right:
  %1 = "demo.make"() : () -> i8
  "demo.use"(%a, %1) : (i8, i8) -> ()
  return
}

// CHECK-LABEL: {{^}}  func.func @same_value_on_every_edge(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: i8, %[[ARG2:[^ ,:#]+]]: i8) -> (i8, i8) {{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[ARG0]], ^bb1, ^bb2(%[[ARG1]] : i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    "demo.side"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb2(%[[ARG2]] : i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb2(%[[V0:[^ ,:#]+]]: i8):  // 2 preds: ^bb0, ^bb1{{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG1]], %[[V0]] : i8, i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @same_value_on_every_edge(%c: i1, %a: i8, %b: i8) -> (i8, i8) {
  cf.cond_br %c, ^side, ^join(%a, %a : i8, i8)
^side:
  "demo.side"() : () -> ()
  cf.br ^join(%a, %b : i8, i8)
^join(%x: i8, %y: i8):
  return %x, %y : i8, i8
}
