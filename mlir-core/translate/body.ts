// What instructions are written with: the names of a function's values and blocks.
import type { ByteString } from "../../support/bytes";
import type { AnyOpDefinition } from "../define/op/definition";
import type { Fields } from "../define/op/spec";
import { llvm } from "../dialects/llvm";
import type { ViewableKind } from "../ir/interface";
import type { OpKind } from "../ir/op-kind";
import type { Operation } from "../ir/operation";
import type { Type } from "../ir/uniqued";
import type { Value } from "../ir/value";
import type { ModuleState } from "./module-state";

export interface Body {
  readonly state: ModuleState;
  readonly type: (type: Type | undefined) => ByteString;
  /** `%3`, or a constant. */
  readonly name: (value: Value) => ByteString;
  /** `i32 %3`. */
  readonly typed: (value: Value) => ByteString;
  /** `label %4`. */
  readonly target: (op: Operation, successor: number) => ByteString;
}

/** How to write an op, after the `%3 = `. */
export type Instruction = readonly [OpKind, (op: Operation, body: Body) => ByteString];

export function instruction<View>(
  kind: ViewableKind<View>,
  write: (view: View, body: Body) => ByteString,
): Instruction {
  return [kind, (op, body) => body.state.translate(op, kind, (view) => write(view, body))];
}

/** For ops that differ in little but their names, which are given without `llvm.` and with spaces between. */
export function family<View = Fields>(
  names: string,
  write: (name: string, view: View & { readonly op: Operation }, body: Body) => ByteString,
): Instruction[] {
  return names
    .split(/\s+/)
    .map((name) =>
      instruction(llvm.ops.get(`llvm.${name}`) as AnyOpDefinition, (view, body) => write(name, view as never, body)),
    );
}
