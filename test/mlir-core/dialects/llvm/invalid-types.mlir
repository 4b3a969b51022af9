// RUN: mlir-opt %s --split-input-file --verify-diagnostics

// expected-error @below {{invalid array element type: '!llvm.label'}}
func.func private @f(!llvm.array<1 x label>)

// -----

// expected-error @below {{invalid function result type: '!llvm.metadata'}}
func.func private @f(!llvm.func<metadata ()>)

// -----

// expected-error @below {{invalid function argument type: '!llvm.void'}}
func.func private @f(!llvm.func<i1 (void)>)

// -----

// expected-error @below {{invalid LLVM structure element type: '!llvm.token'}}
func.func private @f(!llvm.struct<(token)>)

// -----

// expected-error @below {{only identified structs can be opaque}}
func.func private @f(!llvm.struct<opaque>)

// -----

// expected-error @below {{struct without a body only allowed in a recursive struct}}
func.func private @f(!llvm.struct<"lonely">)

// -----

// expected-error @below {{redeclaring defined struct as opaque}}
func.func private @f(!llvm.struct<"s", (i1)>, !llvm.struct<"s", opaque>)

// -----

// expected-error @below {{identified type already used with a different body}}
func.func private @f(!llvm.struct<"s", (i1)>, !llvm.struct<"s", packed (i1)>)

// -----

// expected-error @below {{identifier already used for an enclosing struct}}
func.func private @f(!llvm.struct<"s", (struct<"s", (i1)>)>)

// -----

// expected-error @below {{failed to parse parameter list for target extension type}}
func.func private @f(!llvm.target<"t", 1, f32>)

// -----

// expected-error @below {{unexpected type, expected keyword}}
func.func private @f(!llvm.f32)

// -----

// expected-error @below {{unknown LLVM type: pointer}}
func.func private @f(!llvm.pointer)

// -----

// expected-error @below {{failed to parse LLVM_DIBasicTypeAttr parameter 'tag' which is to be a `unsigned`}}
// expected-error @below {{invalid debug info debug info tag name: DW_TAG_nothing}}
module attributes {llvm.a = #llvm.di_basic_type<tag = DW_TAG_nothing, name = "">} {}

// -----

// expected-error @below {{failed to parse LLVM_DILabelAttr parameter 'scope' which is to be a `DIScopeAttr`}}
// expected-error @below {{invalid kind of attribute specified}}
module attributes {llvm.a = #llvm.di_label<scope = 1>} {}

// -----

// expected-error @below {{failed to parse LLVM_DISubprogramAttr parameter 'subprogramFlags' which is to be a `DISubprogramFlags`}}
// expected-error @below {{expected one of [Virtual, PureVirtual, LocalToUnit, Definition, Optimized, Pure, Elemental, Recursive, MainSubprogram, Deleted, ObjCDirect] for LLVM DISubprogram flags, got: Impure}}
module attributes {llvm.a = #llvm.di_subprogram<subprogramFlags = Impure>} {}

// -----

// expected-error @below {{failed to parse LinkageAttr parameter 'linkage' which is to be a `linkage::Linkage`}}
// expected-error @below {{expected keyword for LLVM linkage types}}
module attributes {llvm.a = #llvm.linkage<3>} {}

// -----

// expected-error @below {{failed to parse LLVM_DIExpressionAttr parameter 'operations' which is to be a `::llvm::ArrayRef<DIExpressionElemAttr>`}}
// expected-error @below {{encountered unknown attribute encoding "DW_ATE_none"}}
module attributes {llvm.a = #llvm.di_expression<[DW_OP_LLVM_convert(8, DW_ATE_none)]>} {}

// -----

// expected-error @below {{id of an alias scope must be a StringAttr or a DistrinctAttr}}
module attributes {llvm.a = #llvm.alias_scope<id = 1, domain = <id = "d">>} {}

// -----

// expected-error @below {{target features must start with '+' or '-'}}
module attributes {llvm.a = #llvm.target_features<["sse"]>} {}

// -----

// expected-error @below {{target features can not be null or empty}}
module attributes {llvm.a = #llvm.target_features<[""]>} {}

// -----

// expected-error @below {{target features can not contain ','}}
module attributes {llvm.a = #llvm.target_features<["+a,+b"]>} {}

// -----

// expected-error @below {{'CG Profile' key expects an array of '#llvm.cgprofile_entry'}}
module attributes {llvm.a = #llvm.mlir.module_flag<min, "CG Profile", 1>} {}

// -----

// expected-error @below {{'ProfileSummary' key expects a '#llvm.profile_summary' attribute}}
module attributes {llvm.a = #llvm.mlir.module_flag<min, "ProfileSummary", 1>} {}

// -----

// expected-error @below {{only integer and string values are currently supported for unknown key '"other"'}}
module attributes {llvm.a = #llvm.mlir.module_flag<min, "other", []>} {}

// -----

// expected-error @below {{expected 'llvm.data_layout' to be a string attributes}}
module attributes {llvm.data_layout = 1} {}

// -----

// expected-error @below {{invalid data layout descriptor: empty specification is not allowed}}
module attributes {llvm.data_layout = "e--S8"} {}

// -----

// expected-error @below {{invalid data layout descriptor: unknown specifier 'q'}}
module attributes {llvm.data_layout = "q"} {}

// -----

// expected-error @below {{invalid data layout descriptor: malformed specification, must be of the form "i<size>:<abi>[:<pref>]"}}
module attributes {llvm.data_layout = "i8"} {}

// -----

// expected-error @below {{expected layout attribute for '!llvm.ptr' to be a dense integer elements attribute with 3 or 4 elements}}
module attributes {dlti.dl_spec = #dlti.dl_spec<!llvm.ptr = dense<8> : vector<2xi64>>} {}

// -----

// expected-error @below {{expected i64 parameters for '!llvm.ptr'}}
module attributes {dlti.dl_spec = #dlti.dl_spec<!llvm.ptr = dense<8> : vector<3xi32>>} {}

// -----

// expected-error @below {{preferred alignment is expected to be at least as large as ABI alignment}}
module attributes {dlti.dl_spec = #dlti.dl_spec<!llvm.ptr = dense<[8, 16, 8]> : vector<3xi64>>} {}

// -----

// expected-error @below {{expected layout attribute for '!llvm.struct<()>' to be a dense integer elements attribute of 1 or 2 elements}}
module attributes {dlti.dl_spec = #dlti.dl_spec<!llvm.struct<()> = dense<8> : vector<3xi64>>} {}

// -----

// expected-error @below {{expected i64 entries for '!llvm.struct<()>'}}
module attributes {dlti.dl_spec = #dlti.dl_spec<!llvm.struct<()> = dense<8> : vector<1xi8>>} {}

// -----

// expected-error @below {{unexpected layout attribute for struct '!llvm.struct<(i1)>'}}
module attributes {dlti.dl_spec = #dlti.dl_spec<!llvm.struct<(i1)> = dense<8> : vector<1xi64>>} {}

// -----

// expected-error @below {{"llvm.nofree" attribute attached to non-pointer LLVM type}}
llvm.func @f(f32 {llvm.nofree})

// -----

// expected-error @below {{"llvm.elementtype" should be a type attribute}}
llvm.func @f(!llvm.ptr {llvm.elementtype = 1})

// -----

// expected-error @below {{"llvm.returned" is not a valid result attribute}}
llvm.func @f() -> (!llvm.ptr {llvm.returned})
