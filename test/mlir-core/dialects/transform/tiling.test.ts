// Tiling and fusion keep results under the interpreter, for seeded shapes and tile sizes that seldom divide them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { type Draw, seededDraw } from "../../../../mlir-core/interpreter/inputs";
import { Shaped } from "../../../../mlir-core/interpreter/values";
import { assertRefines } from "../../../helpers/refinement";
import { runLitkit } from "../../../helpers/run";
import { handles, match, schedule } from "./helpers";

const ROUNDS = 4;

/** Builds one function. Each tensor that it asks for is an argument, with static or dynamic sizes. */
class Program {
  private readonly lines: string[] = [];
  private readonly args: string[] = [];
  private readonly inputs: Shaped[] = [];
  private readonly isDynamic: boolean;

  constructor(
    readonly draw: Draw,
    readonly container: "tensor" | "memref" = "tensor",
  ) {
    this.isDynamic = draw(3) === 0;
  }

  size = () => 1 + this.draw(5);

  /** The last `blocks` sizes are always static. */
  type(shape: number[], blocks = 0) {
    const sizes = shape.map((size, dim) => (this.isDynamic && dim < shape.length - blocks ? "?" : size));
    return `${this.container}<${[...sizes, "i32"].join("x")}>`;
  }

  input(shape: number[], blocks = 0): Operand {
    const operand = { name: `%arg${this.args.length}`, type: this.type(shape, blocks), shape };
    const length = shape.reduce((count, size) => count * size, 1);
    this.args.push(`${operand.name}: ${operand.type}`);
    this.inputs.push(
      new Shaped(
        shape,
        Array.from({ length }, () => BigInt(this.draw(1000))),
      ),
    );
    return operand;
  }

  /** Adds an op whose result is like `like`. The nth op has the attribute `opN`. */
  add(like: Operand, text: (tag: string) => string): Operand {
    const name = `%r${this.lines.length}`;
    this.lines.push((this.container === "tensor" ? `${name} = ` : "") + text(`op${this.lines.length}`));
    return { ...like, name };
  }

  named(name: string, inputs: Operand[], init: Operand, attributes = "") {
    const result = this.container === "tensor" ? `-> ${init.type}` : "";
    return this.add(init, (tag) => `linalg.${name} {${attributes} ${tag}} ${operands(inputs, init)} ${result}`);
  }

  /** Each point adds to the init a term that depends on its inputs and on every counter. */
  generic(iterators: string, indices: string[], inputs: Operand[], init: Operand) {
    const loops = [..."ijk".slice(0, iterators.length)];
    const maps = indices.map((index) => `affine_map<(${loops.join()}) -> (${index})>`);
    const types = [...iterators].map((letter) => (letter === "p" ? '"parallel"' : '"reduction"'));
    const factors = [...loops, ...inputs.map((_, i) => `x${i}`)];
    const body = [
      `^bb0(${[...inputs.keys()].map((i) => `%x${i}: i32, `).join("")}%old: i32):`,
      ...loops.map(
        (loop, i) => `%at${i} = linalg.index ${i} : index\n%${loop} = arith.index_cast %at${i} : index to i32`,
      ),
      ...factors.map(
        (x, i) =>
          `%m${i} = arith.muli %${i ? `h${i - 1}` : "seven"}, %seven : i32\n%h${i} = arith.addi %m${i}, %${x} : i32`,
      ),
      `%new = arith.addi %old, %h${factors.length - 1} : i32\nlinalg.yield %new : i32`,
    ];
    const result = this.container === "tensor" ? `-> ${init.type}` : "";
    const traits = `{indexing_maps = [${maps.join()}], iterator_types = [${types.join()}]}`;
    return this.add(
      init,
      (tag) => `linalg.generic ${traits} ${operands(inputs, init)} attrs = {${tag}} {\n${body.join("\n")}\n} ${result}`,
    );
  }

  /** The step that binds `handle` to the op that made `operand`. */
  find = (handle: string, { name }: Operand) => match(handle, `attributes {op${name.slice(2)}}`);

  check(result: Operand, ...steps: string[]): string {
    const [type, value] = this.container === "tensor" ? [result.type, `${result.name} : ${result.type}`] : ["", ""];
    const body = ["%seven = arith.constant 7 : i32", ...this.lines, `return ${value}`].join("\n");
    const text = `func.func @f(${this.args.join(", ")}) -> (${type}) {\n${body}\n}${schedule(...steps)}`;
    return assertRefines(text, "transform-interpreter", { inputs: [this.inputs], fuel: 1_000_000 });
  }
}

