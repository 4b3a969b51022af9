// A checked transformation: run a pass, and match its output.
// RUN: mlir-opt %s --canonicalize | FileCheck %s

// CHECK-LABEL: func.func @give_back
// CHECK-SAME:  (%[[PRICE:.*]]: i32, %{{.*}}: i32)
// CHECK-NEXT:  return %[[PRICE]]
func.func @give_back(%price: i32, %discount: i32) -> i32 {
  %paid = arith.subi %price, %discount : i32
  %total = arith.addi %paid, %discount : i32
  return %total : i32
}

// CHECK-LABEL: func.func @minutes_in_a_day
// CHECK-NEXT:  arith.constant [[#mul(24, 60)]] : i32
// CHECK-NOT:   arith.muli
func.func @minutes_in_a_day() -> i32 {
  %hours = arith.constant 24 : i32
  %minutes = arith.constant 60 : i32
  %total = arith.muli %hours, %minutes : i32
  return %total : i32
}
