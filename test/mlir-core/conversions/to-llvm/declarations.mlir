// RUN: mlir-opt %s --convert-func-to-llvm | mlir-translate --mlir-to-llvmir | FileCheck %s

// CHECK: define private void @f(ptr byval(i64) %0)
// CHECK: declare void @_mlir_ciface_f(ptr byval(i64))
func.func private @f(!llvm.ptr {llvm.byval = index}) attributes {llvm.emit_c_interface}

// The lowering asks for `malloc` before it has converted this `free`, and for `free` after.
// CHECK: call ptr @malloc(
// CHECK: declare void @free(ptr)
// CHECK: call void @free(
func.func @give(%m: memref<*xf32>) -> memref<*xf32> {
  return %m : memref<*xf32>
}
func.func private @free(!llvm.ptr)
func.func @take(%m: memref<*xf32>) {
  %0 = call @give(%m) : (memref<*xf32>) -> memref<*xf32>
  return
}
