// Types that do not parse, or are not well formed.
// RUN: mlir-opt %s --allow-unregistered-dialect --split-input-file --verify-diagnostics

// expected-error@+1 {{integer bitwidth is limited to 16777215 bits}}
!t = i16777216

// -----
// expected-error@+1 {{invalid integer width}}
!t = ui4294967296

// -----
// expected-error@+1 {{expected non-function type}}
!t = 7

// -----
// expected-error@+1 {{expected '->' in function type}}
!t = (f32) f32

// -----
// expected-error@+1 {{expected ')'}}
!t = (f32 -> f32

// -----
// expected-error@+1 {{expected '<' in complex type}}
!t = complex f32

// -----
// expected-error@+1 {{invalid element type for complex}}
!t = complex<none>

// -----
// expected-error@+1 {{expected '>' in tuple type}}
!t = tuple<f32 f32>

// -----
// expected-error@+1 {{vector types must have positive constant sizes but got 3, 0}}
!t = vector<3x0xi8>

// -----
// expected-error@+1 {{failed to verify 'elementType': VectorElementTypeInterface instance}}
!t = vector<3xtuple<>>

// -----
// expected-error@+1 {{missing ']' closing scalable dimension}}
!t = vector<[3xi8>

// -----
// expected-error@+1 {{expected 'x' in dimension list}}
!t = vector<3 i8>

// -----
// expected-error@+1 {{invalid dimension}}
!t = tensor<9223372036854775808xi8>

// -----
// expected-error@+1 {{invalid tensor element type}}
!t = tensor<3xnone>

// -----
// expected-error@+1 {{cannot apply encoding to unranked tensor}}
!t = tuple<tensor<*xi8, "e">>

// -----
// expected-error@+1 {{expected 'x' in dimension list}}
!t = tensor<*i8>

// -----
// expected-error@+1 {{invalid memref element type}}
!t = memref<3xtensor<i8>>

// -----
// expected-error@+1 {{expected ',' or '>' in memref type}}
!t = memref<3xi8 1>

// -----
// expected-error@+1 {{expected list element}}
!t = memref<3xi8,>

// -----
// expected-error@+1 {{multiple memory spaces specified in memref type}}
!t = memref<3xi8, 1, 2>

// -----
// expected-error@+1 {{expected memory space to be last in memref type}}
!t = memref<3xi8, 1, strided<[1]>>

// -----
// expected-error@+1 {{cannot have affine map for unranked memref type}}
!t = memref<*xi8, strided<[1]>>

// -----
// expected-error@+1 {{expected the number of strides to match the rank}}
!t = memref<3xi8, strided<[1, 1]>>

// -----
// expected-error@+1 {{memref layout mismatch between rank and affine map: 1 != 0}}
!t = memref<3xi8, affine_map<() -> ()>>

// -----
// expected-error@+1 {{unsupported memory space Attribute}}
!t = memref<3xi8, 1.5>

// -----
// expected-error@+1 {{unsupported memory space Attribute}}
!t = memref<3xi8, #t.space>

// -----
// expected-error@+1 {{unbalanced '(' character in pretty dialect name}}
!t = !t.body<(]>

// -----
// expected-error@+1 {{unbalanced '[' character in pretty dialect name}}
!t = !t.body<"a", [

// -----
// expected-error@+1 {{invalid dialect namespace '"a-b"'}}
!t = !a-b.c

// -----
// expected-error@+1 {{dialect 'func' provides no type parsing hook}}
!t = !func.nothing

// -----
// expected-error@+1 {{undefined symbol alias id 'missing'}}
!t = !missing
