// RUN: mlir-opt %s --allow-unregistered-dialect --scf-forall-to-for --scf-for-to-while | FileCheck %s

func.func @carried(%n: i8) -> i8 {
  %0 = scf.for unsigned %i = %n to %n step %n iter_args(%x = %n) -> i8 : i8 {
    %y = arith.muli %x, %i : i8
    scf.yield %y : i8
  } {kept}
  return %0 : i8
}

func.func @nest(%n: index) {
  scf.forall (%i, %j) = (1, %n) to (%n, 9) step (2, 3) {
    "demo.use"(%i, %j) : (index, index) -> ()
  }
  return
}
