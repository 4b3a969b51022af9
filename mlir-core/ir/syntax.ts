// What the parse and print hooks of ops, types and attributes program against. `text/` implements it.
// A `parseX` reports an error and throws a `ReportedError`; a `parseOptionalX` takes nothing unless an X starts here.
import type { ByteString } from "../../support/bytes";
import type { Block } from "./block";
import type { Context } from "./context";
import type { ReportedError } from "./diagnostic";
import type { DialectAttribute, DialectType } from "./dialect";
import type { DictionaryAttr, NamedAttribute } from "./dictionary";
import type { Location } from "./location";
import type { Operation } from "./operation";
import type { Region } from "./region";
import type { Attribute, Type, Uniqued } from "./uniqued";
import type { Value } from "./value";

export type Punctuation =
  "->" | ":" | "," | "=" | "<" | ">" | "(" | ")" | "{" | "}" | "[" | "]" | "?" | "+" | "-" | "*" | "/" | "|" | "...";

/** The brackets round a list. With `?` they may be left out, which gives an empty list. */
export type Delimiter = "none" | "()" | "[]" | "<>" | "{}" | "()?" | "[]?" | "<>?" | "{}?";

export interface Parser {
  readonly context: Context;
  /** Where the next token starts. */
  readonly offset: number;
  /** Where the name of the op, type or attribute being parsed starts. */
  readonly nameOffset: number;

  /** Reports an error, at the next token by default: `throw parser.error(...)`. Inside an op it starts "custom op". */
  error(message: ByteString, offset?: number): ReportedError;
  locationAt(offset: number): Location;

  /** Whether that punctuation comes next. It is not taken. */
  isAt(punctuation: Punctuation): boolean;
  accept(punctuation: Punctuation): boolean;
  expect(punctuation: Punctuation): void;
  acceptKeyword(keyword: string): boolean;
  /** `suffix` ends the error message. */
  expectKeyword(keyword: string, suffix?: string): void;
  parseKeyword(): string;
  parseOptionalKeyword(allowed?: readonly string[]): string | undefined;
  parseString(): ByteString;
  parseOptionalString(): ByteString | undefined;
  parseKeywordOrString(): ByteString;
  /** `@name`, without the `@`. */
  parseSymbolName(): ByteString;
  parseOptionalSymbolName(): ByteString | undefined;
  /** With a sign, in decimal or hex; `true` and `false` too. */
  parseInteger(): bigint;
  parseOptionalInteger(): bigint | undefined;
  /** An f64. */
  parseFloat(): number;
  /** Comma-separated items. `suffix` ends the messages about brackets. */
  parseList<T>(delimiter: Delimiter, parseItem: () => T, suffix?: string): T[];
  /** `4x?x`, with `DYNAMIC` for `?`. Both options default to true. */
  parseDimensions(options?: { readonly allowsDynamic?: boolean; readonly hasTrailingX?: boolean }): number[];

  /** Runs `parse` one level deeper, for a hook that calls another item's hook itself. */
  nested<T>(parse: () => T): T;
  parseType(): Type;
  parseOptionalType(): Type | undefined;
  /** One or more types, with commas. */
  parseTypeList(): Type[];
  /** `-> T` or `-> (T, ...)`; empty with no arrow. */
  parseOptionalArrowTypes(): Type[];
  /** With `type`, a literal has that type and takes no `: type`. */
  parseAttribute(type?: Type): Attribute;
  parseOptionalAttribute(type?: Type): Attribute | undefined;
  /** Whether `#` or `!` comes next, so that an item is in its full form or an alias, and is not stripped. */
  isAtSigil(sigil: "#" | "!"): boolean;
  /** `{...}`; empty if there is none. */
  parseOptionalAttrDict(): DictionaryAttr;
  /** `attributes {...}`; empty if there is none. */
  parseOptionalAttrDictWithKeyword(): DictionaryAttr;
  /** The bare `(d0)[s0] -> (...)`, as an `AffineMapAttr`. */
  parseAffineMap(): Attribute;

  /** The items whose bodies are being parsed, for types and attributes that name themselves. Hooks add and delete. */
  readonly inProgress: Set<Uniqued>;
}

/** `%name#number`, before its type is known. */
export interface OperandRef {
  readonly name: ByteString;
  readonly number: number;
  readonly offset: number;
}

/** An argument of a region's entry block, named before the region. */
export interface ArgumentRef {
  readonly ref: OperandRef;
  /** Must be set by the time that the region is parsed. */
  type: Type | undefined;
  readonly attributes?: DictionaryAttr;
  readonly location?: Location;
}

export interface ArgumentSyntax {
  /** `%x: type`. */
  readonly hasType?: boolean;
  /** `%x: type {attrs}`. */
  readonly hasAttributes?: boolean;
}

export interface OpParser extends Parser {
  /** How many results the text binds before the `=`. */
  readonly resultCount: number;

