// The pass `finalize-memref-to-llvm`. Slices and reshapes by groups are for `expand-strided-metadata` to remove first.
import { flag } from "../../../../support/options";
import { definePass } from "../../../pass/pass";
import { INDEX_OPTIONS, lowerToLlvm } from "../lower";
import { Runtime } from "../runtime";
import { ACCESS_PATTERNS, copyPattern } from "./access";
import { heapPatterns, STORAGE_PATTERNS } from "./allocation";
import { VIEW_PATTERNS } from "./views";

export const memrefToLlvm = definePass({
  name: "finalize-memref-to-llvm",
  title: "FinalizeMemRefToLLVMConversionPass",
  summary: "Lower buffers to structs of pointers, sizes and strides in the llvm dialect",
  anchor: "builtin.module",
  dialects: ["llvm"],
  options: {
    ...INDEX_OPTIONS,
    "use-aligned-alloc": flag("Allocate with aligned_alloc rather than malloc"),
    "use-generic-functions": flag("Call _mlir_memref_to_llvm_alloc and its like rather than the C library"),
  },
  run(root, { options }) {
    const runtime = new Runtime();
    const heap = heapPatterns(runtime, options["use-aligned-alloc"], options["use-generic-functions"]);
    lowerToLlvm(
      root,
      [...heap, ...STORAGE_PATTERNS, ...ACCESS_PATTERNS, copyPattern(runtime), ...VIEW_PATTERNS],
      options,
    );
  },
});
