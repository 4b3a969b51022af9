// What stands inside `loc(...)`.
import type { ByteString } from "../../../support/bytes";
import { CallSiteLoc, FileLoc, FusedLoc, Location, NameLoc } from "../../ir/location";
import { isAtAlias, parseDialectAttribute } from "./dialect-items";
import { Token } from "./lexer";
import type { TextParser } from "./parser";

/** The `loc(...)` after an op or an argument. It may name an alias that is defined further on. */
export function parseTrailingLocation(parser: TextParser): Location | undefined {
  if (!parser.acceptKeyword("loc")) return undefined;
  parser.expect("(", " in location");
  const isAlias = parser.is(Token.HashName) && !parser.spelling.includes(".");
  const location = isAlias ? parser.aliases.parseLocationAlias() : parseLocation(parser, 0);
  parser.expect(")", " in location");
  return location;
}

function parseLocation(parser: TextParser, level: number): Location {
  parser.descend();
  const location = parseLocationBody(parser, level);
  parser.depth--;
  return location;
}

/** The caller counts the nesting of this location. `level` is how many others lie directly round it. */
export function parseLocationBody(parser: TextParser, level = 0): Location {
  if (parser.is(Token.String)) {
    const name = parser.takeStringValue();
    return parser.take(Token.Colon) ? parseFileRange(parser, name) : parseNameChild(parser, name, level);
  }
  if (parser.is(Token.HashName)) {
    // Nothing recurses along a chain of locations, so its links add no depth.
    const attribute = isAtAlias(parser) ? parser.aliases.parseUse(level) : parseDialectAttribute(parser, undefined);
    if (attribute instanceof Location) return attribute;
    throw parser.fail(`expected location attribute, but got${attribute}`);
  }
  if (parser.acceptKeyword("callsite")) return parseCallSite(parser, level);
  if (parser.acceptKeyword("fused")) return parseFused(parser, level);
  if (parser.acceptKeyword("unknown")) return parser.context.unknownLocation;
  throw parser.missing("expected location instance");
}

function parseFileRange(parser: TextParser, file: ByteString): Location {
  const { context } = parser;
  const line = parsePosition(parser, "line");
  if (!parser.take(Token.Colon)) return FileLoc.get(context, file, line, 0);
  const column = parsePosition(parser, "column");
  // MLIR names the file of a point, but not that of a range.
  if (!parser.acceptKeyword("to")) return FileLoc.get(context, file || "-", line, column);
  const endLine = parser.is(Token.Integer) ? parsePosition(parser, "line") : line;
  parser.require(Token.Colon, "expected either integer or `:` post `to` in FileLineColRange");
  return FileLoc.get(context, file, line, column, endLine, parsePosition(parser, "column"));
}

function parsePosition(parser: TextParser, what: "line" | "column"): number {
  const value = parser.is(Token.Integer) ? Number(parser.spelling) : Infinity;
  if (value >= 2 ** 32) throw parser.missing(`expected integer ${what} number in FileLineColRange`);
  parser.advance();
  return value;
}

function parseNameChild(parser: TextParser, name: ByteString, level: number): Location {
  if (!parser.take(Token.OpenParen)) return NameLoc.get(name, parser.context.unknownLocation);
  const child = parseLocation(parser, level + 1);
  parser.expect(")", " after child location of NameLoc");
  return NameLoc.get(name, child);
}

function parseCallSite(parser: TextParser, level: number): Location {
  parser.expect("(", " in callsite location");
  const callee = parseLocation(parser, level + 1);
  if (!parser.acceptKeyword("at")) throw parser.missing("expected 'at' in callsite location");
  const caller = parseLocation(parser, level + 1);
  parser.expect(")", " in callsite location");
  return CallSiteLoc.get(callee, caller);
}

function parseFused(parser: TextParser, level: number): Location {
  const metadata = parser.take(Token.Less) ? parser.parseAttribute() : undefined;
  if (metadata) parser.expect(">", " after fused location metadata");
  const parts = parser.parseList("[]", () => parseLocation(parser, level + 1), " in fused location");
  return FusedLoc.fuse(parser.context, parts, metadata);
}
