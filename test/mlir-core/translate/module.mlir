// RUN: mlir-translate --mlir-to-llvmir %s --verify-diagnostics | FileCheck %s

!node = !llvm.struct<"a node", (i32, ptr)>

// CHECK: target triple = "x86_64-unknown-linux-gnu"
// CHECK: %"a node" = type { i32, ptr }
module attributes {llvm.target_triple = "x86_64-unknown-linux-gnu"} {

// CHECK: $once = comdat any
llvm.comdat @comdats {
  llvm.comdat_selector @once any
}
// CHECK: @text = private unnamed_addr constant [3 x i8] c"\22\0A\00", section "words", align 2
llvm.mlir.global private unnamed_addr constant @text("\22\0A\00") {section = "words", alignment = 2}
// CHECK: @once = linkonce_odr hidden thread_local global i8 -1, comdat($once)
llvm.mlir.global linkonce_odr hidden thread_local @once(255 : i8) comdat(@comdats::@once) : i8
// CHECK: @outside = external addrspace(1) global <{ i8, i64 }>
llvm.mlir.global external @outside() {addr_space = 1 : i32} : !llvm.struct<packed (i8, i64)>
// CHECK: @zeros = global [1000000000 x i8] zeroinitializer
llvm.mlir.global external @zeros(dense<0> : tensor<1000000000xi8>) : !llvm.array<1000000000 x i8>
// CHECK: @floats = global [4 x float] [float -0.000000e+00, float 0x3FB99999A0000000, float 0xFFF0000020000000, float 0x7FF0000000000000]
llvm.mlir.global external @floats(dense<[-0.0, 0.1, 0xFF800001, 0x7F800000]> : tensor<4xf32>) : !llvm.array<4 x f32>
// CHECK: @list = global %"a node" { i32 trunc (i64 add (i64 ptrtoint (ptr @text to i64), i64 1) to i32), ptr getelementptr (i8, ptr @text, i32 1) }
llvm.mlir.global external @list() : !node {
  %text = llvm.mlir.addressof @text : !llvm.ptr
  %one = llvm.mlir.constant(1 : i64) : i64
  %0 = llvm.ptrtoint %text : !llvm.ptr to i64
  %1 = llvm.add %0, %one : i64
  %2 = llvm.trunc %1 : i64 to i32
  %3 = llvm.getelementptr %text[1] : (!llvm.ptr) -> !llvm.ptr, i8
  %4 = llvm.mlir.undef : !node
  %5 = llvm.insertvalue %2, %4[0] : !node
  %6 = llvm.insertvalue %3, %5[1] : !node
  llvm.return %6 : !node
}
// CHECK: @other = alias i8, ptr @floats
llvm.mlir.alias external @other : i8 {
  %0 = llvm.mlir.addressof @floats : !llvm.ptr
  llvm.return %0 : !llvm.ptr
}
// CHECK: @llvm.global_ctors = appending global [1 x { i32, ptr, ptr }] [{ i32, ptr, ptr } { i32 7, ptr @start, ptr null }]
llvm.mlir.global_ctors ctors = [@start], priorities = [7 : i32], data = [#llvm.zero]

// CHECK: declare signext i8 @variadic(ptr align 8 byval(i64), i8 range(i8 0, 5), ...) nounwind memory(none, argmem: read) "target-cpu"="znver3" cold "a-key"="1"
llvm.func @variadic(!llvm.ptr {llvm.byval = i64, llvm.align = 8}, i8 {llvm.range = #llvm.constant_range<i8, 0, 5>}, ...)
    -> (i8 {llvm.signext}) attributes {
  no_unwind, target_cpu = "znver3", passthrough = ["cold", ["a-key", "1"]],
  memory_effects = #llvm.memory_effects<other = none, argMem = read, inaccessibleMem = none, errnoMem = none, targetMem0 = none, targetMem1 = none>
}
llvm.func @personality(...) -> i32

// CHECK-LABEL: define internal void @start() personality ptr @personality {
// CHECK-NEXT:   invoke void @start() to label %1 unwind label %2
// CHECK:        %3 = landingpad { ptr, i32 } cleanup catch ptr null
// CHECK-NEXT:   resume { ptr, i32 } %3
llvm.func internal @start() attributes {personality = @personality} {
  %null = llvm.mlir.zero : !llvm.ptr
  llvm.invoke @start() to ^fine unwind ^caught : () -> ()
^fine:
  llvm.return
^caught:
  %0 = llvm.landingpad cleanup (catch %null : !llvm.ptr) : !llvm.struct<(ptr, i32)>
  llvm.resume %0 : !llvm.struct<(ptr, i32)>
}

// CHECK-LABEL: define fastcc i8 @edges(i1 %0, i8 %1) {
// CHECK-NEXT:   br i1 %0, label %3, label %edge.2.1
// CHECK:      edge.2.1:
// CHECK-NEXT:   br label %3
// CHECK:        %4 = phi i8 [ %1, %2 ], [ 0, %edge.2.1 ]
llvm.func fastcc @edges(%c: i1, %a: i8) -> i8 {
  %zero = llvm.mlir.zero : i8
  // expected-warning @below {{the hint 'branch_weights' is left out}}
  llvm.cond_br %c weights([1, 2]), ^join(%a : i8), ^join(%zero : i8)
^join(%b: i8):
  llvm.return %b : i8
}

// CHECK-LABEL: @constants
// CHECK: store half 0xH3C00
// CHECK: store bfloat 0xR3F80
// CHECK: store x86_fp80 0xK3FFF8000000000000000
// CHECK: store fp128 0xL00000000000000003FFF000000000000
// CHECK: store <vscale x 2 x i8> splat (i8 3)
// CHECK: store { i8, double } { i8 1, double 0x3FD5555555555555 }
llvm.func @constants(%p: !llvm.ptr) {
  %0 = llvm.mlir.constant(1.0 : f16) : f16
  llvm.store %0, %p : f16, !llvm.ptr
  %1 = llvm.mlir.constant(1.0 : bf16) : bf16
  llvm.store %1, %p : bf16, !llvm.ptr
  %2 = llvm.mlir.constant(1.0 : f80) : f80
  llvm.store %2, %p : f80, !llvm.ptr
  %3 = llvm.mlir.constant(1.0 : f128) : f128
  llvm.store %3, %p : f128, !llvm.ptr
  %4 = llvm.mlir.constant(dense<3> : vector<[2]xi8>) : vector<[2]xi8>
  llvm.store %4, %p : vector<[2]xi8>, !llvm.ptr
  %5 = llvm.mlir.constant([1 : i8, 0x3FD5555555555555 : f64]) : !llvm.struct<(i8, f64)>
  llvm.store %5, %p : !llvm.struct<(i8, f64)>, !llvm.ptr
  llvm.return
}

// CHECK-LABEL: @instructions
// CHECK-NEXT: shl nuw nsw i8 %1, %1
// CHECK-NEXT: or disjoint i8
// CHECK-NEXT: zext nneg i8 %1 to i32
// CHECK-NEXT: fcmp reassoc nnan false <2 x float>
// CHECK-NEXT: shufflevector <2 x float> %2, <2 x float> %2, <2 x i32> <i32 3, i32 poison>
// CHECK-NEXT: load atomic volatile i8, ptr %0 syncscope("one") acquire, align 1
// CHECK-NEXT: atomicrmw xor ptr %0, i8 %1 seq_cst
// CHECK-NEXT: cmpxchg weak ptr %0, i8 %1, i8 %1 acq_rel monotonic
// CHECK-NEXT: fence release
// CHECK-NEXT: va_arg ptr %0, i8
// CHECK-NEXT: tail call i8 (ptr, i8, ...) @variadic(ptr %0, i8 %1, i8 %1)
// CHECK-NEXT: call i8 asm sideeffect "nop", "=r,r"(i8 %1)
// CHECK-NEXT: call fast <2 x float> @llvm.sqrt(<2 x float> %2)
// CHECK-NEXT: call i8 @llvm.ctlz.i8(i8 %1, i1 true)
// CHECK-NEXT: call <2 x float> @llvm.masked.load.v2f32.p0(ptr align 4 %0, <2 x i1> %7, <2 x float> poison)
// CHECK-NEXT: call void @llvm.masked.store.v2f32.p0(<2 x float> %2, ptr align 4 %0, <2 x i1> %7)
// CHECK-NEXT: @llvm.experimental.constrained.fptrunc.v2f16.v2f32(<2 x float> %2, metadata !"round.upward", metadata !"fpexcept.strict")
// CHECK-NEXT: call void @llvm.va_end.p0(ptr %0)
// CHECK-NEXT: bitcast ptr %0 to ptr
// CHECK: declare i8 @llvm.ctlz.i8(i8, i1)
llvm.func @instructions(%p: !llvm.ptr, %a: i8, %v: vector<2xf32>) {
  %0 = llvm.shl %a, %a overflow<nsw, nuw> : i8
  %1 = llvm.or disjoint %a, %0 : i8
  %2 = llvm.zext nneg %a : i8 to i32
  %mask = llvm.fcmp "_false" %v, %v {fastmathFlags = #llvm.fastmath<nnan, reassoc>} : vector<2xf32>
  %3 = llvm.shufflevector %v, %v [3, -1] : vector<2xf32>
  %4 = llvm.load volatile %p atomic syncscope("one") acquire {alignment = 1} : !llvm.ptr -> i8
  %5 = llvm.atomicrmw _xor %p, %a seq_cst : !llvm.ptr, i8
  %6 = llvm.cmpxchg weak %p, %a, %a acq_rel monotonic : !llvm.ptr, i8
  llvm.fence release
  %7 = llvm.va_arg %p : (!llvm.ptr) -> i8
  %8 = llvm.call tail @variadic(%p, %a, %a) vararg(!llvm.func<i8 (ptr, i8, ...)>) : (!llvm.ptr, i8, i8) -> i8
  %9 = llvm.inline_asm has_side_effects "nop", "=r,r" %a : (i8) -> i8
  %10 = llvm.call_intrinsic "llvm.sqrt"(%v) {fastmathFlags = #llvm.fastmath<fast>} : (vector<2xf32>) -> vector<2xf32>
  %11 = "llvm.intr.ctlz"(%a) <{is_zero_poison = true}> : (i8) -> i8
  %12 = llvm.intr.masked.load %p, %mask {alignment = 4 : i32} : (!llvm.ptr, vector<2xi1>) -> vector<2xf32>
  llvm.intr.masked.store %v, %p, %mask {alignment = 4 : i32} : vector<2xf32>, vector<2xi1> into !llvm.ptr
  %13 = llvm.intr.experimental.constrained.fptrunc %v upward strict : vector<2xf32> to vector<2xf16>
  llvm.intr.vaend %p : !llvm.ptr
  %14 = llvm.addrspacecast %p : !llvm.ptr to !llvm.ptr
  llvm.return
}

}
