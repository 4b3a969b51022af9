// How the time and memory of parsing, verifying and printing grow with each shape of input.
import { join } from "node:path";
import { type Benchmark, compareGrowth, LITKIT } from "../measure";
import { SHAPES, writeInput } from "../mlir-inputs";

const benchmark: Benchmark = (scratch) =>
  Object.entries(SHAPES).map(([name, shape]) => {
    const [small, large] = [30_000, 300_000].map((count) => {
      const input = writeInput(join(scratch, `${count}.mlir`), shape, count);
      return [...LITKIT, "opt", "--split-input-file", input];
    });
    return compareGrowth(`opt, ${name}`, small, large, 1);
  });

export default benchmark;
