// RUN: mlir-opt %s --allow-unregistered-dialect --inline=default-pipeline= | FileCheck %s

func.func private @square(%x: i8) -> i8 {
  %0 = arith.muli %x, %x : i8
  return %0 : i8
}

func.func @fourth_power(%x: i8) -> i8 {
  %0 = call @square(%x) : (i8) -> i8
  %1 = call @square(%0) : (i8) -> i8
  return %1 : i8
}

func.func private @pick(%c: i1, %a: i8, %b: i8) -> i8 {
  cf.cond_br %c, ^first, ^second
^first:
  return %a : i8
^second:
  return %b : i8
}

func.func @branches_need_room(%c: i1, %a: i8, %b: i8) -> i8 {
  %0 = call @pick(%c, %a, %b) : (i1, i8, i8) -> i8
  %1 = scf.if %c -> i8 {
    %2 = func.call @pick(%c, %0, %b) : (i1, i8, i8) -> i8
    scf.yield %2 : i8
  } else {
    scf.yield %a : i8
  }
  return %1 : i8
}

func.func private @opaque() {
  "demo.unknown"() : () -> ()
  return
}

func.func private @forever() {
  call @forever() : () -> ()
  return
}

func.func private @escapes() {
  return
}

func.func private @unused() {
  return
}

func.func @kept_calls() -> (() -> ()) {
  call @opaque() : () -> ()
  call @forever() : () -> ()
  call @escapes() : () -> ()
  %0 = constant @escapes : () -> ()
  return %0 : () -> ()
}

func.func @rock() {
  call @paper() : () -> ()
  return
}

func.func @paper() {
  call @scissors() : () -> ()
  return
}

func.func @scissors() {
  call @rock() : () -> ()
  return
}
