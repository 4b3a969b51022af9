// The stack of an inlined function: its allocations, and the copies of arguments that are passed by value.
import { IntegerAttr } from "../../../builtin/attributes";
import { IntegerType } from "../../../builtin/types";
import { AutomaticAllocationScope, signatureAttributes } from "../../../define";
import { constantOf } from "../../../interfaces/constants";
import { ReturnLike } from "../../../interfaces/control-flow";
import { DataLayout } from "../../../interfaces/data-layout";
import type { PassedValue } from "../../../interfaces/inliner";
import { SymbolTables } from "../../../interfaces/symbols";
import type { Block } from "../../../ir/block";
import { Builder } from "../../../ir/builder";
import type { Operation } from "../../../ir/operation";
import { IsolatedFromAbove } from "../../../ir/trait";
import type { Attribute, Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { LifetimeEnd, LifetimeStart, Memcpy, StackRestore, StackSave } from "../intrinsics";
import { AddressOf, Alloca, Bitcast, buildInteger, Constant, Func, Global } from "../ops";
import { pointerType } from "../types";

/** The entry block of the nearest region round `op` that owns its stack allocations. */
function frameEntry(op: Operation): Block | undefined {
  for (let inner = op; inner.parentOp; inner = inner.parentOp) {
    if (inner.parentOp.has(IsolatedFromAbove) || inner.parentOp.has(AutomaticAllocationScope))
      return inner.parentRegion!.entry;
  }
  return undefined;
}

function hasLifetimeMarkers(pointer: Value): boolean {
  const users = new Set(pointer.users);
  for (const { kind, results } of users) {
    if (kind === LifetimeStart || kind === LifetimeEnd) return true;
    if (kind === Bitcast) for (const user of results[0].users) users.add(user);
  }
  return false;
}

/**
 * Keeps a call in a loop from growing the stack. Allocations of a fixed size move to the caller's entry block, with
 * markers for their lifetime, and the others are freed where the callee returned.
 */
export function moveAllocations(call: Operation, blocks: readonly Block[]): void {
  const entry = frameEntry(call);
  if (!entry || entry === blocks[0]) return;
  const builder = new Builder(call.context);
  builder.location = call.location;
  const allocations = blocks.flatMap((block) => block.operations.filter((op) => op.kind === Alloca));
  const fixed = allocations.filter((op) => op.block === blocks[0] && constantOf(op.operand(0)) instanceof IntegerAttr);
  const saved =
    fixed.length < allocations.length &&
    StackSave.create(builder.insertAtStart(blocks[0]), { res: pointerType(call.context) }).res;
  const marked: Value[] = [];
  const first = entry.firstOp;
  for (const op of fixed) {
    const alloca = Alloca.view(op);
    const { location } = op;
    const value = constantOf(alloca.arraySize) as IntegerAttr;
    if (value.value !== 0n && !hasLifetimeMarkers(alloca.res)) {
      marked.push(alloca.res);
      LifetimeStart.create(builder.insertBefore(op), { ptr: alloca.res, location });
    }
    op.setOperands([
      Constant.create(builder.setInsertionPoint(entry, first), { value, res: alloca.arraySize.type, location }).res,
    ]);
    entry.insert(op, first);
  }
  for (const { terminator } of blocks) {
    if (!terminator.has(ReturnLike)) continue;
    builder.insertBefore(terminator);
    if (saved) StackRestore.create(builder, { ptr: saved });
    for (const ptr of marked) LifetimeEnd.create(builder, { ptr, location: ptr.location });
  }
}

export const alignmentIn = (attribute: Attribute | undefined): number =>
  attribute instanceof IntegerAttr ? Number(attribute.bits) : 1;

/** Whether `pointer` is known to be so aligned, or is a stack slot that could be made so. */
function ensureAlignment(pointer: Value, wanted: number, layout: DataLayout): boolean {
  const alloca = Alloca.defining(pointer);
  if (alloca) {
    const current = alloca.alignment || 1;
    const natural = layout.entries.get("dlti.stack_alignment");
    // Past the stack's own alignment the function must realign it at run time, unless it does already.
    const limit = natural && alignmentIn(natural) > 0 ? alignmentIn(natural) / 8 : Infinity;
    if (current < wanted && (wanted <= limit || current > limit)) alloca.alignment = wanted;
    return (alloca.alignment || 1) >= wanted;
  }
  const address = AddressOf.defining(pointer);
  if (address)
    return (Global.match(new SymbolTables().lookup(address.op, address.global_name))?.alignment ?? 1) >= wanted;
  const owner = pointer.definingOp || !pointer.block!.isEntry ? undefined : Func.match(pointer.block!.parentOp);
  return !!owner && alignmentIn(signatureAttributes(owner.op, "argument")[pointer.index]?.get("llvm.align")) >= wanted;
}

/** What the callee gets for a `byval` argument: a copy, unless it only reads the original and that is aligned. */
export function passByValue(
  builder: Builder,
  { call, callable: callee, value: pointer }: PassedValue,
  elem_type: Type,
  wanted: number,
): Value {
  const layout = DataLayout.at(callee);
  const natural = layout.of(elem_type)!.abiAlignment;
  const use = Func.view(callee).memory_effects?.params.argMem;
  const isReadOnly = use === "none" || use === "read";
  if (isReadOnly && (wanted <= natural || ensureAlignment(pointer, wanted, layout))) return pointer;

  const i64 = IntegerType.get(builder.context, 64);
  const { block, before } = builder;
  builder.location = pointer.location;
  builder.insertAtStart(frameEntry(call) ?? call.parentRegion!.entry);
  const arraySize = buildInteger(builder, i64, 1);
  const dst = Alloca.create(builder, {
    arraySize,
    elem_type,
    alignment: Math.max(wanted, natural),
    res: pointer.type,
  }).res;
  builder.setInsertionPoint(block, before);
  const len = buildInteger(builder, i64, layout.sizeInBytes(elem_type)!);
  Memcpy.create(builder, { dst, src: pointer, len, isVolatile: false });
  return dst;
}
