// Absurd input to the built commands gets a short answer, and never a crash, in a heap of 1 GB.
import assert from "node:assert/strict";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileCheck } from "../../filecheck/tool";
import { BIN, runLitkit, runProgram, runTool, scratchFolder } from "../helpers/run";

const inSmallHeap = (argv: string[], input: string | Uint8Array) =>
  runProgram(process.execPath, ["--max-old-space-size=1024", BIN, ...argv], { input });
const opt = (input: string | Uint8Array, ...flags: string[]) =>
  inSmallHeap(["opt", "--allow-unregistered-dialect", ...flags], input);

const deep = (opener: string) => opener.repeat(1500);
const NESTING = /nesting is deeper than the limit/;
const HUGE = "99999999999";

const REFUSED: [string, RegExp][] = [
  [deep('"a.b"()({'), NESTING],
  [`"a.b"() {a = ${deep("[")}`, NESTING],
  [`"a.b"() : () -> ${deep("tuple<")}`, NESTING],
  [`"a.b"() {a = dense<${deep("[")}1${deep("]")}> : tensor<1xi8>} : () -> ()`, NESTING],
  [`"a.b"() : () -> ${deep("!llvm.array<1 x ")}i1${deep(">")}`, NESTING],
  [`"a.b"() : () -> !llvm.${deep("struct<(")}${deep(")>")}`, NESTING],
  [`#a = affine_map<(d) -> (${deep("-")}d)>`, /deeper than the limit/],
  [`"a.b"() {a = #x.y${deep("<")}`, /unbalanced|unexpected/],
  ['%a:2000000000 = "a.b"() : () -> ()', /cannot name an operation with no results/],
  ['"a.b"(%a#2000000000) : (i1) -> ()', /undeclared SSA value/],
  [`"a.b"() : () -> i${HUGE}`, /integer (bit)?width/],
  [`func.func @f(%a: i1) { tensor.from_elements %a : tensor<${HUGE}xi1> }`, /operands/],
  [`func.func @f(%a: i1) { vector.from_elements %a : vector<${HUGE}xi1> }`, /operands/],
  [
    `func.func @f(%a: vector<${HUGE}xi1>) { vector.to_elements %a : vector<${HUGE}xi1>\nreturn }`,
    /at most 1048576 elements/,
  ],
  ['"memref.alloc"() <{operandSegmentSizes = array<i32: 2000000000, -2000000000>}> : () -> memref<1xi8>', /negative/],
];

test("absurd nesting, counts and widths are each refused with their place", () => {
  const { status, stderr } = opt(REFUSED.map(([text]) => text).join("\n// -----\n"), "--split-input-file");
  const errors = stderr.match(/<stdin>:\d+.*: error: .*/g) ?? [];
  assert.deepEqual([status, errors.length], [1, REFUSED.length], errors.join("\n"));
  REFUSED.forEach(([, message], i) => assert.match(errors[i], message));
});

const returning = (type: string, body: string) => `func.func @main() -> ${type} {\n${body}\nreturn %r : ${type}\n}`;

test("what is huge only in name is read and folded", () => {
  const [tensor, vector] = [`tensor<${HUGE}xi32>`, "vector<2000000000xindex>"];
  const parts = [
    returning(tensor, `%a = arith.constant dense<1> : ${tensor}\n%r = arith.addi %a, %a : ${tensor}`),
    returning(vector, `%r = vector.step : ${vector}`),
    `"a.b"() {a = 1.0e${HUGE} : f128, b = sparse<0, 1> : tensor<${HUGE}x9999xi8>} : () -> ()`,
  ];
  const { stdout, stderr } = opt(parts.join("\n// -----\n"), "--split-input-file", "--canonicalize");
  assert.equal(stderr, "");
  assert.match(stdout, /dense<2>.*vector\.step.*0x7FFF0{28} : f128/s);
});

test("bytecode whose counts are made absurd is refused", () => {
  const { bytes } = opt('"a.b"() {a = [1, "x"]} : () -> ()', "--emit-bytecode");
  const absurd = Buffer.from([0, 255, 255, 255, 255, 0, 0, 0, 0]);
  const damaged = Buffer.concat([bytes.subarray(0, bytes.length >> 1), absurd, bytes.subarray(bytes.length >> 1)]);
  const { status, stderr } = opt(damaged);
  assert.equal(status, 1);
  assert.match(stderr, /error: /);
});

test("bytecode holds line numbers of 32 bits, and no larger ones", () => {
  const { bytes } = opt(`"a.b"() : () -> () loc("f":${2 ** 32 - 1}:1)`, "--emit-bytecode");
  // A number of five bytes has its length in its five lowest bits.
  bytes.writeUIntLE(2 ** 37 + 16, bytes.indexOf(Buffer.from([0xf0, 0xff, 0xff, 0xff, 0x1f])), 5);
  assert.match(opt(bytes).stderr, /error: a line or column number does not fit in 32 bits/);
});

test("inlining that doubles the program at each level is refused", () => {
  const level = (i: number) => `func.func @f${i + 1}() { call @f${i}() : () -> ()\ncall @f${i}() : () -> ()\nreturn }`;
  const leaf = `func.func private @g()\nfunc.func @f0() {\n${"call @g() : () -> ()\n".repeat(10)}return }`;
  const { status, stderr } = opt(
    [leaf, ...Array.from({ length: 40 }, (_, i) => level(i))].join("\n"),
    "--inline=default-pipeline=",
  );
  assert.equal(status, 1);
  assert.match(stderr, /error: inlining would copy more than \d+ ops/);
});

