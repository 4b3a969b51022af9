// Rewrite patterns, and the sets of them that a driver applies.
import type { ViewableKind } from "../ir/interface";
import { OpKind } from "../ir/op-kind";
import type { Operation } from "../ir/operation";
import type { Trait } from "../ir/trait";
import type { Replacement, Rewriter } from "./rewriter";

/**
 * What replaces the op; or true, when the pattern has made its change through the rewriter; or else no match, and then
 * nothing may have been changed or made.
 */
export type PatternResult = Replacement | boolean | undefined;

export interface PatternOptions {
  /** Patterns of higher benefit are tried first, and equal ones in the order of their list. By default 1. */
  readonly benefit?: number;
}

export interface Pattern {
  /** The kind of op that it rewrites, or a trait or interface of those ops. */
  readonly root: OpKind | Trait;
  readonly benefit: number;
  /** The rewriter stands before `op`, with its location. */
  rewrite(op: Operation, rewriter: Rewriter): PatternResult;
}

/** `pattern(AddI, (add, rewriter) => ...)`. */
export function pattern<View>(
  root: ViewableKind<View>,
  rewrite: (view: View, rewriter: Rewriter) => PatternResult,
  { benefit = 1 }: PatternOptions = {},
): Pattern {
  return { root, benefit, rewrite: (op, rewriter) => rewrite(root.view(op), rewriter) };
}

/** A pattern that needs no typed view, on one kind of op or on all that have a trait or an interface. */
export function opPattern(
  root: OpKind | Trait,
  rewrite: Pattern["rewrite"],
  { benefit = 1 }: PatternOptions = {},
): Pattern {
  return { root, benefit, rewrite };
}

export class PatternSet {
  private readonly byKind = new WeakMap<OpKind, readonly Pattern[]>();

  constructor(private readonly patterns: readonly Pattern[]) {}

  /** Applies the first pattern that matches `op`, and says whether there was one. */
  apply(op: Operation, rewriter: Rewriter): boolean {
    const candidates = this.patternsFor(op.kind);
    for (let i = 0; i < candidates.length; i++) {
      const result = candidates[i].rewrite(op, rewriter.at(op));
      if (result) return result === true || rewriter.replaceOp(op, result);
    }
    return false;
  }

  /** Whether any pattern is for ops of `kind`. */
  has(kind: OpKind): boolean {
    return this.patternsFor(kind).length > 0;
  }

  private patternsFor(kind: OpKind): readonly Pattern[] {
    let found = this.byKind.get(kind);
    if (!found) {
      found = this.patterns
        .filter(({ root }) => (root instanceof OpKind ? root === kind : kind.traits.has(root)))
        .sort((left, right) => right.benefit - left.benefit);
      this.byKind.set(kind, found);
    }
    return found;
  }
}
