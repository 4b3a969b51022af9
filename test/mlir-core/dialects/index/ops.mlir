// The custom forms of index, and the names of constants.
// RUN: mlir-opt %s | FileCheck %s
// RUN: mlir-opt %s --mlir-print-op-generic | mlir-opt | FileCheck %s

// CHECK-LABEL: @every_form
func.func @every_form(%i: index, %n: ui7) {
  // CHECK-NEXT: %idx-3 = index.constant -3{{$}}
  %idx-3 = index.constant -3
  // CHECK-NEXT: %true = index.bool.constant true{{$}}
  %true = index.bool.constant true
  // CHECK-NEXT: = index.sizeof{{$}}
  %r2 = index.sizeof
  // CHECK-NEXT: = index.floordivs %{{[a-z0-9]+}}, %{{[a-z0-9]+}} {note}{{$}}
  %r3 = index.floordivs %i, %i {note}
  // CHECK-NEXT: = index.cmp uge(%{{[a-z0-9]+}}, %{{[a-z0-9]+}}){{$}}
  %r4 = index.cmp uge(%i, %i)
  // CHECK-NEXT: = index.casts %{{[a-z0-9]+}} : index to i128{{$}}
  %r5 = index.casts %i : index to i128
  // CHECK-NEXT: = index.castu %{{[a-z0-9]+}} : ui7 to index{{$}}
  %r6 = index.castu %n : ui7 to index
  return
}
