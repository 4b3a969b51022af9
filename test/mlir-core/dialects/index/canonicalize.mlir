// A fold of index must hold for a 32-bit target too.
// RUN: mlir-opt %s --canonicalize='test-convergence' | FileCheck %s

// CHECK-LABEL: @targets_agree(
// CHECK-NEXT: index.constant 4294967303
func.func @targets_agree() -> (index) {
  %a = index.constant 4294967296
  %b = index.constant 7
  %0 = index.add %a, %b
  return %0 : index
}

// CHECK-LABEL: @targets_differ(
// CHECK: index.divu
// CHECK-NEXT: index.shl
// CHECK-NEXT: index.cmp
func.func @targets_differ() -> (index, index, i1) {
  %a = index.constant 4294967296
  %b = index.constant 32
  %0 = index.divu %a, %b
  %1 = index.shl %b, %b
  %2 = index.cmp ugt(%a, %b)
  return %0, %1, %2 : index, index, i1
}

// CHECK-LABEL: @merged(
// CHECK: index.mul %arg0, %idx36
func.func @merged(%x: index) -> (index) {
  %a = index.constant 6
  %0 = index.mul %a, %x
  %1 = index.mul %0, %a
  return %1 : index
}

// CHECK-LABEL: @bounded(
// CHECK-NEXT: index.bool.constant true
func.func @bounded(%x: index) -> (i1) {
  %a = index.constant 6
  %b = index.constant 9
  %0 = index.minu %x, %a
  %1 = index.cmp ne(%0, %b)
  return %1 : i1
}

// CHECK-LABEL: @difference(
// CHECK-NEXT: index.cmp eq(%arg1, %arg0)
func.func @difference(%x: index, %y: index) -> (i1) {
  %z = index.constant 0
  %0 = index.sub %x, %y
  %1 = index.cmp eq(%z, %0)
  return %1 : i1
}
