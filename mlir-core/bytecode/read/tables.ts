// Reads a file's header, its sections, and the tables that the rest of it refers to by index.
import type { ByteString } from "../../../support/bytes";
import type { Context } from "../../ir/context";
import type { OpKind } from "../../ir/op-kind";
import type { Properties } from "../../ir/operation";
import type { ExternalResources, Resource, ResourceValue } from "../../ir/resources";
import type { Codec } from "../codec";
import { isBytecode, LATEST_VERSION, MAGIC, RESOURCE_KIND, type SectionName, SECTIONS, SINCE } from "../format";
import { BytecodeError, ByteReader, entryAt, type Range } from "./bytes";

export interface Header {
  readonly version: number;
  readonly producer: ByteString;
  /** Where the sections start. */
  readonly end: number;
}

export interface DialectEntry {
  readonly name: ByteString;
  readonly versionData: Range | undefined;
  /** Found on first use. */
  codec: Codec | undefined;
}

export interface OpName {
  readonly dialect: DialectEntry;
  readonly name: ByteString;
  /** Whether the writer knew the op, and so wrote its properties one by one. */
  readonly wasRegistered: boolean;
  /** Found on first use. */
  kind: OpKind | undefined;
  /** The entries of the properties section that have been decoded for this op. */
  properties: Map<number, Properties> | undefined;
}

export function readHeader(file: Buffer): Header {
  if (!isBytecode(file)) throw new BytecodeError("input buffer is not an MLIR bytecode file");
  const reader = new ByteReader(file, { start: MAGIC.length, end: file.length });
  const version = reader.varint();
  if (version > LATEST_VERSION) {
    throw reader.error(`bytecode version ${version} is newer than the current version ${LATEST_VERSION}`);
  }
  return { version, producer: reader.terminatedText(), end: reader.position };
}

const describeSection = (name: SectionName): string => `${name} (${SECTIONS.indexOf(name)})`;

export class FileTables {
  readonly version: number;
  readonly strings: ByteString[] = [];
  readonly properties: Range[] = [];
  readonly opNames: OpName[] = [];
  readonly dialects: DialectEntry[];
  readonly resources: Resource[] = [];
  /** By the keys under which the parser looks for them, for entries that are text. */
  readonly resourcesByKey = new Map<ByteString, Resource>();
  readonly externalResources: ExternalResources = new Map();
  private readonly sections = new Map<SectionName, Range>();

  constructor(
    readonly context: Context,
    readonly file: Buffer,
    header: Header,
  ) {
    this.version = header.version;
    this.findSections(new ByteReader(file, { start: header.end, end: file.length }));
    this.readStrings(this.open("String"));
    if (this.sections.has("Properties")) this.readProperties(this.open("Properties"));
    const reader = this.open("Dialect");
    this.dialects = reader.list(() => this.readDialect(reader));
    this.readOpNames(reader);
    if (this.sections.has("Resource")) this.readResources(this.open("ResourceOffset"), this.open("Resource"));
  }

  open(name: SectionName): ByteReader {
    return new ByteReader(this.file, this.sections.get(name)!);
  }

  string(index: number): ByteString {
    return entryAt(this.strings, index, "string");
  }

  /** Loads the dialect, and refuses one that is not known unless the context allows that. */
  requireDialect({ name }: DialectEntry): void {
    if (this.context.loadDialect(name) || this.context.allowsUnregisteredDialects) return;
    throw new BytecodeError(
      `dialect '${name}' is unknown. If this is intended, please call allowUnregisteredDialects() on the ` +
        "MLIRContext, or use -allow-unregistered-dialect with the MLIR tool used.",
    );
  }

  /** Entries come in runs that share a dialect. Reads one run. */
  readRun(reader: ByteReader, readEntry: (dialect: DialectEntry) => void): void {
    const dialect = entryAt(this.dialects, reader.varint(), "dialect");
    for (let count = reader.varint(); count > 0; count--) readEntry(dialect);
  }

  private findSections(reader: ByteReader): void {
    const { sections } = this;
    while (reader.remaining > 0) {
      const { name, ...range } = reader.section();
      if (sections.has(name)) throw reader.error(`duplicate top-level section: ${describeSection(name)}`);
      sections.set(name, range);
    }
    const optional: SectionName[] = ["DialectVersions"];
    if (!sections.has("Resource") && !sections.has("ResourceOffset")) optional.push("Resource", "ResourceOffset");
    if (this.version < SINCE.properties) optional.push("Properties");
    const missing = SECTIONS.find((name) => !sections.has(name) && !optional.includes(name));
    if (missing) throw reader.error(`missing data for top-level section: ${describeSection(missing)}`);
  }

