// RUN: mlir-opt %s --allow-unregistered-dialect --sccp | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @stays_one(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[FALSE:[^ ,:#]+]] = arith.constant false{{$}}
// CHECK-NEXT:  {{^}}    %[[C1_I8:[^ ,:#]+]] = arith.constant 1 : i8{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb1(%[[C1_I8]] : i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb1(%[[V0:[^ ,:#]+]]: i8):  // 3 preds: ^bb0, ^bb2, ^bb3{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[FALSE]], ^bb2, ^bb3{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // pred: ^bb1{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = arith.addi %[[C1_I8]], %[[C1_I8]] : i8{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb1(%[[V1]] : i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb3:  // pred: ^bb1{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[ARG0]], ^bb1(%[[C1_I8]] : i8), ^bb4{{$}}
// CHECK-NEXT:  {{^}}  ^bb4:  // pred: ^bb3{{$}}
// CHECK-NEXT:  {{^}}    return %[[C1_I8]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @stays_one(%more: i1) -> i8 {
  %one = arith.constant 1 : i8
  cf.br ^loop(%one : i8)
^loop(%n: i8):
  %big = arith.cmpi sgt, %n, %one : i8
  cf.cond_br %big, ^grow, ^test
^grow:
  %twice = arith.addi %n, %n : i8
  cf.br ^loop(%twice : i8)
^test:
  %same = arith.muli %n, %n : i8
  cf.cond_br %more, ^loop(%same : i8), ^done
^done:
  return %n : i8
}

// CHECK-LABEL: {{^}}  func.func @through_regions(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: i1) -> (i8, i8, i8, i8) {{{$}}
// CHECK-NEXT:  {{^}}    %[[FALSE:[^ ,:#]+]] = arith.constant false{{$}}
// CHECK-NEXT:  {{^}}    %[[C6_I8:[^ ,:#]+]] = arith.constant 6 : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]]:2 = scf.for %[[ARG2:[^ ,:#]+]] = %[[ARG0]] to %[[ARG0]] step %[[ARG0]] iter_args(%[[ARG3:[^ ,:#]+]] = %[[C6_I8]], %[[ARG4:[^ ,:#]+]] = %[[C6_I8]]) -> (i8, i8) {{{$}}
// CHECK-NEXT:  {{^}}      %[[V1:[^ ,:#]+]] = arith.addi %[[ARG4]], %[[C6_I8]] : i8{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[C6_I8]], %[[V1]] : i8, i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return %[[C6_I8]], %[[V0]]#1, %[[C6_I8]], %[[C6_I8]] : i8, i8, i8, i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @through_regions(%n: index, %c: i1) -> (i8, i8, i8, i8) {
  %six = arith.constant 6 : i8
  %no = arith.constant false
  %0:2 = scf.for %i = %n to %n step %n iter_args(%a = %six, %b = %six) -> (i8, i8) {
    %same = arith.andi %a, %six : i8
    %more = arith.addi %b, %six : i8
    scf.yield %same, %more : i8, i8
  }
  %1 = scf.if %no -> i8 {
    scf.yield %0#1 : i8
  } else {
    scf.yield %0#0 : i8
  }
  %2 = scf.while (%x = %six) : (i8) -> i8 {
    scf.condition(%no) %x : i8
  } do {
  ^bb0(%x: i8):
    scf.yield %0#1 : i8
  }
  return %0#0, %0#1, %1, %2 : i8, i8, i8, i8
}

// CHECK-LABEL: {{^}}  func.func private @double(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[C7_I8:[^ ,:#]+]] = arith.constant 7 : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[C14_I8:[^ ,:#]+]] = arith.constant 14 : i8{{$}}
// CHECK-NEXT:  {{^}}    return %[[C14_I8]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func private @double(%x: i8) -> i8 {
  %0 = arith.addi %x, %x : i8
  return %0 : i8
}

// CHECK-LABEL: {{^}}  func.func private @escapes(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG0]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func private @escapes(%x: i8) -> i8 {
  return %x : i8
}

// CHECK-LABEL: {{^}}  func.func private @elsewhere(
// CHECK-SAME:  {{^}}i8) -> i8{{$}}
// CHECK-NOT:   {{.}}
func.func private @elsewhere(i8) -> i8

// CHECK-LABEL: {{^}}  func.func @through_calls(
// CHECK-SAME:  {{^}}) -> (i8, i8, i8) attributes {callback = @escapes} {{{$}}
// CHECK-NEXT:  {{^}}    %[[C14_I8:[^ ,:#]+]] = arith.constant 14 : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[C7_I8:[^ ,:#]+]] = arith.constant 7 : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = call @double(%[[C7_I8]]) : (i8) -> i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = call @escapes(%[[C7_I8]]) : (i8) -> i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = call @elsewhere(%[[C7_I8]]) : (i8) -> i8{{$}}
// CHECK-NEXT:  {{^}}    return %[[C14_I8]], %[[V1]], %[[V2]] : i8, i8, i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @through_calls() -> (i8, i8, i8) attributes {callback = @escapes} {
  %seven = arith.constant 7 : i8
  %0 = call @double(%seven) : (i8) -> i8
  %1 = call @escapes(%seven) : (i8) -> i8
  %2 = call @elsewhere(%seven) : (i8) -> i8
  return %0, %1, %2 : i8, i8, i8
}

// CHECK-LABEL: {{^}}  func.func @unknown_branch(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[C2_I8:[^ ,:#]+]] = arith.constant 2 : i8{{$}}
// CHECK-NEXT:  {{^}}    "demo.jump"(%[[C2_I8]])[^bb1] : (i8) -> (){{$}}
// CHECK-NEXT:  {{^}}  ^bb1(%[[V0:[^ ,:#]+]]: i8):  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = arith.addi %[[C2_I8]], %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}    return %[[V1]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @unknown_branch(%a: i8) -> i8 {
  %two = arith.constant 2 : i8
  "demo.jump"(%two)[^next] : (i8) -> ()
^next(%x: i8):
  %0 = arith.addi %two, %x : i8
  return %0 : i8
}
