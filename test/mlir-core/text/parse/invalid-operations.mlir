// Errors in ops, regions, names, aliases and resources.
// RUN: mlir-opt %s --allow-unregistered-dialect --split-input-file --verify-diagnostics

// expected-error@+1 {{expected valid ssa identifier}}
%a, b = "t.op"() : () -> (i8, i8)

// -----
// expected-error@+1 {{expected integer number of results}}
%a:b = "t.op"() : () -> i8

// -----
// expected-error@+1 {{expected named operation to have at least 1 result}}
%a:0 = "t.op"() : () -> i8

// -----
// expected-error@+1 {{expected '=' after SSA name}}
%a "t.op"() : () -> i8

// -----
// expected-error@+1 {{cannot name an operation with no results}}
%a = "t.op"() : () -> ()

// -----
// expected-error@+1 {{operation defines 1 results but was provided 99999999999 to bind}}
%a:99999999999 = "t.op"() : () -> i8

// -----
// expected-error@+1 {{expected operation name in quotes}}
%a = i8

// -----
// expected-error@+1 {{empty operation name is invalid}}
""() : () -> ()

// -----
// expected-error@+1 {{null character not allowed in operation name}}
"t.\00"() : () -> ()

// -----
// expected-error@+1 {{custom op 'func.nothing' is unknown}}
func.nothing

// -----
// expected-error@+1 {{custom op 'nothing' is unknown (tried 'builtin.nothing' as well)}}
nothing

