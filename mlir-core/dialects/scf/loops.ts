// The loops whose iterations run in order: for and while.
import { FunctionType, IndexType } from "../../builtin/types";
import {
  allTypesMatch,
  AnySignlessIntegerOrIndex,
  AnyType,
  AutomaticAllocationScope,
  ensureTerminator,
  hasParent,
  hasVisibleTerminator,
  I1,
  OneBlockRegion,
  SingleBlock,
  UnitProp,
  variadic,
  type ViewOf,
} from "../../define";
import { intoRegion, outOfOp, RegionBranch, RegionBranchTerminator } from "../../interfaces/control-flow";
import { ConditionallySpeculatable, Pure, RecursiveMemoryEffects } from "../../interfaces/effects";
import { LoopLike } from "../../interfaces/loop";
import { constantIndex } from "../../interfaces/mixed";
import type { Builder } from "../../ir/builder";
import type { Problem } from "../../ir/diagnostic";
import type { OpKind } from "../../ir/op-kind";
import type { Operation } from "../../ir/operation";
import type { Region } from "../../ir/region";
import type { OperandRef } from "../../ir/syntax";
import { Terminator } from "../../ir/trait";
import { NONE } from "../../ir/uniqued";
import { typesOf, type Value } from "../../ir/value";
import { truthOf } from "../cf/ops";
import { EndsWithYield, scf, Yield } from "./dialect";
import { parseArrowTypes, parseCarried, printBody, printCarried, printResultList, withTypes } from "./syntax";
import { tripCount } from "./trip-count";

const CARRIED_MISMATCH = "mismatch in number of loop-carried values and defined values";

export const For = scf.op("for", {
  summary: "Runs its body for each value from the lower bound to before the upper, and carries values along.",
  operands: {
    lowerBound: AnySignlessIntegerOrIndex,
    upperBound: AnySignlessIntegerOrIndex,
    step: AnySignlessIntegerOrIndex,
    initArgs: variadic(AnyType),
  },
  results: { results: variadic(AnyType) },
  properties: { unsignedCmp: UnitProp },
  regions: { region: OneBlockRegion },
  traits: [
    AutomaticAllocationScope,
    LoopLike,
    allTypesMatch("lowerBound", "upperBound", "step"),
    RegionBranch,
    EndsWithYield,
    RecursiveMemoryEffects,
  ],
  syntax: {
    parse(parser, location) {
      const unsignedCmp = parser.acceptKeyword("unsigned");
      const counter = { ref: parser.parseOperand(), type: undefined };
      parser.expect("=");
      const parseAfter = (keyword: string): OperandRef => (parser.expectKeyword(keyword), parser.parseOperand());
      const bounds = [parser.parseOperand(), parseAfter("to"), parseAfter("step")];
      const carries = parser.acceptKeyword("iter_args");
      const { args, inits } = parseCarried(parser, carries);
      const results = carries ? parseArrowTypes(parser) : [];
      if (args.length !== results.length) throw parser.error(CARRIED_MISMATCH, parser.nameOffset);
      const type = parser.accept(":") ? parser.parseType() : IndexType.get(parser.context);
      const body = parser.parseRegion(withTypes([counter, ...args], [type, ...results]));
      const [lowerBound, upperBound, step] = parser.resolveAll(bounds, type);
      const initArgs = parser.resolveAll(inits, results);
      const region = ensureTerminator(body, Yield.name, location);
      const attributes = parser.parseOptionalAttrDict();
      return { lowerBound, upperBound, step, initArgs, results, unsignedCmp, region, attributes };
    },
    print(printer, { op, unsignedCmp, initArgs, region }) {
      const [counter, ...carried] = region.arguments;
      printer.write(unsignedCmp ? " unsigned " : " ");
      printer.printOperand(counter);
      [" = ", " to ", " step "].forEach((prefix, i) => {
        printer.write(prefix);
        printer.printOperand(op.operand(i));
      });
      printCarried(printer, " iter_args", carried, initArgs);
      printResultList(printer, initArgs);
      if (!(counter.type instanceof IndexType)) {
        printer.write("  : ");
        printer.printType(counter.type);
      }
      printBody(printer, " ", region, { terminators: hasVisibleTerminator(region) });
      printer.printAttrDict(op.attributes.entries);
    },
  },
  verify: ({ initArgs, results }) => (initArgs.length === results.length ? undefined : CARRIED_MISMATCH),
  verifyRegions: ({ region, lowerBound }) =>
    region.arguments[0]?.type === lowerBound.type
      ? undefined
      : "expected induction variable to be same type as bounds and step",
});

LoopLike.implement(For, ({ region, initArgs, results, lowerBound, upperBound, step, unsignedCmp }) => ({
  regions: [region],
  isEntered: () => (tripCount(lowerBound, upperBound, step, unsignedCmp) ?? 0n) > 0n,
  inits: initArgs,
  iterArguments: region.arguments.slice(1),
  yielded: region.entry.terminator.operands,
  results,
}));

RegionBranch.implement(For, ({ region, initArgs, results }) => ({
  entryOperands: initArgs,
  successors: () => [intoRegion(region, region.arguments.slice(1)), outOfOp(results)],
}));

