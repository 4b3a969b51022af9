// Reads the locations of ops. Nearly all are points in a file, which an op can hold without an attribute being made.
import { Location } from "../../ir/location";
import type { Operation } from "../../ir/operation";
import { POINT_CODE, readFile, readLineOrColumn } from "../builtin-attributes";
import { EntryReader, type Items } from "./items";

export class LocationReader {
  private readonly entry: EntryReader;

  constructor(private readonly items: Items) {
    this.entry = new EntryReader(items, { start: 0, end: 0 });
  }

  /** Gives `op` the location that is attribute `index`. */
  place(op: Operation, index: number): void {
    const { entry, items } = this;
    if (items.openBuiltinAttribute(index, entry) && entry.varint() === POINT_CODE) {
      op.placeAt(readFile(entry), readLineOrColumn(entry), readLineOrColumn(entry));
      if (entry.remaining === 0) return;
    }
    op.location = entry.narrow(items.attribute(index), "attribute", Location);
  }
}
