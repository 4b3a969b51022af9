// Decodes the properties of ops.
import { DenseArrayAttr } from "../../builtin/dense-array";
import { DictionaryAttr } from "../../ir/dictionary";
import type { OpKind, PropertyInfo } from "../../ir/op-kind";
import { type Properties, withDefaults } from "../../ir/operation";
import type { Attribute } from "../../ir/uniqued";
import { propertyOrder, SINCE } from "../format";
import { BytecodeError, entryAt } from "./bytes";
import { EntryReader, type Items } from "./items";
import type { OpName } from "./tables";

const MAX_INDEX_BITS = 8;

export class PropertiesReader {
  private readonly orders = new Map<OpKind, number[]>();

  constructor(private readonly items: Items) {}

  read(index: number, name: OpName): Properties {
    let slots = (name.properties ??= new Map<number, Properties>()).get(index);
    if (!slots) name.properties.set(index, (slots = this.decode(index, name)));
    return slots;
  }

  private decode(index: number, { kind: found, wasRegistered, name }: OpName): Properties {
    const kind = found!;
    const { properties, version } = this.items.tables;
    const reader = new EntryReader(this.items, entryAt(properties, index, "properties"));
    if (!kind.isRegistered) {
      if (!wasRegistered) return [reader.attribute()];
      throw reader.error(`cannot read the properties of '${name}': the op was known to the writer, but is not here`);
    }
    const slots = kind.properties.map((): Attribute | undefined => undefined);
    if (wasRegistered) {
      if (!this.orders.has(kind)) this.orders.set(kind, propertyOrder(kind, version));
      for (const slot of this.orders.get(kind)!) slots[slot] = readProperty(reader, kind.properties[slot], version);
    } else {
      for (const [key, value] of reader.attribute(DictionaryAttr).entries) {
        if (kind.slotOf(key) < 0) throw reader.error(`'${name}' has no property '${key}'`);
        slots[kind.slotOf(key)] = value;
      }
    }
    reader.expectEnd(`unexpected trailing bytes after the properties of '${name}'`);
    kind.properties.forEach((info, slot) => checkStorable(kind, info, slots[slot]));
    return withDefaults(slots, kind, reader.context);
  }
}

export function checkStorable(kind: OpKind, info: PropertyInfo, value: Attribute | undefined): void {
  if (!value || info.canStore(value)) return;
  throw new BytecodeError(`invalid attribute for property '${info.name}' of '${kind.name}': ${value.toString()}`);
}

function readProperty(reader: EntryReader, info: PropertyInfo, version: number): Attribute | undefined {
  const encode = (value: unknown): Attribute => info.encode(reader.context, value as never);
  switch (info.encoding) {
    case "attribute":
      return info.isRequired ? reader.attribute() : reader.optionalAttribute();
    case "boolean":
      return encode(reader.byte() !== 0);
    case "varint":
      return encode(Number(BigInt.asIntN(64, reader.bigVarint())));
    case "varints":
      return encode(reader.list(() => Number(BigInt.asIntN(64, reader.bigVarint()))));
    case "segments":
      return version < SINCE.nativeSegments ? reader.attribute() : readSegments(reader, info);
  }
}

function readSegments(reader: EntryReader, info: PropertyInfo): DenseArrayAttr {
  const sizes = new Array<number>((info.initialValue(reader.context) as DenseArrayAttr).length).fill(0);
  const packed = reader.varint();
  const isSparse = packed % 2 === 1;
  const count = Math.floor(packed / 2);
  const indexBits = isSparse && count > 0 ? reader.varint() : 0;
  if (indexBits > MAX_INDEX_BITS) throw reader.error(`reading sparse array with indexing above 8 bits: ${indexBits}`);
  for (let i = 0; i < count; i++) {
    const value = reader.varint();
    const index = isSparse ? value % 2 ** indexBits : i;
    if (index >= sizes.length) throw reader.error(`found size #${index}, but there are ${sizes.length} segments`);
    sizes[index] = Math.floor(value / 2 ** indexBits);
  }
  return DenseArrayAttr.get(reader.context, 32, sizes);
}
