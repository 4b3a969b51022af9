// Errors of the lexer, and where a missing token is reported.
// RUN: mlir-opt %s --allow-unregistered-dialect --split-input-file --verify-diagnostics

// expected-error@+1 {{unknown escape in string literal}}
"t.op"() {k = "a\qb"} : () -> ()

// -----
// expected-error@+1 {{expected '"' in string literal}}
"t.op"() {k = "open} : () -> ()

// -----
// expected-error@+1 {{unexpected character}}
"t.op"() {k = ~} : () -> ()

// -----
// expected-error@+1 {{@ identifier expected to start with letter or '_'}}
"t.op"() {k = @9} : () -> ()

// -----
// expected-error@+1 {{expected three consecutive dots for an ellipsis}}
"t.op"() {k = ..} : () -> ()

// -----
// expected-error@+1 {{invalid attribute name}}
"t.op"() {k = #} : () -> ()

// -----
// expected-error@+1 {{invalid type identifier}}
"t.op"() {k = !} : () -> ()

// -----
// expected-error@+1 {{invalid SSA name}}
"t.op"(%) : () -> ()

// -----
// expected-error@+1 {{invalid block name}}
"t.op"()[^] : () -> ()

// -----
// expected-error@+1 {{expected ':' followed by operation type}}
"t.op"() // the type is missing
  
/
