// RUN: mlir-opt %s --verify-roundtrip | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  llvm.func @arithmetic(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i16, %[[ARG1:[^ ,:#]+]]: f64, %[[ARG2:[^ ,:#]+]]: vector<[4]xi16>, %[[ARG3:[^ ,:#]+]]: !llvm.ptr) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.mul %[[ARG0]], %[[ARG0]] overflow<nsw, nuw> : i16{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.ashr exact %[[ARG2]], %[[ARG2]] : vector<[4]xi16>{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.or disjoint %[[V0]], %[[ARG0]] {note} : i16{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.frem %[[ARG1]], %[[ARG1]] {fastmathFlags = #llvm.fastmath<nsz, afn>} : f64{{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = llvm.fneg %[[ARG1]] : f64{{$}}
// CHECK-NEXT:  {{^}}    %[[V5:[^ ,:#]+]] = llvm.icmp "uge" %[[ARG2]], %[[V1]] : vector<[4]xi16>{{$}}
// CHECK-NEXT:  {{^}}    %[[V6:[^ ,:#]+]] = llvm.fcmp "_true" %[[ARG1]], %[[V4]] {fastmathFlags = #llvm.fastmath<fast>} : f64{{$}}
// CHECK-NEXT:  {{^}}    %[[V7:[^ ,:#]+]] = llvm.select %[[V5]], %[[ARG2]], %[[V1]] : vector<[4]xi1>, vector<[4]xi16>{{$}}
// CHECK-NEXT:  {{^}}    %[[V8:[^ ,:#]+]] = llvm.freeze %[[ARG3]] : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V9:[^ ,:#]+]] = llvm.zext nneg %[[ARG2]] : vector<[4]xi16> to vector<[4]xi64>{{$}}
// CHECK-NEXT:  {{^}}    %[[V10:[^ ,:#]+]] = llvm.trunc %[[ARG0]] overflow<nuw> : i16 to i1{{$}}
// CHECK-NEXT:  {{^}}    %[[V11:[^ ,:#]+]] = llvm.inttoptr %[[ARG0]] dereferenceable<bytes = 2, mayBeNull = true> : i16 to !llvm.ptr<2>{{$}}
// CHECK-NEXT:  {{^}}    %[[V12:[^ ,:#]+]] = llvm.bitcast %[[ARG1]] : f64 to vector<2xf32>{{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func @arithmetic(%i: i16, %f: f64, %v: vector<[4]xi16>, %p: !llvm.ptr) {
  %0 = llvm.mul %i, %i overflow<nuw, nsw> : i16
  %1 = llvm.ashr exact %v, %v : vector<[4]xi16>
  %2 = llvm.or disjoint %0, %i {note} : i16
  %3 = llvm.frem %f, %f {fastmathFlags = #llvm.fastmath<nsz, afn>} : f64
  %4 = llvm.fneg %f : f64
  %5 = llvm.icmp "uge" %v, %1 : vector<[4]xi16>
  %6 = llvm.fcmp "_true" %f, %4 {fastmathFlags = #llvm.fastmath<fast>} : f64
  %7 = llvm.select %5, %v, %1 : vector<[4]xi1>, vector<[4]xi16>
  %8 = llvm.freeze %p : !llvm.ptr
  %9 = llvm.zext nneg %v : vector<[4]xi16> to vector<[4]xi64>
  %10 = llvm.trunc %i overflow<nuw> : i16 to i1
  %11 = llvm.inttoptr %i dereferenceable<bytes = 2, mayBeNull = true> : i16 to !llvm.ptr<2>
  %12 = llvm.bitcast %f : f64 to vector<2xf32>
  llvm.return
}

// CHECK-LABEL: {{^}}  llvm.func @memory(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: !llvm.ptr, %[[ARG1:[^ ,:#]+]]: i64, %[[ARG2:[^ ,:#]+]]: vector<2xf16>, ...) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.alloca inalloca %[[ARG1]] x !llvm.array<2 x f32> {alignment = 32 : i64} : (i64) -> !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.alloca %[[ARG1]] x i1 : (i64) -> !llvm.ptr<5>{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.getelementptr nusw|nuw %[[ARG0]][-1, 1, %[[ARG1]], 3] : (!llvm.ptr, i64) -> !llvm.ptr, !llvm.struct<(i1, array<9 x vector<4xi8>>)>{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.load volatile %[[ARG0]] atomic syncscope("wave") acquire invariant invariant_group dereferenceable<bytes = 4> {alignment = 8 : i64, nontemporal} : !llvm.ptr -> !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    llvm.store %[[ARG1]], %[[ARG0]] atomic seq_cst invariant_group {alignment = 8 : i64} : i64, !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = llvm.atomicrmw volatile fmaximum %[[ARG0]], %[[ARG2]] acq_rel : !llvm.ptr, vector<2xf16>{{$}}
// CHECK-NEXT:  {{^}}    %[[V5:[^ ,:#]+]] = llvm.atomicrmw usub_sat %[[ARG0]], %[[ARG1]] monotonic : !llvm.ptr, i64{{$}}
// CHECK-NEXT:  {{^}}    %[[V6:[^ ,:#]+]] = llvm.cmpxchg weak %[[ARG0]], %[[V3]], %[[V2]] release acquire : !llvm.ptr, !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    llvm.fence syncscope("") release{{$}}
// CHECK-NEXT:  {{^}}    %[[V7:[^ ,:#]+]] = llvm.va_arg %[[ARG0]] : (!llvm.ptr) -> f64{{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func @memory(%p: !llvm.ptr, %n: i64, %v: vector<2xf16>, ...) {
  %0 = llvm.alloca inalloca %n x !llvm.array<2 x f32> {alignment = 32} : (i64) -> !llvm.ptr
  %1 = llvm.alloca %n x i1 {alignment = 0} : (i64) -> !llvm.ptr<5>
  %2 = llvm.getelementptr nusw|nuw %p[-1, 1, %n, 3] : (!llvm.ptr, i64) -> !llvm.ptr, !llvm.struct<(i1, array<9 x vector<4xi8>>)>
  %3 = llvm.load volatile %p atomic syncscope("wave") acquire invariant invariant_group dereferenceable<bytes = 4> {alignment = 8, nontemporal} : !llvm.ptr -> !llvm.ptr
  llvm.store %n, %p atomic seq_cst invariant_group {alignment = 8} : i64, !llvm.ptr
  %4 = llvm.atomicrmw volatile fmaximum %p, %v acq_rel : !llvm.ptr, vector<2xf16>
  %5 = llvm.atomicrmw usub_sat %p, %n monotonic : !llvm.ptr, i64
  %6 = llvm.cmpxchg weak %p, %3, %2 release acquire : !llvm.ptr, !llvm.ptr
  llvm.fence syncscope("") release
  %7 = llvm.va_arg %p : (!llvm.ptr) -> f64
  llvm.return
}

