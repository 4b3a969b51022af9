// RUN: litkit run %s | FileCheck %s --check-prefix=MAIN
// RUN: mlir-opt %s --emit-bytecode | mlir-runner --entry-point-result=f32 | FileCheck %s --check-prefix=MAIN
// MAIN:      ( -3, 18446744073709551613, 0.1 )
// MAIN-NEXT: 1.000000e-01
func.func private @printI64(i64)
func.func private @printU64(i64)
func.func private @printF32(f32)
func.func private @printOpen()
func.func private @printComma()
func.func private @printClose()
func.func private @printNewline()
func.func @main() -> f32 {
  %n = arith.constant -3 : i64
  %x = arith.constant 0.1 : f32
  call @printOpen() : () -> ()
  call @printI64(%n) : (i64) -> ()
  call @printComma() : () -> ()
  call @printU64(%n) : (i64) -> ()
  call @printComma() : () -> ()
  call @printF32(%x) : (f32) -> ()
  call @printClose() : () -> ()
  %newline = func.constant @printNewline : () -> ()
  call_indirect %newline() : () -> ()
  return %x : f32
}

// RUN: litkit run %s -e count --arg=-2 --arg=3 --arg=2 | FileCheck %s --check-prefix=COUNT
// COUNT:      {{^}}3{{$}}
// COUNT-NEXT: {{^}}0{{$}}
// RUN: litkit run %s -e count --arg=120 --arg=127 --arg=100 | FileCheck %s --check-prefix=EDGE
// EDGE: {{^}}1{{$}}
// RUN: not litkit run %s -e count --arg=0 --arg=1 --arg=0 2>&1 | FileCheck %s --check-prefix=STEP
// STEP: run.mlir:[[@LINE+4]]:13: error: undefined behavior: the step is not positive
func.func @count(%from: i8, %to: i8, %step: i8) -> (i8, i8) {
  %zero = arith.constant 0 : i8
  %one = arith.constant 1 : i8
  %signed = scf.for %i = %from to %to step %step iter_args(%n = %zero) -> (i8) : i8 {
    %next = arith.addi %n, %one : i8
    scf.yield %next : i8
  }
  %unsigned = scf.for unsigned %i = %from to %to step %step iter_args(%n = %zero) -> (i8) : i8 {
    %next = arith.addi %n, %one : i8
    scf.yield %next : i8
  }
  return %signed, %unsigned : i8, i8
}

// RUN: not litkit run %s -e misbehave --arg=0 --fuel=100 2>&1 | FileCheck %s --check-prefix=FUEL
// RUN: not litkit run %s -e misbehave --arg=1 2>&1 | FileCheck %s --check-prefix=DEEP
// RUN: not litkit run %s -e misbehave --arg=2 2>&1 | FileCheck %s --check-prefix=ASSERT
// RUN: not litkit run %s -e misbehave --arg=3 2>&1 | FileCheck %s --check-prefix=EXTERNAL
// RUN: not litkit run %s -e misbehave --arg=4 2>&1 | FileCheck %s --check-prefix=UNREACHABLE
// RUN: not litkit run %s -e misbehave --arg=poison 2>&1 | FileCheck %s --check-prefix=POISON
// FUEL: error: out of fuel
// DEEP: error: calls nest more than {{[0-9]+}} deep
// ASSERT: error: assertion failed: two is too many
// EXTERNAL: error: '@elsewhere', which has no body, cannot be interpreted
// UNREACHABLE: error: undefined behavior: unreachable code is reached
// POISON: error: undefined behavior: the flag is poison
func.func private @elsewhere()
func.func @misbehave(%how: i32) {
  cf.switch %how : i32, [default: ^never, 0: ^spin, 1: ^recurse(%how : i32), 2: ^fail, 3: ^leave]
^spin:
  cf.br ^spin
^recurse(%again: i32):
  call @misbehave(%again) : (i32) -> ()
  return
^fail:
  %false = arith.constant false
  cf.assert %false, "two is too many"
  return
^leave:
  call @elsewhere() : () -> ()
  return
^never:
  ub.unreachable
}

// RUN: not litkit run %s -e missing 2>&1 | FileCheck %s --check-prefix=MISSING
// RUN: not litkit run %s --entry-point-result=i32 2>&1 | FileCheck %s --check-prefix=RESULT
// RUN: not litkit run %s -e count 2>&1 | FileCheck %s --check-prefix=ARGUMENTS
// RUN: not litkit run %s -e misbehave --arg=1.5 2>&1 | FileCheck %s --check-prefix=VALUE
// MISSING: entry point not found: no function '@missing' with a body
// RESULT: '@main' returns f32, not i32
// ARGUMENTS: '@count' takes 3 arguments, and 0 are given with --arg
// VALUE: '1.5' is not a value of type i32
