// The passes that the lowering target runs, and the ops that they can lower.
import type { DialectSemantics } from "../../../mlir-core/interpreter/semantics";
import type { Vocabulary } from "../../generate/program";

export const LOWERING_PASSES: readonly string[] = [
  "expand-strided-metadata",
  "lower-affine",
  "scf-forall-to-for",
  "convert-scf-to-cf",
  "finalize-memref-to-llvm",
  ...["math", "arith", "index", "ub", "func", "cf"].map((dialect) => `convert-${dialect}-to-llvm`),
  "reconcile-unrealized-casts",
];

/** Each dialect that is lowered, with those of its ops that are not. */
const LEFT_ALONE: Readonly<Record<string, string>> = {
  affine: "dma_start dma_wait vector_load vector_store",
  arith: "scaling_extf scaling_truncf",
  builtin: "unrealized_conversion_cast",
  cf: "",
  func: "",
  index: "",
  math: "acosh asinh atanh cbrt clampf erf erfc ipowi isinf isnormal",
  memref: "dma_start dma_wait realloc",
  scf: "",
  ub: "",
};

/** Programs are made of the ops that have semantics, so this takes the others' away. */
export function lowerable({ semantics, generators }: Vocabulary): Vocabulary {
  const without = (dialect: string, names: string) => (): DialectSemantics =>
    Object.fromEntries(Object.entries(semantics[dialect]()).filter(([name]) => !names.split(" ").includes(name)));
  const kept = Object.entries(LEFT_ALONE).map(([dialect, names]) => [dialect, without(dialect, names)] as const);
  return { generators, semantics: Object.fromEntries(kept) };
}
