// The manual is true: its commands run, its programs work, its links lead somewhere and its reference is up to date.
import { globSync } from "glob";
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { referencePages } from "../scripts/reference";
import { runShownCommands, shownCommands } from "./helpers/docs";
import { needs } from "./helpers/needs";
import { ROOT, runProgram, scratchFolder } from "./helpers/run";

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");

function userFolder(): string {
  const cwd = scratchFolder();
  for (const folder of ["examples", "corpus"]) cpSync(join(ROOT, folder), join(cwd, folder), { recursive: true });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/litkit"));
  return cwd;
}

for (const page of globSync(["README.md", "docs/*.md", "docs/compiler/*.md"], { cwd: ROOT }).sort()) {
  const commands = shownCommands(join(ROOT, page)).map(({ command }) => command);
  if (commands.length === 0) continue;
  const programs = new Set(commands.join(" ").match(/[\w-]+-22\b|\b(gcc|cmake|python3)\b/g));
  test(`the commands of ${page}`, needs(...programs), () => void runShownCommands(join(ROOT, page), userFolder()));
}

/** Runs as one program the first block under each heading of a page, and then `rest`. Returns what that prints. */
function runShownProgram(page: string, headings: string[], rest = "", files: Record<string, string> = {}): string {
  const cwd = userFolder();
  const program = headings
    .map((heading) => /^```ts\n(.*?)^```/ms.exec(read(page).split(`# ${heading}\n`)[1])![1])
    .join("");
  for (const [name, text] of Object.entries({ ...files, "main.mjs": program + rest })) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  const { status, stdout, stderr } = runProgram(process.execPath, ["main.mjs"], { cwd });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

test("the programs of docs/library.md", () => {
  const page = "docs/library.md";
  const suite = { "test/lit.config.json": '{ "suffixes": [".txt"] }', "test/a.txt": "RUN: true\nRUN: false\n" };
  assert.match(runShownProgram(page, ["`litkit/lit`"], "", suite), /a\.txt FAIL 2$/m);
  const compile = 'function compile() { return "r1 = const 3\\nret r1"; }';
  assert.match(runShownProgram(page, ["`litkit/filecheck`"], compile), /folds constants/);
  const files = { "first.json": '{ "version": 1, "steps": [{ "passes": "cse" }] }' };
  const scheduleText = `module attributes {transform.with_named_sequence} {
    transform.named_sequence @__transform_main(%root: !transform.any_op) {
      transform.annotate %root "my.tiled" : !transform.any_op
      transform.yield
    }
  }`;
  const rest = `console.log(printModule(module)); import scheduleText from "./schedule.mjs";`;
  const printed = runShownProgram(page, ["`litkit/mlir`", "Bytecode", "Pipelines"], rest, {
    ...files,
    "schedule.mjs": `export default ${JSON.stringify(scheduleText)};`,
  });
  assert.match(printed, /^module \{\n\}\s+module attributes \{my.tiled\}/);
});

test("the dialect, rewrites and conversion of docs/compiler/extending.md", () => {
  const input = `func.func @f(%x: i8, %y: i8) -> (i8, i8, i8, i8) {
    %zero = arith.constant 0 : i8
    %folded = bits.reverse %zero : i8
    %a = bits.reverse %x : i8
    %twice = bits.reverse %a : i8
    %b = bits.reverse %y : i8
    %xor = arith.xori %a, %b : i8
    %sum = arith.addi %x, %y : i8
    return %folded, %twice, %xor, %sum : i8, i8, i8, i8
  }`;
  const rest = `const stdin = { read: () => Buffer.from(${JSON.stringify(input)}) };
    const extension = { dialects: { bits: () => bits }, passes: { "widen-sums": () => widenSums } };
    const io = { stdin, stdout: process.stdout, stderr: process.stderr, cwd: ".", env: {} };
    process.exitCode = await mlir.createOptTool("bits-opt", extension)(["--canonicalize", "--widen-sums"], io);`;
  const printed = runShownProgram(
    "docs/compiler/extending.md",
    ["A dialect", "Folds and patterns", "Conversions"],
    rest,
  );
  assert.match(
    printed,
    /xori %arg0, %arg1 : i8\n.* = bits.reverse .*\n.*arith.addi .* : i32\n.*\n *return %c0_i8, %arg0, /,
  );
});

const withoutBlocks = (page: string) => read(page).replace(/```.*?```/gs, "");

/** As GitHub makes them. */
const anchorsOf = (page: string) =>
  [...withoutBlocks(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link leads to a file and its heading, and every page has a link to it", () => {
  const reached = new Set<string>();
  const broken = globSync(["README.md", "{docs,examples}/**/*.md"], { cwd: ROOT }).flatMap((page) =>
    [
      ...withoutBlocks(page)
        .replace(/`.*?`/gs, "")
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
    ]
      .filter(([, path, anchor]) => {
        const target = path === "" ? page : join(dirname(page), path);
        if (target !== page) reached.add(target);
        return !existsSync(join(ROOT, target)) || (anchor !== "" && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  assert.deepEqual(broken, []);
  assert.deepEqual(
    globSync("docs/**/*.md", { cwd: ROOT }).filter((page) => !reached.has(page)),
    [],
  );
});

test("the reference is what `npm run reference` writes", () => {
  for (const [path, text] of referencePages()) assert.equal(read(path), text, path);
});
