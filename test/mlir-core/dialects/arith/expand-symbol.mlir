// A minimum is a symbol inside a loop, but a select is one only outside it. That holds with no verifier to notice, too.
// RUN: mlir-opt %s --arith-expand | FileCheck %s
// RUN: mlir-opt %s --arith-expand --verify-each=false | FileCheck %s

// CHECK: %[[LEAST:.*]] = arith.select
// CHECK-NEXT: affine.for
// CHECK-NEXT: affine.apply {{.*}}[%[[LEAST]]]
func.func @main(%m: memref<4xi32>, %a: index, %b: index, %x: i32) {
  affine.for %i = 0 to 2 {
    %least = arith.minsi %a, %b : index
    %place = affine.apply affine_map<(i)[s] -> (i + s mod 2)>(%i)[%least]
    affine.store %x, %m[%place] : memref<4xi32>
  }
  return
}