  parseOperand(): OperandRef;
  parseOptionalOperand(): OperandRef | undefined;
  /** With no delimiter the list may be empty. With `count` it must have that length. */
  parseOperands(delimiter?: Delimiter, count?: number): OperandRef[];
  /** The value, or a placeholder if it is defined further on. */
  resolve(ref: OperandRef, type: Type): Value;
  /** One type for all, or one for each. A wrong number of types is an error at `offset`. */
  resolveAll(refs: readonly OperandRef[], types: Type | readonly Type[], offset?: number): Value[];

  /** An argument and its trailing `loc(...)`. */
  parseArgument(syntax?: ArgumentSyntax): ArgumentRef;
  parseOptionalArgument(syntax?: ArgumentSyntax): ArgumentRef | undefined;
  parseArguments(delimiter: Delimiter, syntax?: ArgumentSyntax): ArgumentRef[];
  /** `(%argument = %value, ...)`. */
  parseAssignments(): { argument: ArgumentRef; value: OperandRef }[];
  parseOptionalLocation(): Location | undefined;

  /** A region that no op owns yet. With `shadowsNames`, its names may repeat those outside. */
  parseRegion(entryArguments?: readonly ArgumentRef[], shadowsNames?: boolean): Region;
  parseSuccessor(): Block;
  parseOptionalSuccessor(): Block | undefined;
  /** `^block(%a, %b : T, U)`. */
  parseSuccessorAndOperands(): { block: Block; operands: Value[] };
  /** A whole op in generic form, with no results bound. It is put in no block. */
  parseGenericOperation(): Operation;

  /** `[%i + symbol(%n), ...]` as an `AffineMapAttr`, with the operands for its dimensions and then its symbols. */
  parseAffineMapOfOperands(delimiter: "[]" | "()"): { map: Attribute; operands: OperandRef[] };
  /** One such expression, as a map with one result. */
  parseAffineExprOfOperands(): { map: Attribute; operands: OperandRef[] };
}

export interface Printer {
  write(text: ByteString): void;
  /** A line break and the current indentation. */
  newline(): void;
  indented(print: () => void): void;
  /** Calls `printItem` for each, with `, ` between. */
  printList<T>(items: readonly T[], printItem: (item: T, index: number) => void): void;
  /** In quotes, with escapes. */
  printString(text: ByteString): void;
  printKeywordOrString(text: ByteString): void;
  /** `@name`. */
  printSymbolName(name: ByteString): void;
  /** An f64. */
  printFloat(value: number): void;
  /** `4x?`, with no `x` at the end. */
  printDimensions(shape: readonly number[]): void;

  printType(type: Type): void;
  printTypes(types: readonly Type[]): void;
  /** ` -> T` or ` -> (T, ...)`. */
  printArrowTypes(types: readonly Type[]): void;
  /** `(T, ...) -> U`. */
  printFunctionalType(inputs: readonly Type[], results: readonly Type[]): void;
  printAttribute(attribute: Attribute): void;
  printAttributeWithoutType(attribute: Attribute): void;
  /** Its alias, or else only what follows its mnemonic; the full form if nothing does. */
  printStripped(item: DialectType | DialectAttribute): void;

  /** The items whose bodies are being printed, for types and attributes that name themselves. Hooks add and delete. */
  readonly inProgress: Set<Uniqued>;
}

export interface RegionSyntax {
  /** Whether the entry block's header is printed when it has arguments. True by default. */
  readonly entryArguments?: boolean;
  /** True by default. */
  readonly terminators?: boolean;
  /** Whether an entry block with no ops gets a header. False by default. */
  readonly emptyBlock?: boolean;
}

export interface OpPrinter extends Printer {
  printOperand(value: Value): void;
  printOperands(values: readonly Value[]): void;
  /** `%x: type {attrs} loc(...)`. */
  printArgument(
    argument: Value,
    options?: { readonly attributes?: DictionaryAttr; readonly omitsType?: boolean },
  ): void;
  printSuccessor(block: Block): void;
  printSuccessorAndOperands(block: Block, operands: readonly Value[]): void;
  printRegion(region: Region, syntax?: RegionSyntax): void;
  /** ` {...}`, or nothing if every attribute is elided. */
  printAttrDict(attributes: readonly NamedAttribute[], elided?: readonly string[]): void;
  /** ` attributes {...}`, or nothing. */
  printAttrDictWithKeyword(attributes: readonly NamedAttribute[], elided?: readonly string[]): void;
  /** ` loc(...)`, if locations are being printed. */
  printOptionalLocation(location: Location): void;
  /** The op in its custom form if it has one, with no results and no location. */
  printBareOperation(op: Operation): void;
  /** The op's generic form, with no results. */
  printGenericOperation(op: Operation): void;
  /** Has the region's arguments print under the names of `values`. */
  shadowArguments(region: Region, values: readonly Value[]): void;
  /** The results of an `AffineMapAttr`, with commas and no brackets, and operands for its dimensions and symbols. */
  printAffineMapOfOperands(map: Attribute, operands: readonly Value[]): void;
}
