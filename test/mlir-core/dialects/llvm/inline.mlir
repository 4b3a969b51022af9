// RUN: mlir-opt %s --inline --split-input-file | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  llvm.func @use(
// CHECK-SAME:  {{^}}!llvm.ptr){{$}}
// CHECK-NOT:   {{.}}
llvm.func @use(!llvm.ptr)

llvm.func @scratch(%n: i32, %c: i1) -> i32 attributes {sym_visibility = "private"} {
  %two = llvm.mlir.constant(2 : i32) : i32
  %fixed = llvm.alloca %two x i8 : (i32) -> !llvm.ptr
  %sized = llvm.alloca %n x i8 : (i32) -> !llvm.ptr
  llvm.call @use(%fixed) : (!llvm.ptr) -> ()
  llvm.call @use(%sized) : (!llvm.ptr) -> ()
  llvm.cond_br %c, ^done, ^never
^done:
  llvm.return %n : i32
^never:
  llvm.unreachable
}

// CHECK-LABEL: {{^}}  llvm.func @calls_in_a_loop(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: i32, %[[ARG1:[^ ,:#]+]]: i1) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.mlir.constant(2 : i32) : i32{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.alloca %[[V0]] x i8 : (i32) -> !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    llvm.br ^bb1(%[[ARG0]] : i32){{$}}
// CHECK-NEXT:  {{^}}  ^bb1(%[[V2:[^ ,:#]+]]: i32):  // 2 preds: ^bb0, ^bb4{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.intr.stacksave : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.lifetime.start %[[V1]] : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = llvm.alloca %[[V2]] x i8 : (i32) -> !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    llvm.call @use(%[[V1]]) : (!llvm.ptr) -> (){{$}}
// CHECK-NEXT:  {{^}}    llvm.call @use(%[[V4]]) : (!llvm.ptr) -> (){{$}}
// CHECK-NEXT:  {{^}}    llvm.cond_br %[[ARG1]], ^bb2, ^bb3{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // pred: ^bb1{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.stackrestore %[[V3]] : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.lifetime.end %[[V1]] : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    llvm.br ^bb4(%[[V2]] : i32){{$}}
// CHECK-NEXT:  {{^}}  ^bb3:  // pred: ^bb1{{$}}
// CHECK-NEXT:  {{^}}    llvm.unreachable{{$}}
// CHECK-NEXT:  {{^}}  ^bb4(%[[V5:[^ ,:#]+]]: i32):  // pred: ^bb2{{$}}
// CHECK-NEXT:  {{^}}    llvm.br ^bb1(%[[V5]] : i32){{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-EMPTY:
llvm.func @calls_in_a_loop(%n: i32, %c: i1) {
  llvm.br ^loop(%n : i32)
^loop(%i: i32):
  %0 = llvm.call @scratch(%i, %c) : (i32, i1) -> i32
  llvm.br ^loop(%0 : i32)
}

// -----

// CHECK-NEXT:  {{^}}{{/}}/ -----{{$}}
// CHECK-NEXT:  {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  llvm.func @use(
// CHECK-SAME:  {{^}}!llvm.ptr){{$}}
// CHECK-NEXT:  {{^}}  llvm.mlir.global external @aligned() {addr_space = 0 : i32, alignment = 64 : i64} : i8{{$}}
// CHECK-NOT:   {{.}}
llvm.func @use(!llvm.ptr)
llvm.mlir.global @aligned() {alignment = 64} : i8

llvm.func @writes(%p: !llvm.ptr {llvm.byval = !llvm.struct<(i8, array<3 x i16>, struct<packed (i8, ptr)>)>}) attributes {sym_visibility = "private"} {
  llvm.call @use(%p) : (!llvm.ptr) -> ()
  llvm.return
}

llvm.func @reads(%p: !llvm.ptr {llvm.byval = i8, llvm.align = 32}) attributes {sym_visibility = "private", memory_effects = #llvm.memory_effects<other = write, argMem = read, inaccessibleMem = none, errnoMem = none, targetMem0 = none, targetMem1 = none>} {
  llvm.call @use(%p) : (!llvm.ptr) -> ()
  llvm.return
}

