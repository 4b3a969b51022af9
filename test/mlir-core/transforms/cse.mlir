// RUN: mlir-opt %s --allow-unregistered-dialect --cse | FileCheck %s

func.func @either_order(%a: i8, %b: i8) -> (i8, i8, i8, i8, i8) {
  %0 = arith.muli %a, %b : i8
  %1 = arith.muli %b, %a : i8
  %2 = arith.subi %a, %b : i8
  %3 = arith.subi %b, %a : i8
  %4 = arith.muli %a, %b overflow<nsw> : i8
  %unused = arith.xori %a, %b : i8
  return %0, %1, %2, %3, %4 : i8, i8, i8, i8, i8
}

func.func @siblings_share_nothing(%c: i1, %a: i8) -> i8 {
  %top = arith.addi %a, %a : i8
  cf.cond_br %c, ^left, ^right
^left:
  %0 = arith.addi %a, %a : i8
  %1 = arith.muli %0, %top : i8
  return %1 : i8
^right:
  %2 = arith.muli %top, %top : i8
  return %2 : i8
}

func.func @regions(%c: i1, %a: i8, %b: i8) -> (i8, i8, i8) {
  %0 = scf.if %c -> i8 {
    %x = arith.andi %a, %b : i8
    scf.yield %x : i8
  } else {
    scf.yield %b : i8
  }
  %1 = scf.if %c -> i8 {
    %x = arith.andi %b, %a : i8
    scf.yield %x : i8
  } else {
    scf.yield %b : i8
  }
  %2 = arith.andi %a, %b : i8
  "demo.maybe_isolated"() ({
    %x = arith.andi %a, %b : i8
    "demo.use"(%x) : (i8) -> ()
  }) : () -> ()
  return %0, %1, %2 : i8, i8, i8
}

module @graph {
  %early = arith.addi %second, %second : i8
  %first = arith.constant 9 : i8
  %second = arith.constant 9 : i8
  "demo.use"(%early, %first, %second) : (i8, i8, i8) -> ()
}
