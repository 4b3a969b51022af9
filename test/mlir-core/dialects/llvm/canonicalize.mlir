// RUN: mlir-opt %s --canonicalize | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  llvm.func @bits(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8) -> i32 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.mlir.constant(253 : i32) : i32{{$}}
// CHECK-NEXT:  {{^}}    llvm.return %[[V0]] : i32{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func @bits(%x: i8) -> i32 {
  %minus_two = llvm.mlir.constant(-2 : i8) : i8
  %one = llvm.mlir.constant(1 : i8) : i8
  %shifted = llvm.shl %minus_two, %one : i8
  %joined = llvm.or %shifted, %one : i8
  %wide = llvm.zext %joined : i8 to i32
  llvm.return %wide : i32
}

// CHECK-LABEL: {{^}}  llvm.func @shift_too_far(
// CHECK-SAME:  {{^}}) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.mlir.constant(8 : i8) : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.shl %[[V0]], %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}    llvm.return %[[V1]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func @shift_too_far() -> i8 {
  %eight = llvm.mlir.constant(8 : i8) : i8
  %0 = llvm.shl %eight, %eight : i8
  llvm.return %0 : i8
}

// CHECK-LABEL: {{^}}  func.func @comparisons(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: vector<2xi8>, %[[ARG1:[^ ,:#]+]]: i32) -> (vector<2xi1>, i1, i1, i1) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.mlir.constant(dense<true> : vector<2xi1>) : vector<2xi1>{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.mlir.constant(false) : i1{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.mlir.constant(true) : i1{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.icmp "ult" %[[ARG1]], %[[ARG1]] : i32{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]], %[[V1]], %[[V2]], %[[V3]] : vector<2xi1>, i1, i1, i1{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @comparisons(%v: vector<2xi8>, %n: i32) -> (vector<2xi1>, i1, i1, i1) {
  %slot = llvm.alloca %n x i8 : (i32) -> !llvm.ptr
  %null = llvm.mlir.zero : !llvm.ptr
  %0 = llvm.icmp "eq" %v, %v : vector<2xi8>
  %1 = llvm.icmp "eq" %slot, %null : !llvm.ptr
  %2 = llvm.icmp "ne" %null, %slot : !llvm.ptr
  %3 = llvm.icmp "ult" %n, %n : i32
  return %0, %1, %2, %3 : vector<2xi1>, i1, i1, i1
}

// CHECK-LABEL: {{^}}  func.func @casts(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i64, %[[ARG1:[^ ,:#]+]]: !llvm.ptr<1>, %[[ARG2:[^ ,:#]+]]: vector<1xi8>) -> (i64, vector<8xi8>, !llvm.ptr<1>, vector<1xi8>) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.bitcast %[[ARG0]] : i64 to vector<8xi8>{{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG0]], %[[V0]], %[[ARG1]], %[[ARG2]] : i64, vector<8xi8>, !llvm.ptr<1>, vector<1xi8>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @casts(%x: i64, %p: !llvm.ptr<1>, %v: vector<1xi8>) -> (i64, vector<8xi8>, !llvm.ptr<1>, vector<1xi8>) {
  %0 = llvm.bitcast %x : i64 to f64
  %1 = llvm.bitcast %0 : f64 to i64
  %2 = llvm.bitcast %0 : f64 to vector<8xi8>
  %3 = llvm.addrspacecast %p : !llvm.ptr<1> to !llvm.ptr<1>
  %4 = llvm.shufflevector %v, %v [0] : vector<1xi8>
  return %1, %2, %3, %4 : i64, vector<8xi8>, !llvm.ptr<1>, vector<1xi8>
}

// CHECK-LABEL: {{^}}  func.func @addresses(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: !llvm.ptr) -> (!llvm.ptr, !llvm.ptr) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.mlir.constant(268435456 : i64) : i64{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.getelementptr %[[ARG0]][-268435456, %[[V0]]] : (!llvm.ptr, i64) -> !llvm.ptr, !llvm.array<2 x f32>{{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG0]], %[[V1]] : !llvm.ptr, !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @addresses(%p: !llvm.ptr) -> (!llvm.ptr, !llvm.ptr) {
  %zero = llvm.mlir.zero : i64
  %small = llvm.mlir.constant(-268435456 : i64) : i64
  %large = llvm.mlir.constant(268435456 : i64) : i64
  %0 = llvm.getelementptr %p[%zero] : (!llvm.ptr, i64) -> !llvm.ptr, f32
  %1 = llvm.getelementptr %p[%small, %large] : (!llvm.ptr, i64, i64) -> !llvm.ptr, !llvm.array<2 x f32>
  return %0, %1 : !llvm.ptr, !llvm.ptr
}

!row = !llvm.array<2 x i8>
!grid = !llvm.array<2 x !row>

// CHECK-LABEL: {{^}}  func.func @through_insertions(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: !llvm.array<2 x array<2 x i8>>, %[[ARG1:[^ ,:#]+]]: !llvm.array<2 x i8>, %[[ARG2:[^ ,:#]+]]: i8) -> (i8, i8, i8, !llvm.array<2 x i8>) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.insertvalue %[[ARG1]], %[[ARG0]][0] : !llvm.array<2 x array<2 x i8>> {{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.insertvalue %[[ARG2]], %[[V0]][0, 1] : !llvm.array<2 x array<2 x i8>> {{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.extractvalue %[[V0]][0, 0] : !llvm.array<2 x array<2 x i8>> {{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.extractvalue %[[ARG0]][1, 1] : !llvm.array<2 x array<2 x i8>> {{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = llvm.extractvalue %[[V1]][0] : !llvm.array<2 x array<2 x i8>> {{$}}
// CHECK-NEXT:  {{^}}    return %[[ARG2]], %[[V2]], %[[V3]], %[[V4]] : i8, i8, i8, !llvm.array<2 x i8>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @through_insertions(%grid: !grid, %row: !row, %x: i8) -> (i8, i8, i8, !row) {
  %0 = llvm.insertvalue %row, %grid[0] : !grid
  %1 = llvm.insertvalue %x, %0[0, 1] : !grid
  %same = llvm.extractvalue %1[0, 1] : !grid
  %inside = llvm.extractvalue %1[0, 0] : !grid
  %other = llvm.extractvalue %1[1] : !grid
  %elsewhere = llvm.extractvalue %other[1] : !row
  %overlapping = llvm.extractvalue %1[0] : !grid
  return %same, %inside, %elsewhere, %overlapping : i8, i8, i8, !row
}

