// RUN: mlir-opt %s --split-input-file --verify-diagnostics

func.func private @valid(vector<2x!llvm.ptr>, memref<2x!llvm.ppc_fp128>, tensor<2x!llvm.struct<(i32)>>)

// -----

// expected-error @+1 {{invalid memref element type}}
func.func private @f(memref<2x!llvm.ptr>)

// -----

// expected-error @+1 {{failed to verify 'elementType': VectorElementTypeInterface instance}}
func.func private @f(vector<2x!llvm.struct<(i32)>>)
