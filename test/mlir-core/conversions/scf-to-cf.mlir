// RUN: mlir-opt %s --allow-unregistered-dialect --convert-scf-to-cf | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @counted(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8, %[[ARG1:[^ ,:#]+]]: i1) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb1(%[[ARG0]], %[[ARG0]] : i8, i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb1(%[[V0:[^ ,:#]+]]: i8, %[[V1:[^ ,:#]+]]: i8):  // 2 preds: ^bb0, ^bb8{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = arith.cmpi ult, %[[V0]], %[[ARG0]] : i8{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[V2]], ^bb2, ^bb9{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // pred: ^bb1{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[ARG1]], ^bb3, ^bb4{{$}}
// CHECK-NEXT:  {{^}}  ^bb3:  // pred: ^bb2{{$}}
// CHECK-NEXT:  {{^}}    "demo.work"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb4{{$}}
// CHECK-NEXT:  {{^}}  ^bb4:  // 2 preds: ^bb2, ^bb3{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[ARG1]], ^bb5, ^bb6{{$}}
// CHECK-NEXT:  {{^}}  ^bb5:  // pred: ^bb4{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb7(%[[V0]] : i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb6:  // pred: ^bb4{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb7(%[[V1]] : i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb7(%[[V3:[^ ,:#]+]]: i8):  // 2 preds: ^bb5, ^bb6{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb8{{$}}
// CHECK-NEXT:  {{^}}  ^bb8:  // pred: ^bb7{{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = arith.addi %[[V0]], %[[ARG0]] : i8{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb1(%[[V4]], %[[V3]] : i8, i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb9:  // pred: ^bb1{{$}}
// CHECK-NEXT:  {{^}}    return %[[V1]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @counted(%n: i8, %c: i1) -> i8 {
  %0 = scf.for unsigned %i = %n to %n step %n iter_args(%x = %n) -> i8 : i8 {
    scf.if %c {
      "demo.work"() : () -> ()
    }
    %y = scf.if %c -> i8 {
      scf.yield %i : i8
    } else {
      scf.yield %x : i8
    }
    scf.yield %y : i8
  } {dropped}
  return %0 : i8
}

// CHECK-LABEL: {{^}}  func.func @conditional_loops(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb1(%[[ARG0]] : i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb1(%[[V0:[^ ,:#]+]]: i8):  // 2 preds: ^bb0, ^bb1{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]]:2 = "demo.test"(%[[V0]]) : (i8) -> (i1, i8){{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[V1]]#0, ^bb1(%[[V1]]#1 : i8), ^bb2{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // pred: ^bb1{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb3(%[[V1]]#1 : i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb3(%[[V2:[^ ,:#]+]]: i8):  // 2 preds: ^bb2, ^bb7{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = "demo.test"(%[[V2]]) : (i8) -> i1{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[V3]], ^bb4(%[[V2]] : i8), ^bb8{{$}}
// CHECK-NEXT:  {{^}}  ^bb4(%[[V4:[^ ,:#]+]]: i8):  // pred: ^bb3{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb5{{$}}
// CHECK-NEXT:  {{^}}  ^bb5:  // pred: ^bb4{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb6{{$}}
// CHECK-NEXT:  {{^}}  ^bb6:  // pred: ^bb5{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb7(%[[V4]] : i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb7(%[[V5:[^ ,:#]+]]: i8):  // pred: ^bb6{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb3(%[[V5]] : i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb8:  // pred: ^bb3{{$}}
// CHECK-NEXT:  {{^}}    return %[[V2]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @conditional_loops(%a: i8) -> i8 {
  %0 = scf.while (%x = %a) : (i8) -> i8 {
    %go, %y = "demo.test"(%x) : (i8) -> (i1, i8)
    scf.condition(%go) %y : i8
  } do {
  ^bb0(%x: i8):
    scf.yield %x : i8
  }
  %1 = scf.while (%x = %0) : (i8) -> i8 {
    %go = "demo.test"(%x) : (i8) -> i1
    scf.condition(%go) %x : i8
  } do {
  ^bb0(%x: i8):
    %y = scf.execute_region -> i8 {
      cf.br ^next
    ^next:
      scf.yield %x : i8
    }
    scf.yield %y : i8
  }
  return %1 : i8
}

