// Native and Python configs, and how suites are found.
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { compilePythonRegex, translatePythonTemplate } from "../../lit/script/python-regex";
import { needs } from "../helpers/needs";
import { runProgram, scratchFolder } from "../helpers/run";
import { codesOf, nativeSuite, PYTHON_CONFIG, resultsOf, runLit } from "./helpers";

test("a TypeScript config takes parameters, tools and overrides", async () => {
  const folder = scratchFolder({
    "lit.config.ts": String.raw`import { defineConfig } from "litkit/lit";
      export default defineConfig(async ({ params }) => ({
        suffixes: [".t"], excludes: ["Inputs"], ignore: ["**/old-*"], execRoot: "out", path: ["bin"],
        features: [params.fruit as string], environment: { A: "1", B: "2" },
        substitutions: [["%cc", "outer"], [/<(\d)>/, "$1$1"]],
        overrides: {
          "sub/": {
            suffixes: [".u"], environment: { A: null }, substitutions: { "%cc": "inner" }, preamble: ["export C=3"],
            tools: { shout: (_, io) => (io.stdout.write(io.stdin.read().toString().toUpperCase()), 0) },
          },
          off: { unsupported: true },
          bash: { shell: "external" },
        },
      }));`,
    "a.t":
      "REQUIRES: fig\nRUN: echo %cc %ccx <4> %t | FileCheck %s\nRUN: printenv PATH | grep ^%S/bin:\nCHECK: outer %ccx 44 {{.*}}/out/Output/",
    "sub/b.u": "RUN: not printenv A && printenv B C\nRUN: echo %cc | shout | grep INNER",
    "off/c.t": "RUN: false",
    "bash/d.t": "RUN: test $A = 1",
    ...Object.fromEntries(["Inputs/x.t", "off/old-x.t", "sub/x.t", "node_modules/x.t"].map((name) => [name, ""])),
  });
  const codes = codesOf(await resultsOf(folder, ["-D", "fruit=fig", "."]));
  assert.deepEqual(codes, { "a.t": "PASS", "sub/b.u": "PASS", "off/c.t": "UNSUPPORTED", "bash/d.t": "PASS" });
});

test("nested suites, links and repeated paths give each test once", async () => {
  const folder = nativeSuite({
    "a.t": "",
    "in/lit.config.mjs": 'export default { suffixes: [".u"] };',
    "in/b.u": "",
    "d/c.t": "",
  });
  symlinkSync("..", join(folder, "d/loop"));
  const { stdout } = await runLit(folder, ["--show-tests", ".", "a.t", "in"]);
  assert.equal(stdout, "-- Available Tests --\n  in :: b.u\n  s :: a.t\n  s :: d/c.t\n");
});

test("mlir-opt is the bundled compiler only when that is asked for", needs("python3"), async () => {
  const site = 'import lit.llvm\nconfig.llvm_tools_dir = "/nowhere"\nlit.llvm.initialize(lit_config, config)\n';
  const tools =
    'lit.llvm.llvm_config.use_default_substitutions()\nlit.llvm.llvm_config.add_tool_substitutions(["mlir-opt"])';
  const folder = scratchFolder({
    "lit.cfg.py": PYTHON_CONFIG + site + tools,
    "a.t": "// RUN: mlir-opt %s | litkit opt | sh -c 'exec litkit opt' | FileCheck %s\n// CHECK: module",
  });
  assert.match((await resultsOf(folder))["a.t"].output, /'\/nowhere\/mlir-opt': command not found/);
  assert.equal((await resultsOf(folder, ["--bundled-opt", "."]))["a.t"].code, "PASS");
});

