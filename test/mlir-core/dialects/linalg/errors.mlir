// RUN: mlir-opt %s --split-input-file --verify-diagnostics

func.func @f() {
  // expected-error @below {{expected parent op with LinalgOp interface}}
  %0 = linalg.index 0 : index
  return
}

// -----

func.func @f(%m: memref<2xf32>) {
  // expected-error @below {{expected dim (1) to be lower than the number of loops (1) of the enclosing LinalgOp}}
  linalg.generic {indexing_maps = [affine_map<(a) -> (a)>], iterator_types = ["parallel"]} outs(%m : memref<2xf32>) { ^body(%e: f32): %0 = linalg.index 1 : index linalg.yield %e : f32 }
  return
}

// -----

func.func @f(%m: memref<2xf32>) {
  // expected-error @below {{expected number of yield values (0) to match the number of inits / outs operands of the enclosing LinalgOp (1)}}
  linalg.generic {indexing_maps = [affine_map<(a) -> (a)>], iterator_types = ["parallel"]} outs(%m : memref<2xf32>) { ^body(%e: f32): linalg.yield }
  return
}

// -----

func.func @f(%i: i32, %m: memref<2xf32>) {
  // expected-error @below {{type of yield operand 1 ('i32') doesn't match the element type of the enclosing linalg.generic op ('f32')}}
  linalg.generic {indexing_maps = [affine_map<(a) -> (a)>], iterator_types = ["parallel"]} outs(%m : memref<2xf32>) { ^body(%e: f32): linalg.yield %i : i32 }
  return
}

// -----

func.func @f(%x: f32, %m: memref<2xf32>) {
  // expected-error @below {{expected type of bb argument #0 ('i32') to match element or self type of the corresponding operand ('f32')}}
  linalg.generic {indexing_maps = [affine_map<(a) -> (a)>], iterator_types = ["parallel"]} outs(%m : memref<2xf32>) { ^body(%e: i32): linalg.yield %x : f32 }
  return
}

// -----

func.func @f(%x: f32, %m: memref<2xf32>) {
  // expected-error @below {{expected as many non-induction variable region arguments as the number of input/output operands}}
  linalg.generic {indexing_maps = [affine_map<(a) -> (a)>], iterator_types = ["parallel"]} outs(%m : memref<2xf32>) { linalg.yield %x : f32 }
  return
}

// -----

func.func @f(%m: memref<2xf32>) {
  // expected-error @below {{expects to have 1 region with 1 block}}
  linalg.generic {indexing_maps = [affine_map<(a) -> (a)>], iterator_types = ["parallel"]} outs(%m : memref<2xf32>) {}
  return
}

// -----

func.func @f(%m: memref<2xf32>) {
  // expected-error @below {{expected indexing_map #0 to have 0 dim(s) to match the number of loops}}
  linalg.generic {indexing_maps = [affine_map<(a) -> (a)>], iterator_types = []} outs(%m : memref<2xf32>) {}
  return
}

// -----

func.func @f(%m: memref<2xf32>) {
  // expected-error @below {{unexpected symbols in indexing_map #0}}
  linalg.generic {indexing_maps = [affine_map<(a)[z] -> (a)>], iterator_types = []} outs(%m : memref<2xf32>) {}
  return
}

// -----

func.func @f(%m: memref<2xf32>) {
  // expected-error @below {{invalid indexing maps are non-invertible: ((d0) -> (d0 * 2))}}
  linalg.generic {indexing_maps = [affine_map<(a) -> (a * 2)>], iterator_types = []} outs(%m : memref<2xf32>) {}
  return
}

// -----

func.func @f(%m: memref<2xf32>) {
  // expected-error @below {{expected the number of indexing_map (0) to be equal to the number of input/output operands (1)}}
  linalg.generic {indexing_maps = [], iterator_types = []} outs(%m : memref<2xf32>) {}
  return
}

// -----

func.func @f(%m: memref<2xf32>) {
  // expected-error @below {{unexpected result less than 0 at expression #0 in (d0) -> (d0 - 1)}}
  linalg.generic {indexing_maps = [affine_map<(a) -> (a - 1)>, affine_map<(a) -> (a)>], iterator_types = ["parallel"]} ins(%m : memref<2xf32>) outs(%m : memref<2xf32>) {}
  return
}

// -----

