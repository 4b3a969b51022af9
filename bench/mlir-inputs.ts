// MLIR inputs of any size, one for each shape that a file can grow in.
import { closeSync, openSync, writeSync } from "node:fs";

/** The pieces of a file whose size is in proportion to `count`. */
export type Shape = (count: number) => Iterable<string>;

const OPERATORS = ["addi", "muli", "subi", "xori", "andi", "ori"];

/** `count` ops, of which one in five is a constant and the rest each use two earlier values. */
function* chain(count: number): Iterable<string> {
  yield "  %v0 = arith.addi %a, %b : i32\n";
  for (let i = 1; i < count; i++) {
    if (i % 5 === 1) yield `  %v${i} = arith.constant ${(i * 7) % 1000} : i32\n`;
    else
      yield `  %v${i} = arith.${OPERATORS[i % OPERATORS.length]} %v${i - 1}, %v${Math.max(0, i - 2 - (i % 3))} : i32\n`;
  }
}

function* chainFunction(name: string, opCount: number): Iterable<string> {
  yield `func.func @${name}(%a: i32, %b: i32) -> i32 {\n`;
  yield* chain(opCount - 2);
  yield `  return %v${opCount - 3} : i32\n}\n`;
}

/** Eleven ops of five dialects round a loop, with constants that do not repeat. */
const kernel = (
  i: number,
  salt: number,
): string => `  %k${i} = arith.constant ${(Math.sin(salt) * 100).toFixed(4)} : f32
  %j${i} = arith.constant ${(salt * 7919) % 1_000_003} : index
  %e${i} = tensor.extract %t[%n, %n] : tensor<8x16xf32>
  %r${i + 1} = scf.for %i = %j${i} to %n step %n iter_args(%a = %r${i}) -> (f32) {
    %l = memref.load %m[%i, %j${i}] : memref<?x?xf32>
    %u = arith.mulf %l, %k${i} : f32
    %c = arith.cmpf olt, %u, %e${i} : f32
    %s = arith.select %c, %u, %a : f32
    %w = math.exp %s : f32
    memref.store %w, %m[%i, %n] : memref<?x?xf32>
    scf.yield %w : f32
  }
`;

export const SHAPES = {
  *"many functions"(count) {
    for (let i = 0; i < count / 100; i++) yield* chainFunction(`f${i}`, 100);
  },
  *"loops in many dialects"(count) {
    for (let f = 0; f < count / 100; f++) {
      yield `func.func @f${f}(%m: memref<?x?xf32>, %t: tensor<8x16xf32>, %r0: f32, %n: index) -> f32 {\n`;
      for (let i = 0; i < 9; i++) yield kernel(i, f * 9 + i);
      yield "  return %r9 : f32\n}\n";
    }
  },
  "one long block": (count) => chainFunction("f", count),
  *"many blocks"(count) {
    yield "func.func @f(%c: i1, %a: i32) -> i32 {\n  cf.br ^b0(%a : i32)\n";
    for (let i = 0; i < count / 2; i++) {
      yield `^b${i}(%x${i}: i32):\n  %y${i} = arith.addi %x${i}, %a : i32\n`;
      yield `  cf.cond_br %c, ^b${i + 1}(%y${i} : i32), ^b${i >> 1}(%a : i32)\n`;
    }
    yield `^b${count / 2}(%r: i32):\n  return %r : i32\n}\n`;
  },
  *"blocks from last to first"(count) {
    const last = count / 2;
    yield `func.func @f(%a: i32) -> i32 {\n  cf.br ^b0(%a : i32)\n^b${last}(%r: i32):\n  return %r : i32\n`;
    for (let i = last - 1; i >= 0; i--) {
      yield `^b${i}(%x${i}: i32):\n  %y${i} = arith.muli %x${i}, %a : i32\n  cf.br ^b${i + 1}(%y${i} : i32)\n`;
    }
    yield "}\n";
  },
  *"many uses of one value"(count) {
    yield "func.func @f(%a: i32) {\n";
    for (let i = 0; i < count; i++) yield `  %v${i} = arith.addi %a, %a : i32\n`;
    yield "  return\n}\n";
  },
  *"many symbols"(count) {
    for (let i = 0; i < count / 3; i++) yield `func.func @f${i}() {\n  call @f${i >> 1}() : () -> ()\n  return\n}\n`;
  },
  *"a constant in decimal"(count) {
    yield "%c = arith.constant dense<[0.5";
    for (let i = 1; i < count * 5; i++) yield `, ${(Math.sin(i) * 100).toFixed(4)}`;
    yield `]> : tensor<${count * 5}xf32>\n`;
  },
  /** 500 bytes for each of `count`. */
  *"a constant in hex"(count) {
    yield '%c = arith.constant dense<"0x';
    for (let i = 0; i < count; i++) yield i.toString(16).padStart(8, "0").repeat(125);
    yield `"> : tensor<${count * 125}xi32>\n`;
  },
  *"many split parts"(count) {
    for (let i = 0; i < count / 10; i++) {
      if (i > 0) yield "// -----\n";
      yield* chainFunction("f", 10);
    }
  },
} satisfies Record<string, Shape>;

/** Returns `path`. */
export function writeInput(path: string, shape: Shape, count: number): string {
  const file = openSync(path, "w");
  let pending = "";
  for (const piece of shape(count)) {
    pending += piece;
    if (pending.length < 1 << 20) continue;
    writeSync(file, pending);
    pending = "";
  }
  writeSync(file, pending);
  closeSync(file);
  return path;
}
