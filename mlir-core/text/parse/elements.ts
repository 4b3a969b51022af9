// `dense<...>`, `sparse<...>`, `dense_resource<...>` and `array<...>`, each from just past its keyword.
import { DenseArrayAttr } from "../../builtin/dense-array";
import { type DenseElementsAttr, DenseResourceAttr, SparseElementsAttr } from "../../builtin/elements";
import { writeScalar } from "../../builtin/packed";
import { RankedTensorType, ShapedType } from "../../builtin/shaped-types";
import { FloatType, IntegerType } from "../../builtin/types";
import { checkSparse } from "../../builtin/validity";
import type { Attribute, Type } from "../../ir/uniqued";
import { allocateScalars, ElementLiteral, parseBooleanElement } from "./element-literal";
import { Token } from "./lexer";
import { fitInteger, integerValue, parseFloatBits } from "./numbers";
import type { TextParser } from "./parser";
import { parseResourceKey } from "./resources";

function parseLiteralType(parser: TextParser, offset: number, impliedType: Type | undefined): ShapedType {
  const type = impliedType ?? parser.parseColonType();
  if (!(type instanceof ShapedType)) throw parser.fail("elements literal must be a shaped type", offset);
  if (!type.hasStaticShape) throw parser.fail("elements literal type must have static shape", offset);
  return type;
}

export function parseDenseElements(parser: TextParser, offset: number, impliedType: Type | undefined): Attribute {
  parser.expect("<", " after 'dense'");
  const literal = new ElementLiteral(parser, parser.is(Token.Greater));
  parser.expect(">");
  return literal.toAttribute(parseLiteralType(parser, offset, impliedType), offset);
}

export function parseSparseElements(parser: TextParser, offset: number, impliedType: Type | undefined): Attribute {
  parser.require(Token.Less, "Expected '<' after 'sparse'");
  const isEmpty = parser.is(Token.Greater);
  const indexLiteral = new ElementLiteral(parser, isEmpty);
  if (!isEmpty) parser.expect(",");
  const valueLiteral = new ElementLiteral(parser, isEmpty);
  parser.expect(">");
  const type = parseLiteralType(parser, offset, impliedType);

  const indexShape = indexLiteral.shape.length > 0 ? indexLiteral.shape : [isEmpty ? 0 : 1, type.rank];
  const valueShape = valueLiteral.shape.length > 0 ? valueLiteral.shape : [indexShape[0]];
  const indexType = RankedTensorType.get(indexShape, IntegerType.get(parser.context, 64));
  const indices = indexLiteral.toAttribute(indexType, indexLiteral.offset) as DenseElementsAttr;
  const values = valueLiteral.toAttribute(RankedTensorType.get(valueShape, type.elementType), valueLiteral.offset);
  parser.check(checkSparse(type, indices, values), offset);
  return SparseElementsAttr.get(type, indices, values);
}

export function parseDenseResource(parser: TextParser, _: number, impliedType: Type | undefined): Attribute {
  parser.expect("<", " after 'dense_resource'");
  const resource = parseResourceKey(parser, "builtin");
  parser.expect(">");
  const { offset } = parser;
  const type = impliedType ?? parser.parseColonType();
  if (!(type instanceof ShapedType)) throw parser.fail("`dense_resource` expected a shaped type", offset);
  return DenseResourceAttr.get(type, resource);
}

export function parseDenseArray(parser: TextParser): Attribute {
  parser.expect("<", " after 'array'");
  const { offset } = parser;
  const type = parser.adding("expected an integer or floating point type", offset, () => parser.parseType());
  if (!(type instanceof IntegerType || type instanceof FloatType)) {
    throw parser.fail(`expected integer or float type, got: '${type}'`, offset);
  }
  const { width } = type;
  if (width !== 1 && width % 8 !== 0) throw parser.fail("element type bitwidth must be a multiple of 8", offset);
  let values: bigint[] = [];
  if (!parser.is(Token.Greater)) {
    parser.expect(":", " after dense array type");
    values = parser.parseList("none", () => parseArrayElement(parser, type));
  }
  parser.expect(">", " to close an array attribute");
  const data = allocateScalars(parser, width, values.length, offset);
  values.forEach((value, i) => writeScalar(data, width, i, value));
  return DenseArrayAttr.fromData(type, values.length, data);
}

function parseArrayElement(parser: TextParser, type: IntegerType | FloatType): bigint {
  const isNegative = parser.take(Token.Minus);
  if (type instanceof FloatType) return parseFloatBits(parser, type.format, isNegative);
  if (parser.isAtKeyword("true") || parser.isAtKeyword("false")) return parseBooleanElement(parser, type);
  if (!parser.is(Token.Integer)) throw parser.fail("expected integer literal");
  const value = fitInteger(type, integerValue(parser), isNegative);
  parser.advance();
  if (type.width === 1) throw parser.fail("expected 'true' or 'false' values for i1 type");
  if (value === undefined) throw parser.fail("integer constant out of range");
  return value;
}