const json = (config: object) => ({ "lit.config.json": JSON.stringify(config) });
const python = (text: string) => ({ "lit.cfg.py": PYTHON_CONFIG + text });
const REFUSALS: [Record<string, string | Uint8Array>, RegExp][] = [
  [{ "lit.config.json": Buffer.from('{\n"name": "café"}', "latin1") }, /lit.config.json: line 2 is not UTF-8/],
  [{ "lit.config.ts": Buffer.from("\ufeffexport default {};", "utf16le") }, /lit.config.ts: it is UTF-16/],
  [{}, /'.' is in no test suite/],
  [{ "lit.config.json": "{" }, /lit.config.json: .*JSON/],
  [{ "lit.config.json": "[]" }, /must be an object/],
  [{ "lit.config.mjs": "\nthrow new Error('no');" }, /lit.config.mjs:2:\d+: no/],
  [json({ sufixes: [] }), /unknown key 'sufixes'. Did you mean 'suffixes'/],
  [json({ overrides: { x: { retries: -1 } } }), /overrides of 'x': 'retries' must be a whole number/],
  [json({ overrides: { x: {} } }), /'overrides' names 'x', which is not a folder/],
  [json({ tools: { x: "x.ts" } }), /tool 'x': no file 'x.ts'/],
  [json({ tools: { x: "a.t" }, shell: "external" }), /external shell cannot/],
  [{ ...json({}), "lit.local.cfg": "" }, /lit.local.cfg: a native suite takes 'overrides'/],
  [python("x = ("), /lit.cfg.py:5: SyntaxError/],
  [python("config.missing"), /lit.cfg.py:5: AttributeError: .*'missing'/],
  [python("lit_config.substitute('%(a)s')"), /lit.cfg.py:5: fatal: unable to find 'a' parameter/],
  [python("os._exit(3)"), /python3 ended with status 3/],
  [
    python("class Own(lit.formats.ShTest):\n  def execute(self): pass\nconfig.test_format = Own()"),
    /format 'Own' is a custom/,
  ],
];

test("a broken config gets one line and status 2", needs("python3"), async () => {
  for (const [files, message] of REFUSALS) {
    const { status, stderr } = await runLit(scratchFolder({ ...files, "a.t": "RUN: true" }), ["--show-tests", "."]);
    assert.equal(status, 2);
    assert.match(stderr, /^lit: .*\n$/);
    assert.match(stderr, message);
  }
  const { stderr } = await runLit(scratchFolder(python("")), ["--show-tests", "."], { LITKIT_PYTHON: "no-python" });
  assert.match(stderr, /a Python config needs no-python: No such file/);
});

test(
  "a Python config's messages are shown with their place, and an error stops the run",
  needs("python3"),
  async () => {
    const folder = scratchFolder({ ...python("lit_config.note('n')\nlit_config.error('e')"), "a.t": "RUN: true" });
    const { status, stderr } = await runLit(folder, ["--show-tests", "."]);
    assert.equal(status, 2);
    assert.match(stderr, /note: .*lit.cfg.py:5: n\nlit: error: .*lit.cfg.py:6: e\n/);
  },
);

test("regexes mean what they mean in Python", needs("python3"), () => {
  const text = "aab ]x-é1 {2} É\tq\\ opt éopt %{a}\n";
  const patterns =
    String.raw`a{,2}b []x]+ [^\W\d]+ \bopt\b \Bopt {2 %{a} (?P<l>a)(?P=l) (?i)é \Aa .$ \n\Z [\t\x5c] \101|\141 (?#c)q (?s).\Z (?a)\w+ a+? \{\d\} (?<!a)a \- (?x)a\ ?b#c`.split(
      /(?<!\\) /,
    );
  const script =
    "import re,sys,json\nt,ps=json.load(sys.stdin)\nprint(json.dumps([re.sub(p,r'<\\g<0>$1\\\\\\n>',t) for p in ps]))";
  const expected = JSON.parse(
    runProgram("python3", ["-c", script], { input: JSON.stringify([text, patterns]) }).stdout,
  );
  const template = translatePythonTemplate(String.raw`<\g<0>$1\\\n>`);
  patterns.forEach((pattern, i) =>
    assert.equal(text.replace(compilePythonRegex(pattern, "g"), template), expected[i], pattern),
  );
  for (const pattern of ["a++", "(?>a)", "\\q", "("])
    assert.throws(() => compilePythonRegex(pattern), /invalid regular expression/);
});
