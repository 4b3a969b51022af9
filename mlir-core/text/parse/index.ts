// Reads MLIR's text. Each function reports what is wrong to the context, and then throws a `ReportedError`.
import type { ByteString } from "../../../support/bytes";
import { SourceText } from "../../../support/source";
import { Block } from "../../ir/block";
import type { Context } from "../../ir/context";
import { FileLoc } from "../../ir/location";
import type { Operation } from "../../ir/operation";
import type { ExternalResources } from "../../ir/resources";
import type { Attribute, Type } from "../../ir/uniqued";
import { isAtSigil } from "./aliases";
import { type Span, Token } from "./lexer";
import { TextParser } from "./parser";
import { parseMetadata } from "./resources";
import { toTopLevelOp } from "./top-level";

export interface ParseOptions {
  /** The part of the source to read. Locations still count from the start of the whole. */
  readonly span?: Span;
  /** Whether anything but one module is wrapped in a module. If not, the text must hold one op. True by default. */
  readonly implicitModule?: boolean;
}

export interface ParsedSource {
  readonly op: Operation;
  readonly externalResources: ExternalResources;
}

/** The op is not verified. */
export function parseSource(context: Context, source: SourceText, options: ParseOptions = {}): ParsedSource {
  const { span, implicitModule = true } = options;
  const parser = new TextParser(context, source, span);
  const externalResources: ExternalResources = new Map();
  const location = span?.start ? parser.locationAt(span.start) : FileLoc.get(context, source.name, 0, 0);
  const block = new Block();
  for (parser.advance(); !parser.is(Token.End);) {
    if (isAtSigil(parser)) parser.aliases.parseBlock();
    else if (parser.is(Token.MetadataOpen)) parseMetadata(parser, externalResources);
    else parser.repeats.parseOperation(block);
  }
  parser.names.checkValuesDefined();
  parser.aliases.resolveLocations(block);
  parser.names.checkBlocksDefined();
  return { op: toTopLevelOp(block, location, implicitModule), externalResources };
}

export function parseType(context: Context, text: ByteString): Type {
  return parseWhole(context, text, (parser) => parser.parseType());
}

export function parseAttribute(context: Context, text: ByteString): Attribute {
  return parseWhole(context, text, (parser) => parser.parseAttribute());
}

function parseWhole<T>(context: Context, text: ByteString, parse: (parser: TextParser) => T): T {
  const parser = new TextParser(context, new SourceText(text, text));
  parser.advance();
  const item = parse(parser);
  if (!parser.is(Token.End)) throw parser.fail(`found trailing characters: '${text.slice(parser.offset)}'`);
  return item;
}
