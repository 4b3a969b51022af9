// The pass `convert-math-to-llvm`.
import { flag } from "../../../support/options";
import { shapedLike } from "../../builtin/shaped-types";
import { FloatType, isSignlessInteger } from "../../builtin/types";
import { FAST_MATH } from "../../dialects/arith";
import { literalStruct } from "../../dialects/llvm";
import * as math from "../../dialects/math";
import type { Value } from "../../ir/value";
import { definePass } from "../../pass/pass";
import { byRows, fastMathOf, fromTable, oneOp, type RowLowering } from "./elementwise";
import { type Emitter, widthOf } from "./emitter";
import { lowerToLlvm } from "./lower";

// prettier-ignore
const SAME_NAMES = [
  "acos", "asin", "atan", "atan2", "ceil", "copysign", "cos", "cosh", "ctpop", "exp", "exp2", "floor", "fma",
  "log", "log10", "log2", "round", "roundeven", "sin", "sinh", "sqrt", "tan", "tanh", "trunc",
];

/** Masks of `llvm.is.fpclass`. */
const CLASSES = { nan: 0b11, finite: 0b111111000 };

type FloatLowering = RowLowering<{ readonly fastmath: number }>;

/** Computes on at least `width` bits, so that only the last step rounds to the type of `x`. */
function widened(emit: Emitter, x: Value, width: 32 | 64, compute: (x: Value) => Value): Value {
  if (widthOf(x.type) >= width) return compute(x);
  const wide = shapedLike(x.type, FloatType.get(emit.context, `f${width}`));
  return emit.resize(compute(emit.resize(x, wide, "fpext")), x.type, "fpext");
}

/** The plain formula loses every digit near zero, so it is used only where `afn` allows approximation. */
function carefulNearZero(plain: FloatLowering, careful: (emit: Emitter, x: Value) => Value): FloatLowering {
  return (emit, operands, type, view) =>
    view.fastmath & FAST_MATH.afn
      ? plain(emit, operands, type, view)
      : widened(emit, operands[0], 32, (x) => careful(emit, x));
}

/** With u = exp(x) rounded, (u - 1) * x / log(u): the rounding of u cancels between the two factors. */
const expm1 = carefulNearZero(
  (emit, [x], type, view) => {
    const one = emit.number(type, 1);
    return emit.binary("fsub", emit.op("intr.exp", [x], type, fastMathOf(view)), one, fastMathOf(view));
  },
  (emit, x) => {
    const one = emit.number(x.type, 1);
    const u = emit.op("intr.exp", [x], x.type);
    const plain = emit.binary("fsub", u, one);
    const corrected = emit.binary("fmul", plain, emit.binary("fdiv", x, emit.op("intr.log", [u], x.type)));
    const isNear = emit.compare("fcmp", "olt", emit.op("intr.fabs", [x], x.type), one);
    return emit.select(emit.compare("fcmp", "oeq", u, one), x, emit.select(isNear, corrected, plain));
  },
);

/** With u = 1 + x rounded, log(u) * x / (u - 1), for the same reason. */
const log1p = carefulNearZero(
  (emit, [x], type, view) =>
    emit.op("intr.log", [emit.binary("fadd", emit.number(type, 1), x, fastMathOf(view))], type, fastMathOf(view)),
  (emit, x) => {
    const one = emit.number(x.type, 1);
    const u = emit.binary("fadd", one, x);
    const plain = emit.op("intr.log", [u], x.type);
    const corrected = emit.binary("fmul", plain, emit.binary("fdiv", x, emit.binary("fsub", u, one)));
    const isNear = emit.compare("fcmp", "olt", x, one);
    return emit.select(emit.compare("fcmp", "oeq", u, one), x, emit.select(isNear, corrected, plain));
  },
);

/** LLVM compiles `powi` only for one exponent of 32 bits. Others take the size from `pow`, and the sign from the parity. */
const fpowi: FloatLowering = (emit, [base, exponent], type, view) => {
  if (isSignlessInteger(exponent.type, 32)) return oneOp("intr.powi")(emit, [base, exponent], type, view);
  return widened(emit, base, 64, (x) => {
    const size = emit.binary("intr.pow", emit.op("intr.fabs", [x], x.type), emit.op("sitofp", [exponent], x.type));
    const isOdd = emit.resize(exponent, emit.integers(1, type), "zext");
    return emit.select(isOdd, emit.binary("intr.copysign", size, x), size);
  });
};

const PATTERNS = [
  ...fromTable(math.math, {
    ...Object.fromEntries(SAME_NAMES.map((name) => [name, `intr.${name}`])),
    absf: "intr.fabs",
    powf: "intr.pow",
    absi: oneOp("intr.abs", { is_int_min_poison: false }),
    ctlz: oneOp("intr.ctlz", { is_zero_poison: false }),
    cttz: oneOp("intr.cttz", { is_zero_poison: false }),
    isnan: oneOp("intr.is.fpclass", { bit: CLASSES.nan }),
    isfinite: oneOp("intr.is.fpclass", { bit: CLASSES.finite }),
  }),
  byRows(math.ExpM1, expm1),
  byRows(math.FPowI, fpowi),
  byRows(math.Rsqrt, (emit, [x], type, view) =>
    emit.binary("fdiv", emit.number(type, 1), emit.op("intr.sqrt", [x], type, fastMathOf(view)), fastMathOf(view)),
  ),
  byRows(math.Sincos, (emit, [x], type, view) =>
    emit.unpack(emit.op("intr.sincos", [x], literalStruct(emit.context, [type, type]), fastMathOf(view)), 2),
  ),
];

export const mathToLlvm = definePass({
  name: "convert-math-to-llvm",
  title: "ConvertMathToLLVMPass",
  summary: "Lower the ops of math that LLVM has intrinsics for",
  dialects: ["llvm"],
  options: { "approximate-log1p": flag("Lower log1p too, in terms of log", true) },
  run(root, { options }) {
    lowerToLlvm(root, options["approximate-log1p"] ? [...PATTERNS, byRows(math.Log1p, log1p)] : PATTERNS);
  },
});
