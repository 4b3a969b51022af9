// RUN: mlir-opt %s --mlir-print-debuginfo --mlir-print-local-scope --strip-debuginfo | FileCheck %s --check-prefix=STRIPPED
// RUN: mlir-opt %s --mlir-print-debuginfo --mlir-print-local-scope --inline | FileCheck %s --check-prefix=INLINED
// RUN: mlir-opt %s --mlir-print-debuginfo --mlir-print-local-scope --snapshot-op-locations='filename="%t" tag=now' | FileCheck %s --check-prefix=TAGGED
// RUN: FileCheck %s --check-prefix=FILE < %t
// RUN: not mlir-opt %s --snapshot-op-locations='filename="%t/below-a-file"' 2>&1 | FileCheck %s --check-prefix=REFUSED

// STRIPPED: @square(%arg0: i8 loc(unknown))
// STRIPPED-NEXT: arith.muli %arg0, %arg0 : i8 loc(unknown)
// INLINED: @user
// INLINED-NEXT: arith.muli %arg0, %arg0 : i8 loc(callsite("leaf" at callsite("middle" at "top")))
// TAGGED: arith.muli %arg0, %arg0 : i8 loc(fused[callsite("leaf" at "middle"), "now"("{{.*}}":3:4)])
// FILE: module {
// FILE-NEXT: @square
// FILE-NEXT: arith.muli
// REFUSED: error: cannot write
func.func @square(%x: i8) -> i8 {
  %0 = arith.muli %x, %x : i8 loc(callsite("leaf" at "middle"))
  return %0 : i8
}

func.func @user(%x: i8) -> i8 {
  %0 = call @square(%x) : (i8) -> i8 loc("top")
  return %0 : i8
}
