// RUN: mlir-opt %s --allow-unregistered-dialect --canonicalize | FileCheck %s

func.func @known_condition(%a: i8) -> i8 {
  %no = arith.constant false
  scf.if %no {
    "demo.never"() : () -> ()
  }
  %0 = scf.if %no -> i8 {
    scf.yield %a : i8
  } else {
    %x = "demo.make"() : () -> i8
    scf.yield %x : i8
  }
  return %0 : i8
}

func.func @results(%c: i1, %a: i8, %b: i8) -> (i8, i8, i8, i8, i1, i1) {
  %yes = arith.constant true
  %no = arith.constant false
  %0:7 = scf.if %c -> (i8, i8, i8, i8, i8, i1, i1) {
    %x = "demo.make"(%c) : (i1) -> i8
    scf.yield %a, %a, %x, %x, %x, %yes, %no : i8, i8, i8, i8, i8, i1, i1
  } else {
    "demo.use"(%c) : (i1) -> ()
    scf.yield %a, %b, %b, %b, %a, %no, %yes : i8, i8, i8, i8, i8, i1, i1
  }
  return %0#0, %0#1, %0#2, %0#3, %0#5, %0#6 : i8, i8, i8, i8, i1, i1
}

func.func @negated(%c: i1) {
  %yes = arith.constant true
  %not = arith.xori %c, %yes : i1
  scf.if %not {
    "demo.first"() : () -> ()
  } else {
    "demo.second"() : () -> ()
  }
  return
}

func.func @neighbours(%c: i1) -> i8 {
  %yes = arith.constant true
  %not = arith.xori %c, %yes : i1
  %0 = scf.if %c -> i8 {
    %x = "demo.then"() : () -> i8
    scf.yield %x : i8
  } else {
    %x = "demo.else"() : () -> i8
    scf.yield %x : i8
  }
  scf.if %c {
    "demo.same"(%0) : (i8) -> ()
  }
  scf.if %not {
    "demo.opposite"(%0) : (i8) -> ()
  }
  return %0 : i8
}

func.func @nested(%c: i1, %d: i1, %a: i8, %b: i8) -> (i8, i8) {
  %0:2 = scf.if %c -> (i8, i8) {
    %1 = scf.if %d -> i8 {
      %x = "demo.make"() : () -> i8
      scf.yield %x : i8
    } else {
      scf.yield %a : i8
    }
    scf.yield %1, %b : i8, i8
  } else {
    scf.yield %a, %a : i8, i8
  }
  return %0#0, %0#1 : i8, i8
}

func.func @switch(%a: i8) -> (i8, i8) {
  %five = arith.constant 5 : index
  %0 = scf.index_switch %five -> i8
  case 5 {
    %x = "demo.five"() : () -> i8
    scf.yield %x : i8
  }
  default {
    scf.yield %a : i8
  }
  %1 = scf.index_switch %five -> i8
  case 6 {
    scf.yield %0 : i8
  }
  default {
    scf.yield %a : i8
  }
  return %0, %1 : i8, i8
}

func.func @execute(%c: i1, %a: i8) -> i8 {
  %0 = scf.execute_region -> i8 {
    %1 = scf.execute_region -> i8 {
      %x = "demo.make"() : () -> i8
      scf.yield %x : i8
    }
    cf.cond_br %c, ^early, ^late
  ^early:
    scf.yield %1 : i8
  ^late:
    %2 = scf.execute_region -> i8 no_inline {
      "demo.kept"() : () -> ()
      scf.yield %a : i8
    }
    scf.yield %2 : i8
  }
  return %0 : i8
}
