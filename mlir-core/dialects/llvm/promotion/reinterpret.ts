// Accesses of a stack slot at another type than its own, done on values.
import { StringAttr } from "../../../builtin/attributes";
import { VectorType } from "../../../builtin/shaped-types";
import { IntegerType } from "../../../builtin/types";
import type { DataLayout } from "../../../interfaces/data-layout";
import type { Builder } from "../../../ir/builder";
import type { Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { createOrFold } from "../../../rewrite/create-or-fold";
import { AddrSpaceCast, And, Bitcast, buildInteger, IntToPtr, LShr, Or, PtrToInt, Shl, Trunc, ZExt } from "../ops";
import { isLlvmFloat, LlvmVector, PointerType } from "../types";

/** The bits of a type that is whole bytes with no padding, and so can be cast to an integer. */
export function plainBits(type: Type, layout: DataLayout): number | undefined {
  const bits = layout.of(type)?.bits;
  if (bits === undefined || bits % 8 !== 0) return undefined;
  if (!(type instanceof VectorType))
    return type instanceof IntegerType || isLlvmFloat(type) || PointerType.is(type) ? bits : undefined;
  if (!LlvmVector.accepts(type) || type.isScalable || PointerType.is(type.elementType)) return undefined;
  return type.elementCount * layout.of(type.elementType)!.bits === bits ? bits : undefined;
}

/** Whether an access of type `part` can be done on a value of type `whole`. */
export function fitsIn(part: Type, whole: Type, layout: DataLayout): boolean {
  if (part === whole) return true;
  const [partBits, wholeBits] = [plainBits(part, layout), plainBits(whole, layout)];
  if (partBits === undefined || wholeBits === undefined) return false;
  return PointerType.is(part) && PointerType.is(whole) ? partBits === wholeBits : partBits <= wholeBits;
}

export class Reinterpreter {
  constructor(
    private readonly builder: Builder,
    private readonly layout: DataLayout,
  ) {}

  /** What a load of `type` reads from memory that holds `whole`. */
  extract(whole: Value, type: Type): Value {
    const { builder } = this;
    const spare = this.spareBits(type, whole.type);
    if (spare === 0) return this.cast(whole, type);
    let bits = this.asInteger(whole);
    if (this.isBigEndian) bits = LShr.create(builder, { lhs: bits, rhs: this.like(bits, spare) }).res;
    return this.cast(Trunc.create(builder, { arg: bits, res: this.integerFor(type) }).res, type);
  }

  /** What memory that held `whole` holds once `part` is stored. */
  insert(part: Value, whole: Value): Value {
    const { builder } = this;
    const spare = this.spareBits(part.type, whole.type);
    if (spare === 0) return this.cast(part, whole.type);
    const old = this.asInteger(whole);
    let bits = ZExt.create(builder, { arg: this.asInteger(part), res: old.type }).res;
    if (this.isBigEndian) bits = Shl.create(builder, { lhs: bits, rhs: this.like(bits, spare) }).res;
    const keep = this.isBigEndian ? (1n << BigInt(spare)) - 1n : -1n << BigInt(this.integerFor(part.type).width);
    const kept = And.create(builder, { lhs: old, rhs: this.like(old, keep) }).res;
    return this.cast(Or.create(builder, { lhs: kept, rhs: bits }).res, whole.type);
  }

  /** `byte` in every byte of a value of `type`. */
  repeat(byte: Value, type: Type): Value {
    const { builder } = this;
    const integer = this.integerFor(type);
    let bits = integer === byte.type ? byte : ZExt.create(builder, { arg: byte, res: integer }).res;
    for (let filled = 8; filled < integer.width; filled *= 2) {
      const shifted = Shl.create(builder, { lhs: bits, rhs: this.like(bits, filled) }).res;
      bits = Or.create(builder, { lhs: bits, rhs: shifted }).res;
    }
    return this.cast(bits, type);
  }

  /** To a type of the same size. */
  cast(arg: Value, res: Type): Value {
    const { builder } = this;
    if (arg.type === res) return arg;
    const [isFromPointer, isToPointer] = [PointerType.is(arg.type), PointerType.is(res)];
    if (isFromPointer === isToPointer)
      return createOrFold(builder, isToPointer ? AddrSpaceCast : Bitcast, { arg, res });
    if (isToPointer) return IntToPtr.create(builder, { arg: this.asInteger(arg), res }).res;
    return this.cast(PtrToInt.create(builder, { arg, res: this.integerFor(res) }).res, res);
  }

  private get isBigEndian(): boolean {
    const order = this.layout.entries.get("dlti.endianness");
    return order instanceof StringAttr && order.value === "big";
  }

  private spareBits(part: Type, whole: Type): number {
    return part === whole ? 0 : this.integerFor(whole).width - this.integerFor(part).width;
  }

  private integerFor(type: Type): IntegerType {
    return IntegerType.get(type.context, this.layout.of(type)!.bits);
  }

  private asInteger(value: Value): Value {
    return this.cast(value, this.integerFor(value.type));
  }

  private like(integer: Value, value: bigint | number): Value {
    return buildInteger(this.builder, integer.type as IntegerType, value);
  }
}
