// The bytecode encodings of debug information and loop annotations: each holds an attribute's fields in order.
import { StringAttr } from "../../builtin/attributes";
import { NoneType } from "../../builtin/types";
import { BytecodeCodec, type Encoding, type ItemReader, type ItemWriter } from "../../bytecode/codec";
import { type AttributeDefinition, type Enum, type Parameter, U64Param } from "../../define";
import type { ItemData } from "../../define/item/definition";
import type { Fields } from "../../define/op/spec";
import type { Context } from "../../ir/context";
import type { DialectAttribute } from "../../ir/dialect";
import type { Attribute, Uniqued } from "../../ir/uniqued";
import * as attributes from "./attributes";
import type { DwarfParameter } from "./attributes/dwarf";
import type { AttributeParameter, ListParameter } from "./attributes/parameters";
import { llvm } from "./dialect";

interface FieldCodec {
  write(writer: ItemWriter, value: never): unknown;
  read(reader: ItemReader): unknown;
}

const BOOLEAN: FieldCodec = {
  write: (writer, flag) => writer.byte(flag ? 1 : 0),
  read: (reader) => reader.byte() !== 0,
};
const U64: FieldCodec = { write: (writer, value) => writer.varint(value), read: (reader) => reader.bigVarint() };

const RAW_STRING: FieldCodec = {
  write: (writer, { value }: StringAttr) => writer.string(value),
  read: (reader) => StringAttr.get(reader.context, reader.string()),
};

/** A value that is held as a number. `decode` gives undefined for a number that stands for nothing. */
function numberCodec<V>(
  what: string,
  encode: (value: V) => number,
  decode: (number: number) => V | undefined,
): FieldCodec {
  return {
    write: (writer, value: V) => writer.varint(encode(value)),
    read(reader) {
      const number = reader.varint();
      const value = number < 2 ** 32 ? decode(number) : undefined;
      if (value === undefined) throw reader.error(`invalid ${what}: ${number}`);
      return value;
    },
  };
}

/** The low bit says whether there is a number. */
const OPTIONAL_U32: FieldCodec = {
  write: (writer, value?: number) => writer.varint(value === undefined ? 0 : value * 2 + 1),
  read(reader) {
    const flagged = reader.varint();
    return flagged % 2 === 0 ? undefined : (flagged / 2) >>> 0;
  },
};

/** One in a list has the form of an optional one, though it must be there. */
function attributeCodec(
  name: string,
  { accepts }: AttributeParameter,
  isOptional: boolean,
  isInList: boolean,
): FieldCodec {
  const isFlagged = isOptional || isInList;
  return {
    write: (writer, value: Attribute) => (isFlagged ? writer.optionalAttribute(value) : writer.attribute(value)),
    read(reader) {
      const value = isFlagged ? reader.optionalAttribute() : reader.attribute();
      if (value ? !accepts(value) : isInList)
        throw reader.error(`invalid kind of attribute for '${name}': ${value ?? "none"}`);
      return value;
    },
  };
}

/** A byte says whether there is a list. */
function listCodec(element: FieldCodec): FieldCodec {
  return {
    write: (writer, list: never[]) =>
      list.length === 0 ? writer.byte(0) : writer.byte(1).list(list, (item) => element.write(writer, item)),
    read: (reader) => (reader.byte() === 0 ? [] : reader.list(() => element.read(reader))),
  };
}

function codecOf(name: string, parameter: Parameter, isInList = false): FieldCodec {
  const isOptional = "arity" in parameter;
  if ("element" in parameter) return listCodec(codecOf(name, (parameter as ListParameter<unknown>).element, true));
  if ("accepts" in parameter) return attributeCodec(name, parameter as AttributeParameter, isOptional, isInList);
  if ("cases" in parameter) {
    const { toNumber, fromNumber } = parameter as Enum<unknown>;
    return numberCodec(name, toNumber, fromNumber);
  }
  if (parameter.typeName === "bool") return BOOLEAN;
  if (parameter.typeName === U64Param.typeName) return U64;
  if (isOptional) return OPTIONAL_U32;
  const { nameOf, defaultValue } = parameter as Partial<DwarfParameter> & { defaultValue?: number };
  return numberCodec(name, Number, (code) => (!nameOf || code === defaultValue || nameOf(code) ? code : undefined));
}

type AnyDefinition = Pick<AttributeDefinition<DialectAttribute, never>, "spec" | "name" | "prototype"> & {
  get(context: Context, values: never): Attribute;
};

interface Exceptions {
  /** The fields that are held as bare text. */
  readonly strings?: readonly string[];
  /** A field that the encoding has no room for. */
  readonly omitted?: string;
}

/** An attribute that would lose something is left to be written as text. */
function encodingOf(definition: AnyDefinition, { strings = [], omitted }: Exceptions = {}): Encoding {
  let codecs: (readonly [name: string, codec: FieldCodec])[] | undefined;
  const fields = (): NonNullable<typeof codecs> =>
    (codecs ??= Object.entries(definition.spec.parameters!)
      .filter(([name]) => name !== omitted)
      .map(([name, parameter]) => [name, strings.includes(name) ? RAW_STRING : codecOf(name, parameter)]));
  const valuesOf = (item: Uniqued): Fields => (item as Uniqued & ItemData<Fields, undefined>).params;
  return {
    itemClass: definition,
    accepts: (item) =>
      !(omitted && valuesOf(item)[omitted]) &&
      strings.every((name) => (valuesOf(item)[name] as StringAttr).type instanceof NoneType),
    write: (writer, item) => fields().forEach(([name, codec]) => codec.write(writer, valuesOf(item)[name] as never)),
    read(reader) {
      const values = Object.fromEntries(fields().map(([name, codec]) => [name, codec.read(reader)]));
      return definition.get(reader.context, values as never);
    },
  };
}

BytecodeCodec.implement(llvm, {
  attributes: [
    encodingOf(attributes.DIBasicType, { strings: ["name"] }),
    encodingOf(attributes.DICompileUnit, { omitted: "splitDebugFilename" }),
    encodingOf(attributes.DICompositeType),
    encodingOf(attributes.DIDerivedType),
    encodingOf(attributes.DIExpressionElem),
    encodingOf(attributes.DIExpression),
    encodingOf(attributes.DIFile, { strings: ["name", "directory"] }),
    encodingOf(attributes.DIGlobalVariable),
    encodingOf(attributes.DIGlobalVariableExpression),
    encodingOf(attributes.DIImportedEntity),
    encodingOf(attributes.DILabel),
    encodingOf(attributes.DILexicalBlock),
    encodingOf(attributes.DILexicalBlockFile),
    encodingOf(attributes.DILocalVariable),
    encodingOf(attributes.DINamespace),
    encodingOf(attributes.DISubprogram),
    encodingOf(attributes.DISubrange),
    encodingOf(attributes.DISubroutineType),
    encodingOf(attributes.LoopAnnotation),
  ],
});
