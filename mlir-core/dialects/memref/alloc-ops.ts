// Allocating and freeing buffers.
import type { MemRefType } from "../../builtin/shaped-types";
import { hasIdentityLayout, layoutMap } from "../../builtin/strides";
import {
  AnyMemRef,
  AnyRankedOrUnrankedMemRef,
  AnyType,
  AttrSizedOperandSegments,
  AutomaticAllocationScope,
  ensureTerminator,
  hasParent,
  implicitTerminator,
  Index,
  NoRegionArguments,
  OneBlockRegion,
  optional,
  variadic,
} from "../../define";
import { intoRegion, outOfOp, RegionBranch, ReturnLike } from "../../interfaces/control-flow";
import { allocates, frees, MemoryEffects, Pure, RecursiveMemoryEffects, STACK } from "../../interfaces/effects";
import type { Problem } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import { Terminator } from "../../ir/trait";
import type { Value } from "../../ir/value";
import { verifyDynamicSizeCount } from "../shaped-utils/slices";
import { Alignment, memref, oneDimensional } from "./dialect";

const ALLOCATION = {
  operands: { dynamicSizes: variadic(Index), symbolOperands: variadic(Index) },
  results: { memref: AnyMemRef },
  properties: { alignment: Alignment },
  traits: [AttrSizedOperandSegments],
  format: "`(` $dynamicSizes `)` (`` `[` $symbolOperands^ `]`)? attr-dict `:` type($memref)",
};

function verifyAllocation(type: MemRefType, sizes: readonly Value[], symbols: readonly Value[]): Problem {
  const expected = layoutMap(type).symbolCount;
  const mismatch = `symbol operand count does not equal memref symbol count: expected ${expected}, got ${symbols.length}`;
  return verifyDynamicSizeCount(type, sizes) ?? (symbols.length === expected ? undefined : mismatch);
}

export const Alloc = memref.op("alloc", {
  ...ALLOCATION,
  summary: "Allocates a buffer on the heap.",
  resultName: "alloc",
  verify: (alloc) => verifyAllocation(alloc.memref.type, alloc.dynamicSizes, alloc.symbolOperands),
});

MemoryEffects.implement(Alloc, (alloc) => [allocates(alloc.memref)]);

export const Alloca = memref.op("alloca", {
  ...ALLOCATION,
  summary: "Allocates a buffer that lasts until its allocation scope ends.",
  resultName: "alloca",
  verify: (alloca) =>
    alloca.op.parentWith(AutomaticAllocationScope)
      ? verifyAllocation(alloca.memref.type, alloca.dynamicSizes, alloca.symbolOperands)
      : "requires an ancestor op with AutomaticAllocationScope trait",
});

MemoryEffects.implement(Alloca, (alloca) => [allocates(alloca.memref, STACK)]);

export const Realloc = memref.op("realloc", {
  summary: "Moves the elements of a buffer to one of another length, and frees it.",
  operands: { source: oneDimensional(AnyMemRef), dynamicResultSize: optional(Index) },
  results: { result: oneDimensional(AnyMemRef) },
  properties: { alignment: Alignment },
  format: "$source (`(` $dynamicResultSize^ `)`)? attr-dict `:` type($source) `to` type(results)",
  verify: ({ op, source, result, dynamicResultSize }) => verifyRealloc(op, source.type, result.type, dynamicResultSize),
});

function verifyRealloc(op: Operation, from: MemRefType, to: MemRefType, size: Value | undefined): Problem {
  if (!hasIdentityLayout(from)) return op.error(`unsupported layout for source memref type '${from}'`);
  if (!hasIdentityLayout(to)) return op.error(`unsupported layout for result memref type '${to}'`);
  const differ = (what: string): Problem =>
    op.error(`different ${what} specified for source memref type '${from}' and result memref type '${to}'`);
  if (from.memorySpace !== to.memorySpace) return differ("memory spaces");
  if (from.elementType !== to.elementType) return differ("element types");
  if (to.hasStaticShape === !size) return undefined;
  return op.error(`${size ? "unnecessary" : "missing"} dimension operand for result type '${to}'`);
}

MemoryEffects.implement(Realloc, (realloc) => [frees(realloc.source), allocates(realloc.result)]);

export const Dealloc = memref.op("dealloc", {
  summary: "Frees a buffer on the heap.",
  operands: { memref: AnyRankedOrUnrankedMemRef },
  format: "$memref attr-dict `:` type($memref)",
});

MemoryEffects.implement(Dealloc, (dealloc) => [frees(dealloc.memref)]);

export const AllocaScopeReturn = memref.op("alloca_scope.return", {
  summary: "Ends an allocation scope with its results.",
  operands: { results: variadic(AnyType) },
  traits: [hasParent("memref.alloca_scope"), Pure, ReturnLike, Terminator],
  format: "attr-dict ($results^ `:` type($results))?",
});

export const AllocaScope = memref.op("alloca_scope", {
  summary: "Runs its body, and then frees what that allocated on the stack.",
  results: { results: variadic(AnyType) },
  regions: { bodyRegion: OneBlockRegion },
  traits: [
    AutomaticAllocationScope,
    RegionBranch,
    implicitTerminator(AllocaScopeReturn.name),
    RecursiveMemoryEffects,
    NoRegionArguments,
  ],
  syntax: {
    parse: (parser, location) => ({
      results: parser.parseOptionalArrowTypes(),
      bodyRegion: ensureTerminator(parser.parseRegion(), AllocaScopeReturn.name, location),
      attributes: parser.parseOptionalAttrDict(),
    }),
    print(printer, { op, bodyRegion, results }) {
      printer.write(" ");
      if (results.length > 0) {
        printer.write(" -> (");
        printer.printTypes(op.resultTypes);
        printer.write(")");
      }
      printer.write(" ");
      printer.printRegion(bodyRegion, { entryArguments: false, terminators: results.length > 0 });
      printer.printAttrDict(op.allAttributes());
    },
  },
});

RegionBranch.implement(AllocaScope, (scope) => ({
  successors: (from) => [from ? outOfOp(scope.results) : intoRegion(scope.bodyRegion)],
}));
