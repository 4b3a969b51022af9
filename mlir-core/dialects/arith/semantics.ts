// What the arith ops do when they run.
import { BaseMemRefType, ShapedType } from "../../builtin/shaped-types";
import { type FloatLayout, SCALE } from "../../interpreter/float-layout";
import { bitcast, extreme, layoutIn, onEncodings, rounded } from "../../interpreter/floats";
import {
  ceilQuotient,
  comparing,
  dividing,
  floorQuotient,
  fromBoolean,
  larger,
  operandWidth,
  quotient,
  type Reading,
  reading,
  remainder,
  resultWidth,
  shiftLeft,
  shiftRight,
  signed,
  smaller,
  unsigned,
  wrapping,
} from "../../interpreter/integers";
import * as real from "../../interpreter/reals";
import {
  constant,
  type DialectSemantics,
  elementwise,
  numberOf,
  type OpSemantics,
  perElement,
  poisonOf,
  type ScalarFunction,
  strict,
  unsupported,
  valueOfAttribute,
} from "../../interpreter/semantics";
import { POISON, type RuntimeValue, type Scalar, Shaped, Stop, Unspecified } from "../../interpreter/values";
import type { Operation } from "../../ir/operation";

const INTEGER_PREDICATES = ["eq", "ne", "slt", "sle", "sgt", "sge", "ult", "ule", "ugt", "uge"];

/** For each float predicate, the outcomes on which it holds. `?` is unordered. */
const FLOAT_PREDICATES = [
  "",
  "=",
  ">",
  ">=",
  "<",
  "<=",
  "<>",
  "<=>",
  "?=",
  "?>",
  "?>=",
  "?<",
  "?<=",
  "?<>",
  "?",
  "?<=>",
];

const cmpf = onEncodings((layout, op) => {
  const outcomes = FLOAT_PREDICATES[numberOf(op, "predicate")!];
  return (a, b) => fromBoolean(outcomes.includes("<=>"[real.compare(layout.decode(a), layout.decode(b)) + 1] ?? "?"));
});

/** The low half of an exact result, and what is left above it. */
function extended(read: Reading, compute: (a: bigint, b: bigint) => bigint): OpSemantics {
  return perElement((op) => {
    const width = operandWidth(op);
    const half = (shift: number): ScalarFunction =>
      strict((a, b) => unsigned(width, compute(read(width, a), read(width, b)) >> BigInt(shift)));
    return [half(0), half(width)];
  });
}

/** A NaN loses. Either zero may win against the other, and targets differ on a signalling NaN. */
function extremeNumber(direction: 1 | -1): OpSemantics {
  return onEncodings((layout) => (a, b) => {
    const result = layout.isNan(a) ? b : layout.isNan(b) ? a : extreme(layout, direction, a, b);
    if (layout.isSignalling(a) || layout.isSignalling(b)) return new Unspecified(result);
    return a !== b && [a, b].every((bits) => real.isZero(layout.decode(bits))) ? new Unspecified(result, true) : result;
  });
}

const roundingOf = (op: Operation): real.Rounding => real.ROUNDINGS[numberOf(op, "roundingmode") ?? 0];

const convertFloat = onEncodings((from, op) => {
  const [to, rounding] = [layoutIn(op.results[0]), roundingOf(op)];
  return (a) => to.encode(from.decode(a), rounding);
});

/** Applies a scale, cut to a power of two, in the wider of the operand's and the result's formats. */
function scaling(apply: (x: real.Real, scale: real.Real) => real.Real, worksInResult: boolean): OpSemantics {
  return onEncodings((from, op) => {
    const [scaleLayout, to, rounding] = [layoutIn(op.operand(1)), layoutIn(op.results[0]), roundingOf(op)];
    const working = worksInResult ? to : from;
    return (a, b) => {
      let isOpen = false;
      const through = (layout: FloatLayout, x: real.Real): real.Real => {
        isOpen ||= layout.encode(x) instanceof Unspecified;
        return layout.decode(layout.nearest(x));
      };
      const scale = through(working, through(SCALE, scaleLayout.decode(b)));
      const result = to.encode(through(working, apply(through(working, from.decode(a)), scale)), rounding);
      return isOpen && typeof result === "bigint" ? new Unspecified(result) : result;
    };
  });
}

