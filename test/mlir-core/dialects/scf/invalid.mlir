// RUN: mlir-opt %s --allow-unregistered-dialect --split-input-file --verify-diagnostics

func.func @no_else(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.if' op must have an else block if defining values}}
  %0 = scf.if %c -> i8 {
    scf.yield %a : i8
  }
  return
}

// -----

func.func @repeated_case(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.index_switch' op has duplicate case value: 7}}
  scf.index_switch %n case 7 { scf.yield } case 7 { scf.yield } default {}
  return
}

// -----

func.func @missing_case(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.index_switch' op has 0 case regions but 2 case values}}
  "scf.index_switch"(%n) <{cases = array<i64: 1, 2>}> ({ "scf.yield"() : () -> () }) : (index) -> ()
  return
}

// -----

func.func @huge_case(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{custom op 'scf.index_switch' integer value too large}}
  scf.index_switch %n case 9223372036854775808 { scf.yield } default {}
  return
}

// -----

func.func @case_count(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.index_switch' op expected each region to return 0 values, but case region #0 returns 1}}
  scf.index_switch %n case 1 {
    // expected-note @below {{see yield operation here}}
    scf.yield %a : i8
  } default {}
  return
}

// -----

func.func @case_type(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.index_switch' op expected result #0 of each region to be 'i8'}}
  %0 = scf.index_switch %n -> i8 default {
    // expected-note @below {{default region returns 'i1' here}}
    scf.yield %c : i1
  }
  return
}

// -----

func.func @case_end(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.index_switch' op expected region to end with scf.yield, but got ub.unreachable}}
  scf.index_switch %n case 1 { ub.unreachable } default {}
  return
}

// -----

func.func @no_block(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.execute_region' op region needs to have at least one block}}
  "scf.execute_region"() ({}) : () -> ()
  return
}

// -----

func.func @entry_argument(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.execute_region' op region cannot have any arguments}}
  scf.execute_region {
^bb0(%x: i8):
    scf.yield
  }
  return
}

// -----

func.func @carried_count(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{custom op 'scf.for' mismatch in number of loop-carried values and defined values}}
  scf.for %i = %n to %n step %n iter_args(%x = %a) -> (i8, i8) {}
  return
}

// -----

func.func @carried_type(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.for' op 0-th region iter_arg and 0-th yielded value have different type: 'i8' != 'i1'}}
  %0 = scf.for %i = %n to %n step %n iter_args(%x = %a) -> i8 {
    scf.yield %c : i1
  }
  return
}

// -----

func.func @counter_type(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.for' op expected induction variable to be same type as bounds and step}}
  "scf.for"(%n, %n, %n) ({
^bb0(%i: i8):
    "scf.yield"() : () -> ()
  }) : (index, index, index) -> ()
  return
}

// -----

func.func @while_type(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{custom op 'scf.while' invalid kind of type specified: expected builtin.function, but found 'i8'}}
  scf.while : i8 {} do {}
  return
}

// -----

func.func @while_inputs(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{custom op 'scf.while' expected as many input types as operands (expected 1 got 0)}}
  scf.while (%x = %a) : () -> () {} do {}
  return
}

// -----

func.func @while_end(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.while' op expects the 'after' region to terminate with 'scf.yield'}}
  scf.while : () -> () {
    scf.condition(%c)
  } do {
    // expected-note @below {{terminator here}}
    ub.unreachable
  }
  return
}

// -----

func.func @no_dimension(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.parallel' op needs at least one tuple element for lowerBound, upperBound and step}}
  scf.parallel () = () to () step () {}
  return
}

// -----

func.func @zero_step(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  %z = arith.constant 0 : index
  // expected-error @below {{'scf.parallel' op constant step operand must be positive}}
  scf.parallel (%i) = (%n) to (%n) step (%z) {}
  return
}

// -----

func.func @extra_counter(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.parallel' op expects the same number of induction variables: 2 as bound and step values: 1}}
  "scf.parallel"(%n, %n, %n) <{operandSegmentSizes = array<i32: 1, 1, 1, 0>}> ({
^bb0(%i: index, %j: index):
    scf.reduce
  }) : (index, index, index) -> ()
  return
}

// -----

func.func @narrow_counter(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.parallel' op expects arguments for the induction variable to be of index type}}
  "scf.parallel"(%n, %n, %n) <{operandSegmentSizes = array<i32: 1, 1, 1, 0>}> ({
^bb0(%i: i8):
    scf.reduce
  }) : (index, index, index) -> ()
  return
}

// -----

func.func @no_reduction(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.parallel' op expects number of results: 1 to be the same as number of reductions: 0}}
  %0 = scf.parallel (%i) = (%n) to (%n) step (%n) init (%a) -> i8 {}
  return
}

