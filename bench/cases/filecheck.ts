// FileCheck on 200,000 directives beside FileCheck-22, and how its time grows with each kind of directive.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Benchmark, compareGrowth, compareWithPeer, LITKIT, llvmTool } from "../measure";

const DIRECTIVES = 200_000;
const OPS_IN_FUNCTION = 17;

interface Workload {
  readonly checks: readonly string[];
  readonly input: readonly string[];
}

function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** Functions as compiler tests have them: a label, and then ops whose results are captured and used. */
function labelsAndVariables(directives: number): Workload {
  const functions = directives / (OPS_IN_FUNCTION + 3);
  const checks = times(functions, (f) => [
    `// CHECK-LABEL: func.func @f${f}(`,
    "// CHECK-SAME: %[[V0:[a-z0-9]+]]: i32",
    ...times(OPS_IN_FUNCTION, (i) => `// CHECK-NEXT: %[[V${i + 1}:.*]] = arith.addi %[[V${i}]], %[[V0]] : i32`),
    `// CHECK: return %[[V${OPS_IN_FUNCTION}]] : i32`,
  ]);
  const input = times(functions, (f) => [
    `  func.func @f${f}(%arg0: i32) -> i32 {`,
    ...times(OPS_IN_FUNCTION, (i) => `    %${i} = arith.addi %${i === 0 ? "arg0" : i - 1}, %arg0 : i32`),
    `    return %${OPS_IN_FUNCTION - 1} : i32\n  }`,
  ]);
  return { checks: checks.flat(), input: input.flat() };
}

const constants = (count: number): string[] => times(count, (i) => `%c${i} = arith.constant ${i} : i32`);

const GROWTH: Readonly<Record<string, (directives: number) => Workload>> = {
  "labels and variables": labelsAndVariables,
  "one group of DAGs, in reverse": (count) => ({
    checks: times(count, (i) => `CHECK-DAG: %[[C${i}:.*]] = arith.constant ${count - 1 - i} : i32`),
    input: constants(count),
  }),
  "one group of equal DAGs": (count) => ({
    checks: times(count, () => "CHECK-DAG: arith.constant {{[0-9]+}} :"),
    input: constants(count),
  }),
  "one group of NOTs": (count) => ({
    checks: times(count, (i) => `CHECK-NOT: {{%.*}} = arith.constant ${count + i} : i32`),
    input: constants(count),
  }),
  "DAGs and NOTs in turn": (count) => ({
    checks: times(count, (i) => (i % 2 ? `CHECK-DAG: %c${i} = arith.constant` : "CHECK-NOT: arith.{{addi|muli}}")),
    input: constants(count),
  }),
};

const benchmark: Benchmark = (scratch) => {
  let files = 0;
  const save = (lines: readonly string[]): string => {
    const path = join(scratch, String(files++));
    writeFileSync(path, `${lines.join("\n")}\n`);
    return path;
  };
  const argumentsOf = ({ checks, input }: Workload): string[] => [save(checks), "--input-file", save(input)];
  const ours = (workload: Workload): string[] => [...LITKIT, "filecheck", ...argumentsOf(workload)];
  const large = labelsAndVariables(DIRECTIVES);
  return [
    compareWithPeer("FileCheck, 200,000 directives", ours(large), [llvmTool("FileCheck"), ...argumentsOf(large)]),
    ...Object.entries(GROWTH).map(([name, make]) =>
      compareGrowth(`FileCheck, ${name}`, ours(make(DIRECTIVES / 10)), ours(make(DIRECTIVES))),
    ),
  ];
};

export default benchmark;
