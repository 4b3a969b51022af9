// The loop whose bounds are affine maps and whose step is a constant.
import { symbolExpr } from "../../builtin/affine/expr";
import { ceilDivide } from "../../builtin/integers";
import { AffineMap } from "../../builtin/affine/map";
import { AffineMapAttr, IntegerAttr } from "../../builtin/attributes";
import { IndexType } from "../../builtin/types";
import {
  AffineMapProp,
  AnyType,
  AttrSizedOperandSegments,
  AutomaticAllocationScope,
  ensureTerminator,
  Index,
  integerProp,
  OneBlockRegion,
  parseAttributeFor,
  variadic,
  type ViewOf,
} from "../../define";
import { intoRegion, outOfOp, RegionBranch } from "../../interfaces/control-flow";
import { ConditionallySpeculatable, RecursiveMemoryEffects } from "../../interfaces/effects";
import { LoopLike } from "../../interfaces/loop";
import type { Problem } from "../../ir/diagnostic";
import type { Location } from "../../ir/location";
import type { Operation } from "../../ir/operation";
import type { OpParser, OpPrinter } from "../../ir/syntax";
import type { DictionaryAttr } from "../../ir/dictionary";
import type { Region } from "../../ir/region";
import type { Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { resolveIndices } from "../memref/access-syntax";
import { affine } from "./dialect";
import { EndsWithYield, Yield } from "./if-op";
import { type AppliedMap, parseOperandsOf, printApplication } from "./syntax";
import { verifyDimsAndSymbols } from "./validity";

const Step = integerProp("index attribute", IndexType.get);

export const For = affine.op("for", {
  summary:
    "Counts from the greatest of its lower bounds up to the least of its upper ones, and may carry values along.",
  operands: { lowerBoundOperands: variadic(Index), upperBoundOperands: variadic(Index), inits: variadic(AnyType) },
  results: { results: variadic(AnyType) },
  properties: { lowerBoundMap: AffineMapProp, upperBoundMap: AffineMapProp, step: Step },
  regions: { region: OneBlockRegion },
  traits: [AttrSizedOperandSegments, AutomaticAllocationScope, EndsWithYield, RecursiveMemoryEffects],
  syntax: {
    parse: parseLoop,
    print(printer, loop) {
      const { op, region, inits, step } = loop;
      printer.write(" ");
      printer.printArgument(region.arguments[0], { omitsType: true });
      printer.write(" = ");
      printBound(printer, op, lowerBound(loop), "max");
      printer.write(" to ");
      printBound(printer, op, upperBound(loop), "min");
      if (step !== 1n) printer.write(` step ${step}`);
      if (inits.length > 0) {
        printer.write(" iter_args(");
        printer.printList(inits, (init, i) => {
          printer.printOperand(region.arguments[i + 1]);
          printer.write(" = ");
          printer.printOperand(init);
        });
        printer.write(") -> (");
        printer.printTypes(op.resultTypes);
        printer.write(")");
      }
      printer.write(" ");
      printer.printRegion(region, { entryArguments: false, terminators: inits.length > 0 });
      printer.printAttrDict(op.attributes.entries);
    },
  },
  verifyRegions(loop) {
    if (!(loop.region.arguments[0]?.type instanceof IndexType))
      return "expected body to have a single index argument for the induction variable";
    return verifyBound(loop.op, lowerBound(loop), "lower") ?? verifyBound(loop.op, upperBound(loop), "upper");
  },
});

export type ForView = ViewOf<typeof For>;

export function lowerBound(loop: { lowerBoundMap: AffineMap; lowerBoundOperands: AppliedMap["operands"] }): AppliedMap {
  return { map: loop.lowerBoundMap, operands: loop.lowerBoundOperands };
}

export function upperBound(loop: { upperBoundMap: AffineMap; upperBoundOperands: AppliedMap["operands"] }): AppliedMap {
  return { map: loop.upperBoundMap, operands: loop.upperBoundOperands };
}

/** Of a loop whose bounds are constants. */
export function tripCount({ lowerBoundMap, upperBoundMap, step }: ForView): bigint | undefined {
  const [lower, upper] = [lowerBoundMap.singleConstant, upperBoundMap.singleConstant];
  if (lower === undefined || upper === undefined || step <= 0n) return undefined;
  return upper > lower ? ceilDivide(upper - lower, step) : 0n;
}

function verifyBound(op: Operation, { map, operands }: AppliedMap, side: string): Problem {
  if (operands.length !== map.inputCount) return `expected an operand for each input of the ${side} bound map`;
  const isEmpty = map.results.length === 0;
  return (
    verifyDimsAndSymbols(op, operands, map.dimCount) ??
    (isEmpty ? `expected ${side} bound map to have at least one result` : undefined)
  );
}

const SYMBOL_IDENTITY = new AffineMap(0, 1, [symbolExpr(0)]);

function parseBound(parser: OpParser, side: string, keyword: string): AppliedMap {
  const hasKeyword = parser.acceptKeyword(keyword);
  const refs = parser.parseOperands();
  if (refs.length > 1) throw parser.error("expected only one loop bound operand", parser.nameOffset);
  if (refs.length === 1) return { map: SYMBOL_IDENTITY, operands: resolveIndices(parser, refs) };
  const { offset } = parser;
  const bound = parser.parseAttribute(IndexType.get(parser.context));
  if (bound instanceof IntegerAttr) return { map: AffineMap.constant(bound.value), operands: [] };
  if (!(bound instanceof AffineMapAttr))
    throw parser.error("expected valid affine map representation for loop bounds", parser.nameOffset);
  const map = bound.value;
  const operands = parseOperandsOf(parser, map, "affine map");
  if (hasKeyword || map.results.length <= 1) return { map, operands };
  throw parser.error(`${side} loop bound affine map with multiple results requires '${keyword}' prefix`, offset);
}

function printBound(printer: OpPrinter, { context }: Operation, { map, operands }: AppliedMap, keyword: string): void {
  if (map.inputCount === 0 && map.singleConstant !== undefined) return printer.write(String(map.singleConstant));
  if (map.equals(SYMBOL_IDENTITY)) return printer.printOperand(operands[0]);
  if (map.results.length > 1) printer.write(`${keyword} `);
  printApplication(printer, AffineMapAttr.get(context, map), operands, map.dimCount);
}

function parseStep(parser: OpParser): bigint {
  if (!parser.acceptKeyword("step")) return 1n;
  const { offset } = parser;
  const step = Step.decode(parseAttributeFor(parser, Step));
  if (step >= 0n) return step;
  throw parser.error("expected step to be representable as a positive signed integer", offset);
}

interface LoopParts
  extends
    Record<"lowerBoundMap" | "upperBoundMap", AffineMap>,
    Record<"lowerBoundOperands" | "upperBoundOperands" | "inits", readonly Value[]> {
  step: bigint;
  results: readonly Type[];
  region: Region;
  attributes: DictionaryAttr;
}

function parseLoop(parser: OpParser, location: Location): LoopParts {
  const counter = parser.parseArgument();
  counter.type = IndexType.get(parser.context);
  parser.expect("=");
  const lower = parseBound(parser, "lower", "max");
  parser.expectKeyword("to", " between bounds");
  const upper = parseBound(parser, "upper", "min");
  const step = parseStep(parser);
  const hasValues = parser.acceptKeyword("iter_args");
  const carried = hasValues ? parser.parseAssignments() : [];
  if (hasValues && !parser.isAt("->")) parser.expect("->");
  const results = hasValues ? parser.parseOptionalArrowTypes() : [];
  if (carried.length !== results.length)
    throw parser.error("mismatch between the number of loop-carried values and results", parser.nameOffset);
  const inits = carried.map(({ argument, value }, i) => parser.resolve(value, (argument.type = results[i])));
  const region = parser.parseRegion([counter, ...carried.map(({ argument }) => argument)]);
  return {
    lowerBoundMap: lower.map,
    lowerBoundOperands: lower.operands,
    upperBoundMap: upper.map,
    upperBoundOperands: upper.operands,
    step,
    inits,
    results,
    region: ensureTerminator(region, Yield.name, location),
    attributes: parser.parseOptionalAttrDict(),
  };
}

LoopLike.implement(For, ({ op, region, inits, results }) => ({
  regions: [region],
  isEntered: () => (tripCount(For.view(op)) ?? 0n) > 0n,
  inits,
  iterArguments: region.arguments.slice(1),
  yielded: region.entry.terminator.operands,
  results,
}));

// With a larger step the counter could wrap round before it reaches the bound.
ConditionallySpeculatable.implement(For, ({ step }) => step === 1n && "recursively");

RegionBranch.implement(For, (loop) => ({
  entryOperands: loop.inits,
  successors(from) {
    const [body, exit] = [intoRegion(loop.region, loop.region.arguments.slice(1)), outOfOp(loop.results)];
    const count = tripCount(loop);
    if (count === 0n) return from ? [] : [exit];
    if (from) return count === 1n ? [exit] : [body, exit];
    return count === undefined ? [body, exit] : [body];
  },
}));
