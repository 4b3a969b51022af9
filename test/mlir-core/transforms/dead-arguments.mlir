// RUN: mlir-opt %s --canonicalize | FileCheck %s

// Each edge of a switch loses only what its own block does not need.

// CHECK-LABEL: @in_cf
// CHECK:      default: ^bb1(%arg1 : i8),
// CHECK-NEXT: 1: ^bb2,
// CHECK-NEXT: 2: ^bb1(%arg2 : i8)
func.func @in_cf(%flag: i32, %a: i8, %b: i8) {
  cf.switch %flag : i32, [default: ^half(%b, %a : i8, i8), 1: ^none(%a : i8), 2: ^half(%a, %b : i8, i8)]
^half(%unused: i8, %used: i8):
  "test.use"(%used) : (i8) -> ()
  return
^none(%idle: i8):
  return
}

// CHECK-LABEL: @in_llvm
// CHECK:      llvm.switch %arg0 : i32, ^bb1(%arg1 : i8) [
// CHECK-NEXT: 1: ^bb2,
// CHECK-NEXT: 2: ^bb1(%arg2 : i8)
llvm.func @in_llvm(%flag: i32, %a: i8, %b: i8) {
  llvm.switch %flag : i32, ^half(%b, %a : i8, i8) [1: ^none(%a : i8), 2: ^half(%a, %b : i8, i8)]
^half(%unused: i8, %used: i8):
  "test.use"(%used) : (i8) -> ()
  llvm.return
^none(%idle: i8):
  llvm.return
}
