// Where an op or a block argument came from.
import type { ByteString } from "../../support/bytes";
import type { Context } from "./context";
import { Attribute, idsOf, type Uniqued } from "./uniqued";

export abstract class Location extends Attribute {
  declare private readonly locationBrand: never;
}

export class UnknownLoc extends Location {
  declare private readonly unknownBrand: never;

  static get(context: Context): UnknownLoc {
    return context.unique("unknown", () => new UnknownLoc(context));
  }
}

const PACKED_COLUMNS = 512;
const PAGE_LINES = 16;

type Page = (FileLoc | undefined)[];

/** A line and a column as one small integer, or 0 if they do not fit. */
export function packPoint(line: number, column: number): number {
  return column < PACKED_COLUMNS && line < 2 ** 30 / PACKED_COLUMNS ? line * PACKED_COLUMNS + column : 0;
}

export const lineOf = (point: number): number => (point / PACKED_COLUMNS) | 0;
export const columnOf = (point: number): number => point % PACKED_COLUMNS;

/** Makes the locations of one file. Every parsed op has one, so they are keyed by number rather than by text. */
export class FileLocations {
  /** The first point on each line, which on most is the only one. Lines come in order, so pages are found at once. */
  private readonly pages = new Map<number, Page>();
  private pageNumber = -1;
  private page: Page | undefined = undefined;
  private readonly known = new Map<number | string, FileLoc>();

  private constructor(
    readonly context: Context,
    readonly name: ByteString,
  ) {}

  static of(context: Context, name: ByteString): FileLocations {
    return context.unique(`file,${name}`, () => new FileLocations(context, name));
  }

  /** Whether the location of that point has been made. */
  has(point: number): boolean {
    const line = lineOf(point);
    const first = this.findPage(line)?.[line % PAGE_LINES];
    return first !== undefined && (first.column === columnOf(point) || this.known.has(point));
  }

  private findPage(line: number): Page | undefined {
    const number = Math.floor(line / PAGE_LINES);
    if (number !== this.pageNumber) this.page = this.pages.get((this.pageNumber = number));
    return this.page;
  }

  private pageOf(line: number): Page {
    if (!this.findPage(line)) this.pages.set(this.pageNumber, (this.page = new Array<undefined>(PAGE_LINES)));
    return this.page!;
  }

  at(line: number, column: number, endLine = line, endColumn = column): FileLoc {
    const isPoint = endLine === line && endColumn === column;
    if (isPoint) {
      const page = this.pageOf(line);
      const first = (page[line % PAGE_LINES] ??= new FileLoc(this.context, this.name, line, column, line, column));
      if (first.column === column) return first;
    }
    const key = (isPoint && packPoint(line, column)) || `${line},${column},${endLine},${endColumn}`;
    let location = this.known.get(key);
    if (!location)
      this.known.set(key, (location = new FileLoc(this.context, this.name, line, column, endLine, endColumn)));
    return location;
  }
}

/** A point in a file, or a range when the end differs from the start. */
export class FileLoc extends Location {
  constructor(
    context: Context,
    readonly file: ByteString,
    readonly line: number,
    readonly column: number,
    readonly endLine: number,
    readonly endColumn: number,
  ) {
    super(context);
  }

  get isPoint(): boolean {
    return this.line === this.endLine && this.column === this.endColumn;
  }

  static get(
    context: Context,
    file: ByteString,
    line: number,
    column: number,
    endLine = line,
    endColumn = column,
  ): FileLoc {
    return FileLocations.of(context, file).at(line, column, endLine, endColumn);
  }
}

export class NameLoc extends Location {
  private constructor(
    readonly name: ByteString,
    readonly child: Location,
  ) {
    super(child.context);
  }

  static get(name: ByteString, child: Location): NameLoc {
    return child.context.unique(`name,${child.id},${name}`, () => new NameLoc(name, child));
  }

  override children(): readonly Uniqued[] {
    return [this.child];
  }

  override withChildren([child]: readonly Location[]): NameLoc {
    return NameLoc.get(this.name, child);
  }
}

export class CallSiteLoc extends Location {
  private constructor(
    readonly callee: Location,
    readonly caller: Location,
  ) {
    super(callee.context);
  }

  static get(callee: Location, caller: Location): CallSiteLoc {
    return callee.context.unique(`callsite,${callee.id},${caller.id}`, () => new CallSiteLoc(callee, caller));
  }

  override children(): readonly Uniqued[] {
    return [this.callee, this.caller];
  }

  override withChildren([callee, caller]: readonly Location[]): CallSiteLoc {
    return CallSiteLoc.get(callee, caller);
  }
}

export class FusedLoc extends Location {
  private constructor(
    context: Context,
    readonly locations: readonly Location[],
    readonly metadata: Attribute | undefined,
  ) {
    super(context);
  }

  /** Exactly these locations. `fuse` simplifies first. */
  static get(context: Context, locations: readonly Location[], metadata?: Attribute): FusedLoc {
    return context.unique(
      `fused,${metadata?.id},${idsOf(locations)}`,
      () => new FusedLoc(context, locations, metadata),
    );
  }

  /** Drops unknown and repeated locations, and flattens fused ones that have the same metadata. */
  static fuse(context: Context, locations: readonly Location[], metadata?: Attribute): Location {
    const parts = locations
      .flatMap((location) =>
        location instanceof FusedLoc && location.metadata === metadata ? location.locations : location,
      )
      .filter((location) => !(location instanceof UnknownLoc));
    const distinct = parts.length > 0 ? [...new Set(parts)] : [context.unknownLocation];
    return distinct.length === 1 && !metadata ? distinct[0] : FusedLoc.get(context, distinct, metadata);
  }

  override children(): readonly Uniqued[] {
    return this.metadata ? [...this.locations, this.metadata] : this.locations;
  }

  override withChildren(children: readonly Location[]): FusedLoc {
    const count = this.locations.length;
    return FusedLoc.get(this.context, children.slice(0, count), children[count]);
  }
}

/** The first place in a file that `location` names. */
export function findFileLoc(location: Location): FileLoc | undefined {
  return findLocation(location, FileLoc);
}

/** The first location of that class at or inside `location`. */
export function findLocation<Found extends Location>(
  location: Location,
  wanted: { readonly prototype: Found },
): Found | undefined {
  const seen = new Set<Uniqued>();
  const pending: Uniqued[] = [location];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (Object.getPrototypeOf(next) === wanted.prototype) return next as Found;
    if (seen.has(next) || !(next instanceof Location)) continue;
    seen.add(next);
    for (const child of next.children().toReversed()) pending.push(child);
  }
  return undefined;
}
