// The clauses that several constructs take: their operands, their properties, their syntax and their checks.
import type { ArrayAttr } from "../../builtin/attributes";
import type { DenseArrayAttr } from "../../builtin/dense-array";
import { BoolArrayProp, DenseI32Array, I1, optional, variadic } from "../../define";
import { firstProblem, type Problem } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import type { Value } from "../../ir/value";
import { DeviceType, DeviceTypes } from "./attributes";
import { IntOrIndex, Variable } from "./dialect";

export const Integers = variadic(IntOrIndex);
export const Variables = variadic(Variable);
export const Condition = optional(I1);
export const SegmentSizes = optional(DenseI32Array);

export const ASYNC_PROPERTIES = { asyncOperandsDeviceType: DeviceTypes, asyncOnly: DeviceTypes };

export const QUEUE_OPERANDS = { asyncOperands: Integers, waitOperands: Integers };
export const QUEUE_PROPERTIES = {
  ...ASYNC_PROPERTIES,
  waitOperandsSegments: SegmentSizes,
  waitOperandsDeviceType: DeviceTypes,
  hasWaitDevnum: optional(BoolArrayProp),
  waitOnly: DeviceTypes,
};

export const anyOrder = (...clauses: string[]): string => `oilist(${clauses.join(" | ")})`;

/** `keyword(%a)`. */
export const plain = (keyword: string, name: string): string => `\`${keyword}\` \`(\` $${name} \`)\``;

/** `keyword(%a : T)`. */
export const typed = (keyword: string, name: string): string =>
  `\`${keyword}\` \`(\` $${name} \`:\` type($${name}) \`)\``;

/** A directive on the operands `name`, their types and some properties. */
export const directive = (label: string, name: string, ...properties: string[]): string =>
  `custom<${label}>($${name}, type($${name}), ${properties.map((property) => `$${property}`).join(", ")})`;

export const perDevice = (keyword: string, name: string): string =>
  `\`${keyword}\` \`(\` ${directive("PerDevice", name, `${name}DeviceType`)} \`)\``;

export const inSegments = (keyword: string, name: string): string =>
  `\`${keyword}\` \`(\` ${directive("Segments", name, `${name}DeviceType`, `${name}Segments`)} \`)\``;

export const bareOrPerDevice = (keyword: string, name: string, bare: string): string =>
  `\`${keyword}\` \`\` ${directive("BareOrPerDevice", name, `${name}DeviceType`, bare)}`;

export const IF = plain("if", "ifCond");
export const DATA = typed("dataOperands", "dataClauseOperands");
export const ASYNC = bareOrPerDevice("async", "asyncOperands", "asyncOnly");
export const WAIT = `\`wait\` \`\` ${directive("Wait", "waitOperands", "waitOperandsDeviceType", "waitOperandsSegments", "hasWaitDevnum", "waitOnly")}`;

export function devicesIn(op: Operation, property: string): string[] {
  return (op.attribute(property) as ArrayAttr | undefined)?.elements.map((device) => DeviceType.decode(device)) ?? [];
}

/** `name` is that of the operands, which starts the names of their properties. */
export function verifyPerDevice(op: Operation, keyword: string, name: string, values: readonly Value[]): Problem {
  if (values.length === 0 || devicesIn(op, `${name}DeviceType`).length === values.length) return undefined;
  return `${keyword} operands count must match ${keyword} device_type count`;
}

export function verifySegments(
  op: Operation,
  keyword: string,
  name: string,
  values: readonly Value[],
  most = Infinity,
): Problem {
  const sizes = (op.attribute(`${name}Segments`) as DenseArrayAttr | undefined)?.numbers ?? [];
  const devices = op.attribute(`${name}DeviceType`) as ArrayAttr | undefined;
  if (sizes.some((size) => size > most)) return `${keyword} expects a maximum of ${most} values per segment`;
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (total !== values.length || sizes.some((size) => size < 0) || (!devices && total > 0)) {
    return `${keyword} operand count does not match count in segments`;
  }
  return !devices || devices.elements.length === sizes.length
    ? undefined
    : `${keyword} segment count does not match device_type count`;
}

export interface Queued {
  readonly op: Operation;
  readonly asyncOperands: readonly Value[];
  readonly waitOperands: readonly Value[];
}

export function verifyQueues({ op, asyncOperands, waitOperands }: Queued): Problem {
  const conflict = (bare: string, valued: string, message: string): Problem =>
    devicesIn(op, bare).some((device) => devicesIn(op, valued).includes(device)) ? op.error(message) : undefined;
  return (
    verifySegments(op, "wait", "waitOperands", waitOperands) ??
    verifyPerDevice(op, "async", "asyncOperands", asyncOperands) ??
    conflict("asyncOnly", "asyncOperandsDeviceType", "asyncOnly attribute cannot appear with asyncOperand") ??
    conflict("waitOnly", "waitOperandsDeviceType", "wait attribute cannot appear with waitOperands")
  );
}

/** `mnemonics` are those of acc ops, with spaces between. */
export function verifyDefinedBy(op: Operation, values: readonly Value[], mnemonics: string, what: string): Problem {
  const names = mnemonics.split(" ").map((mnemonic) => `acc.${mnemonic}`);
  return values.every((value) => names.includes(value.definingOp?.name ?? ""))
    ? undefined
    : op.error(`expect ${what} as defining op`);
}

export function verifyDataOperands(op: Operation, values: readonly Value[]): Problem {
  const mnemonics = "attach copyin copyout create delete detach deviceptr getdeviceptr nocreate present";
  return verifyDefinedBy(op, values, mnemonics, "data entry/exit operation or acc.getdeviceptr");
}

export interface Privatizing {
  readonly op: Operation;
  readonly privateOperands: readonly Value[];
  readonly firstprivateOperands: readonly Value[];
  readonly reductionOperands: readonly Value[];
}

export function verifyPrivatized(view: Privatizing): Problem {
  return firstProblem(["private", "firstprivate", "reduction"] as const, (kind) => {
    const values = view[`${kind}Operands`];
    if (values.some((value) => value.definingOp?.name !== `acc.${kind}`)) return `expected ${kind} as defining op`;
    return new Set(values).size === values.length ? undefined : `${kind} operand appears more than once`;
  });
}
