// RUN: mlir-opt %s --convert-math-to-llvm --convert-arith-to-llvm --convert-ub-to-llvm | FileCheck %s
// RUN: mlir-opt %s --convert-arith-to-llvm=index-bitwidth=32 --convert-math-to-llvm=approximate-log1p=false \
// RUN:   | FileCheck %s --check-prefix=OPTIONS

// CHECK-LABEL: @flags
// CHECK: llvm.add %arg0, %arg0 overflow<nuw> {mine} : i8
// CHECK: llvm.sdiv exact
// CHECK: llvm.fmul %arg1, %arg1 {fastmathFlags = #llvm.fastmath<nnan, reassoc>}
// CHECK: llvm.fcmp "_true"
// CHECK: llvm.intr.experimental.constrained.fptrunc %arg1 towardzero ignore : f64 to f32
// CHECK: llvm.intr.powi(%arg1, %arg2)
func.func @flags(%a: i8, %x: f64, %n: i32) {
  %0 = arith.addi %a, %a overflow<nuw> {mine} : i8
  %1 = arith.divsi %a, %0 exact : i8
  %2 = arith.mulf %x, %x fastmath<reassoc,nnan> : f64
  %3 = arith.cmpf true, %x, %2 : f64
  %4 = arith.truncf %x toward_zero : f64 to f32
  %5 = math.fpowi %x, %n : f64, i32
  return
}

// A divisor that cannot be -1 needs no guard.
// CHECK-LABEL: @remainder
// CHECK-NEXT: llvm.mlir.constant(3 : i8)
// CHECK-NEXT: llvm.srem %arg0,
func.func @remainder(%a: i8) {
  %three = arith.constant 3 : i8
  %0 = arith.remsi %a, %three : i8
  return
}

// With afn, the plain formulas will do.
// CHECK-LABEL: @approximate
// CHECK:      llvm.intr.exp
// CHECK-NEXT: llvm.fsub
// CHECK:      llvm.fadd
// CHECK-NEXT: llvm.intr.log
// CHECK-NEXT: return
// OPTIONS: math.log1p
func.func @approximate(%x: f32) {
  %0 = math.expm1 %x fastmath<afn> : f32
  %1 = math.log1p %x fastmath<afn> : f32
  return
}

// CHECK-LABEL: @types
// CHECK: llvm.mlir.constant(3 : index) : i64
// CHECK: llvm.mlir.poison : !llvm.struct<(f32, f32)>
// CHECK: llvm.mlir.constant(1.000000e+00 : f8E5M2) : i8
// CHECK: llvm.fneg {{.*}} : vector<1xf32>
// CHECK: arith.negf %arg1 : f8E5M2
// CHECK: arith.negf %arg2 : tensor<2xf32>
// CHECK: arith.negf %arg3 : vector<[2]x2xf32>
// CHECK-NOT: bitcast
// CHECK: llvm.unreachable
// OPTIONS: llvm.mlir.constant(3 : index) : i32
func.func @types(%v: vector<f32>, %e: f8E5M2, %t: tensor<2xf32>, %s: vector<[2]x2xf32>, %m: memref<2xf32>) {
  %0 = arith.constant 3 : index
  %1 = ub.poison : complex<f32>
  %2 = arith.constant 1.0 : f8E5M2
  %3 = arith.negf %v : vector<f32>
  %4 = arith.negf %e : f8E5M2
  %5 = arith.negf %t : tensor<2xf32>
  %6 = arith.negf %s : vector<[2]x2xf32>
  %7 = arith.bitcast %m : memref<2xf32> to memref<2xi32>
  ub.unreachable
}
