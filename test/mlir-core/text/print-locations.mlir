// RUN: mlir-opt %s --mlir-print-debuginfo | FileCheck %s --match-full-lines
// RUN: mlir-opt %s --mlir-print-debuginfo --mlir-pretty-debuginfo --mlir-print-local-scope | FileCheck %s --check-prefix=PRETTY
// RUN: mlir-opt %s --mlir-use-nameloc-as-prefix | FileCheck %s --check-prefix=NAMED

// What an argument's location holds is defined before the IR, and the rest after it.
// CHECK:      #loc1 = loc("a.c":1:2 to :9)
// CHECK-NEXT: #loc5 = loc("9 lives"(#loc1))
// CHECK-NEXT: module {
// CHECK-NEXT:   func.func @f(%arg0: i1 loc("9 lives"(#loc1))) {
// CHECK-NEXT:     %0:2 = "test.pair"() : () -> (i1, i1) loc(#loc6)
// CHECK-NEXT:     return loc(#loc8)
// CHECK-NEXT:   } loc(#loc)
// CHECK-NEXT: } loc(#loc)
// CHECK-NEXT: #loc = loc(unknown)
// CHECK-NEXT: #loc2 = loc("p\22q")
// CHECK-NEXT: #loc3 = loc("b.c":3:4)
// CHECK-NEXT: #loc4 = loc("b.c":3:4 to 5:6)
// CHECK-NEXT: #loc6 = loc(callsite(#loc2 at #loc3))
// CHECK-NEXT: #loc7 = loc(callsite(#loc1 at #loc4))
// CHECK-NEXT: #loc8 = loc(fused<"why">[#loc7, #loc3])

// PRETTY:      %arg0: i1 "9 lives"(a.c:1:2 to :9)
// PRETTY-NEXT: (i1, i1) "p\22q" at b.c:3:4
// PRETTY-NEXT: return <"why">[a.c:1:2 to :9{{$}}
// PRETTY-NEXT:  at b.c:3:4 to 5:6, b.c:3:4]
// PRETTY-NEXT: } [unknown]

// NAMED:      @f(%_9_lives: i1)
// NAMED-NEXT: %p22q:2 =
module {
  func.func @f(%x: i1 loc("9 lives"("a.c":1:2 to :9))) {
    %0:2 = "test.pair"() : () -> (i1, i1) loc(callsite("p\"q" at "b.c":3:4))
    return loc(fused<"why">[callsite("a.c":1:2 to :9 at "b.c":3:4 to 5:6), "b.c":3:4])
  } loc(unknown)
} loc(unknown)
