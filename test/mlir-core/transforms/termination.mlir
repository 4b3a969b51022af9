// A value that depends on itself lets rewrites chase each other. Canonicalization must end all the same.
// RUN: mlir-opt %s --allow-unregistered-dialect --split-input-file --canonicalize=max-iterations=-1 | FileCheck %s

// CHECK-LABEL: @cut_off
// CHECK-NEXT: return
func.func @cut_off(%again: i1, %seed: i32) {
  %skip = arith.constant true
  %five = arith.constant 5 : i32
  cf.cond_br %skip, ^exit, ^spin(%seed : i32)
^spin(%x: i32):
  %y = arith.muli %x, %five : i32
  "demo.use"(%y) : (i32) -> ()
  cf.cond_br %again, ^spin(%y : i32), ^exit
^exit:
  return
}

// -----

// CHECK: %[[X:.*]] = arith.addi %[[X]], %c0_i32
// CHECK: "demo.use"(%[[X]])
%zero = arith.constant 0 : i32
%x = arith.addi %x, %zero : i32
"demo.use"(%x) : (i32) -> ()
