// The bases of types and attributes. A context holds one object for each, so `===` compares them.
import type { ByteString } from "../../support/bytes";
import type { Context } from "./context";

/** Cut from a list of objects: V8 gives `[]` another layout, and code that meets two layouts is slower. */
export const NONE: readonly never[] = ([{}] as never[]).slice(1);

export abstract class Uniqued {
  /** Unique in the context. The keys of types and attributes are made of their children's ids. */
  readonly id: number;
  /** The printer's cache of this object's text, where that depends on no alias or flag. */
  cachedText: ByteString | undefined = undefined;

  constructor(readonly context: Context) {
    this.id = context.nextId();
  }

  /** The types and attributes directly inside this one. */
  children(): readonly Uniqued[] {
    return NONE;
  }

  /** The same object with other `children`, each of the kind that it replaces. */
  withChildren(_children: readonly Uniqued[]): Uniqued {
    return this;
  }

  /** The text as a diagnostic shows it, without the quotes that diagnostics put round a type. */
  toString(): ByteString {
    return this.context.formatter.formatUniqued(this);
  }
}

export abstract class Type extends Uniqued {
  declare private readonly typeBrand: never;
}

export abstract class Attribute extends Uniqued {
  declare private readonly attributeBrand: never;
}

/** An attribute that has a type, such as `1 : i32`. */
export type TypedAttribute = Attribute & { readonly type: Type };

export function isTyped(attribute: Attribute): attribute is TypedAttribute {
  return (attribute as Partial<TypedAttribute>).type instanceof Type;
}

export function idsOf(items: readonly Uniqued[]): string {
  let ids = "";
  for (let i = 0; i < items.length; i++) ids += `${items[i].id},`;
  return ids;
}

export function sameItems<T>(left: readonly T[], right: readonly T[]): boolean {
  if (left === right) return true;
  if (left.length !== right.length) return false;
  for (let i = 0; i < left.length; i++) if (left[i] !== right[i]) return false;
  return true;
}
