// What linalg ops do when they run. Loops run in order, and sizes that disagree are undefined behaviour.
import type { AffineExpr } from "../../builtin/affine/expr";
import { permute } from "../../builtin/affine/permutations";
import { MemRefType, RankedTensorType, type Shape } from "../../builtin/shaped-types";
import { FloatType } from "../../builtin/types";
import type { Frame } from "../../interpreter/machine";
import { type DialectSemantics, type OpSemantics, unsupported, yields } from "../../interpreter/semantics";
import {
  advance,
  allIndices,
  asIndex,
  fromIndex,
  MemRef,
  type RuntimeValue,
  Shaped,
  undefinedBehaviour,
} from "../../interpreter/values";
import { Builder } from "../../ir/builder";
import type { Operation } from "../../ir/operation";
import { sameItems } from "../../ir/uniqued";
import { Value } from "../../ir/value";
import { AddF, DivF, MaximumF, SubF } from "../arith/ops";
import { Exp } from "../math/ops";
import { bufferIn } from "../memref/runtime";
import { asTensor } from "../tensor/runtime";
import { linalg, LoopIndex, Pack, Softmax, UnPack } from "./ops";
import { outerDimsOf, packedShape, type Relayout, tilesOf } from "./ops/relayout";
import { bodyTypeOf, loopSources, Structured } from "./structured";

/** A tensor as a buffer of its own, so that both are read and written alike. Undefined for a scalar. */
function storageOf({ type }: Value, value: RuntimeValue, { machine }: Frame): MemRef | undefined {
  if (type instanceof MemRefType) return bufferIn(value);
  if (!(type instanceof RankedTensorType)) return undefined;
  machine.spend(asTensor(value).elements.length);
  return MemRef.holding(asTensor(value));
}

const resultsIn = (op: Operation, inits: readonly MemRef[]): Shaped[] =>
  op.results.map((_, i) => new Shaped(inits[i].shape, inits[i].allocation.elements));

function expectShape(actual: Shape, expected: Shape, role: string): void {
  if (sameItems(actual, expected)) return;
  throw undefinedBehaviour(`${role} has the shape ${actual.join("x")}, but must have ${expected.join("x")}`);
}

function indexAt(expr: AffineExpr, counters: readonly number[]): number {
  if (expr.kind === "constant") return Number(expr.value);
  if (!("lhs" in expr)) return counters[expr.position];
  const [a, b] = [indexAt(expr.lhs, counters), indexAt(expr.rhs, counters)];
  if (expr.kind === "add" || expr.kind === "mul") return expr.kind === "add" ? a + b : a * b;
  if (b <= 0) throw undefinedBehaviour("an indexing map divides by a number that is not positive");
  return expr.kind === "ceildiv" ? Math.ceil(a / b) : expr.kind === "mod" ? ((a % b) + b) % b : Math.floor(a / b);
}

const structured: OpSemantics = (op) => {
  const { inputs, indexingMaps, body } = Structured.require(op);
  const sources = loopSources({ indexingMaps });
  const indexOps = body.operations.flatMap((inner) => LoopIndex.match(inner) ?? []);
  const loopsOf = indexingMaps.map(({ dimPositions }) => dimPositions);
  return (operands, frame) => {
    const stores = operands.map((value, i) => storageOf(op.operand(i), value, frame));
    const inits = stores.slice(inputs.length) as MemRef[];
    const ranges = sources.map(({ operand, dim }) => stores[operand]!.shape[dim]);
    loopsOf.forEach((loops, i) => {
      const shape = stores[i]?.shape ?? [];
      expectShape(
        shape,
        loops.map((loop, dim) => ranges[loop] ?? shape[dim]),
        `operand #${i}`,
      );
    });
    const counters = ranges.map(() => 0);
    for (let goesOn = !ranges.includes(0); goesOn; goesOn = advance(counters, ranges)) {
      const places = indexingMaps.map(({ results }) => results.map((result) => indexAt(result, counters)));
      for (const { result, dim } of indexOps) frame.set(result, fromIndex(counters[dim]));
      const elements = stores.map((store, i) => (store ? store.load(places[i]) : operands[i]));
      frame.run(op.regions[0], elements).forEach((element, i) => inits[i].store(places[inputs.length + i], element));
    }
    return resultsIn(op, inits);
  };
};

