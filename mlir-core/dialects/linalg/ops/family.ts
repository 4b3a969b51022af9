// What the definitions of structured ops share.
import { MemRefType } from "../../../builtin/shaped-types";
import {
  AnyRankedTensor,
  AnyRegion,
  AnyShaped,
  AnyType,
  implicitTerminator,
  type OpDefinition,
  variadic,
} from "../../../define";
import type { Nothing, OpParts, OpView, PropertyConstraints } from "../../../define/op/spec";
import { DestinationStyle, initUses, worksOnTensors } from "../../../interfaces/destination-style";
import {
  ConditionallySpeculatable,
  type Effect,
  MemoryEffects,
  reads,
  RecursiveMemoryEffects,
  writes,
} from "../../../interfaces/effects";
import type { ViewableKind } from "../../../ir/interface";
import type { Operation } from "../../../ir/operation";
import type { Value } from "../../../ir/value";
import { type LoopNest, Structured } from "../structured";
import { WellStructured } from "../verify";

export const STRUCTURED_TRAITS = [
  implicitTerminator("linalg.yield"),
  RecursiveMemoryEffects,
  DestinationStyle,
  WellStructured,
];

/** The parts of an op with any number of inputs and inits. */
export const INPUTS_AND_OUTPUTS = {
  operands: { inputs: variadic(AnyType), outputs: variadic(AnyShaped) },
  results: { result_tensors: variadic(AnyRankedTensor) },
  regions: { region: AnyRegion },
};

type Signature = typeof INPUTS_AND_OUTPUTS;

/** The definition of an op with those parts and the properties `P`. */
export type NamedDefinition<P extends PropertyConstraints = Nothing> = OpDefinition<
  OpView<Signature["operands"], Signature["results"], P, Signature["regions"], Nothing>,
  OpParts<Signature["operands"], Signature["results"], P, Signature["regions"], Nothing>
>;

function bufferEffects(op: Operation): Effect[] {
  const inits = initUses(op);
  return op.uses.flatMap((use) => {
    if (!(use.value.type instanceof MemRefType)) return [];
    if (!inits.includes(use)) return [reads(use.value)];
    const isRead = op.regions[0].arguments[use.index]?.firstUse !== undefined;
    return isRead ? [reads(use.value), writes(use.value)] : [writes(use.value)];
  });
}

/** Makes `kind` a structured op, whose last `initCount` operands are its inits. */
export function implementStructured<View extends { readonly op: Operation }>(
  kind: ViewableKind<View>,
  initCount: (view: View) => number,
  loopNest: (view: View) => LoopNest,
): void {
  DestinationStyle.implement(kind, (view) => {
    const count = initCount(view);
    return { firstInit: view.op.uses.length - count, initCount: count };
  });
  Structured.implement(kind, (view) => {
    const { op } = view;
    const inputs = op.operands;
    const inits = inputs.splice(inputs.length - initCount(view));
    return { op, inputs, inits, body: op.regions[0].entry, ...loopNest(view) };
  });
  MemoryEffects.attach(kind, bufferEffects);
  ConditionallySpeculatable.attach(kind, (op) => worksOnTensors(op) && "recursively");
}

export const outputCount = ({ outputs }: { readonly outputs: readonly Value[] }): number => outputs.length;

/** Names the body's arguments `%in`, and those of the inits `initName`. */
export function argumentNames(initName: string) {
  return ({ op }: { readonly op: Operation }, name: (value: Value, name: string) => void): void => {
    const { firstInit } = DestinationStyle.require(op);
    op.regions[0].arguments.forEach((argument, i) => name(argument, i < firstInit ? "in" : initName));
  };
}
