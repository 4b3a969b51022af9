// RUN: mlir-opt %s | FileCheck %s
// RUN: mlir-opt %s --mlir-print-unique-ssa-ids | FileCheck %s --check-prefix=UNIQUE
// RUN: mlir-opt %s --mlir-print-value-users | FileCheck %s --check-prefix=USERS
// RUN: mlir-opt %s --mlir-print-skip-regions | FileCheck %s --check-prefix=SKIP --implicit-check-not=func

// SKIP: module {...}

// CHECK-LABEL: @siblings
// CHECK-NEXT: %c1_i8 = arith.constant
// CHECK-NEXT: "test.two"
// CHECK-NEXT: ^bb0(%arg1: i8):
// CHECK-NEXT:   %c1_i8_0 = arith.constant
// CHECK:      ^bb0(%arg1: i8):
// CHECK-NEXT:   %c1_i8_0 = arith.constant

// UNIQUE-LABEL: @siblings(%arg1: i8)
// UNIQUE: ^bb0(%arg3: i8):
// UNIQUE-NEXT: %c1_i8_1 =
// UNIQUE: ^bb0(%arg2: i8):
// UNIQUE-NEXT: %c1_i8_0 =
func.func @siblings(%a: i8) {
  %one = arith.constant 1 : i8
  "test.two"() ({
  ^left(%b: i8):
    %again = arith.constant 1 : i8
    "test.end"() : () -> ()
  }, {
  ^right(%c: i8):
    %again = arith.constant 1 : i8
    "test.end"() : () -> ()
  }) : () -> ()
  return
}

// CHECK-LABEL: @blocks
// CHECK: ^bb1:  // pred: ^bb0
// CHECK: ^bb2:  // 3 preds: ^bb0, ^bb0, ^bb1
// CHECK: ^bb3(%3: i8):  // no predecessors

// USERS-LABEL: @blocks
// USERS-NEXT: // %arg0 is used by %2#0, %2#1
// USERS-NEXT: %2:2 = "test.pair"{{.*}} // users: (%3), (unused)
// USERS-NEXT: %3 = "test.one"{{.*}} // user: %4
// USERS-NEXT: "test.jump"{{.*}} // id: %4
// USERS: %5 = "test.one"{{.*}} // unused
// USERS: // %8 is unused
func.func @blocks(%a: i8) {
  %p:2 = "test.pair"(%a, %a) : (i8, i8) -> (i8, i8)
  %q = "test.one"(%p#0) : (i8) -> i8
  "test.jump"(%q)[^end, ^middle, ^end] : (i8) -> ()
^middle:
  %r = "test.one"() : () -> i8
  "test.jump"()[^end] : () -> ()
^end:
  return
^lost(%z: i8):
  return
}
