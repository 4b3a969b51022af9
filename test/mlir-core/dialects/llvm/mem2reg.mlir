// RUN: mlir-opt %s --mem2reg --split-input-file | FileCheck %s

#variable = #llvm.di_local_variable<scope = #llvm.di_file<"a.c" in "">, name = "v">

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}#di_file = #llvm.di_file<"a.c" in "">{{$}}
// CHECK-NEXT:  {{^}}#di_local_variable = #llvm.di_local_variable<scope = #di_file, name = "v">{{$}}
// CHECK-NEXT:  {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  llvm.func @joins(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: i32) -> i32 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.mlir.undef : i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.mlir.constant(1 : i32) : i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.mlir.undef : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.dbg.value #di_local_variable = %[[V2]] : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    llvm.cond_br %[[ARG0]], ^bb1, ^bb2(%[[V0]] : i32){{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.dbg.value #di_local_variable = %[[ARG1]] : i32{{$}}
// CHECK-NEXT:  {{^}}    llvm.br ^bb2(%[[ARG1]] : i32){{$}}
// CHECK-NEXT:  {{^}}  ^bb2(%[[V3:[^ ,:#]+]]: i32):  // 2 preds: ^bb0, ^bb1{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.dbg.value #di_local_variable = %[[V3]] : i32{{$}}
// CHECK-NEXT:  {{^}}    llvm.return %[[V3]] : i32{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func @joins(%c: i1, %x: i32) -> i32 {
  %one = llvm.mlir.constant(1 : i32) : i32
  %slot = llvm.alloca %one x i32 : (i32) -> !llvm.ptr
  llvm.intr.dbg.declare #variable = %slot : !llvm.ptr
  llvm.intr.dbg.value #variable = %slot : !llvm.ptr
  %same = llvm.getelementptr %slot[0] : (!llvm.ptr) -> !llvm.ptr, i32
  llvm.intr.lifetime.start %same : !llvm.ptr
  llvm.cond_br %c, ^set, ^done
^set:
  llvm.store %x, %slot : i32, !llvm.ptr
  llvm.br ^done
^done:
  %0 = llvm.load %slot : !llvm.ptr -> i32
  llvm.return %0 : i32
}

// CHECK-LABEL: {{^}}  func.func @other_types(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i32, %[[ARG1:[^ ,:#]+]]: !llvm.ptr<1>, %[[ARG2:[^ ,:#]+]]: f16) -> (!llvm.ptr<2>, f32, vector<2xi32>) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.addrspacecast %[[ARG1]] : !llvm.ptr<1> to !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.addrspacecast %[[ARG1]] : !llvm.ptr<1> to !llvm.ptr<2>{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.ptrtoint %[[V0]] : !llvm.ptr to i64{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.bitcast %[[ARG2]] : f16 to i16{{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = llvm.zext %[[V3]] : i16 to i64{{$}}
// CHECK-NEXT:  {{^}}    %[[V5:[^ ,:#]+]] = llvm.mlir.constant(-65536 : i64) : i64{{$}}
// CHECK-NEXT:  {{^}}    %[[V6:[^ ,:#]+]] = llvm.and %[[V2]], %[[V5]] : i64{{$}}
// CHECK-NEXT:  {{^}}    %[[V7:[^ ,:#]+]] = llvm.or %[[V6]], %[[V4]] : i64{{$}}
// CHECK-NEXT:  {{^}}    %[[V8:[^ ,:#]+]] = llvm.inttoptr %[[V7]] : i64 to !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V9:[^ ,:#]+]] = llvm.ptrtoint %[[V8]] : !llvm.ptr to i64{{$}}
// CHECK-NEXT:  {{^}}    %[[V10:[^ ,:#]+]] = llvm.trunc %[[V9]] : i64 to i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V11:[^ ,:#]+]] = llvm.bitcast %[[V10]] : i32 to f32{{$}}
// CHECK-NEXT:  {{^}}    %[[V12:[^ ,:#]+]] = llvm.ptrtoint %[[V8]] : !llvm.ptr to i64{{$}}
// CHECK-NEXT:  {{^}}    %[[V13:[^ ,:#]+]] = llvm.bitcast %[[V12]] : i64 to vector<2xi32>{{$}}
// CHECK-NEXT:  {{^}}    return %[[V1]], %[[V11]], %[[V13]] : !llvm.ptr<2>, f32, vector<2xi32>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @other_types(%one: i32, %p: !llvm.ptr<1>, %h: f16) -> (!llvm.ptr<2>, f32, vector<2xi32>) {
  %slot = llvm.alloca %one x !llvm.ptr : (i32) -> !llvm.ptr
  llvm.store %p, %slot : !llvm.ptr<1>, !llvm.ptr
  %0 = llvm.load %slot : !llvm.ptr -> !llvm.ptr<2>
  llvm.store %h, %slot : f16, !llvm.ptr
  %1 = llvm.load %slot : !llvm.ptr -> f32
  %2 = llvm.load %slot : !llvm.ptr -> vector<2xi32>
  return %0, %1, %2 : !llvm.ptr<2>, f32, vector<2xi32>
}

