// RUN: mlir-opt %s --allow-unregistered-dialect --loop-invariant-code-motion --control-flow-sink | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func @hoists_only_what_is_safe(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: index, %[[ARG2:[^ ,:#]+]]: i1) {{{$}}
// CHECK-NEXT:  {{^}}    %[[C3:[^ ,:#]+]] = arith.constant 3 : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = arith.divui %[[ARG1]], %[[C3]] : index{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = scf.if %[[ARG2]] -> (index) {{{$}}
// CHECK-NEXT:  {{^}}      %[[V2:[^ ,:#]+]] = arith.muli %[[ARG1]], %[[ARG1]] : index{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V2]] : index{{$}}
// CHECK-NEXT:  {{^}}    } else {{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[ARG1]] : index{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    scf.for %[[ARG3:[^ ,:#]+]] = %[[ARG0]] to %[[ARG0]] step %[[ARG0]] {{{$}}
// CHECK-NEXT:  {{^}}      %[[V2]] = arith.addi %[[V0]], %[[ARG3]] : index{{$}}
// CHECK-NEXT:  {{^}}      scf.for %[[ARG4:[^ ,:#]+]] = %[[ARG0]] to %[[ARG0]] step %[[ARG0]] {{{$}}
// CHECK-NEXT:  {{^}}        %[[V3:[^ ,:#]+]] = arith.divui %[[C3]], %[[ARG1]] : index{{$}}
// CHECK-NEXT:  {{^}}        %[[V4:[^ ,:#]+]] = arith.addi %[[V1]], %[[ARG4]] : index{{$}}
// CHECK-NEXT:  {{^}}        "demo.use"(%[[V3]], %[[V2]], %[[V4]]) : (index, index, index) -> (){{$}}
// CHECK-NEXT:  {{^}}      }{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
func.func @hoists_only_what_is_safe(%n: index, %a: index, %c: i1) {
  scf.for %i = %n to %n step %n {
    scf.for %j = %n to %n step %n {
      %three = arith.constant 3 : index
      %safe = arith.divui %a, %three : index
      %unsafe = arith.divui %three, %a : index
      %outer = arith.addi %safe, %i : index
      %chosen = scf.if %c -> index {
        %x = arith.muli %a, %a : index
        scf.yield %x : index
      } else {
        scf.yield %a : index
      }
      %inner = arith.addi %chosen, %j : index
      "demo.use"(%unsafe, %outer, %inner) : (index, index, index) -> ()
    }
  }
  return
}

// CHECK-LABEL: {{^}}  func.func @sinks_into_one_arm(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: index, %[[ARG1:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = arith.subi %[[ARG1]], %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = "demo.read"() : () -> i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = scf.index_switch %[[ARG0]] -> i8 {{$}}
// CHECK-NEXT:  {{^}}    case 4 {{{$}}
// CHECK-NEXT:  {{^}}      %[[V3:[^ ,:#]+]] = arith.muli %[[ARG1]], %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}      %[[V4:[^ ,:#]+]] = arith.addi %[[V3]], %[[ARG1]] : i8{{$}}
// CHECK-NEXT:  {{^}}      %[[V5:[^ ,:#]+]] = arith.xori %[[V4]], %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V5]] : i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    default {{{$}}
// CHECK-NEXT:  {{^}}      %[[V3]] = arith.xori %[[V1]], %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}      scf.yield %[[V3]] : i8{{$}}
// CHECK-NEXT:  {{^}}    }{{$}}
// CHECK-NEXT:  {{^}}    return %[[V2]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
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
