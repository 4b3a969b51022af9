// The attributes that describe a target: its data layout, and its devices.
import type { ByteString } from "../../../support/bytes";
import { StringAttr } from "../../builtin/attributes";
import { type AttributeDefinition, BoolParam, defineDialect, type Parameter, U64Param } from "../../define";
import type { ItemData } from "../../define/item/definition";
import { checkTypeEntry, DataLayoutSpec, type LayoutEntry, layoutEntriesOn } from "../../interfaces/data-layout";
import { Diagnostic, firstProblem, type Problem } from "../../ir/diagnostic";
import type { DialectAttribute } from "../../ir/dialect";
import type { NamedAttribute } from "../../ir/dictionary";
import type { Operation } from "../../ir/operation";
import type { Parser } from "../../ir/syntax";
import { type Attribute, Type } from "../../ir/uniqued";

type Key = LayoutEntry[0];

const SETTINGS = [
  "alloca_memory_space",
  "default_memory_space",
  "endianness",
  "function_pointer_alignment",
  "global_memory_space",
  "legal_int_widths",
  "mangling_mode",
  "program_memory_space",
  "stack_alignment",
].map((name) => `dlti.${name}`);

export const dlti = defineDialect("dlti", {
  summary: "Data layouts and descriptions of targets.",
  verifyOpAttribute,
});

const parseOptionalKey = (parser: Parser): Key | undefined =>
  parser.parseOptionalType() ?? parser.parseOptionalString();

const KeyParam: Parameter<Key> = {
  typeName: "DataLayoutEntryKey",
  parse(parser) {
    const key = parseOptionalKey(parser);
    if (key === undefined) throw parser.error("expected a type or a quoted string");
    return key;
  },
  print: (printer, key) => (key instanceof Type ? printer.printType(key) : printer.printString(key)),
};

const ValueParam: Parameter<Attribute> = {
  typeName: "Attribute",
  parse: (parser) => parser.parseAttribute(),
  print: (printer, value) => printer.printAttribute(value),
};

export const Entry = dlti.attribute("dl_entry", {
  summary: "A value for a type or a name.",
  parameters: { key: KeyParam, value: ValueParam },
  format: "`<` $key `,` $value `>`",
});

export const FunctionPointerAlignment = dlti.attribute("function_pointer_alignment", {
  summary: "The alignment of function pointers, in bits.",
  recordName: "DLTI_FunctionPointerAlignmentAttr",
  parameters: { alignment: U64Param, function_dependent: BoolParam },
  format: "`<` $alignment `,` `function_dependent` `=` $function_dependent `>`",
});

/** `key = value`, or a whole `#dlti.dl_entry`. */
function parseEntry(parser: Parser, allowsTypes: boolean): LayoutEntry {
  const key = allowsTypes ? parseOptionalKey(parser) : parser.parseOptionalString();
  if (key !== undefined) {
    parser.expect("=");
    return [key, parser.parseAttribute()];
  }
  const { offset } = parser;
  const entry = parser.parseAttribute();
  if (!Entry.is(entry)) throw parser.error("invalid kind of attribute specified", offset);
  return [entry.params.key, entry.params.value];
}

function checkKeys(entries: readonly LayoutEntry[], allowsTypes: boolean): ByteString | undefined {
  const seen = new Set<Key>();
  for (const [key] of entries) {
    if (key === "") return "empty string as DLTI key is not allowed";
    if (key instanceof Type && !allowsTypes) return "type as DLTI key is not allowed";
    if (seen.has(key)) return `repeated DLTI key: ${key instanceof Type ? key.toString() : `"${key}"`}`;
    seen.add(key);
  }
  return undefined;
}

type Entries = { readonly entries: readonly LayoutEntry[] };
type TableDefinition = AttributeDefinition<DialectAttribute & ItemData<Entries, undefined>, Entries>;

