// RUN: mlir-opt %s | mlir-opt --mlir-print-op-generic | mlir-opt | FileCheck %s

func.func @every_form(%c: i1, %a: i32, %w: i8, %u: ui8) {
  cf.assert %c, "must hold"
  cf.switch %w : i8, [default: ^a(%a : i32), -1: ^b, 300: ^a(%a: i32)] {x}
^a(%q: i32):
  cf.switch %w : i8, [default: ^b]
^b:
  cf.switch %c : i1, [default: ^b, 1: ^c]
^c:
  cf.switch %u : ui8, [default: ^b, 255: ^d]
^d:
  cf.cond_br %c weights([1, 2]), ^b, ^c
}
