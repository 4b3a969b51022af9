// An SSA value: an op's result or a block's argument.
import type { Block } from "./block";
import type { Context } from "./context";
import type { Location } from "./location";
import type { Operation } from "./operation";
import type { Type } from "./uniqued";
import { Usable, type Use } from "./use";

/** With neither `definingOp` nor `argumentOf`, it is a reader's placeholder for a value not yet defined. */
export class Value<T extends Type = Type> extends Usable<Value> {
  firstUse: Use<Value> | undefined = undefined;
  /** Free for whoever is numbering values now, such as a printer: a field is much faster than a map. */
  scratch = 0;

  constructor(
    public type: T,
    readonly definingOp: Operation | undefined,
    readonly argumentOf: Block | undefined,
    /** The position among the results or the arguments. */
    public index: number,
    public argumentLocation: Location | undefined,
  ) {
    super();
  }

  get context(): Context {
    return this.type.context;
  }

  /** The block in which the value is defined. */
  get block(): Block | undefined {
    return this.definingOp ? this.definingOp.block : this.argumentOf;
  }

  get location(): Location {
    return this.definingOp?.location ?? this.argumentLocation ?? this.context.unknownLocation;
  }
}

export function typesOf<T extends Type>(values: readonly Value<T>[]): T[] {
  return values.map((value) => value.type);
}
