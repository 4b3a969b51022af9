// Globals, functions and subgraphs.

ml_program.global private @weights(#ml_program.extern : tensor<9xf16>) : tensor<9xf16>
ml_program.global private @step(3 : i32) : i32
ml_program.global public mutable @count(10 : i32) : i32

func.func @advance() {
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

ml_program.subgraph @graph() -> i32 {
  %read, %done = ml_program.global_load_graph @count ordering(%stored -> !ml_program.token) : i32
  %step = ml_program.global_load_const @step : i32
  %stored = ml_program.global_store_graph @count = %step ordering(() -> !ml_program.token) : i32
  %unused = ml_program.token
  ml_program.output %read : i32
}
