// The custom forms of math.
// RUN: mlir-opt %s | FileCheck %s
// RUN: mlir-opt %s --mlir-print-op-generic | mlir-opt | FileCheck %s

// CHECK-LABEL: @every_form
func.func @every_form(%n: i24, %f: f16, %v: vector<3xf64>) {
  // CHECK-NEXT: = math.ctlz %{{[a-z0-9]+}} : i24{{$}}
  %r0 = math.ctlz %n : i24
  // CHECK-NEXT: = math.ipowi %{{[a-z0-9]+}}, %{{[a-z0-9]+}} : i24{{$}}
  %r1 = math.ipowi %n, %n : i24
  // CHECK-NEXT: = math.cbrt %{{[a-z0-9]+}} fastmath<afn> : vector<3xf64>{{$}}
  %r2 = math.cbrt %v fastmath<afn> : vector<3xf64>
  // CHECK-NEXT: = math.atan2 %{{[a-z0-9]+}}, %{{[a-z0-9]+}} : f16{{$}}
  %r3 = math.atan2 %f, %f : f16
  // CHECK-NEXT: = math.fma %{{[a-z0-9]+}}, %{{[a-z0-9]+}}, %{{[a-z0-9]+}} fastmath<contract> : f16{{$}}
  %r4 = math.fma %f, %f, %f fastmath<contract> : f16
  // CHECK-NEXT: = math.clampf %{{[a-z0-9]+}} to [%{{[a-z0-9]+}}, %{{[a-z0-9]+}}] fastmath<nnan> : f16{{$}}
  %r5 = math.clampf %f to [%f, %f] fastmath<nnan> : f16
  // CHECK-NEXT: = math.isnormal %{{[a-z0-9]+}} : vector<3xf64>{{$}}
  %r6 = math.isnormal %v : vector<3xf64>
  // CHECK-NEXT: %sin, %cos = math.sincos %{{[a-z0-9]+}} : f16{{$}}
  %sin, %cos = math.sincos %f : f16
  // CHECK-NEXT: = math.fpowi %{{[a-z0-9]+}}, %{{[a-z0-9]+}} : f16, i24{{$}}
  %r8 = math.fpowi %f, %n : f16, i24
  return
}
