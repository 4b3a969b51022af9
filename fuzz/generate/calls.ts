// Makes a call op that has no hook, together with a function of its own dialect for it to call.
import { StringAttr, SymbolRefAttr, TypeAttr } from "../../mlir-core/builtin/attributes";
import { FunctionType } from "../../mlir-core/builtin/types";
import { FunctionLike } from "../../mlir-core/define/function/function-like";
import type { AnyOpDefinition } from "../../mlir-core/define/op/definition";
import { Call } from "../../mlir-core/interfaces/calls";
import { ReturnLike } from "../../mlir-core/interfaces/control-flow";
import { SymbolTable, SymbolTables, SymbolUser } from "../../mlir-core/interfaces/symbols";
import type { OpKind } from "../../mlir-core/ir/op-kind";
import { Operation } from "../../mlir-core/ir/operation";
import { Region } from "../../mlir-core/ir/region";
import type { Type } from "../../mlir-core/ir/uniqued";
import { findErrors } from "../../mlir-core/ir/verifier";
import { Body, type OpGenerator } from "./body";
import { pick } from "./draw";

/** Puts a function in `table`. It may not be valid. */
function define(caller: Body, table: Operation, kind: OpKind, exit: OpKind, results: readonly Type[]): Operation {
  const { context, program, draw } = caller;
  const region = new Region();
  const definition = new Operation({ kind, location: context.unknownLocation, regions: [region] });
  definition.setAttribute("sym_name", StringAttr.get(context, "callee"));
  if (kind.slotOf("sym_visibility") >= 0) definition.setAttribute("sym_visibility", StringAttr.get(context, "private"));
  table.regions[0].entry.insert(definition);
  new SymbolTables().add(definition);
  const body = new Body(program, region.addBlock());
  body.allowsBlocks = false;
  program.budget -= 2;
  for (let count = draw(4); count > 0 && program.budget > 0; count--) program.addOp(body);
  body.create(exit.name, { operands: body.valuesOf(results) });
  definition.setAttribute(
    "function_type",
    TypeAttr.get(FunctionType.get(context, region.entry.argumentTypes, results)),
  );
  return definition;
}

/** Undefined unless `kind` is a call with a plain list of arguments, and `siblings` has functions and returns. */
export function callGenerator(kind: AnyOpDefinition, siblings: readonly OpKind[]): OpGenerator | undefined {
  const [functions, exits] = [FunctionLike, ReturnLike].map((trait) =>
    siblings.filter(({ traits }) => traits.has(trait)),
  );
  const { operands, results: resultGroups } = kind.layout;
  const required = kind.properties.filter(({ isRequired }) => isRequired);
  const isPlain = kind.traits.has(Call) && operands.list.length === 1 && required.length === 1;
  if (!isPlain || functions.length === 0 || exits.length === 0) return undefined;
  return (body) => {
    const { context, draw, program } = body;
    const table = body.builder.block?.parentOp?.parentWith(SymbolTable);
    const types = program.palette.filter((type) => resultGroups.list[0]?.constraint.accepts(type));
    if (!table || !body.canNest) return;
    const results = types.length > 0 ? [pick(draw, types)] : [];
    const callee = define(body, table, pick(draw, functions), pick(draw, exits), results);
    const isMade = body.tentatively(() => {
      if (findErrors(callee).length > 0) return false;
      const name = SymbolRefAttr.get(context, (callee.attribute("sym_name") as StringAttr).value);
      const operands = body.valuesOf(callee.regions[0].entry.argumentTypes);
      const call = body.create(kind.name, { operands, results, properties: { [required[0].name]: name } });
      body.offer(call.results);
      return (kind.verify(call) ?? SymbolUser.of(call)?.(new SymbolTables())) === undefined;
    });
    if (!isMade) callee.erase();
  };
}
