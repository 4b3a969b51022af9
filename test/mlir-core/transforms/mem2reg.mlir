// RUN: mlir-opt %s --mem2reg --allow-unregistered-dialect | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @counter(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = ub.poison : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[C1_I8:[^ ,:#]+]] = arith.constant 1 : i8{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb1(%[[C1_I8]] : i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb1(%[[V1:[^ ,:#]+]]: i8):  // 3 preds: ^bb0, ^bb1, ^bb2{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = arith.addi %[[V1]], %[[C1_I8]] : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = arith.cmpi ult, %[[V2]], %[[ARG0]] : i8{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[V3]], ^bb1(%[[V2]] : i8), ^bb3{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // no predecessors{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb1(%[[V0]] : i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb3:  // pred: ^bb1{{$}}
// CHECK-NEXT:  {{^}}    return %[[V2]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @counter(%limit: i8) -> i8 {
  %one = arith.constant 1 : i8
  %count = memref.alloca() : memref<i8>
  %unread = memref.alloca() : memref<i8>
  memref.store %one, %count[] : memref<i8>
  cf.br ^loop
^loop:
  %old = memref.load %count[] : memref<i8>
  %new = arith.addi %old, %one : i8
  memref.store %new, %count[] : memref<i8>
  memref.store %new, %unread[] : memref<i8>
  %more = arith.cmpi ult, %new, %limit : i8
  cf.cond_br %more, ^loop, ^done
^never:
  memref.store %limit, %count[] : memref<i8>
  cf.br ^loop
^done:
  %result = memref.load %count[] : memref<i8>
  return %result : i8
}

// CHECK-LABEL: {{^}}  func.func @slot_in_a_slot(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG0]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @slot_in_a_slot(%x: i8) -> i8 {
  %inner = memref.alloca() : memref<i8>
  %outer = memref.alloca() : memref<memref<i8>>
  memref.store %inner, %outer[] : memref<memref<i8>>
  %found = memref.load %outer[] : memref<memref<i8>>
  memref.store %x, %found[] : memref<i8>
  %result = memref.load %inner[] : memref<i8>
  return %result : i8
}

// CHECK-LABEL: {{^}}  func.func @left_alone(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[ALLOCA:[^ ,:#]+]] = memref.alloca() : memref<i8>{{$}}
// CHECK-NEXT:  {{^}}    "test.use"(%[[ALLOCA]]) : (memref<i8>) -> (){{$}}
// CHECK-NEXT:  {{^}}    %[[ALLOCA_0:[^ ,:#]+]] = memref.alloca() : memref<i8>{{$}}
// CHECK-NEXT:  {{^}}    scf.if %[[ARG0]] {{{$}}
// CHECK-NEXT:  {{^}}      memref.store %[[ARG1]], %[[ALLOCA_0]][] : memref<i8>{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    %[[ALLOCA_1:[^ ,:#]+]] = memref.alloca() : memref<i8>{{$}}
// CHECK-NEXT:  {{^}}    "test.branch"()[^bb1, ^bb2] : () -> (){{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    memref.store %[[ARG1]], %[[ALLOCA_1]][] : memref<i8>{{$}}
// CHECK-NEXT:  {{^}}    cf.br ^bb2{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // 2 preds: ^bb0, ^bb1{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = memref.load %[[ALLOCA_1]][] : memref<i8>{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @left_alone(%c: i1, %x: i8) -> i8 {
  %escapes = memref.alloca() : memref<i8>
  "test.use"(%escapes) : (memref<i8>) -> ()
  %nested = memref.alloca() : memref<i8>
  scf.if %c {
    memref.store %x, %nested[] : memref<i8>
  }
  %unknown_branch = memref.alloca() : memref<i8>
  "test.branch"()[^set, ^join] : () -> ()
^set:
  memref.store %x, %unknown_branch[] : memref<i8>
  cf.br ^join
^join:
  %result = memref.load %unknown_branch[] : memref<i8>
  return %result : i8
}
