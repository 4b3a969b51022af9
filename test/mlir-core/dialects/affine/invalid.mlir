// RUN: mlir-opt %s --split-input-file --allow-unregistered-dialect --verify-diagnostics

func.func @f(%i: index) {
  // expected-error @below {{custom op 'affine.apply' dimension or symbol index mismatch}}
  %a = affine.apply affine_map<(i) -> (i)>()[%i]
  return
}

// -----

func.func @f(%i: index) {
  // expected-error @below {{'affine.apply' op mapping must produce one value}}
  %a = "affine.apply"(%i) <{map = affine_map<(i) -> (i, i)>}> : (index) -> index
  return
}

// -----

func.func @f() {
  // expected-error @below {{'affine.apply' op operand count and affine map dimension and symbol count must match}}
  %a = "affine.apply"() <{map = affine_map<(i) -> (i)>}> : () -> index
  return
}

// -----

func.func @f() {
  // expected-error @below {{dimensional operand cannot be used as a symbol}}
  affine.for %k = 0 to 3 { %a = affine.apply affine_map<()[n] -> (n)>()[%k] }
  return
}

// -----

func.func @f() {
  // expected-error @below {{'affine.min' op operand count and affine map dimension and symbol count must match}}
  %a = affine.min affine_map<(i) -> (i)>()
  return
}

// -----

func.func @f() {
  // expected-error @below {{'affine.max' op affine map expect at least one result}}
  %a = affine.max affine_map<() -> ()>()
  return
}

// -----

func.func @f(%i: index) {
  // expected-error @below {{'affine.delinearize_index' op should return an index for each basis element and up to one extra index}}
  %a = affine.delinearize_index %i into (2, 3) : index
  return
}

// -----

func.func @f(%i: index) {
  // expected-error @below {{'affine.delinearize_index' op no basis element may be statically non-positive}}
  %a = affine.delinearize_index %i into (0) : index
  return
}

// -----

func.func @f(%i: index) {
  // expected-error @below {{'affine.delinearize_index' op mismatch between dynamic and static basis (kDynamic marker but no corresponding dynamic basis entry) -- this can only happen due to an incorrect fold/rewrite}}
  %a = "affine.delinearize_index"(%i, %i) <{static_basis = array<i64: 2>}> : (index, index) -> index
  return
}

// -----

func.func @f(%i: index) {
  // expected-error @below {{'affine.linearize_index' op should be passed a basis element for each index except possibly the first}}
  %a = affine.linearize_index [%i] by (2, 3) : index
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'affine.load' op affine map num results must equal memref rank}}
  %a = affine.load %m[0, 0] : memref<6xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'affine.load' op expects as many subscripts as affine map inputs}}
  %a = "affine.load"(%m) <{map = affine_map<(i) -> (i)>}> : (memref<6xi8>) -> i8
  return
}

// -----

func.func @f(%z: memref<i8>) {
  // expected-error @below {{'affine.load' op result type must match element type of memref}}
  %a = "affine.load"(%z) <{map = affine_map<() -> ()>}> : (memref<i8>) -> i1
  return
}

// -----

func.func @f(%f: f16, %z: memref<i8>) {
  // expected-error @below {{'affine.store' op value to store must have the same type as memref element type}}
  "affine.store"(%f, %z) <{map = affine_map<() -> ()>}> : (f16, memref<i8>) -> ()
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'affine.vector_load' op requires memref and vector types of the same elemental type}}
  %a = affine.vector_load %m[0] : memref<6xi8>, vector<2xi1>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  // expected-error @below {{'affine.prefetch' op affine.prefetch affine map num results must equal memref rank}}
  affine.prefetch %m[], read, locality<1>, data : memref<6xi8>
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  affine.for %k = 0 to 3 {
    %any = "test.index"() : () -> index
    // expected-error @below {{'affine.load' op operand cannot be used as a dimension id}}
    %a = affine.load %m[%any] : memref<6xi8>
  }
  return
}

// -----

func.func @f(%m: memref<6xi8>) {
  affine.for %k = 0 to 3 {
    %any = "test.index"() : () -> index
    %b = memref.alloc(%any) : memref<?xi8>
    %zero = arith.constant 0 : index
    %n = memref.dim %b, %zero : memref<?xi8>
    // expected-error @below {{'affine.load' op operand cannot be used as a symbol}}
    %a = affine.load %m[symbol(%n)] : memref<6xi8>
  }
  return
}

// -----

func.func @f(%i: index, %m: memref<6xi8>) {
  affine.for %k = 0 to 3 {
    %any = "test.index"() : () -> index
    // expected-error @below {{'affine.dma_wait' op index must be a valid dimension or symbol identifier}}
    affine.dma_wait %m[%any], %i : memref<6xi8>
  }
  return
}

