// RUN: mlir-opt %s --split-input-file --verify-diagnostics | FileCheck %s

// CHECK: dlti.dl_spec = #dlti.dl_spec<"dlti.endianness" = "big", index = 32 : i64, i8 = dense<[8, 32]> : vector<2xi64>>
// CHECK-SAME: dlti.map = #dlti.map<f32 = #dlti.function_pointer_alignment<32, function_dependent = true>>
// CHECK-SAME: #dlti.target_system_spec<"CPU" = #dlti.target_device_spec<"cores" = #dlti.dl_entry<i1, unit>>>
module attributes {
  dlti.dl_spec = #dlti.dl_spec<#dlti.dl_entry<"dlti.endianness", "big">, index = 32, i8 = dense<[8, 32]> : vector<2xi64>>,
  dlti.map = #dlti.map<f32 = #dlti.function_pointer_alignment<32, function_dependent = true>>,
  dlti.target_system_spec = #dlti.target_system_spec<"CPU" = #dlti.target_device_spec<"cores" = #dlti.dl_entry<i1, unit>>>
} {}

// -----

// expected-error @below {{repeated DLTI key: "k"}}
"test.op"() {a = #dlti.map<"k" = 1, "k" = 2>} : () -> ()

// -----

// expected-error @below {{repeated DLTI key: i8}}
"test.op"() {a = #dlti.dl_spec<i8 = 1, i8 = 2>} : () -> ()

// -----

// expected-error @below {{empty string as DLTI key}}
"test.op"() {a = #dlti.map<"" = 1>} : () -> ()

// -----

// expected-error @below {{invalid kind of attribute}}
"test.op"() {a = #dlti.map<[]>} : () -> ()

// -----

// expected-error @below {{type as DLTI key is not allowed}}
"test.op"() {a = #dlti.target_device_spec<#dlti.dl_entry<i8, 1>>} : () -> ()

// -----

// expected-error @below {{no DLTI entries provided}}
"test.op"() {a = #dlti.target_device_spec<>} : () -> ()

// -----

// expected-error @below {{key "GPU" is not a DLTI device spec}}
"test.op"() {a = #dlti.target_system_spec<"GPU" = 4>} : () -> ()

// -----

// expected-error @below {{either 'big' or 'little'}}
module attributes {dlti.dl_spec = #dlti.dl_spec<"dlti.endianness" = "middle">} {}

// -----

// expected-error @below {{unknown data layout entry name: dlti.speed}}
module attributes {dlti.dl_spec = #dlti.dl_spec<"dlti.speed" = 1>} {}

// -----

// expected-error @below {{expected a dense i64 elements attribute in the data layout entry #dlti.dl_entry<f16, unit>}}
module attributes {dlti.dl_spec = #dlti.dl_spec<f16 = unit>} {}

// -----

// expected-error @below {{expected 1 or 2 elements}}
module attributes {dlti.dl_spec = #dlti.dl_spec<i8 = dense<8> : vector<4xi64>>} {}

// -----

// expected-error @below {{preferred alignment is expected to be greater}}
module attributes {dlti.dl_spec = #dlti.dl_spec<i8 = dense<[16, 8]> : vector<2xi64>>} {}

// -----

// expected-error @below {{expected integer attribute in the data layout entry for 'index'}}
module attributes {dlti.dl_spec = #dlti.dl_spec<index = 1.0>} {}

// -----

// expected-error @below {{unexpected data layout for a built-in type}}
module attributes {dlti.dl_spec = #dlti.dl_spec<tuple<> = 1>} {}

// -----

// expected-error @below {{'dlti.map' is expected to be a #dlti.map attribute}}
module attributes {dlti.map = #dlti.dl_spec<>} {}

// -----

// expected-error @below {{attribute 'dlti.other' not supported by dialect}}
module attributes {dlti.other} {}

// -----

// expected-note @below {{enclosing op with data layout}}
module attributes {dlti.dl_spec = #dlti.dl_spec<"dlti.endianness" = "big">} {
  // expected-error @below {{data layout does not combine with layouts of enclosing ops}}
  module attributes {dlti.dl_spec = #dlti.dl_spec<"dlti.endianness" = "little">} {}
}
