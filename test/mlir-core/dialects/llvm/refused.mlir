// RUN: mlir-opt %s --split-input-file --verify-diagnostics
// Inputs that mlir-opt 22 accepts or crashes on, and those past a limit.

// expected-error @below {{expected LLVM types for function arguments and results}}
"llvm.func"() <{function_type = !llvm.func<void (index)>, sym_name = "f"}> ({}) : () -> ()

// -----

// expected-error @below {{region should have no arguments}}
llvm.mlir.global @g() : i1 {
^entry(%c: i1):
  llvm.return %c : i1
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{expected a non-void result type}}
  %0 = "llvm.call"(%p) <{op_bundle_sizes = array<i32>, operandSegmentSizes = array<i32: 1, 0>}> : (!llvm.ptr) -> !llvm.void
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{expected at least one index}}
  %0 = "llvm.getelementptr"(%p) <{elem_type = i8, rawConstantIndices = array<i32>}> : (!llvm.ptr) -> !llvm.ptr
  return
}

// -----

func.func @f(%v: vector<2xi8>) {
  // expected-error @below {{expected result type 'vector<1xi8>', but got 'vector<2xi8>'}}
  %0 = "llvm.shufflevector"(%v, %v) <{mask = array<i32: 0>}> : (vector<2xi8>, vector<2xi8>) -> vector<2xi8>
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{expects a list of operands for each of its 1 destinations, but has 0}}
  "llvm.indirectbr"(%p)[^next] <{indbr_operand_segments = array<i32>}> : (!llvm.ptr) -> ()
^next:
  return
}

// -----

// expected-error @below {{arrays are limited to 2^53 - 1 elements}}
// expected-error @below {{failed to parse LLVMArrayType parameter 'numElements'}}
func.func private @f(!llvm.array<9007199254740992 x i8>)
