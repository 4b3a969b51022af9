// The canonicalizations of acc: conditions that are constant, and constructs that do nothing.
import { IntegerAttr } from "../../builtin/attributes";
import { constantOf } from "../../interfaces/constants";
import type { ViewableKind } from "../../ir/interface";
import type { Operation } from "../../ir/operation";
import type { Value } from "../../ir/value";
import { canonicalizations } from "../../rewrite/canonicalizations";
import { type Pattern, pattern } from "../../rewrite/pattern";
import { AtomicCapture, AtomicUpdate, AtomicWrite } from "./atomics";
import { devicesIn } from "./clauses";
import { HostData, KernelEnvironment } from "./constructs";
import { acc } from "./dialect";
import { EnterData, ExitData, Update, Wait } from "./directives";

/** Under a false condition the op goes, and its body, if it has one, runs as plain code. */
function constantCondition(kind: ViewableKind<{ readonly op: Operation; ifCond: Value | undefined }>): Pattern {
  return pattern(kind, (view, rewriter) => {
    const { op, ifCond } = view;
    const constant = ifCond && constantOf(ifCond);
    if (!(constant instanceof IntegerAttr)) return undefined;
    if (constant.value !== 0n) return rewriter.modify(op, () => (view.ifCond = undefined));
    const [body] = op.regions;
    if (!body || body.isEmpty) return rewriter.eraseOp(op);
    const isPlain = body.hasOneBlock && body.arguments.length === 0 && body.entry.terminator.name === "acc.terminator";
    return isPlain && rewriter.replaceOpWithBlock(op, body.entry);
  });
}

/** An update that yields the old value does nothing, and one that ignores it is a write. */
const trivialUpdate = pattern(AtomicUpdate, ({ op, x, ifCond, region }, rewriter) => {
  const { entry } = region;
  const expr = entry.terminator.operand(0);
  if (entry.firstOp !== entry.lastOp) return undefined;
  // A capture needs both of its ops, and has no form in which a write comes first.
  const isCaptured = op.parentOp?.kind === AtomicCapture;
  if (expr === entry.arguments[0]) return !isCaptured && rewriter.eraseOp(op);
  return !(isCaptured && !op.previous) && AtomicWrite.create(rewriter, { x, expr, ifCond });
});

/** With no kernel, only the wait is left, if a plain `acc.wait` can say it. */
const emptyEnvironment = pattern(KernelEnvironment, (environment, rewriter) => {
  const { op, region, waitOperands, waitOnly, hasWaitDevnum = [], waitOperandsSegments = [] } = environment;
  const isPlainWait = devicesIn(op, "waitOperandsDeviceType").every((device) => device === "none");
  if (region.entry.firstOp || !isPlainWait || hasWaitDevnum.includes(true) || waitOperandsSegments.length > 1)
    return undefined;
  return waitOperands.length > 0 || waitOnly ? Wait.create(rewriter, { waitOperands }) : rewriter.eraseOp(op);
});

canonicalizations(acc, {
  constantCondition: [EnterData, ExitData, Update, HostData].map(constantCondition),
  trivialUpdate,
  emptyEnvironment,
});
