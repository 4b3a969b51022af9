// RUN: mlir-opt %s --split-input-file --verify-diagnostics

func.func @f(%t: tensor<4x6xi8>) {
  // expected-error @below {{operand type 'tensor<4x6xi8>' and result type 'tensor<?x7xi8>' are cast incompatible}}
  %0 = tensor.cast %t : tensor<4x6xi8> to tensor<?x7xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>) {
  // expected-error @below {{operand type 'tensor<4x6xi8>' and result type 'tensor<4x6xf16>' are cast incompatible}}
  %0 = tensor.bitcast %t : tensor<4x6xi8> to tensor<4x6xf16>
  return
}

// -----

func.func @f() {
  // expected-error @below {{incorrect number of dynamic sizes, has 0, expected 1}}
  %0 = tensor.empty() : tensor<?xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>, %i: index) {
  // expected-error @below {{incorrect number of indices for extract_element}}
  %0 = tensor.extract %t[%i] : tensor<4x6xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>, %x: i8) {
  // expected-error @below {{incorrect number of indices}}
  %0 = tensor.insert %x into %t[] : tensor<4x6xi8>
  return
}

// -----

func.func @f(%x: i8) {
  // expected-error @below {{failed to verify that operand types match result element type}}
  %0 = "tensor.from_elements"(%x) : (i8) -> tensor<3xi8>
  return
}

// -----

func.func @f() {
  // expected-error @below {{all body arguments must be index}}
  %0 = tensor.generate {
  ^body(%a: i8):
    tensor.yield %a : i8
  } : tensor<3xi8>
  return
}

// -----

func.func @f(%x: i8) {
  // expected-error @below {{must have one body argument per input dimension}}
  %0 = tensor.generate {
    tensor.yield %x : i8
  } : tensor<3xi8>
  return
}

// -----

func.func @f() {
  // expected-error @below {{body must be terminated with a `yield` operation of the tensor element type}}
  %0 = tensor.generate {
  ^body(%a: index):
    tensor.yield %a : index
  } : tensor<3xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>, %s: tensor<3xi32>) {
  // expected-error @below {{source and destination tensor should have the same number of elements}}
  %0 = tensor.reshape %t(%s) : (tensor<4x6xi8>, tensor<3xi32>) -> tensor<2x2x5xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>, %s: tensor<3xi32>) {
  // expected-error @below {{length of shape operand differs from the result's tensor rank}}
  %0 = tensor.reshape %t(%s) : (tensor<4x6xi8>, tensor<3xi32>) -> tensor<24xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>) {
  // expected-error @below {{expected dimension 0 of collapsed type to be static value of 24}}
  %0 = tensor.collapse_shape %t [[0, 1]] : tensor<4x6xi8> into tensor<25xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>) {
  // expected-error @below {{expected reassociation map #0 to be valid and contiguous.}}
  %0 = tensor.collapse_shape %t [[1, 0]] : tensor<4x6xi8> into tensor<24xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>) {
  // expected-error @below {{expected collapsed rank (1) to equal the number of reassociation maps (2).}}
  %0 = tensor.collapse_shape %t [[0], [1]] : tensor<4x6xi8> into tensor<24xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>) {
  // expected-error @below {{expected reassociation map #0 to have size equal to the expanded rank (2), but it is  1.}}
  %0 = tensor.collapse_shape %t [[0]] : tensor<4x6xi8> into tensor<4xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>) {
  // expected-error @below {{expected collapsed type to be 'tensor<24xi8>', but got 'tensor<24xi1>'}}
  %0 = tensor.collapse_shape %t [[0, 1]] : tensor<4x6xi8> into tensor<24xi1>
  return
}

// -----

func.func @f(%d: tensor<?xi8>) {
  // expected-error @below {{expected the expanded type, 'tensor<?xi8>' to have a higher (or same) rank than the collapsed type, 'tensor<1x1xi8>'.}}
  %0 = tensor.collapse_shape %d [[0]] : tensor<?xi8> into tensor<1x1xi8>
  return
}

// -----

func.func @f(%i: index, %v: tensor<2xi8>) {
  // expected-error @below {{expected dimension 0 of collapsed type to be dynamic since one or more of the corresponding dimensions in the expanded type is dynamic}}
  %0 = tensor.expand_shape %v [[0, 1]] output_shape [%i, 2] : tensor<2xi8> into tensor<?x2xi8>
  return
}

