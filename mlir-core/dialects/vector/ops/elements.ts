// The ops that build a vector, take one apart, read or write at a position, or print.
import { DYNAMIC, type Shape, VectorType } from "../../../builtin/shaped-types";
import {
  allTypesMatch,
  AnyFloat,
  AnyInteger,
  AnyType,
  anyTypeOf,
  AnyVector,
  DenseI64Array,
  type Directive,
  fixedVectorOf,
  Index,
  narrowed,
  optional,
  restricted,
  rule,
  StringProp,
  typesMatchWith,
  variadic,
  vectorOf,
  withDefault,
} from "../../../define";
import { MemoryEffects, Pure, writes } from "../../../interfaces/effects";
import { countDynamic } from "../../../interfaces/mixed";
import { DynamicIndexList } from "../../../interfaces/view-like";
import type { Problem } from "../../../ir/diagnostic";
import type { Trait } from "../../../ir/trait";
import type { Type } from "../../../ir/uniqued";
import { POISON_INDEX, Punctuation, sameElements, vector } from "../dialect";
import { rankOf, typeAtDepth } from "../shapes";

const POSITION_FORMAT = "custom<DynamicIndexList>($dynamic_position, $static_position)";

const isZeroRank = (type: Type): boolean => type instanceof VectorType && type.rank === 0;

function verifyMarkers(statics: readonly number[], dynamics: readonly unknown[]): Problem {
  if (countDynamic(statics) === dynamics.length) return undefined;
  return "mismatch between dynamic and static positions (kDynamic marker but no corresponding dynamic position) -- this can only happen due to an incorrect fold/rewrite";
}

function verifyBounds(position: readonly number[], shape: Shape, bound: string): Problem {
  const at = position.findIndex((index, i) => index !== DYNAMIC && (index < POISON_INDEX || index >= shape[i]));
  if (at < 0) return undefined;
  return `expected position attribute #${at + 1} to be a non-negative integer smaller than the corresponding ${bound}`;
}

const holdsOnly = (type: Type, element: Type): boolean =>
  type instanceof VectorType && type === VectorType.get([1], element);

export const Extract = vector.op("extract", {
  summary: "The element or the smaller vector at a position.",
  operands: { source: AnyVector, dynamic_position: variadic(Index) },
  results: { result: AnyType },
  properties: { static_position: DenseI64Array },
  traits: [Pure, sameElements("operand and result", "source")],
  format: "$source `` " + POSITION_FORMAT + " attr-dict `:` type($result) `from` type($source)",
  directives: { DynamicIndexList },
  inferResultTypes: ({ source, static_position }) => [typeAtDepth(source.type, static_position.length)],
  acceptsResultTypes: ([inferred], [actual]) =>
    inferred === actual || holdsOnly(inferred, actual) || holdsOnly(actual, inferred),
  verify({ op, source: { type }, result, static_position, dynamic_position }) {
    if (isZeroRank(result.type)) return op.error("expected a scalar instead of a 0-d vector as the result type");
    const isTooLong = static_position.length > type.rank;
    return (
      verifyMarkers(static_position, dynamic_position) ??
      (isTooLong ? "expected position attribute of rank no greater than vector rank" : undefined) ??
      verifyBounds(static_position, type.shape, "vector dimension or poison (-1)")
    );
  },
});

export const Insert = vector.op("insert", {
  summary: "A copy of a vector with the element or the smaller vector at a position replaced.",
  operands: { valueToStore: AnyType, dest: AnyVector, dynamic_position: variadic(Index) },
  results: { result: AnyVector },
  properties: { static_position: DenseI64Array },
  traits: [Pure, sameElements("source operand and result", "valueToStore"), allTypesMatch("dest", "result")],
  format: "$valueToStore `,` $dest " + POSITION_FORMAT + " attr-dict `:` type($valueToStore) `into` type($dest)",
  directives: { DynamicIndexList },
  verify({ op, valueToStore: { type }, dest: { type: dest }, static_position, dynamic_position }) {
    if (isZeroRank(type)) return op.error("expected a scalar instead of a 0-d vector as the source operand");
    const depth = static_position.length;
    if (depth > dest.rank) return "expected position attribute of rank no greater than dest vector rank";
    if (depth + rankOf(type) !== dest.rank) {
      const match = type instanceof VectorType ? "+ source rank to match" : "to match the";
      return `expected position attribute rank ${match} dest vector rank`;
    }
    return (
      verifyMarkers(static_position, dynamic_position) ??
      verifyBounds(static_position, dest.shape, "dest vector dimension")
    );
  },
});

/** No op can list more elements, so a type that asks for more fails at once. */
const MAX_LISTED_ELEMENTS = 1 << 20;

function listsElementsOf(name: string): Trait[] {
  const summary = `shaped type '${name}' matches 'elements' element count and types`;
  return [
    rule(
      `it lists at most ${MAX_LISTED_ELEMENTS} elements`,
      (op) => Math.max(op.uses.length, op.results.length) <= MAX_LISTED_ELEMENTS,
    ),
    typesMatchWith(summary, name, "elements", (type: VectorType) =>
      new Array<Type>(Math.min(type.elementCount, MAX_LISTED_ELEMENTS + 1)).fill(type.elementType),
    ),
  ];
}

export const ToElements = vector.op("to_elements", {
  summary: "Every element of a vector, in row-major order.",
  operands: { source: AnyVector },
  results: { elements: variadic(AnyType) },
  traits: [Pure, ...listsElementsOf("source")],
  format: "$source attr-dict `:` type($source)",
});

export const FromElements = vector.op("from_elements", {
  summary: "A vector of the given elements, in row-major order.",
  operands: { elements: variadic(AnyType) },
  results: { dest: fixedVectorOf() },
  traits: [Pure, ...listsElementsOf("dest")],
  format: "$elements attr-dict `:` type($dest)",
});

export const Step = vector.op("step", {
  summary: "The vector 0, 1, 2 and so on.",
  results: { result: narrowed(vectorOf(Index), "vector of index values of ranks 1", (type) => type.rank === 1) },
  traits: [Pure],
  format: "attr-dict `:` type($result)",
});

export const VScale = vector.op("vscale", {
  summary: "The factor by which the target multiplies each scalable dimension.",
  results: { res: Index },
  traits: [Pure],
  format: "attr-dict",
  resultName: "vscale",
});

/** A bare `vector.print` would be read back with the next op's result as its operand. */
const End: Directive = {
  parse: () => [],
  print(printer, op) {
    const isBare = op.uses.length === 0 && op.allAttributes().length === 1 && Print.view(op).punctuation === "newline";
    if (isBare && op.next?.results.length) printer.write(" punctuation <newline>");
  },
};

export const Print = vector.op("print", {
  summary: "Writes a value, a string or a mark of punctuation to standard output.",
  operands: { source: optional(anyTypeOf([AnyVector, AnyInteger, Index, AnyFloat], "")) },
  properties: {
    punctuation: withDefault(Punctuation, "newline"),
    stringLiteral: optional(restricted(StringProp, "An Attribute containing a string", () => true)),
  },
  traits: [
    rule("`source` or `punctuation` are not set when printing strings", (op): boolean => {
      const { source, punctuation, stringLiteral } = Print.view(op);
      return stringLiteral === undefined || (!source && punctuation === "newline");
    }),
  ],
  format:
    "($source^ `:` type($source))? oilist(`str` $stringLiteral | `punctuation` $punctuation) `` custom<End>() attr-dict",
  directives: { End },
});

MemoryEffects.implement(Print, () => [writes()]);
