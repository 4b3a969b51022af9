// Aliases that follow one another may use each other in any order.
// RUN: mlir-opt %s --allow-unregistered-dialect --split-input-file --verify-diagnostics --mlir-print-local-scope | FileCheck %s

// Every form of value stands between the first use and the last definition.
#all = [#last, !pair]
!pair = tuple<!function, !opaque>
#set = affine_set<(d) : (d >= 0, d <= 7)>
#negative = -3 : !small
#symbol = @outer::@inner
#place = loc("a name")
#one = distinct[4]<{key = [1, 2]}>
!function = (!small) -> (tensor<2x?xf32>)
!opaque = !t.body<a -> b ~ ">">
#dense = dense<[1, 2]> : vector<2xi8>
#typed = #t.item<1> : i8
!small = i8
#last = #negative
// CHECK: all = [-3 : i8, tuple<(i8) -> tensor<2x?xf32>, !t.body<a -> b ~ ">">>]
"t.op"() {all = #all} : () -> ()

// -----
// An op ends the block.
// expected-error@+1 {{undefined symbol alias id 'late'}}
!early = tuple<!late>
"t.op"() : () -> ()
!late = i8

// -----
#egg = [#hen]
// expected-error@+1 {{undefined symbol alias id 'egg': its definition depends on itself}}
#hen = [#egg]

// -----
#user = [#twice]
#twice = 1
// expected-error@+1 {{redefinition of attribute alias id 'twice'}}
#twice = 2
