// Fixture suites get the verdicts that they state, from litkit and from LLVM's lit.
import assert from "node:assert/strict";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { llvmBinFolder, needs } from "../helpers/needs";
import { scratchFolder } from "../helpers/run";
import { codesOf, nativeSuite, peerCodes, PYTHON_CONFIG, readCases, resultsOf } from "./helpers";

for (const name of ["script.txt", "shell.txt"]) {
  const { files, ours, peer } = readCases(name);
  test(`${name} under litkit`, needs("python3"), async () => {
    assert.deepEqual(codesOf(await resultsOf(scratchFolder(files))), ours);
  });
  test(`${name} under lit`, needs("lit-22"), () => assert.deepEqual(peerCodes(scratchFolder(files)), peer));
}

test("a CMake site config drives opt, llc and llvm-mc", needs("lit-22", "llc-22"), async () => {
  const { files, ours } = readCases("llvm.txt");
  const argv = [`-Dtools=${llvmBinFolder()}`, "build"];
  const folder = scratchFolder(files);
  assert.deepEqual(codesOf(await resultsOf(folder, argv)), ours);
  assert.deepEqual(codesOf(await resultsOf(folder, ["--external-tools", argv[0], "build/encode.s"])), {
    "encode.s": "PASS",
  });
  assert.deepEqual(peerCodes(folder, argv), ours);
});

const gtest = readFileSync(join(__dirname, "fixtures/gtest.py"));
const gtestSuite = (...names: string[]) =>
  scratchFolder({
    "lit.cfg.py": `import lit.formats\nconfig.name = "unit"\nconfig.test_format = lit.formats.GoogleTest(".", "Tests")`,
    ...Object.fromEntries(names.map((name) => [`bin/${name}Tests.py`, gtest])),
  });

test("GoogleTest cases are reported one by one", needs("lit-22"), async () => {
  const folder = gtestSuite("Bad", "Mute");
  const results = await resultsOf(folder);
  const { "bin/./BadTests.py/Math/Skips": skipped, ...others } = codesOf(results);
  assert.equal(skipped, "SKIPPED");
  assert.deepEqual(others, peerCodes(folder));
  assert.match(results["bin/./BadTests.py/Math/Breaks"].output, /--gtest_filter=Math.Breaks\n--\n1 is not 2/);
});

test("a GoogleTest executable that fails outside its cases fails", needs("python3"), async () => {
  assert.deepEqual(codesOf(await resultsOf(gtestSuite("Leaky", "Silent"), ["--no-gtest-sharding", "."])), {
    "bin/./LeakyTests.py": "FAIL",
    "bin/./LeakyTests.py/Math/Adds": "PASS",
    "bin/./LeakyTests.py/Math/Skips": "SKIPPED",
    "bin/./SilentTests.py": "FAIL",
  });
});

test("ExecutableTest runs each file", needs("python3"), async () => {
  const config = PYTHON_CONFIG.replace("ShTest", "ExecutableTest");
  const folder = scratchFolder({ "lit.cfg": config, "a.t": "#!/bin/sh\n", "b.t": "#!/bin/sh\nexit 3\n", "c.t": "" });
  for (const name of ["a.t", "b.t"]) chmodSync(join(folder, name), 0o755);
  assert.deepEqual(codesOf(await resultsOf(folder)), { "a.t": "PASS", "b.t": "FAIL", "c.t": "FAIL" });
});

test("a path is one word, whatever it holds and however it is quoted", needs("python3"), async () => {
  const name = `é d'a"t $x %s *&(`;
  const script = `RUN: cp %s %t && cmp "%s" '%t' && cmp %root/in/%{s:basename} %S/"%basename_t"\nRUN: ls %t* | count 1`;
  const config = `${PYTHON_CONFIG}config.substitutions.append(("%root", os.path.dirname(__file__)))\n`;
  const external = config.replace("ShTest()", "ShTest(True)");
  for (const text of [config, external]) {
    const folder = scratchFolder({ [`${name}/lit.cfg.py`]: text, [`${name}/in/ a b.t`]: script });
    assert.deepEqual(codesOf(await resultsOf(folder, [name])), { "in/ a b.t": "PASS" });
  }
});

test("a test gets the same verdict however it was saved", async () => {
  const text = (value: number) => `// RUN: mlir-opt %s \\
// RUN:   | FileCheck %s
// REQUIRES: true
// RUN: echo café | FileCheck %s --check-prefix=WORD
// WORD: café
func.func private @f(i32)
// CHECK: @f(i${value})`;
  const savers: Record<string, (text: string) => string | Buffer> = {
    bare: (saved) => saved,
    bom: (saved) => `\ufeff${saved}\n`,
    crlf: (saved) => `${saved}\n`.replaceAll("\n", "\r\n"),
    latin1: (saved) => Buffer.from(saved, "latin1"),
    utf16: (saved) => Buffer.from(`\ufeff${saved}`, "utf16le"),
  };
  const cases = Object.entries(savers).flatMap(([name, save]) => [
    [`${name}-good.t`, save(text(32)), "PASS"] as const,
    [`${name}-bad.t`, save(text(64)), "FAIL"] as const,
  ]);
  const files = { ...Object.fromEntries(cases), "unmarked.t": Buffer.from(text(32), "utf16le") };
  const { "unmarked.t": unmarked, ...results } = await resultsOf(nativeSuite(files, { bundledCompiler: true }));
  assert.deepEqual(codesOf(results), Object.fromEntries(cases.map(([name, , code]) => [name, code])));
  assert.match(unmarked.output, /UTF-16/);
});
