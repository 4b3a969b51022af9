// Using the source of a `memref.cast` in the place of its result.
import type { MemRefType } from "../../builtin/shaped-types";
import type { Builder } from "../../ir/builder";
import type { Type } from "../../ir/uniqued";
import type { Use } from "../../ir/use";
import type { Value } from "../../ir/value";
import { IN_PLACE } from "../../rewrite/fold";
import { isLessStatic } from "./layouts";
import { Cast } from "./ops";

/** A fold for an op that takes any ranked buffer in `uses`. */
export function bypassCasts(uses: readonly Use<Value>[]): typeof IN_PLACE | undefined {
  let result: typeof IN_PLACE | undefined;
  for (const use of uses) {
    const source = Cast.defining(use.value)?.source;
    if (!source?.type.hasRank || source === use.value) continue;
    use.set(source);
    result = IN_PLACE;
  }
  return result;
}

/** The source of the cast that makes `value`, if that cast only forgets sizes, strides or the offset. */
export function moreStaticSource(value: Value): Value<MemRefType> | undefined {
  const source = Cast.defining(value)?.source;
  return source && isLessStatic(value.type, source.type) ? (source as Value<MemRefType>) : undefined;
}

export function castTo(builder: Builder, source: Value, dest: Type): Value {
  return Cast.create(builder, { source, dest }).dest;
}
