// RUN: mlir-opt %s --split-input-file --verify-diagnostics

func.func @f(%x: i16, %r: vector<6xi16>) {
  // expected-error @below {{'vector.contract' unexpected iterator_type (window)}}
  vector.contract {indexing_maps = [affine_map<(a) -> (a)>, affine_map<(a) -> (a)>, affine_map<(a) -> ()>], iterator_types = ["window"]} %r, %r, %x : vector<6xi16>, vector<6xi16> into i16
  return
}

// -----

func.func @f(%x: i16, %u: vector<6xui16>) {
  // expected-error @below {{only supports signless integer types}}
  vector.contract {indexing_maps = [affine_map<(a) -> (a)>, affine_map<(a) -> (a)>, affine_map<(a) -> ()>], iterator_types = ["reduction"]} %u, %u, %x : vector<6xui16>, vector<6xui16> into i16
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>) {
  // expected-error @below {{expected an indexing map for each vector operand}}
  vector.contract {indexing_maps = [affine_map<(a) -> (a)>, affine_map<(a) -> (a)>], iterator_types = ["reduction"]} %r, %r, %x : vector<6xi16>, vector<6xi16> into i16
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>) {
  // expected-error @below {{expected indexing map 0 to have no symbols}}
  vector.contract {indexing_maps = [affine_map<(a)[s] -> (a)>, affine_map<(a) -> (a)>, affine_map<(a) -> ()>], iterator_types = ["reduction"]} %r, %r, %x : vector<6xi16>, vector<6xi16> into i16
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>) {
  // expected-error @below {{expected indexing map 0 to have 1 number of inputs}}
  vector.contract {indexing_maps = [affine_map<(a, b) -> (a, b)>, affine_map<(a) -> (a)>, affine_map<(a) -> ()>], iterator_types = ["reduction"]} %r, %r, %x : vector<6xi16>, vector<6xi16> into i16
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>) {
  // expected-error @below {{expected indexing map 0 to have 1 number of outputs}}
  vector.contract {indexing_maps = [affine_map<(a) -> ()>, affine_map<(a) -> (a)>, affine_map<(a) -> ()>], iterator_types = ["reduction"]} %r, %r, %x : vector<6xi16>, vector<6xi16> into i16
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>) {
  // expected-error @below {{expected indexing map 0 to be a projected permutation of its inputs}}
  vector.contract {indexing_maps = [affine_map<(a) -> (a + 1)>, affine_map<(a) -> (a)>, affine_map<(a) -> ()>], iterator_types = ["reduction"]} %r, %r, %x : vector<6xi16>, vector<6xi16> into i16
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>) {
  // expected-error @below {{expected at least one contracting dimension pair}}
  vector.contract {indexing_maps = [affine_map<(a) -> (a)>, affine_map<(a) -> (a)>, affine_map<(a) -> ()>], iterator_types = ["parallel"]} %r, %r, %x : vector<6xi16>, vector<6xi16> into i16
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>, %h: vector<3xi16>) {
  // expected-error @below {{invalid contracting dimension map}}
  vector.contract {indexing_maps = [affine_map<(a) -> (a)>, affine_map<(a) -> (a)>, affine_map<(a) -> ()>], iterator_types = ["reduction"]} %r, %h, %x : vector<6xi16>, vector<3xi16> into i16
  return
}

// -----

