// The test runner beside LLVM's lit: small MLIR tests in process and on LLVM's mlir-opt, and very many trivial tests.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Benchmark, compareEachWithPeer, compareGrowth, compareWithPeer, LITKIT, llvmTool } from "../measure";

const CONFIG = `import lit.formats
config.name = "bench"
config.test_format = lit.formats.ShTest()
config.suffixes = [".mlir"]
`;
const TESTS_PER_FOLDER = 100;

/** Every test differs in its names and numbers, so that no cache keyed by text can answer for another. */
function canonicalizeTest(n: number): string {
  return `// RUN: mlir-opt %s --canonicalize | FileCheck %s

// CHECK-LABEL: func.func @fold_${n}(
// CHECK-SAME:      %[[X:.*]]: i32)
// CHECK:         %[[C:.*]] = arith.constant ${(n + 2) * 3} : i32
// CHECK-NEXT:    %[[SUM:.*]] = arith.addi %[[X]], %[[C]] : i32
// CHECK-NEXT:    return %[[SUM]]
func.func @fold_${n}(%x: i32) -> i32 {
  %zero = arith.constant 0 : i32
  %a = arith.constant ${n + 2} : i32
  %b = arith.constant 3 : i32
  %product = arith.muli %a, %b : i32
  %same = arith.addi %x, %zero : i32
  %sum = arith.addi %same, %product : i32
  return %sum : i32
}

// CHECK-LABEL: func.func @branch_${n}(
// CHECK-NOT:     scf.if
// CHECK:         return %arg0
func.func @branch_${n}(%x: i64, %y: i64) -> i64 {
  %true = arith.constant true
  %chosen = scf.if %true -> i64 {
    scf.yield %x : i64
  } else {
    scf.yield %y : i64
  }
  return %chosen : i64
}
`;
}

function writeSuite(root: string, count: number, textOf: (n: number) => string): string {
  for (let n = 0; n < count; n++) {
    const folder = join(root, String(Math.floor(n / TESTS_PER_FOLDER)));
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, `${n}.mlir`), textOf(n));
  }
  writeFileSync(join(root, "lit.cfg.py"), CONFIG);
  return root;
}

const benchmark: Benchmark = (scratch) => {
  const ours = [...LITKIT, "lit"];
  const peer = llvmTool("lit");
  const [many, few] = [500, 200].map((count) => writeSuite(join(scratch, `small-${count}`), count, canonicalizeTest));
  const [trivial, tenfold] = [5_000, 50_000].map((count) =>
    writeSuite(join(scratch, `trivial-${count}`), count, (n) => `// RUN: echo ${n} | FileCheck %s\n// CHECK: ${n}\n`),
  );
  return [
    ...compareEachWithPeer(
      {
        "500 small tests, all in process": [...ours, "--bundled-opt", many],
        "the same, with a config that needs Python": ["env", "LITKIT_PYTHON=python3", ...ours, "--bundled-opt", many],
      },
      [peer, many],
      5,
    ),
    compareWithPeer("200 small tests on LLVM's mlir-opt", [...ours, few], [peer, few], 5),
    compareGrowth("5,000 trivial tests", [...ours, trivial], [...ours, tenfold]),
  ];
};

export default benchmark;
