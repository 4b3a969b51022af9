// An op whose custom form implies a body is printed in generic form if it has another.
// RUN: mlir-opt %s --canonicalize | mlir-opt | FileCheck %s

// CHECK-LABEL: @other
func.func @other(%a: tensor<2xf32>, %x: f32) -> (tensor<2xf32>, tensor<2xf32>, tensor<2xf32>) {
  // CHECK: "linalg.add"
  // CHECK: arith.subf
  %0 = "linalg.add"(%a, %a, %a) <{operandSegmentSizes = array<i32: 2, 1>}> ({
  ^bb0(%l: f32, %r: f32, %old: f32):
    %d = arith.subf %l, %r : f32
    linalg.yield %d : f32
  }) : (tensor<2xf32>, tensor<2xf32>, tensor<2xf32>) -> tensor<2xf32>
  // CHECK: "linalg.reciprocal"
  // CHECK: arith.divf %cst
  %two = arith.constant 2.0 : f32
  %1 = "linalg.reciprocal"(%a, %a) <{operandSegmentSizes = array<i32: 1, 1>}> ({
  ^bb0(%in: f32, %old: f32):
    %q = arith.divf %two, %in : f32
    linalg.yield %q : f32
  }) : (tensor<2xf32>, tensor<2xf32>) -> tensor<2xf32>
  // CHECK: linalg.reciprocal ins
  %2 = linalg.reciprocal ins(%a : tensor<2xf32>) outs(%a : tensor<2xf32>) -> tensor<2xf32>
  return %0, %1, %2 : tensor<2xf32>, tensor<2xf32>, tensor<2xf32>
}

// CHECK-LABEL: @rearranged
func.func @rearranged(%a: memref<2x2xf32>, %b: memref<2x2xf32>, %x: f32, %min: f64, %max: f64, %seed: i32) {
  // CHECK: "linalg.transpose"
  // CHECK: linalg.yield %arg2
  "linalg.transpose"(%a, %b) <{permutation = array<i64: 1, 0>}> ({
  ^bb0(%in: f32, %old: f32):
    linalg.yield %x : f32
  }) : (memref<2x2xf32>, memref<2x2xf32>) -> ()
  // CHECK: linalg.fill_rng_2d ins
  linalg.fill_rng_2d ins(%min, %max, %seed : f64, f64, i32) outs(%a : memref<2x2xf32>)
  return
}
