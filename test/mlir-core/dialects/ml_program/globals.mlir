// RUN: mlir-opt %s --verify-roundtrip | mlir-opt | FileCheck %s --check-prefix=SYNTAX
// RUN: mlir-opt %s --mlprogram-pipeline-globals -o %t
// RUN: FileCheck %s < %t
// RUN: mlir-runner %s | FileCheck %s --check-prefix=RESULT
// RUN: mlir-runner %t | FileCheck %s --check-prefix=RESULT
// RUN: mlir-runner %s -e graph | FileCheck %s --check-prefix=GRAPH

// SYNTAX: #extern = #ml_program.extern : tensor<9xf16>
// SYNTAX: ml_program.global private @weights(#extern) : tensor<9xf16>
ml_program.global private @weights(#ml_program.extern : tensor<9xf16>) : tensor<9xf16>
ml_program.global private @step(3 : i32) : i32
// SYNTAX: ml_program.global public mutable @count(10 : i32) : i32
ml_program.global public mutable @count(10 : i32) : i32

func.func @advance() {
  // SYNTAX: %count = ml_program.global_load @count : i32
  %old = ml_program.global_load @count : i32
  %step = ml_program.global_load_const @step : i32
  %new = arith.addi %old, %step : i32
  ml_program.global_store @count = %new : i32
  return
}

func.func @through_another() {
  call @advance() : () -> ()
  return
}

// The call both reads and writes the global, so the store before it stays and the load after it does too.
// CHECK-LABEL: @main
// CHECK-NEXT:  %[[FIRST:.*]] = ml_program.global_load @count
// CHECK-NEXT:  %[[TWICE:.*]] = arith.addi %[[FIRST]], %[[FIRST]]
// CHECK-NEXT:  ml_program.global_store @count = %[[TWICE]]
// CHECK-NEXT:  call @through_another
// CHECK-NEXT:  ml_program.global_load @count
// RESULT: 23
func.func @main() -> i32 {
  %a = ml_program.global_load @count : i32
  %b = ml_program.global_load @count : i32
  %twice = arith.addi %a, %b : i32
  ml_program.global_store @count = %a : i32
  ml_program.global_store @count = %twice : i32
  call @through_another() : () -> ()
  %last = ml_program.global_load @count : i32
  return %last : i32
}

// The tokens, and not the text, put the store first.
// GRAPH: 3
ml_program.subgraph @graph() -> i32 {
  // SYNTAX: %result, %produceToken = ml_program.global_load_graph @count ordering(%{{.*}} -> !ml_program.token) : i32
  %read, %done = ml_program.global_load_graph @count ordering(%stored -> !ml_program.token) : i32
  %step = ml_program.global_load_const @step : i32
  // SYNTAX: ml_program.global_store_graph @count = %step ordering(() -> !ml_program.token) : i32
  %stored = ml_program.global_store_graph @count = %step ordering(() -> !ml_program.token) : i32
  %unused = ml_program.token
  ml_program.output %read : i32
}
