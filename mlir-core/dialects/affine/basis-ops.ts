// Between one index and its digits in a mixed radix.
import { IntegerAttr, UnitAttr } from "../../builtin/attributes";
import { DYNAMIC } from "../../builtin/shaped-types";
import {
  AttrSizedOperandSegments,
  BoolProp,
  DenseI64Array,
  Index,
  type PropertyConstraint,
  UnitProp,
  variadic,
  withDefault,
} from "../../define";
import { Pure } from "../../interfaces/effects";
import { countDynamic, mix, type Mixed } from "../../interfaces/mixed";
import { ParenIndexList } from "../../interfaces/view-like";
import type { Problem } from "../../ir/diagnostic";
import type { Attribute } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { affine } from "./dialect";

interface HasBasis {
  readonly multi_index: readonly Value[];
  readonly dynamic_basis: readonly Value[];
  readonly static_basis: readonly number[];
}

/** A bound for each index. That of the first is undefined if the op gives none. */
export type Basis = readonly (Mixed | undefined)[];

export function basisOf({ multi_index, static_basis, dynamic_basis }: HasBasis): Basis {
  const bounds = mix(static_basis, dynamic_basis);
  return bounds.length < multi_index.length ? [undefined, ...bounds] : bounds;
}

function verifyBasis({ multi_index, static_basis, dynamic_basis }: HasBasis, wrongLength: string): Problem {
  if (![0, 1].includes(multi_index.length - static_basis.length)) return wrongLength;
  if (countDynamic(static_basis) === dynamic_basis.length) return undefined;
  return (
    "mismatch between dynamic and static basis (kDynamic marker but no corresponding dynamic basis entry) -- " +
    "this can only happen due to an incorrect fold/rewrite"
  );
}

const BASIS_FORMAT = "custom<ParenIndexList>($dynamic_basis, $static_basis) attr-dict `:`";

export const DelinearizeIndex = affine.op("delinearize_index", {
  summary: "Splits an index into its digits.",
  operands: { linear_index: Index, dynamic_basis: variadic(Index) },
  results: { multi_index: variadic(Index) },
  properties: { static_basis: DenseI64Array },
  traits: [Pure],
  format: "$linear_index `into` " + BASIS_FORMAT + " type($multi_index)",
  directives: { ParenIndexList },
  verify: (split) =>
    verifyBasis(split, "should return an index for each basis element and up to one extra index") ??
    (split.static_basis.every((bound) => bound > 0 || bound === DYNAMIC)
      ? undefined
      : "no basis element may be statically non-positive"),
});

const isFlag = (attribute: Attribute): boolean => attribute instanceof UnitAttr || BoolProp.canStore(attribute);

/** A flag that MLIR keeps as plain data. The generic form shows it as a unit attribute, or as `false`. */
const NativeFlag: PropertyConstraint<boolean> = {
  description: "unit property",
  className: UnitProp.className,
  encoding: "boolean",
  canStore: isFlag,
  accepts: isFlag,
  decode: (attribute) => attribute instanceof UnitAttr || BoolProp.decode(attribute),
  encode: (context, isSet) => (isSet ? UnitAttr.get(context) : IntegerAttr.bool(context, false)),
};

export const LinearizeIndex = affine.op("linearize_index", {
  summary: "Joins digits into one index. With `disjoint`, each is promised to be within its bound.",
  operands: { multi_index: variadic(Index), dynamic_basis: variadic(Index) },
  results: { linear_index: Index },
  properties: { static_basis: DenseI64Array, disjoint: withDefault(NativeFlag, false) },
  traits: [Pure, AttrSizedOperandSegments],
  format: "(`disjoint` $disjoint^)? ` ` `[` $multi_index `]` `by` " + BASIS_FORMAT + " type($linear_index)",
  directives: { ParenIndexList },
  verify: (join) => verifyBasis(join, "should be passed a basis element for each index except possibly the first"),
});