interface Operand {
  name: string;
  type: string;
  shape: number[];
}

const SEVEN = { name: "%seven", type: "i32", shape: [] };
const list = (items: Operand[]) => `${items.map(({ name }) => name).join()} : ${items.map(({ type }) => type).join()}`;
const operands = (inputs: Operand[], init: Operand) => `ins(${list(inputs)}) outs(${list([init])})`;

/** Adds an op whose first input comes from `source`. Gives its result, and a letter for the type of each loop. */
type Subject = (program: Program, source: (shape: number[], blocks?: number) => Operand) => [Operand, string];

function relayout(p: Program) {
  const [rows, columns, block] = [p.size(), p.size(), 1 + p.draw(3)];
  const isSwapped = p.draw(2) === 0;
  const counts = [rows, Math.ceil(columns / block)];
  const layout = `outer_dims_perm = [${isSwapped ? "1, 0" : "0, 1"}] inner_dims_pos = [1] inner_tiles = [${block}]`;
  return { plain: [rows, columns], packed: [...(isSwapped ? counts.reverse() : counts), block], layout };
}

const STRUCTURED: Record<string, Subject> = {
  matmul(p, source) {
    const [m, n, k] = [p.size(), p.size(), p.size()];
    return [p.named("matmul", [source([m, k]), p.input([k, n])], source([m, n])), "ppr"];
  },
  "strided convolution"(p, source) {
    const [width, window, stride, dilation] = [p.size(), 1 + p.draw(3), 1 + p.draw(2), 1 + p.draw(2)];
    const image = source([2, (width - 1) * stride + (window - 1) * dilation + 1, 2]);
    const attributes = `strides = dense<${stride}> : tensor<1xi64>, dilations = dense<${dilation}> : tensor<1xi64>,`;
    return [p.named("conv_1d_nwc_wcf", [image, p.input([window, 2, 2])], source([2, width, 2]), attributes), "ppprr"];
  },
  "generic that transposes, shifts and reduces"(p, source) {
    const [i, j, k] = [p.size(), p.size(), p.size()];
    const inputs = [source([k, i + 2]), p.input([j, 2, k]), SEVEN];
    return [p.generic("ppr", ["k, i + 2", "j, 1, k", "", "j, i"], inputs, source([j, i])), "ppr"];
  },
};

const ON_TENSORS: Record<string, Subject> = {
  ...STRUCTURED,
  pad(p, source) {
    const from = source([p.size(), p.size()]);
    const [low, high] = [0, 1].map(() => [p.draw(4), p.draw(2) * 3]);
    const shape = from.shape.map((size, dim) => low[dim] + size + high[dim]);
    const body =
      "^bb0(%i: index, %j: index):\n%d = arith.subi %i, %j : index\n%e = arith.index_cast %d : index to i32\ntensor.yield %e : i32";
    const like = { name: "", type: p.type(shape), shape };
    const amounts = `low[${low.join()}] high[${high.join()}]`;
    return [
      p.add(like, (tag) => `tensor.pad ${from.name} ${amounts} {\n${body}\n} {${tag}} : ${from.type} to ${like.type}`),
      "pp",
    ];
  },
  pack(p, source) {
    const { plain, packed, layout } = relayout(p);
    const [from, to] = [source(plain), p.input(packed, 1)];
    const padding = "padding_value(%seven : i32)";
    return [
      p.add(
        to,
        (tag) => `linalg.pack ${from.name} ${padding} ${layout} into ${to.name} {${tag}} : ${from.type} -> ${to.type}`,
      ),
      "pp",
    ];
  },
  unpack(p, source) {
    const { plain, packed, layout } = relayout(p);
    const [from, to] = [source(packed, 1), source(plain)];
    return [
      p.add(to, (tag) => `linalg.unpack ${from.name} ${layout} into ${to.name} {${tag}} : ${from.type} -> ${to.type}`),
      "pp",
    ];
  },
};

/** A size for each loop, of which the first is never 0. Loops that run at once must not share a reduction. */
function drawSizes({ draw }: Program, loops: string, isParallel: boolean): number[] {
  return [...loops].map((letter, i) => (isParallel && letter === "r" ? 0 : i === 0 ? 1 + draw(3) : draw(4)));
}

