// RUN: litkit run %s --entry-point-result=i32 | FileCheck %s
// CHECK: {{^}}23
memref.global "private" constant @digits : memref<2x2xi32> = dense<[[1, 2], [3, 4]]>
func.func @main() -> i32 {
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  %c2 = arith.constant 2 : index
  %digits = memref.get_global @digits : memref<2x2xi32>
  %near = memref.alloca() : memref<3xi32>
  %tag = memref.alloca() : memref<1xi32>
  memref.dma_start %digits[%c0, %c1], %near[%c1], %c2, %tag[%c0] : memref<2x2xi32>, memref<3xi32>, memref<1xi32>
  memref.dma_wait %tag[%c0], %c2 : memref<1xi32>
  affine.dma_start %near[%c1 + 1], %near[0], %tag[0], %c1 : memref<3xi32>, memref<3xi32>, memref<1xi32>
  affine.dma_wait %tag[0], %c1 : memref<1xi32>
  %ones = memref.load %near[%c0] : memref<3xi32>
  %tens = memref.load %near[%c1] : memref<3xi32>
  %ten = arith.constant 10 : i32
  %shifted = arith.muli %tens, %ten : i32
  %number = arith.addi %shifted, %ones : i32
  return %number : i32
}
