// RUN: mlir-translate --mlir-to-llvmir %s --split-input-file --verify-diagnostics
// RUN: not mlir-translate %s 2>&1 | FileCheck %s
// CHECK: the only one is --mlir-to-llvmir

// expected-error @below {{cannot translate the op 'func.func' to LLVM IR}}
func.func private @f()

// -----

llvm.func @f(%a: i64) {
  // expected-error @below {{the op 'builtin.unrealized_conversion_cast'}}
  // expected-note @below {{--reconcile-unrealized-casts}}
  %0 = builtin.unrealized_conversion_cast %a : i64 to index
  llvm.return
}

// -----

llvm.func @f() {
  // expected-error @below {{the op 'llvm.intr.coro.size'}}
  %0 = llvm.intr.coro.size : i64
  llvm.return
}

// -----

// expected-error @below {{the attribute 'arm_streaming' of 'llvm.func'}}
llvm.func @f() attributes {arm_streaming}

// -----

// expected-error @below {{the attribute 'llvm.unheard_of' of 'llvm.func'}}
llvm.func @f() attributes {llvm.unheard_of}

// -----

// expected-error @below {{the parameter attribute 'llvm.unheard_of'}}
llvm.func @f(i8 {llvm.unheard_of})

// -----

// expected-error @below {{the passthrough attribute "presplitcoroutine"}}
llvm.func @f() attributes {passthrough = ["presplitcoroutine"]}

// -----

// expected-error @below {{the calling convention 'amdgpu_vscc'}}
llvm.func amdgpu_vscc @f()

// -----

// expected-error @below {{the type 'i0'}}
llvm.func @f(i0)

// -----

// expected-error @below {{as a constant of type 'i8'}}
llvm.mlir.global external @g(1.0 : f32) : i8

// -----

// expected-error @below {{a constant of more than 16777216 elements}}
llvm.mlir.global external @g(dense<1> : tensor<1000000000xi8>) : !llvm.array<1000000000 x i8>

// -----

llvm.mlir.global external @g() : i8 {
  %0 = llvm.mlir.undef : i8
  // expected-error @below {{the op 'llvm.mul' in an initializer}}
  %1 = llvm.mul %0, %0 : i8
  llvm.return %1 : i8
}

// -----

// expected-error @below {{a data layout that 'llvm.data_layout' does not spell out}}
module attributes {dlti.dl_spec = #dlti.dl_spec<"dlti.endianness" = "big">} {
}
