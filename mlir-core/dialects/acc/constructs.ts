// The constructs that have a body: compute regions, data regions, and their terminators.
import {
  AnyRegion,
  AnyType,
  AutomaticAllocationScope,
  hasParent,
  OneBlockRegion,
  optional,
  SingleBlock,
  UnitProp,
  variadic,
} from "../../define";
import { intoRegion, outOfOp, RegionBranch, RegionBranchTerminator, ReturnLike } from "../../interfaces/control-flow";
import { Pure, RecursiveMemoryEffects } from "../../interfaces/effects";
import type { Problem } from "../../ir/diagnostic";
import { NoTerminator, Terminator as TerminatorTrait } from "../../ir/trait";
import type { Value } from "../../ir/value";
import { DefaultClause, DeviceTypes } from "./attributes";
import * as clause from "./clauses";
import {
  anyOrder,
  ASYNC,
  Condition,
  DATA,
  IF,
  Integers,
  QUEUE_OPERANDS,
  QUEUE_PROPERTIES,
  typed,
  Variables,
  WAIT,
} from "./clauses";
import { DEVICE_DIRECTIVES } from "./device-syntax";
import { acc, declareEffects, IS_CONSTRUCT, READS_DEVICE } from "./dialect";

const WITH_BODY = { regions: { region: AnyRegion }, directives: DEVICE_DIRECTIVES };
const BODY = "$region attr-dict-with-keyword";

const COMPUTE_OPERANDS = {
  ifCond: Condition,
  selfCond: Condition,
  reductionOperands: Variables,
  privateOperands: Variables,
  firstprivateOperands: Variables,
  dataClauseOperands: Variables,
};

const COMPUTE = {
  ...WITH_BODY,
  properties: { ...QUEUE_PROPERTIES, selfAttr: UnitProp, defaultAttr: optional(DefaultClause), combined: UnitProp },
  traits: [AutomaticAllocationScope, RecursiveMemoryEffects],
};

function computeFormat(beforePrivate: readonly string[], afterPrivate: readonly string[]): string {
  const clauses = anyOrder(
    ...[DATA, ASYNC, typed("firstprivate", "firstprivateOperands"), ...beforePrivate],
    ...[typed("private", "privateOperands"), ...afterPrivate, WAIT, clause.plain("self", "selfCond"), IF],
    typed("reduction", "reductionOperands"),
  );
  return `(\`combined\` \`(\` \`loop\` \`)\` $combined^)? ${clauses} ${BODY}`;
}

type Compute = clause.Queued & clause.Privatizing & Readonly<Record<"dataClauseOperands", readonly Value[]>>;
type Launch = Compute & Readonly<Record<"numGangs" | "numWorkers" | "vectorLength", readonly Value[]>>;

const verifyQueuedData = (view: Compute): Problem =>
  clause.verifyQueues(view) ?? clause.verifyDataOperands(view.op, view.dataClauseOperands);

const LAUNCH = {
  ...COMPUTE,
  operands: {
    ...QUEUE_OPERANDS,
    numGangs: Integers,
    numWorkers: Integers,
    vectorLength: Integers,
    ...COMPUTE_OPERANDS,
  },
  properties: {
    ...COMPUTE.properties,
    numGangsSegments: clause.SegmentSizes,
    numGangsDeviceType: DeviceTypes,
    numWorkersDeviceType: DeviceTypes,
    vectorLengthDeviceType: DeviceTypes,
  },
  format: computeFormat(
    [clause.inSegments("num_gangs", "numGangs"), clause.perDevice("num_workers", "numWorkers")],
    [clause.perDevice("vector_length", "vectorLength")],
  ),
};

const verifyLaunch = (view: Launch): Problem =>
  clause.verifySegments(view.op, "num_gangs", "numGangs", view.numGangs, 3) ??
  clause.verifyPerDevice(view.op, "num_workers", "numWorkers", view.numWorkers) ??
  clause.verifyPerDevice(view.op, "vector_length", "vectorLength", view.vectorLength) ??
  verifyQueuedData(view);

