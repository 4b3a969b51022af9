// The builtin attributes, but for numbers, elements, locations and affine maps, which have files of their own.
import type { ByteString } from "../../../support/bytes";
import {
  ArrayAttr,
  DistinctAttr,
  IntegerAttr,
  StridedLayoutAttr,
  StringAttr,
  SymbolRefAttr,
  TypeAttr,
  UnitAttr,
} from "../../builtin/attributes";
import { DYNAMIC } from "../../builtin/shaped-types";
import { DictionaryAttr } from "../../ir/dictionary";
import { OpKind } from "../../ir/op-kind";
import type { Attribute, Type } from "../../ir/uniqued";
import { parseAffineMap, parseIntegerSet } from "./affine";
import { parseDialectAttribute } from "./dialect-items";
import { parseDenseArray, parseDenseElements, parseDenseResource, parseSparseElements } from "./elements";
import { Token } from "./lexer";
import { parseLocationBody } from "./locations";
import { exactNumber, parseNumberAttribute, unsignedValue } from "./numbers";
import type { TextParser } from "./parser";

/** Parses what follows a keyword, which stood at `offset`. */
type KeywordSyntax = (parser: TextParser, offset: number, type: Type | undefined) => Attribute;

function bracketed(brackets: "<>" | "()", suffix: string, parseBody: (parser: TextParser) => Attribute): KeywordSyntax {
  return (parser) => {
    parser.expect(brackets === "<>" ? "<" : "(", suffix);
    const attribute = parseBody(parser);
    parser.expect(brackets === "<>" ? ">" : ")", suffix);
    return attribute;
  };
}

const KEYWORDS = new Map<string, KeywordSyntax>([
  ["true", ({ context }) => IntegerAttr.bool(context, true)],
  ["false", ({ context }) => IntegerAttr.bool(context, false)],
  ["unit", ({ context }) => UnitAttr.get(context)],
  ["affine_map", bracketed("<>", " in affine map", parseAffineMap)],
  ["affine_set", bracketed("<>", " in integer set", parseIntegerSet)],
  ["loc", bracketed("()", " in inline location", parseLocationBody)],
  ["array", parseDenseArray],
  ["dense", parseDenseElements],
  ["dense_resource", parseDenseResource],
  ["sparse", parseSparseElements],
  ["strided", parseStridedLayout],
  ["distinct", parseDistinct],
]);

export function parseOptionalAttribute(parser: TextParser, type: Type | undefined): Attribute | undefined {
  const { context, offset } = parser;
  switch (parser.token) {
    case Token.Integer:
    case Token.Float:
    case Token.Minus:
      return parseNumberAttribute(parser, type);
    case Token.String:
      return StringAttr.get(context, parser.takeStringValue(), type ?? parser.parseOptionalColonType());
    case Token.SymbolName:
      return parseSymbolRef(parser);
    case Token.HashName:
      return parseDialectAttribute(parser, type);
    case Token.OpenBrace:
      return parseDictionary(parser);
    case Token.OpenSquare:
      parser.advance();
      return ArrayAttr.get(
        context,
        parser.parseListUntil("]", () => parser.parseAttribute()),
      );
    default: {
      const parseBody = parser.is(Token.Word) ? KEYWORDS.get(parser.spelling) : undefined;
      if (parseBody) {
        parser.advance();
        return parseBody(parser, offset, type);
      }
      const value = parser.parseOptionalType();
      return value && TypeAttr.get(value);
    }
  }
}

export function parseDictionary(parser: TextParser): DictionaryAttr {
  const entries = new Map<ByteString, Attribute>();
  const parseEntry = (): void => {
    if (!parser.is(Token.Word) && !parser.is(Token.String)) throw parser.missing("expected attribute name");
    const name = parser.stringValue;
    if (name === "") throw parser.fail("expected valid attribute name");
    if (entries.has(name)) throw parser.fail(`duplicate key '${name}' in dictionary attribute`);
    parser.advance();
    // A dialect checks the attributes that carry its name.
    if (name.includes(".")) parser.context.loadDialect(OpKind.dialectNameOf(name));
    entries.set(name, parser.take(Token.Equal) ? parser.parseAttribute() : UnitAttr.get(parser.context));
  };
  parser.parseList("{}", parseEntry, " in attribute dictionary");
  return DictionaryAttr.get(parser.context, entries);
}

function parseSymbolRef(parser: TextParser): Attribute {
  const root = parser.takeStringValue();
  const nested: ByteString[] = [];
  while (parser.is(Token.Colon)) {
    const { offset } = parser;
    parser.advance();
    if (!parser.take(Token.Colon)) {
      if (!parser.is(Token.End)) parser.seek(offset);
      break;
    }
    if (!parser.is(Token.SymbolName)) throw parser.fail("expected nested symbol reference identifier", parser.offset);
    nested.push(parser.takeStringValue());
  }
  return SymbolRefAttr.get(parser.context, root, nested);
}

function parseStridedLayout(parser: TextParser): Attribute {
  parser.expect("<", " after 'strided'");
  const strides = parser.parseList("[]", () => parseStrideOrOffset(parser));
  if (parser.take(Token.Greater)) return StridedLayoutAttr.get(parser.context, 0, strides);
  parser.expect(",");
  if (!parser.acceptKeyword("offset")) throw parser.missing("expected 'offset' after comma");
  parser.expect(":", " after 'offset'");
  const offset = parseStrideOrOffset(parser);
  parser.expect(">");
  return StridedLayoutAttr.get(parser.context, offset, strides);
}

function parseStrideOrOffset(parser: TextParser): number {
  const { offset } = parser;
  if (parser.take(Token.Question)) return DYNAMIC;
  const isNegative = parser.take(Token.Minus);
  const magnitude = unsignedValue(parser, 63);
  if (magnitude === undefined) throw parser.fail("expected a 64-bit signed integer or '?'", offset);
  const value = exactNumber(parser, isNegative ? -magnitude : magnitude);
  parser.advance();
  return value;
}

function parseDistinct(parser: TextParser, offset: number, type: Type | undefined): Attribute {
  parser.expect("[", " after 'distinct'");
  const id = unsignedValue(parser, 64);
  parser.require(Token.Integer, "expected distinct ID");
  if (id === undefined) throw parser.fail("expected an unsigned 64-bit integer");
  parser.expect("]", " to close distinct ID");
  parser.expect("<", " after distinct ID");
  const referenced = parser.is(Token.Greater)
    ? UnitAttr.get(parser.context)
    : parser.adding("expected attribute", undefined, () => parser.parseAttribute(type));
  parser.expect(">", " to close distinct attribute");
  const distinct = parser.distinctById.get(id) ?? new DistinctAttr(referenced);
  if (distinct.referenced !== referenced) {
    throw parser.fail(`referenced attribute does not match previous definition: ${distinct.referenced}`, offset);
  }
  parser.distinctById.set(id, distinct);
  return distinct;
}