function integerToFloat(read: Reading): OpSemantics {
  return elementwise((op) => {
    const [width, layout] = [operandWidth(op), layoutIn(op.results[0])];
    return (a) => layout.encode(real.fromInteger(read(width, a)));
  });
}

/** Poison if the value does not fit. */
function floatToInteger(read: Reading): OpSemantics {
  return onEncodings((layout, op) => {
    const width = resultWidth(op);
    return (a) => {
      const { kind, isNegative, significand } = real.roundToIntegral(layout.decode(a), "toward-zero");
      const value = isNegative ? -significand : significand;
      return kind === "finite" && read(width, value) === value ? unsigned(width, value) : POISON;
    };
  });
}

/** A cast of a memref would be another view of the same bytes, and memory here holds elements. */
function notOnMemory(semantics: OpSemantics): OpSemantics {
  return (op) => {
    if (op.results[0].type instanceof BaseMemRefType) throw unsupported(`'${op.name}' on a memref`);
    return semantics(op);
  };
}

function choose(condition: Scalar, onTrue: Scalar, onFalse: Scalar): Scalar {
  if (typeof condition === "bigint") return condition === 1n ? onTrue : onFalse;
  return condition === POISON ? POISON : new Unspecified(0n);
}

const select: OpSemantics = (op) => {
  const { type } = op.results[0];
  if (op.operand(0).type instanceof ShapedType) return perElement(() => choose)(op);
  return ([condition, onTrue, onFalse]): RuntimeValue[] => {
    if (typeof condition === "bigint") return [condition === 1n ? onTrue : onFalse];
    if (condition === POISON) return [onTrue instanceof Shaped ? Shaped.filled(onTrue.shape, POISON) : poisonOf(type)];
    if (typeof onTrue === "object" && !(onTrue instanceof Unspecified))
      throw new Stop("undecided", "the condition is unspecified");
    return [new Unspecified(0n)];
  };
};

export default {
  constant: constant((op) => valueOfAttribute(op.attribute("value"))),
  addi: wrapping((a, b) => a + b),
  subi: wrapping((a, b) => a - b),
  muli: wrapping((a, b) => a * b),
  andi: wrapping((a, b) => a & b),
  ori: wrapping((a, b) => a | b),
  xori: wrapping((a, b) => a ^ b),
  addui_extended: extended(unsigned, (a, b) => a + b),
  mulsi_extended: extended(signed, (a, b) => a * b),
  mului_extended: extended(unsigned, (a, b) => a * b),
  divsi: dividing(signed, quotient),
  divui: dividing(unsigned, quotient),
  ceildivsi: dividing(signed, ceilQuotient),
  ceildivui: dividing(unsigned, ceilQuotient),
  floordivsi: dividing(signed, floorQuotient),
  remsi: dividing(signed, remainder),
  remui: dividing(unsigned, remainder),
  maxsi: reading(signed, larger),
  maxui: reading(unsigned, larger),
  minsi: reading(signed, smaller),
  minui: reading(unsigned, smaller),
  shli: shiftLeft,
  shrsi: shiftRight(signed),
  shrui: shiftRight(unsigned),
  cmpi: comparing((op) => INTEGER_PREDICATES[numberOf(op, "predicate")!]),
  extsi: reading(signed),
  extui: reading(unsigned),
  trunci: wrapping((a) => a),
  index_cast: notOnMemory(reading(signed)),
  index_castui: notOnMemory(reading(unsigned)),
  bitcast: notOnMemory(bitcast),
  select,

  negf: rounded(real.negate),
  addf: rounded(real.add),
  subf: rounded((x, y) => real.add(x, real.negate(y))),
  mulf: rounded(real.multiply),
  divf: rounded(real.divide),
  remf: rounded(real.modulo),
  maximumf: onEncodings((layout) => (a, b) => extreme(layout, 1, a, b)),
  minimumf: onEncodings((layout) => (a, b) => extreme(layout, -1, a, b)),
  maxnumf: extremeNumber(1),
  minnumf: extremeNumber(-1),
  cmpf,
  extf: convertFloat,
  truncf: convertFloat,
  scaling_extf: scaling(real.multiply, true),
  scaling_truncf: scaling(real.divide, false),
  sitofp: integerToFloat(signed),
  uitofp: integerToFloat(unsigned),
  fptosi: floatToInteger(signed),
  fptoui: floatToInteger(unsigned),
} satisfies DialectSemantics;
