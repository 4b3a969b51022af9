// Enumerations. A plain one's value is the name of a case; that of a set of flags is a mask.
import { IntegerAttr } from "../builtin/attributes";
import type { Parser } from "../ir/syntax";
import type { Attribute } from "../ir/uniqued";
import { asNumber, signlessProp } from "./constraints/properties";
import { converted, type PropertyConstraint, type PropertySyntax, restricted } from "./constraints/property";
import type { Parameter } from "./item/parameters";

/** An enumeration is the parameter of an attribute as it stands. `integerEnum` makes it a property. */
export interface Enum<V> extends Parameter<V> {
  readonly description: string;
  /** The number of each case. */
  readonly cases: Readonly<Record<string, number>>;
  readonly choices: readonly V[];
  toNumber(value: V): number;
  fromNumber(number: number): V | undefined;
  toText(value: V): string;
  fromText(text: string): V | undefined;
}

export interface EnumOptions {
  /** MLIR's name for it, which parse errors show: `::mlir::arith::RoundingMode`. */
  readonly typeName: string;
  /** What the verifier says was expected. By default the numbers of the cases. */
  readonly description?: string;
}

type Cases<Name extends string> = readonly Name[] | Readonly<Record<Name, number>>;

function parseCase(parser: Parser, cases: Readonly<Record<string, number>>, typeName: string): string {
  const { offset } = parser;
  const keyword = parser.parseKeyword();
  if (Object.hasOwn(cases, keyword)) return keyword;
  throw parser.error(`expected ${typeName} to be one of: ${Object.keys(cases).join(", ")}`, offset);
}

/** Cases given as a list count from 0. */
export function defineEnum<const Name extends string>(given: Cases<Name>, options: EnumOptions): Enum<Name> {
  const cases: Record<string, number> = Array.isArray(given)
    ? Object.fromEntries(given.map((name, i) => [name, i]))
    : given;
  const choices = Object.keys(cases) as Name[];
  const names = new Map(choices.map((name) => [cases[name], name]));
  return {
    description: "",
    ...options,
    cases,
    choices,
    toNumber: (name) => cases[name],
    fromNumber: (number) => names.get(number),
    toText: (name) => name,
    fromText: (text) => (Object.hasOwn(cases, text) ? (text as Name) : undefined),
    parse: (parser) => parseCase(parser, cases, options.typeName) as Name,
    parseOptional: (parser) => parser.parseOptionalKeyword(choices) as Name | undefined,
    print: (printer, name) => printer.printKeywordOrString(name),
  };
}

/** A case may be 0, or a group of several bits, which is printed in place of them. `separator` joins printed cases. */
export function defineFlags<const Name extends string>(
  cases: Readonly<Record<Name, number>>,
  options: EnumOptions & { readonly separator: string },
): Enum<number> & { readonly cases: Readonly<Record<Name, number>> } {
  const entries = Object.entries<number>(cases);
  const isGroup = ([, bits]: [string, number]): boolean => (bits & (bits - 1)) !== 0;
  const printOrder = [...entries.filter(isGroup).reverse(), ...entries.filter((entry) => !isGroup(entry))];
  const all = entries.reduce((mask, [, bits]) => mask | bits, 0);
  const mark = options.separator.trim() as "," | "|";
  const toText = (mask: number): string => {
    if (mask === 0) return entries.find(([, bits]) => bits === 0)?.[0] ?? "";
    let left = mask;
    const isTaken = ([, bits]: [string, number]): boolean =>
      bits !== 0 && (left & bits) === bits && (left &= ~bits) >= 0;
    return printOrder
      .filter(isTaken)
      .map(([name]) => name)
      .join(options.separator);
  };
  return {
    description: "",
    ...options,
    cases,
    choices: [...new Set([...entries.map(([, bits]) => bits), all])],
    toNumber: (mask) => mask,
    fromNumber: (mask) => (mask >= 0 && mask <= all && (mask & ~all) === 0 ? mask : undefined),
    toText,
    fromText(text) {
      const names = text.split(mark).map((name) => name.trim() as Name);
      return names.every((name) => Object.hasOwn(cases, name))
        ? names.reduce((mask, name) => mask | cases[name], 0)
        : undefined;
    },
    parse(parser) {
      let mask = 0;
      do mask |= cases[parseCase(parser, cases, options.typeName) as Name];
      while (parser.accept(mark));
      return mask;
    },
    print: (printer, mask) => printer.write(toText(mask)),
  };
}

/** A property that holds the number of a case as a plain integer attribute. Formats write the case's name. */
export function integerEnum<V>(enumeration: Enum<V>, width: 32 | 64): PropertyConstraint<V> {
  const { cases, fromNumber, toNumber, choices } = enumeration;
  const keywords = Object.keys(cases);
  const description =
    enumeration.description || `allowed ${width}-bit signless integer cases: ${Object.values(cases).join(", ")}`;
  const numbers = restricted(asNumber(signlessProp(width)), description, (number) => fromNumber(number) !== undefined);
  const parseOptional = (parser: Parser, name: string): Attribute | undefined => {
    const { offset } = parser;
    const text = parser.parseOptionalKeyword(keywords) ?? parser.parseOptionalString();
    if (text === undefined) return undefined;
    const value = enumeration.fromText(text);
    if (value === undefined) throw parser.error(`invalid ${name} attribute specification: "${text}"`, offset);
    return IntegerAttr.signless(parser.context, width, toNumber(value));
  };
  const syntax: PropertySyntax = {
    parseOptional,
    parse(parser, name) {
      const attribute = parseOptional(parser, name);
      if (attribute) return attribute;
      const expected = "expected string or keyword containing one of the following enum values";
      throw parser.error(`${expected} for attribute '${name}' [${keywords.join(", ")}]`);
    },
    print: (printer, attribute) =>
      printer.printKeywordOrString(enumeration.toText(fromNumber(numbers.decode(attribute))!)),
  };
  const property = converted(
    numbers,
    (number) => fromNumber(number)!,
    (_, value) => toNumber(value),
  );
  return Object.assign(property, { choices, syntax, className: undefined });
}
