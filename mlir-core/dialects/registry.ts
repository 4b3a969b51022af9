// The dialects of the bundled compiler. Each loads on first use.
import { Dialect, type DialectRegistry } from "../ir/dialect";

/** What each dialect's folder exports, which includes the dialect itself. */
export const DIALECT_MODULES = {
  acc: (): typeof import("./acc") => require("./acc"),
  affine: (): typeof import("./affine") => require("./affine"),
  arith: (): typeof import("./arith") => require("./arith"),
  builtin: (): typeof import("./builtin") => require("./builtin"),
  cf: (): typeof import("./cf") => require("./cf"),
  dlti: (): typeof import("./dlti") => require("./dlti"),
  func: (): typeof import("./func") => require("./func"),
  index: (): typeof import("./index") => require("./index"),
  linalg: (): typeof import("./linalg") => require("./linalg"),
  llvm: (): typeof import("./llvm") => require("./llvm"),
  math: (): typeof import("./math") => require("./math"),
  memref: (): typeof import("./memref") => require("./memref"),
  ml_program: (): typeof import("./ml_program") => require("./ml_program"),
  scf: (): typeof import("./scf") => require("./scf"),
  tensor: (): typeof import("./tensor") => require("./tensor"),
  test: (): typeof import("./test") => require("./test"),
  transform: (): typeof import("./transform") => require("./transform"),
  ub: (): typeof import("./ub") => require("./ub"),
  vector: (): typeof import("./vector") => require("./vector"),
};

export const BUNDLED_DIALECTS: DialectRegistry = Object.fromEntries(
  Object.entries(DIALECT_MODULES).map(([name, load]) => [
    name,
    () => Object.values(load() as object).find((value) => value instanceof Dialect && value.name === name) as Dialect,
  ]),
);
