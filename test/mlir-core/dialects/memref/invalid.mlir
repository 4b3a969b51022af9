// RUN: mlir-opt %s --split-input-file --allow-unregistered-dialect --verify-diagnostics

func.func @f() {
  // expected-error @below {{'memref.alloc' op incorrect number of dynamic sizes, has 0, expected 1}}
  %a = memref.alloc() : memref<?xi8>
  return
}

// -----

func.func @f(%i: index) {
  // expected-error @below {{'memref.alloc' op symbol operand count does not equal memref symbol count: expected 0, got 1}}
  %a = memref.alloc()[%i] : memref<6xi8>
  return
}

// -----

// expected-error @below {{'memref.alloca' op requires an ancestor op with AutomaticAllocationScope trait}}
%a = memref.alloca() : memref<6xi8>

// -----

func.func @f(%s: memref<6xi8, strided<[2]>>) {
  // expected-error @below {{unsupported layout for source memref type 'memref<6xi8, strided<[2]>>'}}
  %a = memref.realloc %s : memref<6xi8, strided<[2]>> to memref<7xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{unsupported layout for result memref type 'memref<6xi8, strided<[2]>>'}}
  %a = memref.realloc %m : memref<6xi8> to memref<6xi8, strided<[2]>>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{different memory spaces specified for source memref type 'memref<6xi8>' and result memref type 'memref<7xi8, 1>'}}
  %a = memref.realloc %m : memref<6xi8> to memref<7xi8, 1>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{different element types specified for source memref type 'memref<6xi8>' and result memref type 'memref<7xi1>'}}
  %a = memref.realloc %m : memref<6xi8> to memref<7xi1>
  return
}

// -----

func.func @f(%i: index, %m: memref<6xi8>) {
  // expected-error @below {{unnecessary dimension operand for result type 'memref<7xi8>'}}
  %a = memref.realloc %m(%i) : memref<6xi8> to memref<7xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'memref.load' op incorrect number of indices for load, expected 1 but got 0}}
  %a = memref.load %m[] : memref<6xi8>
  return
}

// -----

func.func @f(%x: i8, %m: memref<6xi8>) {
  // expected-error @below {{'memref.store' op store index operand count not equal to memref rank}}
  memref.store %x, %m[] : memref<6xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'memref.prefetch' op too few indices}}
  memref.prefetch %m[], read, locality<1>, data : memref<6xi8>
  return
}

// -----

func.func @f(%i: index, %m: memref<6xi8>) {
  // expected-error @below {{custom op 'memref.prefetch' rw specifier has to be 'read' or 'write'}}
  memref.prefetch %m[%i], erase, locality<1>, data : memref<6xi8>
  return
}

// -----

func.func @f(%x: i8, %m: memref<6xi8>) {
  // expected-error @below {{'memref.atomic_rmw' op expects the number of subscripts to be equal to memref rank}}
  %a = memref.atomic_rmw addi %x, %m[] : (i8, memref<6xi8>) -> i8
  return
}

// -----

func.func @f(%x: i8, %z: memref<i8>) {
  // expected-error @below {{'memref.atomic_rmw' op with kind 'mulf' expects a floating-point type}}
  %a = memref.atomic_rmw mulf %x, %z[] : (i8, memref<i8>) -> i8
  return
}

// -----

func.func @f(%f: f16, %fm: memref<f16>) {
  // expected-error @below {{'memref.atomic_rmw' op with kind 'mins' expects an integer type}}
  %a = memref.atomic_rmw mins %f, %fm[] : (f16, memref<f16>) -> f16
  return
}

// -----

func.func @f(%x: i8, %z: memref<i8>) {
  // expected-error @below {{'memref.generic_atomic_rmw' op expected single number of entry block arguments}}
  %a = memref.generic_atomic_rmw %z[] : memref<i8> { memref.atomic_yield %x : i8 }
  return
}

// -----

func.func @f(%x: i8, %z: memref<i8>) {
  // expected-error @below {{'memref.generic_atomic_rmw' op expected block argument of the same type result type}}
  %a = memref.generic_atomic_rmw %z[] : memref<i8> { ^bb0(%old: i1): memref.atomic_yield %x : i8 }
  return
}

// -----

