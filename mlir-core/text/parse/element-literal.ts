// The `[[1, 2], [3, 4]]` of dense and sparse elements. Its type comes after it, so it is read twice, first for its
// shape and then for its values, and nothing is kept for each element in between.
import type { ByteString } from "../../../support/bytes";
import { bytesPerElement, DenseElementsAttr, DenseStringsAttr, scalarTypeOf } from "../../builtin/elements";
import { bytesPerScalar, clearSpareBits, unpackBits, writeScalar } from "../../builtin/packed";
import type { Shape, ShapedType } from "../../builtin/shaped-types";
import { ComplexType, FloatType, type ScalarType } from "../../builtin/types";
import { NONE, sameItems } from "../../ir/uniqued";
import { Token } from "./lexer";
import { fitInteger, hexStringValue, integerValue, isUnsigned, parseFloatBits } from "./numbers";
import type { TokenReader } from "./token-reader";

const MAX_CONSTANT_BYTES = 2 ** 30;

export class ElementLiteral {
  /** Empty unless the literal is a list. */
  readonly shape: Shape = NONE;
  readonly offset: number;
  /** Both parts of a complex number count. */
  private scalarCount = 0;
  private readonly isLoneString: boolean;
  private readonly hexData: Buffer | undefined;

  constructor(
    private readonly reader: TokenReader,
    isEmpty = false,
  ) {
    this.offset = reader.offset;
    this.isLoneString = reader.is(Token.String);
    this.hexData = hexStringValue(reader);
    if (!isEmpty) this.shape = this.skipItem();
  }

  /** Errors about the literal as a whole are reported at `offset`. */
  toAttribute(type: ShapedType, offset: number): DenseElementsAttr | DenseStringsAttr {
    const scalarType = scalarTypeOf(type.elementType);
    if (scalarType && this.isLoneString) return this.fromHex(type, scalarType, offset);
    this.reader.check(this.checkCount(type), offset);
    return scalarType ? this.toNumbers(type, scalarType, offset) : this.toStrings(type, offset);
  }

  private skipItem(): Shape {
    const { reader } = this;
    if (!reader.is(Token.OpenSquare)) {
      this.skipElement();
      return NONE;
    }
    reader.descend();
    reader.advance();
    let inner: Shape | undefined;
    let length = 0;
    for (let hasMore = !reader.is(Token.CloseSquare); hasMore; hasMore = reader.take(Token.Comma)) {
      const shape = this.skipItem();
      if (inner && inner !== shape && !sameItems(inner, shape)) {
        throw reader.fail("tensor literal is invalid; ranks are not consistent between elements");
      }
      inner = shape;
      length++;
    }
    reader.expect("]");
    reader.depth--;
    return [length, ...(inner ?? NONE)];
  }

  private skipElement(): void {
    const { reader } = this;
    if (reader.take(Token.OpenParen)) {
      reader.descend();
      this.skipElement();
      reader.expect(",", " between complex elements");
      this.skipElement();
      reader.expect(")", " after complex elements");
      reader.depth--;
      return;
    }
    const isNegative = reader.take(Token.Minus);
    if (!reader.is(Token.Integer) && !reader.is(Token.Float)) {
      if (isNegative) throw reader.fail("expected integer or floating point literal");
      if (!reader.is(Token.String) && !reader.isAtKeyword("true") && !reader.isAtKeyword("false")) {
        throw reader.fail("expected element literal of primitive type");
      }
    }
    this.scalarCount++;
    reader.advance();
  }

  private checkCount(type: ShapedType): ByteString | undefined {
    const { shape, scalarCount } = this;
    const { elementCount, elementType } = type;
    if (shape.length > 0 && !sameItems(shape, type.shape)) {
      return `inferred shape of elements literal ([${shape.join(", ")}]) does not match type ([${type.shape.join(", ")}])`;
    }
    if (scalarCount === 0) {
      return elementCount === 0 ? undefined : `parsed zero elements, but type ('${type}') expected at least 1`;
    }
    const isSplat = shape.length === 0;
    const expected = (isSplat ? 1 : elementCount) * (elementType instanceof ComplexType ? 2 : 1);
    if (scalarCount === expected) return undefined;
    return `parsed ${scalarCount} elements, but type ('${isSplat ? elementType : type}') expected ${expected} elements`;
  }