test("the interpreter refuses a value past its limit", () => {
  const body = `%m = memref.alloc() : memref<${HUGE}xi32>\n%r = arith.constant 0 : i32`;
  const { status, stderr } = inSmallHeap(["run", "-", "--entry-point-result=i32"], returning("i32", body));
  assert.equal(status, 1);
  assert.match(stderr, /a value has more than 16777216 elements/);
});

test("a pipeline file and a transform sequence are refused past their limits", () => {
  const steps = Array(1001).fill({ passes: "cse" });
  const file = join(scratchFolder({ "p.json": JSON.stringify({ version: 1, steps }) }), "p.json");
  assert.match(opt("", `--pipeline-file=${file}`).stderr, /more than 1000 steps/);
  const type = "!transform.any_op";
  const sequence = (name: string, body: string) =>
    `transform.named_sequence @${name}(%a: ${type} {transform.readonly}) {\n${body}\ntransform.yield\n}`;
  const include = (i: number) => `transform.include @s${i} failures(propagate) (%a) : (${type}) -> ()`;
  const chain = Array.from({ length: 202 }, (_, i) => sequence(`s${i}`, i === 0 ? "" : include(i - 1)));
  const script = `module attributes {transform.with_named_sequence} {\n${chain.join("\n")}\n${sequence("__transform_main", include(201))}}`;
  assert.match(opt(script, "--transform-interpreter").stderr, /sequences are nested more than 200 deep/);
});

test("fusion that doubles its work with each producer is refused", () => {
  const type = "tensor<8xf32>";
  const sum = (i: number) =>
    `%t${i + 1} = linalg.add ins(%t${i}, %t${i} : ${type}, ${type}) outs(%init : ${type}) -> ${type}`;
  const { status, stderr } = opt(
    `module attributes {transform.with_named_sequence} {
      func.func @f(%t0: ${type}, %init: ${type}) -> ${type} {
        ${Array.from({ length: 40 }, (_, i) => sum(i)).join("\n")}
        %r = linalg.copy ins(%t40 : ${type}) outs(%init : ${type}) -> ${type}
        return %r : ${type}
      }
      transform.named_sequence @__transform_main(%root: !transform.any_op {transform.readonly}) {
        %last = transform.structured.match ops{["linalg.copy"]} in %root : (!transform.any_op) -> !transform.any_op
        transform.structured.fuse %last tile_sizes [2] : (!transform.any_op) -> (!transform.any_op, !transform.any_op)
        transform.yield
      }
    }`,
    "--transform-interpreter",
  );
  assert.equal(status, 1);
  assert.match(stderr, /^<stdin>:\d+:\d+: error: fusion would make more than 1000 ops/);
});

test("LLVM IR has integers up to its limit, and none wider", () => {
  const translate = (bits: number) => inSmallHeap(["translate", "--mlir-to-llvmir"], `llvm.func @f(i${bits})`);
  assert.match(translate(2 ** 23).stdout, /declare void @f\(i8388608\)/);
  const { status, stderr } = translate(2 ** 23 + 1);
  assert.equal(status, 1);
  assert.match(stderr, /^<stdin>:1:\d+: error: .*i8388609/);
});

test("FileCheck takes a repetition, a precision and a count up to their limits, and no further", async () => {
  const LIMITS: [(n: number) => string, number, RegExp][] = [
    [(n) => `CHECK: {{0{${n}}x}}`, 255, /invalid repetition count/],
    [(n) => `CHECK: [[#%.${n}u,N:]]`, 255, /invalid repetition count/],
    [(n) => `CHECK-COUNT-${n}: {{^}}`, 2 ** 31 - 1, /invalid count/],
  ];
  for (const [checks, limit, message] of LIMITS) {
    const cwd = scratchFolder({ at: checks(limit), past: checks(limit + 1) });
    const run = (file: string) => runTool(fileCheck, [file], { cwd, input: `${"0".repeat(300)}x` });
    const past = await run("past");
    assert.deepEqual([(await run("at")).status, past.status], [0, 2]);
    assert.match(past.stderr, message);
  }
});

test("FileCheck refuses a product and a file past their limits", async () => {
  const cwd = scratchFolder({ product: `CHECK: [[#mul(N,N)]]`, huge: "" });
  const product = await runTool(fileCheck, ["product", `-D#N=1${"0".repeat(10_000)}`], { cwd, input: "1" });
  assert.equal(product.status, 1);
  assert.match(product.stderr, /^product:1:\d+: error: .*overflow/);
  truncateSync(join(cwd, "huge"), 2 ** 29);
  assert.match((await runTool(fileCheck, ["huge"], { cwd })).stderr, /'huge': larger than \d+ bytes/);
});

test("FileCheck gives up a search with back-references past its limit", () => {
  const cwd = scratchFolder({ c: "CHECK-NOT: [[W:a*]][[X:a*]][[Y:a*]][[Z:a*]][[W]][[X]][[Y]][[Z]]{{[b]}}" });
  const { status, stderr } = runLitkit(["filecheck", "c"], { cwd, input: "a".repeat(3000) });
  assert.equal(status, 1);
  assert.match(stderr, /^c:1:12: error: back-references need more than the limit of 100000000 steps/);
});
