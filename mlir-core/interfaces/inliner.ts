// What the inliner asks of dialects. A dialect with no hooks allows nothing.
import type { Block } from "../ir/block";
import type { Builder } from "../ir/builder";
import type { DictionaryAttr } from "../ir/dictionary";
import { DialectInterface } from "../ir/interface";
import type { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import type { Type } from "../ir/uniqued";
import type { Value } from "../ir/value";

/** An argument or a result of a call that is being inlined. */
export interface PassedValue {
  readonly call: Operation;
  readonly callable: Operation;
  readonly value: Value;
  /** Those that the callable has for it. */
  readonly attributes: DictionaryAttr;
}

/** `isCopy` is false when the callee's body is moved, as it is for the last call of a private function. */
export interface InlinerHooks {
  /** Asked of the call's dialect. */
  canInlineCall?(call: Operation, callable: Operation, isCopy: boolean): boolean;
  /** Asked of the dialect of the op that owns `destination`, in which `call` stands. */
  canInlineInto?(destination: Region, source: Region, isCopy: boolean, call: Operation): boolean;
  /** Asked of the dialect of each op in the callee. */
  canInlineOp?(op: Operation, destination: Region, isCopy: boolean): boolean;
  /** Whether the ops inside `op` are asked too. By default they are. */
  checksNestedOps?(op: Operation): boolean;
  /** What the terminator of a one-block callee returns: by default its operands. Undefined keeps it as a terminator. */
  returnedValues?(terminator: Operation): readonly Value[] | undefined;
  /** For a callee of several blocks: if `terminator` returns, builds a branch to `next` to stand in its place. */
  branchInsteadOf?(terminator: Operation, next: Block, builder: Builder): Operation | undefined;
  /** Asked of the call's dialect when an argument or a result differs in type from the callee's. */
  convert?(builder: Builder, value: Value, type: Type): Value | undefined;
  /** Asked of the callable's dialect: the value, of the same type, that the inlined body uses. */
  adaptArgument?(builder: Builder, argument: PassedValue): Value;
  /** Asked of the callable's dialect: the value, of the same type, that the caller uses. */
  adaptResult?(builder: Builder, result: PassedValue): Value;
  /** Tells the call's dialect of the inlined blocks, before they are joined to the caller's. */
  afterInlining?(call: Operation, blocks: readonly Block[]): void;
}

export const Inliner = new DialectInterface<InlinerHooks>("Inliner");

/** `Inliner.implement(arith, INLINE_ANYWHERE)`: the dialect's ops may be inlined, and their regions inlined into. */
export const INLINE_ANYWHERE: InlinerHooks = { canInlineOp: () => true, canInlineInto: () => true };
