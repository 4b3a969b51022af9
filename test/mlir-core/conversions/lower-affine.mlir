// RUN: mlir-opt %s --lower-affine --allow-unregistered-dialect | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @arithmetic(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: index) -> (index, index, index, index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C3:[^ ,:#]+]] = arith.constant 3 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C0:[^ ,:#]+]] = arith.constant 0 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C_1:[^ ,:#]+]] = arith.constant -1 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = arith.cmpi slt, %[[ARG0]], %[[C0]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = arith.subi %[[C_1]], %[[ARG0]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = arith.select %[[V0]], %[[V1]], %[[ARG0]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = arith.divsi %[[V2]], %[[C3]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = arith.subi %[[C_1]], %[[V3]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V5:[^ ,:#]+]] = arith.select %[[V0]], %[[V4]], %[[V3]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C0_0:[^ ,:#]+]] = arith.constant 0 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C1:[^ ,:#]+]] = arith.constant 1 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V6:[^ ,:#]+]] = arith.cmpi sle, %[[ARG0]], %[[C0_0]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V7:[^ ,:#]+]] = arith.subi %[[C0_0]], %[[ARG0]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V8:[^ ,:#]+]] = arith.subi %[[ARG0]], %[[C1]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V9:[^ ,:#]+]] = arith.select %[[V6]], %[[V7]], %[[V8]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V10:[^ ,:#]+]] = arith.divsi %[[V9]], %[[ARG1]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V11:[^ ,:#]+]] = arith.subi %[[C0_0]], %[[V10]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V12:[^ ,:#]+]] = arith.addi %[[V10]], %[[C1]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V13:[^ ,:#]+]] = arith.select %[[V6]], %[[V11]], %[[V12]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V14:[^ ,:#]+]] = arith.addi %[[V5]], %[[V13]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C5:[^ ,:#]+]] = arith.constant 5 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V15:[^ ,:#]+]] = arith.remsi %[[V14]], %[[C5]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C0_1:[^ ,:#]+]] = arith.constant 0 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V16:[^ ,:#]+]] = arith.cmpi slt, %[[V15]], %[[C0_1]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V17:[^ ,:#]+]] = arith.addi %[[V15]], %[[C5]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V18:[^ ,:#]+]] = arith.select %[[V16]], %[[V17]], %[[V15]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C2:[^ ,:#]+]] = arith.constant 2 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V19:[^ ,:#]+]] = arith.muli %[[V14]], %[[C2]] overflow<nsw> : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V20:[^ ,:#]+]] = arith.minsi %[[V18]], %[[V19]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C10:[^ ,:#]+]] = arith.constant 10 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C10_2:[^ ,:#]+]] = arith.constant 10 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V21:[^ ,:#]+]] = arith.muli %[[ARG1]], %[[C10_2]] overflow<nsw, nuw> : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C0_3:[^ ,:#]+]] = arith.constant 0 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V22:[^ ,:#]+]] = arith.floordivsi %[[V20]], %[[V21]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V23:[^ ,:#]+]] = arith.remsi %[[V20]], %[[V21]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V24:[^ ,:#]+]] = arith.cmpi slt, %[[V23]], %[[C0_3]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V25:[^ ,:#]+]] = arith.addi %[[V23]], %[[V21]] overflow<nsw> : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V26:[^ ,:#]+]] = arith.select %[[V24]], %[[V25]], %[[V23]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V27:[^ ,:#]+]] = arith.divsi %[[V26]], %[[C10]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V28:[^ ,:#]+]] = arith.remsi %[[V20]], %[[C10]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V29:[^ ,:#]+]] = arith.cmpi slt, %[[V28]], %[[C0_3]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V30:[^ ,:#]+]] = arith.addi %[[V28]], %[[C10]] overflow<nsw> : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V31:[^ ,:#]+]] = arith.select %[[V29]], %[[V30]], %[[V28]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V32:[^ ,:#]+]] = arith.muli %[[ARG0]], %[[ARG1]] overflow<nsw> : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V33:[^ ,:#]+]] = arith.addi %[[V32]], %[[V31]] overflow<nsw> : index{{$}}
// CHECK-NEXT:  {{^}}    return %[[V14]], %[[V20]], %[[V27]], %[[V33]] : index, index, index, index{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @arithmetic(%i: index, %n: index) -> (index, index, index, index) {
  %a = affine.apply affine_map<(i)[n] -> (i floordiv 3 + i ceildiv n)>(%i)[%n]
  %b = affine.min affine_map<(i) -> (i mod 5, i * 2)>(%a)
  %same = affine.apply affine_map<(i) -> (i)>(%b)
  %digits:3 = affine.delinearize_index %same into (%n, 10) : index, index, index
  %c = affine.linearize_index disjoint [%i, %digits#2] by (%n) : index
  return %a, %same, %digits#1, %c : index, index, index, index
}

