// `!dialect.name<...>` and `#dialect<...>`: handed to their dialect, or kept as text if it is not registered.
import type { ByteString } from "../../../support/bytes";
import { OpaqueAttr } from "../../builtin/attributes";
import { NoneType, OpaqueType } from "../../builtin/types";
import { type Dialect, type ItemKind, UNREGISTERED } from "../../ir/dialect";
import { OpKind } from "../../ir/op-kind";
import { type Attribute, isTyped, type Type } from "../../ir/uniqued";
import { Token } from "./lexer";
import type { TextParser } from "./parser";
import { MAX_NESTING, type TokenReader } from "./token-reader";

interface ItemText {
  readonly dialectName: ByteString;
  /** What follows `dialect.`, or stands between the brackets of `dialect<...>`. */
  readonly data: ByteString;
  readonly dataOffset: number;
  /** Where errors about the whole item go. */
  readonly offset: number;
}

const CLOSERS: Readonly<Record<string, string>> = { "<": ">", "[": "]", "(": ")", "{": "}" };
const LONG_BODY = 256;
/** No body that lies deeper is ever parsed, since a level of nesting takes only a few brackets. */
const DEEPEST_BRACKETS = 8 * MAX_NESTING;

/** Whether the token, a name with `#` or `!`, is an alias. */
export function isAtAlias(reader: TokenReader): boolean {
  return reader.characterAt(reader.end) !== "<" && !reader.spelling.includes(".");
}

/** Takes the name and the body of an item. The body is any text in which brackets balance. */
export function skipItem(reader: TokenReader): ItemText {
  const { offset, text } = reader;
  const name = reader.spelling.slice(1);
  const dialectName = OpKind.dialectNameOf(name);
  const end = reader.characterAt(reader.end) === "<" ? endOfBody(reader, reader.end) : reader.end;
  reader.seek(end);
  const dataOffset = offset + dialectName.length + 2;
  if (dialectName === name) return { dialectName, data: text.slice(dataOffset, end - 1), dataOffset, offset };
  return { dialectName, data: text.slice(dataOffset, end), dataOffset, offset: dataOffset };
}

function endOfBody(reader: TokenReader, start: number): number {
  const known = reader.bodyEnds.get(start);
  if (known !== undefined) return known;
  const open = [start];
  let errorOffset = start;
  let at = start + 1;
  while (open.length > 0) {
    const character = reader.characterAt(at++);
    if (character === '"') at = reader.endOfString((errorOffset = at - 1));
    else if (character === "-" && reader.characterAt(at) === ">") at++;
    else if ("<[({".includes(character) && character !== "") open.push(at - 1);
    else if (">])}\0".includes(character)) {
      const from = open.pop()!;
      const opener = reader.text[from];
      if (character !== CLOSERS[opener])
        throw reader.fail(`unbalanced '${opener}' character in pretty dialect name`, errorOffset);
      if (opener === "<" && at - from > LONG_BODY && open.length < DEEPEST_BRACKETS) reader.bodyEnds.set(from, at);
    }
  }
  return at;
}

export function parseDialectType(parser: TextParser): Type {
  if (isAtAlias(parser)) return parser.aliases.parseUse() as Type;
  const item = skipItem(parser);
  const { dialectName, data } = item;
  const dialect = parser.context.loadDialect(dialectName);
  const type = dialect && withinBody(parser, item, () => parseTypeOf(parser, dialect));
  if (type) return type;
  checkOpaque(parser, item, () => `\`!${dialectName}<"${data}">\` type`);
  return OpaqueType.get(parser.context, dialectName, data);
}

export function parseDialectAttribute(parser: TextParser, impliedType: Type | undefined): Attribute {
  const attribute = isAtAlias(parser) ? (parser.aliases.parseUse() as Attribute) : parseInFull(parser, impliedType);
  if (!impliedType || !isTyped(attribute) || attribute.type === impliedType) return attribute;
  throw parser.fail(`attribute type different than expected: expected '${impliedType}', but got '${attribute.type}'`);
}

function parseInFull(parser: TextParser, impliedType: Type | undefined): Attribute {
  const item = skipItem(parser);
  const { dialectName, data } = item;
  const type = parser.parseOptionalColonType() ?? impliedType;
  const dialect = parser.context.loadDialect(dialectName);
  const attribute =
    dialect && withinBody(parser, item, () => findKind(parser, dialect, dialect.attributes)?.parse(parser, type));
  if (attribute) return attribute;
  const opaqueType = type ?? NoneType.get(parser.context);
  checkOpaque(parser, item, () => `#${dialectName}<"${data}"> : '${opaqueType}' attribute`);
  return OpaqueAttr.get(dialectName, data, opaqueType);
}

/** Runs a dialect's hook on the body of an item that has been skipped. */
function withinBody<T>(parser: TextParser, { dataOffset }: ItemText, parse: () => T): T {
  const { offset, nameOffset, customOpName } = parser;
  parser.seek(dataOffset);
  parser.nameOffset = parser.offset;
  parser.customOpName = undefined;
  try {
    return parse();
  } finally {
    parser.nameOffset = nameOffset;
    parser.customOpName = customOpName;
    parser.seek(offset);
  }
}

function parseTypeOf(parser: TextParser, dialect: Dialect): Type | undefined {
  const isKnown = parser.is(Token.Word) && dialect.types.has(parser.spelling);
  if (!isKnown && dialect.options.parseType) return dialect.options.parseType(parser);
  return findKind(parser, dialect, dialect.types)?.parse(parser);
}

/** Takes the mnemonic. Undefined if the dialect is open and does not know it. */
function findKind<Item>(
  parser: TextParser,
  dialect: Dialect,
  kinds: ReadonlyMap<string, ItemKind<Item>>,
): ItemKind<Item> | undefined {
  const { offset } = parser;
  const isType = kinds === (dialect.types as unknown);
  if (dialect.options.isOpen && !kinds.has(parser.spelling)) return undefined;
  if (kinds.size === 0) {
    throw parser.fail(`dialect '${dialect.name}' provides no ${isType ? "type" : "attribute"} parsing hook`);
  }
  const mnemonic = parser.parseKeyword();
  const kind = kinds.get(mnemonic);
  if (kind) return kind;
  // MLIR has two spaces before "type".
  throw parser.fail(`unknown ${isType ? " type" : "attribute"} \`${mnemonic}\` in dialect \`${dialect.name}\``, offset);
}

function checkOpaque(parser: TextParser, { dialectName, offset }: ItemText, describe: () => ByteString): void {
  const { context } = parser;
  if (!/^[a-zA-Z_][\w$]*$/.test(dialectName)) throw parser.fail(`invalid dialect namespace '"${dialectName}"'`, offset);
  if (context.allowsUnregisteredDialects || context.loadedDialect(dialectName)) return;
  throw parser.fail(`${describe()} ${UNREGISTERED}`, offset);
}
