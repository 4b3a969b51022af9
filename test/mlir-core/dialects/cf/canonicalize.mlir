// RUN: mlir-opt %s --allow-unregistered-dialect --canonicalize | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @known_conditions(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8, %[[ARG1:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[FALSE:[^ ,:#]+]] = arith.constant false{{$}}
// CHECK-NEXT:  {{^}}    cf.assert %[[FALSE]], "kept"{{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @known_conditions(%a: i8, %b: i8) -> i8 {
  %yes = arith.constant true
  %no = arith.constant false
  cf.assert %yes, "dropped"
  cf.assert %no, "kept"
  cf.cond_br %no, ^out(%a : i8), ^next
^next:
  cf.cond_br %yes, ^out(%b : i8), ^out(%a : i8)
^out(%x: i8):
  return %x : i8
}

// CHECK-LABEL: {{^}}  func.func @forwarding_blocks(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: i8, %[[ARG2:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[ARG0]] weights([3, 1]), ^bb2(%[[ARG2]], %[[ARG1]] : i8, i8), ^bb1{{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    "demo.work"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb2(%[[ARG1]], %[[ARG2]] : i8, i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb2(%[[V0:[^ ,:#]+]]: i8, %[[V1:[^ ,:#]+]]: i8):  // 2 preds: ^bb0, ^bb1{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = arith.subi %[[V0]], %[[V1]] : i8{{$}}
// CHECK-NEXT:  {{^}}    return %[[V2]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @forwarding_blocks(%c: i1, %a: i8, %b: i8) -> i8 {
  cf.cond_br %c weights([3, 1]), ^swap(%a, %b : i8, i8), ^work
^work:
  "demo.work"() : () -> ()
  cf.br ^swap(%b, %a : i8, i8)
^swap(%x: i8, %y: i8):
  cf.br ^out(%y, %x : i8, i8)
^out(%p: i8, %q: i8):
  %0 = arith.subi %p, %q : i8
  return %0 : i8
}

// CHECK-LABEL: {{^}}  func.func @empty_cycle(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1) {{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[ARG0]], ^bb1, ^bb2{{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // 2 preds: ^bb0, ^bb2{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb2{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // 2 preds: ^bb0, ^bb1{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb1{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @empty_cycle(%c: i1) {
  cf.cond_br %c, ^one, ^two
^one:
  cf.br ^two
^two:
  cf.br ^one
}

// CHECK-LABEL: {{^}}  func.func @asked_twice(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1) {{{$}}
// CHECK-NEXT:  {{^}}    %[[TRUE:[^ ,:#]+]] = arith.constant true{{$}}
// CHECK-NEXT:  {{^}}    %[[FALSE:[^ ,:#]+]] = arith.constant false{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[ARG0]], ^bb1, ^bb2{{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    "demo.use"(%[[TRUE]]) : (i1) -> (){{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb3{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    "demo.other"(%[[FALSE]]) : (i1) -> (){{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb3{{$}}
// CHECK-NEXT:  {{^}}  ^bb3:  // 2 preds: ^bb1, ^bb2{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @asked_twice(%c: i1) {
  cf.cond_br %c, ^then, ^else
^then:
  "demo.use"(%c) : (i1) -> ()
  cf.cond_br %c, ^good, ^bad
^else:
  "demo.other"(%c) : (i1) -> ()
  cf.cond_br %c, ^bad, ^good
^good:
  return
^bad:
  "demo.bad"() : () -> ()
  return
}

// CHECK-LABEL: {{^}}  func.func @arm_that_cannot_run(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1) {{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @arm_that_cannot_run(%c: i1) {
  cf.cond_br %c, ^never, ^always
^never:
  ub.unreachable
^always:
  return
}

// CHECK-LABEL: {{^}}  func.func @switch_on_constant(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8, %[[ARG1:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @switch_on_constant(%a: i8, %b: i8) -> i8 {
  %key = arith.constant -2 : i4
  cf.switch %key : i4, [default: ^out(%a : i8), 1: ^out(%a : i8), 14: ^next]
^next:
  cf.switch %key : i4, [default: ^out(%b : i8), 2: ^out(%a : i8)]
^out(%x: i8):
  return %x : i8
}

// CHECK-LABEL: {{^}}  func.func @switch_cases(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i4, %[[ARG1:[^ ,:#]+]]: i8, %[[ARG2:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    cf.switch %[[ARG0]] : i4, [{{$}}
// CHECK-NEXT:  {{^}}      default: ^bb1(%[[ARG1]] : i8),{{$}}
// CHECK-NEXT:  {{^}}      2: ^bb1(%[[ARG2]] : i8){{$}}
// CHECK-NEXT:  {{^}}    ]{{$}}
// CHECK-NEXT:  {{^}}  ^bb1(%[[V0:[^ ,:#]+]]: i8):  // 2 preds: ^bb0, ^bb0{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @switch_cases(%key: i4, %a: i8, %b: i8) -> i8 {
  cf.switch %key : i4, [default: ^out(%a : i8), 1: ^out(%a : i8), 2: ^pass(%b : i8), 3: ^pass(%a : i8)]
^pass(%y: i8):
  cf.br ^out(%y : i8)
^out(%x: i8):
  return %x : i8
}

// CHECK-LABEL: {{^}}  func.func @switch_twice(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i4) {{{$}}
// CHECK-NEXT:  {{^}}    cf.switch %[[ARG0]] : i4, [{{$}}
// CHECK-NEXT:  {{^}}      default: ^bb2,{{$}}
// CHECK-NEXT:  {{^}}      1: ^bb1,{{$}}
// CHECK-NEXT:  {{^}}      2: ^bb3{{$}}
// CHECK-NEXT:  {{^}}    ]{{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    "demo.one"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    "demo.b"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    "demo.rest"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    cf.switch %[[ARG0]] : i4, [{{$}}
// CHECK-NEXT:  {{^}}      default: ^bb3,{{$}}
// CHECK-NEXT:  {{^}}      3: ^bb4{{$}}
// CHECK-NEXT:  {{^}}    ]{{$}}
// CHECK-NEXT:  {{^}}  ^bb3:  // 2 preds: ^bb0, ^bb2{{$}}
// CHECK-NEXT:  {{^}}    "demo.a"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  ^bb4:  // pred: ^bb2{{$}}
// CHECK-NEXT:  {{^}}    "demo.c"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @switch_twice(%key: i4) {
  cf.switch %key : i4, [default: ^rest, 1: ^one, 2: ^a]
^one:
  "demo.one"() : () -> ()
  cf.switch %key : i4, [default: ^a, 1: ^b]
^rest:
  "demo.rest"() : () -> ()
  cf.switch %key : i4, [default: ^a, 2: ^b, 3: ^c]
^a:
  "demo.a"() : () -> ()
  return
^b:
  "demo.b"() : () -> ()
  return
^c:
  "demo.c"() : () -> ()
  return
}
