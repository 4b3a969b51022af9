// The passes that lower to the llvm dialect. Each loads on first use.
import type { PassRegistry } from "../pass/pass";

export const LLVM_LOWERING_PASSES: PassRegistry = {
  "convert-arith-to-llvm": () => (require("./to-llvm/arith") as typeof import("./to-llvm/arith")).arithToLlvm,
  "convert-cf-to-llvm": () => (require("./to-llvm/cf") as typeof import("./to-llvm/cf")).cfToLlvm,
  "convert-func-to-llvm": () => (require("./to-llvm/func") as typeof import("./to-llvm/func")).funcToLlvm,
  "convert-index-to-llvm": () => (require("./to-llvm/index-ops") as typeof import("./to-llvm/index-ops")).indexToLlvm,
  "convert-math-to-llvm": () => (require("./to-llvm/math") as typeof import("./to-llvm/math")).mathToLlvm,
  "convert-ub-to-llvm": () => (require("./to-llvm/ub") as typeof import("./to-llvm/ub")).ubToLlvm,
  "finalize-memref-to-llvm": () =>
    (require("./to-llvm/memref/pass") as typeof import("./to-llvm/memref/pass")).memrefToLlvm,
  "reconcile-unrealized-casts": () =>
    (require("./reconcile-casts") as typeof import("./reconcile-casts")).reconcileUnrealizedCasts,
};
