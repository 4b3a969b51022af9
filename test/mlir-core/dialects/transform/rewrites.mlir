// RUN: mlir-opt %s --transform-interpreter --split-input-file --verify-diagnostics --mlir-print-local-scope | FileCheck %s

!op = !transform.any_op
!int = !transform.param<i64>
// CHECK-LABEL: func @f
// CHECK-NOT: arith.subi
// CHECK: arith.muli
// CHECK-NEXT: scf.for
// CHECK-SAME: {
// CHECK-NEXT: memref.store
// CHECK-NEXT: } {depth = 3 : i64, hot}
func.func @f(%m: memref<?xindex>, %x: index) {
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  %c5 = arith.constant 5 : index
  scf.for %i = %c0 to %c5 step %c1 {
    %dead = arith.subi %i, %x : index
    %deader = arith.subi %dead, %x : index
    %square = arith.muli %x, %x : index
    memref.store %square, %m[%i] : memref<?xindex>
  }
  return
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %func = transform.structured.match ops{["func.func"]} in %root : (!op) -> (!op)
    %loop = transform.structured.match interface{LoopLikeInterface} in %root : (!op) -> (!op)
    transform.apply_dce to %func : !op
    transform.apply_licm to %loop : !op
    transform.annotate %loop "hot" : !op
    %three = transform.param.constant 3 -> !int
    transform.annotate %loop "depth" = %three : !op, !int
    transform.yield
  }
}

// -----

