// RUN: mlir-runner %s | FileCheck %s
// RUN: not mlir-runner %s -e wrong_cast 2>&1 | FileCheck %s --check-prefix=CAST
// RUN: not mlir-runner %s -e past_the_end 2>&1 | FileCheck %s --check-prefix=BOUNDS

func.func @main() -> (tensor<2xi8>, tensor<2x3xi8>, tensor<2x5xi8>, tensor<2x2xi8>, tensor<4xi8>) {
  %grid = arith.constant dense<[[1, 2, 3], [4, 5, 6]]> : tensor<2x3xi8>
  %columns = arith.constant dense<[[2], [0]]> : tensor<2x1xindex>
  %nine = arith.constant 9 : i8
  // CHECK{LITERAL}: [4, 6]
  %corners = tensor.extract_slice %grid[1, 0] [1, 2] [1, 2] : tensor<2x3xi8> to tensor<2xi8>
  %other = arith.constant dense<[[7, 8], [9, 0]]> : tensor<2x2xi8>
  // CHECK-NEXT{LITERAL}: [[9, 2, 7], [0, 5, 8]]
  %scattered = tensor.scatter %other into %grid[%columns] scatter_dims([1]) unique : (tensor<2x2xi8>, tensor<2x3xi8>, tensor<2x1xindex>) -> tensor<2x3xi8>
  // CHECK-NEXT{LITERAL}: [[1, 2, 3, 7, 8], [4, 5, 6, 9, 0]]
  %joined = tensor.concat dim(1) %grid, %other : (tensor<2x3xi8>, tensor<2x2xi8>) -> tensor<2x5xi8>
  // CHECK-NEXT{LITERAL}: [[3, 6], [1, 4]]
  %gathered = tensor.gather %grid[%columns] gather_dims([1]) : (tensor<2x3xi8>, tensor<2x1xindex>) -> tensor<2x2xi8>
  // CHECK-NEXT{LITERAL}: [9, 9, 4, 6]
  %padded = tensor.pad %corners low[2] high[0] {
  ^body(%at: index):
    tensor.yield %nine : i8
  } : tensor<2xi8> to tensor<4xi8>
  return %corners, %scattered, %joined, %gathered, %padded : tensor<2xi8>, tensor<2x3xi8>, tensor<2x5xi8>, tensor<2x2xi8>, tensor<4xi8>
}

func.func @wrong_cast() {
  %two = arith.constant 2 : index
  %pair = tensor.empty(%two) : tensor<?xi8>
  // CAST: :[[@LINE+1]]:{{.*}} undefined behavior: a tensor of shape 2 is no tensor<3xi8>
  %triple = tensor.cast %pair : tensor<?xi8> to tensor<3xi8>
  return
}

func.func @past_the_end() {
  %two = arith.constant 2 : index
  %pair = tensor.empty() : tensor<2xi8>
  // BOUNDS: :[[@LINE+1]]:{{.*}} undefined behavior: [2] is out of bounds
  %third = tensor.extract %pair[%two] : tensor<2xi8>
  return
}
