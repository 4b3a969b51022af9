// A config that is read without Python must mean what it means to Python.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { type ConfigContext, defaultConfig } from "../../lit/config/context";
import { readPlainConfig } from "../../lit/config/plain-python";
import { PythonConfigs } from "../../lit/config/python";
import { needs } from "../helpers/needs";
import { scratchFolder } from "../helpers/run";
import { codesOf, ENV, PYTHON_CONFIG, resultsOf } from "./helpers";

const context: ConfigContext = {
  ...{ cwd: "/", env: { ...ENV, LITKIT_PYTHON: "python3" }, params: {}, prefix: "lit", extraPath: [], retries: 2 },
  ...{ bundledCompiler: false, externalTools: false, valgrind: ["valgrind", "--leak-check=full"], report() {} },
};

function readPlainly(text: string) {
  const folder = scratchFolder({ "lit.cfg.py": text });
  const configFile = join(folder, "lit.cfg.py");
  return readPlainConfig(defaultConfig({ name: "", configFile, sourceRoot: folder, execRoot: folder }, context));
}

test("plain configs give what Python gives", needs("python3"), async () => {
  const python = new PythonConfigs(context);
  const texts = [
    "",
    PYTHON_CONFIG,
    PYTHON_CONFIG.replaceAll("\n", " # a 'note' (\r\n").trimEnd(),
    "import os, lit\nconfig.test_format = lit.formats.ShTest(True)\nconfig.name = 'a \"#b\" ('",
    "import lit.formats\nconfig.test_format = lit.formats.ShTest(execute_external = False)",
    "config.suffixes = {'.b', '.a',\n  # one more\n  '.b',\n}\nconfig.excludes = ['Inputs']\nconfig.test_exec_root = ''",
    "config.test_source_root = os.path.dirname(__file__)\n" +
      "config.test_exec_root = os.path.join(config.test_source_root, 'out/', './x', '')",
    "config.available_features.add('w')\nconfig.available_features.add('A')\n" +
      "config.substitutions.append(('%a', os.path.join('x', '/y', 'z')))\nconfig.substitutions.append((\"%b\", ''))",
  ];
  try {
    for (const text of texts) {
      const plain = readPlainly(text);
      assert.ok(plain, text);
      assert.deepEqual(plain, (await python.loadSuite(plain.suite.configFile)).config, text);
    }
  } finally {
    python.close();
  }
});

test("anything else is left to Python", () => {
  const texts = [
    "config.test_format = lit.formats.ShTest()",
    "import lit\nconfig.test_format = lit.formats.ShTest(execute_external=)",
    "import lit.llvm",
    " config.name = 'a'",
    "config.name = 'a'\n  config.name = 'b'",
    "config.name = 'a' 'b'",
    "config.name = 'a' + 'b'",
    "config.name = 'a\\n'",
    "config.name = f'{1}'",
    "config.name = 'é'",
    "config.name = '''a'''",
    "config.name = 'a",
    "config.name = 'a'; print(1)",
    "# a\rprint(1)",
    "config.name = config.test_exec_root",
    "config.suffixes = ['.a'",
    "config.suffixes = {'.a': 'b'}",
    "config.substitutions.append(('a', 'b', 'c'))",
    "config.test_exec_root = 'out'",
    "config.test_exec_root = '/link/../out'",
    "config.unsupported = True",
  ];
  for (const text of texts) assert.equal(readPlainly(text), undefined, text);
});

test("a plain suite runs with no Python, and its local configs build on it", needs("python3"), async () => {
  const files = { "lit.cfg.py": `${PYTHON_CONFIG}config.available_features.add("x")\n`, "a.t": "REQUIRES: x\nRUN: :" };
  assert.deepEqual(codesOf(await resultsOf(scratchFolder(files), ["."], { PATH: "" })), { "a.t": "PASS" });
  const local = { "b/lit.local.cfg": "config.unsupported = 'x' in config.root.available_features", "b/b.t": "RUN: :" };
  const results = await resultsOf(scratchFolder({ ...files, ...local }));
  assert.deepEqual(codesOf(results), { "a.t": "PASS", "b/b.t": "UNSUPPORTED" });
});
