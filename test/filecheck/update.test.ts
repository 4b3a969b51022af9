// Written checks pass their output, with its names changed too, and fail every other change to it.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileCheck } from "../../filecheck/tool";
import { updateText } from "../../filecheck/update/update";
import { fuzz } from "../../fuzz/campaign/command";
import { pick } from "../../fuzz/generate/draw";
import { type Draw, seededDraw } from "../../mlir-core/interpreter/inputs";
import { SourceText } from "../../support/source";
import { needs } from "../helpers/needs";
import { runProgram, runTool, scratchFolder } from "../helpers/run";

const MLIR = `#map = affine_map<(d0) -> (d0)>
module {
  func.func private @declared(i1) -> i1
  func.func @loop(%arg0: i1, %arg1: index) {
    %c-1_i8 = arith.constant -1 : i8
    %0:2 = "a.b"(%c-1_i8) {text = "%arg0 ^bb1"} : (i8) -> (i1, i1)
    cf.cond_br %0#1, ^bb1(%arg0 : i1), ^bb2
  ^bb1(%1: i1):  // 2 preds: ^bb0, ^bb1
    scf.forall (%arg2, %arg3) in (%arg1, 4) {
      builtin.module {
        func.func @last(%arg0: i1) {
          return
        }
      }
      "a.c"(%arg2, %arg3, %1) : (index, index, i1) -> ()
    }
    cf.br ^bb1(%1 : i1)
  ^bb2:  // pred: ^bb0
    return
  }

  func.func @last() {
    return
  }
}

// -----
module {
}

`;
const LLVM = `%pair = type { i1, i1 }

define void @f(%pair %a, i1 %b) {
  %c = xor i1 %b, true
  br label %next

next:
  call void @f(%pair %a, i1 %c)
}
; define void @g() {
define void @g() {
}
`;
const PLAIN = "\n\nmov %eax, %ebx\n  printf %d: done\n\nno last line break";

const FLAGS = [
  { flags: [], options: {} },
  { flags: ["--match-full-lines"], options: { matchFullLines: true } },
  { flags: ["--strict-whitespace", "--enable-var-scope"], options: { strictWhitespace: true } },
];

function checksFor(output: string, { flags, options } = FLAGS[0]) {
  const observed = { captures: [{ options, output }], complaints: [], prefixes: ["CHECK"], markers: [], paths: [] };
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "t"), updateText(new SourceText("t", "// RUN:\n"), observed));
  return {
    ours: async (input: string) =>
      (await runTool(fileCheck, ["t", "--dump-input=never", ...flags], { cwd, input })).status,
    llvm: (input: string) => runProgram("FileCheck-22", ["t", ...flags], { cwd, input }).status,
  };
}

const NAMES = /"[^"\n]*"|[%^][\w$.-]+/g;
const mapNames = (text: string, change: (name: string, at: number) => string) =>
  text.replace(NAMES, (name, at) => (name[0] === '"' ? name : change(name, at)));
/** Equal for two texts that differ at most in names and blanks. */
const shapeOf = (text: string) => mapNames(text, (name) => name[0]).replace(/[ \t]/g, "");

const TOKENS = ["x", "6", " x", "x ", "{", "}", ",", ":2", "#0", "%new = ", "%new, ", "^bb9", "!a.b", " // c", "\n"];

function mutate(text: string, draw: Draw): string {
  const tokens = [...text.matchAll(/\w+|\S|\n/g)];
  const { 0: token, index } = pick(draw, tokens);
  const splice = (at: number, length: number, added: string) => text.slice(0, at) + added + text.slice(at + length);
  const lines = text.split("\n");
  const line = draw(lines.length);
  return pick(draw, [
    () => splice(index + draw(2) * token.length, 0, pick(draw, TOKENS)),
    () => splice(index, token.length, pick(draw, ["", pick(draw, TOKENS), pick(draw, tokens)[0]])),
    () => lines.with(line, lines[line].replace(draw(2) ? /$/ : /^ */, `$&${pick(draw, TOKENS)}`)).join("\n"),
    () => lines.toSpliced(draw(lines.length + 1), 0, pick(draw, ["", " ", "x", lines[line]])).join("\n"),
    () => lines.toSpliced(line, 1).join("\n"),
    () => lines.toSpliced(line, 2, ...lines.slice(line, line + 2).reverse()).join("\n"),
  ])();
}

