// Declarative patterns: a tree of ops to find, with names for its leaves, and what to put in its place.
//
//   rule(node(AddI, { lhs: node(SubI, { lhs: "x", rhs: "y" }), rhs: "y" }), ({ x }) => x)
import { constantOf } from "../interfaces/constants";
import type { ViewableKind } from "../ir/interface";
import { FusedLoc, type Location } from "../ir/location";
import type { OpKind } from "../ir/op-kind";
import type { Operation } from "../ir/operation";
import type { Attribute } from "../ir/uniqued";
import { Value } from "../ir/value";
import type { Pattern, PatternResult } from "./pattern";
import type { Rewriter } from "./rewriter";

class Match {
  readonly captures: Record<string, unknown> = {};
  /** The ops of the tree, outermost first. */
  readonly ops: Operation[] = [];
  private fused: Location | undefined = undefined;

  get location(): Location {
    const { ops } = this;
    return (this.fused ??= FusedLoc.fuse(
      ops[0].context,
      ops.map((op) => op.location),
    ));
  }
}

/** A test of an operand, which gives names to `Captures`. */
export interface Matcher<Captures> {
  /** How many ops it looks at. */
  readonly size: number;
  /** The kind of op that must define the operand, if only one will do. */
  readonly kind?: OpKind;
  matches(value: Value, match: Match): boolean;
  /** Only its type is used. */
  readonly captures?: Captures;
}

export interface NodeMatcher<Captures> extends Matcher<Captures> {
  readonly kind: OpKind;
  /** A quick test of the operands' defining ops, which captures nothing. */
  mightMatch(op: Operation): boolean;
  matchesOp(op: Operation, match: Match): boolean;
}

type Fields<View> = { readonly [Field in keyof View]?: string | Matcher<unknown> };

type Intersection<Union> = (Union extends unknown ? (all: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

type CapturesOf<View, Given> = Intersection<
  {
    [Field in keyof Given & keyof View]: Given[Field] extends string
      ? Record<Given[Field], View[Field]>
      : Given[Field] extends Matcher<infer Inner>
        ? Inner
        : never;
  }[keyof Given & keyof View]
>;

/** A name that is used twice must stand for one thing. */
function capture({ captures }: Match, name: string, item: unknown): boolean {
  if (name in captures) return captures[name] === item;
  captures[name] = item;
  return true;
}

/** An op of `kind`. Each field of its view that is listed gets a name, or, if it is an operand, a further test. */
export function node<View, const Given extends Fields<View>>(
  kind: ViewableKind<View>,
  fields: Given,
): NodeMatcher<CapturesOf<View, Given>> {
  const names = Object.keys(fields) as (keyof View)[];
  const tests = Object.values<string | Matcher<unknown>>(fields as Record<string, string>);
  const inner = tests.filter((test) => typeof test !== "string");
  const wanted = inner.find((test) => test.kind)?.kind;
  const matchesOp = (op: Operation, match: Match): boolean => {
    const view = kind.view(op);
    match.ops.push(op);
    for (let i = 0; i < tests.length; i++) {
      const test = tests[i];
      const item = view[names[i]];
      const holds =
        typeof test === "string" ? capture(match, test, item) : item instanceof Value && test.matches(item, match);
      if (!holds) return false;
    }
    return true;
  };
  return {
    kind,
    size: inner.reduce((size, test) => size + test.size, 1),
    matchesOp,
    matches: ({ definingOp }, match) => definingOp?.kind === kind && matchesOp(definingOp, match),
    mightMatch(op) {
      for (let i = 0; i < op.uses.length; i++) if (op.uses[i].value.definingOp?.kind === wanted) return true;
      return wanted === undefined;
    },
  };
}

/** An operand that is a constant. `name` stands for its attribute, or for what `read` makes of that. */
export function constant<const Name extends string, Item = Attribute>(
  name: Name,
  read: (attribute: Attribute) => Item | undefined = (attribute) => attribute as Item,
): Matcher<Record<Name, Item>> {
  return {
    size: 1,
    matches(value, match) {
      const attribute = constantOf(value);
      const item = attribute && read(attribute);
      if (item === undefined) return false;
      match.ops.push(value.definingOp!);
      return capture(match, name, item);
    },
  };
}

/**
 * A pattern from a tree. Its benefit is the number of ops in the tree, and new ops get the locations of all of them,
 * fused. `rewrite` may still decline.
 */
export function rule<Captures>(
  tree: NodeMatcher<Captures>,
  rewrite: (captures: Captures, rewriter: Rewriter) => PatternResult,
  { benefit = tree.size } = {},
): Pattern {
  return {
    root: tree.kind,
    benefit,
    rewrite(op, rewriter) {
      if (!tree.mightMatch(op)) return undefined;
      const match = new Match();
      if (!tree.matchesOp(op, match)) return undefined;
      return rewrite(match.captures as Captures, rewriter.at(op, match));
    },
  };
}
