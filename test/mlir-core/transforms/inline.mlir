// RUN: mlir-opt %s --allow-unregistered-dialect --inline=default-pipeline= | FileCheck %s

func.func private @square(%x: i8) -> i8 {
  %0 = arith.muli %x, %x : i8
  return %0 : i8
}

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @fourth_power(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = arith.muli %[[ARG0]], %[[ARG0]] : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = arith.muli %[[V0]], %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}    return %[[V1]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @fourth_power(%x: i8) -> i8 {
  %0 = call @square(%x) : (i8) -> i8
  %1 = call @square(%0) : (i8) -> i8
  return %1 : i8
}

// CHECK-LABEL: {{^}}  func.func private @pick(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: i8, %[[ARG2:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[ARG0]], ^bb1, ^bb2{{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG2]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func private @pick(%c: i1, %a: i8, %b: i8) -> i8 {
  cf.cond_br %c, ^first, ^second
^first:
  return %a : i8
^second:
  return %b : i8
}

// CHECK-LABEL: {{^}}  func.func @branches_need_room(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: i8, %[[ARG2:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[ARG0]], ^bb1, ^bb2{{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb3(%[[ARG1]] : i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb3(%[[ARG2]] : i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb3(%[[V0:[^ ,:#]+]]: i8):  // 2 preds: ^bb1, ^bb2{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = scf.if %[[ARG0]] -> (i8) {{{$}}
// CHECK-NEXT:  {{^}}      %[[V2:[^ ,:#]+]] = func.call @pick(%[[ARG0]], %[[V0]], %[[ARG2]]) : (i1, i8, i8) -> i8{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V2]] : i8{{$}}
// CHECK-NEXT:  {{^}}    } else {{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return %[[V1]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @branches_need_room(%c: i1, %a: i8, %b: i8) -> i8 {
  %0 = call @pick(%c, %a, %b) : (i1, i8, i8) -> i8
  %1 = scf.if %c -> i8 {
    %2 = func.call @pick(%c, %0, %b) : (i1, i8, i8) -> i8
    scf.yield %2 : i8
  } else {
    scf.yield %a : i8
  }
  return %1 : i8
}

// CHECK-LABEL: {{^}}  func.func private @opaque(
// CHECK-SAME:  {{^}}) {{{$}}
// CHECK-NEXT:  {{^}}    "demo.unknown"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func private @opaque() {
  "demo.unknown"() : () -> ()
  return
}

// CHECK-LABEL: {{^}}  func.func private @forever(
// CHECK-SAME:  {{^}}) {{{$}}
// CHECK-NEXT:  {{^}}    call @forever() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func private @forever() {
  call @forever() : () -> ()
  return
}

// CHECK-LABEL: {{^}}  func.func private @escapes(
// CHECK-SAME:  {{^}}) {{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func private @escapes() {
  return
}

func.func private @unused() {
  return
}

// CHECK-LABEL: {{^}}  func.func @kept_calls(
// CHECK-SAME:  {{^}}) -> (() -> ()) {{{$}}
// CHECK-NEXT:  {{^}}    call @opaque() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    call @forever() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    %[[F:[^ ,:#]+]] = constant @escapes : () -> (){{$}}
// CHECK-NEXT:  {{^}}    return %[[F]] : () -> (){{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @kept_calls() -> (() -> ()) {
  call @opaque() : () -> ()
  call @forever() : () -> ()
  call @escapes() : () -> ()
  %0 = constant @escapes : () -> ()
  return %0 : () -> ()
}

// CHECK-LABEL: {{^}}  func.func @rock(
// CHECK-SAME:  {{^}}) {{{$}}
// CHECK-NEXT:  {{^}}    call @paper() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @rock() {
  call @paper() : () -> ()
  return
}

// CHECK-LABEL: {{^}}  func.func @paper(
// CHECK-SAME:  {{^}}) {{{$}}
// CHECK-NEXT:  {{^}}    call @paper() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @paper() {
  call @scissors() : () -> ()
  return
}

// CHECK-LABEL: {{^}}  func.func @scissors(
// CHECK-SAME:  {{^}}) {{{$}}
// CHECK-NEXT:  {{^}}    call @paper() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @scissors() {
  call @rock() : () -> ()
  return
}
