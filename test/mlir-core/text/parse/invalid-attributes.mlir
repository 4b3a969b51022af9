// Attributes that do not parse, or do not fit their types.
// RUN: mlir-opt %s --allow-unregistered-dialect --split-input-file --verify-diagnostics

// expected-error@+1 {{expected attribute value}}
#a = }

// -----
// expected-error@+1 {{expected constant integer or floating point value}}
#a = -x

// -----
// expected-error@+1 {{integer constant out of range for attribute}}
#a = 256 : i8

// -----
// expected-error@+1 {{integer constant out of range for attribute}}
#a = 128 : si8

// -----
// expected-error@+1 {{integer constant out of range for attribute}}
#a = -129 : i8

// -----
// expected-error@+1 {{integer constant out of range for attribute}}
#a = -0 : i8

// -----
// expected-error@+1 {{integer constant out of range for attribute}}
#a = 9223372036854775808 : index

// -----
// expected-error@+1 {{negative integer literal not valid for unsigned integer type}}
#a = -3 : ui8

// -----
// expected-error@+1 {{integer literal not valid for specified type}}
#a = 3 : none

// -----
// expected-error@+2 {{unexpected decimal integer literal for a floating point value}}
// expected-note@+1 {{add a trailing dot to make the literal a float}}
#a = 3 : f32

// -----
// expected-error@+1 {{hexadecimal float literal should not have a leading minus}}
#a = -0x3 : f32

// -----
// expected-error@+1 {{hexadecimal float constant out of range for type}}
#a = 0x10000 : bf16

// -----
// expected-error@+1 {{floating point value not valid for specified type}}
#a = [0.5 : i8]

// -----
// expected-error@+1 {{expected ',' or ']'}}
#a = [1 2]

// -----
// expected-error@+1 {{expected attribute name}}
#a = {7}

// -----
// expected-error@+1 {{expected valid attribute name}}
#a = {""}

// -----
// expected-error@+1 {{duplicate key 'k' in dictionary attribute}}
#a = {k, "k"}

// -----
// expected-error@+1 {{expected nested symbol reference identifier}}
#a = @outer::inner

// -----
// expected-error@+1 {{expected a 64-bit signed integer or '?'}}
#a = strided<[x]>

// -----
// expected-error@+1 {{expected ','}}
#a = strided<[1] 2>

// -----
// expected-error@+1 {{expected 'offset' after comma}}
#a = strided<[1], start: 2>

// -----
// expected-error@+1 {{expected an unsigned 64-bit integer}}
#a = distinct[18446744073709551616]<>

// -----
// expected-error@+2 {{expected attribute value}}
// expected-error@+1 {{expected attribute}}
#a = distinct[1]<)>

// -----
// expected-error@+1 {{referenced attribute does not match previous definition: 1 : i64}}
#a = [distinct[1]<1>, distinct[1]<2>]

// -----
// expected-error@+1 {{dialect 'func' provides no attribute parsing hook}}
#a = #func.nothing

// -----
// expected-error@+1 {{unknown attribute `nothing` in dialect `arith`}}
#a = #arith.nothing

// -----
// expected-error@+1 {{expected valid keyword}}
#a = #arith<7>

// -----
// expected-error@+1 {{tensor literal is invalid; ranks are not consistent between elements}}
#a = dense<[1, [2]]> : tensor<2xi8>

// -----
// expected-error@+1 {{inferred shape of elements literal ([2]) does not match type ([3])}}
#a = dense<[1, 2]> : tensor<3xi8>

// -----
// expected-error@+1 {{parsed zero elements, but type ('tensor<3xi8>') expected at least 1}}
#a = dense<> : tensor<3xi8>

// -----
// expected-error@+1 {{elements literal must be a shaped type}}
#a = dense<1> : i8

// -----
// expected-error@+1 {{elements literal type must have static shape}}
#a = dense<1> : tensor<?xi8>

// -----
// expected-error@+1 {{expected element literal of primitive type}}
#a = dense<x> : tensor<i8>

// -----
// expected-error@+1 {{expected integer or floating point literal}}
#a = dense<-true> : tensor<i8>

// -----
// expected-error@+1 {{expected ',' between complex elements}}
#a = dense<(1 2)> : tensor<complex<i8>>

// -----
// expected-error@+1 {{parsed 1 elements, but type ('complex<i8>') expected 2 elements}}
#a = dense<1> : tensor<complex<i8>>

// -----
// expected-error@+1 {{parsed 3 elements, but type ('tensor<2xcomplex<i8>>') expected 4 elements}}
#a = dense<[(1, 2), 3]> : tensor<2xcomplex<i8>>

// -----
// expected-error@+1 {{integer constant out of range for type}}
#a = dense<[1, 300]> : tensor<2xi8>

// -----
// expected-error@+1 {{expected unsigned integer elements, but parsed negative value}}
#a = dense<-1> : tensor<ui8>

// -----
// expected-error@+1 {{expected integer elements, but parsed floating-point}}
#a = dense<1.5> : tensor<i8>

// -----
// expected-error@+1 {{integer constant out of range for type}}
#a = dense<["one"]> : tensor<1xi8>

// -----
// expected-error@+1 {{expected i1 type for 'true' or 'false' values}}
#a = dense<true> : tensor<i8>

// -----
// expected-error@+1 {{expected floating point literal}}
#a = dense<true> : tensor<f16>