func.func @f(%f: f16, %z: memref<i8>) {
  // expected-error @below {{'memref.atomic_yield' op types mismatch between yield op: 'f16' and its parent: 'i8'}}
  %a = memref.generic_atomic_rmw %z[] : memref<i8> { ^bb0(%old: i8): memref.atomic_yield %f : f16 }
  return
}

// -----

func.func @f(%x: i8, %z: memref<i8>) {
  // expected-error @below {{body of 'memref.generic_atomic_rmw' should contain only operations with no side effects}}
  %a = memref.generic_atomic_rmw %z[] : memref<i8> { ^bb0(%old: i8): "test.effect"() : () -> () memref.atomic_yield %x : i8 }
  return
}

// -----

func.func @f(%z: memref<i8>) {
  // expected-error @below {{'memref.dma_start' op expected at least 4 operands}}
  "memref.dma_start"(%z) : (memref<i8>) -> ()
  return
}

// -----

func.func @f(%i: index, %z: memref<i8>) {
  // expected-error @below {{'memref.dma_start' op expected destination to be of memref type}}
  "memref.dma_start"(%z, %i, %i, %z) : (memref<i8>, index, index, memref<i8>) -> ()
  return
}

// -----

func.func @f(%x: i8, %z: memref<i8>) {
  // expected-error @below {{'memref.dma_start' op expected num elements to be of index type}}
  "memref.dma_start"(%z, %z, %x, %z) : (memref<i8>, memref<i8>, i8, memref<i8>) -> ()
  return
}

// -----

func.func @f(%i: index, %m: memref<6xi8>, %z: memref<i8>) {
  // expected-error @below {{'memref.dma_start' op expected at least 5 operands}}
  "memref.dma_start"(%z, %z, %i, %m) : (memref<i8>, memref<i8>, index, memref<6xi8>) -> ()
  return
}

// -----

func.func @f(%i: index, %x: i8, %m: memref<6xi8>, %z: memref<i8>) {
  // expected-error @below {{'memref.dma_start' op expected tag indices to be of index type}}
  "memref.dma_start"(%z, %z, %i, %m, %x) : (memref<i8>, memref<i8>, index, memref<6xi8>, i8) -> ()
  return
}

// -----

func.func @f(%i: index, %z: memref<i8>) {
  // expected-error @below {{'memref.dma_start' op incorrect number of operands}}
  "memref.dma_start"(%z, %z, %i, %z, %i) : (memref<i8>, memref<i8>, index, memref<i8>, index) -> ()
  return
}

// -----

func.func @f(%i: index, %z: memref<i8>) {
  // expected-error @below {{custom op 'memref.dma_start' expected two stride related operands}}
  memref.dma_start %z[], %z[], %i, %z[], %i : memref<i8>, memref<i8>, memref<i8>
  return
}

// -----

func.func @f(%i: index, %z: memref<i8>) {
  // expected-error @below {{custom op 'memref.dma_start' fewer/more types expected}}
  memref.dma_start %z[], %z[], %i, %z[] : memref<i8>
  return
}

// -----

func.func @f(%i: index, %m: memref<6xi8>) {
  // expected-error @below {{'memref.dma_wait' op expected tagIndices to have the same number of elements as the tagMemRef rank, expected 1, but got 0}}
  memref.dma_wait %m[], %i : memref<6xi8>
  return
}

// -----

// expected-error @below {{custom op 'memref.global' type should be static shaped memref, but got 'memref<?xi8>'}}
memref.global @g : memref<?xi8>

// -----

// expected-error @below {{custom op 'memref.global' initial value should be a unit or elements attribute}}
memref.global @g : memref<i8> = "text"

// -----

// expected-error @below {{'memref.global' op initial value should be a unit or elements attribute, but got 3 : i64}}
"memref.global"() <{sym_name = "g", type = memref<i8>, initial_value = 3}> : () -> ()

// -----

// expected-error @below {{'memref.global' op initial value element expected to be of type 'i8', but was of type 'i1'}}
"memref.global"() <{sym_name = "g", type = memref<i8>, initial_value = dense<1> : tensor<i1>}> : () -> ()

// -----

// expected-error @below {{'memref.global' op initial value shape expected to be 2 but was 3}}
"memref.global"() <{sym_name = "g", type = memref<2xi8>, initial_value = dense<1> : tensor<3xi8>}> : () -> ()

