// Transfers: reads and writes of a block of a buffer or tensor, permuted, masked and clipped to its bounds.
import { AffineMap } from "../../../builtin/affine/map";
import { broadcastResults } from "../../../builtin/affine/permutations";
import { MemRefType, RankedTensorType, type ShapedType, VectorType } from "../../../builtin/shaped-types";
import { ComplexType } from "../../../builtin/types";
import {
  AffineMapProp,
  AnyRankedTensor,
  AnyShaped,
  AnyType,
  AnyVector,
  AttrSizedOperandSegments,
  BoolArrayProp,
  Index,
  optional,
  variadic,
  type ViewOf,
} from "../../../define";
import { DestinationStyle, worksOnTensors } from "../../../interfaces/destination-style";
import { ConditionallySpeculatable, MemoryEffects, reads, writes } from "../../../interfaces/effects";
import { firstProblem, type Problem } from "../../../ir/diagnostic";
import type { DictionaryAttr } from "../../../ir/dictionary";
import type { Operation } from "../../../ir/operation";
import type { OpParser, OpPrinter } from "../../../ir/syntax";
import type { Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { printElement, printTypesOf, resolveIndices } from "../../memref/access-syntax";
import { Maskable, MaskVector, vector } from "../dialect";
import { rankOf, rowBitsOf, transferMaskType } from "../shapes";
import { verifyIndexCount } from "./memory";

/** What reads and writes have in common. */
export interface Transfer {
  readonly op: Operation;
  base: Value<ShapedType>;
  readonly indices: readonly Value[];
  mask: Value<VectorType> | undefined;
  readonly permutation_map: AffineMap;
  in_bounds: readonly boolean[];
}

/** The vector that is read or written. */
export function movedBy({ op }: Transfer): Value<VectorType> {
  return (op.kind === TransferRead ? op.results[0] : op.operand(0)) as Value<VectorType>;
}

/** The map of a transfer that gives none: the vector covers the last dimensions. Undefined if there are too few. */
function defaultTransferMap(base: ShapedType, type: VectorType): AffineMap | undefined {
  const rank = Math.max(type.rank - rankOf(base.elementType), 0);
  return rank > base.rank ? undefined : AffineMap.minorIdentity(base.rank, rank);
}

const NO_MASK_ON_VECTORS = "does not support masks with vector element type";

interface Tail {
  readonly moved: VectorType;
  readonly baseType: ShapedType;
  readonly parts: Pick<Transfer, "permutation_map" | "in_bounds"> & { readonly attributes: DictionaryAttr };
  resolveMask(): Value | undefined;
}

/** All that follows the indices of a write, or the padding of a read. `vectorAt` is the vector's place in the types. */
function parseTail(parser: OpParser, vectorAt: 0 | 1): Tail {
  const maskRef = parser.accept(",") ? parser.parseOperand() : undefined;
  const attributes = parser.parseOptionalAttrDict();
  const { offset } = parser;
  parser.expect(":");
  const types = parser.parseTypeList();
  if (types.length !== 2) throw parser.error("requires two types", offset);
  const [type, baseType] = [types[vectorAt], types[1 - vectorAt]];
  const isRanked = baseType instanceof MemRefType || baseType instanceof RankedTensorType;
  if (!(type instanceof VectorType) && (isRanked || vectorAt === 0)) throw parser.error("requires vector type", offset);
  if (!isRanked) throw parser.error("requires memref or ranked tensor type", offset);
  const moved = type as VectorType;

  const given = attributes.get("permutation_map");
  if (given && !AffineMapProp.accepts(given))
    throw parser.error("expected permutation_map to be an affine map", offset);
  const map = given ? AffineMapProp.decode(given) : defaultTransferMap(baseType, moved);
  if (!map) throw parser.error("expected a custom permutation_map when rank(source) != rank(destination)", offset);
  const resolveMask = (): Value | undefined => {
    if (!maskRef) return undefined;
    if (baseType.elementType instanceof VectorType) throw parser.error(NO_MASK_ON_VECTORS, maskRef.offset);
    if (moved.rank !== map.results.length)
      throw parser.error("expected the same rank for the vector and the results of the permutation map", offset);
    return parser.resolve(maskRef, transferMaskType(moved, map));
  };
  const parts = { attributes, permutation_map: map, in_bounds: map.results.map(() => false) };
  return { moved, baseType, parts, resolveMask };
}

function printTail(printer: OpPrinter, { op, mask, permutation_map, in_bounds }: Transfer): void {
  if (mask) {
    printer.write(", ");
    printer.printOperand(mask);
  }
  const elided = ["operandSegmentSizes"];
  if (permutation_map.isMinorIdentity) elided.push("permutation_map");
  if (!in_bounds.includes(true)) elided.push("in_bounds");
  printer.printAttrDict(op.allAttributes(), elided);
}

function verifyElementSize(element: Type, type: VectorType): Problem {
  if (rowBitsOf(element) === 0 || rowBitsOf(type) % rowBitsOf(element) === 0) return undefined;
  const whole = element instanceof VectorType ? "minor 1-D vector of the source" : "source element type";
  return `requires the bitwidth of the minor 1-D vector to be an integral multiple of the bitwidth of the ${whole}`;
}

function verifyTransfer(transfer: Transfer): Problem {
  const { op, base, mask, permutation_map: map, in_bounds } = transfer;
  const { type } = movedBy(transfer);
  const element = base.type.elementType;
  if (op.attribute("masked")) return "masked attribute has been removed. Use in_bounds instead.";
  if (!(base.type instanceof MemRefType || base.type instanceof RankedTensorType))
    return "requires source to be a memref or ranked tensor type";
  const problem = verifyElementSize(element, type);
  if (problem) return problem;
  if (rankOf(element) > type.rank) return "requires source vector element and vector result ranks to match.";
  if (map.results.length !== type.rank - rankOf(element))
    return "requires a permutation_map with result dims of the same rank as the vector type";
  if (mask && element instanceof VectorType) return NO_MASK_ON_VECTORS;
  if (map.symbolCount > 0) return "requires permutation_map without symbols";
  if (map.dimCount !== base.type.rank)
    return "requires a permutation_map with input dims of the same rank as the source type";
  if (mask && mask.type !== transferMaskType(type, map))
    return `inferred mask type ('${transferMaskType(type, map)}') and mask operand type ('${mask.type}') don't match`;
  if (in_bounds.length === map.results.length) return undefined;
  const shown = `affine_map<${map}> vs inBounds of size: ${in_bounds.length}`;
  return `expects the in_bounds attr of same rank as permutation_map results: ${shown}`;
}

function verifyPermutation({ results, dimPositions }: AffineMap): Problem {
  return firstProblem(dimPositions, (dim, i) => {
    if (results[i].equals(0n)) return undefined;
    if (dim < 0)
      return "requires a projected permutation_map (at most one dim or the zero constant can appear in each result)";
    if (dimPositions.indexOf(dim) === i) return undefined;
    return "requires a permutation_map that is a permutation (found one dim used more than once)";
  });
}

function verifyPadding(padding: Type, element: Type): Problem {
  if (element instanceof VectorType)
    return padding === element ? undefined : "requires source element type and padding type to match.";
  if (AnyShaped.accepts(padding) || padding instanceof ComplexType)
    return "requires valid padding vector elemental type";
  return padding === element ? undefined : "requires formal padding and source of the same elemental type";
}

const PROPERTIES = { permutation_map: AffineMapProp, in_bounds: BoolArrayProp };

export const TransferRead = vector.op("transfer_read", {
  summary: "Reads a block into a vector. Lanes that are out of bounds or masked off take the padding.",
  operands: { base: AnyShaped, indices: variadic(Index), padding: AnyType, mask: optional(MaskVector) },
  results: { vector: AnyVector },
  properties: PROPERTIES,
  traits: [AttrSizedOperandSegments],
  syntax: {
    parse(parser) {
      const base = parser.parseOperand();
      const indices = parser.parseOperands("[]");
      parser.expect(",");
      const padding = parser.parseOperand();
      const { moved, baseType, parts, resolveMask } = parseTail(parser, 1);
      return {
        ...parts,
        base: parser.resolve(base, baseType),
        indices: resolveIndices(parser, indices),
        padding: parser.resolve(padding, baseType.elementType),
        mask: resolveMask(),
        vector: moved,
      };
    },
    print(printer, read) {
      printer.write(" ");
      printElement(printer, read.base, read.indices);
      printer.write(", ");
      printer.printOperand(read.padding);
      printTail(printer, read);
      printTypesOf(printer, read.base, read.vector);
    },
  },
  verify: (read): Problem =>
    verifyIndexCount(read) ??
    verifyTransfer(read) ??
    verifyPadding(read.padding.type, read.base.type.elementType) ??
    verifyPermutation(read.permutation_map),
});

export const TransferWrite = vector.op("transfer_write", {
  summary: "Writes a vector to a block, except for the lanes that are out of bounds or masked off.",
  operands: { valueToStore: AnyVector, base: AnyShaped, indices: variadic(Index), mask: optional(MaskVector) },
  results: { result: optional(AnyRankedTensor) },
  properties: PROPERTIES,
  traits: [AttrSizedOperandSegments],
  syntax: {
    parse(parser) {
      const value = parser.parseOperand();
      parser.expect(",");
      const base = parser.parseOperand();
      const indices = parser.parseOperands("[]");
      const { moved, baseType, parts, resolveMask } = parseTail(parser, 0);
      return {
        ...parts,
        valueToStore: parser.resolve(value, moved),
        base: parser.resolve(base, baseType),
        indices: resolveIndices(parser, indices),
        mask: resolveMask(),
        result: baseType instanceof RankedTensorType ? baseType : undefined,
      };
    },
    print(printer, write) {
      printer.write(" ");
      printer.printOperand(write.valueToStore);
      printer.write(", ");
      printElement(printer, write.base, write.indices);
      printTail(printer, write);
      printTypesOf(printer, write.valueToStore, write.base);
    },
  },
  verify: (write): Problem =>
    verifyIndexCount(write) ??
    (broadcastResults(write.permutation_map).length > 0 ? "should not have broadcast dimensions" : undefined) ??
    verifyTransfer(write) ??
    verifyPermutation(write.permutation_map),
});

export type ReadOp = ViewOf<typeof TransferRead>;
export type WriteOp = ViewOf<typeof TransferWrite>;

Maskable.implement<Transfer>([TransferRead, TransferWrite], (transfer) => ({
  maskType: transferMaskType(movedBy(transfer).type, transfer.permutation_map),
  takesPassthru: transfer.op.kind === TransferRead,
}));
MemoryEffects.implement(TransferRead, ({ base }) => (base.type instanceof MemRefType ? [reads(base)] : []));
MemoryEffects.implement(TransferWrite, ({ base }) => (base.type instanceof MemRefType ? [writes(base)] : []));
ConditionallySpeculatable.implement<Transfer>([TransferRead, TransferWrite], ({ op }) => worksOnTensors(op));
DestinationStyle.implement(TransferRead, () => ({ firstInit: 0, initCount: 0 }));
DestinationStyle.implement(TransferWrite, () => ({ firstInit: 1, initCount: 1 }));
