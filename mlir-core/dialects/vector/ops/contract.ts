// `vector.contract` and `vector.outerproduct`: products of two vectors, combined into an accumulator.
import type { AffineMap } from "../../../builtin/affine/map";
import { concatMaps } from "../../../builtin/affine/permutations";
import { ArrayAttr, StringAttr } from "../../../builtin/attributes";
import { elementTypeOf, VectorType } from "../../../builtin/shaped-types";
import { IntegerType, isSignlessInteger } from "../../../builtin/types";
import {
  AffineMapArrayProp,
  AnyDictionaryAttr,
  AnyType,
  arrayProp,
  optional,
  parseAttributeFor,
  type ViewOf,
  withDefault,
} from "../../../define";
import { Pure } from "../../../interfaces/effects";
import { firstProblem, type Problem } from "../../../ir/diagnostic";
import { DictionaryAttr } from "../../../ir/dictionary";
import type { OpParser } from "../../../ir/syntax";
import type { Trait } from "../../../ir/trait";
import { type Attribute, sameItems } from "../../../ir/uniqued";
import { printTypesOf } from "../../memref/access-syntax";
import {
  canCombine,
  ITERATOR_TYPES,
  IteratorType,
  Kind,
  Maskable,
  NonZeroRankVector,
  sameElements,
  vector,
} from "../dialect";
import { type Dim, dimsOf, maskTypeOf, rankOf, vectorType } from "../shapes";

/** `HasKind` checks it, in MLIR's words. */
const AddByDefault = Object.assign(withDefault(Kind, "add"), { accepts: () => true });

const HasKind: Trait = {
  name: "HasKind",
  verify: (op) =>
    Kind.accepts(op.attribute("kind")!)
      ? undefined
      : "expected 'kind' attribute of type CombiningKind (e.g. 'vector.kind<add>')",
};

/** The custom form writes iterator types as strings. */
function parseIteratorTypes(parser: OpParser, given: Attribute | undefined, offset: number): ArrayAttr {
  if (!(given instanceof ArrayAttr)) throw parser.error('expected "iterator_types" array attribute', offset);
  const elements = given.elements.map((element) => {
    if (IteratorType.accepts(element)) return element;
    const text = element instanceof StringAttr ? element.value : `${element}`;
    const name = ITERATOR_TYPES.find((each) => each === text);
    if (!name) throw parser.error(`unexpected iterator_type (${text})`, offset);
    return IteratorType.encode(parser.context, name)!;
  });
  return ArrayAttr.get(parser.context, elements);
}

export const Contract = vector.op("contract", {
  summary: "Multiplies two vectors over a space of loops, and combines the products into an accumulator.",
  operands: { lhs: NonZeroRankVector, rhs: NonZeroRankVector, acc: AnyType },
  results: { result: AnyType },
  properties: {
    indexing_maps: AffineMapArrayProp,
    iterator_types: arrayProp(IteratorType, "Iterator type should be an enum."),
    kind: AddByDefault,
  },
  traits: [
    Pure,
    HasKind,
    sameElements("lhs and rhs", "lhs", "rhs"),
    sameElements("third operand acc and result", "acc"),
  ],
  syntax: {
    parse(parser) {
      const { offset, context } = parser;
      const leading = parseAttributeFor(parser, AnyDictionaryAttr) as DictionaryAttr;
      const [lhs, rhs, acc] = [0, 1, 2].map((i) => (i > 0 && parser.expect(","), parser.parseOperand()));
      const masks = parser.accept(",") ? parser.parseOperands() : [];
      const trailing = parser.parseOptionalAttrDict();
      parser.expect(":");
      const types = parser.parseTypeList();
      parser.expectKeyword("into");
      const result = parser.parseType();
      const operands = parser.resolveAll([lhs, rhs], types.slice(0, 2), offset);
      const parts = { lhs: operands[0], rhs: operands[1], acc: parser.resolve(acc, result), result };
      const all = DictionaryAttr.get(context, new Map([...leading.entries, ...trailing.entries]));
      const attributes = all.with("iterator_types", parseIteratorTypes(parser, all.get("iterator_types"), offset));
      if (masks.length === 0) return { ...parts, attributes };
      const problem =
        masks.length === 2 ? "takes its mask from 'vector.mask'" : "expected zero or exactly 2 vector mask operands";
      throw parser.error(problem, parser.nameOffset);
    },
    print(printer, { op, context, lhs, rhs, result, iterator_types }) {
      const names = iterator_types.map((name) => StringAttr.get(context, name));
      printer.write(" ");
      printer.printAttribute(
        DictionaryAttr.get(context, op.namedProperties()).with("iterator_types", ArrayAttr.get(context, names)),
      );
      printer.write(" ");
      printer.printOperands(op.operands);
      printer.printAttrDict(op.attributes.entries);
      printTypesOf(printer, lhs, rhs);
      printer.write(" into ");
      printer.printType(result.type);
    },
  },
  verify(contract): Problem {
    const { elementType } = contract.lhs.type;
    if (elementType instanceof IntegerType && !isSignlessInteger(elementType))
      return "only supports signless integer types";
    if (contract.indexing_maps.length !== 3) return "expected an indexing map for each vector operand";
    const { op, iterator_types, kind, result } = contract;
    return (
      firstProblem(contract.indexing_maps, (map, i) =>
        verifyIndexingMap(map, i, iterator_types.length, rankOf(op.operand(i).type)),
      ) ??
      verifySharedLoops(contract) ??
      verifyResultShape(contract) ??
      (canCombine(kind, elementTypeOf(result.type)) ? undefined : "unsupported contraction type")
    );
  },
});

