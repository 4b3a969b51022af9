// A dialect that the fuzzers have never seen, with passes that go wrong in each way.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { fuzz, type FuzzOptions, programs } from "../../fuzz";
import { extendLanguage } from "../../fuzz/arbitraries";
import { createContext, readModule } from "../../fuzz/compilers/language";
import { SymbolRefAttr } from "../../mlir-core/builtin/attributes";
import {
  AnyRegion,
  AnySignlessInteger,
  defineDialect,
  FlatSymbolRefProp,
  FUNCTION_PROPERTIES,
  FunctionLike,
  I32Prop,
  SameOperandsAndResultType,
  variadic,
} from "../../mlir-core/define";
import { Call } from "../../mlir-core/interfaces/calls";
import { ReturnLike } from "../../mlir-core/interfaces/control-flow";
import { Pure } from "../../mlir-core/interfaces/effects";
import { SymbolUser } from "../../mlir-core/interfaces/symbols";
import { reading, unsigned, wrapping } from "../../mlir-core/interpreter/integers";
import type { Operation } from "../../mlir-core/ir/operation";
import { IsolatedFromAbove, Terminator } from "../../mlir-core/ir/trait";
import { walk } from "../../mlir-core/ir/walk";
import { definePass } from "../../mlir-core/pass/pass";

const demo = defineDialect("demo", { summary: "For the fuzzers to learn by themselves." });
const common = { results: { result: AnySignlessInteger }, traits: [Pure, SameOperandsAndResultType] };
const operands = { lhs: AnySignlessInteger, rhs: AnySignlessInteger };
demo.op("mean", { ...common, summary: "Rounds down.", operands, format: "$lhs `,` $rhs attr-dict `:` type($result)" });
demo.op("gap", { ...common, summary: "Subtracts.", operands, format: "$lhs `,` $rhs attr-dict `:` type($result)" });
demo.op("tag", {
  summary: "Its custom form forgets its property.",
  operands: { values: variadic(AnySignlessInteger) },
  properties: { level: I32Prop },
  syntax: { parse: () => ({ values: [], level: 0 }), print() {} },
});

const onEach = (name: string, opName: string, change: (op: Operation) => void) => () =>
  definePass({ name, summary: "", run: (root) => walk(root, (op) => void (op.name === opName && change(op))) });

const commute = (op: Operation) => op.setOperands(op.operands.reverse());

const LANGUAGE = {
  dialects: { demo: () => demo },
  semantics: { demo: () => ({ mean: reading(unsigned, (a, b) => (a + b) / 2n), gap: wrapping((a, b) => a - b) }) },
  passes: {
    "commute-mean": onEach("commute-mean", "demo.mean", commute),
    "commute-gap": onEach("commute-gap", "demo.gap", commute),
    "drop-operand": onEach("drop-operand", "demo.gap", (op) => op.setOperands([op.operand(0)])),
    throws: onEach("throws", "demo.gap", (op) => op.operand(2)),
  },
};

const campaign = (options: Partial<FuzzOptions>) =>
  fuzz({ ...LANGUAGE, target: "pipeline", runs: 75, ops: ["demo"], ...options });
const opsOf = (text: string) => text.match(/demo\.\w+/g);

test("a sound pass has no findings", async () => {
  const { findings, passed } = await campaign({ pipeline: ["commute-mean", "cse"] });
  assert.deepEqual([findings, passed], [[], 75]);
});

test("a wrong result is shrunk, reported once, and laid to its pass", async () => {
  const { findings, failed } = await campaign({ pipeline: ["commute-mean", "cse", "commute-gap"], runs: 125 });
  assert.ok(failed > 5);
  assert.deepEqual(
    findings.map(({ cause, passes, input }) => [cause, passes, opsOf(input)]),
    [["commute-gap: wrong result: demo.gap", ["commute-gap"], ["demo.gap"]]],
  );
});

test("invalid output and a crash are found", async () => {
  for (const [pass, kind, detail] of [
    ["drop-operand", "invalid output", /expected 2 operands/],
    ["throws", "crash", /Cannot read/],
  ] as const) {
    const { findings } = await campaign({ pipeline: [pass], runs: 25 });
    assert.deepEqual(
      findings.map((finding) => [finding.kind, opsOf(finding.input)]),
      [[kind, ["demo.gap"]]],
    );
    assert.match(findings[0].detail, detail);
  }
});

test("a custom form that loses something is found, though bytecode keeps it", async () => {
  const { findings } = await campaign({ target: "parser", runs: 25 });
  assert.deepEqual(
    findings.map(({ cause }) => cause),
    ["round trip: the custom form changes it: demo.tag"],
  );
  assert.deepEqual((await campaign({ target: "bytecode", runs: 25 })).findings, []);
});

test("a call is generated with a function of its own dialect", () => {
  const calls = defineDialect("calls", { summary: "Its call takes only its own functions." });
  const values = variadic(AnySignlessInteger);
  const Func = calls.op("func", {
    summary: "A function.",
    properties: FUNCTION_PROPERTIES,
    regions: { body: AnyRegion },
    traits: [FunctionLike, IsolatedFromAbove],
  });
  FunctionLike.implement(Func, ({ body, function_type: { inputs, results } }) => ({
    body,
    argumentTypes: inputs,
    resultTypes: results,
  }));
  calls.op("return", { summary: "Returns.", operands: { values }, traits: [ReturnLike, Terminator] });
  const Invoke = calls.op("invoke", {
    summary: "Calls.",
    operands: { values },
    results: { result: AnySignlessInteger },
    properties: { target: FlatSymbolRefProp },
  });
  Call.implement(Invoke, (call) => ({ callee: SymbolRefAttr.get(call.context, call.target), arguments: call.values }));
  SymbolUser.implement(
    Invoke,
    ({ op, target }) =>
      (symbols) =>
        Func.match(symbols.lookup(op, target)) ? undefined : "needs a function",
  );
  const dialects = { ...LANGUAGE.dialects, calls: () => calls };
  const texts = fc.sample(programs({ dialects, ops: ["calls", "demo.gap"] }), { seed: 1, numRuns: 100 });
  for (const text of texts) readModule(createContext(extendLanguage({ dialects })), text);
  assert.ok(texts.filter((text) => /calls.invoke/.test(text) && /calls.func[^]*demo.gap/.test(text)).length > 16);
});

test("a campaign that can check nothing is an error", async () => {
  await assert.rejects(campaign({ pipeline: ["no-such-pass"] }), /does not run --no-such-pass/);
  await assert.rejects(campaign({ semantics: {} }), /'demo' names no op that can be generated and interpreted/);
});