const loopCount = (sizes: number[]) => sizes.filter(Boolean).length;

function usingFor(op: string, p: Program, loops: string, suffix = ""): string {
  const sizes = drawSizes(p, loops, false);
  const order = p.draw(2) ? [...sizes.keys()].reverse() : [0];
  const interchange = `interchange ${op === "fuse" ? "" : "="} [${order.join()}]`;
  const count = loopCount(sizes);
  return `%tiled, %loops:${count} = transform.structured.${op} %op tile_sizes [${sizes.join()}] ${interchange} ${suffix} : ${handles(1, count + 1)}`;
}

function usingForall(p: Program, loops: string, kind = p.draw(2) ? "tile_sizes" : "num_threads"): string {
  const sizes = drawSizes(p, loops, true).join();
  return `%tiled, %loops = transform.structured.tile_using_forall %op ${kind} [${sizes}] : ${handles(1, 2)}`;
}

function forEachSubject(
  title: string,
  subjects: Record<string, Subject>,
  check: (draw: Draw, subject: Subject) => void,
) {
  for (const [name, subject] of Object.entries(subjects)) {
    test(`${title}: ${name}`, () => {
      for (let seed = 0; seed < ROUNDS; seed++) check(seededDraw(seed * 1000 + name.length), subject);
    });
  }
}

function checkTiling(p: Program, subject: Subject) {
  const [result, loops] = subject(p, (shape, blocks) => p.input(shape, blocks));
  const step = p.draw(2) ? usingFor("tile_using_for", p, loops) : usingForall(p, loops);
  assert.match(p.check(result, p.find("%op", result), step), /scf\.for[^]*(extract_slice|subview|generate)/);
}

forEachSubject("tiling tensors", ON_TENSORS, (draw, subject) => checkTiling(new Program(draw), subject));
forEachSubject("tiling buffers", STRUCTURED, (draw, subject) => checkTiling(new Program(draw, "memref"), subject));

test("threads with nothing to do take no slices of negative size", () => {
  for (const name of ["strided convolution", "pack"]) {
    // Each of these has a dimension that the threads cannot fill.
    for (let seed = 0; seed < ROUNDS; seed++) {
      const p = new Program(seededDraw(seed));
      const [result] = ON_TENSORS[name](p, (shape, blocks) => p.input(shape, blocks));
      const step = `transform.structured.tile_using_forall %op num_threads [7, 7] : ${handles(1, 2)}`;
      p.check(result, p.find("%op", result), step);
    }
  }
});

/** An op on each element of `from`, which needs tiles of it. */
function consume(p: Program, from: Operand): [Operand, string] {
  const indices = [..."ijk".slice(0, from.shape.length)];
  const [loops, init] = ["p".repeat(indices.length), p.input(from.shape.toReversed())];
  return [p.generic(loops, [indices.join(), indices.toReversed().join()], [from], init), loops];
}

/** A subject whose operands come from other ops, its init among them. */
function withProducers(p: Program, subject: Subject) {
  return subject(p, (shape, blocks) =>
    p.draw(2)
      ? p.named("fill", [SEVEN], p.input(shape, blocks))
      : p.named(
          "add",
          [0, 1].map(() => p.input(shape, blocks)),
          p.input(shape, blocks),
        ),
  );
}

forEachSubject("fusing its producers", ON_TENSORS, (draw, subject) => {
  const p = new Program(draw);
  const [result, loops] = withProducers(p, subject);
  const output = p.check(result, p.find("%op", result), usingFor("fuse", p, loops, draw(2) ? "{apply_cleanup}" : ""));
  assert.match(output, /scf\.for[^]*(linalg\.(fill|add)|generate)/);
});

forEachSubject("fusing it as a producer", ON_TENSORS, (draw, subject) => {
  const p = new Program(draw);
  const [middle] = withProducers(p, subject);
  const [result, loops] = consume(p, middle);
  const steps = draw(2)
    ? [usingFor("fuse", p, loops)]
    : [
        usingForall(p, loops, "tile_sizes"),
        p.find("%middle", middle),
        `transform.structured.fuse_into_containing_op %middle into %loops : ${handles(2, 2)}`,
      ];
  const output = p.check(result, p.find("%op", result), ...steps);
  assert.match(output, new RegExp(`scf\\.for[^]*\\bop${middle.name.slice(2)}\\b[^]*return`));
});

