// How the time and memory of each kind of work grow with each shape of input.
import { join } from "node:path";
import { type Benchmark, compareGrowth, LITKIT } from "../measure";
import { SHAPES, writeInput } from "../mlir-inputs";

const WORK = {
  opt: [],
  "canonicalize and cse": ["--cse", "--canonicalize"],
  "text and bytecode round trips": ["--verify-roundtrip"],
};

const benchmark: Benchmark = (scratch) =>
  Object.entries(SHAPES).flatMap(([name, shape]) => {
    const inputs = [30_000, 300_000].map((count) => writeInput(join(scratch, `${count}.mlir`), shape, count));
    return Object.entries(WORK).map(([work, flags]) => {
      const [small, large] = inputs.map((input) => [...LITKIT, "opt", "--split-input-file", ...flags, input]);
      return compareGrowth(`${work}, ${name}`, small, large, 1);
    });
  });

export default benchmark;
