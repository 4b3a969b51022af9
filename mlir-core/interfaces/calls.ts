// Ops that call, and ops that can be called.
import type { SymbolRefAttr } from "../builtin/attributes";
import { OpInterface } from "../ir/interface";
import type { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import type { Type } from "../ir/uniqued";
import { Value } from "../ir/value";
import type { SymbolTables } from "./symbols";

export interface CallModel {
  /** A value for an indirect call. */
  readonly callee: SymbolRefAttr | Value;
  readonly arguments: readonly Value[];
}

export const Call = new OpInterface<CallModel>("Call");

export interface CallableModel {
  /** Empty when the definition is elsewhere. */
  readonly body: Region;
  readonly argumentTypes: readonly Type[];
  readonly resultTypes: readonly Type[];
}

/** The op's `arg_attrs` and `res_attrs`, if it has them, hold a dictionary for each argument and result. */
export const Callable = new OpInterface<CallableModel>("Callable");

/** The op that a call names, or that defines the value that it calls. */
export function resolveCallee(call: Operation, symbols: SymbolTables): Operation | undefined {
  const { callee } = Call.require(call);
  return callee instanceof Value ? callee.definingOp : symbols.lookup(call, callee);
}

/** The body of `op`, if it is callable and has one. */
export function callableBody(op: Operation | undefined): Region | undefined {
  const body = Callable.of(op)?.body;
  return body?.isEmpty ? undefined : body;
}
