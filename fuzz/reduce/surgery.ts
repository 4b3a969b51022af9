// The changes to IR that the reducer's edits are made of. They know no dialect, and may leave the IR invalid.
import { SymbolRefAttr, TypeAttr } from "../../mlir-core/builtin/attributes";
import { FunctionType } from "../../mlir-core/builtin/types";
import { isTriviallyDead } from "../../mlir-core/interfaces/effects";
import { isSymbol, symbolName, visibilityOf } from "../../mlir-core/interfaces/symbols";
import type { Block } from "../../mlir-core/ir/block";
import { Builder } from "../../mlir-core/ir/builder";
import type { Operation } from "../../mlir-core/ir/operation";
import type { Region } from "../../mlir-core/ir/region";
import { IsolatedFromAbove, Terminator } from "../../mlir-core/ir/trait";
import type { Type, Uniqued } from "../../mlir-core/ir/uniqued";
import type { Value } from "../../mlir-core/ir/value";
import { walkPreorder } from "../../mlir-core/ir/walk";

/** Every op inside `root`, in the order of the text. */
export function opsIn(root: Operation): Operation[] {
  const ops: Operation[] = [];
  walkPreorder(root, (op) => void (op !== root && ops.push(op)));
  return ops;
}

export function blocksIn(root: Operation): Block[] {
  return [root, ...opsIn(root)].flatMap((op) => op.regions.flatMap((region) => region.blocks));
}

function signatureOf(op: Operation | undefined): FunctionType | undefined {
  const held = op?.regions[0]?.firstBlock && op.attribute("function_type");
  return held instanceof TypeAttr && held.value instanceof FunctionType ? held.value : undefined;
}

export function isFunction(op: Operation): boolean {
  return signatureOf(op) !== undefined;
}

/** Brings a function's type in line with its entry block. */
export function retype(definition: Operation, results = signatureOf(definition)!.results): void {
  const type = FunctionType.get(definition.context, definition.regions[0].entry.argumentTypes, results);
  definition.setAttribute("function_type", TypeAttr.get(type));
  for (const name of ["arg_attrs", "res_attrs"]) definition.setAttribute(name, undefined);
}

/** A value that depends on nothing and can be used at `user`: a new argument of its function if there is one. */
export function standIn(user: Operation, type: Type): Value {
  const home = user.parentWith(IsolatedFromAbove);
  if (home && isFunction(home) && visibilityOf(home) === "public") {
    const argument = home.regions[0].entry.addArgument(type, user.location);
    retype(home);
    return argument;
  }
  const { context, location } = user;
  const kind = context.opKind("builtin.unrealized_conversion_cast");
  return new Builder(context).insertBefore(user).create({ kind, location, resultTypes: [type] }).results[0];
}

/** Erases `op`. Its users get `replacements`, or stand-ins where those are missing or of another type. */
export function cutOut(op: Operation, replacements: readonly (Value | undefined)[] = []): void {
  op.results.forEach((result, i) => {
    if (result.isUsed)
      result.replaceAllUsesWith(replacements[i]?.type === result.type ? replacements[i] : standIn(op, result.type));
  });
  op.erase();
}

/** Moves the ops of `block` before `host`, and returns the operands of its terminator, which is dropped. */
export function spliceBefore(host: Operation, block: Block, args: readonly Value[]): Value[] {
  block.arguments.forEach((argument, i) => {
    if (argument.isUsed)
      argument.replaceAllUsesWith(args[i]?.type === argument.type ? args[i] : standIn(host, argument.type));
  });
  const ops = block.operations;
  const terminator = ops.at(-1)?.mightHave(Terminator) ? ops.pop() : undefined;
  for (const op of ops) op.moveBefore(host);
  return terminator?.operands ?? [];
}

function eraseUnreachableBlocks(region: Region): void {
  const reached = new Set(region.firstBlock ? [region.firstBlock] : []);
  for (const block of reached) for (const successor of block.successors) reached.add(successor);
  for (const block of region.blocks) if (!reached.has(block)) block.erase();
}

function referencedNames(module: Operation): Set<string> {
  const names = new Set<string>();
  const pending = new Set<Uniqued>(
    [module, ...opsIn(module)].flatMap((op) => op.allAttributes().map(([, held]) => held)),
  );
  for (const item of pending) {
    if (item instanceof SymbolRefAttr) for (const name of [item.root, ...item.nested]) names.add(name);
    for (const child of item.children()) pending.add(child);
  }
  return names;
}

/** Erases what nothing reaches or uses: blocks, ops without effects, private symbols and arguments. */
export function tidy(module: Operation): void {
  for (const op of opsIn(module)) op.regions.forEach(eraseUnreachableBlocks);
  for (const op of opsIn(module).reverse()) if (isTriviallyDead(op)) op.erase();
  const referenced = referencedNames(module);
  for (const op of opsIn(module)) {
    if (!isSymbol(op) || referenced.has(symbolName(op)!)) continue;
    if (visibilityOf(op) === "private") op.erase();
    else if (isFunction(op) && op.regions[0].arguments.some((argument) => !argument.isUsed)) {
      op.regions[0].entry.eraseArguments((argument) => !argument.isUsed);
      retype(op);
    }
  }
}
