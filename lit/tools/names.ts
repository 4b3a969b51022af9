// The programs that litkit stands in for, each with the command that does so.

/** These run in process unless `--external-tools` is given. */
export const TEST_TOOLS: Readonly<Record<string, string>> = {
  FileCheck: "filecheck",
  not: "not",
  count: "count",
  "split-file": "split-file",
};

/** These run in process only when the bundled compiler is chosen. */
export const COMPILER_TOOLS: Readonly<Record<string, string>> = {
  "mlir-opt": "opt",
  "mlir-runner": "run",
  "mlir-translate": "translate",
};

/** The commands that start no process, so `litkit COMMAND` in a RUN line needs none either. */
export const PURE_COMMANDS: readonly string[] = ["filecheck", "count", "split-file", ...Object.values(COMPILER_TOOLS)];
