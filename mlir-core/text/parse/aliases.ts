// `#name = ...` and `!name = ...`. Definitions that follow one another form a block, and may use each other in any order.
import type { ByteString } from "../../../support/bytes";
import { DistinctAttr } from "../../builtin/attributes";
import type { Block } from "../../ir/block";
import { isDialectItem } from "../../ir/dialect";
import { FileLoc, Location } from "../../ir/location";
import type { Uniqued } from "../../ir/uniqued";
import { walk } from "../../ir/walk";
import { isAtAlias, skipItem } from "./dialect-items";
import { Token } from "./lexer";
import type { TextParser } from "./parser";
import type { TokenReader } from "./token-reader";

interface Alias {
  /** Where the name of its definition stands. */
  readonly offset: number;
  /** Undefined while the definition is being parsed. */
  value: Uniqued | undefined;
  /** Where the token after the definition starts. */
  end: number;
  /** How deep the value nests, which counts wherever it is used. */
  depth: number;
  /** About how long its text is when it is written out in full, where the printer would do that. */
  length: number;
}

/** Aliases that each use the last one twice describe, in a few lines, more text than could ever be printed. */
const MAX_EXPANDED_LENGTH = 2 ** 30;

export class Aliases {
  /** By name, with the sigil. */
  private readonly defined = new Map<ByteString, Alias>();
  /** What stands for each location alias that is used before its definition, until the end of the file. */
  private readonly deferred = new Map<ByteString, { placeholder: Location; offset: number }>();
  /** Where the block's definition that is being parsed starts. */
  private current: number | undefined = undefined;
  /** Where the block's further definitions start. It is looked through only once a name is missing. */
  private ahead: Map<ByteString, number> | undefined = undefined;

  /** The sum of the lengths of the aliases that the definition in hand has used. */
  private usedLength = 0;

  constructor(private readonly parser: TextParser) {}

  parseBlock(): void {
    const { parser } = this;
    while (isAtSigil(parser)) {
      this.current = parser.offset;
      const early = this.defined.get(parser.spelling);
      if (early?.offset === parser.offset) parser.seek(early.end);
      else this.parseDefinition();
    }
    this.current = this.ahead = undefined;
  }

  /** `freeLevels` of the nesting round the use do not add to that of the value. */
  parseUse(freeLevels = 0): Uniqued {
    const { parser } = this;
    const name = parser.takeSpelling();
    const alias = this.defined.get(name) ?? this.parseAhead(name);
    if (!alias?.value) {
      const cause = alias && this.ahead ? ": its definition depends on itself" : "";
      throw parser.missing(`undefined symbol alias id '${name.slice(1)}'${cause}`);
    }
    // The use itself has been counted as one level.
    const levels = alias.depth - 1 - freeLevels;
    parser.descend(levels);
    parser.depth -= levels;
    this.usedLength += alias.length;
    return alias.value;
  }

  parseLocationAlias(): Location {
    const { parser } = this;
    const { offset } = parser;
    const name = parser.takeSpelling();
    if (this.defined.has(name)) return this.locationNamed(name, offset);
    const known = this.deferred.get(name);
    if (known) return known.placeholder;
    const { context, file, line, column } = parser.locationAt(offset);
    const placeholder = new FileLoc(context, file, line, column, line, column);
    this.deferred.set(name, { placeholder, offset });
    return placeholder;
  }

  resolveLocations(root: Block): void {
    if (this.deferred.size === 0) return;
    const targets = new Map<Location | undefined, Location>();
    for (const [name, { placeholder, offset }] of this.deferred)
      targets.set(placeholder, this.locationNamed(name, offset));
    walk(root, (op) => {
      op.location = targets.get(op.location) ?? op.location;
      for (const region of op.regions) {
        for (const value of region.blocks.flatMap((block) => block.arguments)) {
          value.argumentLocation = targets.get(value.argumentLocation) ?? value.argumentLocation;
        }
      }
    });
  }