// CHECK-LABEL: {{^}}  llvm.func @by_value(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: !llvm.ptr, %[[ARG1:[^ ,:#]+]]: !llvm.ptr {llvm.align = 32 : i64}, %[[ARG2:[^ ,:#]+]]: i32) {{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.mlir.constant(18 : i64) : i64{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.mlir.addressof @aligned : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V2:[^ ,:#]+]] = llvm.mlir.constant(1 : i64) : i64{{$}}
// CHECK-NEXT:  {{^}}    %[[V3:[^ ,:#]+]] = llvm.alloca %[[V2]] x i8 {alignment = 32 : i64} : (i64) -> !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V4:[^ ,:#]+]] = llvm.alloca %[[V2]] x !llvm.struct<(i8, array<3 x i16>, struct<packed (i8, ptr)>)> {alignment = 2 : i64} : (i64) -> !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    %[[V5:[^ ,:#]+]] = llvm.alloca %[[ARG2]] x i8 {alignment = 32 : i64} : (i32) -> !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    "llvm.intr.memcpy"(%[[V4]], %[[ARG0]], %[[V0]]) <{isVolatile = false}> : (!llvm.ptr, !llvm.ptr, i64) -> (){{$}}
// CHECK-NEXT:  {{^}}    llvm.call @use(%[[V4]]) : (!llvm.ptr) -> (){{$}}
// CHECK-NEXT:  {{^}}    "llvm.intr.memcpy"(%[[V3]], %[[ARG0]], %[[V2]]) <{isVolatile = false}> : (!llvm.ptr, !llvm.ptr, i64) -> (){{$}}
// CHECK-NEXT:  {{^}}    llvm.call @use(%[[V3]]) : (!llvm.ptr) -> (){{$}}
// CHECK-NEXT:  {{^}}    llvm.call @use(%[[ARG1]]) : (!llvm.ptr) -> (){{$}}
// CHECK-NEXT:  {{^}}    llvm.call @use(%[[V5]]) : (!llvm.ptr) -> (){{$}}
// CHECK-NEXT:  {{^}}    llvm.call @use(%[[V1]]) : (!llvm.ptr) -> (){{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-EMPTY:
llvm.func @by_value(%p: !llvm.ptr, %q: !llvm.ptr {llvm.align = 32}, %n: i32) {
  %slot = llvm.alloca %n x i8 : (i32) -> !llvm.ptr
  %global = llvm.mlir.addressof @aligned : !llvm.ptr
  llvm.call @writes(%p) : (!llvm.ptr) -> ()
  llvm.call @reads(%p) : (!llvm.ptr) -> ()
  llvm.call @reads(%q) : (!llvm.ptr) -> ()
  llvm.call @reads(%slot) : (!llvm.ptr) -> ()
  llvm.call @reads(%global) : (!llvm.ptr) -> ()
  llvm.return
}

// -----

#file = #llvm.di_file<"a.c" in "">
#scope = #llvm.alias_scope<id = "s", domain = <id = "d">>

