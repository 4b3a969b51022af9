// Generators for the affine ops. Their operands are small, since affine rewrites take it that nothing overflows.
import { type AffineExpr, constantExpr, dimExpr, symbolExpr } from "../../../mlir-core/builtin/affine/expr";
import { AffineMap } from "../../../mlir-core/builtin/affine/map";
import { IntegerSet } from "../../../mlir-core/builtin/affine/set";
import { AffineMapAttr } from "../../../mlir-core/builtin/attributes";
import { VectorType } from "../../../mlir-core/builtin/shaped-types";
import { IndexType, isSignlessInteger } from "../../../mlir-core/builtin/types";
import { AffineScope } from "../../../mlir-core/define";
import * as affine from "../../../mlir-core/dialects/affine/ops";
import type { AppliedMap } from "../../../mlir-core/dialects/affine/syntax";
import { isInductionVariable, isValidDim, isValidSymbol, scopeOf } from "../../../mlir-core/dialects/affine/validity";
import { dynamicsOf, staticsOf } from "../../../mlir-core/interfaces/mixed";
import type { Region } from "../../../mlir-core/ir/region";
import type { Value } from "../../../mlir-core/ir/value";
import { tabulate } from "../../../support/collections";
import type { Body, OpGenerator } from "../body";
import { pick } from "../draw";
import { type Buffer, loadFrom, plainBuffer, someBuffer, someTransfer } from "./buffers";
import { indexConstant } from "./shapes";

function scopeIn(body: Body): Region | undefined {
  const { parentOp, region } = body.builder.block!;
  return parentOp?.has(AffineScope) ? region : scopeOf(parentOp);
}

const isSmall = (value: Value): boolean =>
  isInductionVariable(value) ||
  (value.definingOp?.kind.dialectName === "affine" &&
    value.definingOp.regions.length === 0 &&
    value.definingOp.kind !== affine.Load);

function smallIndex(body: Body, isValid: typeof isValidDim): Value {
  const index = IndexType.get(body.context);
  const scope = scopeIn(body);
  const valid = body.inScope((type) => type === index).filter((value) => isValid(value, scope));
  const small = valid.filter(isSmall).slice(-4);
  if (small.length > 0 && body.draw(4) > 0) return pick(body.draw, small);
  const any = body.value(index);
  if (body.draw(5) === 0 || !isValidSymbol(any, scope)) return indexConstant(body, body.draw(12) - 3);
  const masked = body.create("arith.andi", { operands: [any, indexConstant(body, 15)], results: [index] }).results[0];
  return body.create("arith.subi", { operands: [masked, indexConstant(body, 4)], results: [index] }).results[0];
}

function drawExpr(body: Body, leaves: readonly AffineExpr[], depth: number): AffineExpr {
  const { draw } = body;
  if (depth === 0) return draw(5) === 0 ? constantExpr(draw(9) - 2) : pick(draw, leaves);
  const inner = drawExpr(body, leaves, draw(depth));
  const divisor = pick(draw, [1, 2, 2, 3, 4, 4, 8]);
  const other = (): AffineExpr => drawExpr(body, leaves, draw(depth));
  return pick(draw, [
    () => inner.add(other()),
    () => inner.add(other().mul(divisor)),
    () => inner.sub(other()),
    () => inner.mul(draw(8) - 3),
    () => inner.floorDiv(divisor),
    () => inner.ceilDiv(divisor),
    () => inner.mod(divisor),
  ])();
}

/** `shape` makes each result from a drawn expression. */
function drawMap(
  body: Body,
  count: number,
  shape: (expr: AffineExpr, i: number) => AffineExpr = (expr) => expr,
): AppliedMap {
  const dims = tabulate(1 + body.draw(2), () => smallIndex(body, isValidDim));
  const symbols = tabulate(body.draw(2), () => smallIndex(body, isValidSymbol));
  const leaves = [...dims.map((_, i) => dimExpr(i)), ...symbols.map((_, i) => symbolExpr(i))];
  const results = tabulate(count, (i) => shape(drawExpr(body, leaves, body.draw(4)), i));
  return { map: new AffineMap(dims.length, symbols.length, results), operands: [...dims, ...symbols] };
}

