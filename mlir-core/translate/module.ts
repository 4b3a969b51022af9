// A module of the llvm dialect as the text of LLVM IR.
import type { ByteString } from "../../support/bytes";
import { ArrayAttr, type IntegerAttr, StringAttr, type SymbolRefAttr } from "../builtin/attributes";
import { IndexType } from "../builtin/types";
import { signatureAttributes } from "../define/function/function-like";
import type { ViewOf } from "../define/op/definition";
import { Module } from "../dialects/builtin";
import * as llvm from "../dialects/llvm";
import { layoutEntriesOn } from "../interfaces/data-layout";
import type { ViewableKind } from "../ir/interface";
import { FusedLoc } from "../ir/location";
import type { OpKind } from "../ir/op-kind";
import type { Operation } from "../ir/operation";
import { callingConvention, functionAttributes, parameterAttributes } from "./attributes";
import { constantText, fromAttribute } from "./constants";
import { FunctionWriter } from "./function";
import { initializerText } from "./initializer";
import { ModuleState, refusal } from "./module-state";
import { addressSpace, aligned, commas, identifier, quote, Untranslatable, words } from "./syntax";

type Writer = (op: Operation, state: ModuleState) => ByteString;

function topLevel<View>(
  kind: ViewableKind<View>,
  write: (view: View, state: ModuleState) => ByteString,
): [OpKind, Writer] {
  return [kind, (op, state) => state.translate(op, kind, (view) => write(view, state))];
}

interface Linked {
  readonly linkage: string;
  readonly dso_local: boolean;
  readonly visibility_: string;
}

function linked({ linkage, dso_local, visibility_ }: Linked, saysExternal = false): ByteString {
  return words((saysExternal || linkage !== "external") && linkage, dso_local && "dso_local", visibility_);
}

function placement({
  section,
  comdat,
  alignment,
}: Pick<ViewOf<typeof llvm.Global>, "section" | "comdat" | "alignment">): ByteString[] {
  const parts = [
    section && `section ${quote(section)}`,
    comdat && `comdat(${identifier("$", comdat.leaf)})`,
    aligned(alignment),
  ];
  return parts.map((part) => part || "");
}

function functionText(view: ViewOf<typeof llvm.Func>, state: ModuleState): ByteString {
  const { op, body, function_type, arg_attrs, res_attrs, garbageCollector, personality } = view;
  const { types } = state;
  const { returnType, inputs, isVariadic } = function_type.params;
  if (op.location instanceof FusedLoc && op.location.metadata) state.leaveOut(op, "debug info");
  const writer = body.isEmpty ? undefined : new FunctionWriter(state, body);
  const attributes = arg_attrs ? signatureAttributes(op, "argument") : [];
  const parameters = inputs.map((type, i) =>
    words(types.text(type), parameterAttributes(types, attributes[i]), writer?.name(body.arguments[i])),
  );
  const lines = writer?.lines();
  const head = words(
    writer ? "define" : "declare",
    linked(view),
    callingConvention(view.CConv),
    res_attrs && parameterAttributes(types, signatureAttributes(op, "result")[0]),
    types.text(returnType),
    `${identifier("@", view.sym_name)}(${commas(parameters.join(", "), isVariadic && "...")})`,
    view.unnamed_addr,
    functionAttributes(view),
    lines?.some((line) => line.includes("@llvm.experimental.constrained.")) && "strictfp",
    ...placement(view),
    garbageCollector && `gc ${quote(garbageCollector)}`,
    personality && `personality ptr ${identifier("@", personality)}`,
  );
  return lines ? `${head} {\n${lines.join("\n")}\n}` : head;
}

function globalText(view: ViewOf<typeof llvm.Global>, state: ModuleState): ByteString {
  const { global_type: type, value, initializer, linkage } = view;
  let initial = value && constantText(state.types, fromAttribute(value, type), type);
  if (!initializer.isEmpty) initial = initializerText(state, initializer);
  if (linkage === "extern_weak" && initial) throw new Untranslatable("an extern_weak global with a value");
  if (linkage !== "external" && linkage !== "extern_weak")
    initial ??= linkage === "common" ? "zeroinitializer" : "undef";
  const head = words(
    `${identifier("@", view.sym_name)} =`,
    linked(view, !initial),
    view.thread_local_ && "thread_local",
    view.unnamed_addr,
    addressSpace(view.addr_space),
    view.externally_initialized && "externally_initialized",
    view.constant ? "constant" : "global",
  );
  return commas(words(head, state.types.text(type), initial), ...placement(view));
}

