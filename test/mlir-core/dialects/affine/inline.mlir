// RUN: mlir-opt %s --inline=default-pipeline= --allow-unregistered-dialect | FileCheck %s

// CHECK-NOT:   {{.|[[:space:]]}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{[[:space:]]{2}|.}}
// CHECK-LABEL: {{^}}  func.func @read(
// CHECK-SAME:  {{^}}%[[ARG0:[-$.0-9A-Z_a-z]+]]: memref<9xi8>, %[[ARG1:[-$.0-9A-Z_a-z]+]]: index) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[-$.0-9A-Z_a-z]+]] = affine.load %[[ARG0]][%[[ARG1]]] : memref<9xi8>{{$}}
// CHECK-NEXT:  {{^}}    return %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{[[:space:]]{2}|.}}
func.func @read(%m: memref<9xi8>, %i: index) -> i8 {
  %x = affine.load %m[%i] : memref<9xi8>
  return %x : i8
}

// CHECK-LABEL: {{^}}  func.func @valid_index(
// CHECK-SAME:  {{^}}%[[ARG0:[-$.0-9A-Z_a-z]+]]: memref<9xi8>) {{{$}}
// CHECK-NEXT:  {{^}}    affine.for %[[ARG1:[-$.0-9A-Z_a-z]+]] = 0 to 9 {{{$}}
// CHECK-NEXT:  {{^}}      %[[V0:[-$.0-9A-Z_a-z]+]] = affine.load %[[ARG0]][%[[ARG1]]] : memref<9xi8>{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{[[:space:]]{2}|.}}
func.func @valid_index(%m: memref<9xi8>) {
  affine.for %i = 0 to 9 {
    %x = func.call @read(%m, %i) : (memref<9xi8>, index) -> i8
  }
  return
}

// CHECK-LABEL: {{^}}  func.func @invalid_index(
// CHECK-SAME:  {{^}}%[[ARG0:[-$.0-9A-Z_a-z]+]]: memref<9xi8>) {{{$}}
// CHECK-NEXT:  {{^}}    affine.for %[[ARG1:[-$.0-9A-Z_a-z]+]] = 0 to 9 {{{$}}
// CHECK-NEXT:  {{^}}      %[[V0:[-$.0-9A-Z_a-z]+]] = "test.index"() : () -> index{{$}}
// CHECK-NEXT:  {{^}}      %[[V1:[-$.0-9A-Z_a-z]+]] = func.call @read(%[[ARG0]], %[[V0]]) : (memref<9xi8>, index) -> i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{[[:space:]]{2}|.}}
func.func @invalid_index(%m: memref<9xi8>) {
  affine.for %i = 0 to 9 {
    %any = "test.index"() : () -> index
    %x = func.call @read(%m, %any) : (memref<9xi8>, index) -> i8
  }
  return
}

// CHECK-LABEL: {{^}}  func.func @each_call_is_judged_alone(
// CHECK-SAME:  {{^}}%[[ARG0:[-$.0-9A-Z_a-z]+]]: memref<9xi8>) {{{$}}
// CHECK-NEXT:  {{^}}    affine.for %[[ARG1:[-$.0-9A-Z_a-z]+]] = 0 to 9 {{{$}}
// CHECK-NEXT:  {{^}}      %[[V0:[-$.0-9A-Z_a-z]+]] = affine.load %[[ARG0]][%[[ARG1]]] : memref<9xi8>{{$}}
// CHECK-NEXT:  {{^}}      %[[V1:[-$.0-9A-Z_a-z]+]] = "test.index"() : () -> index{{$}}
// CHECK-NEXT:  {{^}}      %[[V2:[-$.0-9A-Z_a-z]+]] = func.call @read(%[[ARG0]], %[[V1]]) : (memref<9xi8>, index) -> i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-EMPTY:
// CHECK-EMPTY:
// CHECK-NOT:   {{.|[[:space:]]}}
func.func @each_call_is_judged_alone(%m: memref<9xi8>) {
  affine.for %i = 0 to 9 {
    %x = func.call @read(%m, %i) : (memref<9xi8>, index) -> i8
    %any = "test.index"() : () -> index
    %y = func.call @read(%m, %any) : (memref<9xi8>, index) -> i8
  }
  return
}
