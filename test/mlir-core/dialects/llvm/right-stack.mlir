// RUN: split-file %s %t
// RUN: mlir-opt %t/inline.mlir --inline | FileCheck %s --check-prefix=INLINE
// RUN: mlir-opt %t/copies.mlir --mem2reg | FileCheck %s --check-prefix=COPY
// Where mlir-opt 22 makes a program undefined as it inlines or promotes stack slots.

//--- inline.mlir
llvm.func @read(!llvm.ptr)

llvm.func @forward(%p: !llvm.ptr) attributes {sym_visibility = "private"} {
  llvm.call tail @read(%p) : (!llvm.ptr) -> ()
  llvm.return
}

llvm.func @jump(%p: !llvm.ptr) attributes {sym_visibility = "private"} {
  llvm.call musttail @read(%p) : (!llvm.ptr) -> ()
  llvm.return
}

// INLINE-LABEL: @passes_its_slot
// INLINE:       llvm.call @read
// INLINE-NEXT:  llvm.call @jump
llvm.func @passes_its_slot(%n: i32) {
  %slot = llvm.alloca %n x i8 : (i32) -> !llvm.ptr
  llvm.call @forward(%slot) : (!llvm.ptr) -> ()
  llvm.call @jump(%slot) : (!llvm.ptr) -> ()
  llvm.return
}

llvm.func @take(%p: !llvm.ptr {llvm.byval = !llvm.struct<(f80, i8)>}) attributes {sym_visibility = "private"} {
  llvm.call @read(%p) : (!llvm.ptr) -> ()
  llvm.return
}

// The i8 is at offset 16.
// INLINE-LABEL: @copies_every_field
// INLINE:       %[[SIZE:.*]] = llvm.mlir.constant(32 : i64)
// INLINE:       "llvm.intr.memcpy"(%{{.*}}, %arg0, %[[SIZE]])
llvm.func @copies_every_field(%p: !llvm.ptr) {
  llvm.call @take(%p) : (!llvm.ptr) -> ()
  llvm.return
}

//--- copies.mlir
// COPY:      llvm.load %arg0 {alignment = 1 : i64} : !llvm.ptr -> vector<4xf32>
// COPY-NEXT: llvm.store %{{.*}}, %arg1 {alignment = 4 : i64} : vector<4xf32>
llvm.func @unaligned(%from: !llvm.ptr, %to: !llvm.ptr) {
  %one = llvm.mlir.constant(1 : i32) : i32
  %size = llvm.mlir.constant(16 : i32) : i32
  %slot = llvm.alloca %one x vector<4xf32> : (i32) -> !llvm.ptr
  "llvm.intr.memcpy"(%slot, %from, %size) <{isVolatile = false}> : (!llvm.ptr, !llvm.ptr, i32) -> ()
  "llvm.intr.memcpy"(%to, %slot, %size) <{isVolatile = false, arg_attrs = [{llvm.align = 4}, {}, {}]}> : (!llvm.ptr, !llvm.ptr, i32) -> ()
  llvm.return
}
