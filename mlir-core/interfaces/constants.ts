// Between constant ops and the attributes that they stand for.
import type { Builder } from "../ir/builder";
import { DialectInterface, OpInterface } from "../ir/interface";
import type { Operation } from "../ir/operation";
import { ConstantLike } from "../ir/trait";
import type { Attribute, Type } from "../ir/uniqued";
import type { Value } from "../ir/value";

/** Says which values are constant: `constantOf`, or an analysis that knows more. */
export type Constants = (value: Value) => Attribute | undefined;

/** Only for a `ConstantLike` op whose attribute is not its property `value`. */
export const ConstantValue = new OpInterface<Attribute>("ConstantValue", { implies: [ConstantLike] });

/** The attribute of the constant op that defines `value`. */
export function constantOf(value: Value): Attribute | undefined {
  const op = value.definingOp;
  if (op === undefined || !op.kind.isConstantLike || op.uses.length > 0) return undefined;
  return ConstantValue.of(op) ?? op.attribute("value");
}

/** Builds the constant op for an attribute that one of the dialect's ops folded to, or nothing if it cannot. */
export const ConstantMaterializer = new DialectInterface<
  (builder: Builder, value: Attribute, type: Type) => Value | undefined
>("ConstantMaterializer");

/** Whether constants stay in the regions of `op` rather than rise to the nearest isolated op. */
export const KeepsConstants = new OpInterface<boolean>("KeepsConstants");

/** Has the dialect of `folded` build a constant at the builder's insertion point. */
export function materialize(builder: Builder, folded: Operation, value: Attribute, type: Type): Value | undefined {
  return ConstantMaterializer.of(folded.dialect)?.(builder, value, type);
}
