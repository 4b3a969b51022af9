// The passes on buffers. Each loads on first use.
import type { PassRegistry } from "../../pass/pass";

export const MEMREF_PASSES: PassRegistry = {
  "expand-strided-metadata": () =>
    (require("./expand-strided-metadata") as typeof import("./expand-strided-metadata")).expandStridedMetadata,
};
