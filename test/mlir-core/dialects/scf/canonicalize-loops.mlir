// RUN: mlir-opt %s --allow-unregistered-dialect --canonicalize | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @trip_counts(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8) -> (i8, i8, i8) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C_100_I8:[^ ,:#]+]] = arith.constant -100 : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = "demo.once"(%[[C_100_I8]], %[[ARG0]]) : (i8, i8) -> i8{{$}}
// CHECK-NEXT:  {{^}}    "demo.offset"(%[[ARG0]]) : (i8) -> (){{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]], %[[ARG0]], %[[V0]] : i8, i8, i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @trip_counts(%n: i8) -> (i8, i8, i8) {
  %low = arith.constant -100 : i8
  %high = arith.constant 20 : i8
  %step = arith.constant 120 : i8
  %once = scf.for %i = %low to %high step %step iter_args(%x = %n) -> i8 : i8 {
    %y = "demo.once"(%i, %x) : (i8, i8) -> i8
    scf.yield %y : i8
  }
  %never = scf.for unsigned %i = %low to %high step %step iter_args(%x = %n) -> i8 : i8 {
    %y = "demo.never"(%i, %x) : (i8, i8) -> i8
    scf.yield %y : i8
  }
  %end = arith.addi %n, %high overflow<nsw> : i8
  scf.for %i = %n to %end step %step : i8 {
    "demo.offset"(%i) : (i8) -> ()
  }
  scf.for %i = %n to %n step %n : i8 {
    "demo.never"(%i) : (i8) -> ()
  }
  %last = scf.for %i = %low to %high step %high iter_args(%x = %n) -> i8 : i8 {
    scf.yield %once : i8
  }
  return %once, %never, %last : i8, i8, i8
}

// CHECK-LABEL: {{^}}  func.func @carried(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: index, %[[ARG2:[^ ,:#]+]]: i8) -> (i8, i8, i8) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = scf.for %[[ARG3:[^ ,:#]+]] = %[[ARG0]] to %[[ARG1]] step %[[ARG0]] iter_args(%[[ARG4:[^ ,:#]+]] = %[[ARG2]]) -> (i8) {{{$}}
// CHECK-NEXT:  {{^}}      %[[V1:[^ ,:#]+]]:2 = "demo.step"(%[[ARG2]], %[[ARG4]], %[[ARG4]]) : (i8, i8, i8) -> (i8, i8){{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V1]]#0 : i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG2]], %[[V0]], %[[V0]] : i8, i8, i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @carried(%n: index, %m: index, %a: i8) -> (i8, i8, i8) {
  %0:4 = scf.for %i = %n to %m step %n iter_args(%same = %a, %unused = %a, %x = %a, %twin = %a) -> (i8, i8, i8, i8) {
    %y, %z = "demo.step"(%same, %x, %twin) : (i8, i8, i8) -> (i8, i8)
    scf.yield %same, %z, %y, %y : i8, i8, i8, i8
  }
  return %0#0, %0#2, %0#3 : i8, i8, i8
}

// CHECK-LABEL: {{^}}  func.func @while_knows_its_condition(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8, %[[ARG1:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[TRUE:[^ ,:#]+]] = arith.constant true{{$}}
// CHECK-NEXT:  {{^}}    %[[FALSE:[^ ,:#]+]] = arith.constant false{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = scf.while (%[[ARG2:[^ ,:#]+]] = %[[ARG0]]) : (i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}      %[[V1:[^ ,:#]+]] = arith.cmpi slt, %[[ARG2]], %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}      scf.condition(%[[V1]]) %[[ARG2]] : i8{{$}}
// CHECK-NEXT:  {{^}}    } do {{{$}}
// CHECK-NEXT:  {{^}}    ^bb0(%[[ARG2]]: i8):{{$}}
// CHECK-NEXT:  {{^}}      %[[V1]] = arith.cmpi ult, %[[ARG2]], %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}      %[[V2:[^ ,:#]+]] = "demo.step"(%[[TRUE]], %[[TRUE]], %[[FALSE]], %[[V1]]) : (i1, i1, i1, i1) -> i8{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V2]] : i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @while_knows_its_condition(%a: i8, %limit: i8) -> i8 {
  %0:2 = scf.while (%x = %a) : (i8) -> (i1, i8) {
    %go = arith.cmpi slt, %x, %limit : i8
    scf.condition(%go) %go, %x : i1, i8
  } do {
  ^bb0(%go: i1, %x: i8):
    %below = arith.cmpi slt, %x, %limit : i8
    %above = arith.cmpi sge, %x, %limit : i8
    %other = arith.cmpi ult, %x, %limit : i8
    %y = "demo.step"(%go, %below, %above, %other) : (i1, i1, i1, i1) -> i8
    scf.yield %y : i8
  }
  return %0#1 : i8
}

// CHECK-LABEL: {{^}}  func.func @while_permutes(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8, %[[ARG1:[^ ,:#]+]]: f32) -> (f32, i8) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]]:2 = scf.while (%[[ARG2:[^ ,:#]+]] = %[[ARG0]], %[[ARG3:[^ ,:#]+]] = %[[ARG1]]) : (i8, f32) -> (i8, f32) {{{$}}
// CHECK-NEXT:  {{^}}      %[[V1:[^ ,:#]+]] = "demo.test"() : () -> i1{{$}}
// CHECK-NEXT:  {{^}}      scf.condition(%[[V1]]) %[[ARG2]], %[[ARG3]] : i8, f32{{$}}
// CHECK-NEXT:  {{^}}    } do {{{$}}
// CHECK-NEXT:  {{^}}    ^bb0(%[[ARG2]]: i8, %[[ARG3]]: f32):{{$}}
// CHECK-NEXT:  {{^}}      %[[V1]]:2 = "demo.step"(%[[ARG2]], %[[ARG3]]) : (i8, f32) -> (i8, f32){{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V1]]#0, %[[V1]]#1 : i8, f32{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]]#1, %[[V0]]#0 : f32, i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @while_permutes(%a: i8, %b: f32) -> (f32, i8) {
  %0:2 = scf.while (%x = %a, %y = %b) : (i8, f32) -> (f32, i8) {
    %go = "demo.test"() : () -> i1
    scf.condition(%go) %y, %x : f32, i8
  } do {
  ^bb0(%y: f32, %x: i8):
    %1:2 = "demo.step"(%x, %y) : (i8, f32) -> (i8, f32)
    scf.yield %1#0, %1#1 : i8, f32
  }
  return %0#0, %0#1 : f32, i8
}

