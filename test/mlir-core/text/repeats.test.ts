import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import opt from "../../../cli/commands/opt";
import { programs } from "../../../fuzz";
import { OPS_BEFORE_LOOKING } from "../../../mlir-core/text/parse/repeats";
import { runTool } from "../../helpers/run";

const FILLER = '"test.filler"() : () -> ()\n'.repeat(OPS_BEFORE_LOOKING);

async function read(input: string) {
  const flags = ["--mlir-print-debuginfo", "--mlir-print-local-scope", "--allow-unregistered-dialect"];
  const { stdout, stderr } = await runTool(opt, flags, { input });
  return stdout + (stderr.match(/^<stdin>.*/gm) ?? []).join("\n");
}

/** A comment of its own makes each line unlike any other, so nothing is copied. */
async function assertSameAsParsed(text: string) {
  let line = 0;
  const copied = await read(FILLER + text);
  assert.equal(copied, await read(FILLER + text.replaceAll("\n", () => ` // ${line++}\n`)));
  return copied;
}

const inFunction = (...lines: string[]) =>
  `func.func @f(%a: i32, %b: i32, %w: i64, %i: index, %j: index, %m: memref<?x?xi32>) {\n${lines.join("\n")}\nreturn\n}\n`;
const sum = (name: string, operands = "%a, %b", tail = "") => `${name} = arith.addi ${operands} : i32${tail}`;

const CASES: Record<string, [lines: string[], shows: RegExp]> = {
  "other names": [[sum("%0"), sum("%long.name", "%b, %0"), sum("%2")], /%1 = arith.addi %arg1, %0/],
  "an operand of the wrong type": [[sum("%0"), sum("%1", "%a, %w"), sum("%2")], /:107:21: error: use of value '%w'/],
  "an undefined operand": [[sum("%0"), sum("%1", "%no, %a"), sum("%2")], /:107:17: error: use of undeclared/],
  "a second definition": [[sum("%0"), sum("%0"), sum("%2")], /error: redefinition of SSA value '%0'/],
  locations: [["x", "y", "z"].map((name) => sum(`%${name}`, "%a, %b", ` loc("${name}")`)), /loc\("y"\)/],
  "a location on the next line": [[sum("%0"), sum("%1"), 'loc("late")', sum("%2")], /loc\("late"\)/],
  "an op that goes on in the next line": [
    ['"test.a"() : () -> ()', "%0 = arith.constant 1", "%1 = arith.constant 1", ": i8", "%2 = arith.constant 1"],
    /arith.constant 1 : i8/,
  ],
  "a percent sign in a string": [
    ["a", "b", "a"].map((name, n) => `%${n} = "test.a"() {s = "%${name}"} : () -> i1`),
    /"%b"/,
  ],
  "loc( in a string": [
    ["a", "b", "a"].map((name, n) => `%${n} = "test.a"() {s = " loc(${name}"} : () -> i1`),
    /loc\(b"/,
  ],
  "a map that depends on which names are equal": [
    ["%0 = affine.load %m[%i, %j] : memref<?x?xi32>", "%1 = affine.load %m[%i, %i] : memref<?x?xi32>", sum("%2")],
    /\[%arg3, %arg3\]/,
  ],
  "result numbers": [
    [
      '%p:2 = "test.a"() : () -> (i32, i32)',
      '%q:2 = "test.a"() : () -> (i32, i32)',
      sum("%0", "%p#1, %p"),
      sum("%1", "%q#1, %p"),
      sum("%2"),
    ],
    /arith.addi %1#1, %0#0/,
  ],
  "two ops on a line": [[`${sum("%0")} ${sum("%1")}`, `${sum("%2")} ${sum("%3")}`, sum("%4")], /%4 = arith.addi/],
};

for (const [name, [lines, shows]] of Object.entries(CASES)) {
  test(`lines that repeat read as they do alone: ${name}`, async () => {
    // A line is copied from its third time on.
    const earlier = inFunction(...(shows.source.includes("error") ? [lines[0]] : lines)).replace("@f", "@earlier");
    assert.match(await assertSameAsParsed(earlier + inFunction(...lines)), shows);
  });
}

test("a change to one op's property leaves its copies as they are", async () => {
  const compare = (name: string, operands: string) => `${name} = arith.cmpi slt, ${operands} : i32`;
  const body = [
    "%c = arith.constant 3 : i32",
    compare("%unused", "%a, %a"),
    compare("%0", "%c, %a"),
    compare("%1", "%a, %b"),
    compare("%2", "%b, %a"),
  ];
  const input = FILLER + inFunction(...body, '"test.use"(%0, %1, %2) : (i1, i1, i1) -> ()');
  const { stdout } = await runTool(opt, ["--canonicalize"], { input });
  assert.deepEqual(stdout.match(/cmpi \w+/g), ["cmpi sgt", "cmpi slt", "cmpi slt"]);
});

test("generated programs read the same when their lines repeat", async () => {
  for (const program of fc.sample(programs(), { seed: 5, numRuns: 8 })) {
    const { stdout: text } = await runTool(opt, ["--mlir-print-local-scope"], { input: program });
    assert.doesNotMatch(await assertSameAsParsed(text.repeat(3)), /error/);
  }
});