export type ContractOp = ViewOf<typeof Contract>;

function verifyIndexingMap(map: AffineMap, index: number, loopCount: number, rank: number): Problem {
  const expected = `expected indexing map ${index} to`;
  if (map.symbolCount > 0) return `${expected} have no symbols`;
  if (map.dimCount !== loopCount) return `${expected} have ${loopCount} number of inputs`;
  if (map.results.length !== rank) return `${expected} have ${rank} number of outputs`;
  return map.isProjectedPermutation() ? undefined : `${expected} be a projected permutation of its inputs`;
}

/** For each loop, the dimension of `lhs` and that of `rhs` which it runs over. */
function dimsByLoop({ op, indexing_maps, iterator_types }: ContractOp): (Dim | undefined)[][] {
  return iterator_types.map((_, loop) =>
    [0, 1].map((side) => dimsOf(op.operand(side).type)[indexing_maps[side].dimPositions.indexOf(loop)]),
  );
}

/** The extent of each loop of a valid op. */
export function loopDims(contract: ContractOp): Dim[] {
  return dimsByLoop(contract).map(([left, right]) => (right ?? left)!);
}

function verifySharedLoops(contract: ContractOp): Problem {
  const shared = (type: string): (Dim | undefined)[][] =>
    dimsByLoop(contract).filter(([left, right], loop) => left && right && contract.iterator_types[loop] === type);
  const differ = ([left, right]: (Dim | undefined)[]): boolean => left!.size !== right!.size;
  if (shared("reduction").length === 0) return "expected at least one contracting dimension pair";
  if (shared("reduction").some(differ)) return "invalid contracting dimension map";
  return shared("parallel").some(differ) ? "invalid batch dimension map" : undefined;
}

function verifyResultShape(contract: ContractOp): Problem {
  const { acc, result, iterator_types, indexing_maps } = contract;
  const loops = dimsByLoop(contract);
  const keepsLoop = loops.some(([left, right], i) =>
    left && right ? iterator_types[i] === "parallel" : (left ?? right),
  );
  const invalid = "invalid accumulator/result vector shape";
  if ([acc, result].some(({ type }) => type instanceof VectorType !== keepsLoop)) return invalid;
  if (loops.some(([left, right]) => !left && !right)) {
    return keepsLoop
      ? "expected all dimensions to be either a LHS or a RHS dimension"
      : `invalid indexing maps are non-invertible: (${concatMaps(indexing_maps)})`;
  }
  if (!(result.type instanceof VectorType)) return undefined;
  const extents = loopDims(contract);
  const shape = indexing_maps[2].dimPositions.map((loop) => extents[loop].size);
  if (sameItems(shape, result.type.shape) && acc.type === result.type) return undefined;
  return `${invalid}, expected: '${result.type.withShape(shape)}'`;
}

Maskable.implement(Contract, (contract) => ({
  maskType: maskTypeOf(vectorType(loopDims(contract), contract.lhs.type.elementType)),
}));

export const OuterProduct = vector.op("outerproduct", {
  summary: "Multiplies each element of a vector by a scalar, or by each element of another, into an accumulator.",
  operands: { lhs: NonZeroRankVector, rhs: AnyType, acc: optional(NonZeroRankVector) },
  results: { result: NonZeroRankVector },
  properties: { kind: AddByDefault },
  traits: [Pure, HasKind, sameElements("lhs operand and result", "lhs"), sameElements("rhs operand and result", "rhs")],
  syntax: {
    parse(parser) {
      const refs = parser.parseOperands();
      const attributes = parser.parseOptionalAttrDict();
      parser.expect(":");
      const left = parser.parseType();
      parser.expect(",");
      const right = parser.parseType();
      if (refs.length < 2) throw parser.error("expected at least 2 operands", parser.nameOffset);
      if (refs.length > 3) throw parser.error("expected at most 3 operands", parser.nameOffset);
      if (!(left instanceof VectorType)) throw parser.error("expected vector type for operand #1", parser.nameOffset);
      const result = vectorType([...dimsOf(left).slice(0, 1), ...dimsOf(right).slice(0, 1)], left.elementType);
      const [lhs, rhs, acc] = refs.map((ref, i) => parser.resolve(ref, [left, right, result][i]));
      return { lhs, rhs, acc, result, attributes };
    },
    print(printer, { op, lhs, rhs, acc }) {
      printer.write(" ");
      printer.printOperands(op.operands);
      // With no accumulator the kind has no meaning.
      printer.printAttrDict(acc ? op.allAttributes() : op.attributes.entries);
      printTypesOf(printer, lhs, rhs);
    },
  },
  verify({ lhs, rhs, acc, kind, result: { type } }) {
    const rank = rhs.type instanceof VectorType ? 2 : 1;
    const [[left], [right]] = [dimsOf(lhs.type), dimsOf(rhs.type)];
    if (lhs.type.rank !== 1) return "expected 1-d vector for operand #1";
    if (rank === 2 && rankOf(rhs.type) !== 1) return "expected 1-d vector for operand #2";
    if (type.rank !== rank) return `expected ${rank}-d vector result`;
    if (left.size !== type.shape[0]) return "expected #1 operand dim to match result dim #1";
    if (right && right.size !== type.shape[1]) return "expected #2 operand dim to match result dim #2";
    if (right && left.isScalable && !right.isScalable)
      return "expected either both or only #2 operand dim to be scalable";
    if (acc && acc.type !== type) return "expected operand #3 of same type as result type";
    return canCombine(kind, type.elementType) ? undefined : "unsupported outerproduct type";
  },
});

Maskable.implement(OuterProduct, ({ result }) => ({ maskType: maskTypeOf(result.type) }));
