// Reads, writes and updates that no other thread can come between.
import { AnyType, implicitTerminator, OneBlockRegion, TypeProp } from "../../define";
import { MemoryEffects, reads, RecursiveMemoryEffects, writes } from "../../interfaces/effects";
import { anyOrder, Condition, IF } from "./clauses";
import { acc, pointeeOf, PointerLike } from "./dialect";

const GUARD = anyOrder(IF);

const AtomicRead = acc.op("atomic.read", {
  summary: "Copies the value at one address to another.",
  operands: { x: PointerLike, v: PointerLike, ifCond: Condition },
  properties: { element_type: TypeProp },
  format: `${GUARD} $v \`=\` $x \`:\` type($v) \`,\` type($x) \`,\` $element_type attr-dict`,
  verify: ({ op, x, v }) =>
    x === v ? op.error("read and write must not be to the same location for atomic reads") : undefined,
});

export const AtomicWrite = acc.op("atomic.write", {
  summary: "Writes a value to an address.",
  operands: { x: PointerLike, expr: AnyType, ifCond: Condition },
  format: `${GUARD} $x \`=\` $expr \`:\` type($x) \`,\` type($expr) attr-dict`,
  verify: ({ op, x, expr }) =>
    (pointeeOf(x.type) ?? expr.type) === expr.type ? undefined : op.error("address must dereference to value type"),
});

export const AtomicUpdate = acc.op("atomic.update", {
  summary: "Replaces the value at an address with what its region makes of it.",
  operands: { x: PointerLike, ifCond: Condition },
  regions: { region: OneBlockRegion },
  traits: [implicitTerminator("acc.yield"), RecursiveMemoryEffects],
  format: `${GUARD} $x \`:\` type($x) $region attr-dict`,
  verify({ op, x, region }) {
    if (region.arguments.length !== 1) return op.error("the region must accept exactly one argument");
    const [{ type }] = region.arguments;
    if ((pointeeOf(x.type) ?? type) === type) return undefined;
    return op.error(
      "the type of the operand must be a pointer type whose element type is the same as that of the region argument",
    );
  },
  verifyRegions({ op, region }) {
    const yielded = region.entry.terminator.operandTypes;
    if (yielded.length !== 1) return op.error("only updated value must be returned");
    return yielded[0] === region.arguments[0].type
      ? undefined
      : op.error("input and yielded value must have the same type");
  },
});

MemoryEffects.implement(AtomicUpdate, ({ x }) => [reads(x), writes(x)]);

export const AtomicCapture = acc.op("atomic.capture", {
  summary: "Reads an address just before or just after changing it.",
  operands: { ifCond: Condition },
  regions: { region: OneBlockRegion },
  traits: [implicitTerminator("acc.terminator"), RecursiveMemoryEffects],
  format: `${GUARD} $region attr-dict`,
  verifyRegions({ op, region }) {
    const ops = region.entry.operations;
    if (ops.length !== 3)
      return op.error("expected three operations in atomic.capture region (one terminator, and two atomic ops)");
    const [first, second] = ops;
    const readsFirst = first.kind === AtomicRead && (second.kind === AtomicUpdate || second.kind === AtomicWrite);
    if (!readsFirst && !(first.kind === AtomicUpdate && second.kind === AtomicRead)) {
      return first.error("invalid sequence of operations in the capture region");
    }
    if (first.operand(0) === second.operand(0)) return undefined;
    return first.error(
      readsFirst
        ? "captured variable in atomic.read must be updated in second operation"
        : "updated variable in atomic.update must be captured in second operation",
    );
  },
});