/** A constant, or one or two expressions that keep a loop short. */
function drawBound(body: Body, around: number): AppliedMap {
  if (body.draw(2) === 0) return { map: AffineMap.constant(around + body.draw(4) - 1), operands: [] };
  return drawMap(body, 1 + body.draw(2), (expr) => expr.mod(4).add(around - 1));
}

function drawElement(
  body: Body,
  { value: memref, sizes }: Buffer,
): { memref: Buffer["value"]; map: AffineMap; indices: readonly Value[] } {
  const { map, operands } = drawMap(body, sizes.length, (expr, i) => expr.mod(sizes[i]));
  return { memref, map, indices: operands };
}

/** The start of a run of adjacent elements, and the vector that holds them. */
function drawRun(body: Body, buffer: Buffer): ReturnType<typeof drawElement> & { type: VectorType } {
  const { value, sizes } = buffer;
  const length = 1 + body.draw(sizes.at(-1)!);
  const start = drawElement(body, { value, sizes: sizes.with(-1, sizes.at(-1)! - length + 1) });
  return { ...start, type: VectorType.get([length], value.type.elementType) };
}

function transfer(body: Body): void {
  const { buffers, count } = someTransfer(body);
  const [src, dst, tag] = buffers.map((buffer) => drawElement(body, buffer));
  for (const [name, elements] of [
    ["affine.dma_start", { src, dst, tag }],
    ["affine.dma_wait", { tag }],
  ] as const) {
    const operands = Object.values(elements).flatMap(({ memref, indices }) => [memref, ...indices]);
    const op = body.create(name, { operands: [...operands, count] });
    for (const [role, { map }] of Object.entries(elements))
      op.setAttribute(`${role}_map`, AffineMapAttr.get(body.context, map));
  }
  loadFrom(body, buffers[1]);
}

interface BasisParts {
  readonly static_basis: readonly number[];
  readonly dynamic_basis: readonly Value[];
}

function drawBasis(body: Body, count: number): BasisParts & { bounds: number[] } {
  const bounds = tabulate(count, () => pick(body.draw, [1, 2, 2, 3, 4, 6]));
  return { bounds, ...basisParts(body, bounds) };
}

function basisParts(body: Body, bounds: readonly number[]): BasisParts {
  const mixed = bounds.map((bound) => (body.draw(6) === 0 ? indexConstant(body, bound) : bound));
  return { static_basis: staticsOf(mixed), dynamic_basis: dynamicsOf(mixed) };
}

/** Digits from `affine.delinearize_index`, and the bounds of all but the first. */
function split(body: Body, linear_index = smallIndex(body, isValidDim)): [readonly Value[], number[]] {
  const { bounds, ...basis } = drawBasis(body, 1 + body.draw(3));
  const multi_index = [0, ...bounds].map(() => linear_index.type);
  return [
    body.offer(affine.DelinearizeIndex.create(body.builder, { linear_index, multi_index, ...basis }).multi_index),
    bounds,
  ];
}

/** Joins digits that were split, mostly under the same bounds, and may split the result again. */
function join(body: Body): void {
  const [digits, bounds] = split(body);
  const isSame = body.draw(3) > 0;
  const multi_index = body.draw(2) === 0 ? digits : digits.with(0, smallIndex(body, isValidDim));
  const basis = isSame ? basisParts(body, bounds) : drawBasis(body, bounds.length);
  const { linear_index } = affine.LinearizeIndex.create(body.builder, {
    multi_index,
    ...basis,
    disjoint: isSame && body.draw(3) > 0,
  });
  body.offer([linear_index]);
  if (body.draw(2) === 0) split(body, linear_index);
}

