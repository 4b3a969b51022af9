// Patterns that drop digits, and that cancel linearizing against delinearizing.
import { constantExpr, symbolExpr } from "../../builtin/affine/expr";
import { AffineMap } from "../../builtin/affine/map";
import { IndexType } from "../../builtin/types";
import type { ViewOf } from "../../define";
import { constantIndex, dynamicsOf, foldIndex, type Mixed, staticsOf } from "../../interfaces/mixed";
import type { Builder } from "../../ir/builder";
import { Dominance } from "../../ir/dominance";
import { Value } from "../../ir/value";
import { pattern } from "../../rewrite/pattern";
import { buildIndex } from "../arith/constants";
import { withoutDropped } from "../shaped-utils/slices";
import { Apply, type Basis, basisOf, DelinearizeIndex, LinearizeIndex } from "./ops";

type Split = ViewOf<typeof DelinearizeIndex>;
type Join = ViewOf<typeof LinearizeIndex>;

function basisParts(basis: Basis): { static_basis: number[]; dynamic_basis: Value[] } {
  const bounds = basis.filter((bound) => bound !== undefined);
  return { static_basis: staticsOf(bounds), dynamic_basis: dynamicsOf(bounds) };
}

function buildSplit(
  builder: Builder,
  linear_index: Value,
  basis: Basis,
  location = builder.location,
): readonly Value[] {
  const multi_index = basis.map(() => IndexType.get(builder.context));
  return DelinearizeIndex.create(builder, { linear_index, multi_index, location, ...basisParts(basis) }).multi_index;
}

function buildJoin(builder: Builder, { op, disjoint }: Join, multi_index: readonly Value[], basis: Basis): Value {
  return LinearizeIndex.create(builder, { multi_index, disjoint, location: op.location, ...basisParts(basis) })
    .linear_index;
}

const isUnit = (bound: Mixed | undefined): boolean => constantIndex(bound) === 1;

export const dropUnitDigits = pattern(DelinearizeIndex, (split, rewriter) => {
  const basis = basisOf(split);
  if (!basis.some(isUnit)) return undefined;
  const zero = buildIndex(rewriter, 0);
  const kept = basis.filter((bound) => !isUnit(bound));
  const digits = kept.length > 0 ? [...buildSplit(rewriter, split.linear_index, kept)] : [];
  return basis.map((bound) => (isUnit(bound) ? zero : digits.shift()!));
});

/** `split` without its last `splitCount` digits, of `join` without its last `joinCount`. */
function rebuildHead(
  builder: Builder,
  split: Split,
  splitCount: number,
  join: Join,
  joinCount: number,
): readonly Value[] {
  const head = buildJoin(builder, join, join.multi_index.slice(0, -joinCount), basisOf(join).slice(0, -joinCount));
  return buildSplit(builder, head, basisOf(split).slice(0, -splitCount));
}

/** Digits that were joined last under the same bounds come out as they went in. */
export const reuseLastDigits = pattern(DelinearizeIndex, (split, rewriter) => {
  const join = LinearizeIndex.defining(split.linear_index);
  if (!join?.disjoint) return undefined;
  const [joined, wanted] = [basisOf(join), basisOf(split)];
  let count = 0;
  while (wanted.at(-1 - count) !== undefined && wanted.at(-1 - count) === joined.at(-1 - count)) count++;
  if (count === 0) return undefined;
  const givesAll = count === join.static_basis.length && count === split.static_basis.length;
  if (givesAll && joined.length === wanted.length) return join.multi_index;
  return [...rebuildHead(rewriter, split, count, join, count), ...join.multi_index.slice(-count)];
});

/** Several last digits whose bounds multiply to that of the last joined digit come from it alone. */
export const splitLastDigit = pattern(DelinearizeIndex, (split, rewriter) => {
  const join = LinearizeIndex.defining(split.linear_index);
  const target = join?.static_basis.at(-1) ?? 0;
  if (!join?.disjoint || target < 2) return undefined;
  const basis = basisOf(split);
  let [count, product] = [0, 1];
  while (product < target) {
    const bound = basis.at(-++count);
    product *= typeof bound === "number" ? bound : NaN;
  }
  if (product !== target || count < 2) return undefined;
  const head = rebuildHead(rewriter, split, count, join, 1);
  return [...head, ...buildSplit(rewriter, join.multi_index.at(-1)!, basis.slice(-count))];
});

