// Reading and writing the elements of buffers.
import {
  AnyMemRef,
  AnyRankedOrUnrankedMemRef,
  AnyType,
  BoolProp,
  Index,
  optional,
  SameOperandsElementType,
  SameOperandsShape,
  variadic,
  withDefault,
} from "../../define";
import { MemoryEffects, reads, writes } from "../../interfaces/effects";
import {
  parseMemRefType,
  parsePrefetchHints,
  PREFETCH_PROPERTIES,
  printElement,
  printPrefetchHints,
  printTypesOf,
  resolveIndices,
} from "./access-syntax";
import { Alignment, hasElementType, memref } from "./dialect";

const ELEMENT = { memref: AnyMemRef, indices: variadic(Index) };
const ACCESS_HINTS = { nontemporal: withDefault(optional(BoolProp), false), alignment: Alignment };

export const Load = memref.op("load", {
  summary: "Reads one element.",
  operands: ELEMENT,
  results: { result: AnyType },
  properties: ACCESS_HINTS,
  traits: [hasElementType("result type matches element type of 'memref'", "result")],
  format: "$memref `[` $indices `]` attr-dict `:` type($memref)",
  verify: ({ memref: { type }, indices }) =>
    indices.length === type.rank
      ? undefined
      : `incorrect number of indices for load, expected ${type.rank} but got ${indices.length}`,
});

MemoryEffects.implement(Load, (load) => [reads(load.memref)]);

export const Store = memref.op("store", {
  summary: "Writes one element.",
  operands: { value: AnyType, ...ELEMENT },
  properties: ACCESS_HINTS,
  traits: [hasElementType("type of 'value' matches element type of 'memref'", "value")],
  format: "$value `,` $memref `[` $indices `]` attr-dict `:` type($memref)",
  verify: (store) =>
    store.indices.length === store.memref.type.rank ? undefined : "store index operand count not equal to memref rank",
});

MemoryEffects.implement(Store, (store) => [writes(store.memref)]);

export const Copy = memref.op("copy", {
  summary: "Copies every element of a buffer to another of the same shape.",
  operands: { source: AnyRankedOrUnrankedMemRef, target: AnyRankedOrUnrankedMemRef },
  traits: [SameOperandsElementType, SameOperandsShape],
  format: "$source `,` $target attr-dict `:` type($source) `to` type($target)",
});

MemoryEffects.implement(Copy, (copy) => [reads(copy.source), writes(copy.target)]);

export const Prefetch = memref.op("prefetch", {
  summary: "Hints that an element will soon be read or written.",
  operands: ELEMENT,
  properties: PREFETCH_PROPERTIES,
  syntax: {
    parse(parser) {
      const buffer = parser.parseOperand();
      const indices = parser.parseOperands("[]");
      return {
        ...parsePrefetchHints(parser),
        attributes: parser.parseOptionalAttrDict(),
        memref: parser.resolve(buffer, parseMemRefType(parser)),
        indices: resolveIndices(parser, indices),
      };
    },
    print(printer, prefetch) {
      printer.write(" ");
      printElement(printer, prefetch.memref, prefetch.indices);
      printPrefetchHints(printer, prefetch);
      printer.printAttrDict(prefetch.op.attributes.entries);
      printTypesOf(printer, prefetch.memref);
    },
  },
  verify: (prefetch) => (prefetch.indices.length === prefetch.memref.type.rank ? undefined : "too few indices"),
});

MemoryEffects.implement(Prefetch, (prefetch) => [writes(prefetch.memref)]);