/** Each line's ends and each gap between lines, where checks are most easily blind. */
function changesAtEdges(text: string): string[] {
  const lines = text.split("\n");
  return lines
    .flatMap((line, i) => [
      ...[
        `x${line}`,
        line.replace(/^ */, "$&x "),
        `${line}x`,
        `${line}\n`,
        `\n${line}`,
        `${line}\nx`,
        `x\n${line}`,
      ].map((changed) => lines.with(i, changed)),
      lines.toSpliced(i, 1),
    ])
    .map((changed) => changed.join("\n"));
}

async function assertTight(output: string, call: (typeof FLAGS)[number], draw: Draw, edges: string[] = []) {
  const { ours, llvm } = checksFor(output, call);
  assert.deepEqual([await ours(output), llvm(output)], [0, 0], output);
  const drawn = Array.from({ length: 120 }, () => mutate(output, draw));
  const changes = [...edges, ...drawn].filter((changed) => shapeOf(changed) !== shapeOf(output));
  assert.ok(changes.length > 60);
  for (const [i, changed] of changes.entries()) {
    assert.equal(await ours(changed), 1, changed);
    if (i % 60 === 0) assert.equal(llvm(changed), 1, changed);
  }
}

for (const call of FLAGS) {
  test(`no change to MLIR, LLVM IR or plain text passes, with [${call.flags}]`, needs("FileCheck-22"), async () => {
    const draw = seededDraw(call.flags.length + 1);
    for (const output of [MLIR, LLVM, PLAIN]) await assertTight(output, call, draw, changesAtEdges(output));
  });
}

test("no change to a generated program passes", needs("FileCheck-22"), async () => {
  const { stdout } = await runTool(fuzz, ["generate", "--count=4", "--seed=1", "--ops=all"]);
  const draw = seededDraw(1);
  for (const program of stdout.split("// -----\n")) await assertTight(program, FLAGS[0], draw);
});

test("values and blocks may be renamed, and blanks may widen", needs("FileCheck-22"), async () => {
  const { ours, llvm } = checksFor(MLIR);
  // The entry block has no label, so its name in a comment is mere text.
  const renamed = mapNames(MLIR, (name) => (name === "^bb0" ? name : `${name[0]}$a.${name.slice(1)}_B`));
  for (const output of [renamed, MLIR.replace(/ (?![^"\n]*"})/g, " \t"), MLIR.replaceAll("\n", "\r\n")])
    assert.deepEqual([await ours(output), llvm(output)], [0, 0], output);
});

test("no use of a value or block can become one of another", async () => {
  const { ours } = checksFor(MLIR);
  const names = [...MLIR.matchAll(NAMES)].filter(([name]) => name[0] !== '"');
  for (const { 0: name, index } of names) {
    const changed = mapNames(MLIR, (each, at) => (at === index ? `${name}x` : each));
    assert.equal(await ours(changed), 1, changed);
  }
});

test("a name that is no value of its own function is fixed text", async () => {
  const shared = '%0 = "a.b"()\n%1 = "a.b"()\nfunc.func @f() {\n}\n"a.c"(%0, %1)\n';
  const cases = [
    [shared, shared.replace(/%[01] =/g, (name) => (name === "%0 =" ? "%1 =" : "%0 ="))],
    [LLVM, LLVM.replaceAll("%pair", "%other")],
    [PLAIN, PLAIN.replace("%d", "%s")],
    [PLAIN, PLAIN.replace("%eax", "%ecx")],
  ];
  for (const [output, changed] of cases) {
    const { ours } = checksFor(output);
    assert.deepEqual([await ours(output), await ours(changed)], [0, 1], changed);
  }
});
