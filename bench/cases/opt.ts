// Parsing, verifying, simplifying and printing, beside mlir-opt.
import { join } from "node:path";
import { type Benchmark, compareWithPeer, LITKIT, llvmTool } from "../measure";
import { SHAPES, writeInput } from "../mlir-inputs";

const PASSES = ["--canonicalize", "--cse"];

const benchmark: Benchmark = (scratch) => {
  const compare = (
    work: string,
    shape: keyof typeof SHAPES,
    count: number,
    runs: number,
    ...flags: string[]
  ): string => {
    const input = writeInput(join(scratch, "input.mlir"), SHAPES[shape], count);
    return compareWithPeer(work, [...LITKIT, "opt", input, ...flags], [llvmTool("mlir-opt"), input, ...flags], runs);
  };
  return [
    compare("opt on a ten-line file", "one long block", 9, 61),
    compare("parse, verify and print 200,000 ops", "many functions", 200_000, 11),
    compare("the same, loops in many dialects", "loops in many dialects", 200_000, 5),
    compare("the same, many blocks", "many blocks", 200_000, 3),
    compare("the same, two million ops", "many functions", 2_000_000, 1),
    compare("the same, a 100 MB constant", "a constant in hex", 200_000, 1),
    compare("canonicalize and cse on 200,000 ops", "many functions", 200_000, 7, ...PASSES),
    compare("the same, loops in many dialects", "loops in many dialects", 200_000, 5, ...PASSES),
  ];
};

export default benchmark;
