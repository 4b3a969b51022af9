// The nest of loops whose iterations may run in any order.
import { type AffineExpr, constantOf, dimExpr, symbolExpr } from "../../builtin/affine/expr";
import { AffineMap } from "../../builtin/affine/map";
import { substitute } from "../../builtin/affine/substitute";
import { AffineMapAttr, type StringAttr } from "../../builtin/attributes";
import { DenseElementsAttr } from "../../builtin/elements";
import { RankedTensorType } from "../../builtin/shaped-types";
import { FloatType, IndexType, IntegerType, isSignlessInteger } from "../../builtin/types";
import {
  AffineMapProp,
  AnyType,
  arrayProp,
  attributeOfClass,
  AutomaticAllocationScope,
  converted,
  ensureTerminator,
  Index,
  OneBlockRegion,
  parseAttributeFor,
  restricted,
  signlessProp,
  StringProp,
  variadic,
} from "../../define";
import { RecursivelySpeculatable, RecursiveMemoryEffects } from "../../interfaces/effects";
import { LoopLike } from "../../interfaces/loop";
import { firstProblem, type Problem } from "../../ir/diagnostic";
import type { Location } from "../../ir/location";
import type { OpParser, OpPrinter } from "../../ir/syntax";
import type { Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import type { DictionaryAttr } from "../../ir/dictionary";
import type { Region } from "../../ir/region";
import { AtomicRMWKind, AtomicRMWKinds } from "../arith/ops";
import { resolveIndices } from "../memref/access-syntax";
import { type AtomicKind, combinesFloats } from "../memref/ops";
import { affine } from "./dialect";
import { EndsWithYield, Yield } from "./if-op";
import type { AppliedMap } from "./syntax";
import { verifyDimsAndSymbols } from "./validity";

/** A splat can claim any length at no cost. */
const MAX_GROUPS = 1 << 16;

/** How many results of a map make up each bound. */
const Groups = converted(
  restricted(
    attributeOfClass("", DenseElementsAttr),
    "32-bit signless integer elements attribute",
    ({ type }) => isSignlessInteger(type.elementType, 32) && type.elementCount <= MAX_GROUPS,
  ),
  (groups): readonly number[] => Array.from({ length: groups.type.elementCount }, (_, i) => Number(groups.bitsAt(i))),
  (context, sizes) =>
    DenseElementsAttr.fromBits(RankedTensorType.get([sizes.length], IntegerType.get(context, 32)), sizes),
);

/** The lower or the upper bounds of all the loops. */
interface Bounds extends AppliedMap {
  readonly groups: readonly number[];
}

interface HasBounds {
  readonly lowerBoundsMap: AffineMap;
  readonly lowerBoundsGroups: readonly number[];
  readonly upperBoundsMap: AffineMap;
  readonly upperBoundsGroups: readonly number[];
  readonly mapOperands: readonly Value[];
}

export function parallelBounds(nest: HasBounds): [lower: Bounds, upper: Bounds] {
  const split = nest.lowerBoundsMap.inputCount;
  return [
    { map: nest.lowerBoundsMap, groups: nest.lowerBoundsGroups, operands: nest.mapOperands.slice(0, split) },
    { map: nest.upperBoundsMap, groups: nest.upperBoundsGroups, operands: nest.mapOperands.slice(split) },
  ];
}

/** The bound of each loop. */
export function splitBounds({ map, groups, operands }: Bounds): AppliedMap[] {
  let end = 0;
  return groups.map((size) => ({ map: map.withResults(map.results.slice(end, (end += size))), operands }));
}

export const Parallel = affine.op("parallel", {
  summary: "Runs its body at each point of a box, in any order, and combines the values that it yields.",
  operands: { mapOperands: variadic(Index) },
  results: { results: variadic(AnyType) },
  properties: {
    reductions: arrayProp(AtomicRMWKind, "Reduction ops"),
    lowerBoundsMap: AffineMapProp,
    lowerBoundsGroups: Groups,
    upperBoundsMap: AffineMapProp,
    upperBoundsGroups: Groups,
    steps: arrayProp(signlessProp(64), "64-bit integer array attribute"),
  },
  regions: { region: OneBlockRegion },
  traits: [AutomaticAllocationScope, EndsWithYield, RecursivelySpeculatable, RecursiveMemoryEffects],
  syntax: {
    parse: parseNest,
    print(printer, nest) {
      const { op, region, steps, reductions } = nest;
      const [lower, upper] = parallelBounds(nest);
      printer.write(" (");
      printer.printOperands(region.arguments);
      printer.write(") = (");
      printer.printList(splitBounds(lower), (bound) => printBound(printer, op.location, bound, "max"));
      printer.write(") to (");
      printer.printList(splitBounds(upper), (bound) => printBound(printer, op.location, bound, "min"));
      printer.write(steps.every((step) => step === 1n) ? ")" : `) step (${steps.join(", ")})`);
      if (reductions.length > 0) {
        printer.write(` reduce ("${reductions.join('", "')}") -> (`);
        printer.printTypes(op.resultTypes);
        printer.write(")");
      }
      printer.write(" ");
      printer.printRegion(region, { entryArguments: false, terminators: reductions.length > 0 });
      printer.printAttrDict(op.attributes.entries);
    },
  },
  verify(nest) {
    const { op, region, steps, reductions, results } = nest;
    const bounds = parallelBounds(nest);
    const counts = [region.arguments, bounds[0].groups, bounds[1].groups, steps].map(({ length }) => length);
    if (new Set(counts).size > 1) {
      const groups = `the number of map groups for lower (${counts[1]}) and upper bound (${counts[2]})`;
      return `the number of region arguments (${counts[0]}) and ${groups}, and the number of steps (${counts[3]}) must all match`;
    }
    return (
      firstProblem(bounds, (each, i) => verifyGroups(each, i === 0 ? "lower" : "upper")) ??
      (reductions.length === results.length ? undefined : "a reduction must be specified for each output") ??
      firstProblem(reductions, (kind, i) =>
        canReduce(kind, results[i].type) ? undefined : "result type cannot match reduction attribute",
      ) ??
      firstProblem(bounds, ({ map, operands }) => verifyDimsAndSymbols(op, operands, map.dimCount))
    );
  },
});

LoopLike.implement(Parallel, ({ region }) => ({ regions: [region] }));

function verifyGroups({ map, groups, operands }: Bounds, side: string): Problem {
  if (groups.includes(0)) return `expected ${side} bound map to have at least one result`;
  const total = groups.reduce((sum, size) => sum + size, 0);
  if (total !== map.results.length) return `expected ${side} bounds map to have ${total} results`;
  return operands.length === map.inputCount
    ? undefined
    : `expected an operand for each input of the ${side} bounds map`;
}

function canReduce(kind: AtomicKind, type: Type): boolean {
  if (kind === "assign") return true;
  if (kind === "maxnumf" || kind === "minnumf" || kind === "xori") return false;
  if (combinesFloats(kind)) return type instanceof FloatType;
  if (!(type instanceof IntegerType)) return false;
  return kind.endsWith("i") || type.signedness === (kind.endsWith("s") ? "signed" : "unsigned");
}

function printBound(printer: OpPrinter, { context }: Location, { map, operands }: AppliedMap, keyword: string): void {
  if (map.results.length > 1) printer.write(`${keyword}(`);
  printer.printAffineMapOfOperands(AffineMapAttr.get(context, map), operands);
  if (map.results.length > 1) printer.write(")");
}

/** `(0, max(%i, 4))`: each bound has operands of its own, which are merged into one list. */
function parseBounds(parser: OpParser, keyword: string): Bounds {
  const dims: Value[] = [];
  const symbols: Value[] = [];
  const positionIn = (list: Value[], value: Value): number =>
    list.includes(value) ? list.indexOf(value) : list.push(value) - 1;
  const bounds = parser.parseList("()", (): AffineExpr[] => {
    const parsed = parser.acceptKeyword(keyword)
      ? parser.parseAffineMapOfOperands("()")
      : parser.parseAffineExprOfOperands();
    const map = AffineMapProp.decode(parsed.map);
    const values = resolveIndices(parser, parsed.operands);
    const newDims = values.slice(0, map.dimCount).map((value) => dimExpr(positionIn(dims, value)));
    const newSymbols = values.slice(map.dimCount).map((value) => symbolExpr(positionIn(symbols, value)));
    return map.results.map((result) => substitute(result, newDims, newSymbols));
  });
  const map = new AffineMap(dims.length, symbols.length, bounds.flat());
  return { map, groups: bounds.map(({ length }) => length), operands: [...dims, ...symbols] };
}

function parseSteps(parser: OpParser): bigint[] {
  const steps = AffineMapProp.decode(parser.parseAffineMapOfOperands("()").map).results.map(constantOf);
  if (steps.every((step) => step !== undefined)) return steps;
  throw parser.error("steps must be constant integers", parser.nameOffset);
}

function parseReduction(parser: OpParser): AtomicKind {
  const { offset } = parser;
  const name = parseAttributeFor(parser, StringProp) as StringAttr;
  const kind = AtomicRMWKinds.fromText(name.value);
  if (kind) return kind;
  throw parser.error(`invalid reduction value: ${name}`, offset);
}

interface NestParts extends HasBounds {
  readonly steps: readonly bigint[];
  readonly reductions: readonly AtomicKind[];
  readonly results: readonly Type[];
  readonly region: Region;
  readonly attributes: DictionaryAttr;
}

function parseNest(parser: OpParser, location: Location): NestParts {
  const counters = parser.parseArguments("()");
  for (const counter of counters) counter.type = IndexType.get(parser.context);
  parser.expect("=");
  const lower = parseBounds(parser, "max");
  parser.expectKeyword("to");
  const upper = parseBounds(parser, "min");
  return {
    lowerBoundsMap: lower.map,
    lowerBoundsGroups: lower.groups,
    upperBoundsMap: upper.map,
    upperBoundsGroups: upper.groups,
    mapOperands: [...lower.operands, ...upper.operands],
    steps: parser.acceptKeyword("step") ? parseSteps(parser) : counters.map(() => 1n),
    reductions: parser.acceptKeyword("reduce") ? parser.parseList("()", () => parseReduction(parser)) : [],
    results: parser.parseOptionalArrowTypes(),
    region: ensureTerminator(parser.parseRegion(counters), Yield.name, location),
    attributes: parser.parseOptionalAttrDict(),
  };
}
