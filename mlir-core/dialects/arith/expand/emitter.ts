// A short way to write the ops of an expansion.
import type { Builder } from "../../../ir/builder";
import { shapedLike } from "../../../builtin/shaped-types";
import { type FloatName, FloatType, IntegerType } from "../../../builtin/types";
import type { Operation } from "../../../ir/operation";
import type { Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import type { Creatable } from "../../../rewrite/create-or-fold";
import { buildNumber } from "../constants";
import { Bitcast, CmpF, CmpI, type FloatPredicate, type IntegerPredicate, Select } from "../ops";

/** Every type that it is asked for has the shape of `shape`. */
export class Emitter {
  constructor(
    readonly builder: Builder,
    private readonly shape: Type,
  ) {}

  integers(width: number): Type {
    return shapedLike(this.shape, IntegerType.get(this.builder.context, width));
  }

  floats(name: FloatName): Type {
    return shapedLike(this.shape, FloatType.get(this.builder.context, name));
  }

  make<Parts>(kind: Creatable<Parts>, parts: NoInfer<Parts>): Value {
    return kind.create(this.builder, parts).op.results[0];
  }

  number(type: Type, value: bigint | number): Value {
    return buildNumber(this.builder, type, value);
  }

  /** A number on the right becomes a constant. */
  binary(kind: Creatable<{ lhs: Value; rhs: Value }>, lhs: Value, rhs: Value | bigint): Value {
    return this.make(kind, { lhs, rhs: this.operand(rhs, lhs) });
  }

  cmpi(predicate: IntegerPredicate, lhs: Value, rhs: Value | bigint): Value {
    return this.make(CmpI, { predicate, lhs, rhs: this.operand(rhs, lhs) });
  }

  cmpf(predicate: FloatPredicate, lhs: Value, rhs: Value): Value {
    return this.make(CmpF, { predicate, lhs, rhs });
  }

  select(condition: Value, onTrue: Value, onFalse: Value): Value {
    return this.make(Select, { condition, true_value: onTrue, false_value: onFalse });
  }

  cast(kind: Creatable<{ in: Value; out: Type }>, value: Value, type: Type): Value {
    return this.make(kind, { in: value, out: type });
  }

  /** The encoding of a float of `width` bits, as an integer. */
  encoding(value: Value, width: number): Value {
    return this.cast(Bitcast, value, this.integers(width));
  }

  private operand(given: Value | bigint, other: Value): Value {
    return typeof given === "bigint" ? this.number(other.type, given) : given;
  }
}

/** What takes the place of an op. Undefined if the op is of a form that cannot be expanded, and nothing was made. */
export type Expansion = (op: Operation, emit: Emitter) => Value | undefined;
