// The vector dialect, its enumerations, and the constraints and interfaces that its ops share.
import { elementTypeOf, type VectorType } from "../../builtin/shaped-types";
import { FloatType, IndexType, IntegerType } from "../../builtin/types";
import { defineDialect, defineEnum, I1, nonZeroRankVectorOf, rule, typesNamed } from "../../define";
import { OpInterface } from "../../ir/interface";
import type { Trait } from "../../ir/trait";
import type { Type } from "../../ir/uniqued";

export const vector = defineDialect("vector", {
  summary: "Vectors of any rank: rearranging and reducing them, and moving them to and from memory under masks.",
  dependencies: ["arith", "ub"],
});

// prettier-ignore
const COMBINING_KINDS = {
  add: 0, mul: 1, minui: 2, minsi: 3, minnumf: 4, maxui: 5, maxsi: 6, maxnumf: 7,
  and: 8, or: 9, xor: 10, maximumf: 12, minimumf: 11,
};
export type CombiningKind = keyof typeof COMBINING_KINDS;

export const Kind = vector.enumAttribute(
  "kind",
  defineEnum(COMBINING_KINDS, {
    typeName: "::mlir::vector::CombiningKind",
    description: "Kind of combining function for contractions and reductions",
  }),
  { recordName: "Vector_CombiningKindAttr" },
);

export const ITERATOR_TYPES = ["parallel", "reduction"] as const;

export const IteratorType = vector.enumAttribute(
  "iterator_type",
  defineEnum(ITERATOR_TYPES, { typeName: "::mlir::vector::IteratorType", description: "Iterator type" }),
  { recordName: "Vector_IteratorTypeEnum" },
);

export const Punctuation = vector.enumAttribute(
  "punctuation",
  defineEnum(["no_punctuation", "newline", "comma", "open", "close"], {
    typeName: "::mlir::vector::PrintPunctuation",
    description: "Punctuation for separating vectors or vector elements",
  }),
  { recordName: "Vector_PrintPunctuation" },
);

export function canCombine(kind: CombiningKind, type: Type): boolean {
  if (type instanceof FloatType) return kind === "add" || kind === "mul" || kind.endsWith("f");
  return (type instanceof IntegerType || type instanceof IndexType) && !kind.endsWith("f");
}

/** A position, or an item of a shuffle's mask, that selects poison. */
export const POISON_INDEX = -1;

export const NonZeroRankVector = nonZeroRankVectorOf();
export const MaskVector = nonZeroRankVectorOf(I1);

export const SOURCE_TO_RESULT = "$source attr-dict `:` type($source) `to` type($result)";

/** The parts `first` and `second`, which messages call `both`, are or hold the same scalars. */
export function sameElements(both: string, first: string, second = "result"): Trait {
  return rule(`${both} have same element type`, (op) => {
    const [left, right] = [first, second].map((name) => elementTypeOf(typesNamed(op, name)[0]));
    return left === right;
  });
}

export interface MaskableModel {
  /** Has a lane for each step of the op's work. */
  readonly maskType: VectorType;
  /** Whether the lanes that are masked off may take their value from another vector. */
  readonly takesPassthru?: boolean;
}

/** An op that may stand inside `vector.mask`. */
export const Maskable = new OpInterface<MaskableModel>("Maskable");

/** The op of arith that combines two values of `type`, or of its elements. */
export function combiningOpName(kind: CombiningKind, type: Type): string {
  if (!["add", "mul", "and", "or", "xor"].includes(kind)) return `arith.${kind}`;
  return `arith.${kind}${elementTypeOf(type) instanceof FloatType ? "f" : "i"}`;
}