// -----

func.func @reduced_type(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  %0 = scf.parallel (%i) = (%n) to (%n) step (%n) init (%a) -> i8 {
    // expected-error @below {{'scf.reduce' op expects type of 0-th reduction operand: 'i1' to be the same as the 0-th result type: 'i8'}}
    scf.reduce(%c : i1) {
    ^bb0(%l: i1, %r: i1):
      scf.reduce.return %l : i1
    }
  }
  return
}

// -----

func.func @reduction_arguments(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  %0 = scf.parallel (%i) = (%n) to (%n) step (%n) init (%a) -> i8 {
    // expected-error @below {{'scf.reduce' op expected two block arguments with type 'i8' in the 0-th reduction region}}
    scf.reduce(%a : i8) {
    ^bb0(%l: i1, %r: i1):
      scf.reduce.return %l : i1
    }
  }
  return
}

// -----

func.func @reduction_result(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  %0 = scf.parallel (%i) = (%n) to (%n) step (%n) init (%a) -> i8 {
    scf.reduce(%a : i8) {
    ^bb0(%l: i8, %r: i8):
      // expected-error @below {{'scf.reduce.return' op must have type 'i8' (the type of the reduction inputs)}}
      scf.reduce.return %c : i1
    }
  }
  return
}

// -----

func.func @reduction_end(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  %0 = scf.parallel (%i) = (%n) to (%n) step (%n) init (%a) -> i8 {
    // expected-error @below {{'scf.reduce' op reduction bodies must be terminated with an 'scf.reduce.return' op}}
    scf.reduce(%a : i8) {
    ^bb0(%l: i8, %r: i8):
      ub.unreachable
    }
  }
  return
}

// -----

func.func @reduction_missing(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  scf.parallel (%i) = (%n) to (%n) step (%n) {
    // expected-error @below {{'scf.reduce' op expects number of reduction regions: 0 to be the same as number of reduction operands: 1}}
    scf.reduce(%a : i8)
  }
  return
}

// -----

func.func @forall_results(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.forall' op produces 0 results, but has only 1 outputs}}
  "scf.forall"(%t) <{operandSegmentSizes = array<i32: 0, 0, 0, 1>, staticLowerBound = array<i64: 0>, staticUpperBound = array<i64: 2>, staticStep = array<i64: 1>}> ({
^bb0(%i: index, %s: tensor<2xi8>):
    scf.forall.in_parallel {}
  }) : (tensor<2xi8>) -> ()
  return
}

// -----

func.func @forall_arguments(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.forall' op region expects 1 arguments}}
  "scf.forall"() <{operandSegmentSizes = array<i32: 0, 0, 0, 0>, staticLowerBound = array<i64: 0>, staticUpperBound = array<i64: 2>, staticStep = array<i64: 1>}> ({
^bb0(%i: index, %j: index):
    scf.forall.in_parallel {}
  }) : () -> ()
  return
}

// -----

func.func @forall_counter(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.forall' op expects 0-th block argument to be an index}}
  "scf.forall"() <{operandSegmentSizes = array<i32: 0, 0, 0, 0>, staticLowerBound = array<i64: 0>, staticUpperBound = array<i64: 2>, staticStep = array<i64: 1>}> ({
^bb0(%i: i8):
    scf.forall.in_parallel {}
  }) : () -> ()
  return
}

// -----

func.func @forall_shared(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.forall' op type mismatch between 0-th output and corresponding block argument}}
  %0 = "scf.forall"(%t) <{operandSegmentSizes = array<i32: 0, 0, 0, 1>, staticLowerBound = array<i64: 0>, staticUpperBound = array<i64: 2>, staticStep = array<i64: 1>}> ({
^bb0(%i: index, %s: tensor<3xi8>):
    scf.forall.in_parallel {}
  }) : (tensor<2xi8>) -> (tensor<2xi8>)
  return
}

// -----

func.func @forall_bounds(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{expected 2 upper bound values, got 1}}
  scf.forall (%i, %j) in (4) {}
  return
}

// -----

func.func @forall_mapping(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  // expected-error @below {{'scf.forall' op mapping attribute size must match op rank}}
  scf.forall (%i, %j) in (4, 4) {} {mapping = [#demo.lane]}
  return
}

// -----

func.func @forall_update(%c: i1, %a: i8, %n: index, %t: tensor<2xi8>) {
  scf.forall (%i) in (4) {
    // expected-error @below {{'scf.forall.in_parallel' op expected only ParallelCombiningOpInterface ops}}
    scf.forall.in_parallel {
      "demo.write"() : () -> ()
    }
  }
  return
}