// CHECK-LABEL: {{^}}  func.func @while_ends_in_if(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]]:2 = scf.while (%[[ARG1:[^ ,:#]+]] = %[[ARG0]]) : (i8) -> (i8, i8) {{{$}}
// CHECK-NEXT:  {{^}}      %[[V1:[^ ,:#]+]]:2 = "demo.test"(%[[ARG1]]) : (i8) -> (i1, i8){{$}}
// CHECK-NEXT:  {{^}}      scf.condition(%[[V1]]#0) %[[ARG1]], %[[V1]]#1 : i8, i8{{$}}
// CHECK-NEXT:  {{^}}    } do {{{$}}
// CHECK-NEXT:  {{^}}    ^bb0(%[[ARG1]]: i8, %[[ARG2:[^ ,:#]+]]: i8):{{$}}
// CHECK-NEXT:  {{^}}      %[[V1]] = "demo.advance"(%[[ARG2]]) : (i8) -> i8{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V1]] : i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]]#0 : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @while_ends_in_if(%a: i8) -> i8 {
  %0 = scf.while (%x = %a) : (i8) -> i8 {
    %go, %seen = "demo.test"(%x) : (i8) -> (i1, i8)
    %1 = scf.if %go -> i8 {
      %y = "demo.advance"(%seen) : (i8) -> i8
      scf.yield %y : i8
    } else {
      scf.yield %x : i8
    }
    scf.condition(%go) %1 : i8
  } do {
  ^bb0(%x: i8):
    scf.yield %x : i8
  }
  return %0 : i8
}

// CHECK-LABEL: {{^}}  func.func @parallel(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: index, %[[ARG2:[^ ,:#]+]]: i8) -> (i8, i8) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C0:[^ ,:#]+]] = arith.constant 0 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C3:[^ ,:#]+]] = arith.constant 3 : index{{$}}
// CHECK-NEXT:  {{^}}    scf.parallel (%arg3, %arg4) = (%[[C0]], %[[C0]]) to (%[[ARG0]], %[[ARG1]]) step (%[[C3]], %[[C3]]) {{{$}}
// CHECK-NEXT:  {{^}}      "demo.use"(%[[C0]], %arg3, %arg4) : (index, index, index) -> (){{$}}
// CHECK-NEXT:  {{^}}      scf.reduce {{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = "demo.make"(%[[C0]]) : (index) -> i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = arith.subi %[[ARG2]], %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}    return %[[V1]], %[[ARG2]] : i8, i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @parallel(%n: index, %m: index, %a: i8) -> (i8, i8) {
  %0 = arith.constant 0 : index
  %3 = arith.constant 3 : index
  scf.parallel (%i, %j) = (%0, %0) to (%3, %n) step (%3, %3) {
    scf.parallel (%k) = (%0) to (%m) step (%3) {
      "demo.use"(%i, %j, %k) : (index, index, index) -> ()
    }
  }
  %once = scf.parallel (%i) = (%0) to (%3) step (%3) init (%a) -> i8 {
    %x = "demo.make"(%i) : (index) -> i8
    scf.reduce(%x : i8) {
    ^bb0(%total: i8, %item: i8):
      %y = arith.subi %total, %item : i8
      scf.reduce.return %y : i8
    }
  }
  %never = scf.parallel (%i) = (%3) to (%0) step (%3) init (%a) -> i8 {
    scf.reduce(%once : i8) {
    ^bb0(%total: i8, %item: i8):
      scf.reduce.return %item : i8
    }
  }
  return %once, %never : i8, i8
}

// CHECK-LABEL: {{^}}  func.func @forall(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: tensor<2xi8>) -> tensor<2xi8> {{{$}}
// CHECK-NEXT:  {{^}}    %[[C0:[^ ,:#]+]] = arith.constant 0 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C1:[^ ,:#]+]] = arith.constant 1 : index{{$}}
// CHECK-NEXT:  {{^}}    scf.forall (%arg2) = (0) to (%[[ARG0]]) step (2) {{{$}}
// CHECK-NEXT:  {{^}}      "demo.use"(%[[C1]], %arg2, %[[ARG1]]) : (index, index, tensor<2xi8>) -> (){{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    "demo.once"(%[[C0]]) : (index) -> (){{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG1]] : tensor<2xi8>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @forall(%n: index, %t: tensor<2xi8>) -> tensor<2xi8> {
  %2 = arith.constant 2 : index
  %0 = scf.forall (%i, %j) = (1, 0) to (%2, %n) step (1, %2) shared_outs(%s = %t) -> tensor<2xi8> {
    "demo.use"(%i, %j, %s) : (index, index, tensor<2xi8>) -> ()
  }
  scf.forall (%i) in (1) {
    "demo.once"(%i) : (index) -> ()
  }
  scf.forall (%i, %j) in (%n, 0) {
    "demo.never"(%i) : (index) -> ()
  }
  return %0 : tensor<2xi8>
}
