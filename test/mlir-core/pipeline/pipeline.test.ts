// Pipelines: composing them, their registry, their files and their failures.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createContext, createOptTool, parseModule, printModule } from "../../../mlir-core/opt/library";
import {
  bundledPipelines,
  Pipeline,
  PipelineRegistry,
  readPipeline,
  runPipeline,
} from "../../../mlir-core/opt/pipelines";
import { definePass } from "../../../mlir-core/pass/pass";
import { runTool, scratchFolder } from "../../helpers/run";
import { handles, match, schedule } from "../dialects/transform/helpers";

const PAYLOAD = `
func.func @f(%a: memref<5xf32>, %b: memref<5xf32>) {
  linalg.copy ins(%a : memref<5xf32>) outs(%b : memref<5xf32>)
  return
}`;
const TILE = schedule(
  match("%op", 'ops{["linalg.copy"]}'),
  `transform.structured.tile_using_for %op tile_sizes [2] : ${handles(1, 2)}`,
);

function run(pipeline: Pipeline, extension = {}) {
  const module = parseModule(createContext(), PAYLOAD);
  runPipeline(module, pipeline, extension);
  return printModule(module);
}

const file = (...steps: unknown[]) => JSON.stringify({ version: 1, steps });
const opt = (files: Record<string, string>, ...flags: string[]) =>
  runTool(createOptTool("opt"), flags, { input: PAYLOAD, cwd: scratchFolder(files) });

test("steps run in order, and a schedule stays out of the payload", () => {
  const [tile, loops] = [
    new Pipeline({ schedule: TILE }),
    new Pipeline({ passes: "func.func(convert-linalg-to-loops)" }),
  ];
  const output = run(new Pipeline(tile, loops));
  assert.equal(output.match(/scf\.for/g)?.length, 2);
  assert.doesNotMatch(output, /transform/);
  assert.equal(run(new Pipeline(loops, tile)).match(/scf\.for/g)?.length, 1);
});

test("a user's pass runs in a bundle and in a schedule", () => {
  const seen: string[] = [];
  const passes = {
    note: () => definePass({ name: "note", summary: "Notes its op.", run: (op) => void seen.push(op.name) }),
  };
  const steps = [match("%f", 'ops{["func.func"]}'), `transform.apply_registered_pass "note" to %f : ${handles(1, 1)}`];
  run(new Pipeline({ passes: "note" }, { schedule: schedule(...steps) }), { passes });
  assert.deepEqual(seen, ["builtin.module", "func.func"]);
});

test("a failure names the step and its cause", () => {
  const failing = (step: Pipeline["steps"][number]) => () =>
    run(new Pipeline({ passes: "cse" }, step, { passes: "cse" }));
  assert.throws(
    failing({ passes: "nothing" }),
    /step 2 of 3, 'nothing', failed: .*does not refer to a registered pass/s,
  );
  assert.throws(
    failing({ schedule: "{", fileName: "s.mlir" }),
    /step 2 of 3, 's.mlir', failed: expected operation name/,
  );
  assert.throws(
    failing({ name: "tile", schedule: TILE, entryPoint: "other" }),
    /'tile', failed: could not find .* other/,
  );
  assert.throws(
    failing({ schedule: TILE.replace("[2]", "[-2]") }),
    /'<schedule>', failed: tile sizes must not be negative/,
  );
});

test("a registry composes in the order of its stages", () => {
  const registry = new PipelineRegistry(["early", "late"])
    .register("late", "b", new Pipeline({ passes: "cse" }))
    .register("early", "a", new Pipeline({ passes: "inline" }));
  assert.deepEqual(registry.compose({ late: "b", early: "a" }).steps, [{ passes: "inline" }, { passes: "cse" }]);
  assert.throws(() => registry.compose({ middle: "a" }), /there is no stage 'middle'; there are: early, late/);
  assert.throws(() => registry.get("late", "a"), /the stage 'late' has no pipeline 'a'; it has: b/);
  assert.throws(() => registry.register("late", "b", new Pipeline()), /already has a pipeline 'b'/);
  const cwd = scratchFolder({ "p.json": file({ use: "late/b" }) });
  assert.deepEqual(readPipeline("p.json", { registry, cwd }).steps, [{ passes: "cse" }]);
});

test("every bundled pipeline runs", () => {
  const registry = bundledPipelines();
  const lowered = (choice: Record<string, string>) =>
    run(registry.compose({ loops: "scf", lower: "branches", ...choice }));
  for (const stage of registry.stages) {
    for (const name of registry.names(stage)) assert.match(lowered({ [stage]: name }), /cond_br/);
  }
  assert.match(run(registry.get("tile", "by-2")), /step %c2/);
});

test("opt runs a file, whose paths start at its own folder", async () => {
  const files = {
    "my pipelines/all.json": `\uFEFF${file({ include: "parts/tile.json" }, { use: "loops/scf" })}\r\n`,
    "my pipelines/parts/tile.json": file({ schedule: "tile.mlir" }),
    "my pipelines/parts/tile.mlir": `\uFEFF${TILE.replaceAll("\n", "\r\n")}`,
  };
  const { stdout, stderr } = await opt(files, "--pipeline-file=my pipelines/all.json");
  assert.match(stdout, /scf\.for[^]*scf\.for/, stderr);
});

test("opt shows a step's own error, and then which step it was", async () => {
  const files = { "p.json": file({ name: "tile", schedule: "s.mlir" }), "s.mlir": TILE.replace("[2]", "[-2]") };
  const { status, stdout, stderr } = await opt(files, "--pipeline-file=p.json");
  assert.deepEqual([status, stdout], [1, ""]);
  assert.match(
    stderr,
    /^s\.mlir:5:5: error: tile sizes must not be negative[^]*error: pipeline step 1 of 1, 'tile', failed/,
  );
});

for (const [text, message] of [
  ["{", /p\.json: .*JSON/],
  ["[]", /p\.json: expected an object/],
  ['{"version": 2, "stages": []}', /expected "version": 1, but found 2/],
  ['{"version": 1}', /expected a list of "steps"/],
  [file({ pass: "cse" }), /step 1: expected one of the keys: passes, schedule, include, use/],
  [file({ passes: "cse", schedule: "s" }), /step 1: unexpected key "schedule"/],
  [file({ passes: ["cse"] }), /"passes" must be a string/],
  [file({ passes: "cse" }, { schedule: "gone.mlir" }), /step 2: gone\.mlir: No such file/],
  [file({ include: "./p.json" }), /step 1: p\.json: the file includes itself/],
  [file({ use: "lower" }), /the stage 'lower' has no pipeline ''; it has: branches, llvm/],
  [file(...Array(1001).fill({ passes: "cse" })), /more than 1000 steps/],
] as const) {
  test(`a bad file: ${message.source}`, async () => {
    const { status, stderr } = await opt({ "p.json": text }, "--pipeline-file=p.json");
    assert.equal(status, 1);
    assert.match(stderr, message);
  });
}

test("the pass takes a file or a name", async () => {
  assert.match((await opt({}, "--run-pipeline=name=loops/scf")).stdout, /scf\.for/);
  assert.match((await opt({}, "--run-pipeline")).stderr, /takes either the option 'file' or the option 'name'/);
});
