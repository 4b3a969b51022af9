// A regular expression that is compiled once and then used as a part of many patterns.
import type { ByteString } from "../../../support/bytes";
import { Automaton } from "./automaton";
import { type ParsedRegex, parseRegex } from "./parse";
import {
  addFirstBytes,
  type Anchor,
  type ByteSet,
  crossesLines,
  type RegexFlags,
  type RegexNode,
  setOfByte,
} from "./syntax";

/** A step that is not fixed text. It has one of `set`, `anchor` and `automaton`. */
export class Unit {
  /** The unit is a run of `min` to `max` members. */
  set: ByteSet | undefined = undefined;
  min = 0;
  max = 0;
  anchor: Anchor | undefined = undefined;
  automaton: Automaton | undefined = undefined;
  /** How many of the next steps are the same optional part, from one `{m,n}`. */
  laterCopies = 0;
  readonly crossesLines: boolean;

  private first: ByteSet | null | undefined = undefined;

  constructor(private readonly node: RegexNode) {
    this.crossesLines = crossesLines(node);
  }

  /** The bytes that a match starts with, unless it may be empty. */
  firstBytes(): ByteSet | undefined {
    if (this.first === undefined) {
      const set = new Uint8Array(256);
      this.first = addFirstBytes(this.node, set) ? null : set;
    }
    return this.first ?? undefined;
  }
}

/** An expression is a row of steps. Each, in turn, takes as much as the longest match of the whole leaves it. */
export type Step = ByteString | Unit;

export interface Fragment extends ParsedRegex {
  readonly source: ByteString;
  /** Empty if there is a back-reference. */
  readonly steps: readonly Step[];
}

const MAX_CACHED_ATOMS = 200_000;
const UNBOUNDED = 2 ** 30 - 1;

/** One table for each combination of flags. What they hold depends on the key alone. */
const caches = Array.from({ length: 4 }, () => new Map<ByteString, Fragment>());
let cachedAtoms = 0;

/** Throws a `RegexError`. */
export function compileFragment(source: ByteString, flags: RegexFlags): Fragment {
  const cache = caches[(flags.ignoreCase ? 1 : 0) + (flags.byLine ? 2 : 0)];
  return cache.get(source) ?? compileInto(cache, source, flags);
}

function compileInto(cache: Map<ByteString, Fragment>, slice: ByteString, flags: RegexFlags): Fragment {
  // A copy, or the cache would keep alive the whole file that the slice was cut from.
  const source = slice.length < 13 ? slice : Buffer.from(slice, "latin1").toString("latin1");
  const { root, groupCount, hasBackReference, size } = parseRegex(source, flags);
  const steps: Step[] = [];
  if (!hasBackReference) appendSteps(root, groupCount, steps);
  if ((cachedAtoms += size) > MAX_CACHED_ATOMS) {
    for (const full of caches) full.clear();
    cachedAtoms = size;
  }
  const fragment = { root, groupCount, hasBackReference, size, source, steps };
  cache.set(source, fragment);
  return fragment;
}

/** Parentheses do not make a step: LLVM lengthens the parts of a group one by one, not the group as a whole. */
function appendSteps(node: RegexNode, groupCount: number, steps: Step[]): void {
  const append = (part: RegexNode): void => appendSteps(part, groupCount, steps);
  const general = (part: RegexNode): Unit =>
    Object.assign(new Unit(part), { automaton: new Automaton(groupCount).prepend(part) });
  if (node.kind === "text") steps.push(node.text);
  else if (node.kind === "set") steps.push(run(node, node.set, 1, 1));
  else if (node.kind === "anchor") steps.push(Object.assign(new Unit(node), { anchor: node.anchor }));
  else if (node.kind === "group") append(node.body);
  else if (node.kind === "sequence") node.items.forEach(append);
  else if (node.kind !== "repeat") steps.push(general(node));
  else {
    const { body, min, max } = node;
    const whole = asRun(node);
    if (whole) return void steps.push(run(node, whole.set, whole.min, whole.max));
    if (min === 0) return void steps.push(general(node));
    for (let i = 1; i < min; i++) append(body);
    if (max === Infinity) return void steps.push(general({ ...node, min: 1 }));
    const optional = { ...node, min: 0, max: 1 };
    const automaton = min < max ? new Automaton(groupCount).prepend(optional) : undefined;
    for (let laterCopies = max - min - 1; laterCopies >= 0; laterCopies--) {
      steps.push(Object.assign(new Unit(optional), { automaton, laterCopies }));
    }
    append(body);
  }
}

function run(node: RegexNode, set: ByteSet, min: number, max: number): Unit {
  return Object.assign(new Unit(node), { set, min, max: Math.min(max, UNBOUNDED) });
}

export function isUnbounded(unit: Unit): boolean {
  return unit.max === UNBOUNDED;
}

/** The node as one run of bytes, if it is one. `(a{1,9}){2,9}` is `a{2,81}`, but `(a{2}){1,9}` has gaps. */
function asRun(node: RegexNode): { set: ByteSet; min: number; max: number } | undefined {
  if (node.kind === "group") return asRun(node.body);
  if (node.kind === "set") return { set: node.set, min: 1, max: 1 };
  if (node.kind === "text" && node.text.length === 1)
    return { set: setOfByte(node.text.charCodeAt(0)), min: 1, max: 1 };
  if (node.kind !== "repeat") return undefined;
  const inner = asRun(node.body);
  if (!inner || (inner.min > 1 && node.min !== node.max)) return undefined;
  return { set: inner.set, min: inner.min * node.min, max: inner.max && node.max && inner.max * node.max };
}
