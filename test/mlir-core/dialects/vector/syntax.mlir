// RUN: mlir-opt %s --verify-roundtrip --mlir-print-local-scope | FileCheck %s
// RUN: mlir-opt %s --inline | FileCheck %s --check-prefix=INLINED
// The ops whose custom form is written by hand. run.mlir has the others.

// CHECK-LABEL: @products
func.func @products(%r: vector<6xi16>, %s: vector<[2]xi16>, %x: i16) {
  // CHECK-NEXT: vector.contract {indexing_maps = [affine_map<(d0) -> (d0)>, affine_map<(d0) -> (d0)>, affine_map<(d0) -> ()>], iterator_types = ["reduction"], kind = #vector.kind<add>} %arg0, %arg0, %arg2 {note} : vector<6xi16>, vector<6xi16> into i16
  vector.contract {note, indexing_maps = [affine_map<(i) -> (i)>, affine_map<(i) -> (i)>, affine_map<(i) -> ()>], iterator_types = ["reduction"]} %r, %r, %x : vector<6xi16>, vector<6xi16> into i16
  // CHECK-NEXT: vector.outerproduct %arg0, %arg1 {note} : vector<6xi16>, vector<[2]xi16>
  vector.outerproduct %r, %s {note} : vector<6xi16>, vector<[2]xi16>
  // CHECK-NEXT: vector.outerproduct %arg0, %arg2, %arg0 {kind = #vector.kind<add>} : vector<6xi16>, i16
  vector.outerproduct %r, %x, %r : vector<6xi16>, i16
  return
}

// CHECK-LABEL: @transfers
func.func @transfers(%t: tensor<?x?xi16>, %i: index, %x: i16, %k: vector<3x2xi1>, %v: vector<2x3xi16>) {
  // CHECK-NEXT: vector.transfer_read %arg0[%arg1, %arg1], %arg2 : tensor<?x?xi16>, vector<3xi16>
  vector.transfer_read %t[%i, %i], %x {in_bounds = [false], permutation_map = affine_map<(i, j) -> (j)>} : tensor<?x?xi16>, vector<3xi16>
  // CHECK-NEXT: = vector.transfer_write %arg4, %arg0[%arg1, %arg1], %arg3 {in_bounds = [true, false], permutation_map = affine_map<(d0, d1) -> (d1, d0)>} : vector<2x3xi16>, tensor<?x?xi16>
  vector.transfer_write %v, %t[%i, %i], %k {in_bounds = [true, false], permutation_map = affine_map<(i, j) -> (j, i)>} : vector<2x3xi16>, tensor<?x?xi16>
  // CHECK-NEXT: vector.mask %arg3 { vector.transfer_read %arg0[%arg1, %arg1], %arg2 : tensor<?x?xi16>, vector<3x2xi16> } {note} : vector<3x2xi1> -> vector<3x2xi16>
  vector.mask %k {
    %0 = vector.transfer_read %t[%i, %i], %x : tensor<?x?xi16>, vector<3x2xi16>
    vector.yield %0 : vector<3x2xi16>
  } {note} : vector<3x2xi1> -> vector<3x2xi16>
  // CHECK-NEXT: vector.mask %arg3 { vector.yield } : vector<3x2xi1>
  vector.mask %k {} : vector<3x2xi1>
  // CHECK: vector.yield {note} %{{.*}} : vector<3x2xi16>
  vector.mask %k {
    %0 = vector.transfer_read %t[%i, %i], %x : tensor<?x?xi16>, vector<3x2xi16>
    vector.yield {note} %0 : vector<3x2xi16>
  } : vector<3x2xi1> -> vector<3x2xi16>
  return
}

// CHECK-LABEL: @line_breaks
func.func private @line_breaks() -> index {
  // CHECK-NEXT: vector.print punctuation <newline>
  vector.print punctuation <newline>
  // CHECK-NEXT: %vscale = vector.vscale
  %0 = vector.vscale
  // CHECK-NEXT: vector.print{{$}}
  vector.print punctuation <newline>
  return %0 : index
}

// INLINED-LABEL: @caller
// INLINED-NEXT: vector.print
func.func @caller() -> index {
  %0 = call @line_breaks() : () -> index
  return %0 : index
}
