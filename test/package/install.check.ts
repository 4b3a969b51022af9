// litkit as a new user gets it: packed or cloned, and installed outside the checkout. It needs the npm registry.
import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { needs } from "../helpers/needs";
import { ROOT, runProgram, scratchFolder } from "../helpers/run";

function succeed(cwd: string, program: string, ...argv: string[]): string {
  const { status, stdout, stderr } = runProgram(program, argv, { cwd });
  assert.equal(status, 0, `${program} ${argv.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

const install = (cwd: string, ...what: string[]) =>
  succeed(cwd, "npm", "install", "--prefer-offline", "--no-audit", ...what);
const litkit = (cwd: string, ...argv: string[]) => succeed(cwd, "node_modules/.bin/litkit", ...argv);

/** Packs what is built, without building it again. */
function pack(): string {
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const cwd = scratchFolder({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  for (const folder of ["dist", "corpus"]) cpSync(join(ROOT, folder), join(cwd, folder), { recursive: true });
  succeed(cwd, "npm", "pack", "--silent");
  return join(
    cwd,
    readdirSync(cwd).find((name) => name.endsWith(".tgz"))!,
  );
}

const USER_FILES = {
  "package.json": "{}",
  "python suite/lit.cfg.py":
    'import lit.formats\nconfig.name = "old"\nconfig.suffixes = [".txt"]\nconfig.test_format = lit.formats.ShTest()\n',
  "python suite/echo.txt": "RUN: echo hello | FileCheck %s\nCHECK: hello\n",
  "use.mts": `
    import fc from "fast-check";
    import { assertChecks } from "litkit/filecheck";
    import { programs } from "litkit/fuzz";
    import { runTests } from "litkit/lit";
    import { createContext, parseModule, printModule, runPasses } from "litkit/mlir";

    const [program]: string[] = fc.sample(programs(), { numRuns: 1, seed: 1 });
    const module = parseModule(createContext(), program);
    runPasses(module, "canonicalize");
    assertChecks(printModule(module), "CHECK: module");
    // @ts-expect-error The entry points have real types.
    const wrong: number = printModule(module);
    console.log((await runTests(["python suite"])).passed ? "all four work" : wrong);`,
};

function tryAsNewUser(source: string): void {
  const cwd = scratchFolder(USER_FILES);
  install(cwd, source, "@types/node@20");
  litkit(cwd, "init", "first");
  assert.match(
    litkit(cwd, "lit", "first", "python suite", "--xunit-xml-output=junit.xml", "--html-output=report.html"),
    /Passed/,
  );
  assert.match(readFileSync(join(cwd, "junit.xml"), "utf8"), /name="echo.txt"/);
  litkit(cwd, "lint", "first");
  litkit(cwd, "fuzz", "canonicalize", "--runs=50", "--seed=1", "--out=findings");

  writeFileSync(join(cwd, "first/new.mlir"), "// RUN: mlir-opt %s | FileCheck %s\nfunc.func private @declared()\n");
  litkit(cwd, "update-checks", "first/new.mlir");
  litkit(cwd, "lit", "--strict", "first");

  const tsc = [require.resolve("typescript/bin/tsc"), "--strict", "--module", "node20", "--types", "node", "use.mts"];
  succeed(cwd, process.execPath, ...tsc);
  assert.equal(succeed(cwd, process.execPath, "use.mjs"), "all four work\n");
}

const tarball = pack();

test("from a tarball", needs("python3"), () => tryAsNewUser(tarball));

test("from a git URL", needs("python3", "git"), () => tryAsNewUser(`git+file://${ROOT}`));

test("Toy builds against the tarball, and passes its suite", () => {
  const cwd = scratchFolder();
  cpSync(join(ROOT, "examples/toy"), cwd, { recursive: true });
  install(cwd, tarball);
  succeed(cwd, "npm", "run", "build");
  assert.match(succeed(cwd, "npm", "test"), /Passed: 4[^]*canonicalize: [1-9]\d* programs passed, 0 findings/);
});
