// RUN: mlir-opt %s --allow-unregistered-dialect --sccp | FileCheck %s

func.func @stays_one(%more: i1) -> i8 {
  %one = arith.constant 1 : i8
  cf.br ^loop(%one : i8)
^loop(%n: i8):
  %big = arith.cmpi sgt, %n, %one : i8
  cf.cond_br %big, ^grow, ^test
^grow:
  %twice = arith.addi %n, %n : i8
  cf.br ^loop(%twice : i8)
^test:
  %same = arith.muli %n, %n : i8
  cf.cond_br %more, ^loop(%same : i8), ^done
^done:
  return %n : i8
}

func.func @through_regions(%n: index, %c: i1) -> (i8, i8, i8, i8) {
  %six = arith.constant 6 : i8
  %no = arith.constant false
  %0:2 = scf.for %i = %n to %n step %n iter_args(%a = %six, %b = %six) -> (i8, i8) {
    %same = arith.andi %a, %six : i8
    %more = arith.addi %b, %six : i8
    scf.yield %same, %more : i8, i8
  }
  %1 = scf.if %no -> i8 {
    scf.yield %0#1 : i8
  } else {
    scf.yield %0#0 : i8
  }
  %2 = scf.while (%x = %six) : (i8) -> i8 {
    scf.condition(%no) %x : i8
  } do {
  ^bb0(%x: i8):
    scf.yield %0#1 : i8
  }
  return %0#0, %0#1, %1, %2 : i8, i8, i8, i8
}

func.func private @double(%x: i8) -> i8 {
  %0 = arith.addi %x, %x : i8
  return %0 : i8
}

func.func private @escapes(%x: i8) -> i8 {
  return %x : i8
}

func.func private @elsewhere(i8) -> i8

func.func @through_calls() -> (i8, i8, i8) attributes {callback = @escapes} {
  %seven = arith.constant 7 : i8
  %0 = call @double(%seven) : (i8) -> i8
  %1 = call @escapes(%seven) : (i8) -> i8
  %2 = call @elsewhere(%seven) : (i8) -> i8
  return %0, %1, %2 : i8, i8, i8
}

func.func @unknown_branch(%a: i8) -> i8 {
  %two = arith.constant 2 : i8
  "demo.jump"(%two)[^next] : (i8) -> ()
^next(%x: i8):
  %0 = arith.addi %two, %x : i8
  return %0 : i8
}
