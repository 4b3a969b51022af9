// RUN: mlir-opt %s --allow-unregistered-dialect --scf-forall-to-for --scf-for-to-while | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @carried(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]]:2 = scf.while (%[[ARG1:[^ ,:#]+]] = %[[ARG0]], %[[ARG2:[^ ,:#]+]] = %[[ARG0]]) : (i8, i8) -> (i8, i8) {{{$}}
// CHECK-NEXT:  {{^}}      %[[V1:[^ ,:#]+]] = arith.cmpi ult, %[[ARG1]], %[[ARG0]] : i8{{$}}
// CHECK-NEXT:  {{^}}      scf.condition(%[[V1]]) %[[ARG1]], %[[ARG2]] : i8, i8{{$}}
// CHECK-NEXT:  {{^}}    } do {{{$}}
// CHECK-NEXT:  {{^}}    ^bb0(%[[ARG1]]: i8, %[[ARG2]]: i8):{{$}}
// CHECK-NEXT:  {{^}}      %[[V1]] = arith.addi %[[ARG1]], %[[ARG0]] : i8{{$}}
// CHECK-NEXT:  {{^}}      %[[V2:[^ ,:#]+]] = arith.muli %[[ARG2]], %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V1]], %[[V2]] : i8, i8{{$}}
// CHECK-NEXT:  {{^}}    } attributes {kept, unsignedCmp}{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]]#1 : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @carried(%n: i8) -> i8 {
  %0 = scf.for unsigned %i = %n to %n step %n iter_args(%x = %n) -> i8 : i8 {
    %y = arith.muli %x, %i : i8
    scf.yield %y : i8
  } {kept}
  return %0 : i8
}

// CHECK-LABEL: {{^}}  func.func @nest(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C1:[^ ,:#]+]] = arith.constant 1 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C9:[^ ,:#]+]] = arith.constant 9 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C2:[^ ,:#]+]] = arith.constant 2 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C3:[^ ,:#]+]] = arith.constant 3 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = scf.while (%[[ARG1:[^ ,:#]+]] = %[[C1]]) : (index) -> index {{{$}}
// CHECK-NEXT:  {{^}}      %[[V1:[^ ,:#]+]] = arith.cmpi slt, %[[ARG1]], %[[ARG0]] : index{{$}}
// CHECK-NEXT:  {{^}}      scf.condition(%[[V1]]) %[[ARG1]] : index{{$}}
// CHECK-NEXT:  {{^}}    } do {{{$}}
// CHECK-NEXT:  {{^}}    ^bb0(%[[ARG1]]: index):{{$}}
// CHECK-NEXT:  {{^}}      %[[V1]] = arith.addi %[[ARG1]], %[[C2]] : index{{$}}
// CHECK-NEXT:  {{^}}      %[[V2:[^ ,:#]+]] = scf.while (%[[ARG2:[^ ,:#]+]] = %[[ARG0]]) : (index) -> index {{{$}}
// CHECK-NEXT:  {{^}}        %[[V3:[^ ,:#]+]] = arith.cmpi slt, %[[ARG2]], %[[C9]] : index{{$}}
// CHECK-NEXT:  {{^}}        scf.condition(%[[V3]]) %[[ARG2]] : index{{$}}
// CHECK-NEXT:  {{^}}      } do {{{$}}
// CHECK-NEXT:  {{^}}      ^bb0(%[[ARG2]]: index):{{$}}
// CHECK-NEXT:  {{^}}        %[[V3]] = arith.addi %[[ARG2]], %[[C3]] : index{{$}}
// CHECK-NEXT:  {{^}}        "demo.use"(%[[ARG1]], %[[ARG2]]) : (index, index) -> (){{$}}
// CHECK-NEXT:  {{^}}        scf.yield %[[V3]] : index{{$}}
// CHECK-NEXT:  {{^}}      }{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V1]] : index{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @nest(%n: index) {
  scf.forall (%i, %j) = (1, %n) to (%n, 9) step (2, 3) {
    "demo.use"(%i, %j) : (index, index) -> ()
  }
  return
}
