// `acc.loop`: a loop nest, and how its iterations are shared out.
import {
  AnyRegion,
  AnyType,
  AutomaticAllocationScope,
  DenseBoolArray,
  type Directive,
  I64ArrayProp,
  optional,
  UnitProp,
  variadic,
  type ViewOf,
} from "../../define";
import { intoRegion, outOfOp, RegionBranch } from "../../interfaces/control-flow";
import { RecursiveMemoryEffects } from "../../interfaces/effects";
import { LoopLike } from "../../interfaces/loop";
import { firstProblem, type Problem } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import type { Region } from "../../ir/region";
import type { Attribute } from "../../ir/uniqued";
import { typesOf, type Value } from "../../ir/value";
import { walkPreorder } from "../../ir/walk";
import { CombinedConstruct, DeviceType, DeviceTypes, GangArgTypes } from "./attributes";
import * as clause from "./clauses";
import { devicesIn, Integers, SegmentSizes, typed, Variables } from "./clauses";
import { DEVICE_DIRECTIVES } from "./device-syntax";
import { acc, declareEffects, IS_CONSTRUCT } from "./dialect";

const Combined: Directive = {
  parse(parser) {
    const construct = parser.parseOptionalKeyword(["parallel", "kernels", "serial"]);
    if (!construct) throw parser.error("expected compute construct name");
    return [CombinedConstruct.encode(parser.context, `${construct}_loop` as "serial_loop")];
  },
  print: (printer, _, construct: Attribute) => printer.write(CombinedConstruct.decode(construct).replace("_loop", "")),
};

/** `control(%i : T) = (%lower : T) to (%upper : T) step (%step : T)`, if there are bounds, and the body. */
const Control: Directive = {
  parse(parser) {
    if (!parser.acceptKeyword("control")) return [parser.parseRegion()];
    const counters = parser.parseArguments("()", { hasType: true });
    const bounds = ["", "to", "step"].flatMap((keyword) => {
      if (keyword) parser.expectKeyword(keyword);
      else parser.expect("=");
      parser.expect("(");
      const refs = parser.parseOperands("none", counters.length);
      parser.expect(":");
      const types = parser.parseTypeList();
      parser.expect(")");
      return [refs, types];
    });
    return [parser.parseRegion(counters), ...bounds];
  },
  print(printer, _, region: Region, lower: Value[], __, upper: Value[], ___, step: Value[]) {
    if (region.arguments.length > 0) {
      printer.write("control(");
      printer.printList(region.arguments, (counter) => {
        printer.printOperand(counter);
        printer.write(" : ");
        printer.printType(counter.type);
      });
      for (const [lead, values] of [
        [") = (", lower],
        [") to (", upper],
        [")  step (", step],
      ] as const) {
        printer.write(lead);
        printer.printOperands(values);
        printer.write(" : ");
        printer.printTypes(typesOf(values));
      }
      printer.write(") ");
    }
    printer.printRegion(region, { entryArguments: false });
  },
};

const CLAUSES = clause.anyOrder(
  `\`gang\` \`\` ${clause.directive("Gang", "gangOperands", "gangOperandsArgType", "gangOperandsDeviceType", "gangOperandsSegments", "gang")}`,
  clause.bareOrPerDevice("worker", "workerNumOperands", "worker"),
  clause.bareOrPerDevice("vector", "vectorOperands", "vector"),
  typed("private", "privateOperands"),
  typed("firstprivate", "firstprivateOperands"),
  clause.inSegments("tile", "tileOperands"),
  typed("reduction", "reductionOperands"),
  typed("cache", "cacheOperands"),
);

export const Loop = acc.op("loop", {
  summary: "A loop nest whose iterations may be shared among gangs, workers and vector lanes.",
  operands: {
    lowerbound: Integers,
    upperbound: Integers,
    step: Integers,
    gangOperands: Integers,
    workerNumOperands: Integers,
    vectorOperands: Integers,
    tileOperands: Integers,
    cacheOperands: Variables,
    privateOperands: Variables,
    firstprivateOperands: Variables,
    reductionOperands: variadic(AnyType),
  },
  results: { results: variadic(AnyType) },
  properties: {
    inclusiveUpperbound: optional(DenseBoolArray),
    collapse: optional(I64ArrayProp),
    collapseDeviceType: DeviceTypes,
    gang: DeviceTypes,
    gangOperandsArgType: GangArgTypes,
    gangOperandsSegments: SegmentSizes,
    gangOperandsDeviceType: DeviceTypes,
    worker: DeviceTypes,
    workerNumOperandsDeviceType: DeviceTypes,
    vector: DeviceTypes,
    vectorOperandsDeviceType: DeviceTypes,
    tileOperandsSegments: SegmentSizes,
    tileOperandsDeviceType: DeviceTypes,
    seq: DeviceTypes,
    independent: DeviceTypes,
    auto_: DeviceTypes,
    combined: optional(CombinedConstruct),
    unstructured: UnitProp,
  },
  regions: { region: AnyRegion },
  traits: [AutomaticAllocationScope, RecursiveMemoryEffects],
  format:
    `(\`combined\` \`(\` custom<Combined>($combined)^ \`)\`)? ${CLAUSES} ` +
    "custom<Control>($region, $lowerbound, type($lowerbound), $upperbound, type($upperbound), $step, type($step)) " +
    "(`(` type($results)^ `)`)? attr-dict-with-keyword",
  directives: { ...DEVICE_DIRECTIVES, Combined, Control },
  verify: ({ op }): Problem =>
    firstProblem([verifyBounds, verifyLevels, verifyMode, clause.verifyPrivatized, verifyBody], (check) =>
      check(Loop.view(op)),
    ),
});

