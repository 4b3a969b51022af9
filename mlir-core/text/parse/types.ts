// The builtin types.
import type { ByteString } from "../../../support/bytes";
import { AffineMapAttr, StridedLayoutAttr } from "../../builtin/attributes";
import { FLOAT_FORMATS } from "../../builtin/float/formats";
import {
  MemRefType,
  RankedTensorType,
  type Shape,
  UnrankedMemRefType,
  UnrankedTensorType,
  VectorType,
} from "../../builtin/shaped-types";
import {
  ComplexType,
  type FloatName,
  FloatType,
  FunctionType,
  IndexType,
  IntegerType,
  NoneType,
  TupleType,
} from "../../builtin/types";
import {
  checkComplexPart,
  checkIntegerWidth,
  checkLayout,
  checkMemorySpace,
  checkMemRefElement,
  checkTensorElement,
  checkVector,
} from "../../builtin/validity";
import type { Attribute, Type } from "../../ir/uniqued";
import { parseDialectType } from "./dialect-items";
import { advanceOverRequiredX, parseDimensions, parseVectorDimensions } from "./dimensions";
import { Token } from "./lexer";
import type { TextParser } from "./parser";

/** Each parses what follows its `<`. `offset` is that of the keyword. */
const CONTAINERS = new Map<string, (parser: TextParser, offset: number) => Type>([
  ["tensor", parseTensor],
  ["memref", parseMemRef],
  ["vector", parseVector],
  ["complex", parseComplex],
  ["tuple", parseTuple],
]);

export const INTEGER_TYPE = /^([su]?)i(\d+)$/;

/** A container with nothing in it but sizes and a word. Its text alone says which type it is. */
const PLAIN_CONTAINER = /[a-z]+<[\w?*[\]]{1,100}>/y;

export function parseOptionalType(parser: TextParser): Type | undefined {
  if (parser.is(Token.Word)) return parseOptionalNamedType(parser);
  if (!parser.is(Token.OpenParen) && !parser.is(Token.BangName)) return undefined;
  parser.descend();
  const type = parser.is(Token.OpenParen) ? parseFunctionType(parser) : parseDialectType(parser);
  parser.depth--;
  return type;
}

function parseOptionalNamedType(parser: TextParser): Type | undefined {
  const { offset } = parser;
  const isPlain = parser.characterAt(parser.end) === "<" && isAtPlainContainer(parser);
  const end = isPlain ? PLAIN_CONTAINER.lastIndex : parser.end;
  const spelling = parser.lookUp(end);
  if (spelling.type) {
    parser.seek(end);
    return spelling.type;
  }
  const word = parser.spelling;
  const parseBody = CONTAINERS.get(word);
  if (!parseBody) {
    const type = typeNamed(parser, word);
    if (!type) return undefined;
    if (!isPlain) spelling.type = type;
    parser.advance();
    return type;
  }
  parser.descend();
  parser.advance();
  parser.expect("<", ` in ${word} type`);
  const type = parseBody(parser, offset);
  parser.depth--;
  if (isPlain) spelling.type = type;
  return type;
}

function isAtPlainContainer({ text, offset }: TextParser): boolean {
  PLAIN_CONTAINER.lastIndex = offset;
  return PLAIN_CONTAINER.test(text);
}

function typeNamed(parser: TextParser, word: ByteString): Type | undefined {
  const { context } = parser;
  if (word === "index") return IndexType.get(context);
  if (word === "none") return NoneType.get(context);
  if (Object.hasOwn(FLOAT_FORMATS, word)) return FloatType.get(context, word as FloatName);
  const match = INTEGER_TYPE.exec(word);
  if (!match) return undefined;
  const width = Number(match[2]);
  if (width >= 2 ** 32) throw parser.fail("invalid integer width");
  parser.check(checkIntegerWidth(width));
  return IntegerType.get(context, width, match[1] === "" ? "signless" : match[1] === "s" ? "signed" : "unsigned");
}

function parseFunctionType(parser: TextParser): FunctionType {
  const inputs = parseResultTypes(parser);
  parser.expect("->", " in function type");
  return FunctionType.get(parser.context, inputs, parseResultTypes(parser));
}

/** `T` or `(T, ...)`. */
export function parseResultTypes(parser: TextParser): Type[] {
  if (!parser.take(Token.OpenParen)) return [parser.parseType()];
  const types = parser.is(Token.CloseParen) ? [] : parser.parseTypeList();
  parser.expect(")");
  return types;
}

function parseComplex(parser: TextParser): Type {
  const { offset } = parser;
  const part = parser.parseType();
  parser.expect(">", " in complex type");
  parser.check(checkComplexPart(part), offset);
  return ComplexType.get(part);
}

function parseTuple(parser: TextParser): Type {
  const types = parser.is(Token.Greater) ? [] : parser.parseTypeList();
  parser.expect(">", " in tuple type");
  return TupleType.get(parser.context, types);
}

function parseVector(parser: TextParser, offset: number): Type {
  const { shape, scalableDims } = parseVectorDimensions(parser);
  const element = parser.parseType();
  parser.expect(">", " in vector type");
  const type = VectorType.get(shape, element, scalableDims);
  parser.check(checkVector(type), offset);
  return type;
}

/** Undefined for `*x`. */
function parseShape(parser: TextParser): Shape | undefined {
  if (!parser.is(Token.Star)) return parseDimensions(parser);
  advanceOverRequiredX(parser);
  return undefined;
}

function parseTensor(parser: TextParser): Type {
  const shape = parseShape(parser);
  const { offset } = parser;
  const element = parser.parseType();
  const encoding = parser.take(Token.Comma) ? parser.parseOptionalAttribute() : undefined;
  parser.expect(">", " in tensor type");
  parser.check(checkTensorElement(element), offset);
  if (shape) return RankedTensorType.get(shape, element, encoding);
  if (encoding) throw parser.fail("cannot apply encoding to unranked tensor");
  return UnrankedTensorType.get(element);
}

function parseMemRef(parser: TextParser, offset: number): Type {
  const shape = parseShape(parser);
  const elementOffset = parser.offset;
  const element = parser.parseType();
  parser.check(checkMemRefElement(element), elementOffset);
  let layout: Attribute | undefined;
  let space: Attribute | undefined;
  const parseLayoutOrSpace = (): void => {
    const attribute = parser.parseAttribute();
    if (attribute instanceof AffineMapAttr || attribute instanceof StridedLayoutAttr) {
      if (!shape) throw parser.fail("cannot have affine map for unranked memref type");
      if (space) throw parser.fail("expected memory space to be last in memref type");
      layout = attribute;
    } else if (space) throw parser.fail("multiple memory spaces specified in memref type");
    else space = attribute;
  };
  if (!parser.take(Token.Greater)) {
    parser.require(Token.Comma, "expected ',' or '>' in memref type");
    parser.parseListUntil(">", parseLayoutOrSpace, false);
  }
  parser.check((layout && checkLayout(layout, shape!.length)) ?? (space && checkMemorySpace(space)), offset);
  return shape ? MemRefType.get(shape, element, layout, space) : UnrankedMemRefType.get(element, space);
}
