// The passes of the bundled compiler.
import { LLVM_LOWERING_PASSES } from "../conversions/passes";
import { AFFINE_PASSES } from "../dialects/affine/passes";
import { ARITH_PASSES } from "../dialects/arith/passes";
import { FUNC_PASSES } from "../dialects/func/passes";
import { LINALG_PASSES } from "../dialects/linalg/passes";
import { MEMREF_PASSES } from "../dialects/memref/passes";
import { ML_PROGRAM_PASSES } from "../dialects/ml_program/passes";
import { SCF_PASSES } from "../dialects/scf/passes";
import { TRANSFORM_PASSES } from "../dialects/transform/passes";
import type { PassRegistry } from "../pass/pass";
import { PIPELINE_PASSES } from "../pipeline/passes";
import { GENERAL_PASSES } from "../transforms/passes";

export const BUNDLED_PASSES: PassRegistry = {
  ...AFFINE_PASSES,
  ...ARITH_PASSES,
  ...FUNC_PASSES,
  ...GENERAL_PASSES,
  ...LINALG_PASSES,
  ...LLVM_LOWERING_PASSES,
  ...MEMREF_PASSES,
  ...ML_PROGRAM_PASSES,
  ...PIPELINE_PASSES,
  ...SCF_PASSES,
  ...TRANSFORM_PASSES,
};
