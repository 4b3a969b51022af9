// Dialect conversion: rewrites each op that the target does not allow, and in turn the ops that this makes.
import type { ViewableKind } from "../../ir/interface";
import type { OpKind } from "../../ir/op-kind";
import type { Operation } from "../../ir/operation";
import { findOps, walkPreorder } from "../../ir/walk";
import type { PatternResult } from "../pattern";
import { CAST_NAME } from "./casts";
import { foldOnce } from "./folding";
import { ConversionRewriter, Unconvertible } from "./rewriter";
import type { ConversionTarget } from "./target";
import { TypeConverter } from "./type-converter";

export interface ConversionPattern {
  readonly root: OpKind;
  readonly rewrite: (op: Operation, rewriter: ConversionRewriter) => PatternResult;
  /** Whether it cuts the block at its op. Such ops are converted first, from the last, so that each cut moves few. */
  readonly splitsBlock?: boolean;
}

/**
 * The view shows the old operands, and `rewriter.converted` the new ones. A pattern that declines may have built ops,
 * which are then erased, but must not have changed any that were there.
 */
export function conversion<View>(
  root: ViewableKind<View>,
  rewrite: (view: View, rewriter: ConversionRewriter) => PatternResult,
): ConversionPattern {
  return { root, rewrite: (op, rewriter) => rewrite(root.view(op), rewriter) };
}

export interface ConversionOptions {
  readonly target: ConversionTarget;
  /** Those for one op are tried in order. */
  readonly patterns: readonly ConversionPattern[];
  /** By default every type stays. */
  readonly converter?: TypeConverter;
  /** Whether every op must end up legal. By default only illegal ones may not stay. */
  readonly isFull?: boolean;
  /** Whether the ops that are not legal are folded first. */
  readonly folds?: boolean;
}

/** How many patterns may in turn rewrite what the one before has made. More means that they go round in a circle. */
const MAX_STEPS = 64;

/** Converts what is inside `root`. If an op cannot be made legal, it reports that and throws. */
export function applyConversion(root: Operation, options: ConversionOptions): void {
  const { target, patterns, converter, isFull, folds } = options;
  if (folds) foldOnce(opsInside(root).filter((op) => !target.isLegal(op) && op.name !== CAST_NAME));
  const given = new Set(opsInside(root));
  const byKind = new Map<OpKind, ConversionPattern[]>();
  for (const pattern of patterns) byKind.set(pattern.root, [...(byKind.get(pattern.root) ?? []), pattern]);
  let made = new Set<Operation>();
  const rewriter = new ConversionRewriter(root.context, converter ?? new TypeConverter({ convert: (type) => type }), {
    opInserted: (op) => void (given.has(op) || made.add(op)),
  });

  /** `op` and the ops that the pattern made, or undefined if it declined. */
  function attempt(pattern: ConversionPattern, op: Operation): Operation[] | undefined {
    made = new Set();
    let result: PatternResult;
    try {
      result = pattern.rewrite(op, rewriter.at(op));
    } catch (error) {
      if (!(error instanceof Unconvertible)) throw error;
    }
    if (result) {
      if (result !== true) rewriter.replaceOp(op, result);
      return [...made, op];
    }
    for (const each of [...made].reverse()) each.erase();
    return undefined;
  }

  function legalize(op: Operation, steps: number): void {
    const isLegal = target.isLegal(op);
    if (isLegal || !op.block || rewriter.isBridge(op)) return;
    for (const pattern of steps < MAX_STEPS ? (byKind.get(op.kind) ?? []) : []) {
      const next = attempt(pattern, op);
      if (next)
        return next.forEach((each) => legalize(each, each === op && isLegal === undefined ? MAX_STEPS : steps + 1));
    }
    if (isLegal === undefined && (!isFull || op.name === CAST_NAME)) return;
    throw op
      .error(
        `failed to legalize operation '${op.name}'${isLegal === false ? " that was explicitly marked illegal" : ""}`,
      )
      .report();
  }

  const splitting = new Set(patterns.filter(({ splitsBlock }) => splitsBlock).map((pattern) => pattern.root));
  if (splitting.size > 0)
    for (const op of findOps(root, (each) => each !== root && splitting.has(each.kind)).reverse()) legalize(op, 0);
  for (const op of given) legalize(op, 0);
  rewriter.finish();
}

function opsInside(root: Operation): Operation[] {
  const ops: Operation[] = [];
  walkPreorder(root, (op) => void (op !== root && ops.push(op)));
  return ops;
}