// -----

func.func @f(%i: index) {
  // expected-error @below {{custom op 'affine.dma_wait' expected tag to be of memref type}}
  affine.dma_wait %i[0], %i : index
  return
}

// -----

func.func @f(%i: index, %z: memref<i8>) {
  // expected-error @below {{custom op 'affine.dma_start' expected three types}}
  affine.dma_start %z[], %z[], %z[], %i : memref<i8>
  return
}

// -----

func.func @f(%i: index, %z: memref<i8>) {
  // expected-error @below {{'affine.dma_start' op expected DMA destination to be of memref type}}
  affine.dma_start %z[], %i[], %z[], %i : memref<i8>, index, memref<i8>
  return
}

// -----

func.func @f(%i: index) {
  // expected-error @below {{custom op 'affine.for' expected only one loop bound operand}}
  affine.for %k = %i, %i to 3 {}
  return
}

// -----

func.func @f() {
  // expected-error @below {{custom op 'affine.for' expected valid affine map representation for loop bounds}}
  affine.for %k = "zero" to 3 {}
  return
}

// -----

func.func @f() {
  // expected-error @below {{custom op 'affine.for' lower loop bound affine map with multiple results requires 'max' prefix}}
  affine.for %k = affine_map<() -> (0, 1)>() to 3 {}
  return
}

// -----

func.func @f() {
  // expected-error @below {{custom op 'affine.for' dim operand count and affine map dim count must match}}
  affine.for %k = 0 to affine_map<(i) -> (i)>() {}
  return
}

// -----

func.func @f() {
  // expected-error @below {{'affine.for' op expected upper bound map to have at least one result}}
  affine.for %k = 0 to affine_map<() -> ()>() {}
  return
}

// -----

func.func @f() {
  // expected-error @below {{custom op 'affine.for' expected step to be representable as a positive signed integer}}
  affine.for %k = 0 to 3 step -2 {}
  return
}

// -----

func.func @f(%x: i8, %s: memref<6xi8, strided<[2]>>) {
  // expected-error @below {{custom op 'affine.for' mismatch between the number of loop-carried values and results}}
  %a = affine.for %k = 0 to 3 iter_args(%s = %x, %t = %x) -> i8 {}
  return
}

// -----

func.func @f() {
  // expected-error @below {{custom op 'affine.if' symbol operand count and integer set symbol count must match}}
  affine.if affine_set<()[n] : (n >= 0)>() {}
  return
}

// -----

func.func @f() {
  // expected-error @below {{'affine.if' op operand count and condition integer set dimension and symbol count must match}}
  "affine.if"() <{condition = affine_set<(i) : (i >= 0)>}> ({ affine.yield }, {}) : () -> ()
  return
}

// -----

func.func @f() {
  // expected-error @below {{'affine.yield' op only terminates affine.if/for/parallel regions}}
  affine.yield
  ^next:
  return
}

// -----

func.func @f() {
  // expected-error @below {{'affine.yield' op parent of yield must have same number of results as the yield operands}}
  %a = affine.parallel (%k) = (0) to (3) reduce ("addi") -> i8 {}
  return
}

// -----

func.func @f(%f: f16) {
  // expected-error @below {{'affine.yield' op types mismatch between yield op and its parent}}
  %a = affine.parallel (%k) = (0) to (3) reduce ("addi") -> i8 { affine.yield %f : f16 }
  return
}

// -----

func.func @f(%x: i8) {
  // expected-error @below {{'affine.parallel' op a reduction must be specified for each output}}
  %a = affine.parallel (%k) = (0) to (3) -> i8 { affine.yield %x : i8 }
  return
}

// -----

func.func @f(%x: i8) {
  // expected-error @below {{'affine.parallel' op result type cannot match reduction attribute}}
  %a = affine.parallel (%k) = (0) to (3) reduce ("maxs") -> i8 { affine.yield %x : i8 }
  return
}

// -----

func.func @f() {
  // expected-error @below {{custom op 'affine.parallel' invalid reduction value: "sum"}}
  %a = affine.parallel (%k) = (0) to (3) reduce ("sum") -> i8 {}
  return
}

// -----

func.func @f() {
  // expected-error @below {{'affine.parallel' op the number of region arguments (1) and the number of map groups for lower (1) and upper bound (2), and the number of steps (1) must all match}}
  affine.parallel (%k) = (0) to (3, 4) {}
  return
}

// -----

func.func @f() {
  // expected-error @below {{'affine.parallel' op expected lower bound map to have at least one result}}
  affine.parallel (%k) = (max()) to (3) {}
  return
}

// -----

func.func @f(%i: index) {
  // expected-error @below {{custom op 'affine.parallel' steps must be constant integers}}
  affine.parallel (%k) = (0) to (3) step (%i) {}
  return
}
