// What the passes that lower to the llvm dialect share.
import { integer } from "../../../support/options";
import { IndexType, IntegerType } from "../../builtin/types";
import { MAX_INTEGER_WIDTH } from "../../dialects/llvm";
import { DataLayout } from "../../interfaces/data-layout";
import type { Operation } from "../../ir/operation";
import { applyConversion, type ConversionPattern, ConversionTarget } from "../../rewrite/conversion";
import { createTypeConverter } from "./types";

export const INDEX_OPTIONS = {
  "index-bitwidth": integer("How many bits an index has. 0 means what the data layout says", 0, {
    min: 0,
  }),
};

export function lowerToLlvm(
  root: Operation,
  patterns: readonly ConversionPattern[],
  options: { readonly "index-bitwidth"?: number } = {},
  target = new ConversionTarget(),
): void {
  const { context } = root;
  const width = options["index-bitwidth"] || DataLayout.at(root).of(IndexType.get(context))!.bits;
  if (width > MAX_INTEGER_WIDTH) throw root.error(`an index may have at most ${MAX_INTEGER_WIDTH} bits`).report();
  const converter = createTypeConverter(IntegerType.get(context, width));
  applyConversion(root, { target: target.legal("llvm"), patterns, converter, folds: true });
}