/** The tile sizes of this run, which must turn the one shape into the other. */
function checkedTiles(relayout: Relayout, frame: Frame, unpacked: Shape, packed: Shape): number[] {
  const tiles = tilesOf(relayout).map((tile) =>
    typeof tile === "number" ? tile : asIndex(frame.get(tile)!, "a tile size"),
  );
  if (tiles.some((tile) => tile <= 0)) throw undefinedBehaviour("a tile size is not positive");
  expectShape(packed, packedShape(relayout, unpacked, tiles), "the packed tensor");
  frame.machine.spend(packed.reduce((count, size) => count * size, 1));
  return tiles;
}

function packedPlace(relayout: Relayout, tiles: readonly number[], indices: readonly number[]): number[] {
  const tiled = relayout.inner_dims_pos;
  const outer = indices.map((index, dim) => Math.floor(index / (tiles[tiled.indexOf(dim)] ?? 1)));
  return [...permute(outer, outerDimsOf(relayout)), ...tiled.map((dim, i) => indices[dim] % tiles[i])];
}

const pack: OpSemantics = (op) => {
  const view = Pack.view(op);
  return (operands, frame) => {
    const [source, { shape, elements }] = operands.slice(0, 2).map(asTensor);
    const tiles = checkedTiles(view, frame, source.shape, shape);
    if (!view.padding_value && source.elements.length !== elements.length) {
      throw undefinedBehaviour("a tile is not full, and there is no padding value");
    }
    const packed = MemRef.holding(Shaped.filled(shape, operands[2]));
    for (const indices of allIndices(source.shape)) packed.store(packedPlace(view, tiles, indices), source.at(indices));
    return resultsIn(op, [packed]);
  };
};

const unpack: OpSemantics = (op) => {
  const view = UnPack.view(op);
  return (operands, frame) => {
    const [source, { shape }] = operands.slice(0, 2).map(asTensor);
    const tiles = checkedTiles(view, frame, shape, source.shape);
    return [Shaped.generate(shape, (indices) => source.at(packedPlace(view, tiles, indices)))];
  };
};

/** The greatest element of each row is taken off first, so that no exponential overflows. */
const softmax: OpSemantics = (op) => {
  const { input, dimension } = Softmax.view(op);
  const type = bodyTypeOf(input);
  if (!(type instanceof FloatType)) throw unsupported(`'${op.name}' on ${input.type}`);
  const operand = new Value(type, undefined, undefined, 0, undefined);
  const builder = new Builder(op.context);
  const binary = [MaximumF, SubF, AddF, DivF].map((kind) => kind.create(builder, { lhs: operand, rhs: operand }).op);
  const steps = [...binary, Exp.create(builder, { operand }).op];
  return (operands, frame) => {
    const [source, dest] = operands.map((value, i) => storageOf(op.operand(i), value, frame)!);
    expectShape(dest.shape, source.shape, "the output");
    const [max, subtract, add, divide, exp] = steps.map((step) => {
      const execute = frame.machine.compile(step);
      return (...values: RuntimeValue[]): RuntimeValue => (execute(values, frame) as RuntimeValue[])[0];
    });
    const length = source.shape[dimension];
    for (const start of allIndices(source.shape.with(dimension, Math.min(length, 1)))) {
      frame.machine.spend(length);
      const row = Array.from({ length }, (_, i) => source.load(start.with(dimension, i)));
      const greatest = row.reduce((a, b) => max(a, b));
      const powers = row.map((element) => exp(subtract(element, greatest)));
      const sum = powers.reduce((a, b) => add(a, b));
      powers.forEach((power, i) => dest.store(start.with(dimension, i), divide(power, sum)));
    }
    return resultsIn(op, [dest]);
  };
};

const STRUCTURED_NAMES = [...linalg.ops.values()]
  .filter((kind) => kind.traits.has(Structured))
  .map(({ name }) => name.slice("linalg.".length));

export default {
  ...Object.fromEntries(STRUCTURED_NAMES.map((name) => [name, structured])),
  // The enclosing op has set the result for this iteration.
  index: (op) => (_, frame) => [frame.get(op.results[0])!],
  yield: yields,
  pack,
  unpack,
  softmax,
} satisfies DialectSemantics;
