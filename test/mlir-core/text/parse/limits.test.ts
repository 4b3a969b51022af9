import assert from "node:assert/strict";
import { test } from "node:test";
import opt from "../../../../cli/commands/opt";
import { createBundledContext } from "../../../../mlir-core/opt/context";
import { parseAttribute, parseType } from "../../../../mlir-core/text/parse";
import { MAX_NESTING } from "../../../../mlir-core/text/parse/token-reader";
import { runLitkit, runTool } from "../../../helpers/run";

const LENIENT = "--allow-unregistered-dialect";
const nest = (open, core, close) => (depth) => open.repeat(depth) + core + close.repeat(depth);
const holding = (attribute) => `"t.op"() {k = ${attribute}} : () -> ()`;
const inAttribute =
  (make, wrap = (text) => text) =>
  (depth) =>
    holding(wrap(make(depth)));
const chain = (depth, link) => Array.from({ length: depth }, (_, i) => link(i)).join("\n");

const NESTINGS = {
  "generic regions": nest('"t.op"() ({', "", "}) : () -> ()"),
  modules: nest("module {", "", "}"),
  "custom regions": (depth) => `func.func @f(%c: i1) { ${nest("scf.if %c {", "", "}")(depth)} return }`,
  arrays: inAttribute(nest("[", "", "]")),
  dictionaries: inAttribute(nest("{k = ", "1", "}")),
  tuples: inAttribute(nest("tuple<", "", ">")),
  functions: inAttribute(nest("(", "", ") -> ()")),
  locations: inAttribute(nest('"n"(', "unknown", ")"), (text) => `loc(${text})`),
  parentheses: inAttribute(nest("(", "d", ")"), (text) => `affine_map<(d) -> (${text})>`),
  negations: inAttribute(nest("-", "d", ""), (text) => `affine_map<(d) -> (${text})>`),
  elements: (depth) => holding(`dense<${nest("[", "1", "]")(depth)}> : tensor<${"1x".repeat(depth)}i8>`),
  aliases: (depth) => `#a0 = 1\n${chain(depth, (i) => `#a${i + 1} = [#a${i}]`)}\n${holding(`#a${depth}`)}`,
};

for (const [name, make] of Object.entries(NESTINGS)) {
  test(`${name} nest up to the limit and are refused past it`, async () => {
    const within = await runTool(opt, [LENIENT, "--verify-roundtrip", "--canonicalize"], {
      input: make(MAX_NESTING - 4),
    });
    assert.deepEqual([within.status, within.stderr], [0, ""]);
    const past = await runTool(opt, [LENIENT], { input: make(20_000) });
    assert.equal(past.status, 1);
    assert.match(past.stderr, /^<stdin>:\d+:\d+: error: nesting is deeper than the limit of 640 levels/);
  });
}

test("a chain of locations may be of any length, unless it runs through metadata", async () => {
  const run = (link) => {
    const input = `#l0 = loc("f":1:1)\n${chain(3000, (i) => `#l${i + 1} = loc(${link(`#l${i}`)})`)}\n${holding("#l3000")}`;
    return runTool(opt, [LENIENT, "--mlir-print-local-scope"], { input });
  };
  assert.equal((await run((last) => `callsite("f" at ${last})`)).stderr, "");
  assert.match((await run((last) => `fused<[loc(${last})]>[unknown]`)).stderr, /nesting is deeper than the limit/);
});

test("the built command has stack enough for the limit", () => {
  assert.equal(runLitkit(["opt", "--cse"], { input: NESTINGS["custom regions"](MAX_NESTING - 4) }).status, 0);
});

for (const [input, message] of [
  [`affine_map<(d, e) -> (${"d + e + ".repeat(2000)}1)>`, "affine expression is deeper than the limit of 1000"],
  [`${"9".repeat(6_000_000)} : i8`, "integer literal is longer than the limit of 5050445 digits"],
  [
    `dense<[${"1, ".repeat(999)}1]> : tensor<1000xi16777215>`,
    "a constant of 2097152000 bytes is larger than the limit",
  ],
]) {
  test(message, async () => {
    const { status, stderr } = await runTool(opt, [LENIENT], { input: holding(input) });
    assert.equal(status, 1);
    assert.ok(stderr.slice(0, 200).includes(message), stderr.slice(0, 200));
  });
}

test("aliases that double at each step are refused", async () => {
  const { stderr } = await runTool(opt, [], {
    input: `#a0 = 1\n${chain(100, (i) => `#a${i + 1} = [#a${i}, #a${i}]`)}`,
  });
  assert.match(stderr, /error: '#a\d+' expands to more than the limit of 1073741824 bytes of text/);
});

test("a splat of absurd size and a type of great rank cost nothing", () => {
  const context = createBundledContext();
  const splat = "dense<7> : tensor<1000000000000x1000000000000xi64>";
  assert.equal(`${parseAttribute(context, splat)}`, splat);
  assert.equal(parseType(context, `tensor<${"1x".repeat(50_000)}i8>`).rank, 50_000);
});

test("a lone type or attribute must take up its whole text", () => {
  assert.throws(() => parseType(createBundledContext(), "i8 i16"), /found trailing characters: 'i16'/);
});

test("nesting past the limit inside dialect types gives one error", async () => {
  const input = holding(nest("!llvm.array<1 x ", "i1", ">")(10_000));
  const { status, stderr } = await runTool(opt, [LENIENT], { input });
  assert.equal(status, 1);
  assert.deepEqual(stderr.match(/error: .*/g), ["error: nesting is deeper than the limit of 640 levels"]);
});

test("bytecode refuses a resource whose alignment is past the limit", async () => {
  const resources = '{-# dialect_resources: { builtin: { r: "0x0000008001" } } #-}';
  const input = `${holding("dense_resource<r> : tensor<1xi8>")}\n${resources}`;
  const { status, stderr } = await runTool(opt, [LENIENT, "--emit-bytecode"], { input });
  assert.equal(status, 1);
  assert.match(stderr, /alignment of 2147483648 is past the limit of 16777216/);
});
