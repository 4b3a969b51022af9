// RUN: mlir-opt %s --inline --cse --loop-invariant-code-motion | FileCheck %s
// RUN: mlir-opt %s --emit-bytecode | mlir-opt --inline --cse --loop-invariant-code-motion | FileCheck %s

func.func private @twice(%x: f32) -> f32 {
  %0 = arith.addf %x, %x : f32
  return %0 : f32
}

// CHECK-LABEL: @inlines_into_a_body
// CHECK: linalg.map
// CHECK: arith.addf %in, %in
func.func @inlines_into_a_body(%m: memref<4xf32>) {
  linalg.map ins(%m : memref<4xf32>) outs(%m : memref<4xf32>) (%x: f32, %old: f32) {
    %0 = func.call @twice(%x) : (f32) -> f32
    linalg.yield %0 : f32
  }
  return
}

// CHECK-LABEL: @writes_part_loads
// CHECK: memref.load
// CHECK-NEXT: linalg.softmax
// CHECK-NEXT: memref.load
// CHECK-NEXT: linalg.exp
// CHECK-NEXT: memref.load
func.func @writes_part_loads(%m: memref<4xf32>, %i: index) -> (f32, f32, f32) {
  %0 = memref.load %m[%i] : memref<4xf32>
  linalg.softmax dimension(0) ins(%m : memref<4xf32>) outs(%m : memref<4xf32>)
  %1 = memref.load %m[%i] : memref<4xf32>
  linalg.exp ins(%m : memref<4xf32>) outs(%m : memref<4xf32>)
  %2 = memref.load %m[%i] : memref<4xf32>
  return %0, %1, %2 : f32, f32, f32
}

// CHECK-LABEL: @only_tensors_leave_loops
// CHECK-NEXT: linalg.fill {{.*}}tensor<4xf32>
// CHECK-NEXT: linalg.pack
// CHECK-NEXT: scf.for
// CHECK-NEXT: linalg.fill {{.*}}memref<4xf32>
func.func @only_tensors_leave_loops(%m: memref<4xf32>, %t: tensor<4xf32>, %p: tensor<2x2xf32>, %x: f32, %n: index, %end: index)
    -> (tensor<4xf32>, tensor<2x2xf32>) {
  %r:2 = scf.for %i = %n to %end step %n iter_args(%a = %t, %b = %p) -> (tensor<4xf32>, tensor<2x2xf32>) {
    %0 = linalg.fill ins(%x : f32) outs(%t : tensor<4xf32>) -> tensor<4xf32>
    %1 = linalg.pack %t inner_dims_pos = [0] inner_tiles = [2] into %p : tensor<4xf32> -> tensor<2x2xf32>
    linalg.fill ins(%x : f32) outs(%m : memref<4xf32>)
    scf.yield %0, %1 : tensor<4xf32>, tensor<2x2xf32>
  }
  return %r#0, %r#1 : tensor<4xf32>, tensor<2x2xf32>
}
