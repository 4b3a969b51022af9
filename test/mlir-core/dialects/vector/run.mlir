// RUN: mlir-runner %s --entry-point-result=void | FileCheck %s --match-full-lines
// RUN: mlir-opt %s --verify-roundtrip | mlir-runner --entry-point-result=void | FileCheck %s --match-full-lines
// RUN: not mlir-runner %s -e past_the_end 2>&1 | FileCheck %s --check-prefix=BOUNDS

memref.global "private" @table : memref<2x4xi16> = dense<[[1, 2, 3, 4], [5, 6, 7, 8]]>

func.func @arranging(%g: vector<2x3xi16>, %r: vector<3xi16>) {
  // CHECK: ( ( 1, 4 ), ( 2, 5 ), ( 3, -6 ) )
  %0 = vector.transpose %g, [1, 0] : vector<2x3xi16> to vector<3x2xi16>
  vector.print %0 : vector<3x2xi16>
  %1 = vector.extract %g[1] : vector<3xi16> from vector<2x3xi16>
  %2 = vector.interleave %r, %1 : vector<3xi16> -> vector<6xi16>
  // CHECK-NEXT: ( 10, 4, 20, 5, 30, -6 )
  vector.print %2 : vector<6xi16>
  %even, %odd = vector.deinterleave %2 : vector<6xi16> -> vector<3xi16>
  %3 = vector.shuffle %even, %odd [5, 0] : vector<3xi16>, vector<3xi16>
  // CHECK-NEXT: ( -6, 10 )
  vector.print %3 : vector<2xi16>
  %4 = vector.bitcast %3 : vector<2xi16> to vector<4xi8>
  // CHECK-NEXT: ( -6, -1, 10, 0 )
  vector.print %4 : vector<4xi8>
  %5 = vector.insert_strided_slice %3, %g {offsets = [0, 1], strides = [1]} : vector<2xi16> into vector<2x3xi16>
  // CHECK-NEXT: ( ( 1, -6, 10 ), ( 4, 5, -6 ) )
  vector.print %5 : vector<2x3xi16>
  %zeros = arith.constant dense<0> : vector<[4]xi16>
  %6 = vector.scalable.insert %3, %zeros[2] : vector<2xi16> into vector<[4]xi16>
  %7 = vector.scalable.extract %6[0] : vector<3xi16> from vector<[4]xi16>
  // CHECK-NEXT: ( 0, 0, -6 )
  vector.print %7 : vector<3xi16>
  return
}

func.func @combining(%g: vector<2x3xi16>, %r: vector<3xi16>) {
  %hundreds = arith.constant dense<100> : vector<2xi32>
  %0 = vector.contract {
    indexing_maps = [affine_map<(i, k) -> (i, k)>, affine_map<(i, k) -> (k)>, affine_map<(i, k) -> (i)>],
    iterator_types = ["parallel", "reduction"]
  } %g, %r, %hundreds : vector<2x3xi16>, vector<3xi16> into vector<2xi32>
  // CHECK-NEXT: ( 240, 60 )
  vector.print %0 : vector<2xi32>
  %mask = vector.constant_mask [2, 2] : vector<2x3xi1>
  %1 = vector.mask %mask { vector.multi_reduction <mul>, %g, %r [0] : vector<2x3xi16> to vector<3xi16> } : vector<2x3xi1> -> vector<3xi16>
  // CHECK-NEXT: ( 40, 200, 30 )
  vector.print %1 : vector<3xi16>
  %start = arith.constant dense<[7, 0]> : vector<2xi16>
  %2:2 = vector.scan <add>, %g, %start {inclusive = false, reduction_dim = 1} : vector<2x3xi16>, vector<2xi16>
  // CHECK-NEXT: ( ( 7, 8, 10 ), ( 0, 4, 9 ) )( 10, 9 )
  vector.print %2#0 : vector<2x3xi16> punctuation <no_punctuation>
  vector.print %2#1 : vector<2xi16>
  %3 = vector.outerproduct %start, %r, %g : vector<2xi16>, vector<3xi16>
  // CHECK-NEXT: ( ( 71, 142, 213 ), ( 4, 5, -6 ) )
  vector.print %3 : vector<2x3xi16>
  %halves = arith.constant dense<[0.5, 1.5]> : vector<2xf32>
  %4 = vector.fma %halves, %halves, %halves : vector<2xf32>
  %5 = vector.reduction <add>, %4 : vector<2xf32> into f32
  %none = vector.constant_mask [0] : vector<2xi1>
  %6 = vector.mask %none { vector.reduction <minimumf>, %4 : vector<2xf32> into f32 } : vector<2xi1> -> f32
  // CHECK-NEXT: sum 4.5, inf
  vector.print str "sum "
  vector.print %5 : f32 punctuation <comma>
  vector.print %6 : f32 punctuation <no_punctuation>
  vector.print punctuation <newline>
  %scale = vector.vscale
  // CHECK-NEXT: 1
  vector.print %scale : index
  return
}

