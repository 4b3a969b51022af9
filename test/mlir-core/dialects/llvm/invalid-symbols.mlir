// RUN: mlir-opt %s --split-input-file --verify-diagnostics

// expected-error @below {{'llvm.func' failed to construct function type: expected zero or one function result}}
llvm.func @f() -> (i1, i1)

// -----

// expected-error @below {{'llvm.func' failed to construct function type: expected LLVM type for function arguments}}
llvm.func @f(index)

// -----

// expected-error @below {{'llvm.func' failed to construct function type: expected LLVM type for function results'index'}}
llvm.func @f() -> index

// -----

// expected-error @below {{functions cannot have 'common' linkage}}
llvm.func common @f()

// -----

// expected-error @below {{external functions must have 'external' or 'extern_weak' linkage}}
llvm.func weak @f()

// -----

// expected-error @below {{expected comdat symbol}}
llvm.func @f() comdat(@f)

// -----

// expected-error @below {{no_inline and always_inline attributes are incompatible}}
llvm.func @f() attributes {always_inline, no_inline} { llvm.return }

// -----

// expected-error @below {{with optimize_none must also be no_inline}}
llvm.func @f() attributes {optimize_none} { llvm.return }

// -----

// expected-note @below {{when returning from function}}
// expected-error @below {{expected 1 operand}}
llvm.func @f() -> i1 { llvm.return }

// -----

// expected-note @below {{when returning from function}}
// expected-error @below {{expected no operands}}
llvm.func @f(%c: i1) { llvm.return %c : i1 }

// -----

// expected-note @below {{when returning from function}}
// expected-error @below {{mismatching result types}}
llvm.func @f(%c: i1) -> i8 { llvm.return %c : i1 }

// -----

llvm.func @f() {
  llvm.blocktag <id = 5>
  // expected-error @below {{duplicate block tag '5' in the same function:}}
  llvm.blocktag <id = 5>
  llvm.return
}

// -----

llvm.func @f() {
  // expected-error @below {{expects an existing block label target in the referenced function}}
  %0 = llvm.blockaddress <function = @f, tag = <id = 5>> : !llvm.ptr
  llvm.return
}

// -----

// expected-error @below {{'llvm.resume' should have a consistent input type inside a function}}
llvm.func @f(%c: i1) attributes {personality = @f} {
  %0 = llvm.landingpad cleanup : i8
  llvm.resume %c : i1
}

// -----

llvm.func @f() {
  // expected-error @below {{llvm.landingpad needs to be in a function with a personality}}
  %0 = llvm.landingpad cleanup : i8
  llvm.return
}

// -----

llvm.func @f(%c: i1) {
  // expected-error @below {{incorrect number of operands (0) for callee (expecting: 1)}}
  llvm.call @f() : () -> ()
  llvm.return
}

// -----

llvm.func @f(%c: i1, ...) {
  // expected-error @below {{missing var_callee_type attribute for vararg call}}
  llvm.call @f(%c) : (i1) -> ()
  llvm.return
}

// -----

llvm.func @f(%c: i1, ...) {
  // expected-error @below {{incorrect number of operands (0) for varargs callee (expecting at least: 1)}}
  llvm.call @f() vararg(!llvm.func<void (...)>) : () -> ()
  llvm.return
}

// -----

llvm.func @f(%c: i1, %n: i8) {
  // expected-error @below {{operand type mismatch for operand 1: 'i1' != 'i8'}}
  llvm.call @f(%c, %c) : (i1, i1) -> ()
  llvm.return
}

// -----

llvm.func @f() -> i1 {
  // expected-error @below {{expected function call to produce a value}}
  llvm.call @f() : () -> ()
  llvm.unreachable
}

// -----

llvm.func @f() {
  // expected-error @below {{calling function with void result must not produce values}}
  %0 = llvm.call @f() : () -> i1
  llvm.unreachable
}

// -----

llvm.func @f() -> i8 {
  // expected-error @below {{result type mismatch: 'i1' != 'i8'}}
  %0 = llvm.call @f() : () -> i1
  llvm.unreachable
}

// -----

// expected-error @below {{'llvm.mlir.global' expected zero or one type}}
llvm.mlir.global @g() : i1, i1

// -----

// expected-error @below {{'llvm.mlir.global' type can only be omitted for string globals}}
llvm.mlir.global @g(1)

// -----

// expected-error @below {{expects type to be a valid element type for an LLVM global}}
llvm.mlir.global @g() : !llvm.token

// -----

// expected-error @below {{this target extension type cannot be used in a global}}
llvm.mlir.global @g() : !llvm.target<"t">

// -----

// expected-error @below {{global with target extension type can only be initialized with zero-initializer}}
llvm.mlir.global @g(0) : !llvm.target<"spirv.Image">

// -----

// expected-error @below {{requires an i8 array type of the length equal to that of the string attribute}}
llvm.mlir.global @g("ab") : !llvm.array<2 x i16>

