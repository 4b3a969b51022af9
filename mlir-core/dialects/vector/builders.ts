// Short ways to build the commonest vector ops.
import type { VectorType } from "../../builtin/shaped-types";
import type { Builder } from "../../ir/builder";
import type { Value } from "../../ir/value";
import { Broadcast, Extract, ShapeCast, ToElements } from "./ops";

export function buildBroadcast(builder: Builder, source: Value, type: VectorType): Value {
  return Broadcast.create(builder, { source, vector: type }).vector;
}

export function buildShapeCast(builder: Builder, source: Value, type: VectorType): Value {
  return ShapeCast.create(builder, { source, result: type }).result;
}

export function buildExtract(builder: Builder, source: Value, position: readonly number[]): Value {
  return Extract.create(builder, { source, static_position: position }).result;
}

export function listElements(builder: Builder, source: Value): readonly Value[] {
  const { elementCount, elementType } = source.type as VectorType;
  return ToElements.create(builder, { source, elements: Array.from({ length: elementCount }, () => elementType) })
    .elements;
}
