// The two ops that every context knows.
import {
  AffineScope,
  AnyType,
  defineDialect,
  NoRegionArguments,
  OneBlockRegion,
  optional,
  SingleBlock,
  StringProp,
  SymbolNameProp,
  variadic,
} from "../../define";
import { DataLayoutSpec } from "../../interfaces/data-layout";
import { Pure } from "../../interfaces/effects";
import { SymbolOp, SymbolTable } from "../../interfaces/symbols";
import { GraphRegions, IsolatedFromAbove, NoTerminator } from "../../ir/trait";

export const builtin = defineDialect("builtin", {
  summary: "Modules, and the types and attributes that all dialects share.",
});

export const Module = builtin.op("module", {
  summary: "A container of ops and a scope for their symbols.",
  properties: { sym_name: optional(SymbolNameProp), sym_visibility: optional(StringProp) },
  regions: { bodyRegion: OneBlockRegion },
  traits: [
    SingleBlock,
    AffineScope,
    IsolatedFromAbove,
    NoRegionArguments,
    SymbolTable,
    SymbolOp,
    NoTerminator,
    GraphRegions,
  ],
  format: "($sym_name^)? attr-dict-with-keyword $bodyRegion",
  defaultDialect: "builtin",
  verify({ op }) {
    const plain = op.attributes.entries.find(([name]) => !name.includes("."));
    if (plain) return `can only contain attributes with dialect-prefixed names, found: '${plain[0]}'`;
    const layouts = op.attributes.entries.filter(([, value]) => DataLayoutSpec.of(value));
    if (layouts.length < 2) return undefined;
    const error = op.opError("expects at most one data layout attribute");
    for (const [name] of layouts.slice(0, 2)) error.note(`'${name}' is a data layout attribute`);
    return error;
  },
});

export const UnrealizedConversionCast = builtin.op("unrealized_conversion_cast", {
  summary: "Stands for a change of types that a conversion has yet to spell out.",
  operands: { inputs: variadic(AnyType) },
  results: { outputs: variadic(AnyType) },
  traits: [Pure],
  format: "($inputs^ `:` type($inputs))? `to` type($outputs) attr-dict",
  verify: ({ outputs }) => (outputs.length > 0 ? undefined : "expected at least one result for cast operation"),
});
