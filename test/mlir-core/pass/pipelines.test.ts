// The pass manager and its instruments, through a tool with passes of its own.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { UnitAttr } from "../../../mlir-core/builtin/attributes";
import { BUNDLED_DIALECTS } from "../../../mlir-core/dialects/registry";
import { SymbolTable, symbolName } from "../../../mlir-core/interfaces/symbols";
import { Diagnostic } from "../../../mlir-core/ir/diagnostic";
import { createOptTool } from "../../../mlir-core/opt/tool";
import { definePass } from "../../../mlir-core/pass/pass";
import { flag, integer, list, text } from "../../../support/options";
import { runTool, scratchFolder } from "../../helpers/run";

const visit = (op, { io }, label = "") => io.stderr.write(`${label}${symbolName(op)};`);
const definitions = {
  visit: { options: { label: text("", "") }, run: (op, run) => visit(op, run, run.options.label) },
  "on-functions": { anchor: "func.func", run: visit },
  "on-tables": { anchor: SymbolTable, run: visit },
  options: {
    options: { count: integer("", 1), names: list(""), quick: flag("") },
    run: (_, { io, options }) => io.stderr.write(JSON.stringify(options)),
  },
  mark: {
    statistics: { marked: "Ops marked", "left-alone": "Ops left alone" },
    run(op, { context, count }) {
      op.setAttribute("test.marked", UnitAttr.get(context));
      count("marked", 6);
    },
  },
  spoil: { run: (op) => op.regions[0].firstBlock?.lastOp.erase() },
  warn: { run: (op) => op.context.report(new Diagnostic("warning", op.location, "careful")) },
  fail: {
    run(op) {
      throw new Diagnostic("error", op.location, `gave up on ${symbolName(op)}`).report();
    },
  },
  crash: { run: () => assert.fail("a fault in the pass") },
  nested: { options: { passes: text("", "") }, run: (op, run) => run.runPipeline(run.options.passes, op) },
};
const passes = Object.fromEntries(
  Object.entries(definitions).map(([name, definition]) => [
    name,
    () => definePass({ name, summary: name, ...definition }),
  ]),
);
const tool = createOptTool({ name: "my-opt", dialects: BUNDLED_DIALECTS, passes });

const INPUT = "module @m {\nfunc.func @f() { return }\nfunc.func private @g()\nmodule @inner {}\n}";
const run = (argv: string[], cwd?: string, input = INPUT) => runTool(tool, argv, { input, cwd });
const pipeline = (text: string) => `--pass-pipeline=builtin.module(${text})`;

for (const [argv, trace] of [
  [["--visit", "--on-functions", "--visit=label=x"], "m;f;g;xm;"],
  [[pipeline("func.func(visit{label=a}), builtin.module(visit), func.func(visit{label=b})")], "af;bf;ag;bg;inner;"],
  [[pipeline("any(visit), any(on-tables)")], "f;g;inner;inner;"],
  [[pipeline("nested{passes={func.func(visit),visit}}")], "f;g;m;"],
  [[pipeline("func.func()")], ""],
  [["--options=quick names={a,'b, c'} count=3"], '{"count":3,"names":["a","b, c"],"quick":true}'],
  [["--warn", "--mlir-diagnostic-verbosity-level=errors"], ""],
  [
    ["--options=names={a,{b c}}", "--dump-pass-pipeline"],
    'Pass Manager with 1 passes:\nbuiltin.module(\n  options{count=1 names={a,{b c}} quick=false}\n)\n\n{"count":1,"names":["a","b c"],"quick":false}',
  ],
]) {
  test(`runs ${argv.join(" ")}`, async () => {
    const { status, stderr } = await run(argv);
    assert.deepEqual([status, stderr], [0, trace]);
  });
}

