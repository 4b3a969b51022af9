// RUN: mlir-opt %s --inline | FileCheck %s
// The copy of an argument that is passed by value shows the size and the alignment of its type.

module attributes {dlti.dl_spec = #dlti.dl_spec<!llvm.ptr = dense<[16, 16, 32]> : vector<3xi64>, !llvm.ptr<1> = dense<[128, 64, 64, 32]> : vector<4xi64>, !llvm.struct<()> = dense<[32, 64]> : vector<2xi64>>} {
  llvm.func @take(%a: !llvm.ptr {llvm.byval = !llvm.array<3 x ptr<7>>}, %b: !llvm.ptr {llvm.byval = !llvm.struct<(i8, ptr<1>, i8)>}, %c: !llvm.ptr {llvm.byval = !llvm.struct<"small", (i8)>}, %d: !llvm.ptr {llvm.byval = !llvm.struct<packed (i8, f64)>}) attributes {sym_visibility = "private"} {
    llvm.return
  }
  // CHECK-NOT:   {{.}}
  // CHECK:       {{^}}module attributes {dlti.dl_spec = #dlti.dl_spec<!llvm.ptr = dense<[16, 16, 32]> : vector<3xi64>, !llvm.ptr<1> = dense<[128, 64, 64, 32]> : vector<4xi64>, !llvm.struct<()> = dense<[32, 64]> : vector<2xi64>>} {{{$}}
  // CHECK-NOT:   {{.}}
  // CHECK-LABEL: {{^}}  llvm.func @give(
  // CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: !llvm.ptr) {{{$}}
  // CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.mlir.constant(9 : i64) : i64{{$}}
  // CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.mlir.constant(32 : i64) : i64{{$}}
  // CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.mlir.constant(6 : i64) : i64{{$}}
  // CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.mlir.constant(1 : i64) : i64{{$}}
  // CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = llvm.alloca %[[V3]] x !llvm.struct<packed (i8, f64)> {alignment = 1 : i64} : (i64) -> !llvm.ptr{{$}}
  // CHECK-NEXT:  {{^}}    %[[V5:[^ ,:#]+]] = llvm.alloca %[[V3]] x !llvm.struct<"small", (i8)> {alignment = 4 : i64} : (i64) -> !llvm.ptr{{$}}
  // CHECK-NEXT:  {{^}}    %[[V6:[^ ,:#]+]] = llvm.alloca %[[V3]] x !llvm.struct<(i8, ptr<1>, i8)> {alignment = 8 : i64} : (i64) -> !llvm.ptr{{$}}
  // CHECK-NEXT:  {{^}}    %[[V7:[^ ,:#]+]] = llvm.alloca %[[V3]] x !llvm.array<3 x ptr<7>> {alignment = 2 : i64} : (i64) -> !llvm.ptr{{$}}
  // CHECK-NEXT:  {{^}}    "llvm.intr.memcpy"(%[[V7]], %[[ARG0]], %[[V2]]) <{isVolatile = false}> : (!llvm.ptr, !llvm.ptr, i64) -> (){{$}}
  // CHECK-NEXT:  {{^}}    "llvm.intr.memcpy"(%[[V6]], %[[ARG0]], %[[V1]]) <{isVolatile = false}> : (!llvm.ptr, !llvm.ptr, i64) -> (){{$}}
  // CHECK-NEXT:  {{^}}    "llvm.intr.memcpy"(%[[V5]], %[[ARG0]], %[[V3]]) <{isVolatile = false}> : (!llvm.ptr, !llvm.ptr, i64) -> (){{$}}
  // CHECK-NEXT:  {{^}}    "llvm.intr.memcpy"(%[[V4]], %[[ARG0]], %[[V0]]) <{isVolatile = false}> : (!llvm.ptr, !llvm.ptr, i64) -> (){{$}}
  // CHECK-NEXT:  {{^}}    llvm.return{{$}}
  // CHECK-NEXT:  {{^}}  }{{$}}
  // CHECK-NEXT:  {{^}}}{{$}}
  // CHECK-NOT:   {{.}}
  llvm.func @give(%p: !llvm.ptr) {
    llvm.call @take(%p, %p, %p, %p) : (!llvm.ptr, !llvm.ptr, !llvm.ptr, !llvm.ptr) -> ()
    llvm.return
  }
}
