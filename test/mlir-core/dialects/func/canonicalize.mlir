// RUN: mlir-opt %s --canonicalize | FileCheck %s

// CHECK: func.func private @external(i8 {test.tag}) -> (i1 {test.tag})
func.func private @external(i8 {test.tag}) -> (i1 {test.tag})

// CHECK-LABEL: @known_callee
// CHECK-NEXT:  call @external(%arg0)
func.func @known_callee(%x: i8) -> i1 {
  %f = constant @external : (i8) -> i1
  %y = call_indirect %f(%x) : (i8) -> i1
  return %y : i1
}

// CHECK-LABEL: @casts_cancel
// CHECK-NEXT:  return %arg0, %arg1
func.func @casts_cancel(%x: i8, %y: i1) -> (i8, i1) {
  %packed = builtin.unrealized_conversion_cast %x, %y : i8, i1 to i9
  %back:2 = builtin.unrealized_conversion_cast %packed : i9 to i8, i1
  %same = builtin.unrealized_conversion_cast %back#1 : i1 to i1
  return %back#0, %same : i8, i1
}
