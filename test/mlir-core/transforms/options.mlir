// RUN: mlir-opt %s --canonicalize=disable-patterns=takeKnownArm | FileCheck %s --check-prefix=BRANCH
// RUN: mlir-opt %s --canonicalize=enable-patterns=mergeOnlySuccessor | FileCheck %s --check-prefix=BRANCH
// RUN: mlir-opt %s --canonicalize=max-num-rewrites=0 | FileCheck %s --check-prefix=BRANCH
// RUN: mlir-opt %s --canonicalize='top-down=false max-iterations=-1' | FileCheck %s --check-prefix=FOLDED
// RUN: mlir-opt %s --inline='op-pipelines=func.func(cse) inlining-threshold=100' | FileCheck %s --check-prefix=CALL
// RUN: mlir-opt %s --inline | FileCheck %s --check-prefix=INLINED
// RUN: not mlir-opt %s --canonicalize=disable-patterns=Missing 2>&1 | FileCheck %s --check-prefix=UNKNOWN
// RUN: not mlir-opt %s --canonicalize='max-iterations=1 test-convergence' 2>&1 | FileCheck %s --check-prefix=UNSETTLED
// RUN: not mlir-opt %s --inline=op-pipelines=cse 2>&1 | FileCheck %s --check-prefix=PIPELINE
// RUN: not mlir-opt %s --pass-pipeline='builtin.module(func.func(inline))' 2>&1 | FileCheck %s --check-prefix=TABLE
// RUN: not mlir-opt %s --pass-pipeline='builtin.module(func.func(symbol-dce))' 2>&1 | FileCheck %s --check-prefix=TABLE

// BRANCH: cf.cond_br %true
// FOLDED: @choose
// FOLDED-NEXT: return %arg0
// CALL: call @choose
// INLINED: @caller
// INLINED-NEXT: return %arg0
// UNKNOWN: error: no canonicalization pattern is named 'Missing'
// UNSETTLED: error: canonicalization did not converge
// PIPELINE: error: each of op-pipelines must have the form
// TABLE: does not define a symbol table
func.func @choose(%a: i8, %b: i8) -> i8 {
  %yes = arith.constant true
  cf.cond_br %yes, ^first, ^second
^first:
  return %a : i8
^second:
  return %b : i8
}

func.func @caller(%a: i8, %b: i8) -> i8 {
  %0 = call @choose(%a, %b) : (i8, i8) -> i8
  return %0 : i8
}
