// RUN: mlir-opt %s --transform-interpreter="entry-point=show debug-payload-root-tag=start debug-bind-trailing-args=func.return,^arith.constant,#4;-5" --verify-diagnostics | FileCheck %s
// RUN: not mlir-opt %s --transform-interpreter=entry-point=show 2>&1 | FileCheck %s --check-prefix=COUNT
// RUN: not mlir-opt %s --transform-interpreter="entry-point=show debug-bind-trailing-args=#1,#2,#3" 2>&1 | FileCheck %s --check-prefix=KIND
// RUN: not mlir-opt %s --transform-interpreter="debug-bind-trailing-args=#x" 2>&1 | FileCheck %s --check-prefix=NUMBER
// RUN: not mlir-opt %s --transform-interpreter=debug-payload-root-tag=end 2>&1 | FileCheck %s --check-prefix=TAG

// COUNT: error: operation expects 3 extra value bindings, but 0 were provided to the interpreter
// KIND: error: wrong kind of value provided for top-level operation handle
// NUMBER: error: couldn't parse integer pass argument x
// TAG: error: could not find the operation with transform.target_tag="end" attribute

!op = !transform.any_op
!value = !transform.any_value
!int = !transform.param<i64>
// CHECK{LITERAL}: [[[ IR printer: payload top-level ]]]
// CHECK-NEXT: func.func @tagged() {{.*}} {...}
// CHECK-NEXT: IR printer: ]]]
// CHECK-NEXT: func.return %c1_i8
func.func @other() {
  return
}
func.func @tagged() -> i8 attributes {transform.target_tag = "start"} {
  // expected-remark @below {{bound}}
  // expected-note @below {{op result #0}}
  %one = arith.constant 1 : i8
  return %one : i8
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @show(%root: !op, %ops: !op, %values: !value, %numbers: !int) {
    transform.print {name = "payload", skip_regions}
    transform.print %ops : !op
    transform.debug.emit_remark_at %values, "bound" : !value
    // expected-remark @below {{4 : i64, -5 : i64}}
    transform.debug.emit_param_as_remark %numbers : !int
    transform.yield
  }
}
