// RUN: mlir-opt %s --canonicalize=test-convergence | FileCheck %s
// Rewrites that would change the result, or make invalid IR.

// CHECK-LABEL: func.func @no_elements_tell_no_size(
// CHECK: tensor.collapse_shape
// CHECK-NEXT: tensor.expand_shape {{.*}} output_shape [%arg1, 0]
func.func @no_elements_tell_no_size(%t: tensor<?x0xf32>, %n: index) -> tensor<?x0xf32> {
  %a = tensor.collapse_shape %t [[0, 1]] : tensor<?x0xf32> into tensor<?xf32>
  %b = tensor.expand_shape %a [[0, 1]] output_shape [%n, 0] : tensor<?xf32> into tensor<?x0xf32>
  return %b : tensor<?x0xf32>
}

// CHECK-LABEL: func.func @reshapes_that_disagree(
// CHECK-COUNT-2: tensor.reshape
func.func @reshapes_that_disagree(%t: tensor<4xf32>, %s: tensor<1xindex>, %u: tensor<2xindex>) -> tensor<2x3xf32> {
  %a = tensor.reshape %t(%s) : (tensor<4xf32>, tensor<1xindex>) -> tensor<?xf32>
  %b = tensor.reshape %a(%u) : (tensor<?xf32>, tensor<2xindex>) -> tensor<2x3xf32>
  return %b : tensor<2x3xf32>
}

// CHECK-LABEL: func.func @collapse_to_rank_0(
// CHECK: tensor.collapse_shape {{.*}} tensor<?xf32> into
func.func @collapse_to_rank_0(%t: tensor<4xf32>) -> tensor<f32> {
  %a = tensor.cast %t : tensor<4xf32> to tensor<?xf32>
  %b = tensor.collapse_shape %a [] : tensor<?xf32> into tensor<f32>
  return %b : tensor<f32>
}

// CHECK-LABEL: func.func @zero_padding_that_grows(
// CHECK: tensor.pad
func.func @zero_padding_that_grows(%t: tensor<4xf32>, %x: f32) -> tensor<5xf32> {
  %c0 = arith.constant 0 : index
  %p = tensor.pad %t low[%c0] high[0] {
  ^body(%i: index):
    tensor.yield %x : f32
  } : tensor<4xf32> to tensor<5xf32>
  return %p : tensor<5xf32>
}

// CHECK-LABEL: func.func @pads_that_disagree(
// CHECK: %[[TWO:.*]] = arith.constant 2 : index
// CHECK: tensor.pad %arg0 low[%[[TWO]]]
func.func @pads_that_disagree(%t: tensor<4xf32>, %x: f32) -> tensor<9xf32> {
  %c1 = arith.constant 1 : index
  %p = tensor.pad %t low[1] high[0] {
  ^body(%i: index):
    tensor.yield %x : f32
  } : tensor<4xf32> to tensor<5xf32>
  %q = tensor.pad %p low[%c1] high[0] {
  ^body(%i: index):
    tensor.yield %x : f32
  } : tensor<5xf32> to tensor<9xf32>
  return %q : tensor<9xf32>
}

// CHECK-LABEL: func.func @padding_that_shifts(
// CHECK: tensor.pad %arg0 low[1] high[-1]
func.func @padding_that_shifts(%t: tensor<4xf32>, %x: f32) -> tensor<4xf32> {
  %p = tensor.pad %t low[1] high[-1] {
  ^body(%i: index):
    tensor.yield %x : f32
  } : tensor<4xf32> to tensor<4xf32>
  return %p : tensor<4xf32>
}

// CHECK-LABEL: func.func @padding_after_a_cut(
// CHECK: tensor.pad %arg0 low[-1]
// CHECK: tensor.pad %{{.*}} low[1]
func.func @padding_after_a_cut(%t: tensor<4xf32>, %x: f32) -> tensor<4xf32> {
  %p = tensor.pad %t low[-1] high[0] {
  ^body(%i: index):
    tensor.yield %x : f32
  } : tensor<4xf32> to tensor<3xf32>
  %q = tensor.pad %p low[1] high[0] {
  ^body(%i: index):
    tensor.yield %x : f32
  } : tensor<3xf32> to tensor<4xf32>
  return %q : tensor<4xf32>
}

// CHECK-LABEL: func.func @masked_write_to_cast(
// CHECK: tensor.cast
// CHECK-NEXT: vector.mask
func.func @masked_write_to_cast(%t: tensor<8xf32>, %v: vector<4xf32>, %m: vector<4xi1>, %i: index) -> tensor<?xf32> {
  %a = tensor.cast %t : tensor<8xf32> to tensor<?xf32>
  %r = vector.mask %m { vector.transfer_write %v, %a[%i] : vector<4xf32>, tensor<?xf32> } : vector<4xi1> -> tensor<?xf32>
  return %r : tensor<?xf32>
}

// CHECK-LABEL: func.func @expansion_with_an_empty_group(
// CHECK: tensor.expand_shape
// CHECK-NEXT: tensor.collapse_shape
func.func @expansion_with_an_empty_group(%t: tensor<1x4xf32>) -> tensor<2x2xf32> {
  %a = tensor.expand_shape %t [[], [0, 1, 2]] output_shape [2, 1, 2] : tensor<1x4xf32> into tensor<2x1x2xf32>
  %b = tensor.collapse_shape %a [[0], [1, 2]] : tensor<2x1x2xf32> into tensor<2x2xf32>
  return %b : tensor<2x2xf32>
}
