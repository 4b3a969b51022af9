// Comdats, which tell the linker how to choose among definitions of one name.
import type { SymbolRefAttr } from "../../../builtin/attributes";
import { NoRegionArguments, OneBlockRegion, SingleBlock, SymbolNameProp } from "../../../define";
import { SymbolOp, SymbolTable, type SymbolTables } from "../../../interfaces/symbols";
import type { Problem } from "../../../ir/diagnostic";
import type { Operation } from "../../../ir/operation";
import { NoTerminator } from "../../../ir/trait";
import { ComdatKind } from "../attributes";
import { llvm } from "../dialect";

export const ComdatSelector = llvm.op("comdat_selector", {
  summary: "One comdat, and its rule for choosing.",
  properties: { sym_name: SymbolNameProp, comdat: ComdatKind },
  traits: [SymbolOp],
  format: "$sym_name $comdat attr-dict",
});

export const Comdat = llvm.op("comdat", {
  summary: "A table of comdats.",
  properties: { sym_name: SymbolNameProp },
  regions: { body: OneBlockRegion },
  traits: [NoTerminator, SingleBlock, NoRegionArguments, SymbolTable, SymbolOp],
  format: "$sym_name $body attr-dict",
  verifyRegions: ({ body }) =>
    body.entry.operations
      .find((op) => op.kind !== ComdatSelector)
      ?.error("only comdat selector symbols can appear in a comdat region"),
});

/** The `SymbolUser` model of an op that may be in a comdat. */
export function comdatUser({
  op,
  comdat,
}: {
  op: Operation;
  comdat?: SymbolRefAttr;
}): (symbols: SymbolTables) => Problem {
  return (symbols) =>
    !comdat || symbols.lookup(op, comdat)?.kind === ComdatSelector ? undefined : op.error("expected comdat symbol");
}
