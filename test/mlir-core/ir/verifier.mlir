// The checks of structure and dominance that every op gets.
// RUN: mlir-opt %s --split-input-file --verify-diagnostics

func.func @use_before_definition() {
  // expected-error@+1 {{operand #0 does not dominate this use}}
  "test.use"(%late) : (i8) -> ()
  // expected-note@+1 {{operand defined here (op in the same block)}}
  %late = "test.make"() : () -> i8
  return
}

// Each isolated op gets its own error.
// expected-note@+1 {{operand defined as a block argument (block #2 in the same region)}}
func.func @argument_of_a_sibling() {
  "test.jump"()[^left, ^right] : () -> ()
^left:
  // expected-error@+1 {{operand #0 does not dominate this use}}
  "test.use"(%a) : (i8) -> ()
^right(%a: i8):
  return
}

func.func @own_result() {
  // expected-note@+1 {{operand defined here (op in a parent region)}}
  %own = "test.outer"() ({
    // expected-error@+1 {{operand #0 does not dominate this use}}
    "test.use"(%own) : (i8) -> ()
  }) : () -> i8
  return
}

func.func @unreachable_code_may_use_anything() {
  return
^dead:
  %loop = "test.use"(%loop) : (i8) -> i8
  return
}

// -----
%outside = "test.make"() : () -> i8
// expected-note@+1 {{required by region isolation constraints}}
func.func @f() {
  "test.outer"() ({
    // expected-error@+1 {{using value defined outside the region}}
    "test.use"(%outside) : (i8) -> ()
  }) : () -> ()
  return
}

// -----
// expected-error@+1 {{entry block of region may not have predecessors}}
"test.outer"() ({
^entry:
  "test.jump"()[^entry] : () -> ()
}) : () -> ()

// -----
func.func @branch_in_the_middle() {
  // expected-error@+1 {{operation with block successors must terminate its parent block}}
  "test.jump"()[^next] : () -> ()
  return
^next:
  return
}

func.func @no_terminator() {
  // expected-error@+1 {{block with no terminator, has}}
  %c = arith.constant 1 : i8
}

// expected-error@+1 {{empty block: expect at least a terminator}}
func.func @empty_block() {
  return
^empty:
}

func.func @terminator_too_early() {
  // expected-error@+1 {{must be the last operation in the parent block}}
  return
  return
}

// -----
// expected-error@+1 {{unregistered operation 'func.other' found in dialect ('func') that does not allow unknown operations}}
"func.other"() : () -> ()