// -----
// expected-error@+1 {{invalid SSA value result number}}
"t.op"(%a#b) : (i8) -> ()

// -----
// expected-error@+1 {{expected 2 operand types but had 1}}
"t.op"(%a, %b) : (i8) -> ()

// -----
// expected-error@+1 {{expected function type}}
"t.op"() : i8

// -----
// expected-error@+1 {{integer literal not valid for specified type}}
"t.op"() <1 : () -> ()

// -----
// expected-error@+1 {{expected ')' to end region list}}
"t.op"() ({} {}) : () -> ()

// -----
// expected-error@+1 {{expected '{' to begin a region}}
"t.op"() (^entry) : () -> ()

// -----
// expected-error@+1 {{expected list element}}
"t.op"()[] : () -> ()

// -----
// expected-error@+1 {{expected block name}}
"t.op"()[entry] : () -> ()

// -----
// expected-error@+1 {{successors in non-terminator}}
"builtin.module"()[^entry] : () -> ()

// -----
// expected-error@+1 {{reference to an undefined block}}
"t.op"()[^far] : () -> ()

// -----
// expected-error@+3 {{reference to an undefined block}}
// expected-error@+4 {{reference to an undefined block}}
"t.op"() ({
"t.br"()[^one] : () -> ()
^two:
"t.br"()[^three] : () -> ()
}) : () -> ()

// -----
// expected-error@+1 {{redefinition of block '^one'}}
"t.op"() ({ ^one: ^one: }) : () -> ()

// -----
// expected-error@+1 {{expected ':' and type for SSA operand}}
"t.op"() ({ ^one(%a): }) : () -> ()

// -----
// expected-error@+2 {{use of undeclared SSA value name}}
// expected-error@+2 {{use of undeclared SSA value name}}
"t.op"(%a) : (i8) -> ()
"t.op"(%b) : (i8) -> ()

// -----
// expected-error@+3 {{redefinition of SSA value '%a'}}
// expected-note@+1 {{previously defined here}}
%a = "t.op"() : () -> i8
%a = "t.op"() : () -> i8

// -----
// expected-error@+3 {{use of value '%a' expects different type than prior uses: 'f32' vs 'i8'}}
// expected-note@+1 {{prior use here}}
%a = "t.op"() : () -> i8
"t.op"(%a) : (f32) -> ()

// -----
// expected-error@+2 {{reference to invalid result number}}
%a = "t.op"() : () -> i8
"t.op"(%a#1) : (i8) -> ()

// -----
// expected-error@+3 {{definition of SSA value '%a#0' has type 'i8'}}
// expected-note@+1 {{previously used here with type 'f32'}}
"t.op"(%a) : (f32) -> ()
%a = "t.op"() : () -> i8

// -----
// expected-error@+3 {{region entry argument '%a' is already in use}}
// expected-note@+1 {{previously referenced here}}
%a = "t.op"() : () -> i8
func.func @f(%a: i8) { return }

// -----
// expected-error@+1 {{result number not allowed in argument list}}
func.func @f(%a#0: i8) { return }

// -----
// expected-error@+1 {{invalid block name in region with named arguments}}
func.func @f(%a: i8) { ^entry: return }

// -----
// expected-error@+1 {{custom op 'func.func' expected valid '@'-identifier for symbol name}}
func.func f()

// -----
// expected-error@+1 {{invalid properties 1 : i64 for op func.call: expected DictionaryAttr to set properties}}
"func.call"() <1> : () -> ()

// -----
// expected-error@+1 {{invalid properties {callee = 1 : i64} for op func.call: Invalid attribute `callee` in property conversion: 1 : i64}}
"func.call"() <{callee = 1}> : () -> ()

// -----
// expected-error@+1 {{'func.call' op attribute 'callee' failed to satisfy constraint: flat symbol reference attribute}}
"func.call"() {callee = 1} : () -> ()

// -----
// expected-error@+1 {{invalid properties {} for op func.return: this operation does not support properties}}
"func.return"() <{}> : () -> ()

// -----
// expected-error@+1 {{operation location alias was never defined}}
"t.op"() : () -> () loc(#later)

// -----
// expected-error@+1 {{expected location, but found '1 : i64'}}
"t.op"() : () -> () loc(#later)
#later = 1

// -----
// expected-error@+2 {{redefinition of attribute alias id 'a'}}
#a = 1
#a = 2

// -----
// expected-error@+2 {{redefinition of type alias id 't'}}
!t = i8
!t = f32

// -----
// expected-error@+1 {{attribute names with a '.' are reserved for dialect-defined names}}
#a.b = 1

// -----
// expected-error@+1 {{type names with a '.' are reserved for dialect-defined names}}
!t.u = i8

// -----
// expected-error@+1 {{expected '=' in attribute alias definition}}
#a 1

// -----
// expected-error@+1 {{undefined symbol alias id 'a'}}
#a = [#a]

// -----
// expected-error@+1 {{expected identifier key in file metadata dictionary}}
{-# 7 #-}

// -----
// expected-error@+1 {{unknown key 'other' in file metadata dictionary}}
{-# other: {} #-}

// -----
// expected-error@+1 {{dialect 'nothing' is unknown}}
{-# dialect_resources: { nothing: {} } #-}

// -----
// expected-error@+1 {{unexpected 'resource' section for dialect 'arith'}}
{-# dialect_resources: { arith: { key: "0x01000000" } } #-}

// -----
// expected-error@+1 {{unexpected 'resource' section for dialect 'func'}}
{-# dialect_resources: { func: { key: "0x01000000" } } #-}

// -----
// expected-error@+1 {{expected hex string blob for key 'key'}}
{-# dialect_resources: { builtin: { key: "text" } } #-}

// -----
// expected-error@+1 {{expected hex string blob for key 'key' to encode alignment in first 4 bytes}}
{-# dialect_resources: { builtin: { key: "0x01" } } #-}

// -----
// expected-error@+1 {{expected hex string blob for key 'key' to encode alignment in first 4 bytes, but got non-power-of-2 value: 3}}
{-# dialect_resources: { builtin: { key: "0x03000000" } } #-}

// -----
// expected-error@+1 {{expected identifier key for 'external_resources' entry}}
{-# external_resources: { group: { 7 } } #-}

// -----
// expected-error@+1 {{expected string value for key 'key'}}
{-# external_resources: { group: { key: 7 } } #-}

// -----
// expected-error@+1 {{expected DenseI32ArrayAttr for key `value`}}
"cf.cond_br"() <{operandSegmentSizes = 1}> : () -> ()

// -----
// expected-error@+1 {{size mismatch in attribute conversion: 1 vs 3}}
"cf.cond_br"() <{operand_segment_sizes = array<i32: 1>}> : () -> ()
