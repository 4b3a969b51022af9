// The parallel loop nest that builds tensors, each iteration giving a part.
import { OpaqueAttr } from "../../builtin/attributes";
import { DenseArrayAttr } from "../../builtin/dense-array";
import { IndexType } from "../../builtin/types";
import {
  AnyAttr,
  AnyRankedTensor,
  AnyType,
  arrayProp,
  AutomaticAllocationScope,
  DenseI64Array,
  hasParent,
  hasVisibleTerminator,
  implicitTerminator,
  Index,
  OneBlockRegion,
  optional,
  restricted,
  SingleBlock,
  variadic,
  type ViewOf,
} from "../../define";
import { RegionBranch } from "../../interfaces/control-flow";
import { DestinationStyle } from "../../interfaces/destination-style";
import { Pure, RecursiveMemoryEffects } from "../../interfaces/effects";
import { LoopLike } from "../../interfaces/loop";
import { areAllConstant, dynamicsOf, mix, type Mixed, staticsOf } from "../../interfaces/mixed";
import { ParallelCombining } from "../../interfaces/parallel-combining";
import { parseIndexList, printIndexList, verifyIndexList } from "../../interfaces/view-like";
import { firstProblem, type Problem } from "../../ir/diagnostic";
import { DialectAttribute } from "../../ir/dialect";
import type { Location } from "../../ir/location";
import { Operation } from "../../ir/operation";
import type { OpParser } from "../../ir/syntax";
import { GraphRegions, NoTerminator, Terminator } from "../../ir/trait";
import type { Value } from "../../ir/value";
import { scf } from "./dialect";
import { unorderedIterations } from "./parallel";
import {
  parseArrowTypes,
  parseCarried,
  printBody,
  printCarried,
  printOperandTuple,
  printResultList,
  withTypes,
} from "./syntax";

/** Which processors a dimension runs on is for the dialect of a device to say. */
const DeviceMapping = restricted(
  AnyAttr,
  "device mapping",
  (it) => it instanceof DialectAttribute || it instanceof OpaqueAttr,
);

const BOUNDS = [
  { name: "lower bound", prefix: " = ", statics: "staticLowerBound", dynamics: "dynamicLowerBound" },
  { name: "upper bound", prefix: " to ", statics: "staticUpperBound", dynamics: "dynamicUpperBound" },
  { name: "step", prefix: " step ", statics: "staticStep", dynamics: "dynamicStep" },
] as const;

export const Forall = scf.op("forall", {
  summary: "Runs its body for each point of a grid, in any order. Its terminator writes parts of the shared outputs.",
  operands: {
    dynamicLowerBound: variadic(Index),
    dynamicUpperBound: variadic(Index),
    dynamicStep: variadic(Index),
    outputs: variadic(AnyRankedTensor),
  },
  results: { results: variadic(AnyType) },
  properties: {
    staticLowerBound: DenseI64Array,
    staticUpperBound: DenseI64Array,
    staticStep: DenseI64Array,
    mapping: optional(arrayProp(DeviceMapping, "Device Mapping array attribute")),
  },
  regions: { region: OneBlockRegion },
  traits: [AutomaticAllocationScope, RecursiveMemoryEffects, implicitTerminator("scf.forall.in_parallel")],
  syntax: {
    parse(parser, location) {
      const counters = withTypes(parser.parseArguments("()"), IndexType.get(parser.context));
      const bounds = parseBounds(parser, counters.length);
      const { offset } = parser;
      const isShared = parser.acceptKeyword("shared_outs");
      const { args, inits } = parseCarried(parser, isShared);
      const results = isShared ? parseArrowTypes(parser) : [];
      const outputs = parser.resolveAll(inits, results, offset);
      const region = parser.parseRegion([...counters, ...withTypes(args, results)]);
      const body = region.lastBlock ?? region.addBlock();
      if (!body.lastOp?.has(Terminator)) body.insert(emptyInParallel(location));
      return { ...bounds, outputs, results, region, attributes: parser.parseOptionalAttrDict() };
    },
    print(printer, loop) {
      const { op, region, outputs, staticStep } = loop;
      const isNormalized =
        areAllConstant(mix(loop.staticLowerBound, loop.dynamicLowerBound), 0) &&
        areAllConstant(mix(staticStep, loop.dynamicStep), 1);
      printOperandTuple(printer, " ", region.arguments.slice(0, staticStep.length));
      for (const { prefix, statics, dynamics } of isNormalized ? [BOUNDS[1]] : BOUNDS) {
        printer.write(isNormalized ? " in " : prefix);
        printIndexList(printer, loop[dynamics], (op.attribute(statics) as DenseArrayAttr).integers, "()");
      }
      printCarried(printer, " shared_outs", region.arguments.slice(staticStep.length), outputs);
      printResultList(printer, op.results);
      printBody(printer, " ", region, { terminators: outputs.length > 0 || hasVisibleTerminator(region) });
      printer.printAttrDict(op.allAttributes(), ["operandSegmentSizes", ...BOUNDS.map(({ statics }) => statics)]);
    },
  },
  verify(loop): Problem {
    const { op, outputs, results, region, mapping } = loop;
    const rank = loop.staticLowerBound.length;
    if (results.length !== outputs.length)
      return `produces ${results.length} results, but has only ${outputs.length} outputs`;
    if (region.arguments.length !== rank + outputs.length) return `region expects ${rank} arguments`;
    return (
      firstProblem(region.arguments, ({ type }, i) => {
        if (i < rank) return type instanceof IndexType ? undefined : `expects ${i}-th block argument to be an index`;
        return type === outputs[i - rank].type
          ? undefined
          : `type mismatch between ${i - rank}-th output and corresponding block argument`;
      }) ??
      (mapping?.length && mapping.length !== rank ? "mapping attribute size must match op rank" : undefined) ??
      firstProblem(BOUNDS, ({ name, statics, dynamics }) =>
        verifyIndexList(op, name, rank, loop[statics], loop[dynamics]),
      )
    );
  },
});