func.func @f(%r: vector<6xi16>, %g: vector<3x6xi16>) {
  // expected-error @below {{invalid accumulator/result vector shape, expected: 'vector<3xi16>'}}
  vector.contract {indexing_maps = [affine_map<(a, b) -> (a, b)>, affine_map<(a, b) -> (a, b)>, affine_map<(a, b) -> (a)>], iterator_types = ["parallel", "reduction"]} %g, %g, %r : vector<3x6xi16>, vector<3x6xi16> into vector<6xi16>
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>, %g: vector<3x6xi16>) {
  // expected-error @below {{invalid accumulator/result vector shape}}
  vector.contract {indexing_maps = [affine_map<(a, b) -> (a, b)>, affine_map<(a, b) -> (b)>, affine_map<(a, b) -> ()>], iterator_types = ["parallel", "reduction"]} %g, %r, %x : vector<3x6xi16>, vector<6xi16> into i16
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>) {
  // expected-error @below {{invalid indexing maps are non-invertible: ((d0, d1) -> (d1, d1))}}
  vector.contract {indexing_maps = [affine_map<(a, b) -> (b)>, affine_map<(a, b) -> (b)>, affine_map<(a, b) -> ()>], iterator_types = ["parallel", "reduction"]} %r, %r, %x : vector<6xi16>, vector<6xi16> into i16
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>) {
  // expected-error @below {{unsupported contraction type}}
  vector.contract {indexing_maps = [affine_map<(a) -> (a)>, affine_map<(a) -> (a)>, affine_map<(a) -> ()>], iterator_types = ["reduction"], kind = #vector.kind<minnumf>} %r, %r, %x : vector<6xi16>, vector<6xi16> into i16
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>) {
  // expected-error @below {{expected 'kind' attribute of type CombiningKind (e.g. 'vector.kind<add>')}}
  vector.contract {indexing_maps = [affine_map<(a) -> (a)>, affine_map<(a) -> (a)>, affine_map<(a) -> ()>], iterator_types = ["reduction"], kind = 3} %r, %r, %x : vector<6xi16>, vector<6xi16> into i16
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>, %k: vector<6xi1>) {
  // expected-error @below {{'vector.contract' expected zero or exactly 2 vector mask operands}}
  vector.contract {indexing_maps = [affine_map<(a) -> (a)>, affine_map<(a) -> (a)>, affine_map<(a) -> ()>], iterator_types = ["reduction"]} %r, %r, %x, %k : vector<6xi16>, vector<6xi16> into i16
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>) {
  // expected-error @below {{'vector.contract' expected "iterator_types" array attribute}}
  vector.contract {} %r, %r, %x : vector<6xi16>, vector<6xi16> into i16
  return
}

// -----

func.func @f(%r: vector<6xi16>) {
  // expected-error @below {{'vector.outerproduct' expected at least 2 operands}}
  vector.outerproduct %r : vector<6xi16>, vector<6xi16>
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>) {
  // expected-error @below {{'vector.outerproduct' expected vector type for operand #1}}
  vector.outerproduct %x, %r : i16, vector<6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>, %g: vector<3x6xi16>) {
  // expected-error @below {{expected 1-d vector for operand #1}}
  vector.outerproduct %g, %r : vector<3x6xi16>, vector<6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>, %g: vector<3x6xi16>) {
  // expected-error @below {{expected 1-d vector for operand #2}}
  vector.outerproduct %r, %g : vector<6xi16>, vector<3x6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>, %s: vector<[6]xi16>) {
  // expected-error @below {{expected either both or only #2 operand dim to be scalable}}
  vector.outerproduct %s, %r : vector<[6]xi16>, vector<6xi16>
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>) {
  // expected-error @below {{unsupported outerproduct type}}
  vector.outerproduct %r, %x, %r {kind = #vector.kind<maximumf>} : vector<6xi16>, i16
  return
}

// -----

func.func @f(%g: vector<3x6xi16>) {
  // expected-error @below {{unsupported reduction rank: 2}}
  vector.reduction <add>, %g : vector<3x6xi16> into i16
  return
}

// -----

func.func @f(%fv: vector<6xf32>) {
  // expected-error @below {{unsupported reduction type ''f32'' for kind 'or'}}
  vector.reduction <or>, %fv : vector<6xf32> into f32
  return
}

// -----

func.func @f(%h: vector<3xi16>, %g: vector<3x6xi16>) {
  // expected-error @below {{destination type 'vector<3xi16>' is incompatible with source type 'vector<3x6xi16>'}}
  vector.multi_reduction <add>, %g, %h [0] : vector<3x6xi16> to vector<3xi16>
  return
}

// -----

func.func @f(%z: vector<i16>, %r: vector<6xi16>) {
  // expected-error @below {{reduction dimension 1 has to be less than 1}}
  vector.scan <add>, %r, %z {inclusive = true, reduction_dim = 1} : vector<6xi16>, vector<i16>
  return
}

// -----

func.func @f(%r: vector<6xi16>, %h: vector<3xi16>) {
  // expected-error @below {{initial value rank 1 has to be equal to 0}}
  vector.scan <add>, %r, %h {inclusive = true, reduction_dim = 0} : vector<6xi16>, vector<3xi16>
  return
}

// -----

func.func @f(%h: vector<3xi16>, %g: vector<3x6xi16>) {
  // expected-error @below {{incompatible input/initial value shapes}}
  vector.scan <add>, %g, %h {inclusive = true, reduction_dim = 0} : vector<3x6xi16>, vector<3xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>, %g: vector<3x6xi16>) {
  // expected-error @below {{unsupported reduction type 'i16' for kind 'minimumf'}}
  vector.scan <minimumf>, %g, %r {inclusive = true, reduction_dim = 0} : vector<3x6xi16>, vector<6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>) {
  // expected-error @below {{expected a scalar instead of a 0-d vector as the result type}}
  vector.extract %r[0] : vector<i16> from vector<6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>) {
  // expected-error @below {{expected position attribute of rank no greater than vector rank}}
  vector.extract %r[0, 0] : i16 from vector<6xi16>
  return
}

// -----

func.func @f(%g: vector<3x6xi16>) {
  // expected-error @below {{expected position attribute #2 to be a non-negative integer smaller than the corresponding vector dimension or poison (-1)}}
  vector.extract %g[1, 6] : i16 from vector<3x6xi16>
  return
}

// -----

func.func @f(%g: vector<3x6xi16>) {
  // expected-error @below {{failed to infer returned types}}
  // expected-error @below {{inferred type(s) 'vector<6xi16>' are incompatible with return type(s) of operation 'vector<3xi16>'}}
  vector.extract %g[1] : vector<3xi16> from vector<3x6xi16>
  return
}

// -----

func.func @f(%z: vector<i16>, %r: vector<6xi16>) {
  // expected-error @below {{expected a scalar instead of a 0-d vector as the source operand}}
  vector.insert %z, %r[0] : vector<i16> into vector<6xi16>
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>) {
  // expected-error @below {{expected position attribute of rank no greater than dest vector rank}}
  vector.insert %x, %r[0, 0] : i16 into vector<6xi16>
  return
}

// -----

func.func @f(%x: i16, %g: vector<3x6xi16>) {
  // expected-error @below {{expected position attribute rank to match the dest vector rank}}
  vector.insert %x, %g[0] : i16 into vector<3x6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>, %g: vector<3x6xi16>) {
  // expected-error @below {{expected position attribute rank + source rank to match dest vector rank}}
  vector.insert %r, %g[0, 0] : vector<6xi16> into vector<3x6xi16>
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>) {
  // expected-error @below {{expected position attribute #1 to be a non-negative integer smaller than the corresponding dest vector dimension}}
  vector.insert %x, %r[-2] : i16 into vector<6xi16>
  return
}

// -----

func.func @f(%x: i16) {
  // expected-error @below {{'vector.from_elements' number of operands and types do not match: got 1 operands and 3 types}}
  vector.from_elements %x : vector<3xi16>
  return
}

// -----

// expected-error @below {{failed to verify that `source` or `punctuation` are not set when printing strings}}
vector.print str "a" punctuation <comma>

// -----

func.func @f(%g: vector<3x6xi16>) {
  // expected-error @below {{source rank higher than destination rank}}
  vector.broadcast %g : vector<3x6xi16> to vector<6xi16>
  return
}

// -----

func.func @f(%h: vector<3xi16>) {
  // expected-error @below {{dimension mismatch (3 vs. [3])}}
  vector.broadcast %h : vector<3xi16> to vector<[3]xi16>
  return
}

// -----

func.func @f(%t: tensor<9xi16>) {
  // expected-error @below {{source type is not a vector}}
  vector.broadcast %t : tensor<9xi16> to vector<9xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>, %g: vector<3x6xi16>) {
  // expected-error @below {{rank mismatch}}
  vector.shuffle %r, %g [0] : vector<6xi16>, vector<3x6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>, %h: vector<3xi16>) {
  // expected-error @below {{mask index #1 out of range}}
  vector.shuffle %r, %h [9] : vector<6xi16>, vector<3xi16>
  return
}

// -----

func.func @f(%h: vector<3xi16>) {
  // expected-error @below {{failed to verify that type of 'result' is double the width of the inputs}}
  vector.interleave %h, %h : vector<3xi16> -> vector<3xi16>
  return
}

// -----

func.func @f(%h: vector<3xi16>) {
  // expected-error @below {{failed to verify that the trailing dimension of the source vector has an even number of elements}}
  vector.deinterleave %h : vector<3xi16> -> vector<3xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>) {
  // expected-error @below {{has different source and result element types}}
  vector.shape_cast %r : vector<6xi16> to vector<6xf16>
  return
}

// -----

func.func @f(%r: vector<6xi16>) {
  // expected-error @below {{has different number of elements at source (6) and result (18)}}
  vector.shape_cast %r : vector<6xi16> to vector<3x6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>) {
  // expected-error @below {{has different number of scalable dims at source (0) and result (1)}}
  vector.shape_cast %r : vector<6xi16> to vector<[6]xi16>
  return
}

// -----

func.func @f(%g: vector<3x6xi16>) {
  // expected-error @below {{dimension size mismatch at: 0}}
  vector.bitcast %g : vector<3x6xi16> to vector<6x3xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>) {
  // expected-error @below {{source/result bitwidth of the minor 1-D vectors must be equal}}
  vector.bitcast %r : vector<6xi16> to vector<6xi8>
  return
}

// -----

func.func @f(%z: vector<i16>) {
  // expected-error @below {{source/result bitwidth of the 0-D vector element types must be equal}}
  vector.bitcast %z : vector<i16> to vector<i8>
  return
}

// -----

func.func @f(%g: vector<3x6xi16>) {
  // expected-error @below {{vector result rank mismatch: 1}}
  vector.transpose %g, [0] : vector<3x6xi16> to vector<6xi16>
  return
}

// -----

func.func @f(%g: vector<3x6xi16>) {
  // expected-error @below {{transposition length mismatch: 1}}
  vector.transpose %g, [0] : vector<3x6xi16> to vector<3x6xi16>
  return
}

// -----

func.func @f(%g: vector<3x6xi16>) {
  // expected-error @below {{transposition index out of range: 2}}
  vector.transpose %g, [0, 2] : vector<3x6xi16> to vector<3x6xi16>
  return
}

// -----

func.func @f(%g: vector<3x6xi16>) {
  // expected-error @below {{duplicate position index: 0}}
  vector.transpose %g, [0, 0] : vector<3x6xi16> to vector<3x6xi16>
  return
}

// -----

func.func @f(%g: vector<3x6xi16>) {
  // expected-error @below {{dimension size mismatch at: 1}}
  vector.transpose %g, [1, 0] : vector<3x6xi16> to vector<3x6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>, %h: vector<3xi16>) {
  // expected-error @below {{expected offsets of same size as destination vector rank}}
  vector.insert_strided_slice %h, %r {offsets = [], strides = [1]} : vector<3xi16> into vector<6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>, %h: vector<3xi16>) {
  // expected-error @below {{expected strides of same size as source vector rank}}
  vector.insert_strided_slice %h, %r {offsets = [0], strides = []} : vector<3xi16> into vector<6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>, %g: vector<3x6xi16>) {
  // expected-error @below {{expected source rank to be no greater than destination rank}}
  vector.insert_strided_slice %g, %r {offsets = [0], strides = [1, 1]} : vector<3x6xi16> into vector<6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>, %h: vector<3xi16>) {
  // expected-error @below {{expected sum(offsets, source vector shape) dimension 0 to be confined to [1, 7)}}
  vector.insert_strided_slice %h, %r {offsets = [4], strides = [1]} : vector<3xi16> into vector<6xi16>
  return
}

// -----

func.func @f(%h: vector<3xi16>, %s: vector<[6]xi16>) {
  // expected-error @below {{mismatching scalable flags (at source vector idx=0)}}
  vector.insert_strided_slice %h, %s {offsets = [0], strides = [1]} : vector<3xi16> into vector<[6]xi16>
  return
}

// -----

func.func @f(%s: vector<[6]xi16>) {
  // expected-error @below {{expected size at idx=0 to match the corresponding base size from the input vector (3 vs 6)}}
  vector.extract_strided_slice %s {offsets = [0], sizes = [3], strides = [1]} : vector<[6]xi16> to vector<[3]xi16>
  return
}

// -----

func.func @f(%s: vector<[6]xi16>) {
  // expected-error @below {{failed to verify that position is a multiple of the result length.}}
  vector.scalable.extract %s[2] : vector<3xi16> from vector<[6]xi16>
  return
}

// -----

func.func @f() {
  // expected-error @below {{array attr must have length 1 for 0-D vectors}}
  vector.constant_mask [] : vector<i1>
  return
}

// -----

func.func @f() {
  // expected-error @below {{mask dim size must be either 0 or 1 for 0-D vectors}}
  vector.constant_mask [2] : vector<i1>
  return
}

// -----

func.func @f() {
  // expected-error @below {{must specify array attr of size equal vector result rank}}
  vector.constant_mask [1, 1] : vector<6xi1>
  return
}

// -----

func.func @f() {
  // expected-error @below {{array attr of size out of bounds of vector result dimension size}}
  vector.constant_mask [7] : vector<6xi1>
  return
}

// -----

func.func @f() {
  // expected-error @below {{only supports 'none set' or 'all set' scalable dimensions}}
  vector.constant_mask [1] : vector<[6]xi1>
  return
}

// -----

func.func @f() {
  // expected-error @below {{expected all mask dim sizes to be zeros, as a result of conjunction with zero mask dim}}
  vector.constant_mask [0, 1] : vector<3x6xi1>
  return
}

// -----

func.func @f(%i: index) {
  // expected-error @below {{must specify an operand for each result vector dimension}}
  vector.create_mask %i, %i : vector<6xi1>
  return
}

// -----

func.func @f(%i: index) {
  // expected-error @below {{must specify exactly one operand for 0-D create_mask}}
  vector.create_mask %i, %i : vector<i1>
  return
}

// -----

func.func @f(%r: vector<6xi16>, %k: vector<6xi1>) {
  // expected-error @below {{expects a MaskableOpInterface within the mask region}}
  vector.mask %k { %a = arith.addi %r, %r : vector<6xi16> } : vector<6xi1> -> vector<6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>, %k: vector<6xi1>) {
  // expected-error @below {{expects result type to match maskable operation result type}}
  vector.mask %k { vector.reduction <add>, %r : vector<6xi16> into i16 } : vector<6xi1> -> f32
  return
}

// -----

func.func @f(%r: vector<6xi16>, %k: vector<6xi1>) {
  // expected-error @below {{expects number of results to match mask region yielded values}}
  vector.mask %k { vector.reduction <add>, %r : vector<6xi16> into i16 } : vector<6xi1>
  return
}

// -----

func.func @f(%r: vector<6xi16>, %k3: vector<3xi1>) {
  // expected-error @below {{expects a 'vector<6xi1>' mask for the maskable operation}}
  vector.mask %k3 { vector.reduction <add>, %r : vector<6xi16> into i16 } : vector<3xi1> -> i16
  return
}

// -----

func.func @f(%x: i16, %r: vector<6xi16>, %k: vector<6xi1>) {
  // expected-error @below {{doesn't expect a passthru argument for this maskable operation}}
  vector.mask %k, %x { vector.reduction <add>, %r : vector<6xi16> into i16 } : vector<6xi1> -> i16
  return
}

// -----

func.func @f(%x: i16, %k: vector<6xi1>) {
  // expected-error @below {{'vector.mask' expects a result if passthru operand is provided}}
  vector.mask %k, %x { vector.yield } : vector<6xi1>
  return
}

// -----

func.func @f(%k: vector<6xi1>) {
  // expected-error @below {{expects only one operation to mask}}
  vector.mask %k { vector.vscale vector.vscale } : vector<6xi1>
  return
}

// -----

func.func @f(%i: index, %ms: memref<9xi16, strided<[3]>>) {
  // expected-error @below {{most minor memref dim must have unit stride}}
  vector.load %ms[%i] : memref<9xi16, strided<[3]>>, vector<6xi16>
  return
}

// -----

func.func @f(%i: index, %m: memref<9xi16>) {
  // expected-error @below {{destination memref has lower rank than the result vector}}
  vector.load %m[%i] : memref<9xi16>, vector<3x6xi16>
  return
}

// -----

func.func @f(%i: index, %mv: memref<9xvector<6xi16>>) {
  // expected-error @below {{base memref and result vector types should match}}
  vector.load %mv[%i] : memref<9xvector<6xi16>>, vector<3xi16>
  return
}

// -----

func.func @f(%i: index, %m: memref<9xi16>) {
  // expected-error @below {{base and result element types should match}}
  vector.load %m[%i] : memref<9xi16>, vector<6xf32>
  return
}

// -----

func.func @f(%r: vector<6xi16>, %m: memref<9xi16>) {
  // expected-error @below {{requires 1 indices}}
  vector.store %r, %m[] : memref<9xi16>, vector<6xi16>
  return
}

// -----

func.func @f(%i: index, %g: vector<3x6xi16>, %m: memref<9xi16>) {
  // expected-error @below {{source memref has lower rank than the vector to store}}
  vector.store %g, %m[%i] : memref<9xi16>, vector<3x6xi16>
  return
}

// -----

func.func @f(%i: index, %r: vector<6xi16>, %k3: vector<3xi1>, %m: memref<9xi16>) {
  // expected-error @below {{expected result shape to match mask shape}}
  vector.maskedload %m[%i], %k3, %r : memref<9xi16>, vector<3xi1>, vector<6xi16> into vector<6xi16>
  return
}

// -----

func.func @f(%i: index, %h: vector<3xi16>, %k: vector<6xi1>, %m: memref<9xi16>) {
  // expected-error @below {{expected pass_thru of same type as result type}}
  vector.expandload %m[%i], %k, %h : memref<9xi16>, vector<6xi1>, vector<3xi16> into vector<6xi16>
  return
}

// -----

func.func @f(%i: index, %fv: vector<6xf32>, %k: vector<6xi1>, %m: memref<9xi16>) {
  // expected-error @below {{base and valueToStore element type should match}}
  vector.maskedstore %m[%i], %k, %fv : memref<9xi16>, vector<6xi1>, vector<6xf32>
  return
}

// -----

func.func @f(%i: index, %r: vector<6xi16>, %k: vector<6xi1>, %any: tensor<*xi16>) {
  // expected-error @below {{requires base to be a memref or ranked tensor type}}
  vector.gather %any[%i] [%r], %k, %r : tensor<*xi16>, vector<6xi16>, vector<6xi1>, vector<6xi16> into vector<6xi16>
  return
}

// -----

func.func @f(%i: index, %r: vector<6xi16>, %h: vector<3xi16>, %k: vector<6xi1>, %m: memref<9xi16>) {
  // expected-error @below {{expected valueToStore dim to match indices dim}}
  vector.scatter %m[%i] [%h], %k, %r : memref<9xi16>, vector<3xi16>, vector<6xi1>, vector<6xi16>
  return
}

// -----

func.func @f(%ms: memref<9xi16, strided<[3]>>) {
  // expected-error @below {{expects operand to be a memref with identity layout}}
  vector.type_cast %ms : memref<9xi16, strided<[3]>> to memref<vector<9xi16>>
  return
}

// -----

func.func @f(%m: memref<9xi16>) {
  // expected-error @below {{expects result to be a memref with identity layout}}
  vector.type_cast %m : memref<9xi16> to memref<9xi16, strided<[3]>>
  return
}

// -----

func.func @f(%m: memref<9xi16>) {
  // expected-error @below {{expects result in same memory space}}
  vector.type_cast %m : memref<9xi16> to memref<vector<9xi16>, 1>
  return
}

// -----

func.func @f(%m: memref<9xi16>) {
  // expected-error @below {{expects result and operand with same underlying scalar type: 'memref<vector<9xf16>>'}}
  vector.type_cast %m : memref<9xi16> to memref<vector<9xf16>>
  return
}

// -----

func.func @f(%m: memref<9xi16>) {
  // expected-error @below {{expects concatenated result and operand shapes to be equal: 'memref<vector<3x3xi16>>'}}
  vector.type_cast %m : memref<9xi16> to memref<vector<3x3xi16>>
  return
}

// -----

func.func @f(%x: i16, %i: index, %m: memref<9xi16>) {
  // expected-error @below {{'vector.transfer_read' requires two types}}
  vector.transfer_read %m[%i], %x : memref<9xi16>
  return
}

// -----

func.func @f(%x: i16, %i: index, %r: vector<6xi16>) {
  // expected-error @below {{'vector.transfer_read' requires memref or ranked tensor type}}
  vector.transfer_read %r[%i], %x : vector<6xi16>, vector<6xi16>
  return
}

// -----

func.func @f(%x: i16, %i: index, %m: memref<9xi16>) {
  // expected-error @below {{'vector.transfer_read' requires vector type}}
  vector.transfer_read %m[%i], %x : memref<9xi16>, i16
  return
}

// -----

func.func @f(%x: i16, %i: index, %m: memref<9xi16>) {
  // expected-error @below {{'vector.transfer_read' expected a custom permutation_map when rank(source) != rank(destination)}}
  vector.transfer_read %m[%i], %x : memref<9xi16>, vector<3x6xi16>
  return
}

// -----

func.func @f(%x: i16, %i: index, %m: memref<9xi16>) {
  // expected-error @below {{masked attribute has been removed. Use in_bounds instead.}}
  vector.transfer_read %m[%i], %x {masked} : memref<9xi16>, vector<6xi16>
  return
}

// -----

func.func @f(%x: i16, %i: index, %m: memref<9xi16>) {
  // expected-error @below {{requires the bitwidth of the minor 1-D vector to be an integral multiple of the bitwidth of the source element type}}
  vector.transfer_read %m[%i], %x : memref<9xi16>, vector<3xi8>
  return
}

// -----

func.func @f(%x: i16, %i: index, %m: memref<9xi16>) {
  // expected-error @below {{expects the in_bounds attr of same rank as permutation_map results: affine_map<(d0) -> (d0)> vs inBounds of size: 0}}
  vector.transfer_read %m[%i], %x {in_bounds = []} : memref<9xi16>, vector<6xi16>
  return
}

// -----

func.func @f(%i: index, %r: vector<6xi16>, %k: vector<6xi1>, %mv: memref<9xvector<6xi16>>) {
  // expected-error @below {{'vector.transfer_read' does not support masks with vector element type}}
  vector.transfer_read %mv[%i], %r, %k : memref<9xvector<6xi16>>, vector<3x6xi16>
  return
}

// -----

func.func @f(%i: index, %r: vector<6xi16>, %mv: memref<9xvector<6xi16>>) {
  // expected-error @below {{requires the bitwidth of the minor 1-D vector to be an integral multiple of the bitwidth of the minor 1-D vector of the source}}
  vector.transfer_read %mv[%i], %r : memref<9xvector<6xi16>>, vector<3xi16>
  return
}

// -----

func.func @f(%x: i16, %i: index, %m: memref<9xi16>) {
  // expected-error @below {{'vector.transfer_write' requires vector type}}
  vector.transfer_write %x, %m[%i] : i16, memref<9xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>) {
  // expected-error @below {{expected offsets, sizes and strides attributes of same size}}
  vector.extract_strided_slice %r {offsets = [0], sizes = [], strides = [1]} : vector<6xi16> to vector<6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>) {
  // expected-error @below {{expected offsets attribute of rank no greater than vector rank}}
  vector.extract_strided_slice %r {offsets = [0, 0], sizes = [1, 1], strides = [1, 1]} : vector<6xi16> to vector<6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>) {
  // expected-error @below {{expected offsets dimension 0 to be confined to [0, 6)}}
  vector.extract_strided_slice %r {offsets = [6], sizes = [1], strides = [1]} : vector<6xi16> to vector<6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>) {
  // expected-error @below {{expected sizes dimension 0 to be confined to [1, 7)}}
  vector.extract_strided_slice %r {offsets = [0], sizes = [0], strides = [1]} : vector<6xi16> to vector<6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>) {
  // expected-error @below {{expected strides to be confined to [1, 2)}}
  vector.extract_strided_slice %r {offsets = [0], sizes = [1], strides = [2]} : vector<6xi16> to vector<6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>) {
  // expected-error @below {{expected sum(offsets, sizes) dimension 0 to be confined to [1, 7)}}
  vector.extract_strided_slice %r {offsets = [4], sizes = [3], strides = [1]} : vector<6xi16> to vector<6xi16>
  return
}

// -----

func.func @f(%r: vector<6xi16>) {
  // expected-error @below {{expected result type to be 'vector<3xi16>'}}
  vector.extract_strided_slice %r {offsets = [0], sizes = [3], strides = [1]} : vector<6xi16> to vector<6xi16>
  return
}

// -----

func.func @f(%x: i16, %i: index, %m: memref<9xi16>) {
  // expected-error @below {{requires a permutation_map with result dims of the same rank as the vector type}}
  vector.transfer_read %m[%i], %x {permutation_map = affine_map<(a) -> (a)>} : memref<9xi16>, vector<3x6xi16>
  return
}

// -----

func.func @f(%x: i16, %i: index, %m: memref<9xi16>) {
  // expected-error @below {{requires permutation_map without symbols}}
  vector.transfer_read %m[%i], %x {permutation_map = affine_map<(a)[s] -> (a)>} : memref<9xi16>, vector<6xi16>
  return
}

// -----

func.func @f(%x: i16, %i: index, %m: memref<9xi16>) {
  // expected-error @below {{requires a permutation_map with input dims of the same rank as the source type}}
  vector.transfer_read %m[%i], %x {permutation_map = affine_map<(a, b) -> (b)>} : memref<9xi16>, vector<6xi16>
  return
}

// -----

func.func @f(%x: i16, %i: index, %m: memref<9xi16>) {
  // expected-error @below {{requires a projected permutation_map (at most one dim or the zero constant can appear in each result)}}
  vector.transfer_read %m[%i], %x {permutation_map = affine_map<(a) -> (a + 1)>} : memref<9xi16>, vector<6xi16>
  return
}

// -----

func.func @f(%x: i16, %i: index, %m: memref<9xi16>) {
  // expected-error @below {{requires a permutation_map that is a permutation (found one dim used more than once)}}
  vector.transfer_read %m[%i], %x {permutation_map = affine_map<(a) -> (a, a)>} : memref<9xi16>, vector<3x6xi16>
  return
}

// -----

func.func @f(%i: index, %r: vector<6xi16>, %m: memref<9xi16>) {
  // expected-error @below {{should not have broadcast dimensions}}
  vector.transfer_write %r, %m[%i] {permutation_map = affine_map<(a) -> (0)>} : vector<6xi16>, memref<9xi16>
  return
}
