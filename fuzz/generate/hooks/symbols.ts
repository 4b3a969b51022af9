// Ops that are built by the names of their parts, and symbols that are added to the module.
import { SymbolRefAttr } from "../../../mlir-core/builtin/attributes";
import type { AnyOpDefinition } from "../../../mlir-core/define";
import { SymbolTable, SymbolTables } from "../../../mlir-core/interfaces/symbols";
import { Builder } from "../../../mlir-core/ir/builder";
import type { Operation } from "../../../mlir-core/ir/operation";
import type { Attribute } from "../../../mlir-core/ir/uniqued";
import type { Body } from "../body";

export type Parts = Record<string, unknown>;

/** By the names of its parts, so that segment sizes follow. */
export function build(builder: Builder, name: string, parts: Parts): Operation {
  return builder.create((builder.context.opKind(name) as AnyOpDefinition).state(builder.location, parts as never));
}

/** Adds a symbol to the module, if the body is in one. */
export function declare(body: Body, name: string, parts: Parts): { op: Operation; reference: Attribute } | undefined {
  const table = body.builder.block?.parentOp?.parentWith(SymbolTable);
  if (!table) return undefined;
  const op = build(new Builder(body.context).insertAtStart(table.regions[0].entry), name, {
    ...parts,
    sym_name: "symbol",
  });
  return { op, reference: SymbolRefAttr.get(body.context, new SymbolTables().add(op)) };
}
