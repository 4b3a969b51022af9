// RUN: mlir-opt %s --allow-unregistered-dialect --cse | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @either_order(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8, %[[ARG1:[^ ,:#]+]]: i8) -> (i8, i8, i8, i8, i8) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = arith.muli %[[ARG0]], %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = arith.subi %[[ARG0]], %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = arith.subi %[[ARG1]], %[[ARG0]] : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = arith.muli %[[ARG0]], %[[ARG1]] overflow<nsw> : i8{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]], %[[V0]], %[[V1]], %[[V2]], %[[V3]] : i8, i8, i8, i8, i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @either_order(%a: i8, %b: i8) -> (i8, i8, i8, i8, i8) {
  %0 = arith.muli %a, %b : i8
  %1 = arith.muli %b, %a : i8
  %2 = arith.subi %a, %b : i8
  %3 = arith.subi %b, %a : i8
  %4 = arith.muli %a, %b overflow<nsw> : i8
  %unused = arith.xori %a, %b : i8
  return %0, %1, %2, %3, %4 : i8, i8, i8, i8, i8
}

// CHECK-LABEL: {{^}}  func.func @siblings_share_nothing(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = arith.addi %[[ARG1]], %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[ARG0]], ^bb1, ^bb2{{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = arith.muli %[[V0]], %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}    return %[[V1]] : i8{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = arith.muli %[[V0]], %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}    return %[[V2]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @siblings_share_nothing(%c: i1, %a: i8) -> i8 {
  %top = arith.addi %a, %a : i8
  cf.cond_br %c, ^left, ^right
^left:
  %0 = arith.addi %a, %a : i8
  %1 = arith.muli %0, %top : i8
  return %1 : i8
^right:
  %2 = arith.muli %top, %top : i8
  return %2 : i8
}

// CHECK-LABEL: {{^}}  func.func @regions(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: i8, %[[ARG2:[^ ,:#]+]]: i8) -> (i8, i8, i8) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = scf.if %[[ARG0]] -> (i8) {{{$}}
// CHECK-NEXT:  {{^}}      %[[V3:[^ ,:#]+]] = arith.andi %[[ARG1]], %[[ARG2]] : i8{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V3]] : i8{{$}}
// CHECK-NEXT:  {{^}}    } else {{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[ARG2]] : i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = scf.if %[[ARG0]] -> (i8) {{{$}}
// CHECK-NEXT:  {{^}}      %[[V3]] = arith.andi %[[ARG2]], %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V3]] : i8{{$}}
// CHECK-NEXT:  {{^}}    } else {{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[ARG2]] : i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = arith.andi %[[ARG1]], %[[ARG2]] : i8{{$}}
// CHECK-NEXT:  {{^}}    "demo.maybe_isolated"() ({{{$}}
// CHECK-NEXT:  {{^}}      %[[V3]] = arith.andi %[[ARG1]], %[[ARG2]] : i8{{$}}
// CHECK-NEXT:  {{^}}      "demo.use"(%[[V3]]) : (i8) -> (){{$}}
// CHECK-NEXT:  {{^}}    }) : () -> (){{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]], %[[V1]], %[[V2]] : i8, i8, i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}  module @graph {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0]] = arith.addi %[[C9_I8_0:[^ ,:#]+]], %[[C9_I8_0]] : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[C9_I8:[^ ,:#]+]] = arith.constant 9 : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[C9_I8_0]] = arith.constant 9 : i8{{$}}
// CHECK-NEXT:  {{^}}    "demo.use"(%[[V0]], %[[C9_I8]], %[[C9_I8]]) : (i8, i8, i8) -> (){{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @regions(%c: i1, %a: i8, %b: i8) -> (i8, i8, i8) {
  %0 = scf.if %c -> i8 {
    %x = arith.andi %a, %b : i8
    scf.yield %x : i8
  } else {
    scf.yield %b : i8
  }
  %1 = scf.if %c -> i8 {
    %x = arith.andi %b, %a : i8
    scf.yield %x : i8
  } else {
    scf.yield %b : i8
  }
  %2 = arith.andi %a, %b : i8
  "demo.maybe_isolated"() ({
    %x = arith.andi %a, %b : i8
    "demo.use"(%x) : (i8) -> ()
  }) : () -> ()
  return %0, %1, %2 : i8, i8, i8
}

module @graph {
  %early = arith.addi %second, %second : i8
  %first = arith.constant 9 : i8
  %second = arith.constant 9 : i8
  "demo.use"(%early, %first, %second) : (i8, i8, i8) -> ()
}
