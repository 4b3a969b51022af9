// What the definition of a type or an attribute says, and the types that are inferred from it.
import type { ByteString } from "../../../support/bytes";
import type { Context } from "../../ir/context";
import type { Parser, Printer } from "../../ir/syntax";
import type { Type } from "../../ir/uniqued";
import type { Decoded, Fields, WithOptionals } from "../op/spec";
import type { Parameter } from "./parameters";

export type Parameters = Readonly<Record<string, Parameter>>;
export type ParamValues<P extends Parameters> = { readonly [Name in keyof P]: Decoded<P[Name]> };
export type ParamArguments<P extends Parameters> = WithOptionals<P, ParamValues<P>>;

/** The `Name` of `custom<Name>(...)` in the format of a type or attribute. Its arguments are values of parameters. */
export interface ItemDirective {
  /** Takes the `ref(...)` arguments and returns the others, or undefined if it starts an optional group that is absent. */
  parse(parser: Parser, ...known: never[]): readonly unknown[] | undefined;
  print(printer: Printer, ...args: never[]): void;
}

export interface ItemHooks<Item, Values, Arguments, State> {
  readonly summary: string;
  /** The name of MLIR's own definition, which its parse errors show: `LLVM_PointerType`. */
  readonly recordName?: string;
  /** What the verifier says was expected. By default, `summary`. */
  readonly description?: string;
  /** What follows the mnemonic, in the language of MLIR's `assemblyFormat`. By default, nothing. */
  readonly format?: string;
  readonly directives?: Readonly<Record<string, ItemDirective>>;
  /** For what no format can express. `get` verifies and makes the item. */
  readonly syntax?: {
    parse(parser: Parser, get: (args: Arguments) => Item, type: Type | undefined): Item;
    print(printer: Printer, item: Item): void;
  };
  /** What is wrong with these values. */
  verify?(values: Values, context: Context): ByteString | undefined;
  /** The name under which the printer lifts the item to the top of the file. */
  alias?(item: Item): string | undefined;
  /** For a type: which builtin types may have it as their element. A tensor may have any. */
  readonly elementOf?: readonly ("vector" | "memref")[];
  /** Makes the item's `state`: a plain object that may change and is no part of its identity, so it may hold the item. */
  state?(): State;
}

export type AnyItemSpec = { readonly parameters?: Parameters } & ItemHooks<never, Fields, Fields, unknown>;