// CHECK-LABEL: {{^}}  func.func @control(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<?xi8>, %[[ARG1:[^ ,:#]+]]: memref<i1>, %[[ARG2:[^ ,:#]+]]: index) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[C1:[^ ,:#]+]] = arith.constant 1 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C2:[^ ,:#]+]] = arith.constant 2 : index{{$}}
// CHECK-NEXT:  {{^}}    scf.for %[[ARG3:[^ ,:#]+]] = %[[C1]] to %[[ARG2]] step %[[C2]] {{{$}}
// CHECK-NEXT:  {{^}}      %[[C0_1:[^ ,:#]+]] = arith.constant 0 : index{{$}}
// CHECK-NEXT:  {{^}}      %[[C_3:[^ ,:#]+]] = arith.constant -3 : index{{$}}
// CHECK-NEXT:  {{^}}      %[[V2:[^ ,:#]+]] = arith.addi %[[ARG3]], %[[C_3]] : index{{$}}
// CHECK-NEXT:  {{^}}      %[[V3:[^ ,:#]+]] = arith.cmpi sge, %[[V2]], %[[C0_1]] : index{{$}}
// CHECK-NEXT:  {{^}}      %[[C_7:[^ ,:#]+]] = arith.constant -7 : index{{$}}
// CHECK-NEXT:  {{^}}      %[[V4:[^ ,:#]+]] = arith.addi %[[ARG3]], %[[C_7]] : index{{$}}
// CHECK-NEXT:  {{^}}      %[[V5:[^ ,:#]+]] = arith.cmpi eq, %[[V4]], %[[C0_1]] : index{{$}}
// CHECK-NEXT:  {{^}}      %[[V6:[^ ,:#]+]] = arith.andi %[[V3]], %[[V5]] : i1{{$}}
// CHECK-NEXT:  {{^}}      scf.if %[[V6]] {{{$}}
// CHECK-NEXT:  {{^}}        memref.prefetch %[[ARG0]][%[[ARG3]]], read, locality<1>, data : memref<?xi8>{{$}}
// CHECK-NEXT:  {{^}}      }{{$}}
// CHECK-NEXT:  {{^}}      %[[C0_2:[^ ,:#]+]] = arith.constant 0 : index{{$}}
// CHECK-NEXT:  {{^}}      memref.dma_start %[[ARG0]][%[[ARG3]]], %[[ARG0]][%[[C0_2]]], %[[ARG2]], %[[ARG1]][] : memref<?xi8>, memref<?xi8>, memref<i1>{{$}}
// CHECK-NEXT:  {{^}}      memref.dma_wait %[[ARG1]][], %[[ARG2]] : memref<i1>{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    %[[C0:[^ ,:#]+]] = arith.constant 0 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = arith.maxsi %[[C0]], %[[ARG2]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C9:[^ ,:#]+]] = arith.constant 9 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C1_0:[^ ,:#]+]] = arith.constant 1 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[C1_I8:[^ ,:#]+]] = arith.constant 1 : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = scf.parallel (%[[ARG3]]) = (%[[V0]]) to (%[[C9]]) step (%[[C1_0]]) init (%[[C1_I8]]) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}      %[[V2]] = memref.load %[[ARG0]][%[[ARG3]]] : memref<?xi8>{{$}}
// CHECK-NEXT:  {{^}}      %[[C1_1:[^ ,:#]+]] = arith.constant 1 : index{{$}}
// CHECK-NEXT:  {{^}}      %[[V3]] = arith.addi %[[ARG3]], %[[C1_1]] : index{{$}}
// CHECK-NEXT:  {{^}}      memref.store %[[V2]], %[[ARG0]][%[[V3]]] : memref<?xi8>{{$}}
// CHECK-NEXT:  {{^}}      scf.reduce(%[[V2]] : i8) {{{$}}
// CHECK-NEXT:  {{^}}      ^bb0(%[[ARG4:[^ ,:#]+]]: i8, %[[ARG5:[^ ,:#]+]]: i8):{{$}}
// CHECK-NEXT:  {{^}}        %[[V4]] = arith.muli %[[ARG4]], %[[ARG5]] : i8{{$}}
// CHECK-NEXT:  {{^}}        scf.reduce.return %[[V4]] : i8{{$}}
// CHECK-NEXT:  {{^}}      }{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return %[[V1]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @control(%m: memref<?xi8>, %tag: memref<i1>, %n: index) -> i8 {
  affine.for %i = 1 to %n step 2 {
    affine.if affine_set<(i) : (i >= 3, i == 7)>(%i) {
      affine.prefetch %m[%i], read, locality<1>, data : memref<?xi8>
    }
    affine.dma_start %m[%i], %m[0], %tag[], %n : memref<?xi8>, memref<?xi8>, memref<i1>
    affine.dma_wait %tag[], %n : memref<i1>
  }
  %product = affine.parallel (%i) = (max(0, %n)) to (9) reduce ("muli") -> i8 {
    %x = affine.load %m[%i] : memref<?xi8>
    affine.store %x, %m[%i + 1] : memref<?xi8>
    affine.yield %x : i8
  }
  return %product : i8
}