// CHECK-LABEL: {{^}}  func.func @bulk(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i32, %[[ARG1:[^ ,:#]+]]: i8, %[[ARG2:[^ ,:#]+]]: !llvm.ptr) -> (f32, f32) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.mlir.constant(4 : i32) : i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.mlir.constant(-85 : i8) : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.zext %[[ARG1]] : i8 to i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.mlir.constant(8 : i32) : i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = llvm.shl %[[V2]], %[[V3]] : i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V5:[^ ,:#]+]] = llvm.or %[[V2]], %[[V4]] : i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V6:[^ ,:#]+]] = llvm.mlir.constant(16 : i32) : i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V7:[^ ,:#]+]] = llvm.shl %[[V5]], %[[V6]] : i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V8:[^ ,:#]+]] = llvm.or %[[V5]], %[[V7]] : i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V9:[^ ,:#]+]] = llvm.bitcast %[[V8]] : i32 to f32{{$}}
// CHECK-NEXT:  {{^}}    %[[V10:[^ ,:#]+]] = llvm.mlir.constant(-1414812757 : i32) : i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V11:[^ ,:#]+]] = llvm.bitcast %[[V10]] : i32 to f32{{$}}
// CHECK-NEXT:  {{^}}    llvm.store %[[V11]], %[[ARG2]] {alignment = 1 : i64} : f32, !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V12:[^ ,:#]+]] = llvm.load %[[ARG2]] {alignment = 1 : i64} : !llvm.ptr -> f32{{$}}
// CHECK-NEXT:  {{^}}    return %[[V9]], %[[V12]] : f32, f32{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @bulk(%one: i32, %b: i8, %p: !llvm.ptr) -> (f32, f32) {
  %four = llvm.mlir.constant(4 : i32) : i32
  %byte = llvm.mlir.constant(-85 : i8) : i8
  %slot = llvm.alloca %one x f32 : (i32) -> !llvm.ptr
  "llvm.intr.memset"(%slot, %b, %four) <{isVolatile = false}> : (!llvm.ptr, i8, i32) -> ()
  %0 = llvm.load %slot : !llvm.ptr -> f32
  "llvm.intr.memset.inline"(%slot, %byte) <{isVolatile = false, len = 4 : i32}> : (!llvm.ptr, i8) -> ()
  "llvm.intr.memcpy"(%p, %slot, %four) <{isVolatile = false}> : (!llvm.ptr, !llvm.ptr, i32) -> ()
  "llvm.intr.memmove"(%slot, %p, %four) <{isVolatile = false}> : (!llvm.ptr, !llvm.ptr, i32) -> ()
  %1 = llvm.load %slot : !llvm.ptr -> f32
  return %0, %1 : f32, f32
}