// -----
// expected-error@+1 {{expected string token, got 1}}
#a = dense<[1]> : tensor<1x!t.text>

// -----
// expected-error@+1 {{expected string containing hex digits starting with `0x`}}
#a = dense<"0x0"> : tensor<i8>

// -----
// expected-error@+1 {{elements hex data size is invalid for provided type: 'tensor<3xi8>'}}
#a = dense<"0x0102"> : tensor<3xi8>

// -----
// expected-error@+1 {{elements hex data size is invalid for provided type: 'tensor<9xi1>'}}
#a = dense<"0x01"> : tensor<9xi1>

// -----
// expected-error@+1 {{Expected '<' after 'sparse'}}
#a = sparse[]

// -----
// expected-error@+1 {{sparse index #0 is not contained within the value shape, with index=[3], and type='tensor<3xi8>'}}
#a = sparse<[[3]], [1]> : tensor<3xi8>

// -----
// expected-error@+1 {{expected shape ([3]); inferred shape of indices literal ([1, 2]); inferred shape of values literal ([1])}}
#a = sparse<[[0, 0]], [1]> : tensor<3xi8>

// -----
// expected-error@+1 {{expected identifier key for 'resource' entry}}
#a = dense_resource<7> : tensor<i8>

// -----
// expected-error@+1 {{`dense_resource` expected a shaped type}}
#a = dense_resource<key> : i8

// -----
// expected-error@+2 {{expected non-function type}}
// expected-error@+1 {{expected an integer or floating point type}}
#a = array<7>

// -----
// expected-error@+1 {{expected integer or float type, got: 'none'}}
#a = array<none>

// -----
// expected-error@+1 {{element type bitwidth must be a multiple of 8}}
#a = array<i3>

// -----
// expected-error@+1 {{expected ':' after dense array type}}
#a = array<i8 1>

// -----
// expected-error@+1 {{expected integer literal}}
#a = array<i8: 1.5>

// -----
// expected-error@+1 {{integer constant out of range}}
#a = array<i8: 300>

// -----
// expected-error@+1 {{expected i1 type for 'true' or 'false' values}}
#a = array<i8: true>

// -----
// expected-error@+1 {{expected 'true' or 'false' values for i1 type}}
#a = array<i1: 1>

// -----
// expected-error@+1 {{expected location instance}}
#a = loc(7)

// -----
// expected-error@+1 {{expected integer line number in FileLineColRange}}
#a = loc("f":x)

// -----
// expected-error@+1 {{expected integer column number in FileLineColRange}}
#a = loc("f":1:4294967296)

// -----
// expected-error@+1 {{expected either integer or `:` post `to` in FileLineColRange}}
#a = loc("f":1:2 to 3)

// -----
// expected-error@+1 {{expected ')' after child location of NameLoc}}
#a = loc("n"(unknown]

// -----
// expected-error@+1 {{expected 'at' in callsite location}}
#a = loc(callsite(unknown in unknown))

// -----
// expected-error@+1 {{expected '>' after fused location metadata}}
#a = loc(fused<1[unknown])

// -----
// expected-error@+2 {{expected location attribute, but got1 : i64}}
#b = 1
#a = loc(fused[#b])

// -----
// expected-error@+1 {{expected bare identifier}}
#a = affine_map<(7) -> ()>

// -----
// expected-error@+1 {{redefinition of identifier 'x'}}
#a = affine_map<(x)[x] -> ()>

// -----
// expected-error@+1 {{expected '->' or ':'}}
#a = affine_map<(x) (x)>

// -----
// expected-error@+1 {{use of undeclared identifier}}
#a = affine_map<(x) -> (y)>

// -----
// expected-error@+1 {{non-affine expression: at least one of the multiply operands has to be either a constant or symbolic}}
#a = affine_map<(x) -> (x * x * 2)>

// -----
// expected-error@+1 {{non-affine expression: right operand of mod has to be either a constant or symbolic}}
#a = affine_map<(x) -> (2 mod x)>

// -----
// expected-error@+1 {{missing right operand of binary operator}}
#a = affine_map<(x) -> (x + )>

// -----
// expected-error@+1 {{missing left operand of binary operator}}
#a = affine_map<(x) -> (* x)>

// -----
// expected-error@+1 {{expected affine expression}}
#a = affine_map<(x) -> (x, )>

// -----
// expected-error@+1 {{no expression inside parentheses}}
#a = affine_map<(x) -> (())>

// -----
// expected-error@+2 {{expected affine expression}}
// expected-error@+1 {{missing operand of negation}}
#a = affine_map<(x) -> (-)>

// -----
// expected-error@+1 {{unexpected ssa identifier}}
#a = affine_map<(x) -> (%v)>

// -----
// expected-error@+1 {{unexpected ssa identifier}}
#a = affine_map<(x) -> (symbol(x))>

// -----
// expected-error@+1 {{constant too large for index}}
#a = affine_map<(x) -> (9223372036854775808)>

// -----
// expected-error@+1 {{expected AffineMap, but got IntegerSet}}
#a = affine_map<(x) : (x == 0)>

// -----
// expected-error@+1 {{expected IntegerSet, but got AffineMap}}
#a = affine_set<(x) -> (x)>

// -----
// expected-error@+1 {{expected '== affine-expr' or '>= affine-expr' at end of affine constraint}}
#a = affine_set<(x) : (x > 0)>