func.func @f() {
  // expected-error @below {{'linalg.generic' unexpected iterator_type (window)}}
  linalg.generic {iterator_types = ["window"]} {}
  return
}

// -----

func.func @f() {
  // expected-error @below {{'linalg.generic' expected "iterator_types" array attribute}}
  linalg.generic {doc = "none"} {}
  return
}

// -----

func.func @f() {
  // expected-error @below {{'linalg.generic' attribute 'note' occurs more than once in the attribute list}}
  linalg.generic {iterator_types = [], note} attrs = {note} {}
  return
}

// -----

func.func @f(%x: f32, %m: memref<2xf32>) {
  // expected-error @below {{attribute '"linalg.note"' not supported by the linalg dialect}}
  linalg.fill {linalg.note} ins(%x : f32) outs(%m : memref<2xf32>)
  return
}

// -----

func.func @f(%m: memref<2xf32>) {
  // expected-error @below {{with scalar input}}
  linalg.fill ins(%m : memref<2xf32>) outs(%m : memref<2xf32>)
  return
}

// -----

func.func @f(%i: i32, %m: memref<2xf32>) {
  // expected-error @below {{expected fill value type ('i32') to match output element type ('f32')}}
  linalg.fill ins(%i : i32) outs(%m : memref<2xf32>)
  return
}

// -----

func.func @f(%x: f32, %m: memref<2xf32>) {
  // expected-error @below {{with 1 input and 1 output}}
  linalg.fill ins(%x, %m : f32, memref<2xf32>)
  return
}

// -----

func.func @f(%v: tensor<2xf32>, %m: memref<2xf32>) {
  // expected-error @below {{expected to have pure tensor or buffer semantics}}
  linalg.copy ins(%v : tensor<2xf32>) outs(%m : memref<2xf32>)
  return
}

// -----

func.func @f(%m: memref<2xf32>) {
  // expected-error @below {{'linalg.copy' 'linalg.copy' op attribute 'cast' failed to satisfy constraint: allowed 32-bit signless integer cases: 0, 1}}
  linalg.copy {cast = 1} ins(%m : memref<2xf32>) outs(%m : memref<2xf32>)
  return
}

// -----

func.func @f(%m: memref<2xf32>) {
  // expected-error @below {{invalid properties {cast = 1 : i64, operandSegmentSizes = array<i32: 1, 1>} for op linalg.copy: Invalid attribute `cast` in property conversion: 1 : i64}}
  linalg.copy <{cast = 1}> ins(%m : memref<2xf32>) outs(%m : memref<2xf32>)
  return
}

// -----

func.func @f(%m: memref<2xf32>) {
  linalg.exp outs(%m : memref<2xf32>)
  // expected-error @below {{'linalg.exp' [parseNamedStructuredOpRegion] ods-gen generated region expects 2 args, got 1}}
  return
}

// -----

func.func @f(%k: tensor<2xi32>) {
  // expected-error @below {{'linalg.exp' unsupported non numeric type}}
  %0 = linalg.exp ins(%k : tensor<2xi32>) outs(%k : tensor<2xi32>) -> tensor<2xi32>
  return
}

// -----

func.func @f(%v: tensor<2xf32>, %k: tensor<2xi32>) {
  // expected-error @below {{'linalg.add' Cannot build binary Linalg operation: expects allComplex, allFloatingPoint, or allInteger, got 'i32' and 'f32'}}
  %0 = linalg.add ins(%k, %v : tensor<2xi32>, tensor<2xf32>) outs(%v : tensor<2xf32>) -> tensor<2xf32>
  return
}

// -----

func.func @f(%v: tensor<2xf32>, %w: tensor<3xf32>) {
  // expected-error @below {{inferred input/output operand #1 has shape's dimension #0 to be 3, but found 2}}
  %0 = linalg.add ins(%w, %v : tensor<3xf32>, tensor<2xf32>) outs(%v : tensor<2xf32>) -> tensor<2xf32>
  return
}

// -----

func.func @f(%b: tensor<2xi1>) {
  // expected-error @below {{'linalg.sub' unsupported operation: sub with bools}}
  %0 = linalg.sub ins(%b, %b : tensor<2xi1>, tensor<2xi1>) outs(%b : tensor<2xi1>) -> tensor<2xi1>
  return
}

// -----