  /** Goes back over the scalars. `read` takes the token of each. */
  private reread(read: (index: number, isNegative: boolean) => void): void {
    const { reader, scalarCount } = this;
    const resumeAt = reader.offset;
    reader.seek(this.offset);
    for (let index = 0; index < scalarCount; index++) {
      while (isStructure(reader.token)) reader.advance();
      read(index, reader.take(Token.Minus));
    }
    reader.seek(resumeAt);
  }

  private toNumbers(type: ShapedType, scalarType: ScalarType, offset: number): DenseElementsAttr {
    const { reader } = this;
    const { width } = scalarType;
    const data = allocateScalars(reader, width, this.scalarCount, offset);
    this.reread((index, isNegative) => writeScalar(data, width, index, parseScalar(reader, scalarType, isNegative)));
    return DenseElementsAttr.fromData(type, data);
  }

  private toStrings(type: ShapedType, offset: number): DenseStringsAttr {
    const { reader } = this;
    const strings: ByteString[] = [];
    this.reread(() => {
      if (!reader.is(Token.String)) throw reader.fail(`expected string token, got ${reader.spelling}`, offset);
      strings.push(reader.takeStringValue());
    });
    return DenseStringsAttr.get(type, strings);
  }

  private fromHex(type: ShapedType, scalarType: ScalarType, offset: number): DenseElementsAttr {
    const { reader, hexData } = this;
    if (!hexData) throw reader.fail("expected string containing hex digits starting with `0x`", this.offset);
    const size = bytesPerElement(type.elementType);
    let data: Buffer | undefined;
    if (scalarType.width === 1 && size === 1) data = unpackBits(hexData, type.elementCount);
    else if (hexData.length === size || hexData.length === size * type.elementCount) {
      data = clearSpareBits(hexData, scalarType.width);
    }
    if (!data) throw reader.fail(`elements hex data size is invalid for provided type: '${type}'`, offset);
    return DenseElementsAttr.fromData(type, data);
  }
}

/** A few digits can stand for a very wide integer, so the size of the text is no bound. */
export function allocateScalars(reader: TokenReader, width: number, count: number, offset: number): Buffer {
  const size = count * bytesPerScalar(width);
  if (size <= MAX_CONSTANT_BYTES) return Buffer.alloc(size);
  throw reader.fail(`a constant of ${size} bytes is larger than the limit of ${MAX_CONSTANT_BYTES}`, offset);
}

function isStructure(token: Token): boolean {
  return (
    token === Token.Comma ||
    token === Token.OpenSquare ||
    token === Token.CloseSquare ||
    token === Token.OpenParen ||
    token === Token.CloseParen
  );
}

function parseScalar(reader: TokenReader, type: ScalarType, isNegative: boolean): bigint {
  if (type instanceof FloatType) return parseFloatBits(reader, type.format, isNegative);
  if (isNegative && isUnsigned(type))
    throw reader.fail("expected unsigned integer elements, but parsed negative value");
  if (reader.is(Token.Float)) throw reader.fail("expected integer elements, but parsed floating-point");
  if (reader.is(Token.Word)) return parseBooleanElement(reader, type);
  const value = reader.is(Token.Integer) ? fitInteger(type, integerValue(reader), isNegative) : undefined;
  if (value === undefined) throw reader.fail("integer constant out of range for type");
  reader.advance();
  return value;
}

/** Takes the token, which is `true` or `false`. */
export function parseBooleanElement(reader: TokenReader, type: ScalarType): bigint {
  if (type.width !== 1) throw reader.fail("expected i1 type for 'true' or 'false' values");
  return reader.takeSpelling() === "true" ? 1n : 0n;
}
