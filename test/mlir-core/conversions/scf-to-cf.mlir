// RUN: mlir-opt %s --allow-unregistered-dialect --convert-scf-to-cf | FileCheck %s

func.func @counted(%n: i8, %c: i1) -> i8 {
  %0 = scf.for unsigned %i = %n to %n step %n iter_args(%x = %n) -> i8 : i8 {
    scf.if %c {
      "demo.work"() : () -> ()
    }
    %y = scf.if %c -> i8 {
      scf.yield %i : i8
    } else {
      scf.yield %x : i8
    }
    scf.yield %y : i8
  } {llvm.hint, dropped}
  return %0 : i8
}

func.func @conditional_loops(%a: i8) -> i8 {
  %0 = scf.while (%x = %a) : (i8) -> i8 {
    %go, %y = "demo.test"(%x) : (i8) -> (i1, i8)
    scf.condition(%go) %y : i8
  } do {
  ^bb0(%x: i8):
    scf.yield %x : i8
  }
  %1 = scf.while (%x = %0) : (i8) -> i8 {
    %go = "demo.test"(%x) : (i8) -> i1
    scf.condition(%go) %x : i8
  } do {
  ^bb0(%x: i8):
    %y = scf.execute_region -> i8 {
      cf.br ^next
    ^next:
      scf.yield %x : i8
    }
    scf.yield %y : i8
  }
  return %1 : i8
}

func.func @parallel_loops(%n: index, %a: i8) -> i8 {
  scf.forall (%i) in (4) {
    "demo.use"(%i) : (index) -> ()
  }
  %0 = scf.parallel (%i, %j) = (%n, %n) to (%n, %n) step (%n, %n) init (%a) -> i8 {
    %x = "demo.make"(%i, %j) : (index, index) -> i8
    scf.reduce(%x : i8) {
    ^bb0(%total: i8, %item: i8):
      %y = arith.subi %total, %item : i8
      scf.reduce.return %y : i8
    }
  }
  return %0 : i8
}