export const dropLeadingZero = pattern(LinearizeIndex, (join, rewriter) => {
  const [first, ...rest] = join.multi_index;
  if (constantIndex(first) !== 0) return undefined;
  return rest.length === 0 ? first : buildJoin(rewriter, join, rest, basisOf(join).slice(1));
});

/** A digit below 1 is 0 if the digits are disjoint. */
export const dropUnitComponents = pattern(LinearizeIndex, (join, rewriter) => {
  const basis = basisOf(join);
  const dropped = join.multi_index.map((digit, i) => isUnit(basis[i]) && (join.disjoint || constantIndex(digit) === 0));
  if (!dropped.includes(true)) return undefined;
  const digits = withoutDropped(join.multi_index, dropped);
  return digits.length === 0
    ? buildIndex(rewriter, 0)
    : buildJoin(rewriter, join, digits, withoutDropped(basis, dropped));
});

/** Digits of one `split` that a join takes side by side, under the same bounds. */
interface Run {
  readonly split: Split;
  readonly joinStart: number;
  readonly splitStart: number;
  readonly length: number;
}

function runAt(join: Join, joinStart: number): Run | undefined {
  const digits = join.multi_index;
  const split = DelinearizeIndex.defining(digits[joinStart]);
  if (!split) return undefined;
  const splitStart = digits[joinStart].index;
  const [joined, made] = [basisOf(join).slice(joinStart), basisOf(split).slice(splitStart)];
  const isFirstBoundFree = splitStart === 0 && (joinStart === 0 || (join.disjoint && made[0] === undefined));
  if (joined[0] !== made[0] && !isFirstBoundFree) return undefined;
  // The merged digit's bound is worked out where the split stands.
  if (joined[0] instanceof Value && !new Dominance().isAvailableAt(joined[0], split.op)) return undefined;
  const continues = (i: number): boolean =>
    i < made.length && digits[joinStart + i] === split.multi_index[splitStart + i] && joined[i] === made[i];
  let length = 1;
  while (continues(length)) length++;
  return length > 1 ? { split, joinStart, splitStart, length } : undefined;
}

function productOf(builder: Builder, basis: Basis): Mixed | undefined {
  if (!basis.every((bound) => bound !== undefined)) return undefined;
  const operands: Value[] = [];
  const product = basis
    .map(foldIndex)
    .reduce(
      (sum, bound) => sum.mul(typeof bound === "number" ? bound : symbolExpr(operands.push(bound) - 1)),
      constantExpr(1),
    );
  if (product.kind === "constant" && Number.isSafeInteger(Number(product.value))) return Number(product.value);
  return Apply.create(builder, { map: AffineMap.of(0, operands.length, product), operands }).result;
}

/** Makes the digits of `run` one, and returns it with its bound, and with what replaces the split if it must change. */
function mergeRun(
  builder: Builder,
  { split, splitStart, length }: Run,
  bounds: Basis,
): { digit: Value; bound: Mixed | undefined; replacement: readonly Value[] | undefined } {
  const bound = productOf(builder.insertBefore(split.op), bounds);
  if (length === split.multi_index.length) return { digit: split.linear_index, bound, replacement: undefined };
  const { location } = split.op;
  const coarse = buildSplit(builder, split.linear_index, basisOf(split).toSpliced(splitStart, length, bound), location);
  const digit = coarse[splitStart];
  return {
    digit,
    bound,
    replacement: coarse.toSpliced(splitStart, 1, ...buildSplit(builder, digit, bounds, location)),
  };
}

export const mergeRuns = pattern(LinearizeIndex, (join, rewriter) => {
  const runs: Run[] = [];
  for (let start = 0; start < join.multi_index.length; start++) {
    const run = runAt(join, start);
    if (!run || runs.some(({ split }) => split.op === run.split.op)) continue;
    runs.push(run);
    start += run.length - 1;
  }
  if (runs.length === 0) return undefined;
  const digits: Value[] = [...join.multi_index];
  const basis = [...basisOf(join)];
  const merged = runs.map((run) => ({
    ...run,
    ...rewriter.scoped(() => mergeRun(rewriter, run, basis.slice(run.joinStart, run.joinStart + run.length))),
  }));
  for (const { joinStart, length, digit, bound } of merged.toReversed()) {
    digits.splice(joinStart, length, digit);
    basis.splice(joinStart, length, bound);
  }
  rewriter.replaceOp(join.op, buildJoin(rewriter, join, digits, basis));
  for (const { split, replacement } of merged) if (replacement) rewriter.replaceOp(split.op, replacement);
  return true;
});
