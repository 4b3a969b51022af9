// RUN: mlir-opt %s --split-input-file --verify-diagnostics

func.func @f(%n: i32) {
  // expected-error @below {{'llvm.icmp' 'less' is an incorrect value of the 'predicate' attribute}}
  %0 = llvm.icmp "less" %n, %n : i32
  return
}

// -----

func.func @f(%t: tensor<i1>) {
  // expected-error @below {{'llvm.fcmp' expected LLVM dialect-compatible type}}
  %0 = llvm.fcmp "oeq" %t, %t : tensor<i1>
  return
}

// -----

func.func @f(%n: i32) {
  // expected-error @below {{'llvm.add' expected one of [none, nsw, nuw] for LLVM integer overflow flags, got: wraps}}
  %0 = llvm.add %n, %n overflow<wraps> : i32
  return
}

// -----

func.func @f(%n: i32) {
  // expected-error @below {{can only cast pointers from and to pointers}}
  %0 = llvm.bitcast %n : i32 to !llvm.ptr
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{cannot cast pointer to vector of pointers}}
  %0 = llvm.bitcast %p : !llvm.ptr to vector<1x!llvm.ptr>
  return
}

// -----

func.func @f(%ps: vector<2x!llvm.ptr>) {
  // expected-error @below {{cannot cast vector of pointers to pointer}}
  %0 = llvm.bitcast %ps : vector<2x!llvm.ptr> to !llvm.ptr
  return
}

// -----

func.func @f(%q: !llvm.ptr<1>) {
  // expected-error @below {{cannot cast pointers of different address spaces, use 'llvm.addrspacecast' instead}}
  %0 = llvm.bitcast %q : !llvm.ptr<1> to !llvm.ptr
  return
}

// -----

func.func @f(%v: vector<2xi8>) {
  // expected-error @below {{input type is a vector but output type is an integer}}
  %0 = llvm.sext %v : vector<2xi8> to i16
  return
}

// -----

func.func @f(%c: i1) {
  // expected-error @below {{input type is an integer but output type is a vector}}
  %0 = llvm.sext %c : i1 to vector<2xi8>
  return
}

// -----

func.func @f(%v: vector<2xi8>) {
  // expected-error @below {{input and output vectors are of incompatible shape}}
  %0 = llvm.zext %v : vector<2xi8> to vector<[2]xi16>
  return
}

// -----

func.func @f(%n: i32) {
  // expected-error @below {{integer width of the output type is smaller or equal to the integer width of the input type}}
  %0 = llvm.zext %n : i32 to i32
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{expected op to return a single LLVM pointer type}}
  %0 = llvm.load %p dereferenceable<bytes = 1> : !llvm.ptr -> f32
  return
}

// -----

func.func @f(%n: i32) {
  // expected-error @below {{'llvm.alloca' expected integer alignment}}
  %0 = llvm.alloca %n x i8 {alignment = 1.0} : (i32) -> !llvm.ptr
  return
}

// -----

func.func @f(%n: i32) {
  // expected-error @below {{'llvm.alloca' expected trailing function type with one argument and one result}}
  %0 = llvm.alloca %n x i8 : !llvm.ptr
  return
}

// -----

func.func @f(%n: i32) {
  // expected-error @below {{this target extension type cannot be used in alloca}}
  %0 = llvm.alloca %n x !llvm.target<"t"> : (i32) -> !llvm.ptr
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{'inbounds_flag' cannot be used directly.}}
  %0 = llvm.getelementptr inbounds_flag %p[1] : (!llvm.ptr) -> !llvm.ptr, i8
  return
}

// -----

func.func @f(%p: !llvm.ptr, %n: i32) {
  // expected-error @below {{expected index 1 indexing a struct to be constant}}
  %0 = llvm.getelementptr %p[0, %n] : (!llvm.ptr, i32) -> !llvm.ptr, !llvm.struct<(i8)>
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{index 1 indexing a struct is out of bounds}}
  %0 = llvm.getelementptr %p[0, -1] : (!llvm.ptr) -> !llvm.ptr, !llvm.struct<(i8)>
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{type 'i8' cannot be indexed (index #2)}}
  %0 = llvm.getelementptr %p[0, 0, 0] : (!llvm.ptr) -> !llvm.ptr, vector<2xi8>
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{expected as many dynamic indices as specified in 'rawConstantIndices'}}
  %0 = llvm.getelementptr %p[-2147483648] : (!llvm.ptr) -> !llvm.ptr, i8
  return
}

