// Reading and writing elements at affine indices.
import type { AffineMap } from "../../builtin/affine/map";
import type { MemRefType } from "../../builtin/shaped-types";
import { AffineMapProp, AnyMemRef, AnyType, Index, nonZeroRankVectorOf, parseTypeFor, variadic } from "../../define";
import { MemoryEffects, reads, writes } from "../../interfaces/effects";
import type { Problem } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import type { OpParser, OpPrinter } from "../../ir/syntax";
import type { Attribute, Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import type { DictionaryAttr } from "../../ir/dictionary";
import {
  parseMemRefType,
  parsePrefetchHints,
  PREFETCH_PROPERTIES,
  printPrefetchHints,
  printTypesOf,
  resolveIndices,
} from "../memref/access-syntax";
import { affine } from "./dialect";
import { parseAffineElement, printAffineElement } from "./syntax";
import { verifyDimsAndSymbols } from "./validity";

/** What the view of each of these ops has. */
export interface Access {
  readonly op: Operation;
  readonly memref: Value<MemRefType>;
  map: AffineMap;
  indices: readonly Value[];
}

interface AccessParts {
  readonly memref: Value;
  readonly map: Attribute;
  readonly indices: readonly Value[];
  readonly attributes: DictionaryAttr;
}

interface AccessSyntax<Moved> {
  parse(parser: OpParser): AccessParts & Moved;
  print(printer: OpPrinter, access: Access): void;
}

const ELEMENT = { memref: AnyMemRef, indices: variadic(Index) };
const Vector = nonZeroRankVectorOf();

/** `%buffer[...] {...} : memref<...>`, then `, vector<...>` if `isVector`. Also gives the type that is moved. */
function parseAccess(parser: OpParser, isVector: boolean): { moved: Type; resolve: () => AccessParts } {
  const { buffer, map, operands } = parseAffineElement(parser);
  const attributes = parser.parseOptionalAttrDict();
  const type = parseMemRefType(parser);
  if (isVector) parser.expect(",");
  const moved: Type = isVector ? parseTypeFor(parser, Vector) : type.elementType;
  const resolve = (): AccessParts => ({
    map,
    attributes,
    memref: parser.resolve(buffer, type),
    indices: resolveIndices(parser, operands),
  });
  return { moved, resolve };
}

function printAccess(printer: OpPrinter, { op, memref, map, indices }: Access, vector: Value[]): void {
  printer.write(" ");
  printAffineElement(printer, memref, { map, operands: indices });
  printer.printAttrDict(op.attributes.entries);
  printTypesOf(printer, memref, ...vector);
}

function loadSyntax(isVector: boolean): AccessSyntax<{ result: Type }> {
  return {
    parse(parser: OpParser) {
      const { moved, resolve } = parseAccess(parser, isVector);
      return { ...resolve(), result: moved };
    },
    print: (printer: OpPrinter, load: Access) => printAccess(printer, load, isVector ? [load.op.results[0]] : []),
  };
}

function storeSyntax(isVector: boolean): AccessSyntax<{ value: Value }> {
  return {
    parse(parser: OpParser) {
      const value = parser.parseOperand();
      parser.expect(",");
      const { moved, resolve } = parseAccess(parser, isVector);
      return { value: parser.resolve(value, moved), ...resolve() };
    },
    print(printer: OpPrinter, store: Access) {
      const value = store.op.operand(0);
      printer.write(" ");
      printer.printOperand(value);
      printer.write(",");
      printAccess(printer, store, isVector ? [value] : []);
    },
  };
}

function verifyIndexing({ op, memref, map, indices }: Access): Problem {
  if (map.results.length !== memref.type.rank) return "affine map num results must equal memref rank";
  if (map.inputCount !== indices.length) return "expects as many subscripts as affine map inputs";
  return verifyDimsAndSymbols(op, indices, map.dimCount);
}

function verifyVectorAccess(access: Access, elementType: Type): Problem {
  const matches = access.memref.type.elementType === elementType;
  return (
    verifyIndexing(access) ?? (matches ? undefined : "requires memref and vector types of the same elemental type")
  );
}

export const Load = affine.op("load", {
  summary: "Reads one element.",
  operands: ELEMENT,
  results: { result: AnyType },
  properties: { map: AffineMapProp },
  syntax: loadSyntax(false),
  verify: (load) =>
    load.result.type === load.memref.type.elementType
      ? verifyIndexing(load)
      : "result type must match element type of memref",
});

export const Store = affine.op("store", {
  summary: "Writes one element.",
  operands: { value: AnyType, ...ELEMENT },
  properties: { map: AffineMapProp },
  syntax: storeSyntax(false),
  verify: (store) =>
    store.value.type === store.memref.type.elementType
      ? verifyIndexing(store)
      : "value to store must have the same type as memref element type",
});

export const VectorLoad = affine.op("vector_load", {
  summary: "Reads a vector that starts at an element.",
  operands: ELEMENT,
  results: { result: Vector },
  properties: { map: AffineMapProp },
  syntax: loadSyntax(true),
  verify: (load) => verifyVectorAccess(load, load.result.type.elementType),
});

export const VectorStore = affine.op("vector_store", {
  summary: "Writes a vector from an element on.",
  operands: { value: Vector, ...ELEMENT },
  properties: { map: AffineMapProp },
  syntax: storeSyntax(true),
  verify: (store) => verifyVectorAccess(store, store.value.type.elementType),
});

MemoryEffects.implement<Access>([Load, VectorLoad], (load) => [reads(load.memref)]);
MemoryEffects.implement<Access>([Store, VectorStore], (store) => [writes(store.memref)]);

export const Prefetch = affine.op("prefetch", {
  summary: "Hints that an element will soon be read or written.",
  operands: ELEMENT,
  properties: { ...PREFETCH_PROPERTIES, map: AffineMapProp },
  syntax: {
    parse(parser) {
      const { buffer, map, operands } = parseAffineElement(parser);
      return {
        map,
        ...parsePrefetchHints(parser),
        attributes: parser.parseOptionalAttrDict(),
        memref: parser.resolve(buffer, parseMemRefType(parser)),
        indices: resolveIndices(parser, operands),
      };
    },
    print(printer, prefetch) {
      printer.write(" ");
      printAffineElement(printer, prefetch.memref, { map: prefetch.map, operands: prefetch.indices });
      printPrefetchHints(printer, prefetch);
      printer.printAttrDict(prefetch.op.attributes.entries);
      printTypesOf(printer, prefetch.memref);
    },
  },
  verify({ op, memref, map, indices }) {
    if (map.results.length !== memref.type.rank) return "affine.prefetch affine map num results must equal memref rank";
    return map.inputCount === indices.length ? verifyDimsAndSymbols(op, indices, map.dimCount) : "too few operands";
  },
});

export const ACCESSES = [Load, Store, VectorLoad, VectorStore, Prefetch];
