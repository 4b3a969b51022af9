// RUN: mlir-opt %s --allow-unregistered-dialect --loop-invariant-code-motion --control-flow-sink | FileCheck %s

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