function evaluating(kind: typeof affine.Apply): OpGenerator {
  return (body) => {
    body.program.budget--;
    body.offer([kind.create(body.builder, drawMap(body, kind === affine.Apply ? 1 : 1 + body.draw(3))).result]);
  };
}

export const AFFINE_GENERATORS: Readonly<Record<string, OpGenerator>> = {
  "affine.apply": evaluating(affine.Apply),
  "affine.min": evaluating(affine.Min),
  "affine.max": evaluating(affine.Max),
  "affine.delinearize_index": (body) => void split(body),
  "affine.linearize_index": join,

  "affine.load": (body) => {
    const element = drawElement(body, someBuffer(body));
    body.offer([affine.Load.create(body.builder, { ...element, result: element.memref.type.elementType }).result]);
  },
  "affine.store": (body) => {
    const buffer = someBuffer(body);
    const element = drawElement(body, buffer);
    affine.Store.create(body.builder, { ...element, value: body.value(element.memref.type.elementType) });
    loadFrom(body, buffer);
  },
  "affine.vector_load": (body) => {
    const { type, ...start } = drawRun(body, plainBuffer(body));
    body.offer([affine.VectorLoad.create(body.builder, { ...start, result: type }).result]);
  },
  "affine.vector_store": (body) => {
    const buffer = plainBuffer(body);
    const { type, ...start } = drawRun(body, buffer);
    affine.VectorStore.create(body.builder, { ...start, value: body.value(type) });
    loadFrom(body, buffer);
  },
  "affine.dma_start": transfer,
  "affine.prefetch": (body) => {
    const hints = { isWrite: false, localityHint: body.draw(4), isDataCache: true };
    affine.Prefetch.create(body.builder, { ...drawElement(body, someBuffer(body)), ...hints });
  },

  "affine.for": (body) => {
    if (!body.canNest) return;
    const [lower, upper, results] = [drawBound(body, 0), drawBound(body, 2 + body.draw(6)), body.types(2)];
    const loop = affine.For.create(body.builder, {
      lowerBoundMap: lower.map,
      lowerBoundOperands: lower.operands,
      upperBoundMap: upper.map,
      upperBoundOperands: upper.operands,
      step: BigInt(pick(body.draw, [1, 1, 2, 4])),
      inits: body.valuesOf(results),
      results,
    });
    body.fillRegion(loop.region, [IndexType.get(body.context), ...results], "affine.yield", results);
    body.offer(loop.results);
  },
  "affine.if": (body) => {
    if (!body.canNest) return;
    const { map, operands } = drawMap(body, 1 + body.draw(2));
    const condition = new IntegerSet(
      map.dimCount,
      map.symbolCount,
      map.results,
      map.results.map(() => body.draw(3) === 0),
    );
    const { op } = affine.If.create(body.builder, { condition, operands, results: body.types(2) });
    for (const region of op.regions.slice(0, op.results.length > 0 ? 2 : 1 + body.draw(2)))
      body.fillRegion(region, [], "affine.yield", op.resultTypes);
    body.offer(op.results);
  },
  "affine.parallel": (body) => {
    if (!body.canNest) return;
    const [lower, upper] = [drawBound(body, 0), drawBound(body, 3)];
    const results = body.types(2).filter((type) => isSignlessInteger(type));
    const nest = affine.Parallel.create(body.builder, {
      lowerBoundsMap: lower.map,
      lowerBoundsGroups: [lower.map.results.length],
      upperBoundsMap: upper.map,
      upperBoundsGroups: [upper.map.results.length],
      mapOperands: [...lower.operands, ...upper.operands],
      steps: [BigInt(1 + body.draw(2))],
      reductions: results.map(() => pick(body.draw, ["addi", "muli", "andi", "ori"] as const)),
      results,
    });
    body.fillRegion(nest.region, [IndexType.get(body.context)], "affine.yield", results);
    body.offer(nest.results);
  },
};