// CHECK-LABEL: {{^}}  func.func @from_constants(
// CHECK-SAME:  {{^}}) -> (i8, f32, !llvm.array<2 x i8>, i8, vector<2xf32>, !llvm.array<2 x i8>) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.mlir.constant(dense<[1, 2, 3, 4]> : tensor<4xi8>) : !llvm.array<2 x array<2 x i8>>{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.mlir.constant(5 : i8) : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.mlir.constant(2.500000e+00 : f32) : f32{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.mlir.poison : !llvm.array<2 x i8>{{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = llvm.mlir.undef : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V5:[^ ,:#]+]] = llvm.mlir.zero : vector<2xf32>{{$}}
// CHECK-NEXT:  {{^}}    %[[V6:[^ ,:#]+]] = llvm.extractvalue %[[V0]][1] : !llvm.array<2 x array<2 x i8>> {{$}}
// CHECK-NEXT:  {{^}}    return %[[V1]], %[[V2]], %[[V3]], %[[V4]], %[[V5]], %[[V6]] : i8, f32, !llvm.array<2 x i8>, i8, vector<2xf32>, !llvm.array<2 x i8>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @from_constants() -> (i8, f32, !row, i8, vector<2xf32>, !row) {
  %row = llvm.mlir.constant(dense<[4, 5]> : tensor<2xi8>) : !row
  %pair = llvm.mlir.constant([1 : i8, 2.5 : f32]) : !llvm.struct<(i8, f32)>
  %poison = llvm.mlir.poison : !grid
  %undef = llvm.mlir.undef : !grid
  %zeros = llvm.mlir.zero : !llvm.array<2 x vector<2xf32>>
  %flat = llvm.mlir.constant(dense<[1, 2, 3, 4]> : tensor<4xi8>) : !grid
  %0 = llvm.extractvalue %row[1] : !row
  %1 = llvm.extractvalue %pair[1] : !llvm.struct<(i8, f32)>
  %2 = llvm.extractvalue %poison[1] : !grid
  %3 = llvm.extractvalue %undef[1, 0] : !grid
  %4 = llvm.extractvalue %zeros[1] : !llvm.array<2 x vector<2xf32>>
  %5 = llvm.extractvalue %flat[1] : !grid
  return %0, %1, %2, %3, %4, %5 : i8, f32, !row, i8, vector<2xf32>, !row
}

// CHECK-LABEL: {{^}}  llvm.func @unused(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: !llvm.ptr, %[[ARG1:[^ ,:#]+]]: i32) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.load volatile %[[ARG0]] : !llvm.ptr -> i16{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.load %[[ARG0]] atomic acquire {alignment = 4 : i64} : !llvm.ptr -> i32{{$}}
// CHECK-NEXT:  {{^}}    llvm.store %[[ARG1]], %[[ARG0]] : i32, !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    "llvm.intr.memmove"(%[[ARG0]], %[[ARG0]], %[[ARG1]]) <{isVolatile = false}> : (!llvm.ptr, !llvm.ptr, i32) -> (){{$}}
// CHECK-NEXT:  {{^}}    llvm.inline_asm has_side_effects "hlt", ""  : () -> (){{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func @unused(%p: !llvm.ptr, %n: i32) {
  %0 = llvm.load %p : !llvm.ptr -> i8
  %1 = llvm.load volatile %p : !llvm.ptr -> i16
  %2 = llvm.load %p atomic acquire {alignment = 4} : !llvm.ptr -> i32
  %3 = llvm.alloca %n x i8 : (i32) -> !llvm.ptr
  llvm.store %n, %p : i32, !llvm.ptr
  "llvm.intr.memmove"(%p, %p, %n) <{isVolatile = false}> : (!llvm.ptr, !llvm.ptr, i32) -> ()
  llvm.inline_asm "nop", "" : () -> ()
  llvm.inline_asm has_side_effects "hlt", "" : () -> ()
  llvm.return
}

// CHECK-LABEL: {{^}}  llvm.func @dead_arguments(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i8, %[[ARG1:[^ ,:#]+]]: !llvm.ptr) {{{$}}
// CHECK-NEXT:  {{^}}    llvm.switch %[[ARG0]] : i8, ^bb1 [{{$}}
// CHECK-NEXT:  {{^}}      1: ^bb2{{$}}
// CHECK-NEXT:  {{^}}    ]{{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    llvm.indirectbr %[[ARG1]] : !llvm.ptr, [{{$}}
// CHECK-NEXT:  {{^}}    ^bb2{{$}}
// CHECK-NEXT:  {{^}}    ]{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // 2 preds: ^bb0, ^bb1{{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
llvm.func @dead_arguments(%n: i8, %p: !llvm.ptr) {
  llvm.switch %n : i8, ^a(%n : i8) [1: ^b(%n : i8)]
^a(%x: i8):
  llvm.indirectbr %p : !llvm.ptr, [^b(%x : i8)]
^b(%y: i8):
  llvm.return
}