// -----

func.func @f() {
  // expected-error @below {{'memref.get_global' op 'f' does not reference a valid global memref}}
  %a = memref.get_global @f : memref<i8>
  return
}

// -----

memref.global @g : memref<i8>
// expected-error @below {{'memref.get_global' op result type 'memref<i1>' does not match type 'memref<i8>' of the global memref @g}}
%a = memref.get_global @g : memref<i1>

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'memref.assume_alignment' op alignment must be power of 2}}
  %a = memref.assume_alignment %m, 6 : memref<6xi8>
  return
}

// -----

func.func @f() {
  // expected-error @below {{'memref.distinct_objects' op expected at least one operand}}
  "memref.distinct_objects"() : () -> ()
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'memref.distinct_objects' op operand types and result types must match}}
  %a = "memref.distinct_objects"(%m) : (memref<6xi8>) -> memref<?xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'memref.cast' op operand type 'memref<6xi8>' and result type 'memref<6xi8, strided<[2]>>' are cast incompatible}}
  %a = memref.cast %m : memref<6xi8> to memref<6xi8, strided<[2]>>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'memref.memory_space_cast' op operand type 'memref<6xi8>' and result type 'memref<?xi8, 1>' are cast incompatible}}
  %a = memref.memory_space_cast %m : memref<6xi8> to memref<?xi8, 1>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{different memory spaces specified for source type 'memref<6xi8>' and result memref type 'memref<2xi8, 1>'}}
  %a = memref.reinterpret_cast %m to offset: [0], sizes: [2], strides: [1] : memref<6xi8> to memref<2xi8, 1>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{different element types specified for source type 'memref<6xi8>' and result memref type 'memref<2xi1>'}}
  %a = memref.reinterpret_cast %m to offset: [0], sizes: [2], strides: [1] : memref<6xi8> to memref<2xi1>
  return
}

// -----

func.func @f(%i: index, %m: memref<6xi8>) {
  // expected-error @below {{expected result type with size = dynamic instead of 2 in dim = 0}}
  %a = memref.reinterpret_cast %m to offset: [0], sizes: [%i], strides: [1] : memref<6xi8> to memref<2xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{expected result type with offset = 3 instead of 0}}
  %a = memref.reinterpret_cast %m to offset: [3], sizes: [2], strides: [1] : memref<6xi8> to memref<2xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{expected result type with stride = 3 instead of 1 in dim = 0}}
  %a = memref.reinterpret_cast %m to offset: [0], sizes: [2], strides: [3] : memref<6xi8> to memref<2xi8>
  return
}

// -----

func.func @f(%i: index, %s: memref<6xi8, strided<[2]>>) {
  // expected-error @below {{unsupported map for base memref type 'memref<6xi8, strided<[2]>>'}}
  %a = memref.view %s[%i][] : memref<6xi8, strided<[2]>> to memref<i8>
  return
}

// -----

func.func @f(%i: index, %m: memref<6xi8>) {
  // expected-error @below {{unsupported map for result memref type 'memref<6xi8, strided<[2]>>'}}
  %a = memref.view %m[%i][] : memref<6xi8> to memref<6xi8, strided<[2]>>
  return
}

// -----

func.func @f(%i: index, %m: memref<6xi8>) {
  // expected-error @below {{different memory spaces specified for base memref type 'memref<6xi8>' and view memref type 'memref<i8, 1>'}}
  %a = memref.view %m[%i][] : memref<6xi8> to memref<i8, 1>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{expected mixed offsets rank to match mixed sizes rank (2 vs 1) so the rank of the result type is well-formed.}}
  %a = memref.subview %m[0, 0] [1] [1] : memref<6xi8> to memref<i8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{expected 1 offset values, got 2}}
  %a = memref.subview %m[0, 0] [1, 1] [1, 1] : memref<6xi8> to memref<i8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{expected sizes to be non-negative, but got -2}}
  %a = memref.subview %m[0] [-2] [1] : memref<6xi8> to memref<i8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{different memory spaces specified for base memref type 'memref<6xi8>' and subview memref type 'memref<i8, 1>'}}
  %a = memref.subview %m[0] [1] [1] : memref<6xi8> to memref<i8, 1>
  return
}