func.func @f(%v: tensor<2xf32>) {
  // expected-error @below {{'linalg.div_unsigned' unsupported operation: unsigned div not on uint}}
  %0 = linalg.div_unsigned ins(%v, %v : tensor<2xf32>, tensor<2xf32>) outs(%v : tensor<2xf32>) -> tensor<2xf32>
  return
}

// -----

func.func @f(%v: tensor<2xf32>) {
  // expected-error @below {{'linalg.conv_1d' op inferred input/output operand #0 has shape's dimension #0 to be greater than or equal to 3, but found 2}}
  %0 = linalg.conv_1d ins(%v, %v : tensor<2xf32>, tensor<2xf32>) outs(%v : tensor<2xf32>) -> tensor<2xf32>
  return
}

// -----

func.func @f(%v: tensor<2xf32>) {
  // expected-error @below {{unexpected input index map for convolutions}}
  %0 = linalg.conv_1d {linalg.memoized_indexing_maps = [affine_map<(a, z) -> (a * 2)>]} ins(%v, %v : tensor<2xf32>, tensor<2xf32>) outs(%v : tensor<2xf32>) -> tensor<2xf32>
  return
}

// -----

func.func @f(%v: tensor<2xf32>, %c: tensor<2x2x2xf32>) {
  // expected-error @below {{'linalg.pooling_nwc_sum' 'linalg.pooling_nwc_sum' op attribute 'strides' failed to satisfy constraint: 64-bit signless int elements attribute of shape [1]}}
  %0 = linalg.pooling_nwc_sum {strides = dense<1> : tensor<2xi64>} ins(%c, %v : tensor<2x2x2xf32>, tensor<2xf32>) outs(%c : tensor<2x2x2xf32>) -> tensor<2x2x2xf32>
  return
}

// -----

func.func @f(%v: tensor<2xf32>, %s: tensor<f32>, %t: tensor<2x2xf32>) {
  // expected-error @below {{expected operand #0 rank (2) to match the result rank of indexing_map (1)}}
  %0 = linalg.dot ins(%t, %v : tensor<2x2xf32>, tensor<2xf32>) outs(%s : tensor<f32>) -> tensor<f32>
  return
}

// -----

func.func @f(%v: tensor<2xf32>, %s: tensor<f32>) {
  // expected-error @below {{expected add/mul op in the body}}
  %0 = "linalg.dot"(%v, %v, %s) <{operandSegmentSizes = array<i32: 2, 1>}> ({ ^body(%p: f32, %q: f32, %r: f32): linalg.yield %p : f32 }) : (tensor<2xf32>, tensor<2xf32>, tensor<f32>) -> tensor<f32>
  return
}

// -----

func.func @f() {
  linalg.matmul indexing_maps = [1]
  // expected-error @below {{'linalg.matmul' element of indexing_maps array is not an affine_map}}
  return
}

// -----

func.func @f() {
  // expected-error @below {{'linalg.batch_matmul' expected affine map attribute}}
  linalg.batch_matmul indexing_maps = [1]
  return
}

// -----

func.func @f(%m: memref<2xf32>) {
  // expected-error @below {{'linalg.contract' expected 'indexing_maps' attribute}}
  linalg.contract outs(%m : memref<2xf32>)
  return
}

// -----

func.func @f() {
  linalg.elementwise kind=1
  // expected-error @below {{'linalg.elementwise' expected ElementwiseKind attribute}}
  return
}

// -----

func.func @f(%t: tensor<2x2xf32>) {
  // expected-error @below {{Unexpected dim expression in map result.}}
  %0 = linalg.matmul indexing_maps = [affine_map<(a, e, z) -> (a, e)>, affine_map<(a, e, z) -> (z, e)>, affine_map<(a, e, z) -> (a, e)>] ins(%t, %t : tensor<2x2xf32>, tensor<2x2xf32>) outs(%t : tensor<2x2xf32>) -> tensor<2x2xf32>
  return
}

// -----

func.func @f(%v: tensor<2xf32>, %t: tensor<2x2xf32>) {
  // expected-error @below {{Invalid broadcast requested, should be (d2).}}
  %0 = linalg.matmul indexing_maps = [affine_map<(a, e, z) -> (a)>, affine_map<(a, e, z) -> (z, e)>, affine_map<(a, e, z) -> (a, e)>] ins(%v, %t : tensor<2xf32>, tensor<2x2xf32>) outs(%t : tensor<2x2xf32>) -> tensor<2x2xf32>
  return
}

