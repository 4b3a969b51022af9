// What `mem2reg` needs to turn stack slots into values.
import { IntegerAttr } from "../../../builtin/attributes";
import { IntegerType } from "../../../builtin/types";
import { signatureAttributes } from "../../../define";
import { constantOf } from "../../../interfaces/constants";
import { DataLayout } from "../../../interfaces/data-layout";
import { type MemorySlot, PromotableAllocation, SlotAccess, SlotUser } from "../../../interfaces/memory-slots";
import type { Builder } from "../../../ir/builder";
import type { Operation } from "../../../ir/operation";
import type { Type } from "../../../ir/uniqued";
import type { Use } from "../../../ir/use";
import type { Value } from "../../../ir/value";
import * as intrinsics from "../intrinsics";
import { AddrSpaceCast, Alloca, Bitcast, buildInteger, Constant, GEP, Load, Store, Undef } from "../ops";
import { isLlvmFloat, Loadable } from "../types";
import { fitsIn, plainBits, Reinterpreter } from "./reinterpret";

const { DbgDeclare, DbgValue, Memcpy, MemcpyInline, Memmove, Memset, MemsetInline } = intrinsics;

/** Says that the variable which `declaration` placed in the slot now holds `value`. */
function describeValue(builder: Builder, declaration: Operation, value: Value): void {
  const { varInfo, locationExpr } = DbgDeclare.view(declaration);
  DbgValue.create(builder, { value, varInfo, locationExpr, location: declaration.location });
}

PromotableAllocation.implement(Alloca, ({ op, res: pointer, elem_type: type }) => ({
  slot: op.block!.isEntry && Loadable.accepts(type) ? { pointer, type } : undefined,
  initialValue: (builder) => Undef.create(builder, { res: type, location: op.location }).res,
  onBlockArgument(argument, builder) {
    for (const user of pointer.users) if (user.kind === DbgDeclare) describeValue(builder, user, argument);
  },
}));

/** Whether the op's one use of the slot is `address`, and is the slot's own pointer. */
const usesOnlyAs = (address: Use<Value>, slot: MemorySlot, uses: readonly Use<Value>[]): boolean =>
  uses.length === 1 && uses[0] === address && address.value === slot.pointer;

function reinterpreterAt(op: Operation, builder: Builder): Reinterpreter {
  builder.location = op.location;
  return new Reinterpreter(builder, DataLayout.at(op));
}

SlotAccess.implement(Load, ({ op, res, volatile_ }) => ({
  access: (slot, uses) =>
    !volatile_ && usesOnlyAs(op.uses[0], slot, uses) && fitsIn(res.type, slot.type, DataLayout.at(op))
      ? "load"
      : undefined,
  promote: (_slot, current, builder) => reinterpreterAt(op, builder).extract(current, res.type),
}));

SlotAccess.implement(Store, ({ op, value, volatile_ }) => ({
  access: (slot, uses) =>
    !volatile_ && usesOnlyAs(op.uses[1], slot, uses) && fitsIn(value.type, slot.type, DataLayout.at(op))
      ? "store"
      : undefined,
  promote: (_slot, current, builder) => reinterpreterAt(op, builder).insert(op.operand(0), current),
}));

/** Whether a copy or a fill covers just the slot, and is not volatile. */
function coversSlot(op: Operation, { type }: MemorySlot): boolean {
  const length = op.uses.length > 2 ? constantOf(op.operand(2)) : op.attribute("len");
  if (!(length instanceof IntegerAttr) || (op.attribute("isVolatile") as IntegerAttr).value !== 0n) return false;
  return Number(length.bits) === DataLayout.at(op).sizeInBytes(type);
}

for (const kind of [Memset, MemsetInline]) {
  SlotAccess.attach(kind, (op) => ({
    access(slot, uses) {
      const isNumber =
        (slot.type instanceof IntegerType || isLlvmFloat(slot.type)) && plainBits(slot.type, DataLayout.at(op));
      return isNumber && usesOnlyAs(op.uses[0], slot, uses) && coversSlot(op, slot) ? "store" : undefined;
    },
    promote({ type }, _current, builder) {
      const reinterpreter = reinterpreterAt(op, builder);
      const byte = Constant.defining(op.operand(1))?.value;
      if (!(byte instanceof IntegerAttr)) return reinterpreter.repeat(op.operand(1), type);
      const { bits } = DataLayout.at(op).of(type)!;
      const ones = ((1n << BigInt(bits)) - 1n) / 0xffn;
      return reinterpreter.cast(
        buildInteger(builder, IntegerType.get(op.context, bits), ones * (byte.bits & 0xffn)),
        type,
      );
    },
  }));
}

/** A copy takes any address, but a load or a store that states no alignment assumes that of its type. */
function alignmentOfCopy(copy: Operation, operand: number, type: Type): number | undefined {
  const alloca = Alloca.defining(copy.operand(operand));
  if (alloca?.elem_type === type && !alloca.alignment) return undefined;
  const stated = signatureAttributes(copy, "argument")[operand]?.get("llvm.align");
  return Math.max(alloca?.alignment ?? 1, stated instanceof IntegerAttr ? Number(stated.bits) : 1);
}

for (const kind of [Memcpy, Memmove, MemcpyInline]) {
  SlotAccess.attach(kind, (op) => ({
    access(slot, uses) {
      if (!coversSlot(op, slot)) return undefined;
      if (usesOnlyAs(op.uses[0], slot, uses)) return "store";
      return usesOnlyAs(op.uses[1], slot, uses) ? "load" : undefined;
    },
    promote({ pointer, type }, value, builder) {
      const [destination, source] = op.operands;
      const { location } = op;
      const alignment = alignmentOfCopy(op, destination === pointer ? 1 : 0, type);
      if (destination === pointer) return Load.create(builder, { addr: source, res: type, alignment, location }).res;
      Store.create(builder, { value, addr: destination, alignment, location });
      return undefined;
    },
  }));
}

const { LifetimeStart, LifetimeEnd, InvariantStart, InvariantEnd, INVARIANT_GROUP } = intrinsics;
for (const kind of [
  Bitcast,
  AddrSpaceCast,
  LifetimeStart,
  LifetimeEnd,
  InvariantStart,
  InvariantEnd,
  ...Object.values(INVARIANT_GROUP),
]) {
  SlotUser.attach(kind, () => ({}));
}

SlotUser.implement(GEP, (gep) => ({ canRelease: () => gep.rawConstantIndices.every((index) => index === 0) }));

SlotUser.implement(DbgDeclare, ({ op }) => ({
  release(_uses, stores, builder) {
    for (const store of stores) describeValue(builder.insertAfter(store.op), op, store.value);
    return "erase";
  },
}));

// The variable was the slot's address, which is gone. Erasing the op would leave its earlier value in force.
SlotUser.implement(DbgValue, (debug) => ({
  release(_uses, _stores, builder) {
    const { type, location } = debug.value;
    debug.value = Undef.create(builder.insertBefore(debug.op), { res: type, location }).res;
    return "keep";
  },
}));
