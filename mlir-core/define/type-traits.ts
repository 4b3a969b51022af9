// Traits that relate the types of an op's parts. Formats and builders use them to fill in the types left out.
import {
  DYNAMIC,
  elementTypeOf,
  haveCompatibleShapes,
  RankedTensorType,
  ShapedType,
  TensorType,
  VectorType,
} from "../builtin/shaped-types";
import type { Problem } from "../ir/diagnostic";
import type { Operation } from "../ir/operation";
import type { Trait } from "../ir/trait";
import { sameItems, Type } from "../ir/uniqued";
import { layoutOf } from "./op/layout";
import type { TypeLink, TypeRelation } from "./op/type-sources";
import type { Rule } from "./op/verify";

/** A condition whose failure reads "failed to verify that <summary>". */
export function rule(summary: string, holds: (op: Operation) => boolean): Rule {
  return { name: summary, isRule: true, verify: (op) => (holds(op) ? undefined : `failed to verify that ${summary}`) };
}

/** The types of the operands or results called `name`, or the type of that property. */
export function typesNamed(op: Operation, name: string): readonly Type[] {
  return layoutOf(op).typesOf(op, name);
}

/** A `rule` about nothing but properties and the types of operands and results. */
function signatureRule(summary: string, holds: (op: Operation) => boolean): Rule {
  return { ...rule(summary, holds), readsOnlySignature: true };
}

function allMatch(what: string, names: readonly string[], feature: (type: Type) => unknown): Rule {
  return signatureRule(`all of {${names.join(", ")}} have same ${what}`, (op) => {
    let first: Type | undefined;
    for (let i = 0; i < names.length; i++) {
      const types = typesNamed(op, names[i]);
      for (let k = 0; k < types.length; k++) {
        first ??= types[k];
        if (types[k] !== first && feature(types[k]) !== feature(first)) return false;
      }
    }
    return true;
  });
}

function linkAll(names: readonly string[]): TypeLink[] {
  return names.flatMap((from) => names.map((to) => ({ from, to })));
}

export function allTypesMatch(...names: string[]): TypeRelation {
  return { ...allMatch("type", names, (type) => type), links: () => linkAll(names) };
}

export const allElementTypesMatch = (...names: string[]): Trait => allMatch("element type", names, elementTypeOf);
export const allRanksMatch = (...names: string[]): Trait =>
  allMatch("rank", names, (type) => (type as ShapedType).rank);

/**
 * The type of `to` is `derive` of the type of `from`, where both are there. `derive` returns one type for every item
 * of `to`, or a list. It sees only types that the constraint of `from` accepts.
 */
export function typesMatchWith<From extends Type = Type>(
  summary: string,
  from: string,
  to: string,
  derive: (type: From) => Type | readonly Type[],
): TypeRelation {
  const holds = (op: Operation): boolean => {
    const source = typesNamed(op, from).at(0);
    if (!source) return true;
    const expected = derive(source as From);
    const actual = typesNamed(op, to);
    return expected instanceof Type ? actual.every((type) => type === expected) : sameItems(expected, actual);
  };
  return { ...signatureRule(summary, holds), links: () => [{ from, to, derive }] };
}

const allTypes = (op: Operation): Type[] => [...op.operandTypes, ...op.resultTypes];

function needsOperand(op: Operation): Problem {
  return op.uses.length > 0 ? undefined : "expected 1 or more operands, but found 0";
}

function needsOperandAndResult(op: Operation): Problem {
  return needsOperand(op) ?? (op.results.length > 0 ? undefined : "expected 1 or more results");
}

export const SameTypeOperands: TypeRelation = {
  name: "SameTypeOperands",
  readsOnlySignature: true,
  links: (layout) => linkAll(layout.operands.names),
  verify: ({ uses }) =>
    uses.every((use) => use.value.type === uses[0].value.type)
      ? undefined
      : "requires all operands to have the same type",
};