// -----

func.func @f(%t: tensor<2x2xf32>) {
  // expected-error @below {{Invalid broadcast requested.}}
  %0 = linalg.batch_reduce_matmul indexing_maps = [affine_map<(p, a, e, z) -> (z, a)>, affine_map<(p, a, e, z) -> (z, e)>, affine_map<(p, a, e, z) -> (a, e)>] ins(%t, %t : tensor<2x2xf32>, tensor<2x2xf32>) outs(%t : tensor<2x2xf32>) -> tensor<2x2xf32>
  return
}

// -----

func.func @f(%t: tensor<2x2xf32>) {
  // expected-error @below {{Invalid output map result dimension.}}
  %0 = linalg.batch_reduce_matmul indexing_maps = [affine_map<(p, a, e, z) -> (p, z)>, affine_map<(p, a, e, z) -> (z, e)>, affine_map<(p, a, e, z) -> (e, a)>] ins(%t, %t : tensor<2x2xf32>, tensor<2x2xf32>) outs(%t : tensor<2x2xf32>) -> tensor<2x2xf32>
  return
}

// -----

func.func @f(%v: tensor<2xf32>) {
  // expected-error @below {{'indexing_maps' do not specify a contracting dimension}}
  %0 = linalg.contract indexing_maps = [affine_map<(a) -> (a)>, affine_map<(a) -> (a)>, affine_map<(a) -> (a)>] ins(%v, %v : tensor<2xf32>, tensor<2xf32>) outs(%v : tensor<2xf32>) -> tensor<2xf32>
  return
}

// -----

func.func @f(%v: tensor<2xf32>) {
  // expected-error @below {{iteration space dim at index 1 is neither a contracting dim nor of parallel iteration type}}
  %0 = linalg.contract indexing_maps = [affine_map<(a, z) -> (z)>, affine_map<(a, z) -> (a)>, affine_map<(a, z) -> (a)>] ins(%v, %v : tensor<2xf32>, tensor<2xf32>) outs(%v : tensor<2xf32>) -> tensor<2xf32>
  return
}

// -----

func.func @f(%x: f32, %v: tensor<2xf32>, %s: tensor<f32>) {
  // expected-error @below {{affine_map specifies shaped access while operand has non-shaped type}}
  %0 = linalg.contract indexing_maps = [affine_map<(a) -> (a)>, affine_map<(a) -> (a)>, affine_map<(a) -> ()>] ins(%v, %x : tensor<2xf32>, f32) outs(%s : tensor<f32>) -> tensor<f32>
  return
}

// -----

func.func @f(%x: f32) {
  linalg.elementwise kind=#linalg.elementwise_kind<exp> ins(%x, %x : f32, f32)
  // expected-error @below {{'linalg.elementwise' return type needs to be shaped type}}
  return
}

// -----

func.func @f(%v: tensor<2xf32>, %w: tensor<3xf32>) {
  // expected-error @below {{expected shape of input (3) to match shape of output (2)}}
  %0 = linalg.map { math.exp } ins(%w : tensor<3xf32>) outs(%v : tensor<2xf32>)
  return
}

// -----

func.func @f(%v: tensor<2xf32>) {
  // expected-error @below {{expects number of operands to match the arity of mapper, but got: 2 and 1}}
  %0 = linalg.map ins(%v : tensor<2xf32>) outs(%v : tensor<2xf32>) (%e: f32) { linalg.yield %e : f32 }
  return
}

// -----

func.func @f(%v: tensor<2xf32>, %k: tensor<2xi32>) {
  // expected-error @below {{expected element type of input 'i32' to match bbArg type 'f32'}}
  %0 = linalg.map ins(%k : tensor<2xi32>) outs(%v : tensor<2xf32>) (%e: f32, %o: f32) { linalg.yield %e : f32 }
  return
}

// -----

func.func @f(%m: memref<2xf32>) {
  // expected-error @below {{expected bare identifier or keyword}}
  linalg.map { } outs(%m : memref<2xf32>)
  return
}

// -----