/** The table of functions to run at start or at exit, from all the ops that add to it. */
function structorsText(state: ModuleState, ops: readonly Operation[], which: "ctors" | "dtors"): ByteString[] {
  const entries = ops
    .filter(({ name }) => name === `llvm.mlir.global_${which}`)
    .flatMap((op) => {
      const [functions, priorities, data] = [which, "priorities", "data"].map(
        (name) => (op.attribute(name) as ArrayAttr).elements,
      );
      const address = (symbol: unknown): ByteString => identifier("@", (symbol as SymbolRefAttr).root);
      return state.at(op, () =>
        functions.map((symbol, i) => {
          const key = llvm.ZeroAttr.accepts(data[i]) ? "null" : address(data[i]);
          return `{ i32, ptr, ptr } { i32 ${(priorities[i] as IntegerAttr).value}, ptr ${address(symbol)}, ptr ${key} }`;
        }),
      );
    });
  if (entries.length === 0) return [];
  return [`@llvm.global_${which} = appending global [${entries.length} x { i32, ptr, ptr }] [${entries.join(", ")}]`];
}

const WRITERS = new Map([
  topLevel(llvm.Func, functionText),
  topLevel(llvm.Global, globalText),
  topLevel(llvm.Alias, (view, state) => {
    const target = initializerText(state, view.initializer);
    // Only a plain name is preceded by its type.
    const aliasee = words(
      target.startsWith("@") && state.types.text(view.initializer.entry.terminator.operand(0).type),
      target,
    );
    const head = words(
      identifier("@", view.sym_name),
      "=",
      linked(view),
      view.thread_local_ && "thread_local",
      view.unnamed_addr,
    );
    return `${head} alias ${state.types.text(view.alias_type)}, ${aliasee}`;
  }),
  topLevel(llvm.Comdat, ({ body, sym_name: _ }) =>
    body.entry.operations
      .map((op) => llvm.ComdatSelector.view(op))
      .map(({ sym_name, comdat }) => `${identifier("$", sym_name)} = comdat ${comdat}`)
      .join("\n"),
  ),
]);

const HEADER_ATTRIBUTES = {
  "llvm.data_layout": "target datalayout =",
  "llvm.target_triple": "target triple =",
  "llvm.module_asm": "module asm",
};

function headerLines(module: Operation): ByteString[] {
  const setsLayout = layoutEntriesOn(module).some(([key]) => !(key instanceof IndexType));
  if (setsLayout && !module.attribute("llvm.data_layout"))
    throw new Untranslatable("a data layout that 'llvm.data_layout' does not spell out");
  return Object.entries(HEADER_ATTRIBUTES).flatMap(([name, start]) => {
    const value = module.attribute(name);
    return (value instanceof ArrayAttr ? value.elements : value ? [value] : []).map((text) => {
      if (!(text instanceof StringAttr)) throw new Untranslatable(`the attribute '${name}', which is no string,`);
      return `${start} ${quote(text.value)}`;
    });
  });
}

/** `module` must be verified. What cannot be translated is reported, and then this throws. */
export function translateToLlvmIr(module: Operation): ByteString {
  if (module.kind !== Module) throw refusal(module);
  const state = new ModuleState();
  const header = state.translate(module, Module, () => headerLines(module), [
    "sym_name",
    ...Object.keys(HEADER_ATTRIBUTES),
  ]);
  const { operations } = module.regions[0].entry;
  const [globals, functions]: ByteString[][] = [[], []];
  for (const op of operations) {
    if (/^llvm\.mlir\.global_[cd]tors$/.test(op.name)) continue;
    const write = WRITERS.get(op.kind);
    if (!write) throw refusal(op);
    (op.kind === llvm.Func ? functions : globals).push(write(op, state));
  }
  globals.push(...structorsText(state, operations, "ctors"), ...structorsText(state, operations, "dtors"));
  const structs = state.at(module, () => state.types.definitions());
  const sections = [header, structs, globals]
    .map((lines) => lines.join("\n"))
    .concat(functions, [...state.declarations.values()]);
  return `; ModuleID = 'LLVMDialectModule'\nsource_filename = "LLVMDialectModule"\n${sections.map((text) => text && `\n${text}\n`).join("")}`;
}
