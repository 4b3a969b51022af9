import assert from "node:assert/strict";
import { test } from "node:test";
import { runLitkit } from "../../../helpers/run";

const SHAPES = {
  "bare arrays": (depth: number) => `!llvm.${"array<1 x ".repeat(depth)}i8${">".repeat(depth)}`,
  "debug types": (depth: number) =>
    `${"#llvm.di_derived_type<baseType = ".repeat(depth)}#llvm.di_null_type${">".repeat(depth)}`,
  "stripped loop options": (depth: number) =>
    `#llvm.loop_annotation${"<unroll = <followupAll = ".repeat(depth / 2)}<>${">".repeat(depth)}`,
};

for (const [name, nest] of Object.entries(SHAPES)) {
  test(`${name} are read up to the nesting limit, and refused past it`, async () => {
    const input = [300, 700].map((depth) => `module attributes {llvm.a = ${nest(depth)}} {}`).join("\n// -----\n");
    const { stdout, stderr } = await runLitkit(["opt", "--split-input-file", "--mlir-print-local-scope"], { input });
    assert.ok(stdout.includes(nest(300)));
    assert.match(stderr, /^<stdin>:3:\d+: error: nesting is deeper than the limit/);
  });
}

test("inlining follows a long chain of casts to a lifetime marker", () => {
  const casts = Array.from({ length: 8000 }, (_, i) => `%p${i + 1} = llvm.bitcast %p${i} : !llvm.ptr to !llvm.ptr`);
  const input = `llvm.func @callee() attributes {sym_visibility = "private"} {
      %one = llvm.mlir.constant(1 : i32) : i32
      %p0 = llvm.alloca %one x i8 : (i32) -> !llvm.ptr
      ${casts.join("\n")}
      llvm.intr.lifetime.start %p8000 : !llvm.ptr
      llvm.return
    }
    llvm.func @caller() {
      llvm.br ^next
    ^next:
      llvm.call @callee() : () -> ()
      llvm.return
    }`;
  const { stdout } = runLitkit(["opt", "--inline=default-pipeline="], { input });
  assert.deepEqual(stdout.match(/llvm\.call|lifetime\.\w+/g), ["lifetime.start"]);
});
