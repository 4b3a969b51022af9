// The pass `convert-index-to-llvm`.
import { IntegerAttr } from "../../builtin/attributes";
import type { IntegerType } from "../../builtin/types";
import * as index from "../../dialects/index";
import { definePass } from "../../pass/pass";
import { ConversionTarget } from "../../rewrite/conversion";
import { byRows, fromTable } from "./elementwise";
import { lowering, widthOf } from "./emitter";
import { indexCast, roundedDivision, signedRemainder, unsignedCeilingDivision } from "./integers";
import { INDEX_OPTIONS, lowerToLlvm } from "./lower";

// prettier-ignore
const PLAIN_OPS = {
  add: "add", sub: "sub", mul: "mul", divs: "sdiv", divu: "udiv", remu: "urem",
  maxs: "intr.smax", maxu: "intr.umax", mins: "intr.smin", minu: "intr.umin",
  shl: "shl", shrs: "ashr", shru: "lshr", and: "and", or: "or", xor: "xor",
};

const PATTERNS = [
  ...fromTable(index.index, {
    ...PLAIN_OPS,
    rems: signedRemainder,
    ceildivs: roundedDivision(1),
    floordivs: roundedDivision(-1),
    ceildivu: unsignedCeilingDivision,
    casts: indexCast("sext"),
    castu: indexCast("zext"),
    sizeof: (emit, _, type) => emit.number(type, widthOf(type)),
  }),
  byRows(index.Cmp, (emit, [lhs, rhs], _, { pred }) => emit.compare("icmp", pred, lhs, rhs)),
  lowering(index.Constant, ({ value }, emit) =>
    emit.constant(emit.indexType, IntegerAttr.get(emit.indexType as IntegerType, value)),
  ),
  lowering(index.BoolConstant, ({ value, result }, emit) => emit.number(result.type, Number(value))),
];

export const indexToLlvm = definePass({
  name: "convert-index-to-llvm",
  title: "ConvertIndexToLLVMPass",
  summary: "Lower the ops of index to the llvm dialect",
  dialects: ["llvm"],
  options: INDEX_OPTIONS,
  run: (root, { options }) => lowerToLlvm(root, PATTERNS, options, new ConversionTarget().illegal("index")),
});