type LoopView = ViewOf<typeof Loop>;

declareEffects([Loop], IS_CONSTRUCT);
LoopLike.implement(Loop, ({ region }) => ({ regions: [region] }));
RegionBranch.implement(Loop, ({ op, region, unstructured }) => ({
  successors(from) {
    const [enter, leave] = [intoRegion(region, []), outOfOp(op.results)];
    return unstructured ? [from ? leave : enter] : [enter, leave];
  },
}));

function verifyDistinct(op: Operation, property: string): Problem {
  const repeated = devicesIn(op, property).find((device, i, all) => all.indexOf(device) < i);
  return repeated && `duplicate device_type \`${repeated}\` found in ${property} attribute`;
}

function verifyBounds({
  op,
  lowerbound,
  upperbound,
  step,
  inclusiveUpperbound,
  collapse,
  collapseDeviceType,
}: LoopView): Problem {
  if (upperbound.length !== step.length)
    return op.error("number of upperbounds expected to be the same as number of steps");
  if (upperbound.length !== lowerbound.length)
    return op.error("number of upperbounds expected to be the same as number of lowerbounds");
  if (upperbound.length > 0 && inclusiveUpperbound && inclusiveUpperbound.length !== upperbound.length) {
    return op.error("inclusiveUpperbound size is expected to be the same as upperbound size");
  }
  if (collapse && !collapseDeviceType) return "collapse device_type attr must be define when collapse attr is present";
  if (collapse && collapse.length !== collapseDeviceType!.length)
    return "collapse attribute count must match collapse device_type count";
  return verifyDistinct(op, "collapseDeviceType");
}

function verifyLevels({
  op,
  gangOperands,
  gangOperandsArgType: roles,
  workerNumOperands,
  vectorOperands,
  tileOperands,
}: LoopView): Problem {
  if (gangOperands.length > 0 && !roles)
    return "gangOperandsArgType attribute must be defined when gang operands are present";
  if (gangOperands.length > 0 && gangOperands.length !== roles!.length)
    return "gangOperandsArgType attribute count must match gangOperands count";
  const verifyLevel = (keyword: string, name: string, values: readonly Value[]): Problem =>
    verifyDistinct(op, keyword) ??
    verifyDistinct(op, `${name}DeviceType`) ??
    clause.verifyPerDevice(op, keyword, name, values);
  return (
    verifyDistinct(op, "gang") ??
    clause.verifySegments(op, "gang", "gangOperands", gangOperands) ??
    verifyLevel("worker", "workerNumOperands", workerNumOperands) ??
    verifyLevel("vector", "vectorOperands", vectorOperands) ??
    clause.verifySegments(op, "tile", "tileOperands", tileOperands)
  );
}

function verifyMode({ op, seq = [] }: LoopView): Problem {
  const modes = ["auto_", "independent", "seq"].flatMap((mode) => devicesIn(op, mode));
  if (new Set(modes).size < modes.length)
    return op.error("only one of auto, independent, seq can be present at the same time");
  if (!modes.includes(DeviceType.choices![0]))
    return op.error("at least one of auto, independent, seq must be present");
  const levels = [
    "gang",
    "gangOperandsDeviceType",
    "worker",
    "workerNumOperandsDeviceType",
    "vector",
    "vectorOperandsDeviceType",
  ];
  const isShared = levels.some((level) => devicesIn(op, level).some((device) => seq.includes(device)));
  return isShared ? op.error("gang, worker or vector cannot appear with seq") : undefined;
}

/** With no bounds of its own, the op holds as many nested loops as it collapses. */
function verifyBody({ op, region, lowerbound, unstructured, collapse = [] }: LoopView): Problem {
  if (region.isEmpty) return op.error("expected non-empty body.");
  if (unstructured && region.arguments.length > 0)
    return op.error("unstructured acc.loop must not have induction variables");
  if (region.arguments.length !== lowerbound.length) return "expected an induction variable for each lower bound";
  if (unstructured || region.arguments.length > 0) return undefined;
  let missing = Math.max(1, ...collapse);
  let outer = op;
  const hasSiblings = walkPreorder(region, (inner) => {
    if (missing === 0 || !inner.has(LoopLike)) return undefined;
    if (inner.parentWith(LoopLike) !== outer) return "stop";
    outer = inner;
    missing--;
    return undefined;
  });
  if (hasSiblings) return op.error("found sibling loops inside container-like acc.loop");
  return missing > 0
    ? op.error("failed to find enough loop-like operations inside container-like acc.loop")
    : undefined;
}
