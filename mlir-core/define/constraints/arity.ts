// How many operands, results, regions or successors one name stands for, and whether a property may be absent.
import type { Context } from "../../ir/context";
import { derived } from "./derived";

export type Arity = "single" | "optional" | "variadic" | "nested";

export function optional<Constraint extends object>(
  constraint: Constraint,
): Constraint & { readonly arity: "optional" } {
  return derived(constraint, { arity: "optional" });
}

export function variadic<Constraint extends object>(
  constraint: Constraint,
): Constraint & { readonly arity: "variadic" } {
  return derived(constraint, { arity: "variadic" });
}

/** Lists of operands. The property `sizesName`, a `DenseI32Array` that the op declares, holds the length of each. */
export function variadicOfVariadic<Constraint extends object>(
  constraint: Constraint,
  sizesName: string,
): Constraint & { readonly arity: "nested"; readonly sizesName: string } {
  return derived(constraint, { arity: "nested", sizesName });
}

export interface Defaulted<V> {
  readonly defaultValue: V | ((context: Context) => V);
}

type ValueOf<Constraint> = Constraint extends { readonly valueBrand?: infer V } ? V : never;

/** A property or parameter that has `value` unless it is given. Custom forms leave it out when it does. */
export function withDefault<Constraint extends { readonly valueBrand?: unknown }>(
  constraint: Constraint,
  value: Defaulted<ValueOf<Constraint>>["defaultValue"],
): Constraint & Defaulted<ValueOf<Constraint>> {
  return derived(constraint, { defaultValue: value });
}
