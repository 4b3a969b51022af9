// The patterns that each dialect gives to `canonicalize`.
import type { Dialect } from "../ir/dialect";
import { loadRewrites } from "./on-demand";
import type { Pattern } from "./pattern";

export interface NamedPattern extends Pattern {
  /** What the options `disable-patterns` and `enable-patterns` call it. */
  readonly name: string;
}

const PATTERNS = new Map<Dialect, readonly NamedPattern[]>();

/**
 * `canonicalizations(arith, { addBackSubtrahend, ... })`: these patterns apply, in this order, wherever `dialect` is
 * loaded. They may rewrite the ops of another dialect. A list under one name is for a family of ops.
 */
export function canonicalizations(
  dialect: Dialect,
  patterns: Readonly<Record<string, Pattern | readonly Pattern[]>>,
): void {
  const named = Object.entries(patterns).flatMap(([name, family]) =>
    [family].flat().map(({ root, benefit, rewrite }) => ({ root, benefit, rewrite, name })),
  );
  PATTERNS.set(dialect, [...canonicalizationsOf(dialect), ...named]);
}

export function canonicalizationsOf(dialect: Dialect): readonly NamedPattern[] {
  loadRewrites();
  return PATTERNS.get(dialect) ?? [];
}