type ForallView = ViewOf<typeof Forall>;
type Statics = (typeof BOUNDS)[number]["statics"];
type Dynamics = (typeof BOUNDS)[number]["dynamics"];

/** `in (upper)`, or `= (lower) to (upper) step (step)`. */
function parseBounds(parser: OpParser, rank: number): Record<Statics, DenseArrayAttr> & Record<Dynamics, Value[]> {
  const { context } = parser;
  const parseList = (): [DenseArrayAttr, Value[]] => {
    const { statics, dynamics } = parseIndexList(parser, "()");
    return [DenseArrayAttr.get(context, 64, statics), parser.resolveAll(dynamics, IndexType.get(context))];
  };
  const all = (value: number): [DenseArrayAttr, Value[]] => [
    DenseArrayAttr.get(context, 64, new Array<number>(rank).fill(value)),
    [],
  ];
  const isNormalized = parser.acceptKeyword("in");
  if (!isNormalized) parser.expect("=");
  const [staticLowerBound, dynamicLowerBound] = isNormalized ? all(0) : parseList();
  if (!isNormalized) parser.expectKeyword("to");
  const [staticUpperBound, dynamicUpperBound] = parseList();
  if (!isNormalized) parser.expectKeyword("step");
  const [staticStep, dynamicStep] = isNormalized ? all(1) : parseList();
  return { staticLowerBound, dynamicLowerBound, staticUpperBound, dynamicUpperBound, staticStep, dynamicStep };
}

export const sharedOutputsOf = (loop: ForallView): Value[] => loop.region.arguments.slice(loop.staticLowerBound.length);

LoopLike.implement(Forall, (loop) => ({
  regions: [loop.region],
  inits: loop.outputs,
  iterArguments: sharedOutputsOf(loop),
}));
RegionBranch.implement(Forall, unorderedIterations);
DestinationStyle.implement(Forall, ({ op, outputs: { length } }) => ({
  firstInit: op.uses.length - length,
  initCount: length,
}));

/** One dimension of a `forall`: its lower bound, upper bound and step. */
export type MixedRange = readonly Mixed[];

export function rangesOf(loop: ForallView): MixedRange[] {
  const lists = BOUNDS.map(({ statics, dynamics }) => mix(loop[statics], loop[dynamics]));
  return lists[0].map((_, i) => lists.map((list) => list[i]));
}

/** The bounds as `Forall.create` takes them. */
export function forallBounds(ranges: readonly MixedRange[]): Record<Statics, number[]> & Record<Dynamics, Value[]> {
  const [lower, upper, steps] = BOUNDS.map((_, i) => ranges.map((range) => range[i]));
  return {
    staticLowerBound: staticsOf(lower),
    staticUpperBound: staticsOf(upper),
    staticStep: staticsOf(steps),
    dynamicLowerBound: dynamicsOf(lower),
    dynamicUpperBound: dynamicsOf(upper),
    dynamicStep: dynamicsOf(steps),
  };
}

export const InParallel = scf.op("forall.in_parallel", {
  summary: "Ends an iteration of a forall. It holds the ops that write to the shared outputs.",
  regions: { region: OneBlockRegion },
  traits: [Pure, Terminator, hasParent("scf.forall"), NoTerminator, SingleBlock, GraphRegions],
  format: "$region attr-dict",
  verify({ op, region }): Problem {
    const shared = sharedOutputsOf(Forall.view(op.parentOp!));
    return firstProblem(region.entry.operations, (update) => {
      if (!update.has(ParallelCombining)) return "expected only ParallelCombiningOpInterface ops";
      // A malformed op has no destination to ask for. It gets its own error next.
      if (update.kind.verify(update) !== undefined) return undefined;
      const isShared = shared.includes(ParallelCombining.require(update).destination);
      return isShared ? undefined : update.opError("may only insert into an output block argument");
    });
  },
});

/** A terminator that updates nothing, in no block. */
export function emptyInParallel(location: Location): Operation {
  const op = new Operation(InParallel.state(location, {}));
  op.regions[0].addBlock();
  return op;
}