// -----

func.func @f(%p: !llvm.ptr, %c: i1) {
  // expected-error @below {{unsupported type 'i1' for atomic access}}
  llvm.store %c, %p atomic release {alignment = 1} : i1, !llvm.ptr
  return
}

// -----

func.func @f(%p: !llvm.ptr, %n: i32) {
  // expected-error @below {{unsupported ordering 'acq_rel'}}
  llvm.store %n, %p atomic acq_rel {alignment = 4} : i32, !llvm.ptr
  return
}

// -----

func.func @f(%p: !llvm.ptr, %n: i32) {
  // expected-error @below {{expected alignment for atomic access}}
  llvm.store %n, %p atomic unordered : i32, !llvm.ptr
  return
}

// -----

func.func @f(%p: !llvm.ptr, %n: i32) {
  // expected-error @below {{expected syncscope to be null for non-atomic access}}
  llvm.store %n, %p {syncscope = "s"} : i32, !llvm.ptr
  return
}

// -----

func.func @f(%p: !llvm.ptr, %v: vector<2xi8>) {
  // expected-error @below {{unexpected LLVM IR type for 'xchg' bin_op}}
  %0 = llvm.atomicrmw xchg %p, %v monotonic : !llvm.ptr, vector<2xi8>
  return
}

// -----

func.func @f(%p: !llvm.ptr, %x: f32) {
  // expected-error @below {{expected LLVM IR integer type}}
  %0 = llvm.atomicrmw nand %p, %x monotonic : !llvm.ptr, f32
  return
}

// -----

func.func @f(%p: !llvm.ptr, %n: i32) {
  // expected-error @below {{expected LLVM IR floating point type}}
  %0 = llvm.atomicrmw fsub %p, %n monotonic : !llvm.ptr, i32
  return
}

// -----

func.func @f(%p: !llvm.ptr, %v: vector<2xi8>) {
  // expected-error @below {{expected LLVM IR floating point type for vector element}}
  %0 = llvm.atomicrmw fsub %p, %v monotonic : !llvm.ptr, vector<2xi8>
  return
}

// -----

func.func @f(%p: !llvm.ptr, %n: i32) {
  // expected-error @below {{expected at least 'monotonic' ordering}}
  %0 = llvm.atomicrmw add %p, %n unordered : !llvm.ptr, i32
  return
}

// -----

func.func @f(%p: !llvm.ptr, %c: i1) {
  // expected-error @below {{unexpected LLVM IR type}}
  %0 = llvm.cmpxchg %p, %c, %c seq_cst seq_cst : !llvm.ptr, i1
  return
}

// -----

func.func @f(%p: !llvm.ptr, %n: i32) {
  // expected-error @below {{ordering must be at least 'monotonic'}}
  %0 = llvm.cmpxchg %p, %n, %n seq_cst not_atomic : !llvm.ptr, i32
  return
}

// -----

func.func @f(%p: !llvm.ptr, %n: i32) {
  // expected-error @below {{failure ordering cannot be 'release' or 'acq_rel'}}
  %0 = llvm.cmpxchg %p, %n, %n seq_cst release : !llvm.ptr, i32
  return
}

// -----

func.func @f() {
  // expected-error @below {{can be given only acquire, release, acq_rel, and seq_cst orderings}}
  llvm.fence monotonic
  return
}

// -----

func.func @f(%a: !llvm.array<2 x i32>) {
  %0 = llvm.extractvalue %a[2] : !llvm.array<2 x i32>
  // expected-error @below {{'llvm.extractvalue' position out of bounds: 2}}
  return
}

// -----

func.func @f(%a: !llvm.array<2 x i32>) {
  %0 = llvm.extractvalue %a[0, 0] : !llvm.array<2 x i32>
  // expected-error @below {{'llvm.extractvalue' expected LLVM IR structure/array type, got: 'i32'}}
  return
}

// -----

func.func @f(%t: tensor<i1>) {
  %0 = llvm.extractvalue %t[0] : tensor<i1>
  // expected-error @below {{'llvm.extractvalue' expected LLVM IR Dialect type, got 'tensor<i1>'}}
  return
}

