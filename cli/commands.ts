/** Each command is `commands/<name>.ts`, whose default export is a tool. It is built into a bundle of its own. */
export const COMMANDS: Readonly<Record<string, string>> = {
  lit: "Run RUN-line test suites.",
  filecheck: "Check a program's output against CHECK lines.",
  not: "Run a command and expect it to fail.",
  count: "Check how many lines the input has.",
  "split-file": "Write the parts of a file to a folder.",
  verify: "Check a compiler's diagnostics against expected-error comments.",
  lint: "Find checks that can never fail.",
  "update-checks": "Write a test's CHECK lines from real output.",
  opt: "Parse, transform and print MLIR.",
  run: "Interpret an MLIR function.",
  fuzz: "Find crashes, broken round trips and wrong folds.",
  reduce: "Shrink an IR file while a command still succeeds.",
  "merge-reports": "Join the reports of several shards.",
  worker: "Take tests and fuzz seeds from a queue.",
  shims: "Write lit, FileCheck and mlir-opt scripts that call litkit.",
  init: "Write a first test suite.",
};
