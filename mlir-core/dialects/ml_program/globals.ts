// Global variables, and the ops that read and write them.
import { StringAttr, type SymbolRefAttr, TypeAttr } from "../../builtin/attributes";
import {
  AnyAttr,
  AnyType,
  type Directive,
  optional,
  StringProp,
  SymbolNameProp,
  SymbolRefProp,
  TypeProp,
  UnitProp,
  variadic,
  type ViewOf,
} from "../../define";
import { MemoryEffects, Pure, reads, writes } from "../../interfaces/effects";
import { SymbolOp, type SymbolTables, SymbolUser } from "../../interfaces/symbols";
import type { Problem } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import type { Attribute, Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { mlProgram, TokenType } from "./dialect";

const Visibility: Directive = {
  parse(parser) {
    const keyword = parser.parseOptionalKeyword(["public", "private", "nested"]);
    if (keyword === undefined) throw parser.error("expected 'public', 'private', or 'nested'");
    return [StringAttr.get(parser.context, keyword)];
  },
  print: (printer, _, visibility: StringAttr | undefined) => printer.write(visibility?.value ?? "public"),
};

/** `(value) : type`, where the value may be left out. */
const InitialValue: Directive = {
  parse(parser) {
    let value;
    if (parser.accept("(")) {
      value = parser.parseAttribute();
      parser.expect(")");
    }
    parser.expect(":");
    return [TypeAttr.get(parser.parseType()), value];
  },
  print(printer, _, type: TypeAttr, value: Attribute | undefined) {
    if (value) {
      printer.write("(");
      printer.printAttribute(value);
      printer.write(")");
    }
    printer.write(" : ");
    printer.printType(type.value);
  },
};

/** `ordering(%a, %b -> !ml_program.token)`, with `()` for no tokens. */
const Ordering: Directive = {
  parse(parser) {
    parser.expectKeyword("ordering");
    parser.expect("(");
    const tokens = parser.isAt("(") ? parser.parseOperands("()", 0) : parser.parseOperands();
    parser.expect("->");
    const type = parser.parseType();
    parser.expect(")");
    return [tokens, type];
  },
  print(printer, _, tokens: readonly Value[], type: Type) {
    printer.write(tokens.length > 0 ? " ordering(" : " ordering(()");
    printer.printOperands(tokens);
    printer.write(" -> ");
    printer.printType(type);
    printer.write(")");
  },
};

export const Global = mlProgram.op("global", {
  summary: "A named value that lives as long as the program.",
  properties: {
    sym_name: SymbolNameProp,
    type: TypeProp,
    is_mutable: UnitProp,
    value: optional(AnyAttr),
    sym_visibility: optional(StringProp),
  },
  traits: [SymbolOp],
  format:
    "custom<Visibility>($sym_visibility) (`mutable` $is_mutable^)? $sym_name `` custom<InitialValue>($type, $value) attr-dict",
  directives: { Visibility, InitialValue },
  verify: (global) => (global.is_mutable || global.value ? undefined : "immutable global must have an initial value"),
});

const ACCESS = { properties: { global: SymbolRefProp } };
const LOAD = {
  ...ACCESS,
  results: { result: AnyType },
  format: "$global `:` type($result) attr-dict",
  nameResults: (load: { result: Value; global: SymbolRefAttr }, name: (value: Value, name: string) => void): void =>
    name(load.result, load.global.leaf),
};

export const GlobalLoad = mlProgram.op("global_load", { ...LOAD, summary: "Reads a global." });

export const GlobalLoadConst = mlProgram.op("global_load_const", {
  ...LOAD,
  summary: "Reads a global that never changes.",
  traits: [Pure],
});

export const GlobalStore = mlProgram.op("global_store", {
  ...ACCESS,
  summary: "Writes a global.",
  operands: { value: AnyType },
  format: "$global `=` $value `:` type($value) attr-dict",
});

export const GlobalLoadGraph = mlProgram.op("global_load_graph", {
  ...ACCESS,
  summary: "Reads a global once the given tokens are there.",
  operands: { consumeTokens: variadic(TokenType) },
  results: { result: AnyType, produceToken: TokenType },
  format: "$global `` custom<Ordering>($consumeTokens, type($produceToken)) `:` type($result) attr-dict",
  directives: { Ordering },
});

export const GlobalStoreGraph = mlProgram.op("global_store_graph", {
  ...ACCESS,
  summary: "Writes a global once the given tokens are there.",
  operands: { value: AnyType, consumeTokens: variadic(TokenType) },
  results: { produceToken: TokenType },
  format: "$global `=` $value `` custom<Ordering>($consumeTokens, type($produceToken)) `:` type($value) attr-dict",
  directives: { Ordering },
});

export const Token = mlProgram.op("token", {
  summary: "A token that waits for nothing.",
  results: { token: TokenType },
  traits: [Pure],
  format: "attr-dict",
});

/** The global that `op` names, in the nearest table that has one. */
export function globalOf(op: Operation, symbols: SymbolTables): ViewOf<typeof Global> | undefined {
  let found;
  for (let from = op.parentOp; from && !found; from = from.parentOp) {
    found = Global.match(symbols.lookup(from, op.attribute("global") as SymbolRefAttr));
  }
  return found;
}

function verifyAccess(op: Operation, symbols: SymbolTables, isStore: boolean): Problem {
  const global = globalOf(op, symbols);
  const name = op.attribute("global");
  if (!global) return `undefined global: ${name}`;
  if (isStore && !global.is_mutable) return `cannot store to an immutable global ${name}`;
  if (op.kind === GlobalLoadConst && global.is_mutable) return `cannot load as const from mutable global ${name}`;
  const { type } = isStore ? op.operand(0) : op.results[0];
  if (type === global.type) return undefined;
  return isStore
    ? `cannot store to a global typed '${global.type}' from '${type}'`
    : `cannot load from global typed '${global.type}' as '${type}'`;
}

for (const kind of [GlobalLoad, GlobalLoadConst, GlobalLoadGraph, GlobalStore, GlobalStoreGraph]) {
  const isStore = kind === GlobalStore || kind === GlobalStoreGraph;
  SymbolUser.attach(kind, (op) => (symbols) => verifyAccess(op, symbols, isStore));
  if (kind !== GlobalLoadConst)
    MemoryEffects.attach(kind, (op) => [(isStore ? writes : reads)(op.attribute("global") as SymbolRefAttr)]);
}
