// RUN: mlir-opt %s --duplicate-function-elimination | FileCheck %s --implicit-check-not=@twin

module @library {
  // CHECK: func.func @square
  func.func @square(%x: i8) -> i8 {
    %y = arith.muli %x, %x : i8
    return %y : i8
  }
  func.func @twin(%a: i8) -> i8 {
    %b = arith.muli %a, %a : i8
    return %b : i8
  }
  // CHECK: func.func @tagged
  func.func @tagged(%a: i8) -> i8 attributes {no_inline} {
    %b = arith.muli %a, %a : i8
    return %b : i8
  }
  // CHECK: func.func @user
  // CHECK-NEXT: constant @square
  func.func @user() {
    %f = constant @twin : (i8) -> i8
    return
  }
}

// CHECK: "test.use"() {target = @library::@square}
"test.use"() {target = @library::@twin} : () -> ()
