// The directives that stand alone: moving data, declaring it, waiting, and setting up the runtime.
import { AnyRegion, optional, UnitProp } from "../../define";
import { RecursiveMemoryEffects } from "../../interfaces/effects";
import type { Problem } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import type { Value } from "../../ir/value";
import { DeviceType, RuntimeDeviceTypes } from "./attributes";
import * as clause from "./clauses";
import { anyOrder, Condition, DATA, directive, IF, Integers, typed, Variables, verifyDefinedBy } from "./clauses";
import { DEVICE_DIRECTIVES } from "./device-syntax";
import { acc, declareEffects, DeclareTokenType, IntOrIndex, IS_CONSTRUCT, READS_DEVICE, SETS_DEVICE } from "./dialect";

const Integer = optional(IntOrIndex);
const formatOf = (...clauses: string[]): string => `${anyOrder(...clauses)} attr-dict-with-keyword`;
const ASYNC = `\`async\` \`\` ${directive("BareOrOperand", "asyncOperand", "async")}`;
const WAIT_DEVNUM = typed("wait_devnum", "waitDevnum");

interface Waiting {
  readonly op: Operation;
  readonly asyncOperand: Value | undefined;
  readonly async: boolean;
  readonly waitDevnum: Value | undefined;
  readonly waitOperands: readonly Value[];
  readonly wait?: boolean;
}

function verifyWaiting({ op, asyncOperand, async, waitDevnum, waitOperands, wait }: Waiting): Problem {
  if (asyncOperand && async) return op.error("async attribute cannot appear with asyncOperand");
  if (waitOperands.length > 0) return wait ? op.error("wait attribute cannot appear with waitOperands") : undefined;
  return waitDevnum && op.error("wait_devnum cannot appear without waitOperands");
}

const TRANSFER = {
  operands: {
    ifCond: Condition,
    asyncOperand: Integer,
    waitDevnum: Integer,
    waitOperands: Integers,
    dataClauseOperands: Variables,
  },
  properties: { async: UnitProp, wait: UnitProp },
  format: formatOf(
    IF,
    ASYNC,
    WAIT_DEVNUM,
    `\`wait\` \`\` ${directive("BareOrOperands", "waitOperands", "wait")}`,
    DATA,
  ),
  directives: DEVICE_DIRECTIVES,
};

function verifyTransfer(view: Waiting & { readonly dataClauseOperands: readonly Value[] }, label: string): Problem {
  if (view.dataClauseOperands.length > 0) return verifyWaiting(view);
  return view.op.error(`at least one operand must be present in dataOperands on the ${label} data operation`);
}

export const EnterData = acc.op("enter_data", {
  ...TRANSFER,
  summary: "Puts variables on the device until a later exit_data.",
  verify: (view) =>
    verifyTransfer(view, "enter") ??
    verifyDefinedBy(view.op, view.dataClauseOperands, "attach create copyin", "data entry operation"),
});

export const ExitData = acc.op("exit_data", {
  ...TRANSFER,
  summary: "Takes variables off the device.",
  properties: { ...TRANSFER.properties, finalize: UnitProp },
  verify: (view) => verifyTransfer(view, "exit"),
});

export const Update = acc.op("update", {
  summary: "Copies variables between the host and the device.",
  operands: { ifCond: Condition, ...clause.QUEUE_OPERANDS, dataClauseOperands: Variables },
  properties: { ...clause.QUEUE_PROPERTIES, ifPresent: UnitProp },
  format: formatOf(IF, clause.ASYNC, clause.WAIT, DATA),
  directives: DEVICE_DIRECTIVES,
  verify(update) {
    const { op, dataClauseOperands: values } = update;
    if (values.length === 0) return op.error("at least one value must be present in dataOperands");
    const what = "data entry/exit operation or acc.getdeviceptr";
    return clause.verifyQueues(update) ?? verifyDefinedBy(op, values, "update_device update_host getdeviceptr", what);
  },
});

export const Wait = acc.op("wait", {
  summary: "Waits for queues on the device.",
  operands: { waitOperands: Integers, asyncOperand: Integer, waitDevnum: Integer, ifCond: Condition },
  properties: { async: UnitProp },
  format: `(\`(\` $waitOperands^ \`:\` type($waitOperands) \`)\`)? ${formatOf(ASYNC, WAIT_DEVNUM, IF)}`,
  directives: DEVICE_DIRECTIVES,
  verify: verifyWaiting,
});

function verifyDeclared(view: {
  readonly op: Operation;
  readonly dataClauseOperands: readonly Value[];
  readonly token?: Value;
}): Problem {
  const { op, dataClauseOperands: values } = view;
  if (op.uses.length === 0) return op.error("at least one operand must appear on the declare operation");
  const mnemonics = "copyin copyout create deviceptr getdeviceptr present declare_device_resident declare_link";
  return verifyDefinedBy(op, values, mnemonics, "valid declare data entry operation or acc.getdeviceptr");
}

const DeclareEnter = acc.op("declare_enter", {
  summary: "Starts the region in which declared variables are on the device.",
  operands: { dataClauseOperands: Variables },
  results: { token: DeclareTokenType },
  format: formatOf(DATA),
  verify: verifyDeclared,
});

const DeclareExit = acc.op("declare_exit", {
  summary: "Ends the region in which declared variables are on the device.",
  operands: { token: optional(DeclareTokenType), dataClauseOperands: Variables },
  format: formatOf(clause.plain("token", "token"), DATA),
  verify: verifyDeclared,
});

const Declare = acc.op("declare", {
  summary: "Keeps declared variables on the device while its body runs.",
  operands: { dataClauseOperands: Variables },
  regions: { region: AnyRegion },
  traits: [RecursiveMemoryEffects],
  format: `${DATA} $region attr-dict-with-keyword`,
  verify: verifyDeclared,
});

function verifyOnHost({ op }: { readonly op: Operation }): Problem {
  let parent = op.parentOp;
  while (parent && !/^acc\.(parallel|kernels|serial|loop)$/.test(parent.name)) parent = parent.parentOp;
  return parent && "cannot be nested in a compute operation";
}

const DEVICE_NUM = typed("device_num", "deviceNum");

for (const [mnemonic, summary] of [
  ["init", "Starts the runtime for some devices."],
  ["shutdown", "Stops the runtime for some devices."],
]) {
  acc.op(mnemonic, {
    summary,
    operands: { deviceNum: Integer, ifCond: Condition },
    properties: { device_types: RuntimeDeviceTypes },
    format: formatOf(DEVICE_NUM, IF),
    verify: verifyOnHost,
  });
}

const SetOp = acc.op("set", {
  summary: "Picks the device or the default queue.",
  operands: { defaultAsync: Integer, deviceNum: Integer, ifCond: Condition },
  properties: { device_type: optional(DeviceType) },
  format: formatOf(typed("default_async", "defaultAsync"), DEVICE_NUM, IF),
  verify: (set) =>
    verifyOnHost(set) ??
    (set.device_type || set.defaultAsync || set.deviceNum
      ? undefined
      : "at least one default_async, device_num, or device_type operand must appear"),
});

declareEffects([EnterData, ExitData, Update, DeclareEnter, DeclareExit], IS_CONSTRUCT, READS_DEVICE);
declareEffects([Declare], IS_CONSTRUCT);
declareEffects([SetOp], SETS_DEVICE);
