// The dialects of the bundled compiler. Each loads on first use.
import type { DialectRegistry } from "../ir/dialect";

export const BUNDLED_DIALECTS: DialectRegistry = {
  acc: () => (require("./acc") as typeof import("./acc")).acc,
  affine: () => (require("./affine") as typeof import("./affine")).affine,
  arith: () => (require("./arith") as typeof import("./arith")).arith,
  builtin: () => (require("./builtin") as typeof import("./builtin")).builtin,
  cf: () => (require("./cf") as typeof import("./cf")).cf,
  dlti: () => (require("./dlti") as typeof import("./dlti")).dlti,
  func: () => (require("./func") as typeof import("./func")).func,
  index: () => (require("./index") as typeof import("./index")).index,
  linalg: () => (require("./linalg") as typeof import("./linalg")).linalg,
  llvm: () => (require("./llvm") as typeof import("./llvm")).llvm,
  math: () => (require("./math") as typeof import("./math")).math,
  memref: () => (require("./memref") as typeof import("./memref")).memref,
  ml_program: () => (require("./ml_program") as typeof import("./ml_program")).mlProgram,
  scf: () => (require("./scf") as typeof import("./scf")).scf,
  tensor: () => (require("./tensor") as typeof import("./tensor")).tensor,
  test: () => (require("./test") as typeof import("./test")).test,
  transform: () => (require("./transform") as typeof import("./transform")).transform,
  ub: () => (require("./ub") as typeof import("./ub")).ub,
  vector: () => (require("./vector") as typeof import("./vector")).vector,
};
