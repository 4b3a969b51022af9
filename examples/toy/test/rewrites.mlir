// RUN: toy-opt %s --canonicalize | FileCheck %s

// CHECK-LABEL: @transposed_twice
// CHECK-NEXT:  toy.return %arg0
toy.func @transposed_twice(%x: tensor<*xf64>) -> tensor<*xf64> {
  %once = toy.transpose(%x : tensor<*xf64>) to tensor<*xf64>
  %twice = toy.transpose(%once : tensor<*xf64>) to tensor<*xf64>
  toy.return %twice : tensor<*xf64>
}

// CHECK-LABEL: @reshaped_and_back
// CHECK-NEXT:  toy.add %arg0, %arg1 : (tensor<4xf64>, tensor<*xf64>) -> tensor<4xf64>
toy.func @reshaped_and_back(%x: tensor<4xf64>, %y: tensor<*xf64>) -> tensor<4xf64> {
  %square = toy.reshape(%x : tensor<4xf64>) to tensor<2x2xf64>
  %flat = toy.reshape(%square : tensor<2x2xf64>) to tensor<4xf64>
  %sum = toy.add %flat, %y : (tensor<4xf64>, tensor<*xf64>) -> tensor<4xf64>
  toy.return %sum : tensor<4xf64>
}