func.func @memory(%r: vector<3xi16>) {
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  %pad = arith.constant -1 : i16
  %m = memref.get_global @table : memref<2x4xi16>
  %0 = vector.transfer_read %m[%c1, %c1], %pad {permutation_map = affine_map<(i, j) -> (j, i)>} : memref<2x4xi16>, vector<3x2xi16>
  // CHECK-NEXT: ( ( 6, -1 ), ( 7, -1 ), ( 8, -1 ) )
  vector.print %0 : vector<3x2xi16>
  %ends = arith.constant dense<[true, false, true]> : vector<3xi1>
  %1 = vector.expandload %m[%c0, %c1], %ends, %r : memref<2x4xi16>, vector<3xi1>, vector<3xi16> into vector<3xi16>
  // CHECK-NEXT: ( 2, 20, 3 )
  vector.print %1 : vector<3xi16>
  %far = arith.constant dense<[5, 99, -1]> : vector<3xi32>
  %2 = vector.gather %m[%c0, %c1] [%far], %ends, %r : memref<2x4xi16>, vector<3xi32>, vector<3xi1>, vector<3xi16> into vector<3xi16>
  // CHECK-NEXT: ( 7, 20, 1 )
  vector.print %2 : vector<3xi16>
  vector.compressstore %m[%c0, %c0], %ends, %r : memref<2x4xi16>, vector<3xi1>, vector<3xi16>
  vector.maskedstore %m[%c1, %c1], %ends, %r : memref<2x4xi16>, vector<3xi1>, vector<3xi16>
  %rows = vector.type_cast %m : memref<2x4xi16> to memref<2xvector<4xi16>>
  %nines = arith.constant dense<9> : vector<4xi16>
  %3 = vector.transfer_read %rows[%c0], %nines : memref<2xvector<4xi16>>, vector<3x4xi16>
  // CHECK-NEXT: ( ( 10, 30, 3, 4 ), ( 5, 10, 7, 30 ), ( 9, 9, 9, 9 ) )
  vector.print %3 : vector<3x4xi16>
  vector.store %nines, %rows[%c1] : memref<2xvector<4xi16>>, vector<4xi16>
  %4 = vector.load %m[%c0, %c1] : memref<2x4xi16>, vector<2x2xi16>
  // CHECK-NEXT: ( ( 30, 3 ), ( 9, 9 ) )
  vector.print %4 : vector<2x2xi16>
  return
}

func.func @main() {
  %g = arith.constant dense<[[1, 2, 3], [4, 5, -6]]> : vector<2x3xi16>
  %r = arith.constant dense<[10, 20, 30]> : vector<3xi16>
  call @arranging(%g, %r) : (vector<2x3xi16>, vector<3xi16>) -> ()
  call @combining(%g, %r) : (vector<2x3xi16>, vector<3xi16>) -> ()
  call @memory(%r) : (vector<3xi16>) -> ()
  return
}

func.func @past_the_end() -> vector<4xi16> {
  %c1 = arith.constant 1 : index
  %m = memref.get_global @table : memref<2x4xi16>
  // BOUNDS: [1, 4] is out of bounds for the shape 2x4
  %0 = vector.load %m[%c1, %c1] : memref<2x4xi16>, vector<4xi16>
  return %0 : vector<4xi16>
}
