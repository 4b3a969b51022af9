// RUN: mlir-opt %s --allow-unregistered-dialect --cse | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @reads(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: memref<i8>, %[[ARG1:[^ ,:#]+]]: i1) -> (i8, i8, i8, i8, i8) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = memref.load %[[ARG0]][] : memref<i8>{{$}}
// CHECK-NEXT:  {{^}}    %[[ALLOC:[^ ,:#]+]] = memref.alloc() : memref<i8>{{$}}
// CHECK-NEXT:  {{^}}    scf.if %[[ARG1]] {{{$}}
// CHECK-NEXT:  {{^}}      %[[V3:[^ ,:#]+]] = memref.load %[[ARG0]][] : memref<i8>{{$}}
// CHECK-NEXT:  {{^}}      memref.store %[[V3]], %[[ALLOC]][] : memref<i8>{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = memref.load %[[ARG0]][] : memref<i8>{{$}}
// CHECK-NEXT:  {{^}}    "demo.unknown"() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = memref.load %[[ARG0]][] : memref<i8>{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]], %[[V0]], %[[V1]], %[[V1]], %[[V2]] : i8, i8, i8, i8, i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @reads(%m: memref<i8>, %c: i1) -> (i8, i8, i8, i8, i8) {
  %0 = memref.load %m[] : memref<i8>
  %other = memref.alloc() : memref<i8>
  %1 = memref.load %m[] : memref<i8>
  scf.if %c {
    %inside = memref.load %m[] : memref<i8>
    memref.store %inside, %other[] : memref<i8>
  }
  %2 = memref.load %m[] : memref<i8>
  %3 = memref.load %m[] : memref<i8>
  "demo.unknown"() : () -> ()
  %4 = memref.load %m[] : memref<i8>
  return %0, %1, %2, %3, %4 : i8, i8, i8, i8, i8
}
