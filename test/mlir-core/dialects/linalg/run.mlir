// RUN: mlir-runner %s | FileCheck %s
// RUN: not mlir-runner %s -e sizes_disagree 2>&1 | FileCheck %s --check-prefix=SIZES
// RUN: not mlir-runner %s -e partial_tile 2>&1 | FileCheck %s --check-prefix=TILE

func.func @main() -> (tensor<2x2xi32>, tensor<2x2xi8>, tensor<1x2x1xi8>, tensor<2x2x2xi8>, tensor<2x3xi8>, tensor<2x2xf32>, tensor<1x1xi32>) {
  %grid = arith.constant dense<[[1, 2, 3], [4, 5, -6]]> : tensor<2x3xi8>
  %e = tensor.empty() : tensor<3x2xi8>
  %turned = linalg.transpose ins(%grid : tensor<2x3xi8>) outs(%e : tensor<3x2xi8>) permutation = [1, 0]
  %hundreds = arith.constant dense<100> : tensor<2x2xi32>
  // CHECK{LITERAL}: [[114, 96], [96, 177]]
  %product = linalg.matmul ins(%grid, %turned : tensor<2x3xi8>, tensor<3x2xi8>) outs(%hundreds : tensor<2x2xi32>) -> tensor<2x2xi32>

  %kernel = arith.constant dense<[[10, 1]]> : tensor<1x2xi8>
  %zeros = arith.constant dense<0> : tensor<2x2xi8>
  // CHECK-NEXT{LITERAL}: [[12, 23], [45, 44]]
  %convolved = linalg.conv_2d ins(%grid, %kernel : tensor<2x3xi8>, tensor<1x2xi8>) outs(%zeros : tensor<2x2xi8>) -> tensor<2x2xi8>

  %line = arith.constant dense<[[[1], [9], [2], [9], [-3]]]> : tensor<1x5x1xi8>
  %window = tensor.empty() : tensor<2xi8>
  %least = arith.constant dense<-128> : tensor<1x2x1xi8>
  // CHECK-NEXT{LITERAL}: [[[2], [2]]]
  %pooled = linalg.pooling_nwc_max {strides = dense<2> : tensor<1xi64>, dilations = dense<2> : tensor<1xi64>}
    ins(%line, %window : tensor<1x5x1xi8>, tensor<2xi8>) outs(%least : tensor<1x2x1xi8>) -> tensor<1x2x1xi8>

  %pad = arith.constant 0 : i8
  %tiles = tensor.empty() : tensor<2x2x2xi8>
  // CHECK-NEXT{LITERAL}: [[[1, 2], [4, 5]], [[3, 0], [-6, 0]]]
  %packed = linalg.pack %grid padding_value(%pad : i8) outer_dims_perm = [1, 0] inner_dims_pos = [1] inner_tiles = [2] into %tiles : tensor<2x3xi8> -> tensor<2x2x2xi8>
  %whole = tensor.empty() : tensor<2x3xi8>
  // CHECK-NEXT{LITERAL}: [[1, 2, 4], [3, 0, -6]]
  %unpacked = linalg.unpack %packed inner_dims_pos = [1] inner_tiles = [2] into %whole : tensor<2x2x2xi8> -> tensor<2x3xi8>

  %scores = arith.constant dense<[[1000.0, 0.0], [1000.0, 500.0]]> : tensor<2x2xf32>
  // CHECK-NEXT{LITERAL}: [[5.000000e-01, 0.000000e+00], [5.000000e-01, 1.000000e+00]]
  %shares = linalg.softmax dimension(0) ins(%scores : tensor<2x2xf32>) outs(%scores : tensor<2x2xf32>) -> tensor<2x2xf32>

  %bytes = arith.constant dense<-1> : tensor<2x1x1xi8>
  %zero = arith.constant dense<0> : tensor<1x1xi32>
  // CHECK-NEXT{LITERAL}: [[130050]]
  %unsigned = linalg.batch_reduce_matmul {cast = #linalg.type_fn<cast_unsigned>}
    ins(%bytes, %bytes : tensor<2x1x1xi8>, tensor<2x1x1xi8>) outs(%zero : tensor<1x1xi32>) -> tensor<1x1xi32>
  return %product, %convolved, %pooled, %packed, %unpacked, %shares, %unsigned
    : tensor<2x2xi32>, tensor<2x2xi8>, tensor<1x2x1xi8>, tensor<2x2x2xi8>, tensor<2x3xi8>, tensor<2x2xf32>, tensor<1x1xi32>
}

// SIZES: operand #1 has the shape 2, but must have 3
func.func @sizes_disagree() {
  %three = arith.constant 3 : index
  %from = memref.alloca(%three) : memref<?xi8>
  %to = memref.alloca() : memref<2xi8>
  linalg.copy ins(%from : memref<?xi8>) outs(%to : memref<2xi8>)
  return
}

// TILE: a tile is not full, and there is no padding value
func.func @partial_tile() {
  %three = arith.constant 3 : index
  %from = tensor.empty(%three) : tensor<?xi8>
  %to = tensor.empty() : tensor<2x2xi8>
  %0 = linalg.pack %from inner_dims_pos = [0] inner_tiles = [2] into %to : tensor<?xi8> -> tensor<2x2xi8>
  return
}