// With a step of 1 the loop is sure to end.
ConditionallySpeculatable.implement(For, ({ step }) => constantIndex(step) === 1 && "recursively");

export interface LoopBounds {
  readonly lowerBound: Value;
  readonly upperBound: Value;
  readonly step: Value;
}

/** Makes a loop. `body` makes its ops, and returns the values for the next iteration. */
export function buildFor(
  builder: Builder,
  bounds: LoopBounds,
  initArgs: readonly Value[],
  body: (counter: Value, carried: readonly Value[]) => readonly Value[],
): ViewOf<typeof For> {
  const { lowerBound, upperBound, step } = bounds;
  const loop = For.create(builder, { lowerBound, upperBound, step, initArgs, results: typesOf(initArgs) });
  builder.fillBlock(loop.region, typesOf([lowerBound, ...initArgs]), ([counter, ...carried]) => {
    carried.forEach((argument, i) => (argument.argumentLocation = initArgs[i].location));
    Yield.create(builder, { results: body(counter, carried) });
  });
  return loop;
}

/** Makes a loop for each of `dimensions`, one inside the other, and returns the results of the outermost. */
export function buildLoopNest(
  builder: Builder,
  dimensions: readonly LoopBounds[],
  inits: readonly Value[],
  body: (counters: readonly Value[], carried: readonly Value[]) => readonly Value[],
): readonly Value[] {
  const build = (counters: readonly Value[], carried: readonly Value[]): readonly Value[] => {
    if (counters.length === dimensions.length) return body(counters, carried);
    const inner = (counter: Value, values: readonly Value[]): readonly Value[] => build([...counters, counter], values);
    return buildFor(builder, dimensions[counters.length], carried, inner).results;
  };
  return build(NONE, inits);
}

export const Condition = scf.op("condition", {
  summary: "Hands values on to the loop's second region if the condition holds, and else out of the loop.",
  operands: { condition: I1, args: variadic(AnyType) },
  traits: [hasParent("scf.while"), Pure, Terminator],
  format: "`(` $condition `)` attr-dict ($args^ `:` type($args))?",
});

RegionBranchTerminator.implement(Condition, ({ op, condition, args }) => ({
  forwarded: args,
  successors(constants) {
    const { after, results } = While.view(op.parentOp!);
    const truth = truthOf(condition, constants);
    return [...(truth === false ? [] : [intoRegion(after)]), ...(truth === true ? [] : [outOfOp(results)])];
  },
}));

export const While = scf.op("while", {
  summary: "Runs its two regions in turn, until the first ends with a false condition.",
  operands: { inits: variadic(AnyType) },
  results: { results: variadic(AnyType) },
  regions: { before: OneBlockRegion, after: OneBlockRegion },
  traits: [RegionBranch, LoopLike, RecursiveMemoryEffects, SingleBlock],
  syntax: {
    parse(parser) {
      const { args, inits: refs } = parseCarried(parser, parser.isAt("("));
      const { offset } = parser;
      parser.expect(":");
      const typeOffset = parser.offset;
      const type = parser.parseType();
      if (!(type instanceof FunctionType)) {
        throw parser.error(
          `invalid kind of type specified: expected builtin.function, but found '${type}'`,
          typeOffset,
        );
      }
      if (type.inputs.length !== refs.length) {
        const counts = `(expected ${refs.length} got ${type.inputs.length})`;
        throw parser.error(`expected as many input types as operands ${counts}`, offset);
      }
      const inits = parser.resolveAll(refs, type.inputs);
      const before = parser.parseRegion(withTypes(args, type.inputs));
      parser.expectKeyword("do");
      const after = parser.parseRegion();
      return { inits, results: type.results, before, after, attributes: parser.parseOptionalAttrDictWithKeyword() };
    },
    print(printer, { op, inits, before, after }) {
      printCarried(printer, " ", before.arguments, inits);
      printer.write(" : ");
      printer.printFunctionalType(op.operandTypes, op.resultTypes);
      printBody(printer, " ", before);
      printBody(printer, " do ", after, { entryArguments: true });
      printer.printAttrDictWithKeyword(op.attributes.entries);
    },
  },
  verify: ({ op, before, after }): Problem =>
    verifyEnd(op, before, Condition, "the 'before' region") ?? verifyEnd(op, after, Yield, "the 'after' region"),
});

export function verifyEnd(op: Operation, { entry: { terminator } }: Region, kind: OpKind, name: string): Problem {
  if (terminator.kind === kind) return undefined;
  return op.opError(`expects ${name} to terminate with '${kind.name}'`).note("terminator here", terminator.location);
}

LoopLike.implement(While, ({ inits, before, after }) => ({
  regions: [before, after],
  isEntered: () => true,
  inits,
  iterArguments: before.arguments,
  yielded: after.entry.terminator.operands,
}));

RegionBranch.implement(While, ({ inits, results, before, after }) => ({
  entryOperands: inits,
  successors: (from) => (from === before ? [outOfOp(results), intoRegion(after)] : [intoRegion(before)]),
}));