// -----

func.func @f(%a: !llvm.array<2 x i32>) {
  // expected-error @below {{Type mismatch: extracting from '!llvm.array<2 x i32>' should produce 'i32' but this op returns 'f32'}}
  %0 = "llvm.extractvalue"(%a) <{position = array<i64: 0>}> : (!llvm.array<2 x i32>) -> f32
  return
}

// -----

func.func @f(%x: f32, %a: !llvm.array<2 x i32>) {
  // expected-error @below {{Type mismatch: cannot insert 'f32' into '!llvm.array<2 x i32>'}}
  %0 = "llvm.insertvalue"(%a, %x) <{position = array<i64: 0>}> : (!llvm.array<2 x i32>, f32) -> !llvm.array<2 x i32>
  return
}

// -----

func.func @f(%s: vector<[2]xi8>) {
  // expected-error @below {{expected a splat operation for scalable vectors}}
  %0 = llvm.shufflevector %s, %s [1, 0] : vector<[2]xi8>
  return
}

// -----

func.func @f() {
  // expected-error @below {{expected array type of 3 i8 elements for the string constant}}
  %0 = llvm.mlir.constant("abc") : !llvm.array<4 x i8>
  return
}

// -----

func.func @f() {
  // expected-error @below {{expected integer type}}
  %0 = llvm.mlir.constant(1) : f32
  return
}

// -----

func.func @f() {
  // expected-error @below {{attribute and type have different float semantics}}
  %0 = llvm.mlir.constant(1.0 : f16) : bf16
  return
}

// -----

func.func @f() {
  // expected-error @below {{expected integer type of width 16}}
  %0 = llvm.mlir.constant(1.0 : f16) : i8
  return
}

// -----

func.func @f() {
  // expected-error @below {{only supports integer, float, string or elements attributes}}
  %0 = llvm.mlir.constant(unit) : i8
  return
}

// -----

func.func @f() {
  // expected-error @below {{does not support target extension type.}}
  %0 = llvm.mlir.constant(1) : !llvm.target<"t">
  return
}

// -----

func.func @f() {
  // expected-error @below {{expected array attribute for struct type}}
  %0 = llvm.mlir.constant(1) : !llvm.struct<(i64)>
  return
}

// -----

func.func @f() {
  // expected-error @below {{expected array attribute of size 1}}
  %0 = llvm.mlir.constant([]) : !llvm.struct<(i64)>
  return
}

// -----

func.func @f() {
  // expected-error @below {{expected struct element types to be floating point type or integer type}}
  %0 = llvm.mlir.constant([1]) : !llvm.struct<(ptr)>
  return
}

// -----

func.func @f() {
  // expected-error @below {{expected element of array attribute to be floating point or integer}}
  %0 = llvm.mlir.constant([unit]) : !llvm.struct<(i64)>
  return
}

// -----

func.func @f() {
  // expected-error @below {{struct element at index 0 is of wrong type}}
  %0 = llvm.mlir.constant([1]) : !llvm.struct<(i8)>
  return
}

// -----

func.func @f() {
  // expected-error @below {{scalable vector type requires a splat attribute}}
  %0 = llvm.mlir.constant(dense<[1, 2]> : vector<2xi8>) : vector<[2]xi8>
  return
}

// -----

func.func @f() {
  // expected-error @below {{expected vector or array type}}
  %0 = llvm.mlir.constant(dense<1> : vector<1xi8>) : i8
  return
}

// -----

func.func @f() {
  // expected-error @below {{type and attribute have a different number of elements: 4 vs. 3}}
  %0 = llvm.mlir.constant(dense<1> : vector<3xi8>) : !llvm.array<2 x vector<2xi8>>
  return
}

// -----

func.func @f() {
  // expected-error @below {{expected integer element type for integer elements attribute}}
  %0 = llvm.mlir.constant(dense<1> : vector<3xi8>) : vector<3xf32>
  return
}

// -----

func.func @f() {
  // expected-error @below {{expected array or struct type for array attribute}}
  %0 = llvm.mlir.constant([1]) : i8
  return
}

// -----

func.func @f() {
  // expected-error @below {{for array with an array attribute must have a struct element type}}
  %0 = llvm.mlir.constant([1]) : !llvm.array<1 x i64>
  return
}

