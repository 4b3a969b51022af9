// The op definitions of the bundled dialects, for lowerings that are written outside. Each dialect loads on first use.
import { OpKind } from "../ir/op-kind";

type Definitions<Module> = {
  readonly [Name in keyof Module as Module[Name] extends OpKind ? Name : never]: Module[Name];
};

function definitionsIn<Module extends object>(module: Module): Definitions<Module> {
  return Object.fromEntries(
    Object.entries(module).filter(([, value]) => value instanceof OpKind),
  ) as Definitions<Module>;
}

interface Modules {
  affine: typeof import("./affine");
  arith: typeof import("./arith");
  builtin: typeof import("./builtin");
  cf: typeof import("./cf");
  func: typeof import("./func");
  index: typeof import("./index");
  linalg: typeof import("./linalg");
  llvm: typeof import("./llvm");
  math: typeof import("./math");
  memref: typeof import("./memref");
  scf: typeof import("./scf");
  tensor: typeof import("./tensor");
  ub: typeof import("./ub");
  vector: typeof import("./vector");
}

const LOADERS: { readonly [Name in keyof Modules]: () => Modules[Name] } = {
  affine: () => require("./affine"),
  arith: () => require("./arith"),
  builtin: () => require("./builtin"),
  cf: () => require("./cf"),
  func: () => require("./func"),
  index: () => require("./index"),
  linalg: () => require("./linalg"),
  llvm: () => require("./llvm"),
  math: () => require("./math"),
  memref: () => require("./memref"),
  scf: () => require("./scf"),
  tensor: () => require("./tensor"),
  ub: () => require("./ub"),
  vector: () => require("./vector"),
};

/** `const { AddF, Constant } = opsOf("arith")`. Each is named as its op is, in PascalCase. */
export function opsOf<Name extends keyof Modules>(dialect: Name): Definitions<Modules[Name]> {
  return definitionsIn(LOADERS[dialect]());
}
