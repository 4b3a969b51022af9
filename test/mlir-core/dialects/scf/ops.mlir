// RUN: mlir-opt %s | mlir-opt --mlir-print-op-generic | mlir-opt | FileCheck %s

func.func @every_form(%c: i1, %a: i32, %i: index, %t: tensor<4xf32>) {
  %e = scf.execute_region -> i32 no_inline { scf.yield %a : i32 } {x}
  scf.execute_region no_inline { scf.yield }
  scf.for unsigned %k = %a to %a step %a iter_args(%z = %a) -> i32 : i32 { scf.yield %z : i32 } {x}
  scf.for unsigned %k = %a to %a step %a : i32 { scf.yield {y} }
  scf.if %c { scf.yield {y} } else {} {x}
  scf.forall (%x, %y) = (%i, 0) to (3, %i) step (1, 2) shared_outs(%s = %t) -> tensor<4xf32> { scf.forall.in_parallel {} {y} } {x}
  scf.forall (%x) in (%i) { scf.forall.in_parallel {} {y} } {mapping = []}
  scf.forall () in () {}
  scf.parallel (%x) = (%i) to (%i) step (%i) init (%a) -> i32 { scf.reduce(%a : i32) { ^bb0(%l: i32, %r: i32): scf.reduce.return %l : i32 } {y} } {x}
  scf.parallel (%x) = (%i) to (%i) step (%i) {}
  scf.while (%x = %a) : (i32) -> () { scf.condition(%c) {y} } do { scf.yield %a : i32} attributes {x}
  scf.index_switch %i {x} case -1 { scf.yield } case 2 {scf.yield} default { scf.yield }
  scf.index_switch %i -> i32, i32 case -1 { scf.yield %a, %a : i32, i32 } default { scf.yield %a, %a : i32, i32}
  scf.index_switch %i default { }
  return
}