llvm.func @scoped(%p: !llvm.ptr) attributes {sym_visibility = "private"} {
  llvm.intr.experimental.noalias.scope.decl #scope
  llvm.br ^loop
^loop:
  %0 = llvm.load volatile %p {alias_scopes = [#scope]} : !llvm.ptr -> i1
  llvm.cond_br %0, ^loop, ^done {loop_annotation = #llvm.loop_annotation<endLoc = loc(fused<#file>["a.c":2:1])>}
^done:
  llvm.return
}

// CHECK-NEXT:  {{^}}{{/}}/ -----{{$}}
// CHECK-NEXT:  {{^}}#access_group = #llvm.access_group<id = distinct[0]<>>{{$}}
// CHECK-NEXT:  {{^}}#alias_scope_domain = #llvm.alias_scope_domain<id = distinct[1]<>>{{$}}
// CHECK-NEXT:  {{^}}#alias_scope_domain1 = #llvm.alias_scope_domain<id = distinct[2]<>>{{$}}
// CHECK-NEXT:  {{^}}#alias_scope_domain2 = #llvm.alias_scope_domain<id = "d">{{$}}
// CHECK-NEXT:  {{^}}#di_file = #llvm.di_file<"a.c" in "">{{$}}
// CHECK-NEXT:  {{^}}#di_subprogram = #llvm.di_subprogram<name = "fresh_scopes">{{$}}
// CHECK-NEXT:  {{^}}#loc = loc("a.c":2:1){{$}}
// CHECK-NEXT:  {{^}}#loc1 = loc("a.c":7:1){{$}}
// CHECK-NEXT:  {{^}}#loc2 = loc("a.c":8:1){{$}}
// CHECK-NEXT:  {{^}}#alias_scope = #llvm.alias_scope<id = distinct[3]<>, domain = #alias_scope_domain>{{$}}
// CHECK-NEXT:  {{^}}#alias_scope1 = #llvm.alias_scope<id = distinct[4]<>, domain = #alias_scope_domain1>{{$}}
// CHECK-NEXT:  {{^}}#alias_scope2 = #llvm.alias_scope<id = "s", domain = #alias_scope_domain2>{{$}}
// CHECK-NEXT:  {{^}}#loc3 = loc(fused<#di_file>[#loc]){{$}}
// CHECK-NEXT:  {{^}}#loc4 = loc(callsite(#loc3 at #loc1)){{$}}
// CHECK-NEXT:  {{^}}#loc5 = loc(callsite(#loc3 at #loc2)){{$}}
// CHECK-NEXT:  {{^}}#loc6 = loc(fused<#di_subprogram>[#loc4]){{$}}
// CHECK-NEXT:  {{^}}#loc7 = loc(fused<#di_subprogram>[#loc5]){{$}}
// CHECK-NEXT:  {{^}}#loop_annotation = #llvm.loop_annotation<endLoc = #loc6>{{$}}
// CHECK-NEXT:  {{^}}#loop_annotation1 = #llvm.loop_annotation<endLoc = #loc7>{{$}}
// CHECK-NEXT:  {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  llvm.func @fresh_scopes(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: !llvm.ptr) {{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.experimental.noalias.scope.decl #alias_scope{{$}}
// CHECK-NEXT:  {{^}}    llvm.br ^bb1{{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // 2 preds: ^bb0, ^bb1{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.load volatile %[[ARG0]] {access_groups = [#access_group], alias_scopes = [#alias_scope]} : !llvm.ptr -> i1{{$}}
// CHECK-NEXT:  {{^}}    llvm.cond_br %[[V0]], ^bb1, ^bb2 {loop_annotation = #loop_annotation}{{$}}
// CHECK-NEXT:  {{^}}  ^bb2:  // pred: ^bb1{{$}}
// CHECK-NEXT:  {{^}}    llvm.br ^bb3{{$}}
// CHECK-NEXT:  {{^}}  ^bb3:  // pred: ^bb2{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.experimental.noalias.scope.decl #alias_scope1{{$}}
// CHECK-NEXT:  {{^}}    llvm.br ^bb4{{$}}
// CHECK-NEXT:  {{^}}  ^bb4:  // 2 preds: ^bb3, ^bb4{{$}}
// CHECK-NEXT:  {{^}}    %[[V1:[^ ,:#]+]] = llvm.load volatile %[[ARG0]] {alias_scopes = [#alias_scope1], noalias_scopes = [#alias_scope2]} : !llvm.ptr -> i1{{$}}
// CHECK-NEXT:  {{^}}    llvm.cond_br %[[V1]], ^bb4, ^bb5 {loop_annotation = #loop_annotation1}{{$}}
// CHECK-NEXT:  {{^}}  ^bb5:  // pred: ^bb4{{$}}
// CHECK-NEXT:  {{^}}    llvm.br ^bb6{{$}}
// CHECK-NEXT:  {{^}}  ^bb6:  // pred: ^bb5{{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-EMPTY:
llvm.func @fresh_scopes(%p: !llvm.ptr) {
  llvm.call @scoped(%p) {access_groups = [#llvm.access_group<id = distinct[0]<>>]} : (!llvm.ptr) -> () loc("a.c":7:1)
  llvm.call @scoped(%p) {noalias_scopes = [#scope]} : (!llvm.ptr) -> () loc("a.c":8:1)
  llvm.return
} loc(fused<#llvm.di_subprogram<name = "fresh_scopes">>["a.c":6:1])

// -----

// CHECK-NEXT:  {{^}}{{/}}/ -----{{$}}
// CHECK-NEXT:  {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  llvm.func @marked(
// CHECK-SAME:  {{^}}) attributes {no_inline} {{{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func @marked() attributes {no_inline} {
  llvm.return
}
// CHECK-LABEL: {{^}}  llvm.func @twice(
// CHECK-SAME:  {{^}}) attributes {passthrough = ["returns_twice"]} {{{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func @twice() attributes {passthrough = ["returns_twice"]} {
  llvm.return
}
// CHECK-LABEL: {{^}}  llvm.func @variadic(
// CHECK-SAME:  {{^}}...) {{{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func @variadic(...) {
  llvm.return
}
// CHECK-LABEL: {{^}}  llvm.func @tagged(
// CHECK-SAME:  {{^}}) {{{$}}
// CHECK-NEXT:  {{^}}    llvm.blocktag <id = 0>{{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func @tagged() {
  llvm.blocktag <id = 0>
  llvm.return
}

// CHECK-LABEL: {{^}}  llvm.func @refused(
// CHECK-SAME:  {{^}}) {{{$}}
// CHECK-NEXT:  {{^}}    llvm.call @marked() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    llvm.call @twice() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    llvm.call @variadic() vararg(!llvm.func<void (...)>) : () -> (){{$}}
// CHECK-NEXT:  {{^}}    llvm.call @tagged() : () -> (){{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
llvm.func @refused() {
  llvm.call @marked() : () -> ()
  llvm.call @twice() : () -> ()
  llvm.call @variadic() vararg(!llvm.func<void (...)>) : () -> ()
  llvm.call @tagged() : () -> ()
  llvm.return
}