forEachSubject("fusing its consumer", ON_TENSORS, (draw, subject) => {
  const p = new Program(draw);
  const [middle, loops] = subject(p, (shape, blocks) => p.input(shape, blocks));
  const [result] = consume(p, middle);
  const sizes = drawSizes(p, loops, true);
  const count = draw(2) ? loopCount(sizes) : 0;
  const tile =
    count > 0
      ? `%tiled, %loops:${count} = transform.structured.tile_using_for`
      : "%tiled, %loops:1 = transform.structured.tile_using_forall";
  const names = Array.from({ length: count || 1 }, (_, i) => `%loops#${i}`);
  const output = p.check(
    result,
    p.find("%op", middle),
    `${tile} %op tile_sizes [${sizes.join()}] : ${handles(1, names.length + 1)}`,
    p.find("%consumer", result),
    `transform.test.fuse_consumer %consumer into (${names.join()}) : ${handles(names.length + 1, names.length + 1)}`,
  );
  assert.match(output, /:2 = scf\.for/);
});

test("unrolling keeps results, for any bounds", () => {
  for (let seed = 0; seed < 16; seed++) {
    const draw = seededDraw(seed);
    const bound = (name: string, value: number) =>
      draw(2) ? `%${name} = arith.constant ${value} : i4` : `%${name} = arith.addi %${name}_arg, %zero : i4`;
    const unsigned = draw(2) ? "unsigned" : "";
    const text = `
      func.func @f(%lower_arg: i4, %upper_arg: i4) -> i4 {
        %zero = arith.constant 0 : i4
        %step = arith.constant ${1 + draw(2)} : i4
        ${bound("lower", draw(4))}
        ${bound("upper", draw(7))}
        %result:2 = scf.for ${unsigned} %i = %lower to %upper step %step iter_args(%a = %zero, %b = %step) -> (i4, i4) : i4 {
          %sum = arith.addi %a, %i : i4
          %next = arith.addi %sum, %b : i4
          scf.yield %next, %a : i4, i4
        }
        return %result#0 : i4
      }`;
    const steps = [
      match("%loop", 'ops{["scf.for"]}'),
      `transform.loop.unroll %loop {factor = ${1 + draw(3)}} : !transform.any_op`,
    ];
    assertRefines(text + schedule(...steps), "transform-interpreter");
  }
});

test("unrolling keeps results where the longer step would overflow", () => {
  const unrolled = (unsigned: string, step: string, factor: number) =>
    `func.func @f(%lower: i4, %upper: i4, %step: i4) -> i8 {
      %zero = arith.constant 0 : i8
      %three = arith.constant 3 : i8
      %twelve = arith.constant 12 : i4
      %result = scf.for ${unsigned} %i = %lower to %upper step ${step} iter_args(%a = %zero) -> i8 : i4 {
        %wide = arith.extui %i : i4 to i8
        %sum = arith.addi %a, %wide : i8
        %next = arith.muli %sum, %three : i8
        scf.yield %next : i8
      }
      return %result : i8
    }` +
    schedule(
      match("%loop", 'ops{["scf.for"]}'),
      `transform.loop.unroll %loop {factor = ${factor}} : !transform.any_op`,
    );
  assertRefines(unrolled("", "%step", 2), "transform-interpreter");
  assertRefines(unrolled("unsigned", "%step", 3), "transform-interpreter");
  const { stderr } = runLitkit(["opt", "--transform-interpreter"], { input: unrolled("unsigned", "%twelve", 2) });
  assert.match(stderr, /the new step does not fit in 'i4'/);
});

test("a handle may hold more ops than a JavaScript call has arguments", () => {
  const OP = "!transform.any_op";
  const doublings = Array.from({ length: 18 }, (_, i) => `%h${i + 1} = transform.merge_handles %h${i}, %h${i} : ${OP}`);
  const input = schedule(
    `%all = transform.foreach %root : ${OP} -> ${OP} { ^bb0(%h0: ${OP}):`,
    ...doublings,
    `transform.yield %h18 : ${OP} }`,
    `%count = transform.num_associations %all : (${OP}) -> !transform.param<i64>`,
    "transform.debug.emit_param_as_remark %count : !transform.param<i64>",
  );
  assert.match(runLitkit(["opt", "--transform-interpreter"], { input }).stderr, /remark: 262144 : i64/);
});
