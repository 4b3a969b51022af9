// RUN: mlir-opt %s --verify-roundtrip | FileCheck %s

#file = #llvm.di_file<"ring.f90" in "/src">
#unit = #llvm.di_compile_unit<id = distinct[0]<>, sourceLanguage = DW_LANG_Fortran08, file = #file, producer = "f", isOptimized = true, emissionKind = LineTablesOnly, nameTableKind = GNU>
#real = #llvm.di_basic_type<encoding = DW_ATE_float, tag = DW_TAG_base_type, name = "real", sizeInBits = 18446744073709551615>
#module = #llvm.di_module<file = #file, scope = #file, name = "rings", configMacros = "-DN", includePath = "/i", apinotes = "a", line = 2, isDecl = true>
#space = #llvm.di_namespace<scope = #module, exportSymbols = false>
#self = #llvm.di_composite_type<recId = distinct[1]<>, isRecSelf = true>
#next = #llvm.di_derived_type<tag = DW_TAG_pointer_type, baseType = #self, offsetInBits = 64, dwarfAddressSpace = 0, extraData = #real>
#ring = #llvm.di_composite_type<recId = distinct[1]<>, tag = DW_TAG_structure_type, name = "ring", scope = #space, flags = "Public|BigEndian", rank = <[DW_OP_push_object_address, DW_OP_plus_uconst(8)]>, elements = #next, #llvm.di_subrange<count = 4 : i64>, #llvm.di_generic_subrange<lowerBound = 1, stride = 2>>
#spin = #llvm.di_subprogram<id = distinct[2]<>, compileUnit = #unit, scope = #ring, name = "spin", line = 9, subprogramFlags = "Definition|Pure", type = <callingConvention = DW_CC_program, types = #llvm.di_null_type, #real>, retainedNodes = #llvm.di_imported_entity<tag = DW_TAG_imported_module, scope = #file, entity = #module>>
#block = #llvm.di_lexical_block_file<scope = #llvm.di_lexical_block<scope = #spin, line = 10, column = 3>, discriminator = 1>
#turns = #llvm.di_local_variable<scope = #block, name = "turns", arg = 1, flags = "Artificial|VirtualInheritance">
#text = #llvm.di_string_type<tag = DW_TAG_string_type, name = "text", stringLength = #llvm.di_local_variable<scope = #file>, encoding = DW_ATE_ASCII>
#motto = #llvm.di_global_variable<scope = #llvm.di_common_block<scope = #file, name = "c">, name = "motto", file = #file, line = 4, type = #text, isDefined = true>

