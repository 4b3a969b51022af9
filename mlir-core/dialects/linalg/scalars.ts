// The scalar arithmetic that the bodies of named ops are written in. The types choose the ops.
import { ComplexType, FloatType, IndexType, IntegerType } from "../../builtin/types";
import type { Builder } from "../../ir/builder";
import { Diagnostic } from "../../ir/diagnostic";
import type { OpKind } from "../../ir/op-kind";
import type { Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { buildNumber } from "../arith/constants";
import * as arith from "../arith/ops";
import * as math from "../math/ops";
import {
  type BinaryFunction,
  type CastKind,
  type ScalarFunction,
  UNARY_FUNCTIONS,
  type UnaryFunction,
} from "./dialect";

/** The op for each class of operands, or why there is none. Booleans take the integers' unless they have their own. */
interface Choices {
  readonly float: OpKind | string;
  readonly integer: OpKind | string;
  readonly boolean?: OpKind | string;
}

function unsignedOnly(integer: OpKind, name: string): Choices {
  const refusal = `unsigned ${name} not on uint`;
  return { float: refusal, integer, boolean: refusal };
}

const BINARY_OPS: Readonly<Record<BinaryFunction, Choices>> = {
  add: { float: arith.AddF, integer: arith.AddI, boolean: arith.OrI },
  sub: { float: arith.SubF, integer: arith.SubI, boolean: "sub with bools" },
  mul: { float: arith.MulF, integer: arith.MulI, boolean: arith.AndI },
  div: { float: arith.DivF, integer: arith.DivSI, boolean: "div with bools" },
  div_unsigned: unsignedOnly(arith.DivUI, "div"),
  max_signed: { float: arith.MaximumF, integer: arith.MaxSI },
  min_signed: { float: arith.MinimumF, integer: arith.MinSI },
  max_unsigned: unsignedOnly(arith.MaxUI, "max"),
  min_unsigned: unsignedOnly(arith.MinUI, "min"),
  powf: { float: math.PowF, integer: "powf with integers" },
};

const UNARY_OPS: Readonly<Record<Exclude<UnaryFunction, "reciprocal" | "square">, OpKind>> = {
  exp: math.Exp,
  log: math.Log,
  abs: math.AbsF,
  ceil: math.Ceil,
  floor: math.Floor,
  negf: arith.NegF,
  round: math.Round,
  sqrt: math.Sqrt,
  rsqrt: math.Rsqrt,
  tanh: math.Tanh,
  erf: math.Erf,
};

function conversion(from: Type, to: Type, isSigned: boolean): OpKind | undefined {
  if (to instanceof IntegerType) {
    if (from instanceof FloatType) return isSigned ? arith.FPToSI : arith.FPToUI;
    if (from instanceof IndexType) return arith.IndexCast;
    if (!(from instanceof IntegerType) || from.width === to.width) return undefined;
    return from.width > to.width ? arith.TruncI : isSigned ? arith.ExtSI : arith.ExtUI;
  }
  if (!(to instanceof FloatType)) return undefined;
  if (from instanceof IntegerType) return isSigned ? arith.SIToFP : arith.UIToFP;
  if (!(from instanceof FloatType) || from.width === to.width) return undefined;
  return from.width > to.width ? arith.TruncF : arith.ExtF;
}

const isUnary = (name: ScalarFunction): name is UnaryFunction => UNARY_FUNCTIONS.includes(name as UnaryFunction);

export const arityOf = (name: ScalarFunction): number => (name === "select" ? 3 : isUnary(name) ? 1 : 2);

export class Scalars {
  constructor(
    readonly builder: Builder,
    /** Gives what to throw when the types allow no op. */
    private readonly refuse: (message: string) => Error,
    private readonly castKind: CastKind = "cast_signed",
    private readonly warns = true,
  ) {}

  /** A value that cannot be converted is left as it is, with a warning. */
  cast(value: Value, type: Type, kind = this.castKind): Value {
    if (value.type === type) return value;
    const op = conversion(value.type, type, kind === "cast_signed");
    if (op) return this.build(op, [value], type);
    const message = `could not cast operand of type '${value.type}' to '${type}'`;
    if (this.warns) new Diagnostic("warning", this.builder.location, message).report();
    return value;
  }

  apply(name: ScalarFunction, ...operands: Value[]): Value {
    if (name === "select") return this.build(arith.Select, operands, operands[1].type);
    return isUnary(name) ? this.unary(name, operands[0]) : this.build(this.binaryOp(name, operands), operands);
  }

  private unary(name: UnaryFunction, value: Value): Value {
    if (!(value.type instanceof FloatType)) throw this.refuse("unsupported non numeric type");
    if (name === "reciprocal") return this.apply("div", buildNumber(this.builder, value.type, 1), value);
    return name === "square" ? this.apply("mul", value, value) : this.build(UNARY_OPS[name], [value]);
  }

  private binaryOp(name: BinaryFunction, [{ type: left }, { type: right }]: readonly Value[]): OpKind {
    const { float, integer, boolean = integer } = BINARY_OPS[name];
    let choice;
    if (left instanceof FloatType && right instanceof FloatType) choice = float;
    else if (left instanceof IntegerType && right instanceof IntegerType) {
      choice = left.width === 1 && right.width === 1 ? boolean : integer;
    } else if (left instanceof ComplexType && right instanceof ComplexType) {
      choice = `${name} of complex numbers needs the 'complex' dialect, which litkit does not have`;
    } else {
      const expectation = "expects allComplex, allFloatingPoint, or allInteger";
      throw this.refuse(`Cannot build binary Linalg operation: ${expectation}, got '${left}' and '${right}'`);
    }
    if (typeof choice === "string") throw this.refuse(`unsupported operation: ${choice}`);
    return choice;
  }

  private build(kind: OpKind, operands: readonly Value[], type = operands[0].type): Value {
    return this.builder.create({ kind, location: this.builder.location, operands, resultTypes: [type] }).results[0];
  }
}
