// RUN: mlir-opt %s --convert-func-to-llvm --convert-cf-to-llvm --reconcile-unrealized-casts --split-input-file \
// RUN:   --verify-diagnostics | FileCheck %s

// CHECK:      llvm.func @defined(%arg0: !llvm.ptr, %arg1: !llvm.ptr, %arg2: i64) -> !llvm.struct<(ptr, ptr, i64)>
// CHECK:      llvm.func @_mlir_ciface_defined(%arg0: !llvm.ptr, %arg1: !llvm.ptr)
// CHECK:        %[[R:.*]] = llvm.call @defined
// CHECK-NEXT:   llvm.store %[[R]], %arg0
func.func @defined(%m: memref<f32>) -> memref<f32> attributes {llvm.emit_c_interface} {
  return %m : memref<f32>
}

// CHECK:      llvm.func private @declared
// CHECK:        llvm.call @_mlir_ciface_declared({{.*}}, %arg3) : (!llvm.ptr, !llvm.ptr, i8) -> ()
// CHECK-NEXT:   llvm.load
// CHECK:      llvm.func @_mlir_ciface_declared(!llvm.ptr, !llvm.ptr, i8 {llvm.signext})
func.func private @declared(memref<f32>, si8 {llvm.signext}) -> (i8, i8) attributes {llvm.emit_c_interface}

// -----

// The pointer that is returned is the one to the elements.
// CHECK:      llvm.func @bare(%arg0: !llvm.ptr {llvm.noalias}) -> !llvm.ptr
// CHECK:        %[[P:.*]] = llvm.extractvalue %{{.*}}[1]
// CHECK-NEXT:   llvm.return %[[P]]
func.func @bare(%m: memref<2xf32> {llvm.noalias}) -> memref<2xf32> attributes {llvm.bareptr} {
  return %m : memref<2xf32>
}

// CHECK: llvm.call @bare(%{{.*}}) : (!llvm.ptr) -> !llvm.ptr
func.func @caller(%m: memref<2xf32>) {
  %0 = call @bare(%m) : (memref<2xf32>) -> memref<2xf32>
  return
}

// CHECK: func.func private @too_dynamic
func.func private @too_dynamic(memref<?xf32>) attributes {llvm.bareptr}

// CHECK: llvm.func extern_weak @attributes(!llvm.ptr {llvm.byval = i64}, ...)
// CHECK-SAME: memory_effects
func.func private @attributes(!llvm.ptr {llvm.byval = index})
    attributes {func.varargs = true, llvm.linkage = #llvm.linkage<extern_weak>, llvm.readnone}

// -----

func.func private @variadic(i8) attributes {func.varargs = true}
func.func private @stays(tensor<1xi4>)

// CHECK-LABEL: @references
// CHECK-NEXT: llvm.call @variadic(%arg0) vararg(!llvm.func<void (i8, ...)>)
// CHECK-NEXT: func.constant @stays
func.func @references(%a: i8) {
  call @variadic(%a) : (i8) -> ()
  %f = constant @stays : (tensor<1xi4>) -> ()
  return
}

// -----

// CHECK-LABEL: @dead_loop
// CHECK: cf.br
func.func @dead_loop() {
  return
^first(%i: index):
  cf.br ^second
^second:
  cf.br ^first(%i : index)
}

// -----

// A block that cannot be reached is converted with the one that it leads to.
// CHECK-LABEL: @dead_block
// CHECK-NOT: cf.br
func.func @dead_block(%i: index) {
  cf.br ^end(%i : index)
^dead:
  cf.br ^end(%i : index)
^end(%j: index):
  return
}

// -----

// expected-error @below {{redefinition of function 'puts'}}
func.func private @puts(i32)

func.func @asserts(%c: i1) {
  cf.assert %c, "no"
  return
}

// -----

// expected-error @below {{not of type LLVM::LinkageAttr}}
func.func private @f() attributes {llvm.linkage = "weak"}

// -----

// expected-error @below {{C interface for variadic functions}}
func.func private @f(i8) attributes {func.varargs = true, llvm.emit_c_interface}
