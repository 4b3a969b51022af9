// The lowerings that arith and index share.
import { uniformInteger } from "../../dialects/llvm";
import { oneOp, type RowLowering } from "./elementwise";

/** Divides toward zero, then steps away from zero if something remains and the quotient has the sign of `direction`. */
export function roundedDivision(direction: 1 | -1): RowLowering {
  return (emit, [a, b], type) => {
    // Constants stand where MLIR puts them, since tests match the order.
    const early = direction > 0 ? [emit.number(type, 0), emit.number(type, 1)] : [];
    const quotient = emit.binary("sdiv", a, b);
    const remains = emit.compare("icmp", "ne", a, emit.binary("mul", quotient, b));
    const zero = early[0] ?? emit.number(type, 0);
    const [left, right] = [a, b].map((side) => emit.compare("icmp", "slt", side, zero));
    const steps = emit.binary("and", remains, emit.compare("icmp", direction > 0 ? "eq" : "ne", left, right));
    return emit.select(steps, emit.binary("add", quotient, early[1] ?? emit.number(type, -1)), quotient);
  };
}

/** a == 0 ? 0 : (a - 1) / b + 1. */
export const unsignedCeilingDivision: RowLowering = (emit, [a, b], type) => {
  const zero = emit.number(type, 0);
  const isZero = emit.compare("icmp", "eq", a, zero);
  const one = emit.number(type, 1);
  return emit.select(isZero, zero, emit.binary("add", emit.binary("udiv", emit.binary("sub", a, one), b), one));
};

/** The remainder by -1 is always 0, but `srem` traps on it for the least number, so the dividend is then made 0. */
export const signedRemainder: RowLowering = (emit, [a, b], type, view) => {
  const isSafe = (uniformInteger(b) ?? -1n) !== -1n;
  const dividend = isSafe
    ? a
    : emit.select(emit.compare("icmp", "eq", b, emit.number(type, -1)), emit.number(type, 0), a);
  return oneOp("srem")(emit, [dividend, b], type, view);
};

export function indexCast(extension: "sext" | "zext"): RowLowering {
  return (emit, [value], type) => emit.resize(value, type, extension);
}
