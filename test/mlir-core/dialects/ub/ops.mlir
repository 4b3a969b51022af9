// Poison is a constant, and `unreachable` stays a terminator when it is inlined.
// RUN: mlir-opt %s --mlir-print-op-generic | mlir-opt --inline | FileCheck %s

// CHECK-LABEL: @twice(
// CHECK-NEXT: %0 = ub.poison : tuple<f16>
// CHECK-NEXT: return %0, %0
func.func @twice() -> (tuple<f16>, tuple<f16>) {
  %0 = ub.poison : tuple<f16>
  %1 = ub.poison <#ub.poison> : tuple<f16>
  return %0, %1 : tuple<f16>, tuple<f16>
}

func.func private @never() {
  ub.unreachable
}

// CHECK-LABEL: @caller(
// CHECK-NEXT: ub.unreachable
func.func @caller() {
  call @never() : () -> ()
  return
}
