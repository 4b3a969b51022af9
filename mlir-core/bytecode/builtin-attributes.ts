// The encodings of builtin attributes, in the order of their codes. Maps, sets and strides are held as text.
import {
  ArrayAttr,
  DistinctAttr,
  FloatAttr,
  IntegerAttr,
  StringAttr,
  SymbolRefAttr,
  TypeAttr,
  UnitAttr,
} from "../builtin/attributes";
import { FloatType, IndexType, IntegerType, NoneType } from "../builtin/types";
import { DictionaryAttr, type NamedAttribute } from "../ir/dictionary";
import { CallSiteLoc, FileLoc, FileLocations, FusedLoc, Location, NameLoc, UnknownLoc } from "../ir/location";
import { BUILTIN_ELEMENTS } from "./builtin-elements";
import { type Encoding, encoding, type ItemReader, type ItemWriter } from "./codec";

const MAX_LINE_OR_COLUMN = 2 ** 32 - 1;

const readLocations = (reader: ItemReader): Location[] => reader.list(() => reader.attribute(Location));
const writeLocations = (writer: ItemWriter, { locations }: FusedLoc): ItemWriter =>
  writer.list(locations, (location) => writer.attribute(location));

export function readLineOrColumn(reader: ItemReader): number {
  const value = reader.varint();
  if (value > MAX_LINE_OR_COLUMN) throw reader.error("a line or column number does not fit in 32 bits");
  return value;
}

/** Every op has a location, so the file is found by its attribute, which is faster than by its name. */
export function readFile(reader: ItemReader): FileLocations {
  const file = reader.attribute(StringAttr);
  return reader.context.unique(file, (context) => FileLocations.of(context, file.value));
}

function readDictionary(reader: ItemReader): DictionaryAttr {
  const entries = reader.list((): NamedAttribute => [reader.name(), reader.attribute()]);
  const dictionary = DictionaryAttr.get(reader.context, entries);
  dictionary.entries.forEach(([name], i, sorted) => {
    if (name === "") throw reader.error("expected valid attribute name");
    if (i > 0 && sorted[i - 1][0] === name) throw reader.error(`duplicate key '${name}' in dictionary attribute`);
  });
  return dictionary;
}

function readRange(reader: ItemReader): FileLoc {
  const file = reader.name();
  const numbers = reader.list(() => readLineOrColumn(reader));
  if (numbers.length > 4) throw reader.error(`a file range has at most 4 numbers, but got ${numbers.length}`);
  // With three numbers, the range ends on the line where it starts.
  const [line = 0, column = 0, endLine, endColumn] =
    numbers.length === 3 ? numbers.toSpliced(2, 0, numbers[0]) : numbers;
  return FileLoc.get(reader.context, file, line, column, endLine, endColumn);
}

export const BUILTIN_ATTRIBUTES: readonly Encoding[] = [
  encoding(ArrayAttr, {
    write: (writer, { elements }) => writer.list(elements, (element) => writer.attribute(element)),
    read: (reader) =>
      ArrayAttr.get(
        reader.context,
        reader.list(() => reader.attribute()),
      ),
  }),
  encoding(DictionaryAttr, {
    write: (writer, { entries }) => writer.list(entries, ([name, value]) => writer.name(name).attribute(value)),
    read: readDictionary,
  }),
  encoding(StringAttr, {
    when: ({ type }) => type instanceof NoneType,
    write: (writer, { value }) => writer.string(value),
    read: (reader) => StringAttr.get(reader.context, reader.string()),
  }),
  encoding(StringAttr, {
    write: (writer, { value, type }) => writer.string(value).type(type),
    read: (reader) => StringAttr.get(reader.context, reader.string(), reader.type()),
  }),
  encoding(SymbolRefAttr, {
    when: ({ nested }) => nested.length === 0,
    write: (writer, { root }) => writer.name(root),
    read: (reader) => SymbolRefAttr.get(reader.context, reader.name()),
  }),
  encoding(SymbolRefAttr, {
    write: (writer, { context, root, nested }) =>
      writer.name(root).list(nested, (name) => writer.attribute(SymbolRefAttr.get(context, name))),
    read(reader) {
      const [root, nested] = [reader.name(), reader.list(() => reader.attribute(SymbolRefAttr))];
      if (nested.some((part) => part.nested.length > 0)) throw reader.error("expected a flat symbol reference");
      return SymbolRefAttr.get(
        reader.context,
        root,
        nested.map((part) => part.root),
      );
    },
  }),
  encoding(TypeAttr, {
    write: (writer, { value }) => writer.type(value),
    read: (reader) => TypeAttr.get(reader.type()),
  }),
  encoding(UnitAttr, { read: ({ context }) => UnitAttr.get(context) }),
  encoding(IntegerAttr, {
    write: (writer, { type, bits }) => writer.type(type).bits(type.width, bits),
    read(reader) {
      const type = reader.type();
      if (type instanceof IntegerType || type instanceof IndexType) {
        return IntegerAttr.get(type, reader.bits(type.width));
      }
      throw reader.error(`expected integer or index type for IntegerAttr, but got: '${type.toString()}'`);
    },
  }),
  encoding(FloatAttr, {
    write: (writer, { type, bits }) => writer.type(type).bits(type.width, bits),
    read(reader) {
      const type = reader.type(FloatType);
      return FloatAttr.get(type, reader.bits(type.width));
    },
  }),
  encoding(CallSiteLoc, {
    write: (writer, { callee, caller }) => writer.attribute(callee).attribute(caller),
    read: (reader) => CallSiteLoc.get(reader.attribute(Location), reader.attribute(Location)),
  }),
  encoding(FileLoc, {
    when: ({ isPoint }) => isPoint,
    write: (writer, { file, line, column }) => writer.name(file).varint(line).varint(column),
    read: (reader) => readFile(reader).at(readLineOrColumn(reader), readLineOrColumn(reader)),
  }),
  encoding(FusedLoc, {
    when: ({ metadata }) => !metadata,
    write: writeLocations,
    read: (reader) => FusedLoc.get(reader.context, readLocations(reader)),
  }),
  encoding(FusedLoc, {
    write: (writer, location) => writeLocations(writer, location).attribute(location.metadata!),
    read: (reader) => FusedLoc.get(reader.context, readLocations(reader), reader.attribute()),
  }),
  encoding(NameLoc, {
    write: (writer, { name, child }) => writer.name(name).attribute(child),
    read: (reader) => NameLoc.get(reader.name(), reader.attribute(Location)),
  }),
  encoding(UnknownLoc, { read: ({ context }) => context.unknownLocation }),
  ...BUILTIN_ELEMENTS,
  encoding(DistinctAttr, {
    write: (writer, { referenced }) => writer.attribute(referenced),
    read: (reader) => new DistinctAttr(reader.attribute()),
  }),
  encoding(FileLoc, {
    write(writer, { file, line, column, endLine, endColumn }) {
      const numbers = line === endLine ? [line, column, endColumn] : [line, column, endLine, endColumn];
      writer.name(file).list(numbers, (number) => writer.varint(number));
    },
    read: readRange,
  }),
];

/** That of a location which is a point in a file. */
export const POINT_CODE = BUILTIN_ATTRIBUTES.findIndex(({ itemClass }) => itemClass === FileLoc);