interface TableRules {
  readonly allowsTypes?: boolean;
  readonly allowsEmpty?: boolean;
  checkEntry?(entry: LayoutEntry): ByteString | undefined;
}

function table(
  mnemonic: string,
  summary: string,
  { allowsTypes = false, allowsEmpty, checkEntry }: TableRules,
): TableDefinition {
  const entries: Parameter<readonly LayoutEntry[]> = {
    typeName: "::llvm::ArrayRef<DataLayoutEntryInterface>",
    parse(parser) {
      const { nameOffset } = parser;
      const list = parser.parseList("<>", () => parseEntry(parser, allowsTypes));
      if (list.length === 0 && !allowsEmpty) throw parser.error("no DLTI entries provided", nameOffset);
      const problem = checkKeys(list, allowsTypes) ?? (checkEntry && list.map(checkEntry).find(Boolean));
      if (problem !== undefined) throw parser.error(problem, nameOffset);
      return list;
    },
    print(printer, list) {
      printer.write("<");
      printer.printList(list, ([key, value]) => {
        KeyParam.print(printer, key);
        printer.write(" = ");
        printer.printAttribute(value);
      });
      printer.write(">");
    },
  };
  return dlti.attribute(mnemonic, {
    summary,
    parameters: { entries },
    syntax: {
      parse: (parser, get) => get({ entries: entries.parse(parser) }),
      print: (printer, { params }) => entries.print(printer, params.entries),
    },
  });
}

export const Spec = table("dl_spec", "The data layout inside an op.", { allowsTypes: true, allowsEmpty: true });
export const Mapping = table("map", "Any facts about a target.", { allowsTypes: true, allowsEmpty: true });
export const DeviceSpec = table("target_device_spec", "The facts about one device.", {});
export const SystemSpec = table("target_system_spec", "The devices of a target, by name.", {
  checkEntry: ([key, value]) =>
    DeviceSpec.is(value) ? undefined : `value associated with key "${key.toString()}" is not a DLTI device spec`,
});

DataLayoutSpec.implement(Spec, ({ params }) => params.entries);

function verifyOpAttribute(op: Operation, [name, value]: NamedAttribute): Problem {
  const expected = [Spec, Mapping, SystemSpec].find(({ mnemonic }) => name === `dlti.${mnemonic}`);
  if (!expected) return op.error(`attribute '${name}' not supported by dialect`);
  if (!expected.is(value)) return op.error(`'${name}' is expected to be a #${name} attribute`);
  if (expected !== Spec) return undefined;
  const { entries } = value.params;
  return firstProblem(entries, (entry) => verifyEntry(op, entry)) ?? verifyNesting(op, entries);
}

function verifyEntry({ context, location }: Operation, [key, value]: LayoutEntry): Problem {
  const message =
    key instanceof Type
      ? checkTypeEntry(key, value, Entry.get(context, { key, value }).toString())
      : checkSetting(key, value);
  return message && new Diagnostic("error", location, message);
}

function checkSetting(name: ByteString, value: Attribute): ByteString | undefined {
  if (name.startsWith("dlti.") && !SETTINGS.includes(name)) return `unknown data layout entry name: ${name}`;
  if (name !== "dlti.endianness" || (value instanceof StringAttr && ["big", "little"].includes(value.value))) return;
  return `'${name}' data layout entry is expected to be either 'big' or 'little'`;
}

/** An inner scope may set a type's entry anew, but not a named one. */
function verifyNesting(op: Operation, entries: readonly LayoutEntry[]): Problem {
  const own = new Map(entries);
  for (let outer = op.parentOp; outer; outer = outer.parentOp) {
    if (layoutEntriesOn(outer).every(([key, value]) => key instanceof Type || (own.get(key) ?? value) === value))
      continue;
    const error = op.error("data layout does not combine with layouts of enclosing ops");
    return error.note("enclosing op with data layout", outer.location);
  }
  return undefined;
}
