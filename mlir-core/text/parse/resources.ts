// The `{-# ... #-}` section of a file, and the keys by which attributes name its blobs.
import type { ByteString } from "../../../support/bytes";
import type { Blob, ExternalResources, Resource, ResourceValue } from "../../ir/resources";
import { Token } from "./lexer";
import { hexStringValue } from "./numbers";
import type { TextParser } from "./parser";

const ALIGNMENT_BYTES = 4;

function parseKey(parser: TextParser, place: string, allowsString = true): ByteString {
  if (parser.is(Token.Word) || (allowsString && parser.is(Token.String))) return parser.takeStringValue();
  throw parser.fail(`expected identifier key ${place}`);
}

/** The resource that a key names in this file. */
export function parseResourceKey(parser: TextParser, dialectName: string): Resource {
  const key = parseKey(parser, "for 'resource' entry");
  const fullKey = `${dialectName},${key}`;
  let resource = parser.resourcesByKey.get(fullKey);
  if (!resource) parser.resourcesByKey.set(fullKey, (resource = parser.context.resourcesOf(dialectName).declare(key)));
  return resource;
}

export function parseMetadata(parser: TextParser, externalResources: ExternalResources): void {
  parser.advance();
  parser.parseListUntil("#-}", () => {
    const { offset } = parser;
    const key = parseKey(parser, "in file metadata dictionary", false);
    parser.expect(":");
    if (key === "dialect_resources") parseGroups(parser, (name, at) => parseDialectGroup(parser, name, at));
    else if (key === "external_resources") {
      parseGroups(parser, (name) => parseExternalGroup(parser, name, externalResources));
    } else throw parser.fail(`unknown key '${key}' in file metadata dictionary`, offset);
  });
}

function parseGroups(parser: TextParser, parseEntries: (name: ByteString, offset: number) => void): void {
  parser.expect("{");
  parser.parseListUntil("}", () => {
    const { offset } = parser;
    const name = parseKey(parser, "for 'resource' entry", false);
    parser.expect(":");
    parser.expect("{");
    parseEntries(name, offset);
  });
}

function parseDialectGroup(parser: TextParser, name: ByteString, nameOffset: number): void {
  const dialect = parser.context.loadDialect(name);
  if (!dialect) throw parser.fail(`dialect '${name}' is unknown`, nameOffset);
  const takesBlobs = name === "builtin" || dialect.options.isOpen;
  // MLIR has one hook for a dialect's aliases and its resources, and words the refusal by whether it is there.
  if (!takesBlobs && ![...dialect.types.values(), ...dialect.attributes.values()].some((kind) => kind.alias)) {
    throw parser.fail(`unexpected 'resource' section for dialect '${name}'`);
  }
  parser.parseListUntil("}", () => {
    const { offset } = parser;
    const resource = parseResourceKey(parser, name);
    if (!takesBlobs) {
      throw parser.fail(`unknown 'resource' key '${resource.key}' for dialect '${name}'`, offset);
    }
    parser.expect(":");
    resource.blob = parseBlob(parser, resource.key);
  });
}

function parseExternalGroup(parser: TextParser, name: ByteString, externalResources: ExternalResources): void {
  const group = externalResources.get(name) ?? new Map<ByteString, ResourceValue>();
  externalResources.set(name, group);
  parser.parseListUntil("}", () => {
    const key = parseKey(parser, "for 'external_resources' entry");
    parser.expect(":");
    group.set(key, parseValue(parser, key));
  });
}

function parseValue(parser: TextParser, key: ByteString): ResourceValue {
  if (parser.acceptKeyword("true")) return true;
  if (parser.acceptKeyword("false")) return false;
  if (!parser.is(Token.String)) throw parser.fail(`expected string value for key '${key}'`);
  return parser.text.startsWith('"0x', parser.offset) ? parseBlob(parser, key) : parser.takeStringValue();
}

function parseBlob(parser: TextParser, key: ByteString): Blob {
  const bytes = hexStringValue(parser);
  const expected = `expected hex string blob for key '${key}'`;
  const aligned = `${expected} to encode alignment in first ${ALIGNMENT_BYTES} bytes`;
  if (!bytes) throw parser.fail(expected);
  if (bytes.length < ALIGNMENT_BYTES) throw parser.fail(aligned);
  const alignment = bytes.readUInt32LE();
  if ((alignment & (alignment - 1)) !== 0) throw parser.fail(`${aligned}, but got non-power-of-2 value: ${alignment}`);
  parser.advance();
  return { data: bytes.subarray(ALIGNMENT_BYTES), alignment };
}
