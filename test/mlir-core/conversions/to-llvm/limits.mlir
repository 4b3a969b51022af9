// RUN: mlir-opt %s --convert-arith-to-llvm --verify-diagnostics
// RUN: not mlir-opt %s --convert-index-to-llvm=index-bitwidth=99999999 2>&1 | FileCheck %s
// CHECK: an index may have at most 8388608 bits

func.func @f(%v: vector<100000x100000x2xi8>) {
  // expected-error @below {{more than 65536 rows}}
  %0 = arith.addi %v, %v : vector<100000x100000x2xi8>
  return
}
