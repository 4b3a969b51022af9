// RUN: mlir-opt %s --allow-unregistered-dialect --canonicalize | FileCheck %s

func.func @trip_counts(%n: i8) -> (i8, i8, i8) {
  %low = arith.constant -100 : i8
  %high = arith.constant 20 : i8
  %step = arith.constant 120 : i8
  %once = scf.for %i = %low to %high step %step iter_args(%x = %n) -> i8 : i8 {
    %y = "demo.once"(%i, %x) : (i8, i8) -> i8
    scf.yield %y : i8
  }
  %never = scf.for unsigned %i = %low to %high step %step iter_args(%x = %n) -> i8 : i8 {
    %y = "demo.never"(%i, %x) : (i8, i8) -> i8
    scf.yield %y : i8
  }
  %end = arith.addi %n, %high overflow<nsw> : i8
  scf.for %i = %n to %end step %step : i8 {
    "demo.offset"(%i) : (i8) -> ()
  }
  scf.for %i = %n to %n step %n : i8 {
    "demo.never"(%i) : (i8) -> ()
  }
  %last = scf.for %i = %low to %high step %high iter_args(%x = %n) -> i8 : i8 {
    scf.yield %once : i8
  }
  return %once, %never, %last : i8, i8, i8
}

func.func @carried(%n: index, %m: index, %a: i8) -> (i8, i8, i8) {
  %0:4 = scf.for %i = %n to %m step %n iter_args(%same = %a, %unused = %a, %x = %a, %twin = %a) -> (i8, i8, i8, i8) {
    %y, %z = "demo.step"(%same, %x, %twin) : (i8, i8, i8) -> (i8, i8)
    scf.yield %same, %z, %y, %y : i8, i8, i8, i8
  }
  return %0#0, %0#2, %0#3 : i8, i8, i8
}

func.func @while_knows_its_condition(%a: i8, %limit: i8) -> i8 {
  %0:2 = scf.while (%x = %a) : (i8) -> (i1, i8) {
    %go = arith.cmpi slt, %x, %limit : i8
    scf.condition(%go) %go, %x : i1, i8
  } do {
  ^bb0(%go: i1, %x: i8):
    %below = arith.cmpi slt, %x, %limit : i8
    %above = arith.cmpi sge, %x, %limit : i8
    %other = arith.cmpi ult, %x, %limit : i8
    %y = "demo.step"(%go, %below, %above, %other) : (i1, i1, i1, i1) -> i8
    scf.yield %y : i8
  }
  return %0#1 : i8
}

func.func @while_permutes(%a: i8, %b: f32) -> (f32, i8) {
  %0:2 = scf.while (%x = %a, %y = %b) : (i8, f32) -> (f32, i8) {
    %go = "demo.test"() : () -> i1
    scf.condition(%go) %y, %x : f32, i8
  } do {
  ^bb0(%y: f32, %x: i8):
    %1:2 = "demo.step"(%x, %y) : (i8, f32) -> (i8, f32)
    scf.yield %1#0, %1#1 : i8, f32
  }
  return %0#0, %0#1 : f32, i8
}

func.func @while_ends_in_if(%a: i8) -> i8 {
  %0 = scf.while (%x = %a) : (i8) -> i8 {
    %go, %seen = "demo.test"(%x) : (i8) -> (i1, i8)
    %1 = scf.if %go -> i8 {
      %y = "demo.advance"(%seen) : (i8) -> i8
      scf.yield %y : i8
    } else {
      scf.yield %x : i8
    }
    scf.condition(%go) %1 : i8
  } do {
  ^bb0(%x: i8):
    scf.yield %x : i8
  }
  return %0 : i8
}

func.func @parallel(%n: index, %m: index, %a: i8) -> (i8, i8) {
  %0 = arith.constant 0 : index
  %3 = arith.constant 3 : index
  scf.parallel (%i, %j) = (%0, %0) to (%3, %n) step (%3, %3) {
    scf.parallel (%k) = (%0) to (%m) step (%3) {
      "demo.use"(%i, %j, %k) : (index, index, index) -> ()
    }
  }
  %once = scf.parallel (%i) = (%0) to (%3) step (%3) init (%a) -> i8 {
    %x = "demo.make"(%i) : (index) -> i8
    scf.reduce(%x : i8) {
    ^bb0(%total: i8, %item: i8):
      %y = arith.subi %total, %item : i8
      scf.reduce.return %y : i8
    }
  }
  %never = scf.parallel (%i) = (%3) to (%0) step (%3) init (%a) -> i8 {
    scf.reduce(%once : i8) {
    ^bb0(%total: i8, %item: i8):
      scf.reduce.return %item : i8
    }
  }
  return %once, %never : i8, i8
}

func.func @forall(%n: index, %t: tensor<2xi8>) -> tensor<2xi8> {
  %2 = arith.constant 2 : index
  %0 = scf.forall (%i, %j) = (1, 0) to (%2, %n) step (1, %2) shared_outs(%s = %t) -> tensor<2xi8> {
    "demo.use"(%i, %j, %s) : (index, index, tensor<2xi8>) -> ()
  }
  scf.forall (%i) in (1) {
    "demo.once"(%i) : (index) -> ()
  }
  scf.forall (%i, %j) in (%n, 0) {
    "demo.never"(%i) : (index) -> ()
  }
  return %0 : tensor<2xi8>
}
