// RUN: mlir-opt %s --allow-unregistered-dialect --canonicalize=region-simplify=aggressive | FileCheck %s

func.func @constants_rise(%c: i1) {
  "demo.first"() : () -> ()
  %0 = arith.constant 4 : i8
  scf.if %c {
    %1 = arith.constant 4 : i8
    %2 = arith.constant 5 : i8
    "demo.use"(%0, %1, %2) : (i8, i8, i8) -> ()
  }
  "demo.maybe_isolated"() ({
    %3 = arith.constant 5 : i8
    "demo.use"(%3) : (i8) -> ()
  }) : () -> ()
  return
}

func.func @counter_nobody_reads(%start: i8) {
  cf.br ^loop(%start : i8)
^loop(%n: i8):
  %next = arith.muli %n, %n : i8
  %more = "demo.more"() : () -> i1
  cf.cond_br %more, ^loop(%next : i8), ^done
^done:
  return
}

func.func @unknown_branch_keeps_arguments(%a: i8) {
  "demo.jump"(%a)[^next] : (i8) -> ()
^next(%unused: i8):
  return
^lost:
  "demo.never"() : () -> ()
  return
}

func.func @blocks_merge(%c: i1, %a: i8, %b: i8) {
  cf.cond_br %c, ^left, ^right
^left:
  %0 = "demo.make"(%a, %a, %c) : (i8, i8, i1) -> i8
  "demo.use"(%0) : (i8) -> ()
  return
^right:
  %1 = "demo.make"(%b, %b, %c) : (i8, i8, i1) -> i8
  "demo.use"(%1) : (i8) -> ()
  return
}

func.func @blocks_differ(%c: i1, %a: i8) {
  cf.cond_br %c, ^left, ^right
^left:
  %0 = "demo.make"() : () -> i8
  "demo.use"(%0, %a) : (i8, i8) -> ()
  return
^right:
  %1 = "demo.make"() : () -> i8
  "demo.use"(%a, %1) : (i8, i8) -> ()
  return
}

func.func @same_value_on_every_edge(%c: i1, %a: i8, %b: i8) -> (i8, i8) {
  cf.cond_br %c, ^side, ^join(%a, %a : i8, i8)
^side:
  "demo.side"() : () -> ()
  cf.br ^join(%a, %b : i8, i8)
^join(%x: i8, %y: i8):
  return %x, %y : i8, i8
}