llvm.mlir.global @motto() {dbg_exprs = [#llvm.di_global_variable_expression<var = #motto, expr = <>>]} : i8

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}#access_group = #llvm.access_group<id = distinct[0]<>>{{$}}
// CHECK-NEXT:  {{^}}#alias_scope_domain = #llvm.alias_scope_domain<id = distinct[1]<>, description = "spin">{{$}}
// CHECK-NEXT:  {{^}}#di_basic_type = #llvm.di_basic_type<tag = DW_TAG_base_type, name = "real", sizeInBits = 18446744073709551615, encoding = DW_ATE_float>{{$}}
// CHECK-NEXT:  {{^}}#di_composite_type = #llvm.di_composite_type<recId = distinct[2]<>, isRecSelf = true>{{$}}
// CHECK-NEXT:  {{^}}#di_file = #llvm.di_file<"ring.f90" in "/src">{{$}}
// CHECK-NEXT:  {{^}}#di_null_type = #llvm.di_null_type{{$}}
// CHECK-NEXT:  {{^}}#loc = loc("ring.f90":10:3){{$}}
// CHECK-NEXT:  {{^}}#loop_annotation = #llvm.loop_annotation<mustProgress = true>{{$}}
// CHECK-NEXT:  {{^}}#loop_distribute = #llvm.loop_distribute<disable = false>{{$}}
// CHECK-NEXT:  {{^}}#loop_interleave = #llvm.loop_interleave<count = 2 : i32>{{$}}
// CHECK-NEXT:  {{^}}#loop_licm = #llvm.loop_licm<disable = true>{{$}}
// CHECK-NEXT:  {{^}}#loop_peeled = #llvm.loop_peeled<count = 1 : i32>{{$}}
// CHECK-NEXT:  {{^}}#loop_pipeline = #llvm.loop_pipeline<initiationinterval = 3 : i32>{{$}}
// CHECK-NEXT:  {{^}}#loop_unroll = #llvm.loop_unroll<full = false>{{$}}
// CHECK-NEXT:  {{^}}#loop_unroll_and_jam = #llvm.loop_unroll_and_jam<>{{$}}
// CHECK-NEXT:  {{^}}#loop_unswitch = #llvm.loop_unswitch<partialDisable = true>{{$}}
// CHECK-NEXT:  {{^}}#mmra_tag = #llvm.mmra_tag<"a":"b">{{$}}
// CHECK-NEXT:  {{^}}#tbaa_root = #llvm.tbaa_root{{$}}
// CHECK-NEXT:  {{^}}#alias_scope = #llvm.alias_scope<id = "inner", domain = #alias_scope_domain>{{$}}
// CHECK-NEXT:  {{^}}#di_common_block = #llvm.di_common_block<scope = #di_file, name = "c">{{$}}
// CHECK-NEXT:  {{^}}#di_compile_unit = #llvm.di_compile_unit<id = distinct[3]<>, sourceLanguage = DW_LANG_Fortran08, file = #di_file, producer = "f", isOptimized = true, emissionKind = LineTablesOnly, nameTableKind = GNU>{{$}}
// CHECK-NEXT:  {{^}}#di_derived_type = #llvm.di_derived_type<tag = DW_TAG_pointer_type, baseType = #di_composite_type, offsetInBits = 64, dwarfAddressSpace = 0, extraData = #di_basic_type>{{$}}
// CHECK-NEXT:  {{^}}#di_local_variable = #llvm.di_local_variable<scope = #di_file>{{$}}
// CHECK-NEXT:  {{^}}#di_module = #llvm.di_module<file = #di_file, scope = #di_file, name = "rings", configMacros = "-DN", includePath = "/i", apinotes = "a", line = 2, isDecl = true>{{$}}
// CHECK-NEXT:  {{^}}#di_subroutine_type = #llvm.di_subroutine_type<callingConvention = DW_CC_program, types = #di_null_type, #di_basic_type>{{$}}
// CHECK-NEXT:  {{^}}#loop_vectorize = #llvm.loop_vectorize<width = 4 : i32, followupAll = #loop_annotation>{{$}}
// CHECK-NEXT:  {{^}}#di_imported_entity = #llvm.di_imported_entity<tag = DW_TAG_imported_module, scope = #di_file, entity = #di_module>{{$}}
// CHECK-NEXT:  {{^}}#di_namespace = #llvm.di_namespace<scope = #di_module, exportSymbols = false>{{$}}
// CHECK-NEXT:  {{^}}#di_string_type = #llvm.di_string_type<tag = DW_TAG_string_type, name = "text", stringLength = #di_local_variable, encoding = DW_ATE_ASCII>{{$}}
// CHECK-NEXT:  {{^}}#tbaa_type_desc = #llvm.tbaa_type_desc<id = "byte", members = {<#tbaa_root, 0>}>{{$}}
// CHECK-NEXT:  {{^}}#di_composite_type1 = #llvm.di_composite_type<recId = distinct[2]<>, tag = DW_TAG_structure_type, name = "ring", scope = #di_namespace, flags = "Public|BigEndian", rank = <[DW_OP_push_object_address, DW_OP_plus_uconst(8)]>, elements = #di_derived_type, #llvm.di_subrange<count = 4 : i64>, #llvm.di_generic_subrange<lowerBound = 1 : i64, stride = 2 : i64>>{{$}}
// CHECK-NEXT:  {{^}}#di_global_variable = #llvm.di_global_variable<scope = #di_common_block, name = "motto", file = #di_file, line = 4, type = #di_string_type, isDefined = true>{{$}}
// CHECK-NEXT:  {{^}}#di_global_variable_expression = #llvm.di_global_variable_expression<var = #di_global_variable, expr = <>>{{$}}
// CHECK-NEXT:  {{^}}#di_subprogram = #llvm.di_subprogram<id = distinct[4]<>, compileUnit = #di_compile_unit, scope = #di_composite_type1, name = "spin", line = 9, subprogramFlags = "Definition|Pure", type = #di_subroutine_type, retainedNodes = #di_imported_entity>{{$}}
// CHECK-NEXT:  {{^}}#tbaa_type_desc1 = #llvm.tbaa_type_desc<id = "pair", members = {<#tbaa_type_desc, 0>, <#tbaa_type_desc, 1>}>{{$}}
// CHECK-NEXT:  {{^}}#di_label = #llvm.di_label<scope = #di_subprogram, name = "again">{{$}}
// CHECK-NEXT:  {{^}}#di_lexical_block = #llvm.di_lexical_block<scope = #di_subprogram, line = 10, column = 3>{{$}}
// CHECK-NEXT:  {{^}}#loc1 = loc(fused<#di_subprogram>[#loc]){{$}}
// CHECK-NEXT:  {{^}}#tbaa_tag = #llvm.tbaa_tag<base_type = #tbaa_type_desc1, access_type = #tbaa_type_desc, offset = 1, constant = true>{{$}}
// CHECK-NEXT:  {{^}}#di_lexical_block_file = #llvm.di_lexical_block_file<scope = #di_lexical_block, discriminator = 1>{{$}}
// CHECK-NEXT:  {{^}}#loop_annotation1 = #llvm.loop_annotation<vectorize = #loop_vectorize, interleave = #loop_interleave, unroll = #loop_unroll, unrollAndJam = #loop_unroll_and_jam, licm = #loop_licm, distribute = #loop_distribute, pipeline = #loop_pipeline, peeled = #loop_peeled, unswitch = #loop_unswitch, startLoc = #loc1, parallelAccesses = #access_group>{{$}}
// CHECK-NEXT:  {{^}}#di_local_variable1 = #llvm.di_local_variable<scope = #di_lexical_block_file, name = "turns", arg = 1, flags = "Artificial|SingleInheritance|MultipleInheritance|VirtualInheritance">{{$}}
// CHECK-NEXT:  {{^}}module {{{$}}
// CHECK-NEXT:  {{^}}  llvm.mlir.global external @motto() {addr_space = 0 : i32, dbg_exprs = [#di_global_variable_expression]} : i8{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  llvm.func @spin(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: !llvm.ptr, %[[ARG1:[^ ,:#]+]]: i32) {{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.dbg.declare #di_local_variable1 = %[[ARG0]] : !llvm.ptr{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.dbg.value #di_local_variable1 #llvm.di_expression<[DW_OP_LLVM_convert(16, DW_ATE_signed), DW_OP_lit31]> = %[[ARG1]] : i32{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.dbg.label #di_label{{$}}
// CHECK-NEXT:  {{^}}    llvm.return{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func @spin(%p: !llvm.ptr, %n: i32) {
  llvm.intr.dbg.declare #turns = %p : !llvm.ptr
  llvm.intr.dbg.value #turns #llvm.di_expression<[DW_OP_LLVM_convert(16, DW_ATE_signed), DW_OP_lit31]> = %n : i32
  llvm.intr.dbg.label #llvm.di_label<scope = #spin, name = "again">
  llvm.return
}

