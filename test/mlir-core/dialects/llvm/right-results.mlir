// RUN: mlir-opt %s --split-input-file --verify-roundtrip --loop-invariant-code-motion --canonicalize | FileCheck %s
// Inputs that mlir-opt 22 refuses or changes the meaning of.

// CHECK: splitDebugFilename = "a.dwo"
// CHECK: retainedNodes = #di_file, #di_file, annotations = #llvm.di_annotation<name = "k", value = "v">
#file = #llvm.di_file<"a.c" in "">
#unit = #llvm.di_compile_unit<id = distinct[0]<>, sourceLanguage = DW_LANG_C, file = #file, isOptimized = false, emissionKind = Full, splitDebugFilename = "a.dwo">
module attributes {llvm.of = #llvm.di_subprogram<compileUnit = #unit, retainedNodes = #file, #file, annotations = #llvm.di_annotation<name = "k", value = "v">>} {}

// -----

// CHECK: llvm.invoke %arg0() to ^bb1(%arg1 : i32) unwind ^bb2 ["tag"(%arg0 : !llvm.ptr)]
llvm.func @bundle_after_successor_operands(%p: !llvm.ptr, %n: i32) -> i32 attributes {personality = @bundle_after_successor_operands} {
  llvm.invoke %p() to ^ok(%n : i32) unwind ^thrown ["tag"(%p : !llvm.ptr)] : !llvm.ptr, () -> ()
^ok(%same: i32):
  llvm.return %same : i32
^thrown:
  %0 = llvm.landingpad cleanup : i32
  llvm.return %0 : i32
}

// -----

// A remainder traps as a division does, so it leaves a loop only if its divisor is safe.
// CHECK-LABEL: @remainders
// CHECK: llvm.urem %arg0, %{{[0-9]+}} :
// CHECK-NEXT: scf.for
// CHECK-NEXT: llvm.srem
// CHECK-NEXT: llvm.urem %arg0, %arg0
func.func @remainders(%x: i32, %lo: index, %n: index, %p: !llvm.ptr) {
  %minus_one = llvm.mlir.constant(-1 : i32) : i32
  scf.for %i = %lo to %n step %n {
    %0 = llvm.urem %x, %minus_one : i32
    %1 = llvm.srem %x, %minus_one : i32
    %2 = llvm.urem %x, %x : i32
    llvm.call %p(%0, %1, %2) : !llvm.ptr, (i32, i32, i32) -> ()
  }
  return
}

// -----

// CHECK-LABEL: @slot_may_be_null
// CHECK: llvm.icmp "eq"
llvm.func @slot_may_be_null(%n: i32) -> i1 {
  %slot = llvm.alloca %n x i8 : (i32) -> !llvm.ptr<5>
  %null = llvm.mlir.zero : !llvm.ptr<5>
  %0 = llvm.icmp "eq" %slot, %null : !llvm.ptr<5>
  llvm.return %0 : i1
}

// -----

// Attributes of an argument that is not there stay, in the dictionary.
// CHECK-LABEL: @odd_lists
// CHECK: llvm.call %arg0() {arg_attrs = [{llvm.noundef}]} : !llvm.ptr, () -> ()
llvm.func @odd_lists(%p: !llvm.ptr) {
  llvm.call %p() {arg_attrs = [{llvm.noundef}]} : !llvm.ptr, () -> ()
  llvm.return
}
