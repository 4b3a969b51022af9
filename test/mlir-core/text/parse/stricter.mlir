// Input that mlir-opt accepts, misreads or crashes on.
// RUN: mlir-opt %s --allow-unregistered-dialect --split-input-file --verify-diagnostics

// expected-error@+1 {{parsed 2 elements, but type ('i8') expected 1 elements}}
#a = dense<(1, 2)> : tensor<2xi8>

// -----
// expected-error@+1 {{9007199254740993 is past the limit of 2^53 for sizes, strides and offsets}}
!t = tensor<9007199254740993xi8>

// -----
// expected-error@+1 {{negative literal not valid for 'f8E8M0FNU', which has no sign}}
#a = -1.0 : f8E8M0FNU

// -----
// expected-error@+1 {{expected integer or float type, got: 'index'}}
#a = array<index: 1>
