// The encodings of builtin types, in the order of their codes. The other floats are held as text.
import { AffineMap } from "../builtin/affine/map";
import { AffineMapAttr } from "../builtin/attributes";
import {
  MemRefType,
  RankedTensorType,
  type Shape,
  type ShapedType,
  sizeToBigInt,
  UnrankedMemRefType,
  UnrankedTensorType,
  VectorType,
} from "../builtin/shaped-types";
import {
  ComplexType,
  type FloatName,
  FloatType,
  FunctionType,
  IndexType,
  IntegerType,
  NoneType,
  TupleType,
} from "../builtin/types";
import { checkIntegerWidth, checkLayout, checkType } from "../builtin/validity";
import type { Attribute, Type } from "../ir/uniqued";
import { type Encoding, encoding, type ItemReader, type ItemWriter } from "./codec";

const SIGNEDNESS = ["signless", "signed", "unsigned"] as const;
const FLOATS_WITH_CODES: readonly FloatName[] = ["bf16", "f16", "f32", "f64", "f80", "f128"];

const readTypes = (reader: ItemReader): Type[] => reader.list(() => reader.type());
const writeTypes = (writer: ItemWriter, types: readonly Type[]): ItemWriter =>
  writer.list(types, (type) => writer.type(type));

function readShape(reader: ItemReader): Shape {
  return reader.list(() => {
    const size = reader.signedVarint();
    if (sizeToBigInt(Number(size)) !== size) throw reader.error(`${size} is past the limit of 2^53 for sizes`);
    return Number(size);
  });
}

function writeShaped(writer: ItemWriter, { shape, elementType }: ShapedType): ItemWriter {
  return writer.list(shape, (size) => writer.signedVarint(sizeToBigInt(size))).type(elementType);
}

function writeMemRef(writer: ItemWriter, type: MemRefType): void {
  writeShaped(writer, type).attribute(type.layout ?? AffineMapAttr.get(type.context, AffineMap.identity(type.rank)));
}

function readMemRef(reader: ItemReader, memorySpace?: Attribute): MemRefType {
  const [shape, elementType, layout] = [readShape(reader), reader.type(), reader.attribute()];
  reader.check(checkLayout(layout, shape.length));
  return MemRefType.get(shape, elementType, layout, memorySpace);
}

const ENCODINGS: readonly Encoding[] = [
  encoding(IntegerType, {
    write: (writer, { width, signedness }) => writer.varint(width * 4 + SIGNEDNESS.indexOf(signedness)),
    read(reader) {
      const packed = reader.varint();
      const width = Math.floor(packed / 4);
      reader.check(packed % 4 === 3 ? "invalid signedness of an integer type" : checkIntegerWidth(width));
      return IntegerType.get(reader.context, width, SIGNEDNESS[packed % 4]);
    },
  }),
  encoding(IndexType, { read: ({ context }) => IndexType.get(context) }),
  encoding(FunctionType, {
    write: (writer, { inputs, results }) => writeTypes(writeTypes(writer, inputs), results),
    read: (reader) => FunctionType.get(reader.context, readTypes(reader), readTypes(reader)),
  }),
  ...FLOATS_WITH_CODES.map((name) =>
    encoding(FloatType, {
      when: ({ format }) => format.name === name,
      read: ({ context }) => FloatType.get(context, name),
    }),
  ),
  encoding(ComplexType, {
    write: (writer, { elementType }) => writer.type(elementType),
    read: (reader) => ComplexType.get(reader.type()),
  }),
  encoding(MemRefType, { when: ({ memorySpace }) => !memorySpace, write: writeMemRef, read: readMemRef }),
  encoding(MemRefType, {
    write: (writer, type) => writeMemRef(writer.attribute(type.memorySpace!), type),
    read: (reader) => readMemRef(reader, reader.attribute()),
  }),
  encoding(NoneType, { read: ({ context }) => NoneType.get(context) }),
  encoding(RankedTensorType, {
    when: (type) => !type.encoding,
    write: writeShaped,
    read: (reader) => RankedTensorType.get(readShape(reader), reader.type()),
  }),
  encoding(RankedTensorType, {
    write: (writer, type) => writeShaped(writer.attribute(type.encoding!), type),
    read(reader) {
      const tensorEncoding = reader.attribute();
      return RankedTensorType.get(readShape(reader), reader.type(), tensorEncoding);
    },
  }),
  encoding(TupleType, {
    write: (writer, { types }) => writeTypes(writer, types),
    read: (reader) => TupleType.get(reader.context, readTypes(reader)),
  }),
  encoding(UnrankedMemRefType, {
    when: ({ memorySpace }) => !memorySpace,
    write: (writer, { elementType }) => writer.type(elementType),
    read: (reader) => UnrankedMemRefType.get(reader.type()),
  }),
  encoding(UnrankedMemRefType, {
    write: (writer, { elementType, memorySpace }) => writer.attribute(memorySpace!).type(elementType),
    read(reader) {
      const memorySpace = reader.attribute();
      return UnrankedMemRefType.get(reader.type(), memorySpace);
    },
  }),
  encoding(UnrankedTensorType, {
    write: (writer, { elementType }) => writer.type(elementType),
    read: (reader) => UnrankedTensorType.get(reader.type()),
  }),
  encoding(VectorType, {
    when: ({ isScalable }) => !isScalable,
    write: writeShaped,
    read: (reader) => VectorType.get(readShape(reader), reader.type()),
  }),
  encoding(VectorType, {
    write: (writer, type) => writeShaped(writer.blob(Buffer.from(type.scalableDims.map(Number))), type),
    read(reader) {
      const [scalableDims, shape] = [Array.from(reader.blob(), Boolean), readShape(reader)];
      if (scalableDims.length === shape.length) return VectorType.get(shape, reader.type(), scalableDims);
      throw reader.error(`number of dims must match, got ${scalableDims.length} and ${shape.length}`);
    },
  }),
];

export const BUILTIN_TYPES: readonly Encoding[] = ENCODINGS.map((unchecked) => ({
  ...unchecked,
  read(reader) {
    const type = unchecked.read(reader) as Type;
    reader.check(checkType(type));
    return type;
  },
}));