// -----

// expected-error @below {{expected zero value for 'common' linkage}}
llvm.mlir.global common @g([0, 0.5]) : !llvm.struct<(i64, f64)>

// -----

// expected-error @below {{expected array type for 'appending' linkage}}
llvm.mlir.global appending @g() : i1

// -----

// expected-error @below {{alignment attribute is not a power of 2}}
llvm.mlir.global @g() {alignment = 12} : i1

// -----

// expected-error @below {{initializer region cannot return void}}
llvm.mlir.global @g() : i1 { llvm.return }

// -----

// expected-error @below {{initializer region type 'i8' does not match global type 'i1'}}
llvm.mlir.global @g() : i1 {
  %0 = llvm.mlir.undef : i8
  llvm.return %0 : i8
}

// -----

// expected-error @below {{cannot have both initializer value and region}}
llvm.mlir.global @g(true) : i1 {
  %0 = llvm.mlir.undef : i1
  llvm.return %0 : i1
}

// -----

llvm.mlir.global @g() : i1 {
  // expected-error @below {{ops with side effects not allowed in global initializers}}
  %0 = "llvm.intr.vscale"() : () -> i1
  llvm.return %0 : i1
}

// -----

llvm.mlir.global @g() {addr_space = 2 : i32} : !llvm.ptr {
  // expected-error @below {{pointer address space must match address space of the referenced global or alias}}
  %0 = llvm.mlir.addressof @g : !llvm.ptr
  llvm.return %0 : !llvm.ptr
}

// -----

// expected-error @below {{expects type to be a valid element type for an LLVM global alias}}
llvm.mlir.alias @a : !llvm.void { llvm.return }

// -----

// expected-error @below {{'common' linkage not supported in aliases, available options: private, internal, linkonce, weak, linkonce_odr, weak_odr, external or available_externally}}
llvm.mlir.alias common @a : i1 { llvm.return }

// -----

// expected-error @below {{initializer region must always return a pointer}}
llvm.mlir.alias @a : i1 { llvm.return }

// -----

llvm.mlir.alias @a : i1 {
  // expected-error @below {{ops with side effects are not allowed in alias initializers}}
  %0 = llvm.intr.stacksave : !llvm.ptr
  llvm.return %0 : !llvm.ptr
}

// -----

llvm.mlir.global @g() : i1
llvm.mlir.alias @a : i1 {
  %0 = llvm.mlir.addressof @g : !llvm.ptr
  // expected-error @below {{must reference an alias to a function}}
  %1 = llvm.dso_local_equivalent @a : !llvm.ptr
  llvm.return %0 : !llvm.ptr
}

// -----

llvm.func extern_weak @weak()
llvm.func @f() {
  // expected-error @below {{target function with 'extern_weak' linkage not allowed}}
  %0 = llvm.dso_local_equivalent @weak : !llvm.ptr
  llvm.return
}

// -----

// expected-error @below {{must have a function resolver}}
llvm.mlir.ifunc external @i : !llvm.func<void ()>, !llvm.ptr @i

// -----

llvm.func @r() -> !llvm.ptr
// expected-error @below {{resolver must be a definition}}
llvm.mlir.ifunc external @i : !llvm.func<void ()>, !llvm.ptr @r

// -----

llvm.func @r() { llvm.return }
// expected-error @below {{resolver must return a pointer}}
llvm.mlir.ifunc external @i : !llvm.func<void ()>, !llvm.ptr @r

// -----

llvm.func @r() -> !llvm.ptr { llvm.unreachable }
// expected-error @below {{resolver has incorrect type}}
llvm.mlir.ifunc external @i : !llvm.func<void ()>, i64 @r

// -----

llvm.func @r() -> !llvm.ptr { llvm.unreachable }
// expected-error @below {{'appending' linkage not supported in ifuncs, available options: private, internal, linkonce, weak, linkonce_odr, weak_odr, or external linkage}}
llvm.mlir.ifunc appending @i : !llvm.func<void ()>, !llvm.ptr @r

// -----

// expected-error @below {{ctors, priorities, and data must have the same number of elements}}
llvm.mlir.global_ctors ctors = [], priorities = [1 : i32], data = []

// -----

// expected-error @below {{data element must be symbol or #llvm.zero}}
llvm.mlir.global_ctors ctors = [@f], priorities = [1 : i32], data = [1]

// -----

// expected-error @below {{'f' does not reference a valid LLVM function}}
llvm.mlir.global_dtors dtors = [@f], priorities = [1 : i32], data = [@f]

// -----

llvm.func @f()
// expected-error @below {{'f' does not have a definition}}
llvm.mlir.global_ctors ctors = [@f], priorities = [1 : i32], data = [@f]

// -----

// expected-error @below {{expected a module flag attribute}}
llvm.module_flags [1]

// -----

llvm.comdat @c {
  // expected-error @below {{only comdat selector symbols can appear in a comdat region}}
  llvm.func @f()
}
