// RUN: mlir-opt %s | mlir-opt --mlir-print-op-generic | mlir-opt | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @every_form(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: i32, %[[ARG2:[^ ,:#]+]]: i8, %[[ARG3:[^ ,:#]+]]: ui8) {{{$}}
// CHECK-NEXT:  {{^}}    cf.assert %[[ARG0]], "must hold"{{$}}
// CHECK-NEXT:  {{^}}    cf.switch %[[ARG2]] : i8, [{{$}}
// CHECK-NEXT:  {{^}}      default: ^bb1(%[[ARG1]] : i32),{{$}}
// CHECK-NEXT:  {{^}}      255: ^bb2,{{$}}
// CHECK-NEXT:  {{^}}      44: ^bb1(%[[ARG1]] : i32){{$}}
// CHECK-NEXT:  {{^}}    ] {x}{{$}}
// CHECK-NEXT:  {{^}}  ^bb1(%[[V0:[^ ,:#]+]]: i32):  // 2 preds: ^bb0, ^bb0{{$}}
// CHECK-NEXT:  {{^}}    cf.switch %[[ARG2]] : i8, [{{$}}
// CHECK-NEXT:  {{^}}      default: ^bb2]{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // 5 preds: ^bb0, ^bb1, ^bb2, ^bb3, ^bb4{{$}}
// CHECK-NEXT:  {{^}}    cf.switch %[[ARG0]] : i1, [{{$}}
// CHECK-NEXT:  {{^}}      default: ^bb2,{{$}}
// CHECK-NEXT:  {{^}}      1: ^bb3{{$}}
// CHECK-NEXT:  {{^}}    ]{{$}}
// CHECK-NEXT:  {{^}}  ^bb3:  // 2 preds: ^bb2, ^bb4{{$}}
// CHECK-NEXT:  {{^}}    cf.switch %[[ARG3]] : ui8, [{{$}}
// CHECK-NEXT:  {{^}}      default: ^bb2,{{$}}
// CHECK-NEXT:  {{^}}      255: ^bb4{{$}}
// CHECK-NEXT:  {{^}}    ]{{$}}
// CHECK-NEXT:  {{^}}  ^bb4:  // pred: ^bb3{{$}}
// CHECK-NEXT:  {{^}}    cf.cond_br %[[ARG0]] weights([1, 2]), ^bb2, ^bb3{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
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

// CHECK-LABEL: {{^}}  func.func @wide_cases(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i64, %[[ARG1:[^ ,:#]+]]: i80) {{{$}}
// CHECK-NEXT:  {{^}}    cf.switch %[[ARG0]] : i64, [{{$}}
// CHECK-NEXT:  {{^}}      default: ^bb1,{{$}}
// CHECK-NEXT:  {{^}}      18446744073709551615: ^bb2{{$}}
// CHECK-NEXT:  {{^}}    ]{{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    cf.switch %[[ARG1]] : i80, [{{$}}
// CHECK-NEXT:  {{^}}      default: ^bb2,{{$}}
// CHECK-NEXT:  {{^}}      590295810358705651713: ^bb2{{$}}
// CHECK-NEXT:  {{^}}    ]{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // 3 preds: ^bb0, ^bb1, ^bb1{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @wide_cases(%long: i64, %wide: i80) {
  cf.switch %long : i64, [default: ^next, -1: ^out]
^next:
  cf.switch %wide : i80, [default: ^out, 590295810358705651713: ^out]
^out:
  return
}