// CHECK-LABEL: {{^}}  llvm.func @aggregates(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: !llvm.struct<(i1, array<2 x vector<2xi8>>)>, %[[ARG1:[^ ,:#]+]]: i32) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.extractvalue %[[ARG0]][1, 1] : !llvm.struct<(i1, array<2 x vector<2xi8>>)> {{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.extractelement %[[V0]][%[[ARG1]] : i32] : vector<2xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.insertelement %[[V1]], %[[V0]][%[[ARG1]] : i32] : vector<2xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.shufflevector %[[V0]], %[[V2]] [3, -1, 0] : vector<2xi8> {{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = llvm.insertvalue %[[V2]], %[[ARG0]][1, 0] : !llvm.struct<(i1, array<2 x vector<2xi8>>)> {{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func @aggregates(%s: !llvm.struct<(i1, array<2 x vector<2xi8>>)>, %i: i32) {
  %0 = llvm.extractvalue %s[1, 1] : !llvm.struct<(i1, array<2 x vector<2xi8>>)>
  %1 = llvm.extractelement %0[%i : i32] : vector<2xi8>
  %2 = llvm.insertelement %1, %0[%i : i32] : vector<2xi8>
  %3 = llvm.shufflevector %0, %2 [3, -1, 0] : vector<2xi8>
  %4 = llvm.insertvalue %2, %s[1, 0] : !llvm.struct<(i1, array<2 x vector<2xi8>>)>
  llvm.return
}