// -----

func.func @f() {
  // expected-error @below {{array attribute size does not match array type size in dimension 1: 0 vs. 1}}
  %0 = llvm.mlir.constant([[]]) : !llvm.array<1 x array<1 x struct<()>>>
  return
}

// -----

func.func @f() {
  // expected-error @below {{nested attribute for struct element at index 0 must be a zero, or undef, or array attribute}}
  %0 = llvm.mlir.constant([1]) : !llvm.array<1 x struct<()>>
  return
}

// -----

func.func @f() {
  // expected-error @below {{nested array attribute size for struct element at index 0 must match struct size: 1 vs. 0}}
  %0 = llvm.mlir.constant([[1]]) : !llvm.array<1 x struct<()>>
  return
}

// -----

func.func @f() {
  // expected-error @below {{target extension type does not support zero-initializer}}
  %0 = llvm.mlir.zero : !llvm.target<"t">
  return
}

// -----

func.func @f(%c: i1) {
  // expected-error @below {{expects number of branch weights to match number of successors: 1 vs 2}}
  llvm.cond_br %c weights([1]), ^next, ^next
  ^next:
  return
}

// -----

func.func @f(%n: i32) {
  // expected-error @below {{expects number of case values to match number of case destinations}}
  "llvm.switch"(%n)[^next, ^next] <{case_operand_segments = array<i32: 0>, operandSegmentSizes = array<i32: 1, 0, 0>}> : (i32) -> ()
  ^next:
  return
}

// -----

func.func @f(%n: i32) {
  // expected-error @below {{expects case value type to match condition value type}}
  "llvm.switch"(%n)[^next, ^next] <{case_operand_segments = array<i32: 0>, case_values = dense<1> : vector<1xi8>, operandSegmentSizes = array<i32: 1, 0, 0>}> : (i32) -> ()
  ^next:
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{'llvm.call' expected indirect call to have 2 trailing types}}
  llvm.call %p() : !llvm.ptr
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{'llvm.call' expected trailing function type}}
  // expected-error @below {{expected '('}}
  llvm.call %p() : !llvm.ptr, i32
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{'llvm.call' expected function with 0 or 1 result}}
  llvm.call %p() : !llvm.ptr, () -> (i1, i1)
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{'llvm.call' expected a non-void result type}}
  llvm.call %p() : !llvm.ptr, () -> !llvm.void
  return
}

// -----

func.func @f(%n: i32) {
  // expected-error @below {{indirect call expects a pointer as callee: 'i32'}}
  llvm.call %n() : i32, () -> ()
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{'llvm.call' expect operand bundle tag}}
  llvm.call %p() [tag()] : !llvm.ptr, () -> ()
  return
}

// -----

func.func @f(%p: !llvm.ptr, %n: i32) {
  // expected-error @below {{'llvm.call' expected 2 types for operand bundle operands for operand bundle #0, but actually got 1}}
  llvm.call %p() ["tag"(%n, %n : i32)] : !llvm.ptr, () -> ()
  return
}

// -----

func.func @f(%c: i1) {
  // expected-error @below {{expected 1 operand bundle tags, but actually got 0}}
  "llvm.intr.assume"(%c) <{op_bundle_sizes = array<i32: 0>}> : (i1) -> ()
  return
}

// -----

func.func @f(%c: i1) {
  // expected-error @below {{operand bundle tag must be a StringAttr}}
  "llvm.intr.assume"(%c) <{op_bundle_sizes = array<i32: 0>, op_bundle_tags = [1]}> : (i1) -> ()
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{expected var_callee_type to be a variadic function type}}
  llvm.call %p() vararg(!llvm.func<void ()>) : !llvm.ptr, () -> ()
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{expected var_callee_type to have at most 0 parameters}}
  llvm.call %p() vararg(!llvm.func<void (i1, ...)>) : !llvm.ptr, () -> ()
  return
}

// -----

