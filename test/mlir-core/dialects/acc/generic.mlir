// An op whose custom form would lose something prints in generic form.
// RUN: mlir-opt %s | mlir-opt | FileCheck %s

func.func @f(%m: memref<i32>, %queue: index) {
  // CHECK: "acc.getdeviceptr"(%arg0, %arg1)
  %0 = "acc.getdeviceptr"(%m, %queue) <{operandSegmentSizes = array<i32: 1, 0, 0, 1>, varType = i32}> : (memref<i32>, index) -> memref<i32>
  // CHECK: "acc.detach"(%0) <{asyncOnly = [],
  "acc.detach"(%0) <{asyncOnly = [], operandSegmentSizes = array<i32: 1, 0, 0>}> : (memref<i32>) -> ()
  return
}
