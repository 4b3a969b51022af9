// The pass `convert-ub-to-llvm`.
import { Poison, Unreachable } from "../../dialects/ub";
import { definePass } from "../../pass/pass";
import { lowering } from "./emitter";
import { INDEX_OPTIONS, lowerToLlvm } from "./lower";

const PATTERNS = [
  lowering(Poison, ({ result }, emit) => emit.poison(emit.rewriter.convertedType(result.type))),
  lowering(Unreachable, (_, emit) => {
    emit.op("unreachable", []);
    return [];
  }),
];

export const ubToLlvm = definePass({
  name: "convert-ub-to-llvm",
  title: "UBToLLVMConversionPass",
  summary: "Lower the ops of ub to the llvm dialect",
  dialects: ["llvm"],
  options: INDEX_OPTIONS,
  run: (root, { options }) => lowerToLlvm(root, PATTERNS, options),
});
