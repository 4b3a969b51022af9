// Programs that must do under lli what they do under the interpreter. Each public function is run on sampled inputs.

func.func @rounded_divisions(%a: index, %b: index) -> (index, index, index, index, index) {
  %least = index.constant -9223372036854775808
  %0 = index.ceildivs %a, %b
  %1 = index.floordivs %a, %b
  %2 = index.ceildivu %a, %b
  %3 = index.ceildivs %least, %b
  %4 = index.floordivs %least, %b
  return %0, %1, %2, %3, %4 : index, index, index, index, index
}

func.func @remainders(%a: i2, %b: i2) -> (i2, i2, index) {
  %minus = arith.constant -1 : i2
  %0 = arith.remsi %a, %b : i2
  %1 = arith.remsi %a, %minus : i2
  %least = index.constant -9223372036854775808
  %divisor = index.casts %b : i2 to index
  %2 = index.rems %least, %divisor
  return %0, %1, %2 : i2, i2, index
}

func.func @index_rest(%a: index, %b: i8) -> (index, i1, i1, index, index, i8) {
  %0 = index.sizeof
  %1 = index.bool.constant true
  %2 = index.cmp ule(%a, %0)
  %3 = index.casts %b : i8 to index
  %4 = arith.index_castui %b : i8 to index
  %5 = index.castu %a : index to i8
  return %0, %1, %2, %3, %4, %5 : index, i1, i1, index, index, i8
}

// -----

func.func @extended(%a: vector<2x2xi8>, %b: vector<2x2xi8>, %c: i1)
    -> (vector<2x2xi8>, vector<2x2xi1>, vector<2x2xi8>, vector<2x2xi8>, vector<2x2xi8>, vector<2x2xi8>) {
  %sum, %carry = arith.addui_extended %a, %b : vector<2x2xi8>, vector<2x2xi1>
  %low, %high = arith.mulsi_extended %a, %b : vector<2x2xi8>
  %u:2 = arith.mului_extended %a, %b : vector<2x2xi8>
  %0 = arith.select %c, %sum, %low : vector<2x2xi8>
  %k = arith.constant dense<[[1, 2], [3, 4]]> : vector<2x2xi8>
  %1 = arith.select %carry, %k, %a : vector<2x2xi1>, vector<2x2xi8>
  return %sum, %carry, %high, %u#1, %0, %1 : vector<2x2xi8>, vector<2x2xi1>, vector<2x2xi8>, vector<2x2xi8>, vector<2x2xi8>, vector<2x2xi8>
}

// -----

func.func @near_zero(%x: f32, %y: f64, %h: f16) -> (f32, f32, f64, f64, f16) {
  %tiny = arith.constant 1.0e-12 : f32
  %small = arith.mulf %x, %tiny : f32
  %0 = math.expm1 %small : f32
  %1 = math.log1p %small : f32
  %2 = math.expm1 %y : f64
  %3 = math.log1p %y : f64
  %4 = math.expm1 %h : f16
  return %0, %1, %2, %3, %4 : f32, f32, f64, f64, f16
}

func.func @other_floats(%x: f32, %n: i64, %y: f64) -> (f32, f32, f32, f32, i1, i1, i32, bf16) {
  %0 = math.fpowi %x, %n : f32, i64
  %1 = math.rsqrt %x : f32
  %sin, %cos = math.sincos %x : f32
  %2 = math.isfinite %x : f32
  %3 = arith.cmpf ult, %x, %1 : f32
  %4 = arith.bitcast %x : f32 to i32
  %5 = arith.truncf %y : f64 to bf16
  return %0, %1, %sin, %cos, %2, %3, %4, %5 : f32, f32, f32, f32, i1, i1, i32, bf16
}

// -----

func.func private @outside(memref<?xi16>, i8) -> (memref<2xf32>, i8)

