// The op definitions of the bundled dialects, for lowerings that are written outside. Each dialect loads on first use.
import { OpKind } from "../ir/op-kind";
import { DIALECT_MODULES } from "./registry";

type Definitions<Module> = {
  readonly [Name in keyof Module as Module[Name] extends OpKind ? Name : never]: Module[Name];
};

type Modules = {
  [Name in Exclude<keyof typeof DIALECT_MODULES, "acc" | "dlti" | "ml_program" | "test" | "transform">]: ReturnType<
    (typeof DIALECT_MODULES)[Name]
  >;
};

/** `const { AddF, Constant } = opsOf("arith")`. Each is named as its op is, in PascalCase. */
export function opsOf<Name extends keyof Modules>(dialect: Name): Definitions<Modules[Name]> {
  const definitions = Object.entries(DIALECT_MODULES[dialect]()).filter(([, value]) => value instanceof OpKind);
  return Object.fromEntries(definitions) as Definitions<Modules[Name]>;
}
