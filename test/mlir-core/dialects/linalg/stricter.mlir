// What LLVM accepts with a wrong meaning, or crashes on, and what needs a dialect that litkit lacks.
// RUN: mlir-opt %s --split-input-file --verify-diagnostics

func.func @stale_maps(%v: memref<2xf32>, %s: memref<f32>) {
  // expected-error @below {{attribute 'linalg.memoized_indexing_maps' must be [affine_map<(d0) -> (d0)>}}
  linalg.dot {linalg.memoized_indexing_maps = []} ins(%v, %v : memref<2xf32>, memref<2xf32>) outs(%s : memref<f32>)
  return
}

// -----

func.func @unranked(%v: memref<*xf32>) {
  // expected-error @below {{operand #0 must be ranked, but got 'memref<*xf32>'}}
  linalg.generic {indexing_maps = [affine_map<() -> ()>], iterator_types = []} outs(%v : memref<*xf32>) {}
  return
}

// -----

func.func @repeated_dimension(%s: memref<f32>, %t: memref<2x2xf32>) {
  // expected-error @below {{dimensions should not contain duplicates}}
  linalg.broadcast ins(%s : memref<f32>) outs(%t : memref<2x2xf32>) dimensions = [0, 0]
  return
}

// -----

func.func @power_of_integers(%v: memref<2xi8>) {
  // expected-error @below {{unsupported operation: powf with integers}}
  linalg.powf ins(%v, %v : memref<2xi8>, memref<2xi8>) outs(%v : memref<2xi8>)
  return
}

// -----

func.func @complex(%v: memref<2xcomplex<f32>>) {
  // expected-error @below {{add of complex numbers needs the 'complex' dialect}}
  linalg.add ins(%v, %v : memref<2xcomplex<f32>>, memref<2xcomplex<f32>>) outs(%v : memref<2xcomplex<f32>>)
  return
}

// -----

// expected-error @below {{expected 3 operands, but found 0}}
"linalg.max"() <{operandSegmentSizes = array<i32: 0, 0>}> ({ linalg.yield }) : () -> ()
