// `init`: writes a first suite, which passes with nothing else installed.
import { existsSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { defineCommand } from "../../support/command";
import { describeError, writeFileByRename } from "../../support/files";
import { quoteWord } from "../../support/quote";
import { UserError } from "../../support/tool";
import { suiteConfigNames } from "../config/context";

const FILES = {
  "lit.config.ts": `import { defineConfig } from "litkit/lit";

export default defineConfig({
  suffixes: [".mlir"],
  excludes: ["Inputs"],
  // mlir-opt is litkit's own compiler. To test yours, put its folder in \`path\` and name it in the RUN lines.
  bundledCompiler: true,
});
`,
  "fold.mlir": `// RUN: mlir-opt %s --canonicalize | FileCheck %s

// CHECK-LABEL: func.func @answer
// CHECK-NEXT:    %[[ANSWER:.*]] = arith.constant 42 : i32
// CHECK-NEXT:    return %[[ANSWER]]
func.func @answer() -> i32 {
  %six = arith.constant 6 : i32
  %seven = arith.constant 7 : i32
  %product = arith.muli %six, %seven : i32
  return %product : i32
}
`,
  "errors.mlir": `// RUN: mlir-opt %s --split-input-file --verify-diagnostics

func.func @forgets_its_result() -> i32 {
  // expected-error @below {{has 0 operands}}
  return
}
`,
};

export const init = defineCommand({
  name: "init",
  summary: "Write a first test suite to DIR, which is `test` by default.",
  usage: "[DIR]",
  options: {},
  run({ positionals }, io) {
    if (positionals.length > 1) throw new UserError("expected at most one folder. Try --help.");
    const [given = "test"] = positionals;
    const folder = resolve(io.cwd, given);
    const taken = [...suiteConfigNames("lit"), ...Object.keys(FILES)].find((name) => existsSync(join(folder, name)));
    if (taken !== undefined) throw new UserError(`'${join(given, taken)}' exists; nothing was written`);
    try {
      mkdirSync(folder, { recursive: true });
    } catch (error) {
      throw new UserError(`cannot make '${given}': ${describeError(error)}`);
    }
    for (const [name, text] of Object.entries(FILES)) {
      writeFileByRename(join(folder, name), text);
      io.stdout.write(`Wrote ${join(given, name)}\n`);
    }
    io.stdout.write(
      `\nRun the tests with: litkit lit ${quoteWord(given)}\nKeep Output/ and .lit_test_times.txt out of version control.\n`,
    );
    return 0;
  },
});