func.func @f(%v: tensor<2xf32>, %u: tensor<2x3xf32>) {
  // expected-error @below {{init dimensions [2] doesn't match input dimensions after reduction [3]}}
  %0 = linalg.reduce { arith.addf } ins(%u : tensor<2x3xf32>) outs(%v : tensor<2xf32>) dimensions = [0]
  return
}

// -----

func.func @f(%v: tensor<2xf32>, %u: tensor<2x3xf32>) {
  // expected-error @below {{dimensions for reduction should be in the range [0, 1].}}
  %0 = linalg.reduce { arith.addf } ins(%u : tensor<2x3xf32>) outs(%v : tensor<2xf32>) dimensions = [2]
  return
}

// -----

func.func @f(%v: tensor<2xf32>, %u: tensor<2x3xf32>) {
  // expected-error @below {{number of dimensions after reduction 2 doesn't match the init rank 1}}
  %0 = linalg.reduce { arith.addf } ins(%u : tensor<2x3xf32>) outs(%v : tensor<2xf32>) dimensions = []
  return
}

// -----

func.func @f(%v: tensor<2xf32>, %s: tensor<f32>) {
  // expected-error @below {{output element type 'f32' does not match corresponding block argument type 'i32'}}
  %0 = linalg.reduce ins(%v : tensor<2xf32>) outs(%s : tensor<f32>) dimensions = [0] (%e: f32, %o: i32) { linalg.yield %e : f32 }
  return
}

// -----

func.func @f(%v: tensor<2xf32>, %w: tensor<3xf32>, %s: tensor<f32>) {
  // expected-error @below {{expects all inputs to have the same shapes. Shape at input-index 1 is not equal to the shape at input-index 0.}}
  %0:2 = linalg.reduce { arith.addf } ins(%v, %w : tensor<2xf32>, tensor<3xf32>) outs(%s, %s : tensor<f32>, tensor<f32>) dimensions = [0]
  return
}

// -----

func.func @f(%u: tensor<2x3xf32>) {
  // expected-error @below {{dim(result, 0) = 2 doesn't match dim(input, permutation[0]) = 3}}
  %0 = linalg.transpose ins(%u : tensor<2x3xf32>) outs(%u : tensor<2x3xf32>) permutation = [1, 0]
  return
}

// -----

func.func @f(%t: tensor<2x2xf32>) {
  // expected-error @below {{size of permutation 1 does not match the argument rank 2}}
  %0 = linalg.transpose ins(%t : tensor<2x2xf32>) outs(%t : tensor<2x2xf32>) permutation = [0]
  return
}

// -----

func.func @f(%w: tensor<3xf32>, %u: tensor<2x3xf32>) {
  // expected-error @below {{input dim 0 should match init dim 0. input: 3, init: 2}}
  %0 = linalg.broadcast ins(%w : tensor<3xf32>) outs(%u : tensor<2x3xf32>) dimensions = [1]
  return
}

// -----

func.func @f(%w: tensor<3xf32>, %u: tensor<2x3xf32>) {
  // expected-error @below {{dimension 0 is out of range. expected range: [0, 1], got: -1}}
  %0 = linalg.broadcast ins(%w : tensor<3xf32>) outs(%u : tensor<2x3xf32>) dimensions = [-1]
  return
}

// -----

func.func @f(%w: tensor<3xf32>, %u: tensor<2x3xf32>) {
  // expected-error @below {{input rank plus added dimensions does not match init rank. input rank: 1, dimensions size: 0, init rank: 2}}
  %0 = linalg.broadcast ins(%w : tensor<3xf32>) outs(%u : tensor<2x3xf32>) dimensions = []
  return
}

// -----

func.func @f(%v: tensor<2xf32>) {
  // expected-error @below {{incorrect dimension specified}}
  %0 = linalg.softmax dimension(1) ins(%v : tensor<2xf32>) outs(%v : tensor<2xf32>) -> tensor<2xf32>
  return
}

// -----

func.func @f(%v: tensor<2xf32>, %w: tensor<3xf32>) {
  // expected-error @below {{incompatible output shape}}
  %0 = linalg.softmax dimension(0) ins(%w : tensor<3xf32>) outs(%v : tensor<2xf32>) -> tensor<2xf32>
  return
}

// -----

