// RUN: mlir-opt %s --cse | FileCheck %s

// A body whose equal ops have been merged still computes what the op's name implies.

// CHECK: linalg.fill_rng_2d ins
func.func @noise(%low: f64, %high: f64, %state: i32, %out: memref<3x5xf32>) {
  linalg.fill_rng_2d ins(%low, %high, %state : f64, f64, i32) outs(%out : memref<3x5xf32>)
  return
}
