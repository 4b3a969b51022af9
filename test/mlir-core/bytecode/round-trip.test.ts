import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { needs } from "../../helpers/needs";
import { runProgram } from "../../helpers/run";
import { decode, encode, reprint } from "./helpers";
import { randomBody, randomModule, randomResources } from "./random-ir";

const VERSIONS = [0, 1, 2, 3, 4, 5, 6];
const FIRST_WITH_USE_LISTS = 3;

/** Ops with required, optional and default properties, and with dense and sparse segment sizes. */
const REGISTERED = `
func.func private @declared(i32 {other.mark})
func.func @f(%c: i1, %a: i32, %n: index) -> i32 {
  %sum = arith.addi %a, %a overflow<nsw> : i32
  scf.forall (%i) in (4) {}
  scf.forall (%i) in (%n) {}
  cf.cond_br %c, ^end(%sum : i32), ^next
^next:
  cf.cond_br %c, ^next, ^next
^end(%r: i32):
  return %r : i32
}`;

test("printed text parses back to the same text", () => {
  const options = fc.record({
    generic: fc.boolean(),
    hexElementsAbove: fc.constantFrom(-1, 1, 100),
    uniqueSsaIds: fc.boolean(),
  });
  const property = fc.property(randomModule, options, (source, flags) => {
    assert.equal(reprint(reprint(source, flags)), reprint(source));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("bytecode of every version reads back to the same IR and use-list orders", () => {
  const property = fc.property(randomModule, fc.constantFrom(...VERSIONS), (body, version) => {
    const flags = { valueUsers: version >= FIRST_WITH_USE_LISTS };
    assert.equal(decode(encode(body, { version }), flags), reprint(body, flags));
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

test("properties survive every version", () => {
  for (const version of VERSIONS) assert.equal(decode(encode(REGISTERED, { version })), reprint(REGISTERED));
});

function mlirOpt(input: string | Buffer, ...flags: string[]): Buffer {
  const { status, stderr, bytes } = runProgram("mlir-opt-22", ["--allow-unregistered-dialect", ...flags], { input });
  assert.equal(status, 0, stderr);
  return bytes;
}

/** Shows only the first line that differs. */
function assertSameLines(actual: string, expected: string, step: string) {
  const lines = actual.split("\n");
  expected.split("\n").forEach((line, i) => assert.equal(lines[i], line, `${step}\n- ${line}\n+ ${lines[i]}`));
  assert.equal(actual.length, expected.length, step);
}

test("text and bytecode are interchangeable with LLVM's", needs("mlir-opt-22"), () => {
  const bodies = [...fc.sample(randomBody, { seed: 3, numRuns: 40 }), REGISTERED];
  const [resources] = fc.sample(randomResources, { seed: 3, numRuns: 1 });
  const source = bodies.map((body) => `module {\n${body}}\n`).join("") + resources;
  const expected = mlirOpt(source, "--mlir-print-debuginfo").toString("latin1");
  assertSameLines(`${reprint(source)}\n`, expected, "printing");
  for (const version of VERSIONS) {
    const theirs = mlirOpt(source, "--emit-bytecode", `--emit-bytecode-version=${version}`);
    assertSameLines(`${decode(theirs)}\n`, expected, `reading version ${version}`);
    const ours = encode(source, { version });
    assertSameLines(mlirOpt(ours, "--mlir-print-debuginfo").toString("latin1"), expected, `writing version ${version}`);
  }
});

test("a use-list order in which few uses move is kept, both ways", needs("mlir-opt-22"), () => {
  const use = '"other.use"(%a) : (i1) -> ()\n';
  const source = `%a = "other.def"() : () -> i1\n${use.repeat(12)} "other.outer"(%a) ({${use.repeat(3)}}) : (i1) -> ()`;
  const expected = reprint(source, { valueUsers: true, debugInfo: false });
  assert.equal(decode(mlirOpt(source, "--emit-bytecode"), { valueUsers: true, debugInfo: false }), expected);
  assert.equal(mlirOpt(encode(source), "--mlir-print-value-users").toString(), `${expected}\n`);
});
