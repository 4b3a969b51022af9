// Writing and reading bytecode, beside mlir-opt.
import { join } from "node:path";
import { type Benchmark, compareWithPeer, LITKIT, llvmTool, measure } from "../measure";
import { SHAPES, writeInput } from "../mlir-inputs";

const benchmark: Benchmark = (scratch) => {
  const text = writeInput(join(scratch, "input.mlir"), SHAPES["many functions"], 200_000);
  const bytecode = join(scratch, "input.mlirbc");
  measure([llvmTool("mlir-opt"), text, "--emit-bytecode", "-o", bytecode]);
  const compare = (work: string, ...argv: string[]): string =>
    compareWithPeer(work, [...LITKIT, "opt", ...argv], [llvmTool("mlir-opt"), ...argv], 11);
  return [
    compare("200,000 ops from text to bytecode", text, "--emit-bytecode"),
    compare("200,000 ops from bytecode to text", bytecode),
    compare("200,000 ops from bytecode to bytecode", bytecode, "--emit-bytecode"),
  ];
};

export default benchmark;