// -----

func.func @f(%odd: memref<6xi8, affine_map<(i) -> (i mod 4)>>) {
  // expected-error @below {{base type 'memref<6xi8, affine_map<(d0) -> (d0 mod 4)>>' is not strided}}
  %a = memref.subview %odd[0] [1] [1] : memref<6xi8, affine_map<(i) -> (i mod 4)>> to memref<i8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{expected result rank to be smaller or equal to the source rank, but got 'memref<1x1xi8>'}}
  %a = memref.subview %m[0] [1] [1] : memref<6xi8> to memref<1x1xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{expected result type to be 'memref<2xi8, strided<[1]>>' or a rank-reduced version. (mismatch of result sizes), but got 'memref<3xi8>'}}
  %a = memref.subview %m[0] [2] [1] : memref<6xi8> to memref<3xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{expected result element type to be 'i8', but got 'memref<2xi1>'}}
  %a = memref.subview %m[0] [2] [1] : memref<6xi8> to memref<2xi1>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{expected result type to be 'memref<2xi8, strided<[2]>>' or a rank-reduced version. (mismatch of result layout), but got 'memref<2xi8>'}}
  %a = memref.subview %m[0] [2] [2] : memref<6xi8> to memref<2xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{slice along dimension 0 runs out-of-bounds: 6 >= 6}}
  %a = memref.subview %m[0] [4] [2] : memref<6xi8> to memref<4xi8, strided<[2]>>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{offset 0 is out-of-bounds: 6 >= 6}}
  %a = memref.subview %m[6] [1] [1] : memref<6xi8> to memref<i8, strided<[], offset: 6>>
  return
}

// -----

func.func @f(%m: memref<6xi8>, %sh: memref<2xindex>) {
  // expected-error @below {{'memref.reshape' op element types of source and destination memref types should be the same}}
  %a = memref.reshape %m(%sh) : (memref<6xi8>, memref<2xindex>) -> memref<*xi1>
  return
}

// -----

func.func @f(%s: memref<6xi8, strided<[2]>>, %sh: memref<2xindex>) {
  // expected-error @below {{'memref.reshape' op source memref type should have identity affine map}}
  %a = memref.reshape %s(%sh) : (memref<6xi8, strided<[2]>>, memref<2xindex>) -> memref<*xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>, %sh: memref<2xindex>) {
  // expected-error @below {{'memref.reshape' op result memref type should have identity affine map}}
  %a = memref.reshape %m(%sh) : (memref<6xi8>, memref<2xindex>) -> memref<2x3xi8, strided<[4, 1]>>
  return
}

// -----

func.func @f(%m: memref<6xi8>, %dsh: memref<?xindex>) {
  // expected-error @below {{'memref.reshape' op cannot use shape operand with dynamic length to reshape to statically-ranked memref type}}
  %a = memref.reshape %m(%dsh) : (memref<6xi8>, memref<?xindex>) -> memref<6xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>, %sh: memref<2xindex>) {
  // expected-error @below {{'memref.reshape' op length of shape operand differs from the result's memref rank}}
  %a = memref.reshape %m(%sh) : (memref<6xi8>, memref<2xindex>) -> memref<6xi8>
  return
}

// -----

func.func @f(%g: memref<2x3xi8>) {
  // expected-error @below {{'memref.expand_shape' op has source rank 2 and result rank 1. This is not an expansion (2 > 1).}}
  %a = memref.expand_shape %g [[0]] output_shape [6] : memref<2x3xi8> into memref<6xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'memref.expand_shape' op invalid number of reassociation groups: found 0, expected 1}}
  %a = memref.expand_shape %m [] output_shape [2, 3] : memref<6xi8> into memref<2x3xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'memref.expand_shape' op reassociation indices must be contiguous}}
  %a = memref.expand_shape %m [[1, 0]] output_shape [2, 3] : memref<6xi8> into memref<2x3xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'memref.expand_shape' op reassociation index 2 is out of bounds}}
  %a = memref.expand_shape %m [[0, 1, 2]] output_shape [2, 3] : memref<6xi8> into memref<2x3xi8>
  return
}

// -----