for (const [argument, message] of [
  ["--pass-pipeline=visit", /wrapped with the anchor operation type/],
  ["--pass-pipeline=func.func(visit)", /can't run 'func.func' pass manager on 'builtin.module' op/],
  [pipeline("visit,nothing"), /Parser:1:7: error: 'nothing' does not refer to a registered pass/],
  [pipeline("any(visit"), /unbalanced parentheses/],
  [pipeline("visit)"), /extra closing '\)'/],
  [pipeline("visit{label=a"), /missing closing '}'/],
  [pipeline("any(visit) visit"), /expected ',' after parsing pipeline/],
  [pipeline("any(".repeat(600)), /pipelines nest more than 500 deep/],
  [pipeline("on-functions"), /restricted to 'func.func' .* did you intend to nest\?/],
  [pipeline("func.func(on-tables)"), /unable to schedule pass 'OnTables'/],
  [pipeline("func.func(func.return(visit))"), /not marked as 'IsolatedFromAbove'/],
  [pipeline("any(options{count=x})"), /for the --count option: 'x' is not a whole number/],
  [pipeline("nested{passes=nothing}"), /'nothing' does not refer/],
  [pipeline("nested{passes=fail}"), /gave up on m/],
  [pipeline("func.func(fail),visit"), /gave up on f.*gave up on g[^;]*$/s],
  [pipeline("func.func(spoil)"), /empty block: expect at least a terminator/],
  ["--options=count", /requires a value/],
  ["--options=names='a", /missing closing '/],
]) {
  test(`refuses ${argument.slice(0, 80)}`, async () => {
    const { status, stdout, stderr } = await run([argument]);
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, message);
  });
}

test("without --verify-each, spoilt IR prints in generic form", async () => {
  assert.match((await run([pipeline("func.func(spoil)"), "--verify-each=false"])).stdout, /^"builtin.module"/);
});

const headers = ({ stderr }) => [...stderr.matchAll(/IR Dump (.*) \/\/-----/g)].map((match) => match[1]);

test("prints IR around the passes that are asked for", async () => {
  const marks = ["--mark", "--mark", "--visit"];
  assert.deepEqual(headers(await run([...marks, "--mlir-print-ir-before=visit"])), ["Before Visit (visit)"]);
  const changed = await run([...marks, "--mlir-print-ir-after-all", "--mlir-print-ir-after-change"]);
  assert.deepEqual(headers(changed), ["After Mark (mark)"]);
  assert.deepEqual(headers(await run(["--mark", "--fail", "--mlir-print-ir-after-failure"])), [
    "After Fail Failed (fail)",
  ]);
  const functions = [pipeline("func.func(mark)"), "--mlir-print-ir-after=mark"];
  assert.match((await run(functions)).stderr, /\/\/\nfunc.func private @g\(\) attributes \{test.marked\}\n\n$/);
  const whole = await run([...functions, "--mlir-print-ir-module-scope"]);
  assert.match(whole.stderr, /\(mark\) \('func.func' operation: @f\) \/\/----- \/\/\nmodule @m/);
});

test("prints IR into a tree of files, which no symbol's name can leave", async () => {
  const cwd = scratchFolder();
  const argv = [pipeline("func.func(mark,mark),mark"), "--mlir-print-ir-after-all", "--mlir-print-ir-tree-dir=."];
  await run(argv, cwd, 'func.func private @"../f"()');
  const files = readdirSync(join(cwd, "builtin_module_no-symbol-name"), { recursive: true }).sort();
  assert.deepEqual(files, [
    "1_mark.mlir",
    "func_func_.._f",
    "func_func_.._f/0_0_mark.mlir",
    "func_func_.._f/0_1_mark.mlir",
  ]);
});

test("reports statistics by pipeline and as a list", async () => {
  const argv = [pipeline("func.func(mark),mark"), "--mlir-pass-statistics"];
  const body = ({ stderr }) => stderr.split("===\n")[2];
  assert.equal(
    body(await run(argv)),
    "'func.func' Pipeline\n  Mark\n    (S)  0 left-alone - Ops left alone\n    (S) 12 marked     - Ops marked\n" +
      "Mark\n  (S) 0 left-alone - Ops left alone\n  (S) 6 marked     - Ops marked\n\n",
  );
  assert.match(body(await run([...argv, "--mlir-pass-statistics-display=list"])), /^Mark\n.*\n {2}\(S\) 18 marked/);
});

test("reports times as a tree, a list and JSON", async () => {
  const argv = [pipeline("func.func(mark),mark"), "--mlir-timing"];
  const names = ({ stderr }) => [...stderr.matchAll(/%\) {2}(.*)/g)].map((match) => match[1]);
  const stages = ["Parser", "'func.func' Pipeline", "  Mark", "Mark", "Output", "Rest", "Total"];
  assert.deepEqual(names(await run(argv)), stages);
  const listed = names(await run([...argv, "--mlir-timing-display=list"]));
  assert.deepEqual(listed.sort(), ["'func.func' Pipeline", "Mark", "Output", "Parser", "Rest", "Total", "root"]);
  const json = JSON.parse((await run([...argv, "--mlir-output-format=json"])).stderr);
  assert.deepEqual([json[1].passes[0].name, json.at(-1).wall.percentage], ["Mark", 100]);
});

test("a reproducer fails as the run did", async () => {
  const cwd = scratchFolder();
  const argv = [pipeline("mark,func.func(fail)"), "--mlir-pass-pipeline-crash-reproducer=saved.mlir"];
  const saved = () => readFileSync(join(cwd, "saved.mlir"), "utf8");
  assert.match(
    (await run(argv, cwd)).stderr,
    /executing \[`Fail` on 'func.func' operation: @f\]: reproducer generated/,
  );
  assert.match(saved(), /^module @m \{.*pipeline: "builtin.module\(mark,func.func\(fail\)\)"/s);
  await run([...argv, "--mlir-pass-pipeline-local-reproducer"], cwd);
  assert.match(saved(), /^module @m attributes \{test.marked\}.*pipeline: "builtin.module\(func.func\(fail\)\)"/s);
  assert.match((await run(["saved.mlir", "--run-reproducer"], cwd)).stderr, /gave up on f/);
});

test("a pass that crashes leaves a reproducer too, and a run that succeeds only if asked", async () => {
  const cwd = scratchFolder();
  await assert.rejects(
    run(["--crash", "--mlir-pass-pipeline-crash-reproducer=crash.mlir"], cwd),
    /a fault in the pass/,
  );
  await run(
    ["--mark", "--mlir-pass-pipeline-crash-reproducer=none.mlir", "--mlir-generate-reproducer=asked.mlir"],
    cwd,
  );
  assert.deepEqual(readdirSync(cwd).sort(), ["asked.mlir", "crash.mlir"]);
});
