// RUN: mlir-opt %s | FileCheck %s --match-full-lines
// RUN: mlir-opt %s --mlir-print-local-scope | FileCheck %s --check-prefix=LOCAL --implicit-check-not=#

// Shallow aliases come first, then types before attributes, then by name. A generic op is searched regions first.
// CHECK:      #map = affine_map<(d0) -> (d0 + 2)>
// CHECK-NEXT: #map1 = affine_map<(d0) -> (d0 + 3)>
// CHECK-NEXT: #map2 = affine_map<(d0) -> (d0 + 1)>
// CHECK-NEXT: #set = affine_set<(d0) : (d0 == 0)>
// CHECK-NEXT: #distinct = distinct[0]<#map2>
// CHECK-NEXT: !tuple = tuple<i1, i1, i1, i1, i1, i1, i1, i1, i1, i1, i1, i1, i1, i1, i1, i1, memref<4xi8, #map>>
// CHECK-NEXT: module {
// CHECK-NEXT:   %0 = "test.outer"() <{hidden = affine_map<() -> (7)>}> ({
// CHECK-NEXT:     "test.inner"() {a = #set, t = !tuple} : () -> ()
// CHECK-NEXT:   }) {ids = [distinct[1]<>, #distinct, distinct[1]<>], m = #map2} : () -> memref<4xi8, #map1>
// CHECK-NEXT:   func.func @f(%arg0: i1 {test.known = #map2, test.other = affine_map<() -> (8)>}) {

// LOCAL: ids = [distinct[0]<>, distinct[1]<affine_map<(d0) -> (d0 + 1)>>, distinct[0]<>]
#one = affine_map<(i) -> (i + 1)>
!wide = tuple<i1, i1, i1, i1, i1, i1, i1, i1, i1, i1, i1, i1, i1, i1, i1, i1, memref<4xi8, affine_map<(i) -> (i + 2)>>>
%0 = "test.outer"() <{hidden = affine_map<() -> (7)>}> ({
  "test.inner"() {a = affine_set<(i) : (i == 0)>, t = !wide} : () -> ()
}) {ids = [distinct[9]<>, distinct[4]<#one>, distinct[9]<>], m = #one} : () -> memref<4xi8, affine_map<(i) -> (i + 3)>>
func.func @f(%x: i1 {test.known = #one, test.other = affine_map<() -> (8)>}) {
  return
}
