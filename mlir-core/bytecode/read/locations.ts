// Reads the locations of ops. Nearly all are points in a file, which an op can hold without an attribute being made.
import { type FileLocations, Location } from "../../ir/location";
import type { Operation } from "../../ir/operation";
import { POINT_CODE, readFile, readLineOrColumn } from "../builtin-attributes";
import { EntryReader, type Items } from "./items";

/** A location is read before the rest of its op, so that faults are met in the order of the file. */
export class LocationReader {
  private readonly entry: EntryReader;
  private file: FileLocations | undefined = undefined;
  private line = 0;
  private column = 0;

  constructor(private readonly items: Items) {
    this.entry = new EntryReader(items, { start: 0, end: 0 });
  }

  /** The location that is attribute `index`, or a stand-in that `place` replaces. */
  read(index: number): Location {
    const { entry, items } = this;
    if (items.openBuiltinAttribute(index, entry) && entry.varint() === POINT_CODE) {
      this.file = readFile(entry);
      this.line = readLineOrColumn(entry);
      this.column = readLineOrColumn(entry);
      if (entry.remaining === 0) return entry.context.unknownLocation;
    }
    this.file = undefined;
    return entry.narrow(items.attribute(index), "attribute", Location);
  }

  /** `op` was made with what `read` gave last. */
  place(op: Operation): void {
    if (this.file) op.placeAt(this.file, this.line, this.column);
  }
}
