// A typical run of `opt`. The code cache of its core holds only what this run compiles: loading all the rest would
// cost more than compiling the few further functions that a run needs.
import { MemoryOutput, type Tool } from "../support/tool";

const PROGRAM = `
func.func private @g(tensor<4x?xf32> {test.note = "text"}) -> (f32, vector<4xi1>)
func.func @f(%a: i32, %b: i32, %t: tensor<4x?xf32>) -> (i32, f32) {
  %one = arith.constant 1 : i32
  %half = arith.constant 0.5 : f32
  %sum = arith.addi %a, %one : i32
  %product = arith.muli %sum, %b : i32
  %less = arith.cmpi slt, %product, %a : i32
  %pick = arith.select %less, %a, %product : i32
  %either = scf.if %less -> i32 {
    %same = arith.subi %pick, %pick : i32
    scf.yield %same : i32
  } else {
    scf.yield %b : i32
  }
  %r:2 = call @g(%t) : (tensor<4x?xf32>) -> (f32, vector<4xi1>)
  %x = arith.addf %r#0, %half : f32
  "test.use"(%x) {list = [true, dense<[1, 2]> : tensor<2xi8>]} : (f32) -> ()
  return %either, %x : i32, f32
}
`;

export function warmUpOpt(opt: Tool): void {
  const stderr = new MemoryOutput();
  const io = { stdin: { read: () => Buffer.from(PROGRAM) }, stdout: new MemoryOutput(), stderr, cwd: ".", env: {} };
  if (opt(["--split-input-file", "--canonicalize", "--cse"], io) !== 0) {
    throw new Error(`opt failed on its warm-up: ${stderr.contents().toString()}`);
  }
}
