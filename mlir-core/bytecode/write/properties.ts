// Encodes the properties of ops. Ops whose properties are equal share an entry.
import type { DenseArrayAttr } from "../../builtin/dense-array";
import type { OpKind, PropertyInfo } from "../../ir/op-kind";
import type { Operation } from "../../ir/operation";
import { type Attribute, sameItems } from "../../ir/uniqued";
import { propertyOrder, SINCE } from "../format";
import { EntryWriter, type Tables } from "./tables";

/** The index that a sparse list packs with each number has at most 8 bits. */
const LAST_SPARSE_INDEX = 255;

interface Layout {
  readonly order: readonly number[];
  /** Those of the last op of the kind, which the next often repeats. */
  lastValues: readonly (Attribute | undefined)[] | undefined;
  lastIndex: number;
}

export class PropertiesWriter {
  private readonly entry: EntryWriter;
  private readonly layouts = new Map<OpKind, Layout>();

  constructor(
    private readonly tables: Tables,
    private readonly version: number,
  ) {
    this.entry = new EntryWriter(tables);
  }

  /** The index of the op's entry. */
  indexOf(op: Operation): number {
    const { kind, properties } = op;
    let layout = this.layouts.get(kind);
    if (!layout) {
      layout = { order: propertyOrder(kind, this.version), lastValues: undefined, lastIndex: 0 };
      this.layouts.set(kind, layout);
    }
    return layout.lastValues && sameItems(layout.lastValues, properties) ? layout.lastIndex : this.encode(op, layout);
  }

  private encode(op: Operation, layout: Layout): number {
    const { kind, properties } = op;
    this.entry.length = 0;
    if (!kind.isRegistered) this.entry.attribute(properties[0]!);
    for (const slot of layout.order) this.write(op, kind.properties[slot], properties[slot]);
    layout.lastValues = properties;
    return (layout.lastIndex = this.tables.properties.indexOf(this.entry.text()));
  }

  private write(op: Operation, info: PropertyInfo, value: Attribute | undefined): void {
    const { entry } = this;
    const { encoding } = info;
    if (encoding === "attribute" && !info.isRequired) entry.optionalAttribute(value);
    else if (encoding === "boolean") entry.byte(value && info.decode(value) ? 1 : 0);
    else if (!value) throw op.opError(`requires attribute '${info.name}'`).report();
    else if (encoding === "varint") entry.varint(BigInt(info.decode(value) as number | bigint));
    else if (encoding === "varints") entry.list(info.decode(value) as number[], (item) => entry.varint(BigInt(item)));
    else if (encoding === "attribute" || this.version < SINCE.nativeSegments) entry.attribute(value);
    else this.writeSegments((value as DenseArrayAttr).numbers);
  }

  /** A list that is mostly zeros holds only the others, each packed with its index. */
  private writeSegments(sizes: readonly number[]): void {
    const { entry } = this;
    const used = [...sizes.keys()].filter((i) => sizes[i] !== 0);
    const last = used.at(-1) ?? 0;
    if (last > LAST_SPARSE_INDEX || used.length > sizes.length / 2) {
      entry.flagged(sizes.length, false);
      for (const size of sizes) entry.varint(size >>> 0);
      return;
    }
    const indexBits = 32 - Math.clz32(last);
    entry.flagged(used.length, true);
    if (used.length > 0) entry.varint(indexBits);
    for (const i of used) entry.varint((sizes[i] >>> 0) * 2 ** indexBits + i);
  }
}