// CHECK-LABEL: {{^}}  llvm.func @constants(
// CHECK-SAME:  {{^}}) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.mlir.constant(7 : index) : i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.mlir.constant(1.500000e+00 : f8E5M2) : i8{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.mlir.constant("ok") : !llvm.array<2 x i8>{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.mlir.constant([1 : i8, 2.000000e+00 : f32]) : !llvm.struct<(i8, f32)>{{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = llvm.mlir.constant(dense<1.000000e+00> : tensor<2x3xf32>) : !llvm.array<2 x vector<3xf32>>{{$}}
// CHECK-NEXT:  {{^}}    %[[V5:[^ ,:#]+]] = llvm.mlir.constant(dense<3> : vector<[2]xi8>) : vector<[2]xi8>{{$}}
// CHECK-NEXT:  {{^}}    %[[V6:[^ ,:#]+]] = llvm.mlir.constant({{\[\[\[}}1 : i8], #llvm.zero], #llvm.undef]) : !llvm.array<2 x array<2 x struct<(i8)>>>{{$}}
// CHECK-NEXT:  {{^}}    %[[V7:[^ ,:#]+]] = llvm.mlir.none : !llvm.token{{$}}
// CHECK-NEXT:  {{^}}    %[[V8:[^ ,:#]+]] = llvm.mlir.zero : !llvm.target<"spirv.Event">{{$}}
// CHECK-NEXT:  {{^}}    %[[V9:[^ ,:#]+]] = llvm.mlir.addressof @far_alias : !llvm.ptr<4>{{$}}
// CHECK-NEXT:  {{^}}    %[[V10:[^ ,:#]+]] = llvm.dso_local_equivalent @pick_alias : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func @constants() {
  %0 = llvm.mlir.constant(7 : index) : i32
  %1 = llvm.mlir.constant(1.5 : f8E5M2) : i8
  %2 = llvm.mlir.constant("ok") : !llvm.array<2 x i8>
  %3 = llvm.mlir.constant([1 : i8, 2.0 : f32]) : !llvm.struct<(i8, f32)>
  %4 = llvm.mlir.constant(dense<1.0> : tensor<2x3xf32>) : !llvm.array<2 x vector<3xf32>>
  %5 = llvm.mlir.constant(dense<3> : vector<[2]xi8>) : vector<[2]xi8>
  %6 = llvm.mlir.constant([[[1 : i8], #llvm.zero], #llvm.undef]) : !llvm.array<2 x array<2 x struct<(i8)>>>
  %7 = llvm.mlir.none : !llvm.token
  %8 = llvm.mlir.zero : !llvm.target<"spirv.Event">
  %9 = llvm.mlir.addressof @far_alias : !llvm.ptr<4>
  %10 = llvm.dso_local_equivalent @pick_alias : !llvm.ptr
  llvm.return
}

// CHECK-LABEL: {{^}}  llvm.func @branches(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i1, %[[ARG1:[^ ,:#]+]]: i8) -> i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.blockaddress <function = @branches, tag = <id = 3>> : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    llvm.cond_br %[[ARG0]] weights([9, 1]), ^bb1, ^bb5(%[[ARG1]] : i8){{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    llvm.switch %[[ARG1]] : i8, ^bb2 [{{$}}
// CHECK-NEXT:  {{^}}      -1: ^bb5(%[[ARG1]] : i8),{{$}}
// CHECK-NEXT:  {{^}}      4: ^bb3{{$}}
// CHECK-NEXT:  {{^}}    ] {branch_weights = array<i32: 1, 2, 3>}{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // pred: ^bb1{{$}}
// CHECK-NEXT:  {{^}}    llvm.switch %[[ARG1]] : i8, ^bb5(%[[ARG1]] : i8) [{{$}}
// CHECK-NEXT:  {{^}}    ]{{$}}
// CHECK-NEXT:  {{^}}  ^bb3:  // 2 preds: ^bb1, ^bb3{{$}}
// CHECK-NEXT:  {{^}}    llvm.blocktag <id = 3>{{$}}
// CHECK-NEXT:  {{^}}    llvm.indirectbr %[[V0]] : !llvm.ptr, [{{$}}
// CHECK-NEXT:  {{^}}    ^bb3,{{$}}
// CHECK-NEXT:  {{^}}    ^bb5(%[[ARG1]] : i8),{{$}}
// CHECK-NEXT:  {{^}}    ^bb4{{$}}
// CHECK-NEXT:  {{^}}    ]{{$}}
// CHECK-NEXT:  {{^}}  ^bb4:  // pred: ^bb3{{$}}
// CHECK-NEXT:  {{^}}    llvm.unreachable{{$}}
// CHECK-NEXT:  {{^}}  ^bb5(%[[V1:[^ ,:#]+]]: i8):  // 4 preds: ^bb0, ^bb1, ^bb2, ^bb3{{$}}
// CHECK-NEXT:  {{^}}    llvm.return %[[V1]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func @branches(%c: i1, %n: i8) -> i8 {
  %0 = llvm.blockaddress <function = @branches, tag = <id = 3>> : !llvm.ptr
  llvm.cond_br %c weights([9, 1]), ^many, ^done(%n : i8)
^many:
  llvm.switch %n : i8, ^none [255: ^done(%n : i8), 4: ^any] {branch_weights = array<i32: 1, 2, 3>}
^none:
  llvm.switch %n : i8, ^done(%n : i8) []
^any:
  llvm.blocktag <id = 3>
  llvm.indirectbr %0 : !llvm.ptr, [^any, ^done(%n : i8), ^nowhere]
^nowhere:
  llvm.unreachable
^done(%r: i8):
  llvm.return %r : i8
}

// CHECK-LABEL: {{^}}  llvm.func extern_weak coldcc @log(
// CHECK-SAME:  {{^}}!llvm.ptr {llvm.nonnull}, ...) -> (i32 {llvm.signext}){{$}}
// CHECK-NOT:   {{.}}
llvm.func extern_weak coldcc @log(!llvm.ptr {llvm.nonnull}, ...) -> (i32 {llvm.signext})

// CHECK-LABEL: {{^}}  llvm.func linkonce_odr protected local_unnamed_addr @calls(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: !llvm.ptr, %[[ARG1:[^ ,:#]+]]: i32) vscale_range(2, 8) comdat(@table::@once) attributes {no_inline, optimize_none, personality = @log} {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.call coldcc notail @log(%[[ARG0]], %[[ARG1]]) vararg(!llvm.func<i32 (ptr, ...)>) ["deopt"(%[[ARG1]], %[[ARG0]] : i32, !llvm.ptr), "cold"()] {no_unwind} : (!llvm.ptr {llvm.nonnull}, i32) -> (i32 {llvm.signext}){{$}}
// CHECK-NEXT:  {{^}}    llvm.call %[[ARG0]](%[[ARG1]]) : !llvm.ptr, (i32) -> (){{$}}
// CHECK-NEXT:  {{^}}    llvm.call @picked() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.call_intrinsic "llvm.bswap"(%[[ARG1]]) ["x"(%[[ARG1]] : i32)] : (i32) -> i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.inline_asm has_side_effects is_align_stack tail_call_kind = <tail> asm_dialect = intel operand_attrs = [{}] "not $0", "=r,0" %[[ARG1]] : (i32) -> i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.mlir.zero : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = llvm.mlir.addressof @greeting : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V5:[^ ,:#]+]] = llvm.bitcast %[[V4]] : !llvm.ptr to !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V6:[^ ,:#]+]] = llvm.mlir.undef : !llvm.array<0 x ptr>{{$}}
// CHECK-NEXT:  {{^}}    %[[V7:[^ ,:#]+]] = llvm.invoke fastcc %[[ARG0]](%[[ARG1]]) to ^bb1(%[[ARG1]] : i32) unwind ^bb2 : !llvm.ptr, (i32) -> f32{{$}}
// CHECK-NEXT:  {{^}}  ^bb1(%[[V8:[^ ,:#]+]]: i32):  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // pred: ^bb0{{$}}
// CHECK-NEXT:  {{^}}    %[[V9:[^ ,:#]+]] = llvm.landingpad cleanup (catch %[[V3]] : !llvm.ptr) (catch %[[V5]] : !llvm.ptr) (filter %[[V6]] : !llvm.array<0 x ptr>) : i64{{$}}
// CHECK-NEXT:  {{^}}    llvm.resume %[[V9]] : i64{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}  llvm.comdat @table {{{$}}
// CHECK-NEXT:  {{^}}    llvm.comdat_selector @once nodeduplicate{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}  llvm.mlir.global private hidden thread_local unnamed_addr constant @greeting("hi\00") comdat(@table::@once) {addr_space = 0 : i32, alignment = 2 : i64}{{$}}
// CHECK-NEXT:  {{^}}  llvm.mlir.global common @blank(dense<0.000000e+00> : tensor<2xf32>) {addr_space = 4 : i32} : !llvm.array<2 x f32>{{$}}
// CHECK-NEXT:  {{^}}  llvm.mlir.global common @sparse(sparse<1, 0> : tensor<2xi8>) {addr_space = 0 : i32} : !llvm.array<2 x i8>{{$}}
// CHECK-NEXT:  {{^}}  llvm.mlir.global weak @computed() {addr_space = 0 : i32} : i8 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0]] = llvm.mlir.poison : i8{{$}}
// CHECK-NEXT:  {{^}}    llvm.return %[[V0]] : i8{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}  llvm.mlir.alias weak_odr @far_alias {dso_local} : f32 {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0]] = llvm.mlir.addressof @blank : !llvm.ptr<4>{{$}}
// CHECK-NEXT:  {{^}}    llvm.return %[[V0]] : !llvm.ptr<4>{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func linkonce_odr protected local_unnamed_addr @calls(%p: !llvm.ptr, %n: i32) vscale_range(2, 8) comdat(@table::@once) attributes {personality = @log, no_inline, optimize_none} {
  %0 = llvm.call coldcc notail @log(%p, %n) vararg(!llvm.func<i32 (ptr, ...)>) ["deopt"(%n, %p : i32, !llvm.ptr), "cold"()] {no_unwind} : (!llvm.ptr {llvm.nonnull}, i32) -> (i32 {llvm.signext})
  llvm.call %p(%n) : !llvm.ptr, (i32) -> ()
  llvm.call @picked() : () -> ()
  %1 = llvm.call_intrinsic "llvm.bswap"(%n) ["x"(%n : i32)] : (i32) -> i32
  %2 = llvm.inline_asm has_side_effects is_align_stack tail_call_kind = <tail> asm_dialect = intel operand_attrs = [{}] "not $0", "=r,0" %n : (i32) -> i32
  %null = llvm.mlir.zero : !llvm.ptr
  %kind = llvm.mlir.addressof @greeting : !llvm.ptr
  %cast = llvm.bitcast %kind : !llvm.ptr to !llvm.ptr
  %none = llvm.mlir.undef : !llvm.array<0 x ptr>
  %3 = llvm.invoke fastcc %p(%n) to ^ok(%n : i32) unwind ^thrown : !llvm.ptr, (i32) -> f32
^ok(%same: i32):
  llvm.return
^thrown:
  %4 = llvm.landingpad cleanup (catch %null : !llvm.ptr) (catch %cast : !llvm.ptr) (filter %none : !llvm.array<0 x ptr>) : i64
  llvm.resume %4 : i64
}

