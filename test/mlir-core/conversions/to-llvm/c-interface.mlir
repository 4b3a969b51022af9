// RUN: mlir-opt %s --convert-func-to-llvm | mlir-translate --mlir-to-llvmir | FileCheck %s

// CHECK: define private void @f(ptr byval(i64) %0)
// CHECK: declare void @_mlir_ciface_f(ptr byval(i64))
func.func private @f(!llvm.ptr {llvm.byval = index}) attributes {llvm.emit_c_interface}
