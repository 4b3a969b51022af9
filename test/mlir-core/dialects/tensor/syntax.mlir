// RUN: mlir-opt %s --verify-roundtrip | mlir-opt | FileCheck %s

// CHECK-LABEL: @elements
func.func @elements(%grid: tensor<?x6xi16>, %any: tensor<*xi16>, %i: index, %x: i16) {
  // CHECK-NEXT: %cast = tensor.cast %arg1 : tensor<*xi16> to tensor<2x?xi16>
  %cast = tensor.cast %any : tensor<*xi16> to tensor<2x?xi16>
  // CHECK-NEXT: %0 = tensor.bitcast %arg0 : tensor<?x6xi16> to tensor<?x6xbf16>
  %bits = tensor.bitcast %grid : tensor<?x6xi16> to tensor<?x6xbf16>
  // CHECK-NEXT: %dim = tensor.dim {tag} %arg1, %arg2 : tensor<*xi16>
  %dim = tensor.dim {tag} %any, %i : tensor<*xi16>
  // CHECK-NEXT: %rank = tensor.rank %arg1 : tensor<*xi16>
  %rank = tensor.rank %any : tensor<*xi16>
  // CHECK-NEXT: %1 = tensor.empty(%dim) : tensor<3x?xi16>
  %empty = tensor.empty(%dim) : tensor<3x?xi16>
  // CHECK-NEXT: %extracted = tensor.extract %arg0[%arg2, %rank] : tensor<?x6xi16>
  %read = tensor.extract %grid[%i, %rank] : tensor<?x6xi16>
  // CHECK-NEXT: %inserted = tensor.insert %extracted into %1[%arg2, %arg2] : tensor<3x?xi16>
  %written = tensor.insert %read into %empty[%i, %i] : tensor<3x?xi16>
  // CHECK-NEXT: %from_elements = tensor.from_elements %arg3, %extracted : tensor<1x2xi16>
  %pair = tensor.from_elements %x, %read : tensor<1x2xi16>
  // CHECK-NEXT: %splat = tensor.splat %arg3[%arg2] : tensor<?xi16>
  %splat = tensor.splat %x[%i] : tensor<?xi16>
  // CHECK-NEXT: %generated = tensor.generate %arg2 {
  %ramp = tensor.generate %i {
  ^body(%at: index):
    tensor.yield %at : index
  } : tensor<?xindex>
  return
}

// CHECK-LABEL: @shapes
func.func @shapes(%grid: tensor<?x6xi16>, %sizes: tensor<3xi32>, %where: tensor<5x1xindex>, %i: index, %x: i16) {
  // CHECK-NEXT: %reshape = tensor.reshape %arg0(%arg1) : (tensor<?x6xi16>, tensor<3xi32>) -> tensor<?x?x?xi16>
  %cube = tensor.reshape %grid(%sizes) : (tensor<?x6xi16>, tensor<3xi32>) -> tensor<?x?x?xi16>
  // CHECK-NEXT{LITERAL}: %expanded = tensor.expand_shape %arg0 [[0], [1, 2]] output_shape [%arg3, 2, 3] : tensor<?x6xi16> into tensor<?x2x3xi16>
  %split = tensor.expand_shape %grid [[0], [1, 2]] output_shape [%i, 2, 3] : tensor<?x6xi16> into tensor<?x2x3xi16>
  // CHECK-NEXT{LITERAL}: %collapsed = tensor.collapse_shape %arg0 [[0, 1]] : tensor<?x6xi16> into tensor<?xi16>
  %flat = tensor.collapse_shape %grid [[0, 1]] : tensor<?x6xi16> into tensor<?xi16>
  // CHECK-NEXT: %concat = tensor.concat dim(1) %arg0, %arg0 : (tensor<?x6xi16>, tensor<?x6xi16>) -> tensor<?x12xi16>
  %wide = tensor.concat dim(1) %grid, %grid : (tensor<?x6xi16>, tensor<?x6xi16>) -> tensor<?x12xi16>
  // CHECK-NEXT: %extracted_slice = tensor.extract_slice %arg0[%arg3, 1] [1, 3] [1, 2] : tensor<?x6xi16> to tensor<3xi16>
  %row = tensor.extract_slice %grid[%i, 1] [1, 3] [1, 2] : tensor<?x6xi16> to tensor<3xi16>
  // CHECK-NEXT: %inserted_slice = tensor.insert_slice %extracted_slice into %collapsed[2] [3] [%arg3] : tensor<3xi16> into tensor<?xi16>
  %put = tensor.insert_slice %row into %flat[2] [3] [%i] : tensor<3xi16> into tensor<?xi16>
  // CHECK-NEXT: %gather = tensor.gather %arg0[%arg2] gather_dims([0]) unique : (tensor<?x6xi16>, tensor<5x1xindex>) -> tensor<5x6xi16>
  %rows = tensor.gather %grid[%where] gather_dims([0]) unique : (tensor<?x6xi16>, tensor<5x1xindex>) -> tensor<5x6xi16>
  // CHECK-NEXT: %scatter = tensor.scatter %gather into %arg0[%arg2] scatter_dims([0]) unique :
  %back = tensor.scatter %rows into %grid[%where] scatter_dims([0]) unique : (tensor<5x6xi16>, tensor<?x6xi16>, tensor<5x1xindex>) -> tensor<?x6xi16>
  // CHECK-NEXT: %padded = tensor.pad %extracted_slice nofold low[1] high[%arg3] {
  %padded = tensor.pad %row nofold low[1] high[%i] {
  ^body(%at: index):
    tensor.yield %x : i16
  } : tensor<3xi16> to tensor<?xi16>
  return
}