!op = !transform.any_op
// CHECK-LABEL: func @f
// CHECK-NEXT: arith.constant 0
// CHECK-NEXT: return
func.func @f(%x: i32) -> i32 {
  %p = arith.muli %x, %x : i32
  %q = arith.muli %x, %x : i32
  %r = arith.subi %p, %q : i32
  return %r : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %func = transform.structured.match ops{["func.func"]} in %root : (!op) -> (!op)
    transform.apply_patterns to %func {
      transform.apply_patterns.canonicalization
    } {apply_cse} : !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
!int = !transform.param<i64>
// CHECK-LABEL: func @f
// CHECK-NEXT: return %arg0
func.func @f(%x: i32, %y: i32) -> i32 {
  %p = arith.subi %x, %y : i32
  %r = arith.addi %p, %y : i32
  return %r : i32
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %func = transform.structured.match ops{["func.func"]} in %root : (!op) -> (!op)
    %limit = transform.param.constant 5 -> !int
    transform.apply_registered_pass "canonicalize" with options = {"max-iterations" = %limit, "top-down" = false, "region-simplify" = "normal", "disable-patterns" = []} to %func : (!op, !int) -> !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
// CHECK-LABEL: func @f
// CHECK: scf.for %[[I:.*]] = %c0 to %c4 step %c2
// CHECK-NEXT: memref.store {{.*}}[%[[I]]]
// CHECK: %[[NEXT:.*]] = arith.addi %[[I]]
// CHECK-NEXT: memref.store {{.*}}[%[[NEXT]]]
// CHECK-NEXT: }
// CHECK-NEXT: memref.store {{.*}}[%c4]
func.func @f(%m: memref<?xindex>, %x: index) {
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  %c5 = arith.constant 5 : index
  scf.for %i = %c0 to %c5 step %c1 {
    memref.store %x, %m[%i] : memref<?xindex>
  }
  return
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %loop = transform.structured.match ops{["scf.for"]} in %root : (!op) -> (!op)
    transform.loop.unroll %loop {factor = 2} : !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
// CHECK-LABEL: func @f
// CHECK-NEXT: affine.for %[[I:.*]] = 0 to 4 step 2
// CHECK: affine.apply affine_map<(d0) -> (d0 + 1)>(%[[I]])
// CHECK: %[[LAST:.*]] = arith.constant 4
// CHECK-NEXT: memref.store {{.*}}[%[[LAST]]]
func.func @f(%m: memref<?xindex>, %x: index) {
  affine.for %i = 0 to 5 {
    memref.store %x, %m[%i] : memref<?xindex>
  }
  return
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %loop = transform.structured.match ops{["affine.for"]} in %root : (!op) -> (!op)
    transform.loop.unroll %loop {factor = 2} : !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%m: memref<?xindex>, %x: index) {
  affine.for %i = 0 to %x {
    memref.store %x, %m[%i] : memref<?xindex>
  }
  return
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %loop = transform.structured.match ops{["affine.for"]} in %root : (!op) -> (!op)
    // expected-error @below {{the bounds of an affine.for must be constants}}
    transform.loop.unroll %loop {factor = 2} : !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%m: memref<?xindex>, %x: index) {
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  %c5 = arith.constant 5 : index
  scf.for %i = %c0 to %c5 step %c1 {
    memref.store %x, %m[%i] : memref<?xindex>
  }
  return
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %loop = transform.structured.match ops{["scf.for"]} in %root : (!op) -> (!op)
    // expected-error @below {{the body would have more than 100000 ops}}
    transform.loop.unroll %loop {factor = 1000000000} : !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
// CHECK-LABEL: func @f
// CHECK: (d0, d1, d2) -> (d2, d1)>, affine_map<(d0, d1, d2) -> (d1, d0)>, affine_map<(d0, d1, d2) -> (d2, d0)>]
// CHECK-SAME: ["parallel", "reduction", "parallel"]
func.func @f(%a: tensor<4x4xf32>) -> tensor<4x4xf32> {
  %zero = arith.constant 0.0 : f32
  %init = linalg.fill ins(%zero : f32) outs(%a : tensor<4x4xf32>) -> tensor<4x4xf32>
  %r = linalg.matmul ins(%a, %a : tensor<4x4xf32>, tensor<4x4xf32>) outs(%init : tensor<4x4xf32>) -> tensor<4x4xf32>
  return %r : tensor<4x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %op = transform.structured.match ops{["linalg.matmul"]} in %root : (!op) -> (!op)
    %generic = transform.structured.generalize %op : (!op) -> !op
    transform.structured.interchange %generic iterator_interchange = [1, 2, 0] : (!op) -> !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
!int = !transform.param<i64>
// Sizes may be parameters, results of payload ops, or scalable.
// CHECK-LABEL: func @f
// CHECK: %[[SIZE:.*]] = index.sizeof
// CHECK: %[[SCALE:.*]] = vector.vscale
// CHECK: %[[STEP:.*]] = arith.muli %c3, %[[SCALE]]
// CHECK: scf.for {{.*}} step %[[SIZE]]
// CHECK: scf.for {{.*}} step %[[STEP]]
func.func @f(%a: tensor<6x4xf32>, %b: tensor<6x4xf32>) -> tensor<6x4xf32> {
  %size = index.sizeof
  %r = linalg.exp ins(%a : tensor<6x4xf32>) outs(%b : tensor<6x4xf32>) -> tensor<6x4xf32>
  return %r : tensor<6x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %op = transform.structured.match ops{["linalg.exp"]} in %root : (!op) -> (!op)
    %size = transform.structured.match ops{["index.sizeof"]} in %root : (!op) -> (!op)
    %three = transform.param.constant 3 -> !int
    transform.structured.tile_using_for %op tile_sizes [%size, [%three]] : (!op, !op, !int) -> (!op, !op, !op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
!int = !transform.param<i64>
// CHECK-LABEL: func @f
// CHECK: scf.forall ({{.*}}) in (2, 2)
// CHECK: linalg.exp ins({{.*}} : tensor<3x2xf32>)
func.func @f(%a: tensor<6x4xf32>, %b: tensor<6x4xf32>) -> tensor<6x4xf32> {
  %r = linalg.exp ins(%a : tensor<6x4xf32>) outs(%b : tensor<6x4xf32>) -> tensor<6x4xf32>
  return %r : tensor<6x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %op = transform.structured.match ops{["linalg.exp"]} in %root : (!op) -> (!op)
    %two = transform.param.constant 2 -> !int
    %both = transform.merge_handles %two, %two : !int
    transform.structured.tile_using_forall %op num_threads *(%both) : (!op, !int) -> (!op, !op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
// A slice of a slice is fused after the clean-up.
// CHECK-LABEL: func @f
// CHECK-NOT: linalg.abs
// CHECK: scf.forall ({{.*}}) = (0) to (6) step (2)
// CHECK: linalg.abs ins({{.*}} : tensor<2x4xf32>)
func.func @f(%a: tensor<8x4xf32>, %b: tensor<6x4xf32>) -> tensor<6x4xf32> {
  %p = linalg.abs ins(%a : tensor<8x4xf32>) outs(%a : tensor<8x4xf32>) -> tensor<8x4xf32>
  %s = tensor.extract_slice %p[1, 0] [6, 4] [1, 1] : tensor<8x4xf32> to tensor<6x4xf32>
  %r = linalg.exp ins(%s : tensor<6x4xf32>) outs(%b : tensor<6x4xf32>) -> tensor<6x4xf32>
  return %r : tensor<6x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %op = transform.structured.match ops{["linalg.exp"]} in %root : (!op) -> (!op)
    transform.structured.fuse %op tile_sizes [2] {apply_cleanup, use_forall} : (!op) -> (!op, !op)
    %func = transform.structured.match ops{["func.func"]} in %root : (!op) -> (!op)
    transform.apply_dce to %func : !op
    transform.yield
  }
}

// -----

!op = !transform.any_op
// Inside the loop over the reduction, the fill would wipe out the sum so far.
// CHECK-LABEL: func @f
// CHECK: linalg.fill
// CHECK: scf.for
// CHECK-NOT: linalg.fill
// CHECK: return
func.func @f(%a: tensor<4x4xf32>) -> tensor<4x4xf32> {
  %zero = arith.constant 0.0 : f32
  %init = linalg.fill ins(%zero : f32) outs(%a : tensor<4x4xf32>) -> tensor<4x4xf32>
  %r = linalg.matmul ins(%a, %a : tensor<4x4xf32>, tensor<4x4xf32>) outs(%init : tensor<4x4xf32>) -> tensor<4x4xf32>
  return %r : tensor<4x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %op = transform.structured.match ops{["linalg.matmul"]} in %root : (!op) -> (!op)
    transform.structured.fuse %op tile_sizes [2, 0, 2] : (!op) -> (!op, !op, !op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
// A fused softmax still sees whole rows.
// CHECK-LABEL: func @f
// CHECK: scf.for
// CHECK: %[[ROWS:.*]] = linalg.softmax {{.*}} -> tensor<2x4xf32>
// CHECK-NEXT: tensor.extract_slice %[[ROWS]][0, %{{.*}}] [2, 2]
func.func @f(%a: tensor<6x4xf32>, %b: tensor<6x4xf32>) -> tensor<6x4xf32> {
  %p = linalg.softmax dimension(1) ins(%a : tensor<6x4xf32>) outs(%b : tensor<6x4xf32>) -> tensor<6x4xf32>
  %r = linalg.exp ins(%p : tensor<6x4xf32>) outs(%b : tensor<6x4xf32>) -> tensor<6x4xf32>
  return %r : tensor<6x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %op = transform.structured.match ops{["linalg.exp"]} in %root : (!op) -> (!op)
    transform.structured.fuse %op tile_sizes [2, 2] : (!op) -> (!op, !op, !op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
// What cannot be tiled is copied into the loop whole.
// CHECK-LABEL: func @f
// CHECK: scf.forall
// CHECK: tensor.empty() : tensor<6x4xf32>
// CHECK: linalg.exp
func.func @f(%a: tensor<6x4xf32>, %b: tensor<6x4xf32>) -> tensor<6x4xf32> {
  %e = tensor.empty() : tensor<6x4xf32>
  %r = linalg.exp ins(%e : tensor<6x4xf32>) outs(%b : tensor<6x4xf32>) -> tensor<6x4xf32>
  return %r : tensor<6x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %op = transform.structured.match ops{["linalg.exp"]} in %root : (!op) -> (!op)
    %empty = transform.structured.match ops{["tensor.empty"]} in %root : (!op) -> (!op)
    %tiled, %loop = transform.structured.tile_using_forall %op tile_sizes [2] : (!op) -> (!op, !op)
    transform.structured.fuse_into_containing_op %empty into %loop : (!op, !op) -> (!op, !op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%a: tensor<6x4xf32>, %b: tensor<6x4xf32>) -> tensor<6x4xf32> {
  %e = tensor.empty() : tensor<6x4xf32>
  // expected-note @below {{containing op}}
  %r = linalg.exp ins(%a : tensor<6x4xf32>) outs(%b : tensor<6x4xf32>) -> tensor<6x4xf32>
  return %r : tensor<6x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %op = transform.structured.match ops{["linalg.exp"]} in %root : (!op) -> (!op)
    %empty = transform.structured.match ops{["tensor.empty"]} in %root : (!op) -> (!op)
    // expected-error @below {{could not find next producer}}
    transform.structured.fuse_into_containing_op %empty into %op : (!op, !op) -> (!op, !op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%a: tensor<6x4xf32>, %b: tensor<6x4xf32>) -> tensor<6x4xf32> {
  // expected-note @below {{target op}}
  %r = linalg.softmax dimension(1) ins(%a : tensor<6x4xf32>) outs(%b : tensor<6x4xf32>) -> tensor<6x4xf32>
  return %r : tensor<6x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %op = transform.structured.match ops{["linalg.softmax"]} in %root : (!op) -> (!op)
    // expected-error @below {{tiling loop #1 of 'linalg.softmax' would change its result}}
    transform.structured.tile_using_for %op tile_sizes [2, 2] : (!op) -> (!op, !op, !op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%a: tensor<6x4xf32>, %b: tensor<6x4xf32>) -> tensor<6x4xf32> {
  // expected-note @below {{target op}}
  %r = linalg.generic {indexing_maps = [affine_map<(i, j) -> (i floordiv 2, j)>, affine_map<(i, j) -> (i, j)>], iterator_types = ["parallel", "parallel"]}
      ins(%a : tensor<6x4xf32>) outs(%b : tensor<6x4xf32>) {
  ^bb0(%x: f32, %y: f32):
    linalg.yield %x : f32
  } -> tensor<6x4xf32>
  return %r : tensor<6x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %op = transform.structured.match ops{["linalg.generic"]} in %root : (!op) -> (!op)
    // expected-error @below {{tiling loop #0 of 'linalg.generic' would change its result}}
    transform.structured.tile_using_for %op tile_sizes [3] : (!op) -> (!op, !op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%a: tensor<6x4xf32>, %b: tensor<6x4xf32>) -> tensor<6x4xf32> {
  // expected-note @below {{target op}}
  %r = linalg.exp ins(%a : tensor<6x4xf32>) outs(%b : tensor<6x4xf32>) -> tensor<6x4xf32>
  return %r : tensor<6x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %op = transform.structured.match ops{["linalg.exp"]} in %root : (!op) -> (!op)
    // expected-error @below {{too many tiles provided, expected at most 2 found 3}}
    transform.structured.tile_using_for %op tile_sizes [0, 0, 2] : (!op) -> (!op, !op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%a: tensor<6x4xf32>, %b: tensor<6x4xf32>) -> tensor<6x4xf32> {
  // expected-note @below {{target op}}
  %r = linalg.exp ins(%a : tensor<6x4xf32>) outs(%b : tensor<6x4xf32>) -> tensor<6x4xf32>
  return %r : tensor<6x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %op = transform.structured.match ops{["linalg.exp"]} in %root : (!op) -> (!op)
    // expected-error @below {{tile sizes must not be negative}}
    transform.structured.tile_using_for %op tile_sizes [-2] : (!op) -> (!op, !op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%a: tensor<6x4xf32>, %b: tensor<6x4xf32>) -> tensor<6x4xf32> {
  // expected-note @below {{target op}}
  %r = linalg.exp ins(%a : tensor<6x4xf32>) outs(%b : tensor<6x4xf32>) -> tensor<6x4xf32>
  return %r : tensor<6x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %op = transform.structured.match ops{["linalg.exp"]} in %root : (!op) -> (!op)
    // expected-error @below {{is not a permutation}}
    transform.structured.tile_using_for %op tile_sizes [2] interchange = [1] : (!op) -> (!op, !op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
// expected-note @below {{target op}}
func.func @f(%a: tensor<6x4xf32>, %b: tensor<6x4xf32>) -> tensor<6x4xf32> {
  %r = linalg.exp ins(%a : tensor<6x4xf32>) outs(%b : tensor<6x4xf32>) -> tensor<6x4xf32>
  return %r : tensor<6x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %func = transform.structured.match ops{["func.func"]} in %root : (!op) -> (!op)
    // expected-error @below {{only ops implementing TilingInterface are supported}}
    transform.structured.tile_using_for %func tile_sizes [2] : (!op) -> (!op, !op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%a: tensor<6x4xf32>, %b: tensor<6x4xf32>) -> tensor<6x4xf32> {
  // expected-note @below {{size producer op}}
  %r = linalg.exp ins(%a : tensor<6x4xf32>) outs(%b : tensor<6x4xf32>) -> tensor<6x4xf32>
  return %r : tensor<6x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %op = transform.structured.match ops{["linalg.exp"]} in %root : (!op) -> (!op)
    // expected-error @below {{ops with a single index-type result}}
    transform.structured.tile_using_for %op tile_sizes [%op] : (!op, !op) -> (!op, !op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%a: tensor<4x4xf32>) -> tensor<4x4xf32> {
  %zero = arith.constant 0.0 : f32
  %init = linalg.fill ins(%zero : f32) outs(%a : tensor<4x4xf32>) -> tensor<4x4xf32>
  // expected-warning @below {{tiling is not thread safe at axis #2}}
  %r = linalg.matmul ins(%a, %a : tensor<4x4xf32>, tensor<4x4xf32>) outs(%init : tensor<4x4xf32>) -> tensor<4x4xf32>
  return %r : tensor<4x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %op = transform.structured.match ops{["linalg.matmul"]} in %root : (!op) -> (!op)
    transform.structured.tile_using_forall %op tile_sizes [0, 0, 2] : (!op) -> (!op, !op)
    transform.yield
  }
}

// -----

!op = !transform.any_op
func.func @f(%a: tensor<4x4xf32>) -> tensor<4x4xf32> {
  %zero = arith.constant 0.0 : f32
  %init = linalg.fill ins(%zero : f32) outs(%a : tensor<4x4xf32>) -> tensor<4x4xf32>
  %p = linalg.matmul ins(%a, %a : tensor<4x4xf32>, tensor<4x4xf32>) outs(%init : tensor<4x4xf32>) -> tensor<4x4xf32>
  // expected-note @below {{consumer op}}
  %r = linalg.exp ins(%p : tensor<4x4xf32>) outs(%a : tensor<4x4xf32>) -> tensor<4x4xf32>
  return %r : tensor<4x4xf32>
}
module attributes {transform.with_named_sequence} {
  transform.named_sequence @__transform_main(%root: !op) {
    %op = transform.structured.match ops{["linalg.matmul"]} in %root : (!op) -> (!op)
    %exp = transform.structured.match ops{["linalg.exp"]} in %root : (!op) -> (!op)
    %tiled, %loop = transform.structured.tile_using_for %op tile_sizes [0, 0, 2] : (!op) -> (!op, !op)
    // expected-error @below {{the loops write each tile more than once}}
    transform.test.fuse_consumer %exp into (%loop) : (!op, !op) -> (!op, !op)
    transform.yield
  }
}