func.func @branches(%a: i8, %m: memref<?xi16>) -> (i8, memref<2xf32>) {
  %f = func.constant @outside : (memref<?xi16>, i8) -> (memref<2xf32>, i8)
  %r:2 = func.call_indirect %f(%m, %a) : (memref<?xi16>, i8) -> (memref<2xf32>, i8)
  %odd = arith.trunci %a : i8 to i1
  cf.switch %a : i8, [default: ^join(%a : i8), 0: ^join(%r#1 : i8), 1: ^check, 0: ^check, -1: ^check]
^check:
  cf.assert %odd, "it is odd"
  %big = arith.cmpi sgt, %a, %r#1 : i8
  cf.assert %big, "it is big"
  cf.cond_br %odd, ^join(%r#1 : i8), ^join(%a : i8)
^dead:
  cf.br ^join(%a : i8)
^join(%b: i8):
  return %b, %r#0 : i8, memref<2xf32>
}

// -----

memref.global "private" constant @table : memref<2x2xi32> = dense<[[1, 2], [3, 4]]>
memref.global "private" @scalar : memref<i32> = dense<7>
memref.global "private" @unset : memref<2xi32> = uninitialized

func.func @storage(%v: i32) -> (i32, i32, memref<?x2xi32>) {
  %c1 = arith.constant 1 : index
  %c2 = arith.constant 2 : index
  %table = memref.get_global @table : memref<2x2xi32>
  %scalar = memref.get_global @scalar : memref<i32>
  %heap = memref.alloc(%c2) {alignment = 64} : memref<?x2xi32>
  %aligned = memref.assume_alignment %heap, 64 : memref<?x2xi32>
  memref.copy %table, %aligned : memref<2x2xi32> to memref<?x2xi32>
  memref.prefetch %heap[%c1, %c1], read, locality<3>, data : memref<?x2xi32>
  %0 = memref.alloca_scope -> i32 {
    %stack = memref.alloca() : memref<2x2xi32>
    %turned = memref.transpose %stack (i, j) -> (j, i) : memref<2x2xi32> to memref<2x2xi32, strided<[1, 2]>>
    memref.copy %table, %turned : memref<2x2xi32> to memref<2x2xi32, strided<[1, 2]>>
    %c0 = arith.constant 0 : index
    %e = memref.load %stack[%c0, %c1] : memref<2x2xi32>
    memref.alloca_scope.return %e : i32
  }
  %old = memref.atomic_rmw maxs %v, %heap[%c1, %c1] : (i32, memref<?x2xi32>) -> i32
  %1 = memref.load %scalar[] : memref<i32>
  %2 = arith.addi %old, %1 : i32
  return %0, %2, %heap : i32, i32, memref<?x2xi32>
}

func.func @float_update(%m: memref<2xf32>, %x: f32) -> f32 {
  %c1 = arith.constant 1 : index
  %0 = memref.generic_atomic_rmw %m[%c1] : memref<2xf32> {
  ^bb0(%old: f32):
    %new = arith.mulf %old, %x : f32
    memref.atomic_yield %new : f32
  }
  return %0 : f32
}

// -----

func.func private @erase(%m: memref<?x?xi8>) -> memref<*xi8> {
  %0 = memref.cast %m : memref<?x?xi8> to memref<*xi8>
  return %0 : memref<*xi8>
}

func.func @unranked(%m: memref<?x?xi8>, %which: i1) -> (index, index, index, memref<?x?xi8>) {
  %u = call @erase(%m) : (memref<?x?xi8>) -> memref<*xi8>
  %dim = arith.index_castui %which : i1 to index
  %rank = memref.rank %u : memref<*xi8>
  %0 = memref.dim %u, %dim : memref<*xi8>
  %1 = memref.dim %m, %dim : memref<?x?xi8>
  %back = memref.cast %u : memref<*xi8> to memref<?x?xi8>
  return %rank, %0, %1, %back : index, index, index, memref<?x?xi8>
}

func.func @reshapes(%m: memref<6xi8>) -> (memref<?x3xi8>, memref<?x?xi8>) {
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  %two = arith.constant 2 : i32
  %three = arith.constant 3 : i32
  %shape = memref.alloca() : memref<2xi32>
  memref.store %two, %shape[%c0] : memref<2xi32>
  memref.store %three, %shape[%c1] : memref<2xi32>
  %0 = memref.reshape %m(%shape) : (memref<6xi8>, memref<2xi32>) -> memref<?x3xi8>
  %open = memref.cast %shape : memref<2xi32> to memref<?xi32>
  %u = memref.reshape %m(%open) : (memref<6xi8>, memref<?xi32>) -> memref<*xi8>
  %1 = memref.cast %u : memref<*xi8> to memref<?x?xi8>
  return %0, %1 : memref<?x3xi8>, memref<?x?xi8>
}

// -----

func.func @backwards(%m: memref<4xi16>, %low: i1) -> (i16, index, index) {
  %i = arith.index_castui %low : i1 to index
  %minus = arith.constant -1 : index
  %back = memref.reinterpret_cast %m to offset: [3], sizes: [4], strides: [%minus]
    : memref<4xi16> to memref<4xi16, strided<[?], offset: 3>>
  %0 = memref.load %back[%i] : memref<4xi16, strided<[?], offset: 3>>
  %slice = memref.subview %m[%i] [2] [2] : memref<4xi16> to memref<2xi16, strided<[2], offset: ?>>
  memref.store %0, %slice[%i] : memref<2xi16, strided<[2], offset: ?>>
  %base, %offset, %size, %stride = memref.extract_strided_metadata %slice
    : memref<2xi16, strided<[2], offset: ?>> -> memref<i16>, index, index, index
  return %0, %offset, %stride : i16, index, index
}

func.func @bytes(%m: memref<8xi8>) -> memref<?xi16> {
  %c2 = arith.constant 2 : index
  %0 = memref.view %m[%c2][%c2] : memref<8xi8> to memref<?xi16>
  return %0 : memref<?xi16>
}