func.func @f(%p: !llvm.ptr, %n: i32) {
  // expected-error @below {{var_callee_type parameter type mismatch: 'i1' != 'i32'}}
  llvm.call %p(%n) vararg(!llvm.func<void (i1, ...)>) : !llvm.ptr, (i32) -> ()
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{expected var_callee_type to return void}}
  llvm.call %p() vararg(!llvm.func<i1 (...)>) : !llvm.ptr, () -> ()
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{var_callee_type return type mismatch: 'i1' != 'f32'}}
  %0 = llvm.call %p() vararg(!llvm.func<i1 (...)>) : !llvm.ptr, () -> f32
  return
}

// -----

func.func @f() {
  // expected-error @below {{'nowhere' does not reference a symbol in the current scope}}
  llvm.call @nowhere() : () -> ()
  return
}

// -----

func.func @f() {
  // expected-error @below {{'f' does not reference a valid LLVM function or IFunc}}
  llvm.call @f() : () -> ()
  return
}

// -----

func.func @f() {
  // expected-error @below {{intrinsic name must start with 'llvm.'}}
  llvm.call_intrinsic "sqrt"() : () -> ()
  return
}

// -----

func.func @f() {
  // expected-error @below {{tail call kind 'musttail' is not supported by this operation}}
  llvm.inline_asm tail_call_kind = <musttail> "", "" : () -> ()
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{first operation in unwind destination should be a llvm.landingpad operation}}
  llvm.invoke %p() to ^next unwind ^next : !llvm.ptr, () -> ()
  ^next:
  return
}

// -----

func.func @f() {
  // expected-error @below {{landingpad instruction expects at least one clause or cleanup attribute}}
  %0 = llvm.landingpad : i32
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-error @below {{clause #0 is not a known constant - null, addressof, bitcast}}
  %0 = llvm.landingpad (catch %p : !llvm.ptr) : i32
  return
}

// -----

func.func @f(%p: !llvm.ptr) {
  // expected-note @below {{global addresses expected as operand to bitcast used in clauses for landingpad}}
  %0 = llvm.bitcast %p : !llvm.ptr to !llvm.ptr
  // expected-error @below {{constant clauses expected}}
  %1 = llvm.landingpad (catch %0 : !llvm.ptr) : i32
  return
}

// -----

func.func @f(%x: f32) {
  // expected-error @below {{expected result type to be an homogeneous struct with two elements matching the operand type, but got '!llvm.array<2 x f32>'}}
  %0 = llvm.intr.sincos(%x) : (f32) -> !llvm.array<2 x f32>
  return
}

// -----

func.func @f(%ps: vector<2x!llvm.ptr>, %m: vector<2xi1>) {
  // expected-error @below {{expected operand #1 type to be 'vector<3x!llvm.ptr>'}}
  %0 = llvm.intr.masked.gather %ps, %m {alignment = 1 : i32} : (vector<2x!llvm.ptr>, vector<2xi1>) -> vector<3xi8>
  return
}

// -----

func.func @f(%v: vector<2xi8>, %s: vector<[2]xi8>) {
  // expected-error @below {{failed to verify that it is not inserting scalable into fixed-length vectors.}}
  %0 = llvm.intr.vector.insert %s, %v[0] : vector<[2]xi8> into vector<2xi8>
  return
}

// -----

func.func @f(%s: vector<[2]xi8>) {
  // expected-error @below {{failed to verify that vectors are not bigger than 2^17 bits.}}
  %0 = llvm.intr.vector.extract %s[0] : vector<16385xi8> from vector<[2]xi8>
  return
}

// -----

func.func @f(%v: vector<2xi8>) {
  // expected-error @below {{'llvm.intr.vector.interleave2' op failed to verify that result has twice as many elements as 'vec1'}}
  %0 = "llvm.intr.vector.interleave2"(%v, %v) : (vector<2xi8>, vector<2xi8>) -> vector<4xi1>
  return
}

// -----

func.func @f() {
  // expected-error @below {{must reference a global defined by 'llvm.mlir.global', 'llvm.mlir.alias' or 'llvm.func' or 'llvm.mlir.ifunc'}}
  %0 = llvm.mlir.addressof @f : !llvm.ptr
  return
}

// -----

func.func @f() {
  // expected-error @below {{must reference a global defined by 'llvm.func' or 'llvm.mlir.alias'}}
  %0 = llvm.dso_local_equivalent @f : !llvm.ptr
  return
}

// -----

func.func @f() {
  // expected-error @below {{must appear at the module level}}
  llvm.linker_options []
  return
}