// CHECK-LABEL: {{^}}  func.func @parallel_loops(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[C0:[^ ,:#]+]] = arith.constant 0 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C4:[^ ,:#]+]] = arith.constant 4 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C1:[^ ,:#]+]] = arith.constant 1 : index{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb1(%[[C0]] : index){{$}}
// CHECK-NEXT:  {{^}}  ^bb1(%[[V0:[^ ,:#]+]]: index):  // 2 preds: ^bb0, ^bb2{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = arith.cmpi slt, %[[V0]], %[[C4]] : index{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[V1]], ^bb2, ^bb3{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // pred: ^bb1{{$}}
// CHECK-NEXT:  {{^}}    "demo.use"(%[[V0]]) : (index) -> (){{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = arith.addi %[[V0]], %[[C1]] : index{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb1(%[[V2]] : index){{$}}
// CHECK-NEXT:  {{^}}  ^bb3:  // pred: ^bb1{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb4(%[[ARG0]], %[[ARG1]] : index, i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb4(%[[V3:[^ ,:#]+]]: index, %[[V4:[^ ,:#]+]]: i8):  // 2 preds: ^bb3, ^bb8{{$}}
// CHECK-NEXT:  {{^}}    %[[V5:[^ ,:#]+]] = arith.cmpi slt, %[[V3]], %[[ARG0]] : index{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[V5]], ^bb5, ^bb9{{$}}
// CHECK-NEXT:  {{^}}  ^bb5:  // pred: ^bb4{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb6(%[[ARG0]], %[[V4]] : index, i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb6(%[[V6:[^ ,:#]+]]: index, %[[V7:[^ ,:#]+]]: i8):  // 2 preds: ^bb5, ^bb7{{$}}
// CHECK-NEXT:  {{^}}    %[[V8:[^ ,:#]+]] = arith.cmpi slt, %[[V6]], %[[ARG0]] : index{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[V8]], ^bb7, ^bb8{{$}}
// CHECK-NEXT:  {{^}}  ^bb7:  // pred: ^bb6{{$}}
// CHECK-NEXT:  {{^}}    %[[V9:[^ ,:#]+]] = "demo.make"(%[[V3]], %[[V6]]) : (index, index) -> i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V10:[^ ,:#]+]] = arith.subi %[[V7]], %[[V9]] : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V11:[^ ,:#]+]] = arith.addi %[[V6]], %[[ARG0]] : index{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb6(%[[V11]], %[[V10]] : index, i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb8:  // pred: ^bb6{{$}}
// CHECK-NEXT:  {{^}}    %[[V12:[^ ,:#]+]] = arith.addi %[[V3]], %[[ARG0]] : index{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb4(%[[V12]], %[[V7]] : index, i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb9:  // pred: ^bb4{{$}}
// CHECK-NEXT:  {{^}}    return %[[V4]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @parallel_loops(%n: index, %a: i8) -> i8 {
  scf.forall (%i) in (4) {
    "demo.use"(%i) : (index) -> ()
  }
  %0 = scf.parallel (%i, %j) = (%n, %n) to (%n, %n) step (%n, %n) init (%a) -> i8 {
    %x = "demo.make"(%i, %j) : (index, index) -> i8
    scf.reduce(%x : i8) {
    ^bb0(%total: i8, %item: i8):
      %y = arith.subi %total, %item : i8
      scf.reduce.return %y : i8
    }
  }
  return %0 : i8
}

// CHECK-LABEL: {{^}}  func.func @whole_index_is_compared(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = arith.index_cast %[[ARG0]] : index to i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = arith.index_cast %[[V0]] : i32 to index{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = arith.cmpi eq, %[[V1]], %[[ARG0]] : index{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[V2]], ^bb1, ^bb3{{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    cf.switch %[[V0]] : i32, [{{$}}
// CHECK-NEXT:  {{^}}      default: ^bb3,{{$}}
// CHECK-NEXT:  {{^}}      0: ^bb2{{$}}
// CHECK-NEXT:  {{^}}    ]{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // pred: ^bb1{{$}}
// CHECK-NEXT:  {{^}}    "demo.zero"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb4{{$}}
// CHECK-NEXT:  {{^}}  ^bb3:  // 2 preds: ^bb0, ^bb1{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb4{{$}}
// CHECK-NEXT:  {{^}}  ^bb4:  // 2 preds: ^bb2, ^bb3{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = arith.index_cast %[[ARG0]] : index to i64{{$}}
// CHECK-NEXT:  {{^}}    cf.switch %[[V3]] : i64, [{{$}}
// CHECK-NEXT:  {{^}}      default: ^bb6,{{$}}
// CHECK-NEXT:  {{^}}      4294967297: ^bb5{{$}}
// CHECK-NEXT:  {{^}}    ]{{$}}
// CHECK-NEXT:  {{^}}  ^bb5:  // pred: ^bb4{{$}}
// CHECK-NEXT:  {{^}}    "demo.wide"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb7{{$}}
// CHECK-NEXT:  {{^}}  ^bb6:  // pred: ^bb4{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb7{{$}}
// CHECK-NEXT:  {{^}}  ^bb7:  // 2 preds: ^bb5, ^bb6{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @whole_index_is_compared(%k: index) {
  scf.index_switch %k
  case 0 {
    "demo.zero"() : () -> ()
    scf.yield
  }
  default {
  }
  scf.index_switch %k
  case 4294967297 {
    "demo.wide"() : () -> ()
    scf.yield
  }
  default {
  }
  return
}
