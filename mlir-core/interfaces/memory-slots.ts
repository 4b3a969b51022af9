// What `mem2reg` asks of ops, to turn memory that holds one value into SSA values.
import type { Builder } from "../ir/builder";
import { OpInterface } from "../ir/interface";
import type { Operation } from "../ir/operation";
import type { Type } from "../ir/uniqued";
import type { Use } from "../ir/use";
import type { Value } from "../ir/value";

export interface MemorySlot {
  /** The only result of the op that allocates the slot. */
  readonly pointer: Value;
  /** Of the value in the slot. */
  readonly type: Type;
}

export interface PromotableAllocationModel {
  /** Undefined if this allocation cannot become a value. */
  readonly slot: MemorySlot | undefined;
  /** Makes what a load gets before any store. It is erased again if nothing uses it. */
  initialValue(builder: Builder): Value;
  /** Told of each block argument that now carries the slot's value. The builder stands at the start of its block. */
  onBlockArgument?(argument: Value, builder: Builder): void;
}

export const PromotableAllocation = new OpInterface<PromotableAllocationModel>("PromotableAllocation");

/** `uses` are the op's uses of the slot's pointer, or of values made from it. */
export interface SlotAccessModel {
  /** What the op does to the slot, or undefined if it cannot do without `uses`. */
  access(slot: MemorySlot, uses: readonly Use<Value>[]): "load" | "store" | "none" | undefined;
  /**
   * Does the op's work on values, given that the slot holds `current`. The builder stands after the op, which is erased
   * next. A load returns what replaces its result, if it has one; a store returns what the slot holds afterwards.
   */
  promote(slot: MemorySlot, current: Value, builder: Builder): Value | undefined;
}

export const SlotAccess = new OpInterface<SlotAccessModel>("SlotAccess");

/** A store that `mem2reg` is about to erase. */
export interface PromotedStore {
  readonly op: Operation;
  readonly value: Value;
}

/** An op that uses a slot's pointer without touching the memory: a cast, a lifetime marker, debug information. */
export interface SlotUserModel {
  /** Whether it can do without `uses`. The users of its results are asked in turn. By default it can. */
  canRelease?(uses: readonly Use<Value>[]): boolean;
  /** Gives up `uses`, and says whether the op stays. The builder stands after it. By default the op is erased. */
  release?(uses: readonly Use<Value>[], stores: readonly PromotedStore[], builder: Builder): "keep" | "erase";
}

export const SlotUser = new OpInterface<SlotUserModel>("SlotUser");
