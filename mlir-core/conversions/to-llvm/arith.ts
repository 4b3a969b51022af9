// The pass `convert-arith-to-llvm`.
import { BaseMemRefType } from "../../builtin/shaped-types";
import * as arith from "../../dialects/arith";
import { literalStruct } from "../../dialects/llvm";
import { definePass } from "../../pass/pass";
import { byRows, fromTable, oneOp, type RowLowering } from "./elementwise";
import { inheriting, lowering, widthOf } from "./emitter";
import { indexCast, roundedDivision, signedRemainder, unsignedCeilingDivision } from "./integers";
import { INDEX_OPTIONS, lowerToLlvm } from "./lower";

function fullProduct(extension: "sext" | "zext"): RowLowering {
  return (emit, operands, type) => {
    const wide = emit.integers(2 * widthOf(type), type);
    const [a, b] = operands.map((operand) => emit.resize(operand, wide, extension));
    const product = emit.binary("mul", a, b);
    const low = emit.op("trunc", [product], type);
    return [low, emit.op("trunc", [emit.binary("lshr", product, emit.number(wide, widthOf(type)))], type)];
  };
}

// prettier-ignore
const PLAIN_OPS = {
  addi: "add", subi: "sub", muli: "mul", divsi: "sdiv", divui: "udiv", remui: "urem",
  andi: "and", ori: "or", xori: "xor", shli: "shl", shrsi: "ashr", shrui: "lshr",
  maxsi: "intr.smax", maxui: "intr.umax", minsi: "intr.smin", minui: "intr.umin",
  addf: "fadd", subf: "fsub", mulf: "fmul", divf: "fdiv", remf: "frem", negf: "fneg",
  maximumf: "intr.maximum", minimumf: "intr.minimum", maxnumf: "intr.maxnum", minnumf: "intr.minnum",
  extsi: "sext", extui: "zext", trunci: "trunc", extf: "fpext",
  sitofp: "sitofp", uitofp: "uitofp", fptosi: "fptosi", fptoui: "fptoui", cmpi: "icmp",
};

const ROUNDING_MODES = {
  to_nearest_even: "tonearest",
  downward: "downward",
  upward: "upward",
  toward_zero: "towardzero",
  to_nearest_away: "tonearestaway",
};

const anyType = (): boolean => true;

const PATTERNS = [
  ...fromTable(arith.arith, {
    ...PLAIN_OPS,
    remsi: signedRemainder,
    ceildivsi: roundedDivision(1),
    floordivsi: roundedDivision(-1),
    ceildivui: unsignedCeilingDivision,
    index_cast: indexCast("sext"),
    index_castui: indexCast("zext"),
    mulsi_extended: fullProduct("sext"),
    mului_extended: fullProduct("zext"),
    addui_extended(emit, operands, type) {
      const both = literalStruct(emit.context, [type, emit.integers(1, type)]);
      return emit.unpack(emit.op("intr.uadd.with.overflow", operands, both), 2);
    },
  }),
  byRows(arith.TruncF, (emit, operands, type, view) => {
    const { roundingmode: mode } = view;
    const rounding = mode && { roundingmode: ROUNDING_MODES[mode], fpExceptionBehavior: "ignore" };
    return oneOp(mode ? "intr.experimental.constrained.fptrunc" : "fptrunc", rounding)(emit, operands, type, view);
  }),
  byRows(arith.CmpF, (emit, operands, type, view) => {
    const predicate = view.predicate.replace(/^(true|false)$/, "_$1");
    return oneOp("fcmp", { predicate })(emit, operands, type, view);
  }),
  byRows(arith.Select, oneOp("select"), anyType),
  lowering(arith.Bitcast, ({ in: source, out }, { rewriter }) => {
    const keepsType = rewriter.convertedType(source.type) === rewriter.convertedType(out.type);
    return keepsType && rewriter.converted(source);
  }),
  byRows(arith.Bitcast, oneOp("bitcast"), (type) => !(type instanceof BaseMemRefType)),
  lowering(arith.Constant, ({ op, value, result }, emit) =>
    inheriting(op, emit.constant(emit.rewriter.convertedType(result.type), value).definingOp!),
  ),
];

export const arithToLlvm = definePass({
  name: "convert-arith-to-llvm",
  title: "ArithToLLVMConversionPass",
  summary: "Lower the ops of arith to the llvm dialect",
  dialects: ["llvm"],
  options: INDEX_OPTIONS,
  run: (root, { options }) => lowerToLlvm(root, PATTERNS, options),
});
