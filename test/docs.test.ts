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

for (const page of globSync(["README.md", "docs/*.md"], { cwd: ROOT }).sort()) {
  const commands = shownCommands(join(ROOT, page)).map(({ command }) => command);
  if (commands.length === 0) continue;
  const programs = new Set(commands.join(" ").match(/[\w-]+-22\b|\b(gcc|cmake|python3)\b/g));
  test(`the commands of ${page}`, needs(...programs), () => void runShownCommands(join(ROOT, page), userFolder()));
}

test("the programs of docs/library-mlir.md", () => {
  const cwd = userFolder();
  const [usage, dialect] = [...read("docs/library-mlir.md").matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code);
  const call = `bitsOpt(["--canonicalize"], { ...process, cwd: ".", stdout: process.stdout, stdin: { read: () => Buffer.from(process.argv[2]) } });`;
  writeFileSync(join(cwd, "usage.mjs"), usage);
  writeFileSync(join(cwd, "dialect.mjs"), dialect + call);
  assert.match(runProgram(process.execPath, ["usage.mjs"], { cwd }).stdout, /^module \{\n\}/);
  const input =
    "func.func @f(%x: i8) -> i8 { %y = bits.reverse %x : i8 \n %z = bits.reverse %y : i8 \n return %z : i8 }";
  assert.match(runProgram(process.execPath, ["dialect.mjs", input], { cwd }).stdout, /\{\n *return %arg0/);
});

test("every link leads to a file", () => {
  const broken = globSync(["README.md", "{docs,examples}/**/*.md"], { cwd: ROOT }).flatMap((page) =>
    [
      ...read(page)
        .replace(/```.*?```|`.*?`/gs, "")
        .matchAll(/\]\((?!https?:)([^)#]+)/g),
    ]
      .filter(([, target]) => !existsSync(join(ROOT, dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  );
  assert.deepEqual(broken, []);
});

test("the reference is what `npm run reference` writes", () => {
  for (const [path, text] of referencePages()) assert.equal(read(path), text, path);
});
