// The semantics of the bundled dialects. Only the interpreter's users import this, and each loads on first use.
import type { SemanticsRegistry } from "../interpreter/semantics";

type Loaded = { readonly default: ReturnType<SemanticsRegistry[string]> };

export const BUNDLED_SEMANTICS: SemanticsRegistry = {
  affine: () => (require("./affine/semantics") as Loaded).default,
  arith: () => (require("./arith/semantics") as Loaded).default,
  builtin: () => (require("./builtin/semantics") as Loaded).default,
  cf: () => (require("./cf/semantics") as Loaded).default,
  func: () => (require("./func/semantics") as Loaded).default,
  index: () => (require("./index/semantics") as Loaded).default,
  linalg: () => (require("./linalg/semantics") as Loaded).default,
  math: () => (require("./math/semantics") as Loaded).default,
  memref: () => (require("./memref/semantics") as Loaded).default,
  ml_program: () => (require("./ml_program/semantics") as Loaded).default,
  scf: () => (require("./scf/semantics") as Loaded).default,
  tensor: () => (require("./tensor/semantics") as Loaded).default,
  ub: () => (require("./ub/semantics") as Loaded).default,
  vector: () => (require("./vector/semantics") as Loaded).default,
};