export const SameOperandsAndResultType: TypeRelation = {
  name: "SameOperandsAndResultType",
  readsOnlySignature: true,
  links: (layout) => linkAll([...layout.operands.names, ...layout.results.names]),
  verify(op) {
    const first = op.results[0]?.type;
    let areIdentical = op.results.length === 1 && op.uses.length > 0;
    for (let i = 0; i < op.uses.length; i++) areIdentical &&= op.uses[i].value.type === first;
    return areIdentical ? undefined : (needsOperandAndResult(op) ?? findTypeDifference(op, first));
  },
};

function findTypeDifference(op: Operation, first: Type): Problem {
  const encoding = (type: Type): unknown => (type instanceof RankedTensorType ? type.encoding : undefined);
  for (const type of [...op.resultTypes, ...op.operandTypes]) {
    if (elementTypeOf(type) !== elementTypeOf(first) || !haveCompatibleShapes(type, first)) {
      return "requires the same type for all operands and results";
    }
    if (encoding(first) && type instanceof RankedTensorType && type.encoding !== encoding(first)) {
      return "requires the same encoding for all operands and results";
    }
  }
  return undefined;
}

/** Whether none is shaped, or all could have one shape at run time. */
function couldShareShape(types: readonly Type[]): boolean {
  const shaped = types.filter((type) => type instanceof ShapedType);
  if (shaped.length !== types.length) return shaped.length === 0;
  if (new Set(shaped.map((type) => type instanceof VectorType && type.isScalable)).size > 1) return false;
  const ranked = shaped.filter((type) => type.hasRank);
  if (ranked.some((type) => type.rank !== ranked[0].rank)) return false;
  const sizesAt = (i: number): Set<number> =>
    new Set(ranked.map((type) => type.shape[i]).filter((size) => size !== DYNAMIC));
  return ranked.length === 0 || ranked[0].shape.every((_, i) => sizesAt(i).size <= 1);
}

function sameness(what: string, withResults: boolean, holds: (types: readonly Type[]) => boolean): Trait {
  const message = `requires the same ${what} for all operands${withResults ? " and results" : ""}`;
  return {
    name: message,
    readsOnlySignature: true,
    verify: (op) =>
      (withResults ? needsOperandAndResult(op) : needsOperand(op)) ??
      (holds(withResults ? allTypes(op) : op.operandTypes) ? undefined : message),
  };
}

const shareElementType = (types: readonly Type[]): boolean => new Set(types.map(elementTypeOf)).size <= 1;

export const SameOperandsShape = sameness("shape", false, couldShareShape);
export const SameOperandsAndResultShape = sameness("shape", true, couldShareShape);
export const SameOperandsElementType = sameness("element type", false, shareElementType);
export const SameOperandsAndResultElementType = sameness("element type", true, shareElementType);

const isMappable = (type: Type): boolean => type instanceof VectorType || type instanceof TensorType;

/** On vectors and tensors the op works on each element alone. A scalar operand serves every element. */
export const Elementwise: Trait = {
  name: "Elementwise",
  readsOnlySignature: true,
  verify(op) {
    let isScalar = true;
    for (let i = 0; i < op.uses.length; i++) isScalar &&= !(op.uses[i].value.type instanceof ShapedType);
    for (let i = 0; i < op.results.length; i++) isScalar &&= !(op.results[i].type instanceof ShapedType);
    return isScalar ? undefined : verifyMapping(op);
  },
};

function verifyMapping(op: Operation): Problem {
  const operands = op.operandTypes.filter(isMappable);
  const results = op.resultTypes.filter(isMappable);
  if (operands.length === 0) {
    return results.length === 0 ? undefined : "if a result is non-scalar, then at least one operand must be non-scalar";
  }
  if (results.length === 0) return "if an operand is non-scalar, then there must be at least one non-scalar result";
  if (results.length !== op.results.length) return "if an operand is non-scalar, then all results must be non-scalar";
  const types = [...operands, ...results];
  if (types.every((type) => type.constructor === types[0].constructor) && couldShareShape(types)) return undefined;
  return "all non-scalar operands/results must have the same shape and base type";
}
