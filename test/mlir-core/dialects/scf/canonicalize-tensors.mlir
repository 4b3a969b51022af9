// RUN: mlir-opt %s --allow-unregistered-dialect --canonicalize | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @for_keeps_sizes(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: tensor<6xi8>, %[[ARG1:[^ ,:#]+]]: index, %[[ARG2:[^ ,:#]+]]: index) -> tensor<?xi8> {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = scf.for %[[ARG3:[^ ,:#]+]] = %[[ARG1]] to %[[ARG2]] step %[[ARG1]] iter_args(%[[ARG4:[^ ,:#]+]] = %[[ARG0]]) -> (tensor<6xi8>) {{{$}}
// CHECK-NEXT:  {{^}}      %[[CAST_0:[^ ,:#]+]] = tensor.cast %[[ARG4]] : tensor<6xi8> to tensor<?xi8>{{$}}
// CHECK-NEXT:  {{^}}      %[[V1:[^ ,:#]+]] = "demo.step"(%[[CAST_0]]) : (tensor<?xi8>) -> tensor<?xi8>{{$}}
// CHECK-NEXT:  {{^}}      %[[CAST_1:[^ ,:#]+]] = tensor.cast %[[V1]] : tensor<?xi8> to tensor<6xi8>{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[CAST_1]] : tensor<6xi8>{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    %[[CAST:[^ ,:#]+]] = tensor.cast %[[V0]] : tensor<6xi8> to tensor<?xi8>{{$}}
// CHECK-NEXT:  {{^}}    return %[[CAST]] : tensor<?xi8>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @for_keeps_sizes(%t: tensor<6xi8>, %n: index, %m: index) -> tensor<?xi8> {
  %0 = tensor.cast %t : tensor<6xi8> to tensor<?xi8>
  %1 = scf.for %i = %n to %m step %n iter_args(%x = %0) -> tensor<?xi8> {
    %y = "demo.step"(%x) : (tensor<?xi8>) -> tensor<?xi8>
    scf.yield %y : tensor<?xi8>
  }
  return %1 : tensor<?xi8>
}

// CHECK-LABEL: {{^}}  func.func @forall_keeps_sizes(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: tensor<6xi8>, %[[ARG1:[^ ,:#]+]]: tensor<6xi8>) -> (tensor<?xi8>, index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C6:[^ ,:#]+]] = arith.constant 6 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = scf.forall (%arg2) in (6) shared_outs(%[[ARG3:[^ ,:#]+]] = %[[ARG0]]) -> (tensor<6xi8>) {{{$}}
// CHECK-NEXT:  {{^}}      %[[CAST_0:[^ ,:#]+]] = tensor.cast %[[ARG3]] : tensor<6xi8> to tensor<?xi8>{{$}}
// CHECK-NEXT:  {{^}}      %[[V1:[^ ,:#]+]] = "demo.part"(%[[CAST_0]]) : (tensor<?xi8>) -> tensor<1xi8>{{$}}
// CHECK-NEXT:  {{^}}      scf.forall.in_parallel {{{$}}
// CHECK-NEXT:  {{^}}        tensor.parallel_insert_slice %[[V1]] into %[[ARG3]][%arg2] [1] [1] : tensor<1xi8> into tensor<6xi8>{{$}}
// CHECK-NEXT:  {{^}}      }{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    %[[CAST:[^ ,:#]+]] = tensor.cast %[[V0]] : tensor<6xi8> to tensor<?xi8>{{$}}
// CHECK-NEXT:  {{^}}    return %[[CAST]], %[[C6]] : tensor<?xi8>, index{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @forall_keeps_sizes(%t: tensor<6xi8>, %unread: tensor<6xi8>) -> (tensor<?xi8>, index) {
  %0 = tensor.cast %t : tensor<6xi8> to tensor<?xi8>
  %1:2 = scf.forall (%i) in (6) shared_outs(%s = %0, %u = %unread) -> (tensor<?xi8>, tensor<6xi8>) {
    %part = "demo.part"(%s) : (tensor<?xi8>) -> tensor<1xi8>
    scf.forall.in_parallel {
      tensor.parallel_insert_slice %part into %s[%i] [1] [1] : tensor<1xi8> into tensor<?xi8>
      tensor.parallel_insert_slice %part into %u[%i] [1] [1] : tensor<1xi8> into tensor<6xi8>
    }
  }
  %first = arith.constant 0 : index
  %size = tensor.dim %1#0, %first : tensor<?xi8>
  return %1#0, %size : tensor<?xi8>, index
}

// CHECK-LABEL: {{^}}  func.func @forall_runs_once(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: tensor<6xi8>, %[[ARG1:[^ ,:#]+]]: tensor<1xi8>) -> tensor<6xi8> {{{$}}
// CHECK-NEXT:  {{^}}    %[[INSERTED_SLICE:[^ ,:#]+]] = tensor.insert_slice %[[ARG1]] into %[[ARG0]][2] [1] [1] : tensor<1xi8> into tensor<6xi8>{{$}}
// CHECK-NEXT:  {{^}}    return %[[INSERTED_SLICE]] : tensor<6xi8>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @forall_runs_once(%t: tensor<6xi8>, %part: tensor<1xi8>) -> tensor<6xi8> {
  %0 = scf.forall (%i) = (2) to (3) step (1) shared_outs(%s = %t) -> tensor<6xi8> {
    scf.forall.in_parallel {
      tensor.parallel_insert_slice %part into %s[%i] [1] [1] : tensor<1xi8> into tensor<6xi8>
    }
  }
  return %0 : tensor<6xi8>
}

// CHECK-LABEL: {{^}}  func.func @mapped_dimensions_stay(
// CHECK-SAME:  {{^}}) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C2:[^ ,:#]+]] = arith.constant 2 : index{{$}}
// CHECK-NEXT:  {{^}}    scf.forall (%arg0) = (2) to (3) step (1) {{{$}}
// CHECK-NEXT:  {{^}}      "demo.use"(%[[C2]]) : (index) -> (){{$}}
// CHECK-NEXT:  {{^}}    } {mapping = [#demo.lane]}{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func @mapped_dimensions_stay() {
  scf.forall (%i) = (2) to (3) step (1) {
    "demo.use"(%i) : (index) -> ()
  } {mapping = [#demo.lane]}
  return
}
