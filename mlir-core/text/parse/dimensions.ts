// The `4x?x` of a shaped type. It does not fall apart into ordinary tokens, so these move the lexer themselves.
import { DYNAMIC } from "../../builtin/shaped-types";
import { Token } from "./lexer";
import { exactNumber, unsignedValue } from "./numbers";
import type { TokenReader } from "./token-reader";

/** Reads a size, and leaves `reader.end` just past it. */
function readSize(reader: TokenReader): number {
  // `0xf32` is a size of zero and no hex number.
  if (reader.is(Token.Integer) && reader.text.startsWith("0x", reader.offset)) {
    reader.end = reader.offset + 1;
    return 0;
  }
  const size = unsignedValue(reader, 63);
  if (size === undefined) throw reader.fail("invalid dimension");
  return exactNumber(reader, size);
}

/** Takes the token and, if one follows, an `x`. */
function advanceOverX(reader: TokenReader): boolean {
  // Lexing the `x` as a word would read all the sizes that follow it.
  let at = reader.end;
  if (reader.characterAt(at) !== "x") {
    reader.advance();
    at = reader.offset;
    if (reader.characterAt(at) !== "x") return false;
  }
  reader.seek(at + 1);
  return true;
}

/** Takes the token and the `x` that must follow it. */
export function advanceOverRequiredX(reader: TokenReader): void {
  if (!advanceOverX(reader)) throw reader.missing("expected 'x' in dimension list");
}

export function parseDimensions(reader: TokenReader, allowsDynamic = true, hasTrailingX = true): number[] {
  const shape: number[] = [];
  while (reader.is(Token.Integer) || reader.is(Token.Question) || (!hasTrailingX && shape.length > 0)) {
    if (reader.is(Token.Question) && !allowsDynamic) throw reader.fail("expected static shape");
    shape.push(reader.is(Token.Question) ? DYNAMIC : readSize(reader));
    if (hasTrailingX) advanceOverRequiredX(reader);
    else if (!advanceOverX(reader)) break;
  }
  return shape;
}

/** `4x[8]x`, where a size in brackets is scalable. */
export function parseVectorDimensions(reader: TokenReader): { shape: number[]; scalableDims: boolean[] } {
  const shape: number[] = [];
  const scalableDims: boolean[] = [];
  while (reader.is(Token.Integer) || reader.is(Token.OpenSquare)) {
    const isScalable = reader.take(Token.OpenSquare);
    scalableDims.push(isScalable);
    shape.push(readSize(reader));
    if (isScalable) {
      reader.advance();
      if (!reader.is(Token.CloseSquare)) throw reader.missing("missing ']' closing scalable dimension");
    }
    advanceOverRequiredX(reader);
  }
  return { shape, scalableDims };
}