llvm.comdat @table {
  llvm.comdat_selector @once nodeduplicate
}
llvm.mlir.global private hidden thread_local unnamed_addr constant @greeting("hi\00") comdat(@table::@once) {alignment = 2}
llvm.mlir.global common @blank(dense<0.0> : tensor<2xf32>) {addr_space = 4 : i32} : !llvm.array<2 x f32>
llvm.mlir.global common @sparse(sparse<[[1]], [0]> : tensor<2xi8>) : !llvm.array<2 x i8>
llvm.mlir.global weak @computed() : i8 {
  %0 = llvm.mlir.poison : i8
  llvm.return %0 : i8
}
llvm.mlir.alias weak_odr @far_alias {dso_local} : f32 {
  %0 = llvm.mlir.addressof @blank : !llvm.ptr<4>
  llvm.return %0 : !llvm.ptr<4>
}
// CHECK-LABEL: {{^}}  llvm.func @pick(
// CHECK-SAME:  {{^}}) -> !llvm.ptr {{{$}}
// CHECK-NEXT:  {{^}}    llvm.unreachable{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}  llvm.mlir.alias external @pick_alias : !llvm.func<ptr ()> {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.mlir.addressof @pick : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    llvm.return %[[V0]] : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}  llvm.mlir.ifunc weak hidden unnamed_addr @picked : !llvm.func<void ()>, !llvm.ptr @pick_alias{{$}}
// CHECK-NEXT:  {{^}}  llvm.mlir.global_ctors ctors = [@constants], priorities = [5 : i32], data = [#llvm.zero]{{$}}
// CHECK-NEXT:  {{^}}  llvm.mlir.global_dtors dtors = [@constants], priorities = [6 : i32], data = [@greeting]{{$}}
// CHECK-NOT:   {{.}}
llvm.func @pick() -> !llvm.ptr {
  llvm.unreachable
}
llvm.mlir.alias @pick_alias : !llvm.func<ptr ()> {
  %0 = llvm.mlir.addressof @pick : !llvm.ptr
  llvm.return %0 : !llvm.ptr
}
llvm.mlir.ifunc weak hidden unnamed_addr @picked : !llvm.func<void ()>, !llvm.ptr @pick_alias
llvm.mlir.global_ctors ctors = [@constants], priorities = [5 : i32], data = [#llvm.zero]
llvm.mlir.global_dtors dtors = [@constants], priorities = [6 : i32], data = [@greeting]

// CHECK-LABEL: {{^}}  llvm.func @scalar_intrinsics(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: f32, %[[ARG1:[^ ,:#]+]]: i32, %[[ARG2:[^ ,:#]+]]: i1, %[[ARG3:[^ ,:#]+]]: !llvm.ptr, %[[ARG4:[^ ,:#]+]]: i8, %[[ARG5:[^ ,:#]+]]: !llvm.token) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.intr.tanh(%[[ARG0]]) {fastmathFlags = #llvm.fastmath<afn>} : (f32) -> f32{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.intr.powi(%[[ARG0]], %[[ARG1]]) : (f32, i32) -> f32{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.intr.sincos(%[[ARG0]]) : (f32) -> !llvm.struct<(f32, f32)>{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.intr.ushl.sat(%[[ARG1]], %[[ARG1]]) : (i32, i32) -> i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = "llvm.intr.cttz"(%[[ARG1]]) <{is_zero_poison = true}> : (i32) -> i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V5:[^ ,:#]+]] = "llvm.intr.smul.with.overflow"(%[[ARG1]], %[[ARG1]]) : (i32, i32) -> !llvm.struct<(i32, i1)>{{$}}
// CHECK-NEXT:  {{^}}    %[[V6:[^ ,:#]+]] = llvm.intr.experimental.constrained.fptrunc %[[ARG0]] upward maytrap : f32 to f16{{$}}
// CHECK-NEXT:  {{^}}    %[[V7:[^ ,:#]+]] = llvm.intr.expect.with.probability %[[ARG1]], %[[V3]], 2.500000e-01 : i32{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.assume %[[ARG2]] ["align"(%[[ARG3]], %[[ARG1]] : !llvm.ptr, i32)] : i1{{$}}
// CHECK-NEXT:  {{^}}    "llvm.intr.memset.inline"(%[[ARG3]], %[[ARG4]]) <{isVolatile = false, len = 3 : i16}> : (!llvm.ptr, i8) -> (){{$}}
// CHECK-NEXT:  {{^}}    %[[V8:[^ ,:#]+]] = llvm.intr.invariant.start 4, %[[ARG3]] : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.invariant.end %[[V8]], 4, %[[ARG3]] : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.vacopy %[[ARG3]] to %[[V8]] : !llvm.ptr, !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V9:[^ ,:#]+]] = llvm.intr.coro.end %[[ARG3]], %[[ARG2]], %[[ARG5]] : (!llvm.ptr, i1, !llvm.token) -> i1{{$}}
// CHECK-NEXT:  {{^}}    %[[V10:[^ ,:#]+]] = llvm.intr.coro.suspend %[[ARG5]], %[[ARG2]] : i8{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.ubsantrap <{failureKind = 3 : i8}>{{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func @scalar_intrinsics(%f: f32, %i: i32, %c: i1, %p: !llvm.ptr, %b: i8, %t: !llvm.token) {
  %0 = llvm.intr.tanh(%f) {fastmathFlags = #llvm.fastmath<afn>} : (f32) -> f32
  %1 = llvm.intr.powi(%f, %i) : (f32, i32) -> f32
  %2 = llvm.intr.sincos(%f) : (f32) -> !llvm.struct<(f32, f32)>
  %3 = llvm.intr.ushl.sat(%i, %i) : (i32, i32) -> i32
  %4 = "llvm.intr.cttz"(%i) <{is_zero_poison = true}> : (i32) -> i32
  %5 = "llvm.intr.smul.with.overflow"(%i, %i) : (i32, i32) -> !llvm.struct<(i32, i1)>
  %6 = llvm.intr.experimental.constrained.fptrunc %f upward maytrap : f32 to f16
  %7 = llvm.intr.expect.with.probability %i, %3, 0.25 : i32
  llvm.intr.assume %c ["align"(%p, %i : !llvm.ptr, i32)] : i1
  "llvm.intr.memset.inline"(%p, %b) <{isVolatile = false, len = 3 : i16}> : (!llvm.ptr, i8) -> ()
  %8 = llvm.intr.invariant.start 4, %p : !llvm.ptr
  llvm.intr.invariant.end %8, 4, %p : !llvm.ptr
  llvm.intr.vacopy %p to %8 : !llvm.ptr, !llvm.ptr
  %9 = llvm.intr.coro.end %p, %c, %t : (!llvm.ptr, i1, !llvm.token) -> i1
  %10 = llvm.intr.coro.suspend %t, %c : i8
  llvm.intr.ubsantrap <{failureKind = 3 : i8}>
  llvm.return
}

// CHECK-LABEL: {{^}}  llvm.func @vector_intrinsics(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: vector<4xf32>, %[[ARG1:[^ ,:#]+]]: vector<[4]xf32>, %[[ARG2:[^ ,:#]+]]: vector<4xi1>, %[[ARG3:[^ ,:#]+]]: vector<4x!llvm.ptr>, %[[ARG4:[^ ,:#]+]]: !llvm.ptr, %[[ARG5:[^ ,:#]+]]: i32) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.intr.vector.reduce.fminimum(%[[ARG0]]) : (vector<4xf32>) -> f32{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.intr.masked.gather %[[ARG3]], %[[ARG2]], %[[ARG0]] {alignment = 4 : i32} : (vector<4x!llvm.ptr>, vector<4xi1>, vector<4xf32>) -> vector<4xf32>{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.masked.scatter %[[ARG0]], %[[ARG3]], %[[ARG2]] {alignment = 4 : i32} : vector<4xf32>, vector<4xi1> into vector<4x!llvm.ptr>{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.masked.store %[[ARG0]], %[[ARG4]], %[[ARG2]] {alignment = 4 : i32} : vector<4xf32>, vector<4xi1> into !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.intr.vector.insert %[[ARG0]], %[[ARG1]][4] : vector<4xf32> into vector<[4]xf32>{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.intr.vector.extract %[[ARG1]][0] : vector<2xf32> from vector<[4]xf32>{{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = "llvm.intr.vector.interleave2"(%[[ARG1]], %[[V2]]) : (vector<[4]xf32>, vector<[4]xf32>) -> vector<[8]xf32>{{$}}
// CHECK-NEXT:  {{^}}    %[[V5:[^ ,:#]+]] = llvm.intr.matrix.column.major.load %[[ARG4]], <stride = %[[ARG5]]> {columns = 2 : i32, isVolatile = false, rows = 2 : i32} : vector<4xf32> from !llvm.ptr stride i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V6:[^ ,:#]+]] = "llvm.intr.vp.fmul"(%[[ARG0]], %[[V5]], %[[ARG2]], %[[ARG5]]) : (vector<4xf32>, vector<4xf32>, vector<4xi1>, i32) -> vector<4xf32>{{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
llvm.func @vector_intrinsics(%v: vector<4xf32>, %s: vector<[4]xf32>, %m: vector<4xi1>, %ps: vector<4x!llvm.ptr>, %p: !llvm.ptr, %n: i32) {
  %0 = llvm.intr.vector.reduce.fminimum(%v) : (vector<4xf32>) -> f32
  %1 = llvm.intr.masked.gather %ps, %m, %v {alignment = 4 : i32} : (vector<4x!llvm.ptr>, vector<4xi1>, vector<4xf32>) -> vector<4xf32>
  llvm.intr.masked.scatter %v, %ps, %m {alignment = 4 : i32} : vector<4xf32>, vector<4xi1> into vector<4x!llvm.ptr>
  llvm.intr.masked.store %v, %p, %m {alignment = 4 : i32} : vector<4xf32>, vector<4xi1> into !llvm.ptr
  %2 = llvm.intr.vector.insert %v, %s[4] : vector<4xf32> into vector<[4]xf32>
  %3 = llvm.intr.vector.extract %s[0] : vector<2xf32> from vector<[4]xf32>
  %4 = "llvm.intr.vector.interleave2"(%s, %2) : (vector<[4]xf32>, vector<[4]xf32>) -> vector<[8]xf32>
  %5 = llvm.intr.matrix.column.major.load %p, <stride = %n> {columns = 2 : i32, isVolatile = false, rows = 2 : i32} : vector<4xf32> from !llvm.ptr stride i32
  %6 = "llvm.intr.vp.fmul"(%v, %5, %m, %n) : (vector<4xf32>, vector<4xf32>, vector<4xi1>, i32) -> vector<4xf32>
  llvm.return
}