func.func @f(%w: tensor<3xf32>, %t: tensor<2x2xf32>) {
  // expected-error @below {{invalid tile factor or output size provided. Only full tiles are supported when padding_value is not set}}
  %0 = linalg.pack %w inner_dims_pos = [0] inner_tiles = [2] into %t : tensor<3xf32> -> tensor<2x2xf32>
  return
}

// -----

func.func @f(%i: i32, %w: tensor<3xf32>, %t: tensor<2x2xf32>) {
  // expected-error @below {{expected padding_value has 'f32' but got: 'i32'}}
  %0 = linalg.pack %w padding_value(%i : i32) inner_dims_pos = [0] inner_tiles = [2] into %t : tensor<3xf32> -> tensor<2x2xf32>
  return
}

// -----

func.func @f(%v: tensor<2xf32>, %t: tensor<2x2xf32>) {
  // expected-error @below {{expected 'tensor<1x2xf32>' for the packed domain value, got 'tensor<2x2xf32>'}}
  %0 = linalg.pack %v inner_dims_pos = [0] inner_tiles = [2] into %t : tensor<2xf32> -> tensor<2x2xf32>
  return
}

// -----

func.func @f(%n: index, %w: tensor<3xf32>, %t: tensor<2x2xf32>) {
  // expected-error @below {{mismatch in inner tile sizes specified and shaped of tiled dimension in the packed type}}
  %0 = linalg.unpack %t inner_dims_pos = [0] inner_tiles = [%n] into %w : tensor<2x2xf32> -> tensor<3xf32>
  return
}

// -----

func.func @f(%w: tensor<3xf32>, %c: tensor<2x2x2xf32>) {
  // expected-error @below {{packed rank != (unpacked rank + num tiling factors), got 3 != 2}}
  %0 = linalg.unpack %c inner_dims_pos = [0] inner_tiles = [2] into %w : tensor<2x2x2xf32> -> tensor<3xf32>
  return
}

// -----

func.func @f(%w: tensor<3xf32>, %t: tensor<2x2xf32>) {
  // expected-error @below {{tiling factors must be less than or equal to the input rank for pack or output rank for unpack}}
  %0 = linalg.unpack %t inner_dims_pos = [0] inner_tiles = [2, 2] into %w : tensor<2x2xf32> -> tensor<3xf32>
  return
}

// -----

func.func @f(%g: tensor<2x2x2x2xf32>) {
  // expected-error @below {{expect filter height either equals to r or 1}}
  %0 = linalg.winograd_filter_transform fmr(F_2_3) ins(%g : tensor<2x2x2x2xf32>) outs(%g : tensor<2x2x2x2xf32>) -> tensor<2x2x2x2xf32>
  return
}

// -----

func.func @f(%f: tensor<2x3x3x2xf32>, %g: tensor<2x2x2x2xf32>) {
  // expected-error @below {{the output shape is not expected}}
  %0 = linalg.winograd_filter_transform fmr(F_2_3) ins(%f : tensor<2x3x3x2xf32>) outs(%g : tensor<2x2x2x2xf32>) -> tensor<2x2x2x2xf32>
  return
}

// -----

func.func @f(%one: tensor<2x1x1x2xf32>, %six: tensor<4x4x1x1x2x2xf32>) {
  // expected-error @below {{the output shape is not expected}}
  %0 = linalg.winograd_input_transform fmr(F_2_3) ins(%one : tensor<2x1x1x2xf32>) outs(%six : tensor<4x4x1x1x2x2xf32>) -> tensor<4x4x1x1x2x2xf32>
  return
}

// -----

func.func @f(%g: tensor<2x2x2x2xf32>, %bad: tensor<4x3x1x1x2x2xf32>) {
  // expected-error @below {{expect input width equals to input tile size}}
  %0 = linalg.winograd_output_transform fmr(F_2_3) ins(%bad : tensor<4x3x1x1x2x2xf32>) outs(%g : tensor<2x2x2x2xf32>) -> tensor<2x2x2x2xf32>
  return
}

// -----

func.func @f(%g: tensor<2x2x2x2xf32>, %six: tensor<4x4x1x1x2x2xf32>) {
  // expected-error @below {{expect input height equals to input tile size}}
  %0 = linalg.winograd_output_transform fmr(F_4_3) ins(%six : tensor<4x4x1x1x2x2xf32>) outs(%g : tensor<2x2x2x2xf32>) -> tensor<2x2x2x2xf32>
  return
}