  private locationNamed(name: ByteString, offset: number): Location {
    const value = this.defined.get(name)?.value;
    if (value instanceof Location) return value;
    const message = value ? `expected location, but found '${value}'` : "operation location alias was never defined";
    throw this.parser.fail(message, offset);
  }

  private parseDefinition(): Alias {
    const { parser } = this;
    const { offset, spelling: name, depth, deepest } = parser;
    const what = parser.is(Token.HashName) ? "attribute" : "type";
    if (this.defined.has(name)) throw parser.fail(`redefinition of ${what} alias id '${name.slice(1)}'`);
    if (name.includes(".")) throw parser.fail(`${what} names with a '.' are reserved for dialect-defined names`);
    parser.advance();
    if (!parser.take(Token.Equal)) throw parser.missing(`expected '=' in ${what} alias definition`);
    const alias: Alias = { offset, value: undefined, end: 0, depth: 0, length: 0 };
    const outerLength = this.usedLength;
    this.usedLength = 0;
    this.defined.set(name, alias);
    parser.deepest = depth;
    alias.value = what === "type" ? parser.parseType() : parser.parseAttribute();
    alias.end = parser.offset;
    alias.depth = parser.deepest - depth;
    parser.deepest = deepest;
    alias.length = printsAsAlias(alias.value) ? 0 : alias.end - offset + this.usedLength;
    this.usedLength = outerLength;
    if (alias.length > MAX_EXPANDED_LENGTH) {
      throw parser.fail(`'${name}' expands to more than the limit of ${MAX_EXPANDED_LENGTH} bytes of text`, offset);
    }
    return alias;
  }

  private parseAhead(name: ByteString): Alias | undefined {
    const { parser, current } = this;
    if (current === undefined) return undefined;
    const resumeAt = parser.offset;
    const offset = (this.ahead ??= findDefinitions(parser, current)).get(name);
    let alias: Alias | undefined;
    if (offset !== undefined) {
      parser.seek(offset);
      alias = this.parseDefinition();
    }
    parser.seek(resumeAt);
    return alias;
  }
}

function printsAsAlias(item: Uniqued): boolean {
  return (
    item instanceof Location || item instanceof DistinctAttr || (isDialectItem(item) && item.kind.alias !== undefined)
  );
}

export function isAtSigil(reader: TokenReader): boolean {
  return reader.is(Token.HashName) || reader.is(Token.BangName);
}

function findDefinitions(reader: TokenReader, start: number): Map<ByteString, number> {
  const offsets = new Map<ByteString, number>();
  for (reader.seek(start); isAtSigil(reader); skipValue(reader)) {
    const { offset } = reader;
    const name = reader.takeSpelling();
    if (!reader.take(Token.Equal)) break;
    if (!offsets.has(name)) offsets.set(name, offset);
  }
  return offsets;
}

/** Any type or attribute is a chain of terms, with `:`, `::` or `->` between them. */
function skipValue(reader: TokenReader): void {
  do {
    reader.take(Token.Colon);
    reader.take(Token.Minus);
    const isWord = reader.is(Token.Word);
    if (!reader.acceptKeyword("loc")) reader.acceptKeyword("distinct");
    skipGroup(reader);
    if (isWord && reader.is(Token.Less)) skipGroup(reader);
  } while (reader.take(Token.Colon) || reader.take(Token.Arrow));
}

/** Skips one token or, if it is an opening bracket, all up to its partner. */
function skipGroup(reader: TokenReader): void {
  let brackets = 0;
  let angles = 0;
  do {
    const { token } = reader;
    if (token === Token.OpenParen || token === Token.OpenSquare || token === Token.OpenBrace) brackets++;
    else if (token === Token.CloseParen || token === Token.CloseSquare || token === Token.CloseBrace) brackets--;
    // Inside other brackets, `<` and `>` may be comparisons.
    else if (brackets === 0 && token === Token.Less) angles++;
    else if (brackets === 0 && token === Token.Greater) angles--;
    if (isAtSigil(reader) && !isAtAlias(reader)) skipItem(reader);
    else reader.advance();
  } while ((brackets > 0 || angles > 0) && !reader.is(Token.End));
}
