// The custom forms of arith, and the names of results.
// RUN: mlir-opt %s | FileCheck %s
// RUN: mlir-opt %s --mlir-print-op-generic | mlir-opt | FileCheck %s

// CHECK-LABEL: @every_form
func.func @every_form(%n: i24, %v: vector<[3]xi24>, %f: f32, %t: tensor<?xf32>, %s: f8E8M0FNU, %b: i1, %m: memref<2xindex>, %k: tensor<?xi1>) {
  // CHECK-NEXT: %c-7_i24 = arith.constant -7 : i24{{$}}
  %c-7_i24 = arith.constant -7 : i24
  // CHECK-NEXT: %c12 = arith.constant 12 : index{{$}}
  %c12 = arith.constant 12 : index
  // CHECK-NEXT: %false = arith.constant false{{$}}
  %false = arith.constant false
  // CHECK-NEXT: %cst = arith.constant dense<2.500000e+00> : vector<[3]xf16>{{$}}
  %cst = arith.constant dense<2.500000e+00> : vector<[3]xf16>
  // CHECK-NEXT: = arith.addi %{{[a-z0-9]+}}, %{{[a-z0-9]+}} overflow<nsw, nuw> : i24{{$}}
  %r4 = arith.addi %n, %n overflow<nsw, nuw> : i24
  // CHECK-NEXT: = arith.shli %{{[a-z0-9]+}}, %{{[a-z0-9]+}} overflow<nuw> : vector<[3]xi24>{{$}}
  %r5 = arith.shli %v, %v overflow<nuw> : vector<[3]xi24>
  // CHECK-NEXT: = arith.divsi %{{[a-z0-9]+}}, %{{[a-z0-9]+}} exact : i24{{$}}
  %r6 = arith.divsi %n, %n exact : i24
  // CHECK-NEXT: = arith.shrui %{{[a-z0-9]+}}, %{{[a-z0-9]+}} : i24{{$}}
  %r7 = arith.shrui %n, %n : i24
  // CHECK-NEXT: = arith.floordivsi %{{[a-z0-9]+}}, %{{[a-z0-9]+}} {note} : i24{{$}}
  %r8 = arith.floordivsi %n, %n {note} : i24
  // CHECK-NEXT: %sum, %overflow = arith.addui_extended %{{[a-z0-9]+}}, %{{[a-z0-9]+}} : vector<[3]xi24>, vector<[3]xi1>{{$}}
  %sum, %overflow = arith.addui_extended %v, %v : vector<[3]xi24>, vector<[3]xi1>
  // CHECK-NEXT: %low, %high = arith.mulsi_extended %{{[a-z0-9]+}}, %{{[a-z0-9]+}} : i24{{$}}
  %low, %high = arith.mulsi_extended %n, %n : i24
  // CHECK-NEXT: = arith.negf %{{[a-z0-9]+}} fastmath<nnan,afn> : tensor<?xf32>{{$}}
  %r11 = arith.negf %t fastmath<nnan,afn> : tensor<?xf32>
  // CHECK-NEXT: = arith.maxnumf %{{[a-z0-9]+}}, %{{[a-z0-9]+}} fastmath<fast> : f32{{$}}
  %r12 = arith.maxnumf %f, %f fastmath<fast> : f32
  // CHECK-NEXT: = arith.trunci %{{[a-z0-9]+}} overflow<nsw> : i24 to i5{{$}}
  %r13 = arith.trunci %n overflow<nsw> : i24 to i5
  // CHECK-NEXT: = arith.extf %{{[a-z0-9]+}} fastmath<contract> : f32 to f80{{$}}
  %r14 = arith.extf %f fastmath<contract> : f32 to f80
  // CHECK-NEXT: = arith.truncf %{{[a-z0-9]+}} toward_zero fastmath<ninf> : f32 to bf16{{$}}
  %r15 = arith.truncf %f toward_zero fastmath<ninf> : f32 to bf16
  // CHECK-NEXT: = arith.scaling_extf %{{[a-z0-9]+}}, %{{[a-z0-9]+}} : f32, f8E8M0FNU to f64{{$}}
  %r16 = arith.scaling_extf %f, %s : f32, f8E8M0FNU to f64
  // CHECK-NEXT: = arith.scaling_truncf %{{[a-z0-9]+}}, %{{[a-z0-9]+}} upward : f32, f8E8M0FNU to f6E3M2FN{{$}}
  %r17 = arith.scaling_truncf %f, %s upward : f32, f8E8M0FNU to f6E3M2FN
  // CHECK-NEXT: = arith.index_castui %{{[a-z0-9]+}} : memref<2xindex> to memref<2xi64>{{$}}
  %r18 = arith.index_castui %m : memref<2xindex> to memref<2xi64>
  // CHECK-NEXT: = arith.bitcast %{{[a-z0-9]+}} : tensor<?xf32> to tensor<?xi32>{{$}}
  %r19 = arith.bitcast %t : tensor<?xf32> to tensor<?xi32>
  // CHECK-NEXT: = arith.cmpi ule, %{{[a-z0-9]+}}, %{{[a-z0-9]+}} : vector<[3]xi24>{{$}}
  %r20 = arith.cmpi ule, %v, %v : vector<[3]xi24>
  // CHECK-NEXT: = arith.cmpf one, %{{[a-z0-9]+}}, %{{[a-z0-9]+}} fastmath<nsz> : f32{{$}}
  %r21 = arith.cmpf one, %f, %f fastmath<nsz> : f32
  // CHECK-NEXT: = arith.select %{{[a-z0-9]+}}, %{{[a-z0-9]+}}, %{{[a-z0-9]+}} {note} : memref<2xindex>{{$}}
  %r22 = arith.select %b, %m, %m {note} : memref<2xindex>
  // CHECK-NEXT: = arith.select %{{[a-z0-9]+}}, %{{[a-z0-9]+}}, %{{[a-z0-9]+}} : tensor<?xi1>, tensor<?xf32>{{$}}
  %r23 = arith.select %k, %t, %t : tensor<?xi1>, tensor<?xf32>
  return
}