func.func @f(%o: memref<?xi8>) {
  // expected-error @below {{'memref.expand_shape' op collapsed dim (0) must be dynamic if and only if reassociation group is dynamic}}
  %a = memref.expand_shape %o [[0, 1]] output_shape [2, 3] : memref<?xi8> into memref<2x3xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'memref.expand_shape' op collapsed dim size (6) must equal reassociation group size (8)}}
  %a = memref.expand_shape %m [[0, 1]] output_shape [2, 4] : memref<6xi8> into memref<2x4xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'memref.expand_shape' op expanded rank (2) inconsistent with number of reassociation indices (1)}}
  %a = memref.expand_shape %m [[0]] output_shape [6, 1] : memref<6xi8> into memref<6x1xi8>
  return
}

// -----

func.func @f(%z: memref<i8>) {
  // expected-error @below {{'memref.expand_shape' op rank 0 memrefs can only be extended/collapsed with/from ones}}
  %a = memref.expand_shape %z [] output_shape [2] : memref<i8> into memref<2xi8>
  return
}

// -----

func.func @f(%s: memref<6xi8, strided<[2]>>) {
  // expected-error @below {{'memref.expand_shape' op expected expanded type to be 'memref<2x3xi8, strided<[6, 2]>>' but found 'memref<2x3xi8>'}}
  %a = memref.expand_shape %s [[0, 1]] output_shape [2, 3] : memref<6xi8, strided<[2]>> into memref<2x3xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'memref.expand_shape' op expected number of static shape bounds to be equal to the output rank (2) but found 1 inputs instead}}
  %a = memref.expand_shape %m [[0, 1]] output_shape [2] : memref<6xi8> into memref<2x3xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'memref.expand_shape' op invalid output shape provided at pos 0}}
  %a = memref.expand_shape %m [[0, 1]] output_shape [3, 2] : memref<6xi8> into memref<2x3xi8>
  return
}

// -----

func.func @f(%i: index, %m: memref<6xi8>) {
  // expected-error @below {{'memref.expand_shape' op mismatch in dynamic dims in output_shape and static_output_shape: static_output_shape has 0 dynamic dims while output_shape has 1 values}}
  %a = "memref.expand_shape"(%m, %i) <{reassociation = [[0]], static_output_shape = array<i64: 6>}> : (memref<6xi8>, index) -> memref<6xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'memref.collapse_shape' op has source rank 1 and result rank 2. This is not a collapse (1 < 2).}}
  %a = memref.collapse_shape %m [[0], [1]] : memref<6xi8> into memref<2x3xi8>
  return
}

// -----

func.func @f(%gap: memref<2x3xi8, strided<[4, 1]>>) {
  // expected-error @below {{'memref.collapse_shape' op invalid source layout map or collapsing non-contiguous dims}}
  %a = memref.collapse_shape %gap [[0, 1]] : memref<2x3xi8, strided<[4, 1]>> into memref<6xi8>
  return
}

// -----

func.func @f(%g: memref<2x3xi8>) {
  // expected-error @below {{'memref.transpose' op expected a permutation map}}
  %a = memref.transpose %g (i, j) -> (i, i) : memref<2x3xi8> to memref<2x3xi8>
  return
}

// -----

func.func @f(%g: memref<2x3xi8>) {
  // expected-error @below {{'memref.transpose' op expected a permutation map of same rank as the input}}
  %a = memref.transpose %g (i) -> (i) : memref<2x3xi8> to memref<2x3xi8>
  return
}

// -----

func.func @f(%g: memref<2x3xi8>) {
  // expected-error @below {{'memref.transpose' op result type 'memref<3x2xi8>' is not equivalent to the canonical transposed input type 'memref<3x2xi8, affine_map<(d0, d1) -> (d0 + d1 * 3)>>'}}
  %a = memref.transpose %g (i, j) -> (j, i) : memref<2x3xi8> to memref<3x2xi8>
  return
}

// -----

func.func @empty_group(%m: memref<2x2xf32, strided<[4, 2]>>) {
  // expected-error @below {{'memref.collapse_shape' op reassociation indices must not be empty}}
  %r = memref.collapse_shape %m [[], [0, 1]] : memref<2x2xf32, strided<[4, 2]>> into memref<1x4xf32, strided<[?, 2]>>
  return
}
