// Rounding divisions, maxima and minima, in terms of plainer ops.
import { hasNegativeZero } from "../../../builtin/float/encoding";
import type { OpKind } from "../../../ir/op-kind";
import type { Value } from "../../../ir/value";
import { formatOf, widthOf } from "../folds/elementwise";
import {
  AddI,
  AndI,
  Bitcast,
  CeilDivSI,
  CeilDivUI,
  DivSI,
  DivUI,
  FAST_MATH,
  FloorDivSI,
  type IntegerPredicate,
  MaximumF,
  MaxNumF,
  MaxSI,
  MaxUI,
  MinimumF,
  MinNumF,
  MinSI,
  MinUI,
  MulI,
  OrI,
  SubI,
} from "../ops";
import type { Emitter, Expansion } from "./emitter";

/** Divides toward zero, then steps away from zero if something remains and the quotient has the sign of `direction`. */
function roundedDivision(direction: 1 | -1): Expansion {
  return ({ operands: [a, b] }, emit) => {
    // Constants stand where MLIR puts them, since tests match the order.
    const early = direction > 0 ? [emit.number(a.type, 0), emit.number(a.type, 1)] : [];
    const quotient = emit.binary(DivSI, a, b);
    const remains = emit.cmpi("ne", a, emit.binary(MulI, quotient, b));
    const zero = early[0] ?? emit.number(a.type, 0);
    const hasSign = emit.cmpi(direction > 0 ? "eq" : "ne", emit.cmpi("slt", a, zero), emit.cmpi("slt", b, zero));
    const steps = emit.binary(AndI, remains, hasSign);
    return emit.select(steps, emit.binary(AddI, quotient, early[1] ?? -1n), quotient);
  };
}

/** a == 0 ? 0 : (a - 1) / b + 1. */
const unsignedCeilingDivision: Expansion = ({ operands: [a, b] }, emit) => {
  const zero = emit.number(a.type, 0);
  const isZero = emit.cmpi("eq", a, zero);
  const one = emit.number(a.type, 1);
  return emit.select(isZero, zero, emit.binary(AddI, emit.binary(DivUI, emit.binary(SubI, a, one), b), one));
};

function integerExtremum(predicate: IntegerPredicate): Expansion {
  return ({ operands: [a, b] }, emit) => emit.select(emit.cmpi(predicate, a, b), a, b);
}

/** The unordered comparison picks `a` if either is a NaN. `b` is picked after all if `decider` is one. */
function chooseFloat(emit: Emitter, predicate: "ugt" | "ult", a: Value, b: Value, decider: Value): Value {
  const ordered = emit.select(emit.cmpf(predicate, a, b), a, b);
  return emit.select(emit.cmpf("uno", decider, decider), b, ordered);
}

function numberExtremum(predicate: "ugt" | "ult"): Expansion {
  return ({ operands: [a, b] }, emit) => chooseFloat(emit, predicate, a, b, a);
}

/** The two zeros compare equal. Equal floats differ at most in the sign bit, which `joinSigns` then settles. */
function floatExtremum(predicate: "ugt" | "ult", joinSigns: typeof AndI): Expansion {
  return (op, emit) => {
    const { lhs: a, rhs: b, fastmath } = MaximumF.view(op);
    const chosen = chooseFloat(emit, predicate, a, b, b);
    if (fastmath & FAST_MATH.nsz || !hasNegativeZero(formatOf(a))) return chosen;
    const joined = emit.binary(joinSigns, emit.encoding(a, widthOf(a)), emit.encoding(b, widthOf(b)));
    return emit.select(emit.cmpf("oeq", a, b), emit.cast(Bitcast, joined, a.type), chosen);
  };
}

export const ARITHMETIC_EXPANSIONS = new Map<OpKind, Expansion>([
  [CeilDivSI, roundedDivision(1)],
  [FloorDivSI, roundedDivision(-1)],
  [CeilDivUI, unsignedCeilingDivision],
  [MaxSI, integerExtremum("sgt")],
  [MaxUI, integerExtremum("ugt")],
  [MinSI, integerExtremum("slt")],
  [MinUI, integerExtremum("ult")],
  [MaximumF, floatExtremum("ugt", AndI)],
  [MinimumF, floatExtremum("ult", OrI)],
  [MaxNumF, numberExtremum("ugt")],
  [MinNumF, numberExtremum("ult")],
]);