// CHECK-LABEL: {{^}}  llvm.func @stay_in_memory(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i32, %[[ARG1:[^ ,:#]+]]: !llvm.ptr) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.alloca %[[ARG0]] x i8 : (i32) -> !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.load volatile %[[V0]] : !llvm.ptr -> i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.alloca %[[ARG0]] x i16 : (i32) -> !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    llvm.store %[[V2]], %[[ARG1]] : !llvm.ptr, !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.alloca %[[ARG0]] x i32 : (i32) -> !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = llvm.load %[[V3]] : !llvm.ptr -> i64{{$}}
// CHECK-NEXT:  {{^}}    %[[V5:[^ ,:#]+]] = llvm.alloca %[[ARG0]] x !llvm.array<2 x i8> : (i32) -> !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V6:[^ ,:#]+]] = llvm.load %[[V5]] : !llvm.ptr -> i16{{$}}
// CHECK-NEXT:  {{^}}    %[[V7:[^ ,:#]+]] = llvm.alloca %[[ARG0]] x i64 : (i32) -> !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    "llvm.intr.memcpy.inline"(%[[V7]], %[[ARG1]]) <{isVolatile = false, len = 7 : i32}> : (!llvm.ptr, !llvm.ptr) -> (){{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-EMPTY:
llvm.func @stay_in_memory(%one: i32, %p: !llvm.ptr) {
  %volatile = llvm.alloca %one x i8 : (i32) -> !llvm.ptr
  %0 = llvm.load volatile %volatile : !llvm.ptr -> i8
  %escaped = llvm.alloca %one x i16 : (i32) -> !llvm.ptr
  llvm.store %escaped, %p : !llvm.ptr, !llvm.ptr
  %overrun = llvm.alloca %one x i32 : (i32) -> !llvm.ptr
  %1 = llvm.load %overrun : !llvm.ptr -> i64
  %aggregate = llvm.alloca %one x !llvm.array<2 x i8> : (i32) -> !llvm.ptr
  %2 = llvm.load %aggregate : !llvm.ptr -> i16
  %partial = llvm.alloca %one x i64 : (i32) -> !llvm.ptr
  "llvm.intr.memcpy.inline"(%partial, %p) <{isVolatile = false, len = 7 : i32}> : (!llvm.ptr, !llvm.ptr) -> ()
  llvm.return
}

// -----

module attributes {dlti.dl_spec = #dlti.dl_spec<"dlti.endianness" = "big">} {
  // CHECK-NEXT:  {{^}}{{/}}/ -----{{$}}
  // CHECK-NEXT:  {{^}}module attributes {dlti.dl_spec = #dlti.dl_spec<"dlti.endianness" = "big">} {{{$}}
  // CHECK-NOT:   {{.}}
  // CHECK-LABEL: {{^}}  llvm.func @big_endian(
  // CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i32, %[[ARG1:[^ ,:#]+]]: i8) -> i16 {{{$}}
  // CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.mlir.undef : i32{{$}}
  // CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.zext %[[ARG1]] : i8 to i32{{$}}
  // CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.mlir.constant(24 : i32) : i32{{$}}
  // CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.shl %[[V1]], %[[V2]] : i32{{$}}
  // CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = llvm.mlir.constant(16777215 : i32) : i32{{$}}
  // CHECK-NEXT:  {{^}}    %[[V5:[^ ,:#]+]] = llvm.and %[[V0]], %[[V4]] : i32{{$}}
  // CHECK-NEXT:  {{^}}    %[[V6:[^ ,:#]+]] = llvm.or %[[V5]], %[[V3]] : i32{{$}}
  // CHECK-NEXT:  {{^}}    %[[V7:[^ ,:#]+]] = llvm.mlir.constant(16 : i32) : i32{{$}}
  // CHECK-NEXT:  {{^}}    %[[V8:[^ ,:#]+]] = llvm.lshr %[[V6]], %[[V7]] : i32{{$}}
  // CHECK-NEXT:  {{^}}    %[[V9:[^ ,:#]+]] = llvm.trunc %[[V8]] : i32 to i16{{$}}
  // CHECK-NEXT:  {{^}}    llvm.return %[[V9]] : i16{{$}}
  // CHECK-NEXT:  {{^}}  }{{$}}
  // CHECK-NEXT:  {{^}}}{{$}}
  // CHECK-NOT:   {{.}}
  llvm.func @big_endian(%one: i32, %b: i8) -> i16 {
    %slot = llvm.alloca %one x i32 : (i32) -> !llvm.ptr
    llvm.store %b, %slot : i8, !llvm.ptr
    %0 = llvm.load %slot : !llvm.ptr -> i16
    llvm.return %0 : i16
  }
}