#group = #llvm.access_group<id = distinct[3]<>>
#scope = #llvm.alias_scope<id = "inner", domain = <id = distinct[4]<>, description = "spin">>
#byte = #llvm.tbaa_type_desc<id = "byte", members = {<#llvm.tbaa_root, 0>}>
#pair = #llvm.tbaa_type_desc<id = "pair", members = {<#byte, 0>, <#byte, 1>}>
#loop = #llvm.loop_annotation<vectorize = <width = 4 : i32, followupAll = <mustProgress = true>>, interleave = <count = 2 : i32>, unroll = <full = false>, unrollAndJam = <>, licm = <disable = true>, distribute = <disable = false>, pipeline = <initiationinterval = 3 : i32>, peeled = <count = 1 : i32>, unswitch = <partialDisable = true>, startLoc = loc(fused<#spin>["ring.f90":10:3]), parallelAccesses = #group>

// CHECK-LABEL: {{^}}  llvm.func @metadata(
// CHECK-SAME:  {{^}}%[[ARG0:[^ ,:#]+]]: !llvm.ptr) {{{$}}
// CHECK-NEXT:  {{^}}    llvm.intr.experimental.noalias.scope.decl #alias_scope{{$}}
// CHECK-NEXT:  {{^}}    llvm.br ^bb1{{$}}
// CHECK-NEXT:  {{^}}  ^bb1:  // 2 preds: ^bb0, ^bb1{{$}}
// CHECK-NEXT:  {{^}}    %[[V0:[^ ,:#]+]] = llvm.load %[[ARG0]] {access_groups = [#access_group], alias_scopes = [#alias_scope], llvm.mmra = #mmra_tag, tbaa = [#tbaa_tag]} : !llvm.ptr -> i8{{$}}
// CHECK-NEXT:  {{^}}    llvm.br ^bb1 {loop_annotation = #loop_annotation1}{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NOT:   {{.}}
llvm.func @metadata(%p: !llvm.ptr) {
  llvm.intr.experimental.noalias.scope.decl #scope
  llvm.br ^again
^again:
  %0 = llvm.load %p {access_groups = [#group], alias_scopes = [#scope], llvm.mmra = #llvm.mmra_tag<"a":"b">, tbaa = [#llvm.tbaa_tag<base_type = #pair, access_type = #byte, offset = 1, constant = true>]} : !llvm.ptr -> i8
  llvm.br ^again {loop_annotation = #loop}
}

// CHECK-LABEL: {{^}}  llvm.func @kernel(
// CHECK-SAME:  {{^}}i8 {llvm.range = #llvm.constant_range<i8, -56, 3>}, !llvm.ptr<3> {llvm.workgroup_attribution = #llvm.mlir.workgroup_attribution<8 : i64, f32>}) attributes {frame_pointer = #llvm.framePointerKind<"non-leaf">, memory_effects = #llvm.memory_effects<other = none, argMem = readwrite, inaccessibleMem = read, errnoMem = write, targetMem0 = none, targetMem1 = none>, target_features = #llvm.target_features<["+sve", "-neon"]>, uwtable_kind = #llvm.uwtableKind<async>, vec_type_hint = #llvm.vec_type_hint<hint = vector<4xi8>, is_signed = true>}{{$}}
// CHECK-NEXT:  {{^}}  module @settings attributes {llvm.data_layout = "e-m:e-p270:32:32-i64:64-f80:128-a:0:32-n8:16:32:64-S128-Fn32-ni:1", llvm.dependent_libraries = #llvm.dependent_libraries<"m", "z">, llvm.space = #llvm.address_space<3>, llvm.target = #llvm.target<triple = "riscv64", chip = "u74", features = <[]>>} {{{$}}
// CHECK-NEXT:  {{^}}    llvm.linker_options ["-lm"]{{$}}
// CHECK-NEXT:  {{^}}    llvm.module_flags [#llvm.mlir.module_flag<max, "PIC Level", 2 : i32>, #llvm.mlir.module_flag<append, "CG Profile", [#llvm.cgprofile_entry<from = @a, count = 7>]>, #llvm.mlir.module_flag<error, "ProfileSummary", #llvm.profile_summary<format = CSInstrProf, total_count = 9, max_count = 8, max_internal_count = 7, max_function_count = 6, num_counts = 5, num_functions = 4, is_partial_profile = 0, detailed_summary = <cut_off = 3, min_count = 2, num_counts = 1>>>]{{$}}
// CHECK-NEXT:  {{^}}  }{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
llvm.func @kernel(i8 {llvm.range = #llvm.constant_range<i8, 200, 3>}, !llvm.ptr<3> {llvm.workgroup_attribution = #llvm.mlir.workgroup_attribution<8 : i64, f32>}) attributes {
  frame_pointer = #llvm.framePointerKind<"non-leaf">,
  memory_effects = #llvm.memory_effects<other = none, argMem = readwrite, inaccessibleMem = read, errnoMem = write, targetMem0 = none, targetMem1 = none>,
  target_features = #llvm.target_features<["+sve", "-neon"]>,
  uwtable_kind = #llvm.uwtableKind<async>,
  vec_type_hint = #llvm.vec_type_hint<hint = vector<4xi8>, is_signed = true>
}

module @settings attributes {
  llvm.data_layout = "e-m:e-p270:32:32-i64:64-f80:128-a:0:32-n8:16:32:64-S128-Fn32-ni:1",
  llvm.dependent_libraries = #llvm.dependent_libraries<"m", "z">,
  llvm.space = #llvm.address_space<3>,
  llvm.target = #llvm.target<triple = "riscv64", chip = "u74", features = <[]>>
} {
  llvm.linker_options ["-lm"]
  llvm.module_flags [
    #llvm.mlir.module_flag<max, "PIC Level", 2 : i32>,
    #llvm.mlir.module_flag<append, "CG Profile", [#llvm.cgprofile_entry<from = @a, count = 7>]>,
    #llvm.mlir.module_flag<error, "ProfileSummary", #llvm.profile_summary<format = CSInstrProf, total_count = 9, max_count = 8, max_internal_count = 7, max_function_count = 6, num_counts = 5, num_functions = 4, is_partial_profile = 0, detailed_summary = <cut_off = 3, min_count = 2, num_counts = 1>>>
  ]
}
