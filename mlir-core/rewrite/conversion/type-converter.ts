// What each type becomes in a conversion, and how to get from a value of the one to values of the others.
import type { Builder } from "../../ir/builder";
import type { Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";

/** Builds values of `types` from `inputs`, or declines, and then an unrealized cast stays. */
export type Materializer = (
  builder: Builder,
  inputs: readonly Value[],
  types: readonly Type[],
) => readonly Value[] | undefined;

export interface TypeConverterOptions {
  /** One type, or any number of them. Undefined for a type that cannot be converted. */
  convert(type: Type, converter: TypeConverter): Type | readonly Type[] | undefined;
  /** From converted values to the old one, for a user that was not converted. */
  readonly materializeSource?: Materializer;
  /** From a value that was not converted to what a converted user needs. */
  readonly materializeTarget?: Materializer;
}

export class TypeConverter {
  private readonly known = new Map<Type, readonly Type[] | undefined>();

  constructor(readonly options: TypeConverterOptions) {}

  /** All that `type` becomes. */
  expand(type: Type): readonly Type[] | undefined {
    if (!this.known.has(type)) {
      const converted = this.options.convert(type, this);
      this.known.set(type, converted && [converted].flat());
    }
    return this.known.get(type);
  }

  /** Undefined unless `type` becomes exactly one. */
  convert(type: Type): Type | undefined {
    const types = this.expand(type);
    return types?.length === 1 ? types[0] : undefined;
  }

  /** Whether each of `types` stays as it is. */
  areLegal(types: readonly Type[]): boolean {
    return types.every((type) => this.convert(type) === type);
  }
}
