// RUN: mlir-opt %s --verify-roundtrip | FileCheck %s

// CHECK-NOT:   {{.}}
// CHECK:       {{^}}module {{{$}}
// CHECK-NOT:   {{.}}
// CHECK-LABEL: {{^}}  func.func private @leaves(
// CHECK-SAME:  {{^}}!llvm.void, !llvm.token, !llvm.label, !llvm.metadata, !llvm.x86_amx, !llvm.ppc_fp128){{$}}
// CHECK-NOT:   {{.}}
func.func private @leaves(!llvm.void, !llvm.token, !llvm.label, !llvm.metadata, !llvm.x86_amx, !llvm.ppc_fp128)
// CHECK-LABEL: {{^}}  func.func private @pointers(
// CHECK-SAME:  {{^}}!llvm.ptr, !llvm.ptr<7>, vector<[2]x!llvm.ptr>){{$}}
// CHECK-NOT:   {{.}}
func.func private @pointers(!llvm.ptr<0>, !llvm.ptr<7>, vector<[2] x !llvm.ptr>)
// CHECK-LABEL: {{^}}  func.func private @arrays(
// CHECK-SAME:  {{^}}!llvm.array<0 x i8>, !llvm.array<3 x array<5 x ptr<1>>>, !llvm.array<1 x !llvm.ppc_fp128>){{$}}
// CHECK-NOT:   {{.}}
func.func private @arrays(!llvm.array<0 x i8>, !llvm.array<3 x !llvm.array<5 x ptr<1>>>, !llvm.array<1 x ppc_fp128>)
// CHECK-LABEL: {{^}}  func.func private @functions(
// CHECK-SAME:  {{^}}!llvm.func<void ()>, !llvm.func<ptr (...)>, !llvm.func<f16 (token, i1, ...)>){{$}}
// CHECK-NOT:   {{.}}
func.func private @functions(!llvm.func<void ()>, !llvm.func<ptr (...)>, !llvm.func<f16 (token, i1, ...)>)
// CHECK-LABEL: {{^}}  func.func private @targets(
// CHECK-SAME:  {{^}}!llvm.target<"bare">, !llvm.target<"spirv.Queue", !llvm.ptr, f32, 4, 5>){{$}}
// CHECK-NOT:   {{.}}
func.func private @targets(!llvm.target<"bare">, !llvm.target<"spirv.Queue", !llvm.ptr, f32, 4, 5>)
// CHECK-LABEL: {{^}}  func.func private @literals(
// CHECK-SAME:  {{^}}!llvm.struct<()>, !llvm.struct<packed (i8, struct<(f32)>)>){{$}}
// CHECK-NOT:   {{.}}
func.func private @literals(!llvm.struct<()>, !llvm.struct<packed (i8, struct<(f32)>)>)
// CHECK-LABEL: {{^}}  func.func private @named(
// CHECK-SAME:  {{^}}!llvm.struct<"hidden", opaque>, !llvm.struct<"with \22quotes", packed ()>){{$}}
// CHECK-NOT:   {{.}}
func.func private @named(!llvm.struct<"hidden", opaque>, !llvm.struct<"with \22quotes", packed ()>)
// CHECK-LABEL: {{^}}  func.func private @recursive(
// CHECK-SAME:  {{^}}!llvm.struct<"tree", (i32, array<2 x struct<"twig", (struct<"tree">)>>)>){{$}}
// CHECK-NOT:   {{.}}
func.func private @recursive(!llvm.struct<"tree", (i32, array<2 x struct<"twig", (struct<"tree">)>>)>)
// CHECK-LABEL: {{^}}  func.func private @entered_elsewhere(
// CHECK-SAME:  {{^}}!llvm.struct<"twig", (struct<"tree", (i32, array<2 x struct<"twig">>)>)>){{$}}
// CHECK-NOT:   {{.}}
func.func private @entered_elsewhere(!llvm.struct<"twig", (struct<"tree", (i32, array<2 x struct<"twig">>)>)>)
// CHECK-LABEL: {{^}}  func.func private @foreign(
// CHECK-SAME:  {{^}}!llvm.struct<(!llvm.struct<(index)>, struct<(i1)>)>){{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-NOT:   {{.}}
func.func private @foreign(!llvm.struct<(struct<(index)>, struct<(i1)>)>)
