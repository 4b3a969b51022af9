// RUN: mlir-opt %s --allow-unregistered-dialect --loop-invariant-code-motion --control-flow-sink | FileCheck %s

// CHECK-NOT:   {{.|[[:space:]]}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{[[:space:]]{2}|.}}
// CHECK-LABEL: {{^}}  func.func @hoists_only_what_is_safe(
// CHECK-SAME:  {{^}}%[[ARG0:[-$.0-9A-Z_a-z]+]]: index, %[[ARG1:[-$.0-9A-Z_a-z]+]]: index) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C3:[-$.0-9A-Z_a-z]+]] = arith.constant 3 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[-$.0-9A-Z_a-z]+]] = arith.divui %[[ARG1]], %[[C3]] : index{{$}}
// CHECK-NEXT:  {{^}}    scf.for %[[ARG2:[-$.0-9A-Z_a-z]+]] = %[[ARG0]] to %[[ARG0]] step %[[ARG0]] {{{$}}
// CHECK-NEXT:  {{^}}      %[[V1:[-$.0-9A-Z_a-z]+]] = arith.addi %[[V0]], %[[ARG2]] : index{{$}}
// CHECK-NEXT:  {{^}}      scf.for %[[ARG3:[-$.0-9A-Z_a-z]+]] = %[[ARG0]] to %[[ARG0]] step %[[ARG0]] {{{$}}
// CHECK-NEXT:  {{^}}        %[[V2:[-$.0-9A-Z_a-z]+]] = arith.divui %[[C3]], %[[ARG1]] : index{{$}}
// CHECK-NEXT:  {{^}}        %[[V3:[-$.0-9A-Z_a-z]+]] = arith.addi %[[V0]], %[[ARG3]] : index{{$}}
// CHECK-NEXT:  {{^}}        "demo.use"(%[[V2]], %[[V1]], %[[V3]]) : (index, index, index) -> (){{$}}
// CHECK-NEXT:  {{^}}      }{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{[[:space:]]{2}|.}}
func.func @hoists_only_what_is_safe(%n: index, %a: index) {
  scf.for %i = %n to %n step %n {
    scf.for %j = %n to %n step %n {
      %three = arith.constant 3 : index
      %safe = arith.divui %a, %three : index
      %unsafe = arith.divui %three, %a : index
      %outer = arith.addi %safe, %i : index
      %inner = arith.addi %safe, %j : index
      "demo.use"(%unsafe, %outer, %inner) : (index, index, index) -> ()
    }
  }
  return
}

// CHECK-LABEL: {{^}}  func.func @sinks_into_one_arm(
// CHECK-SAME:  {{^}}%[[ARG0:[-$.0-9A-Z_a-z]+]]: index, %[[ARG1:[-$.0-9A-Z_a-z]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[-$.0-9A-Z_a-z]+]] = arith.subi %[[ARG1]], %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[-$.0-9A-Z_a-z]+]] = "demo.read"() : () -> i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[-$.0-9A-Z_a-z]+]] = scf.index_switch %[[ARG0]] -> i8 {{$}}
// CHECK-NEXT:  {{^}}    case 4 {{{$}}
// CHECK-NEXT:  {{^}}      %[[V3:[-$.0-9A-Z_a-z]+]] = arith.muli %[[ARG1]], %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}      %[[V4:[-$.0-9A-Z_a-z]+]] = arith.addi %[[V3]], %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}      %[[V5:[-$.0-9A-Z_a-z]+]] = arith.xori %[[V4]], %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V5]] : i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    default {{{$}}
// CHECK-NEXT:  {{^}}      %[[V3]] = arith.xori %[[V1]], %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V3]] : i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return %[[V2]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{[[:space:]]{2}|.}}
func.func @sinks_into_one_arm(%k: index, %a: i8) -> i8 {
  %0 = arith.muli %a, %a : i8
  %1 = arith.addi %0, %a : i8
  %shared = arith.subi %a, %a : i8
  %effect = "demo.read"() : () -> i8
  %2 = scf.index_switch %k -> i8
  case 4 {
    %x = arith.xori %1, %shared : i8
    scf.yield %x : i8
  }
  default {
    %x = arith.xori %effect, %shared : i8
    scf.yield %x : i8
  }
  return %2 : i8
}

// CHECK-LABEL: {{^}}  func.func @hoists_a_branch_while_it_is_reached(
// CHECK-SAME:  {{^}}%[[ARG0:[-$.0-9A-Z_a-z]+]]: index, %[[ARG1:[-$.0-9A-Z_a-z]+]]: i1, %[[ARG2:[-$.0-9A-Z_a-z]+]]: memref<index>) {{{$}}
// CHECK-NEXT:  {{^}}    affine.for %[[ARG3:[-$.0-9A-Z_a-z]+]] = 0 to %[[ARG0]] {{{$}}
// CHECK-NEXT:  {{^}}      %[[V0:[-$.0-9A-Z_a-z]+]] = scf.if %[[ARG1]] -> (index) {{{$}}
// CHECK-NEXT:  {{^}}        scf.yield %[[ARG0]] : index{{$}}
// CHECK-NEXT:  {{^}}      } else {{{$}}
// CHECK-NEXT:  {{^}}        %[[V1:[-$.0-9A-Z_a-z]+]] = arith.muli %[[ARG0]], %[[ARG0]] : index{{$}}
// CHECK-NEXT:  {{^}}        scf.yield %[[V1]] : index{{$}}
// CHECK-NEXT:  {{^}}      }{{$}}
// CHECK-NEXT:  {{^}}      affine.for %[[ARG4:[-$.0-9A-Z_a-z]+]] = 0 to 4 {{{$}}
// CHECK-NEXT:  {{^}}        memref.store %[[ARG4]], %[[ARG2]][] : memref<index>{{$}}
// CHECK-NEXT:  {{^}}        "demo.use"(%[[V0]]) : (index) -> (){{$}}
// CHECK-NEXT:  {{^}}      }{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-EMPTY:
// CHECK-EMPTY:
// CHECK-NOT:   {{.|[[:space:]]}}
func.func @hoists_a_branch_while_it_is_reached(%n: index, %c: i1, %m: memref<index>) {
  affine.for %i = 0 to %n {
    affine.for %j = 0 to 4 {
      memref.store %j, %m[] : memref<index>
      %chosen = scf.if %c -> index {
        scf.yield %n : index
      } else {
        %x = arith.muli %n, %n : index
        scf.yield %x : index
      }
      "demo.use"(%chosen) : (index) -> ()
    }
  }
  return
}
