// RUN: mlir-opt %s --reconcile-unrealized-casts | FileCheck %s

// CHECK-LABEL: @chains
// CHECK-NEXT: %[[LIVE:.*]] = builtin.unrealized_conversion_cast %arg0 : i8 to i16
// CHECK-NEXT: return %arg0, %[[LIVE]]
func.func @chains(%a: i8) -> (i8, i16) {
  %0 = builtin.unrealized_conversion_cast %a : i8 to i16
  %1:2 = builtin.unrealized_conversion_cast %0 : i16 to i4, i4
  %2 = builtin.unrealized_conversion_cast %1#0, %1#1 : i4, i4 to i8
  return %2, %0 : i8, i16
}

// Casts that only use each other go too.
// CHECK-NOT: unrealized
%0 = builtin.unrealized_conversion_cast %1 : i8 to i16
%1 = builtin.unrealized_conversion_cast %0 : i16 to i8
