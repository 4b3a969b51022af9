// Integer and float literals, and the checks that they fit their types.
import type { ByteString } from "../../../support/bytes";
import { FloatAttr, IntegerAttr } from "../../builtin/attributes";
import { parseDecimalFloat } from "../../builtin/float/decimal";
import type { FloatFormat } from "../../builtin/float/formats";
import { FloatType, IndexType, IntegerType } from "../../builtin/types";
import { MAX_INTEGER_WIDTH } from "../../builtin/validity";
import type { Attribute, Type } from "../../ir/uniqued";
import { Token } from "./lexer";
import type { TextParser } from "./parser";
import type { TokenReader } from "./token-reader";

/** No literal of more characters fits the widest type, short of leading zeros. */
const LONGEST_LITERAL = Math.ceil(MAX_INTEGER_WIDTH * Math.log10(2));

/** A number holds any literal of this many characters exactly, in decimal or hex. */
const EXACT_DIGITS = 15;

/** The value of the integer token, which is not taken. */
export function integerValue(reader: TokenReader): bigint {
  if (reader.end - reader.offset > LONGEST_LITERAL) {
    throw reader.fail(`integer literal is longer than the limit of ${LONGEST_LITERAL} digits`);
  }
  // Reading a bigint from text is slow.
  return BigInt(reader.end - reader.offset <= EXACT_DIGITS ? Number(reader.spelling) : reader.spelling);
}

/** The value of the token, which is not taken, if it is an integer of at most `bits` bits. */
export function unsignedValue(reader: TokenReader, bits: number): bigint | undefined {
  if (!reader.is(Token.Integer)) return undefined;
  const value = integerValue(reader);
  return BigInt.asUintN(bits, value) === value ? value : undefined;
}

/** A size, stride or offset as the number that types hold. One that would be rounded is refused, but for the greatest. */
export function exactNumber(reader: TokenReader, value: bigint): number {
  const number = Number(value);
  // That one becomes 2^63, which no other value is, so the printer can tell what it was.
  if (BigInt(number) === value || value === 2n ** 63n - 1n) return number;
  throw reader.fail(`${value} is past the limit of 2^53 for sizes, strides and offsets`);
}

export function parseOptionalInteger(reader: TokenReader): bigint | undefined {
  if (reader.acceptKeyword("true")) return 1n;
  if (reader.acceptKeyword("false")) return 0n;
  const isNegative = reader.take(Token.Minus);
  if (!reader.is(Token.Integer)) {
    if (isNegative) throw reader.missing("expected integer value");
    return undefined;
  }
  const value = integerValue(reader);
  reader.advance();
  return isNegative ? -value : value;
}

/** The signed value, if `type` can hold it. A signless type holds what either of the others would. */
export function fitInteger(type: IntegerType | IndexType, magnitude: bigint, isNegative: boolean): bigint | undefined {
  if (isNegative)
    return magnitude > 0n && BigInt.asIntN(type.width, -magnitude) === -magnitude ? -magnitude : undefined;
  const isSigned = type instanceof IndexType || type.signedness === "signed";
  const wrapped = isSigned ? BigInt.asIntN(type.width, magnitude) : BigInt.asUintN(type.width, magnitude);
  return wrapped === magnitude ? magnitude : undefined;
}

/** The encoding of the float that the token spells, in decimal or as its bits in hex. Takes the token. */
export function parseFloatBits(reader: TokenReader, format: FloatFormat, isNegative: boolean): bigint {
  const { offset } = reader;
  if (reader.is(Token.Float)) return decimalFloatBits(reader, format, offset, reader.takeSpelling(), isNegative);
  if (!reader.is(Token.Integer)) throw reader.fail("expected floating point literal", offset);
  return hexFloatBits(reader, format, offset, integerValueAndAdvance(reader), isNegative);
}

function integerValueAndAdvance(reader: TokenReader): bigint {
  const value = integerValue(reader);
  reader.advance();
  return value;
}

function decimalFloatBits(
  reader: TokenReader,
  format: FloatFormat,
  offset: number,
  spelling: ByteString,
  isNegative: boolean,
): bigint {
  if (isNegative && !format.hasSign)
    throw reader.fail(`negative literal not valid for '${format.name}', which has no sign`, offset);
  return parseDecimalFloat(format, isNegative ? `-${spelling}` : spelling);
}

function hexFloatBits(
  reader: TokenReader,
  format: FloatFormat,
  offset: number,
  bits: bigint,
  isNegative: boolean,
): bigint {
  if (!reader.text.startsWith("0x", offset)) {
    const error = reader.errorAt(offset, "unexpected decimal integer literal for a floating point value");
    throw error.note("add a trailing dot to make the literal a float").report();
  }
  if (isNegative) throw reader.fail("hexadecimal float literal should not have a leading minus", offset);
  if (BigInt.asUintN(format.width, bits) !== bits) {
    throw reader.fail("hexadecimal float constant out of range for type", offset);
  }
  return bits;
}

/** `-1 : i32` or `2.5`. With `impliedType` no type follows. */
export function parseNumberAttribute(parser: TextParser, impliedType: Type | undefined): Attribute {
  const isNegative = parser.take(Token.Minus);
  const { offset, context } = parser;
  if (parser.is(Token.Float)) {
    const spelling = parser.takeSpelling();
    const type = impliedType ?? parser.parseOptionalColonType() ?? FloatType.get(context, "f64");
    if (!(type instanceof FloatType)) throw parser.fail("floating point value not valid for specified type");
    return FloatAttr.get(type, decimalFloatBits(parser, type.format, offset, spelling, isNegative));
  }
  if (!parser.is(Token.Integer)) throw parser.missing("expected constant integer or floating point value");
  const magnitude = integerValueAndAdvance(parser);
  const type = impliedType ?? parser.parseOptionalColonType() ?? IntegerType.get(context, 64);
  if (type instanceof FloatType) {
    return FloatAttr.get(type, hexFloatBits(parser, type.format, offset, magnitude, isNegative));
  }
  if (!(type instanceof IntegerType || type instanceof IndexType)) {
    throw parser.fail("integer literal not valid for specified type", offset);
  }
  if (isNegative && isUnsigned(type)) {
    throw parser.fail("negative integer literal not valid for unsigned integer type", offset);
  }
  const value = fitInteger(type, magnitude, isNegative);
  if (value === undefined) throw parser.fail("integer constant out of range for attribute", offset);
  return IntegerAttr.get(type, value);
}

export function isUnsigned(type: Type): boolean {
  return type instanceof IntegerType && type.signedness === "unsigned";
}

/** The bytes that the token spells, if it is a string such as `"0x01AB"`. It is not taken. */
export function hexStringValue(reader: TokenReader): Buffer | undefined {
  if (!reader.is(Token.String) || !reader.text.startsWith('"0x', reader.offset)) return undefined;
  const digits = reader.text.slice(reader.offset + 3, reader.end - 1);
  // Decoding stops short at anything but a pair of hex digits.
  const bytes = Buffer.from(digits, "hex");
  return bytes.length * 2 === digits.length ? bytes : undefined;
}
