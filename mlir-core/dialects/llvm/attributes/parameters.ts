// What the dialect's attributes are made of. Most are records, written `<name = value, ...>`.
import { FloatAttr, IntegerAttr, StringAttr, TypeAttr } from "../../../builtin/attributes";
import {
  type AttributeDefinition,
  BoolParam,
  BoolProp,
  defineEnum,
  type Enum,
  FlatSymbolRefProp,
  listParam,
  optional,
  type Parameter,
  U64Param,
  UnsignedParam,
  withDefault,
} from "../../../define";
import { compileItemFormat, type ItemFormat } from "../../../define/format/item-syntax";
import type { ItemData } from "../../../define/item/definition";
import type { ParamArguments, Parameters, ParamValues } from "../../../define/item/spec";
import type { Fields } from "../../../define/op/spec";
import { DialectAttribute } from "../../../ir/dialect";
import type { Parser } from "../../../ir/syntax";
import type { Attribute } from "../../../ir/uniqued";
import { llvm } from "../dialect";

export interface AttributeParameter<A extends Attribute = Attribute> extends Parameter<A> {
  accepts(attribute: Attribute): boolean;
}

/** Any attribute that passes `accepts`, in full form. */
function attributeWhere<A extends Attribute = Attribute>(
  typeName: string,
  accepts: (attribute: Attribute) => boolean,
): AttributeParameter<A> {
  return {
    typeName,
    accepts,
    parse(parser) {
      const { offset } = parser;
      const attribute = parser.parseAttribute();
      if (!accepts(attribute)) throw parser.error("invalid kind of attribute specified", offset);
      return attribute as A;
    },
    print: (printer, attribute) => printer.printAttribute(attribute),
  };
}

export function instanceOf<A extends Attribute>(
  typeName: string,
  attributeClass: { readonly prototype: A },
): AttributeParameter<A> {
  return attributeWhere(typeName, (it) => it instanceof (attributeClass as unknown as typeof Attribute));
}

/** One of the dialect's attributes, in full form. They go by mnemonic, since many refer to each other. */
export function oneOf(typeName: string, mnemonics: readonly string[]): AttributeParameter<DialectAttribute> {
  return attributeWhere(
    typeName,
    (it) => it instanceof DialectAttribute && it.kind.dialect === llvm && mnemonics.includes(it.kind.mnemonic),
  );
}

/** One kind of attribute, which is written without its `#llvm.mnemonic`. */
export function stripped(typeName: string, mnemonic: string): AttributeParameter<DialectAttribute> {
  const full = oneOf(typeName, [mnemonic]);
  return {
    ...full,
    parse(parser) {
      if (parser.isAtSigil("#")) return full.parse(parser);
      return parser.nested(() => llvm.attributes.get(mnemonic)!.parse(parser));
    },
    print: (printer, attribute) => printer.printStripped(attribute),
  };
}

export const AnyAttribute = attributeWhere("::mlir::Attribute", () => true);
export const Text = instanceOf("StringAttr", StringAttr);
export const Integer = instanceOf("IntegerAttr", IntegerAttr);
export const Real = instanceOf("FloatAttr", FloatAttr);
export const TypeValue = instanceOf("TypeAttr", TypeAttr);
export const Truth = attributeWhere<IntegerAttr>("BoolAttr", BoolProp.accepts);
export const SymbolName = attributeWhere("FlatSymbolRefAttr", FlatSymbolRefProp.accepts);
export const U32 = { ...UnsignedParam, typeName: "uint32_t" };

export const MaybeText = optional(Text);
export const Flag = withDefault(BoolParam, false);
export const Count = withDefault(UnsignedParam, 0);
export const Count32 = withDefault(U32, 0);
export const Count64 = withDefault(U64Param, 0n);

export interface ListParameter<V> extends Parameter<readonly V[]> {
  readonly element: Parameter<V>;
  readonly defaultValue: readonly V[];
}

/** Left out when it is empty. */
export function listOf<V>(element: Parameter<V>): ListParameter<V> {
  return { ...listParam(element), element, defaultValue: [] };
}

/** A case as a keyword or a string. */
function parseCaseOf<V>(parser: Parser, { cases, description, fromText }: Enum<V>): V {
  const { offset } = parser;
  const text = parser.parseOptionalKeyword() ?? parser.parseOptionalString();
  if (text === undefined) throw parser.error(`expected keyword for ${description}`, offset);
  const value = fromText(text);
  if (value !== undefined) return value;
  throw parser.error(`expected one of [${Object.keys(cases).join(", ")}] for ${description}, got: ${text}`, offset);
}

/** An enumeration whose parse errors give its description. */
export function describedEnum<const Name extends string>(
  typeName: string,
  description: string,
  cases: readonly Name[] | Readonly<Record<Name, number>>,
): Enum<Name> {
  const enumeration = defineEnum(cases, { typeName, description });
  return { ...enumeration, parse: (parser) => parseCaseOf(parser, enumeration) };
}

/** The same for flags, which `separator` joins. */
export function describedFlags<Flags extends Enum<number>>(flags: Flags, separator: "," | "|"): Flags {
  return {
    ...flags,
    parse(parser) {
      let mask = 0;
      do mask |= parseCaseOf(parser, flags);
      while (parser.accept(separator));
      return mask;
    },
  };
}

export type RecordDefinition<P extends Parameters> = AttributeDefinition<
  DialectAttribute & ItemData<ParamValues<P>, undefined>,
  ParamArguments<P>
>;

export interface RecordOptions<P extends Parameters> {
  /** Whether the printer lifts it to the top of the file, under its mnemonic. */
  readonly isAliased?: boolean;
  readonly format?: string;
  readonly description?: string;
  /** Adds to the fields that were parsed. */
  complete?(fields: Fields): Fields;
  verify?(values: ParamValues<P>): string | undefined;
}

export const ALIASED = { isAliased: true };

/** `recordName` is the name that MLIR's parse errors show. */
export function record<P extends Parameters>(
  mnemonic: string,
  recordName: string,
  summary: string,
  parameters: P,
  {
    isAliased,
    format = "`<` struct(params) `>`",
    description,
    verify,
    complete = (fields) => fields,
  }: NoInfer<RecordOptions<P>> = {},
): RecordDefinition<P> {
  // Not a plain `format`, which would take a field called `type` for the attribute's own type.
  let compiled: ItemFormat | undefined;
  const syntax = (): ItemFormat =>
    (compiled ??= compileItemFormat(mnemonic, { summary, recordName, parameters, format }));
  return llvm.attribute(mnemonic, {
    summary,
    description,
    parameters,
    verify,
    alias: isAliased ? () => mnemonic : undefined,
    syntax: {
      // Counted as a level of its own, since reading or printing a record takes twice the usual stack.
      parse: (parser, get) => get(complete(parser.nested(() => syntax().parse(parser))) as ParamArguments<P>),
      print: (printer, { params, context }) => syntax().print(printer, params, context),
    },
  });
}
