// How the tables of intrinsics become ops.
import { BoolProp, type OpDefinition, restricted } from "../../../define";
import type { Nothing, OpParts, OpSpec, OpView, PropertyConstraints, TypeConstraints } from "../../../define/op/spec";
import { llvm } from "../dialect";
import { LlvmType } from "../types";

export const I1Prop = restricted(BoolProp, "1-bit signless integer attribute");
export const RESULT = { res: LlvmType };
export const SIGNATURE_FORMAT = "attr-dict `:` functional-type(operands, results)";
export const CALL_FORMAT = `\`(\` operands \`)\` ${SIGNATURE_FORMAT}`;

export type Intrinsic<
  O extends TypeConstraints,
  R extends TypeConstraints,
  P extends PropertyConstraints,
> = OpDefinition<OpView<O, R, P, Nothing, Nothing>, OpParts<O, R, P, Nothing, Nothing>>;

/** Defines `llvm.intr.<prefix><name>` for each name, all alike but for the summary. One with no format is generic. */
export function intrinsics<
  const Name extends string,
  O extends TypeConstraints = Nothing,
  R extends TypeConstraints = Nothing,
  P extends PropertyConstraints = Nothing,
>(
  summaries: Readonly<Record<Name, string>>,
  spec: Pick<OpSpec<O, R, P, Nothing, Nothing>, "operands" | "results" | "properties" | "traits" | "format" | "verify">,
  prefix = "",
): Record<Name, Intrinsic<O, R, P>> {
  const ops = {} as Record<Name, Intrinsic<O, R, P>>;
  for (const name in summaries) ops[name] = llvm.op(`intr.${prefix}${name}`, { ...spec, summary: summaries[name] });
  return ops;
}

/** Summaries that differ only by the name. */
export function summarized<const Name extends string>(
  names: readonly Name[],
  summary: (name: Name) => string,
): Record<Name, string> {
  return Object.fromEntries(names.map((name) => [name, summary(name)])) as Record<Name, string>;
}
