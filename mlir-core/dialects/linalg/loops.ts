// The passes that turn structured ops on buffers into loops of loads and stores.
import { AffineMap } from "../../builtin/affine/map";
import { MemRefType } from "../../builtin/shaped-types";
import { IndexType } from "../../builtin/types";
import type { PartsOf } from "../../define";
import { worksOnBuffers } from "../../interfaces/destination-style";
import type { Mixed } from "../../interfaces/mixed";
import type { Builder } from "../../ir/builder";
import { Mapping } from "../../ir/clone";
import type { Value } from "../../ir/value";
import { definePass, type Pass } from "../../pass/pass";
import { canonicalizationsOf } from "../../rewrite/canonicalizations";
import { applyGreedily } from "../../rewrite/greedy";
import { opPattern } from "../../rewrite/pattern";
import * as affine from "../affine";
import { canonicalizeOperands } from "../affine/compose";
import * as memref from "../memref";
import * as scf from "../scf";
import { indexValue } from "../shaped-utils/indices";
import * as tensor from "../tensor";
import { loopRanges } from "./builders";
import type { IteratorType } from "./dialect";
import { LoopIndex } from "./index";
import { bodyTypeOf, Structured, type StructuredOp } from "./structured";

type Inside = (counters: readonly Value[]) => void;

/** A kind of loops, and the accesses that go with it. */
interface LoopStyle {
  nest(builder: Builder, ranges: readonly Mixed[], types: readonly IteratorType[], inside: Inside): void;
  load(builder: Builder, buffer: Value, indices: readonly Value[]): Value;
  store(builder: Builder, value: Value, buffer: Value, indices: readonly Value[]): void;
}

/** Each run of parallel loops becomes one `scf.parallel`, and each other loop an `scf.for`. */
const structuredNest: LoopStyle["nest"] = (builder, ranges, types, inside) => {
  const bounds = ranges.map((range) => {
    const [lowerBound, upperBound, step] = [0, range, 1].map((bound) => indexValue(builder, bound));
    return { lowerBound, upperBound, step };
  });
  const build: Inside = (outer) => {
    const depth = outer.length;
    if (depth === bounds.length) return inside(outer);
    if (types[depth] !== "parallel") {
      return void scf.buildFor(builder, bounds[depth], [], (counter) => (build([...outer, counter]), []));
    }
    const end = types.indexOf("reduction", depth);
    const dimensions = scf.parallelBounds(bounds.slice(depth, end < 0 ? undefined : end));
    const counterTypes = dimensions.step.map(({ type }) => type);
    builder.fillBlock(scf.Parallel.create(builder, dimensions).region, counterTypes, (counters) => {
      build([...outer, ...counters]);
      scf.Reduce.create(builder, {});
    });
  };
  build([]);
};

const PARALLEL_LOOPS: LoopStyle = {
  nest: structuredNest,
  load: (builder, buffer, indices) => memref.Load.create(builder, { memref: buffer, indices }).result,
  store: (builder, value, buffer, indices) => void memref.Store.create(builder, { value, memref: buffer, indices }),
};

const SEQUENTIAL_LOOPS: LoopStyle = {
  ...PARALLEL_LOOPS,
  nest: (builder, ranges, types, inside) =>
    structuredNest(
      builder,
      ranges,
      types.map(() => "reduction"),
      inside,
    ),
};

const affineAccess = (buffer: Value, indices: readonly Value[]): PartsOf<typeof affine.Load> => ({
  memref: buffer,
  indices,
  map: AffineMap.identity(indices.length),
});

const AFFINE_LOOPS: LoopStyle = {
  nest(builder, ranges, _, inside) {
    const build: Inside = (outer) => {
      if (outer.length === ranges.length) return inside(outer);
      const range = ranges[outer.length];
      const loop = affine.For.create(builder, {
        lowerBoundMap: AffineMap.constant(0),
        upperBoundMap: typeof range === "number" ? AffineMap.constant(range) : AffineMap.identity(1),
        upperBoundOperands: typeof range === "number" ? [] : [range],
        step: 1n,
      });
      builder.fillBlock(loop.region, [IndexType.get(builder.context)], (counters) => {
        build([...outer, ...counters]);
        affine.Yield.create(builder, {});
      });
    };
    build([]);
  },
  load: (builder, buffer, indices) =>
    affine.Load.create(builder, { ...affineAccess(buffer, indices), result: bodyTypeOf(buffer) }).result,
  store: (builder, value, buffer, indices) =>
    void affine.Store.create(builder, { ...affineAccess(buffer, indices), value }),
};

function buildIteration(
  builder: Builder,
  structured: StructuredOp,
  style: LoopStyle,
  counters: readonly Value[],
): void {
  const { op, inputs, inits, indexingMaps, body } = structured;
  const indicesInto = (map: AffineMap): Value[] =>
    map.results.map((result) => {
      const applied = canonicalizeOperands({ map: map.withResults([result]), operands: counters });
      return affine.Apply.create(builder, applied).result;
    });
  const elements = op.operands.map((operand, i) =>
    operand.type instanceof MemRefType ? style.load(builder, operand, indicesInto(indexingMaps[i])) : operand,
  );
  const places = indexingMaps.slice(inputs.length).map(indicesInto);
  const mapping = new Mapping().setAll(body.arguments, elements);
  for (const inner of body.operations.slice(0, -1)) {
    const index = LoopIndex.match(inner);
    if (index) mapping.set(index.result, counters[index.dim]);
    else builder.clone(inner, mapping);
  }
  mapping.getAll(body.terminator.operands).forEach((value, i) => style.store(builder, value, inits[i], places[i]));
}

/** Builds the loops that do what a structured op on buffers does. The op itself stays. */
function buildLoops(builder: Builder, structured: StructuredOp, style: LoopStyle): void {
  style.nest(builder, loopRanges(builder, structured), structured.iteratorTypes, (counters) =>
    buildIteration(builder, structured, style, counters),
  );
}

function conversion(name: string, title: string, loops: string, style: LoopStyle): Pass {
  const toLoops = opPattern(Structured, (op, rewriter) => {
    if (!worksOnBuffers(op)) return false;
    buildLoops(rewriter, Structured.require(op), style);
    return rewriter.eraseOp(op);
  });
  const tidied: readonly unknown[] = [memref.Dim, tensor.Dim, affine.Apply];
  const tidying = [memref.memref, tensor.tensor, affine.affine].flatMap(canonicalizationsOf);
  return definePass({
    name,
    title,
    summary: `Replaces each structured op on buffers with ${loops}. Ops on tensors stay.`,
    dialects: ["linalg", "scf"],
    run: (op) => void applyGreedily(op, [toLoops, ...tidying.filter(({ root }) => tidied.includes(root))]),
  });
}

export const toLoops = conversion(
  "convert-linalg-to-loops",
  "ConvertLinalgToLoopsPass",
  "`scf.for` loops",
  SEQUENTIAL_LOOPS,
);

export const toParallelLoops = conversion(
  "convert-linalg-to-parallel-loops",
  "ConvertLinalgToParallelLoopsPass",
  "`scf.parallel` loops, and `scf.for` where it reduces",
  PARALLEL_LOOPS,
);

export const toAffineLoops = conversion(
  "convert-linalg-to-affine-loops",
  "ConvertLinalgToAffineLoopsPass",
  "`affine.for` loops",
  AFFINE_LOOPS,
);
