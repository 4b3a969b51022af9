// The general passes beside mlir-opt's, and how they grow. Each figure is for the whole command.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Benchmark, compareGrowth, compareWithPeer, LITKIT, llvmTool } from "../measure";

const repeat = (count: number, piece: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => piece(i)).join("");

const inFunction = (name: string, body: string, result: string): string =>
  `func.func @${name}(%v0: i32, %a: i32, %c: i1, %n: index) -> i32 {\n${body}  return ${result} : i32\n}\n`;

/** Ten ops, of which some fold, some repeat and some are dead. */
const arithmetic = (i: number): string => `  %k${i} = arith.constant ${i % 97} : i32
  %z${i} = arith.constant 0 : i32
  %f${i} = arith.muli %k${i}, %k${i} : i32
  %p${i} = arith.addi %v${i}, %z${i} : i32
  %q${i} = arith.muli %f${i}, %p${i} : i32
  %r${i} = arith.xori %q${i}, %a : i32
  %s${i} = arith.xori %a, %q${i} : i32
  %d${i} = arith.subi %r${i}, %a : i32
  %t${i} = arith.cmpi slt, %r${i}, %v${i} : i32
  %v${i + 1} = arith.select %t${i}, %s${i}, %p${i} : i32
`;

/** Ten ops in a loop and a branch. */
const structured = (i: number): string => `  %v${i + 1} = scf.for %i = %n to %m step %n iter_args(%x = %v${i}) -> i32 {
    %k = arith.constant ${i % 97} : i32
    %u = arith.muli %a, %k : i32
    %t = arith.cmpi slt, %x, %u : i32
    %y = scf.if %t -> i32 {
      %w = arith.muli %k, %a : i32
      %s = arith.subi %x, %w : i32
      scf.yield %s : i32
    } else {
      scf.yield %x : i32
    }
    scf.yield %y : i32
  }
`;

/** Five ops in three blocks, one of which only forwards. */
const diamond = (i: number): string => `  %t${i} = arith.cmpi slt, %v${i}, %a : i32
  cf.cond_br %t${i}, ^work${i}, ^pass${i}
^work${i}:
  %w${i} = arith.muli %v${i}, %a : i32
  cf.br ^join${i}(%w${i} : i32)
^pass${i}:
  cf.br ^join${i}(%v${i} : i32)
^join${i}(%v${i + 1}: i32):
`;

const PASSES = ["--canonicalize", "--cse"];
const UPPER_BOUND = "  %m = arith.index_cast %a : i32 to index\n";
const chain = (name: string, steps: number, step: (i: number) => string): string =>
  inFunction(name, UPPER_BOUND + repeat(steps, step), `%v${steps}`);

/** Each makes about `ops` ops. */
const PASS_INPUTS = {
  "many functions": (ops: number) =>
    repeat(ops / 100, (i) => chain(`f${i}`, 10, i % 4 === 0 ? structured : arithmetic)),
  "one long block": (ops: number) => chain("f", ops / 10, arithmetic),
  "many loops": (ops: number) => chain("f", ops / 10, structured),
  "many blocks": (ops: number) => chain("f", ops / 5, diamond),
};

const benchmark: Benchmark = (scratch) => {
  const input = (shape: keyof typeof PASS_INPUTS, ops: number): string => {
    const path = join(scratch, `${ops}.mlir`);
    writeFileSync(path, PASS_INPUTS[shape](ops));
    return path;
  };
  const ours = (path: string): string[] => [...LITKIT, "opt", ...PASSES, path];
  const shapes = Object.keys(PASS_INPUTS) as (keyof typeof PASS_INPUTS)[];
  return shapes.flatMap((shape) => {
    const [small, large] = [input(shape, 20_000), input(shape, 200_000)];
    const work = `canonicalize and cse with much to rewrite, ${shape}`;
    return [
      compareWithPeer(work, ours(large), [llvmTool("mlir-opt"), ...PASSES, large]),
      compareGrowth(work, ours(small), ours(large), 1),
    ];
  });
};

export default benchmark;