  /** The sizes come last string first, and the strings fill the end of the section. */
  private readStrings(reader: ByteReader): void {
    const sectionStart = reader.position;
    let end = reader.end;
    for (let count = reader.varint(); count > 0; count--) {
      const size = reader.varint();
      if (size > end - sectionStart) throw reader.error("string size exceeds the available data size");
      this.strings.push(this.file.toString("latin1", end - size, end - 1));
      end -= size;
    }
    if (reader.position !== end) {
      throw reader.error("unexpected trailing data between the offsets for strings and their data");
    }
    this.strings.reverse();
  }

  private readProperties(reader: ByteReader): void {
    if (reader.remaining === 0) return;
    for (let count = reader.varint(); count > 0; count--) this.properties.push(reader.range(reader.varint()));
    reader.expectEnd("Broken properties section: didn't exhaust the offsets table");
  }

  private readDialect(reader: ByteReader): DialectEntry {
    const [name, hasVersion] = this.readFlaggedString(reader, SINCE.dialectVersions);
    const versionData = hasVersion ? reader.section() : undefined;
    if (versionData && versionData.name !== "DialectVersions") throw reader.error("expected dialect version section");
    return { name, versionData, codec: undefined };
  }

  private readOpNames(reader: ByteReader): void {
    if (this.version >= SINCE.opNameCount) reader.varint();
    while (reader.remaining > 0) {
      this.readRun(reader, (dialect) => {
        const [rest, wasRegistered] = this.readFlaggedString(reader, SINCE.properties);
        const name = rest === "" ? dialect.name : `${dialect.name}.${rest}`;
        this.opNames.push({ dialect, name, wasRegistered, kind: undefined, properties: undefined });
      });
    }
  }

  /** A string's index, which from version `since` on has a flag in its lowest bit. */
  private readFlaggedString(reader: ByteReader, since: number): [ByteString, boolean] {
    const packed = reader.varint();
    return this.version < since
      ? [this.string(packed), false]
      : [this.string(Math.floor(packed / 2)), packed % 2 === 1];
  }

  private readResources(offsets: ByteReader, data: ByteReader): void {
    for (let groups = offsets.varint(); groups > 0; groups--) {
      const name = this.string(offsets.varint());
      const group = this.externalResources.get(name) ?? new Map<ByteString, ResourceValue>();
      this.externalResources.set(name, group);
      for (const [key, value] of offsets.list(() => this.readResource(offsets, data))) {
        if (value !== undefined) group.set(key, value);
      }
    }
    while (offsets.remaining > 0) {
      this.readRun(offsets, ({ name }) => {
        if (name !== "builtin") throw offsets.error(`unexpected resources for dialect '${name}'`);
        const [key, value] = this.readResource(offsets, data);
        if (value !== undefined && typeof value !== "object") throw offsets.error(`expected a blob for '${key}'`);
        const resource = this.context.resourcesOf(name).declare(key);
        resource.blob = value;
        this.resources.push(resource);
        this.resourcesByKey.set(`${name},${key}`, resource);
      });
    }
  }

  private readResource(offsets: ByteReader, data: ByteReader): [ByteString, ResourceValue | undefined] {
    const [key, size, kind] = [this.string(offsets.varint()), offsets.varint(), offsets.byte()];
    const entry = new ByteReader(this.file, data.range(size));
    const value = size === 0 ? undefined : this.readResourceValue(entry, kind);
    entry.expectEnd(`unexpected trailing bytes in resource entry '${key}'`);
    return [key, value];
  }

  private readResourceValue(entry: ByteReader, kind: number): ResourceValue {
    if (kind === RESOURCE_KIND.boolean) return entry.byte() !== 0;
    if (kind === RESOURCE_KIND.string) return this.string(entry.varint());
    if (kind !== RESOURCE_KIND.blob) throw entry.error(`invalid resource kind: ${kind}`);
    const [alignment, size] = [entry.varint(), entry.varint()];
    entry.align(alignment);
    return { alignment, data: entry.bytes(size) };
  }
}
