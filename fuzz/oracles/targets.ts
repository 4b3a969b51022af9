// Each target's oracle, and the passes that pipelines are drawn from.
import type { Oracle, Target } from "./oracle";
import { bytecodeOracle, parserOracle } from "./round-trip";
import { semanticOracle } from "./semantic";

export const ORACLES: Readonly<Record<Target, Oracle>> = {
  parser: parserOracle,
  bytecode: bytecodeOracle,
  canonicalize: semanticOracle,
  pipeline: semanticOracle,
  lowering: (inputs, trial) =>
    (require("./lowering/oracle") as typeof import("./lowering/oracle")).loweringOracle(inputs, trial),
};

export function isSemantic(target: Target): boolean {
  return ORACLES[target] === semanticOracle || target === "lowering";
}

/** Those that a compiler does not have are left out, and the campaign says so. */
export const DEFAULT_PASSES: readonly string[] = [
  "canonicalize",
  "canonicalize=region-simplify=aggressive",
  "canonicalize=top-down=false",
  "cse",
  "inline",
  "sccp",
  "symbol-dce",
  "loop-invariant-code-motion",
  "control-flow-sink",
  "arith-expand",
  "convert-scf-to-cf",
  "scf-for-to-while",
  "scf-forall-to-for",
  "duplicate-function-elimination",
  "lower-affine",
  "mem2reg",
  "expand-strided-metadata",
  "linalg-generalize-named-ops",
  ...["tile/by-2", "loops/scf", "optimize/hoist", "lower/branches"].map((name) => `run-pipeline=name=${name}`),
];
