// RUN: mlir-opt %s --allow-unregistered-dialect --canonicalize | FileCheck %s

func.func @known_conditions(%a: i8, %b: i8) -> i8 {
  %yes = arith.constant true
  %no = arith.constant false
  cf.assert %yes, "dropped"
  cf.assert %no, "kept"
  cf.cond_br %no, ^out(%a : i8), ^next
^next:
  cf.cond_br %yes, ^out(%b : i8), ^out(%a : i8)
^out(%x: i8):
  return %x : i8
}

func.func @forwarding_blocks(%c: i1, %a: i8, %b: i8) -> i8 {
  cf.cond_br %c weights([3, 1]), ^swap(%a, %b : i8, i8), ^work
^work:
  "demo.work"() : () -> ()
  cf.br ^swap(%b, %a : i8, i8)
^swap(%x: i8, %y: i8):
  cf.br ^out(%y, %x : i8, i8)
^out(%p: i8, %q: i8):
  %0 = arith.subi %p, %q : i8
  return %0 : i8
}

func.func @empty_cycle(%c: i1) {
  cf.cond_br %c, ^one, ^two
^one:
  cf.br ^two
^two:
  cf.br ^one
}

func.func @asked_twice(%c: i1) {
  cf.cond_br %c, ^then, ^else
^then:
  "demo.use"(%c) : (i1) -> ()
  cf.cond_br %c, ^good, ^bad
^else:
  "demo.other"(%c) : (i1) -> ()
  cf.cond_br %c, ^bad, ^good
^good:
  return
^bad:
  "demo.bad"() : () -> ()
  return
}

func.func @arm_that_cannot_run(%c: i1) {
  cf.cond_br %c, ^never, ^always
^never:
  ub.unreachable
^always:
  return
}

func.func @switch_on_constant(%a: i8, %b: i8) -> i8 {
  %key = arith.constant -2 : i4
  cf.switch %key : i4, [default: ^out(%a : i8), 1: ^out(%a : i8), 14: ^next]
^next:
  cf.switch %key : i4, [default: ^out(%b : i8), 2: ^out(%a : i8)]
^out(%x: i8):
  return %x : i8
}

func.func @switch_cases(%key: i4, %a: i8, %b: i8) -> i8 {
  cf.switch %key : i4, [default: ^out(%a : i8), 1: ^out(%a : i8), 2: ^pass(%b : i8), 3: ^pass(%a : i8)]
^pass(%y: i8):
  cf.br ^out(%y : i8)
^out(%x: i8):
  return %x : i8
}

func.func @switch_twice(%key: i4) {
  cf.switch %key : i4, [default: ^rest, 1: ^one, 2: ^a]
^one:
  "demo.one"() : () -> ()
  cf.switch %key : i4, [default: ^a, 1: ^b]
^rest:
  "demo.rest"() : () -> ()
  cf.switch %key : i4, [default: ^a, 2: ^b, 3: ^c]
^a:
  "demo.a"() : () -> ()
  return
^b:
  "demo.b"() : () -> ()
  return
^c:
  "demo.c"() : () -> ()
  return
}
