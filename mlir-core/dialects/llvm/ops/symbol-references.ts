// Constants that are the addresses of symbols and blocks, and the lists that a module gives the linker.
import type { SymbolRefAttr } from "../../../builtin/attributes";
import { AnyArrayAttr, arrayProp, FlatSymbolRefProp, I32ArrayProp, StringArrayProp } from "../../../define";
import { ConstantValue } from "../../../interfaces/constants";
import { Pure } from "../../../interfaces/effects";
import { type SymbolTables, SymbolUser } from "../../../interfaces/symbols";
import { firstProblem, type Problem } from "../../../ir/diagnostic";
import type { Operation } from "../../../ir/operation";
import { ConstantLike } from "../../../ir/trait";
import type { Attribute } from "../../../ir/uniqued";
import { walk } from "../../../ir/walk";
import { BlockAddressAttr, LocalEquivalentAttr, ModuleFlag, ZeroAttr } from "../attributes";
import { llvm } from "../dialect";
import { FuncType, PointerType } from "../types";
import { BlockTag, Func } from "./function";
import { Alias, checkModuleLevel, Global, IFunc, initializedType, throughAliases } from "./globals";

const ADDRESS = { results: { res: PointerType }, traits: [Pure, ConstantLike] };
const addressFormat = (name: string): string => `$${name} attr-dict \`:\` qualified(type($res))`;

export const AddressOf = llvm.op("mlir.addressof", {
  summary: "The address of a global, an alias or a function.",
  ...ADDRESS,
  properties: { global_name: FlatSymbolRefProp },
  format: addressFormat("global_name"),
});

ConstantValue.implement(AddressOf, ({ op }) => op.attribute("global_name")!);

function addressSpaceOf(symbol: Operation): number | undefined {
  const aliased = symbol.kind === Alias ? initializedType(symbol.regions[0]) : undefined;
  return PointerType.is(aliased) ? aliased.params.addressSpace : Global.match(symbol)?.addr_space;
}

SymbolUser.implement(AddressOf, ({ op, global_name, res }) => (symbols) => {
  const symbol = symbols.lookup(op, global_name);
  if (!symbol || ![Global, Alias, Func, IFunc].some((kind) => kind === symbol.kind)) {
    return "must reference a global defined by 'llvm.mlir.global', 'llvm.mlir.alias' or 'llvm.func' or 'llvm.mlir.ifunc'";
  }
  const { addressSpace } = res.type.params;
  if ((addressSpaceOf(symbol) ?? addressSpace) === addressSpace) return undefined;
  return "pointer address space must match address space of the referenced global or alias";
});

export const LocalEquivalent = llvm.op("dso_local_equivalent", {
  summary: "The address of a function in this linkage unit that does what the named one does.",
  ...ADDRESS,
  properties: { function_name: FlatSymbolRefProp },
  format: addressFormat("function_name"),
});

ConstantValue.implement(LocalEquivalent, ({ op, context }) =>
  LocalEquivalentAttr.get(context, { sym: op.attribute("function_name")! }),
);

SymbolUser.implement(LocalEquivalent, ({ op, function_name }) => (symbols) => {
  const symbol = symbols.lookup(op, function_name);
  const alias = Alias.match(symbol);
  const target = alias ?? Func.match(symbol);
  if (!target) return "must reference a global defined by 'llvm.func' or 'llvm.mlir.alias'";
  if (alias && !FuncType.is(alias.alias_type) && throughAliases(symbol, symbols)?.kind !== Func)
    return "must reference an alias to a function";
  return target.linkage === "extern_weak" ? "target function with 'extern_weak' linkage not allowed" : undefined;
});

export const BlockAddress = llvm.op("blockaddress", {
  summary: "The address of a tagged block, for `llvm.indirectbr`.",
  ...ADDRESS,
  properties: { block_addr: BlockAddressAttr },
  format: addressFormat("block_addr"),
});

ConstantValue.implement(BlockAddress, ({ block_addr }) => block_addr);

/** By function, for as long as one verification lasts. */
const KNOWN_TAGS = new WeakMap<SymbolTables, Map<Operation, Set<Attribute | undefined>>>();

function tagsIn(func: Operation, symbols: SymbolTables): Set<Attribute | undefined> {
  const known = KNOWN_TAGS.get(symbols) ?? new Map<Operation, Set<Attribute | undefined>>();
  KNOWN_TAGS.set(symbols, known);
  if (!known.has(func)) {
    const tags = new Set<Attribute | undefined>();
    walk(func, (op) => op.kind === BlockTag && tags.add(op.attribute("tag")));
    known.set(func, tags);
  }
  return known.get(func)!;
}

SymbolUser.implement(BlockAddress, ({ op, block_addr: { params } }) => (symbols) => {
  const func = symbols.lookup(op, params.function as SymbolRefAttr);
  if (func?.kind === Func && tagsIn(func, symbols).has(params.tag)) return undefined;
  return "expects an existing block label target in the referenced function";
});

const Functions = arrayProp(FlatSymbolRefProp, "flat symbol ref array attribute");

for (const [name, moment] of [
  ["ctors", "starts"],
  ["dtors", "ends"],
] as const) {
  const List = llvm.op(`mlir.global_${name}`, {
    summary: `The functions that run when the program ${moment}, each with a priority.`,
    properties: {
      ...({ [name]: Functions } as Record<typeof name, typeof Functions>),
      priorities: I32ArrayProp,
      data: AnyArrayAttr,
    },
    format: `\`${name}\` \`=\` $${name} \`,\` \`priorities\` \`=\` $priorities \`,\` \`data\` \`=\` $data attr-dict`,
    verify({ op, [name]: { length }, priorities, data: { elements } }): Problem {
      if (!elements.every((item) => FlatSymbolRefProp.accepts(item) || ZeroAttr.is(item))) {
        return op.error("data element must be symbol or #llvm.zero");
      }
      if (priorities.length === length && elements.length === length) return undefined;
      return op.error(`${name}, priorities, and data must have the same number of elements`);
    },
  });
  SymbolUser.implement(
    List,
    (list) => (symbols) =>
      firstProblem(list[name], (callee) => {
        const func = Func.match(symbols.lookup(list.op, callee));
        if (!func) return `'${callee}' does not reference a valid LLVM function`;
        return func.body.isEmpty ? `'${callee}' does not have a definition` : undefined;
      }),
  );
}

export const LinkerOptions = llvm.op("linker_options", {
  summary: "Options for the linker.",
  properties: { options: StringArrayProp },
  format: "$options attr-dict",
  verify: ({ op }) => checkModuleLevel(op),
});

export const ModuleFlags = llvm.op("module_flags", {
  summary: "The settings of a module.",
  properties: { flags: AnyArrayAttr },
  format: "$flags attr-dict",
  verify: ({ op, flags }) =>
    checkModuleLevel(op) ??
    (flags.elements.every((flag) => ModuleFlag.is(flag)) ? undefined : "expected a module flag attribute"),
});
