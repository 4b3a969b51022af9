// The encodings of the builtin attributes that hold elements, in the order of their codes.
import { DenseArrayAttr } from "../builtin/dense-array";
import {
  bytesPerElement,
  DenseElementsAttr,
  DenseResourceAttr,
  DenseStringsAttr,
  scalarTypeOf,
  SparseElementsAttr,
} from "../builtin/elements";
import { bytesPerScalar, clearSpareBits, packBits, unpackBits } from "../builtin/packed";
import { ShapedType } from "../builtin/shaped-types";
import { FloatType, IntegerType } from "../builtin/types";
import { checkSparse } from "../builtin/validity";
import { type Encoding, encoding, type ItemReader } from "./codec";

const ALL_TRUE = 0xff;

const holdsBits = ({ elementType }: ShapedType): boolean =>
  elementType instanceof IntegerType && elementType.width === 1;

function readStaticType(reader: ItemReader): ShapedType {
  const type = reader.type(ShapedType);
  if (!type.hasStaticShape) throw reader.error("elements literal type must have static shape");
  return type;
}

function readDense(reader: ItemReader): DenseElementsAttr {
  const type = readStaticType(reader);
  const data = reader.blob();
  const scalar = scalarTypeOf(type.elementType);
  const count = type.elementCount;
  if (holdsBits(type)) {
    const flags = unpackBits(data, count);
    if (flags) return DenseElementsAttr.fromData(type, flags);
  } else if (scalar && [1, count].some((stored) => data.length === stored * bytesPerElement(type.elementType))) {
    return DenseElementsAttr.fromData(type, clearSpareBits(Buffer.from(data), scalar.width));
  }
  throw reader.error(`${data.length} bytes of elements are invalid for type '${type.toString()}'`);
}

/** Elements of `i0` take no bytes, so a short file could claim any number. */
const MAX_EMPTY_ELEMENTS = 2 ** 20;

function readDenseArray(reader: ItemReader): DenseArrayAttr {
  const [type, length, data] = [reader.type(), reader.varint(), reader.blob()];
  const isScalar = type instanceof IntegerType || type instanceof FloatType;
  if (isScalar && type.width === 0 && length > MAX_EMPTY_ELEMENTS) {
    throw reader.error(`an array of '${type.toString()}' is longer than the limit of ${MAX_EMPTY_ELEMENTS} elements`);
  }
  if (isScalar && data.length === length * bytesPerScalar(type.width)) {
    return DenseArrayAttr.fromData(type, length, clearSpareBits(Buffer.from(data), type.width));
  }
  throw reader.error(`${data.length} bytes are invalid for an array of ${length} elements of '${type.toString()}'`);
}

function readStrings(reader: ItemReader): DenseStringsAttr {
  const type = readStaticType(reader);
  if (scalarTypeOf(type.elementType)) throw reader.error(`'${type.toString()}' cannot hold strings`);
  const count = reader.varint() === 0 ? type.elementCount : 1;
  const strings = [];
  while (strings.length < count) strings.push(reader.string());
  return DenseStringsAttr.get(type, strings);
}

function readSparse(reader: ItemReader): SparseElementsAttr {
  const [type, indices, values] = [readStaticType(reader), reader.attribute(DenseElementsAttr), reader.attribute()];
  if (indices.type.elementType !== IntegerType.get(reader.context, 64)) throw reader.error("expected i64 indices");
  const isDense = values instanceof DenseElementsAttr || values instanceof DenseStringsAttr;
  if (!isDense || values.type.elementType !== type.elementType) {
    throw reader.error(`expected dense values for '${type.toString()}'`);
  }
  reader.check(checkSparse(type, indices, values));
  return SparseElementsAttr.get(type, indices, values);
}

export const BUILTIN_ELEMENTS: readonly Encoding[] = [
  encoding(DenseResourceAttr, {
    write: (writer, { type, resource }) => writer.type(type).resource(resource),
    read: (reader) => DenseResourceAttr.get(reader.type(ShapedType), reader.resource()),
  }),
  encoding(DenseArrayAttr, {
    write: (writer, { elementType, length, data }) => writer.type(elementType).varint(length).blob(data),
    read: readDenseArray,
  }),
  encoding(DenseElementsAttr, {
    write(writer, { type, data, isSplat }) {
      if (holdsBits(type)) writer.type(type).blob(isSplat ? Buffer.of(data[0] * ALL_TRUE) : packBits(data));
      else writer.type(type).blob(data);
    },
    read: readDense,
  }),
  encoding(DenseStringsAttr, {
    write(writer, { type, isSplat, strings }) {
      writer.type(type).varint(Number(isSplat));
      for (const text of strings) writer.string(text);
    },
    read: readStrings,
  }),
  encoding(SparseElementsAttr, {
    write: (writer, { type, indices, values }) => writer.type(type).attribute(indices).attribute(values),
    read: readSparse,
  }),
];