export const Parallel = acc.op("parallel", {
  ...LAUNCH,
  summary: "Runs its body on the device, in gangs of workers.",
  verify: (view) => clause.verifyPrivatized(view) ?? verifyLaunch(view),
});

export const Kernels = acc.op("kernels", {
  ...LAUNCH,
  summary: "Runs its body on the device, as kernels that the compiler picks.",
  verify: verifyLaunch,
});

export const Serial = acc.op("serial", {
  ...COMPUTE,
  summary: "Runs its body on the device, in one thread.",
  operands: { ...QUEUE_OPERANDS, ...COMPUTE_OPERANDS },
  format: computeFormat([], []),
  verify: (view) => clause.verifyPrivatized(view) ?? verifyQueuedData(view),
});

export const KernelEnvironment = acc.op("kernel_environment", {
  ...WITH_BODY,
  summary: "The data and the queues of a kernel, apart from how it is launched.",
  operands: { dataClauseOperands: variadic(AnyType), ...QUEUE_OPERANDS },
  properties: QUEUE_PROPERTIES,
  regions: { region: OneBlockRegion },
  traits: [RecursiveMemoryEffects, SingleBlock, NoTerminator],
  format: `${anyOrder(DATA, ASYNC, WAIT)} $region attr-dict`,
  verify: clause.verifyQueues,
});

const Data = acc.op("data", {
  ...WITH_BODY,
  summary: "Keeps variables on the device while its body runs.",
  operands: { ifCond: Condition, ...QUEUE_OPERANDS, dataClauseOperands: Variables },
  properties: { ...QUEUE_PROPERTIES, defaultAttr: optional(DefaultClause) },
  traits: [RecursiveMemoryEffects],
  format: `${anyOrder(IF, ASYNC, DATA, WAIT)} ${BODY}`,
  verify(data) {
    const { op } = data;
    if (op.uses.length === 0 && !data.defaultAttr)
      return op.error("at least one operand or the default attribute must appear on the data operation");
    return clause.verifyDataOperands(op, data.dataClauseOperands) ?? clause.verifyQueues(data);
  },
});

export const HostData = acc.op("host_data", {
  ...WITH_BODY,
  summary: "Lets host code in its body use the device's addresses.",
  operands: { ifCond: Condition, dataClauseOperands: Variables },
  properties: { ifPresent: UnitProp },
  format: `${anyOrder(IF, DATA)} ${BODY}`,
  verify: ({ op, dataClauseOperands: values }) =>
    values.length === 0
      ? op.error("at least one operand must appear on the host_data operation")
      : clause.verifyDefinedBy(op, values, "use_device", "data entry operation"),
});

// `host_data` declares none, since they would hide those of its body.
declareEffects([Parallel, Kernels, Serial, KernelEnvironment, Data], IS_CONSTRUCT, READS_DEVICE);

for (const kind of [Parallel, Kernels, Serial, KernelEnvironment, Data, HostData]) {
  RegionBranch.attach(kind, (op) => ({ successors: (from) => [from ? outOfOp() : intoRegion(op.regions[0], [])] }));
}

export const Terminator = acc.op("terminator", {
  summary: "Ends the body of a construct.",
  traits: [Pure, TerminatorTrait],
  format: "attr-dict",
});

RegionBranchTerminator.implement(Terminator, () => ({ forwarded: [] }));

const YIELDING = [
  "firstprivate.recipe",
  "loop",
  "parallel",
  "private.recipe",
  "reduction.recipe",
  "serial",
  "atomic.update",
];

export const Yield = acc.op("yield", {
  summary: "Ends a body, and hands on its values.",
  operands: { operands: variadic(AnyType) },
  traits: [Pure, ReturnLike, TerminatorTrait, hasParent(...YIELDING.map((mnemonic) => `acc.${mnemonic}`))],
  format: "attr-dict ($operands^ `:` type($operands))?",
});
