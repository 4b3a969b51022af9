// RUN: mlir-opt %s --allow-unregistered-dialect --canonicalize | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @known_condition(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = "demo.make"() : () -> i8{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @known_condition(%a: i8) -> i8 {
  %no = arith.constant false
  scf.if %no {
    "demo.never"() : () -> ()
  }
  %0 = scf.if %no -> i8 {
    scf.yield %a : i8
  } else {
    %x = "demo.make"() : () -> i8
    scf.yield %x : i8
  }
  return %0 : i8
}

// CHECK-LABEL: {{^}}  func.func @results(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: i8, %[[ARG2:[^ ,:#]+]]: i8) -> (i8, i8, i8, i8, i1, i1) {{{$}}
// CHECK-NEXT:  {{^}}    %[[FALSE:[^ ,:#]+]] = arith.constant false{{$}}
// CHECK-NEXT:  {{^}}    %[[TRUE:[^ ,:#]+]] = arith.constant true{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = arith.select %[[ARG0]], %[[ARG1]], %[[ARG2]] : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = arith.xori %[[ARG0]], %[[TRUE]] : i1{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = scf.if %[[ARG0]] -> (i8) {{{$}}
// CHECK-NEXT:  {{^}}      %[[V3:[^ ,:#]+]] = "demo.make"(%[[TRUE]]) : (i1) -> i8{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V3]] : i8{{$}}
// CHECK-NEXT:  {{^}}    } else {{{$}}
// CHECK-NEXT:  {{^}}      "demo.use"(%[[FALSE]]) : (i1) -> (){{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[ARG2]] : i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG1]], %[[V0]], %[[V2]], %[[V2]], %[[ARG0]], %[[V1]] : i8, i8, i8, i8, i1, i1{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @results(%c: i1, %a: i8, %b: i8) -> (i8, i8, i8, i8, i1, i1) {
  %yes = arith.constant true
  %no = arith.constant false
  %0:7 = scf.if %c -> (i8, i8, i8, i8, i8, i1, i1) {
    %x = "demo.make"(%c) : (i1) -> i8
    scf.yield %a, %a, %x, %x, %x, %yes, %no : i8, i8, i8, i8, i8, i1, i1
  } else {
    "demo.use"(%c) : (i1) -> ()
    scf.yield %a, %b, %b, %b, %a, %no, %yes : i8, i8, i8, i8, i8, i1, i1
  }
  return %0#0, %0#1, %0#2, %0#3, %0#5, %0#6 : i8, i8, i8, i8, i1, i1
}

// CHECK-LABEL: {{^}}  func.func @negated(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1) {{{$}}
// CHECK-NEXT:  {{^}}    scf.if %[[ARG0]] {{{$}}
// CHECK-NEXT:  {{^}}      "demo.second"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    } else {{{$}}
// CHECK-NEXT:  {{^}}      "demo.first"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @negated(%c: i1) {
  %yes = arith.constant true
  %not = arith.xori %c, %yes : i1
  scf.if %not {
    "demo.first"() : () -> ()
  } else {
    "demo.second"() : () -> ()
  }
  return
}

// CHECK-LABEL: {{^}}  func.func @neighbours(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = scf.if %[[ARG0]] -> (i8) {{{$}}
// CHECK-NEXT:  {{^}}      %[[V1:[^ ,:#]+]] = "demo.then"() : () -> i8{{$}}
// CHECK-NEXT:  {{^}}      "demo.same"(%[[V1]]) : (i8) -> (){{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V1]] : i8{{$}}
// CHECK-NEXT:  {{^}}    } else {{{$}}
// CHECK-NEXT:  {{^}}      %[[V1]] = "demo.else"() : () -> i8{{$}}
// CHECK-NEXT:  {{^}}      "demo.opposite"(%[[V1]]) : (i8) -> (){{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V1]] : i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @neighbours(%c: i1) -> i8 {
  %yes = arith.constant true
  %not = arith.xori %c, %yes : i1
  %0 = scf.if %c -> i8 {
    %x = "demo.then"() : () -> i8
    scf.yield %x : i8
  } else {
    %x = "demo.else"() : () -> i8
    scf.yield %x : i8
  }
  scf.if %c {
    "demo.same"(%0) : (i8) -> ()
  }
  scf.if %not {
    "demo.opposite"(%0) : (i8) -> ()
  }
  return %0 : i8
}

// CHECK-LABEL: {{^}}  func.func @nested(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: i1, %[[ARG2:[^ ,:#]+]]: i8, %[[ARG3:[^ ,:#]+]]: i8) -> (i8, i8) {{{$}}
// CHECK-NEXT:  {{^}}    %[[FALSE:[^ ,:#]+]] = arith.constant false{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = arith.select %[[ARG0]], %[[ARG1]], %[[FALSE]] : i1{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = arith.select %[[ARG0]], %[[ARG3]], %[[ARG2]] : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = scf.if %[[V0]] -> (i8) {{{$}}
// CHECK-NEXT:  {{^}}      %[[V3:[^ ,:#]+]] = "demo.make"() : () -> i8{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V3]] : i8{{$}}
// CHECK-NEXT:  {{^}}    } else {{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[ARG2]] : i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return %[[V2]], %[[V1]] : i8, i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @nested(%c: i1, %d: i1, %a: i8, %b: i8) -> (i8, i8) {
  %0:2 = scf.if %c -> (i8, i8) {
    %1 = scf.if %d -> i8 {
      %x = "demo.make"() : () -> i8
      scf.yield %x : i8
    } else {
      scf.yield %a : i8
    }
    scf.yield %1, %b : i8, i8
  } else {
    scf.yield %a, %a : i8, i8
  }
  return %0#0, %0#1 : i8, i8
}

// CHECK-LABEL: {{^}}  func.func @switch(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8) -> (i8, i8) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = "demo.five"() : () -> i8{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]], %[[ARG0]] : i8, i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @switch(%a: i8) -> (i8, i8) {
  %five = arith.constant 5 : index
  %0 = scf.index_switch %five -> i8
  case 5 {
    %x = "demo.five"() : () -> i8
    scf.yield %x : i8
  }
  default {
    scf.yield %a : i8
  }
  %1 = scf.index_switch %five -> i8
  case 6 {
    scf.yield %0 : i8
  }
  default {
    scf.yield %a : i8
  }
  return %0, %1 : i8, i8
}

// CHECK-LABEL: {{^}}  func.func @execute(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = "demo.make"() : () -> i8{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[ARG0]], ^bb2(%[[V0]] : i8), ^bb1{{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    scf.execute_region no_inline {{{$}}
// CHECK-NEXT:  {{^}}      "demo.kept"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}      scf.yield{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb2(%[[ARG1]] : i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb2(%[[V1:[^ ,:#]+]]: i8):  // 2 preds: ^bb0, ^bb1{{$}}
// CHECK-NEXT:  {{^}}    return %[[V1]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @execute(%c: i1, %a: i8) -> i8 {
  %0 = scf.execute_region -> i8 {
    %1 = scf.execute_region -> i8 {
      %x = "demo.make"() : () -> i8
      scf.yield %x : i8
    }
    cf.cond_br %c, ^early, ^late
  ^early:
    scf.yield %1 : i8
  ^late:
    %2 = scf.execute_region -> i8 no_inline {
      "demo.kept"() : () -> ()
      scf.yield %a : i8
    }
    scf.yield %2 : i8
  }
  return %0 : i8
}