// -----

func.func @f(%v: tensor<2xi8>) {
  // expected-error @below {{expected number of static shape dims to be equal to the output rank (2) but found 1 inputs instead}}
  %0 = tensor.expand_shape %v [[0, 1]] output_shape [2] : tensor<2xi8> into tensor<1x2xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>, %v: tensor<2xi8>) {
  // expected-error @below {{rank of concatenated inputs must match result rank}}
  %0 = tensor.concat dim(0) %v, %t : (tensor<2xi8>, tensor<4x6xi8>) -> tensor<6xi8>
  return
}

// -----

func.func @f(%v: tensor<2xi8>) {
  // expected-error @below {{result type 'tensor<5xi8>'does not match inferred shape 'tensor<4xi8>' static sizes}}
  %0 = tensor.concat dim(0) %v, %v : (tensor<2xi8>, tensor<2xi8>) -> tensor<5xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>) {
  // expected-error @below {{expected type to be 'tensor<2x3xi8>' or a rank-reduced version. (size mismatch)}}
  %0 = tensor.extract_slice %t[0, 0] [2, 3] [1, 1] : tensor<4x6xi8> to tensor<3x2xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>) {
  // expected-error @below {{slice along dimension 1 runs out-of-bounds: 6 >= 6}}
  %0 = tensor.extract_slice %t[0, 2] [2, 3] [1, 2] : tensor<4x6xi8> to tensor<2x3xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>, %d: tensor<?xi8>) {
  // expected-error @below {{expected rank to be smaller or equal to the other rank.}}
  %0 = tensor.insert_slice %t into %d[0] [24] [1] : tensor<4x6xi8> into tensor<?xi8>
  return
}

// -----

func.func @f(%d: tensor<?xi8>) {
  // expected-error @below {{expected element type to be 'i8'}}
  %0 = tensor.extract_slice %d[0] [2] [1] : tensor<?xi8> to tensor<2xi1>
  return
}

// -----

func.func @f(%x: i8, %v: tensor<2xi8>) {
  // expected-error @below {{specified type 'tensor<5xi8>' does not match the inferred type 'tensor<4xi8>'}}
  %0 = tensor.pad %v low[1] high[1] {
  ^body(%a: index):
    tensor.yield %x : i8
  } : tensor<2xi8> to tensor<5xi8>
  return
}

// -----

func.func @f(%x: i8, %v: tensor<2xi8>) {
  // expected-error @below {{failed to infer expectedType from sourceType 'tensor<2xi8>', specified resultType is 'tensor<4xi8>'}}
  %0 = tensor.pad %v low[1, 1] high[1] {
  ^body(%a: index):
    tensor.yield %x : i8
  } : tensor<2xi8> to tensor<4xi8>
  return
}

// -----

func.func @f(%v: tensor<2xi8>) {
  // expected-error @below {{expected yield type to match shape element type}}
  %0 = tensor.pad %v low[1] high[1] {
  ^body(%a: index):
    tensor.yield %a : index
  } : tensor<2xi8> to tensor<4xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>, %w: tensor<5x1xindex>) {
  // expected-error @below {{gather_dims value must be smaller than source rank}}
  %0 = tensor.gather %t[%w] gather_dims([2]) : (tensor<4x6xi8>, tensor<5x1xindex>) -> tensor<5x6xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>, %w: tensor<5x1xindex>) {
  // expected-error @below {{result type mismatch: expected 'tensor<5x4x1xi8>' or its rank-reduced variant 'tensor<5x4xi8>' (got: 'tensor<5x6xi8>')}}
  %0 = tensor.gather %t[%w] gather_dims([1]) : (tensor<4x6xi8>, tensor<5x1xindex>) -> tensor<5x6xi8>
  return
}

// -----

func.func @f(%t: tensor<4x6xi8>, %w: tensor<5x1xindex>) {
  // expected-error @below {{requires 'unique' attribute to be set}}
  %0 = tensor.scatter %t into %t[%w] scatter_dims([0]) : (tensor<4x6xi8>, tensor<4x6xi8>, tensor<5x1xindex>) -> tensor<4x6xi8>
  return
}
