// Writes a whole bytecode file.
import { UserError } from "../../../support/tool";
import { type ByteString, toBuffer } from "../../../support/bytes";
import { Diagnostic } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import type { ExternalResources, ResourceValue } from "../../ir/resources";
import { codecOf } from "../builtin";
import { LATEST_VERSION, MAGIC, RESOURCE_KIND, SINCE } from "../format";
import { ByteWriter } from "./bytes";
import { ItemsWriter } from "./items";
import { writeOperations } from "./operations";
import { EntryWriter, Tables, writeRuns } from "./tables";

export interface WriteOptions {
  /** From 0 to 6, the latest, which is the default. */
  readonly version?: number;
  /** Who wrote the file, as errors about it will say. */
  readonly producer?: ByteString;
  /** Keeps the names of blobs, and leaves their data out. */
  readonly elideResources?: boolean;
  readonly externalResources?: ExternalResources;
}

/** Reports an error and throws a `ReportedError` if the version cannot hold `root`. */
export function writeBytecode(root: Operation, options: WriteOptions = {}): Buffer {
  const { version = LATEST_VERSION, producer = "litkit" } = options;
  if (!Number.isInteger(version) || version < 0 || version > LATEST_VERSION) {
    const message = `unsupported version requested ${version}, must be in range [0, ${LATEST_VERSION}]`;
    throw new Diagnostic("error", root.location, message).report();
  }
  // Each step adds to the tables that later steps write.
  const tables = new Tables(root.context);
  const itemsWriter = new ItemsWriter(tables);
  const operations = writeOperations(root, tables, itemsWriter, version);
  const items = itemsWriter.finish();
  const resources = writeResources(tables, options);
  const dialects = writeDialects(tables, version);
  const file = new ByteWriter().bytes(MAGIC).varint(version).terminatedText(producer);
  file.section("Dialect", dialects).section("AttrTypeOffset", items.offsets).section("AttrType", items.data);
  file.section("IR", operations).section("ResourceOffset", resources.offsets).section("Resource", resources.data);
  file.section("String", writeStrings(tables.strings.items));
  if (version >= SINCE.properties) {
    const properties = new ByteWriter();
    properties.list(tables.properties.items, (entry) => properties.blob(toBuffer(entry)));
    file.section("Properties", properties);
  }
  return file.view();
}

function writeStrings(strings: readonly ByteString[]): ByteWriter {
  const output = new ByteWriter();
  output.list(strings.toReversed(), (text) => output.varint(text.length + 1));
  for (const text of strings) output.terminatedText(text);
  return output;
}

function writeDialects(tables: Tables, version: number): ByteWriter {
  const output = new EntryWriter(tables);
  const kinds = tables.opKinds.items;
  const dialectsOfKinds = kinds.map((kind) => tables.dialects.indexOf(kind.dialectName));
  output.list(tables.dialects.items, (name) => {
    if (version < SINCE.dialectVersions) return output.string(name);
    const dialectVersion = new EntryWriter(tables);
    codecOf(tables.context, name)?.writeVersion?.(dialectVersion);
    output.flagged(tables.strings.indexOf(name), dialectVersion.length > 0);
    return dialectVersion.length > 0 && output.section("DialectVersions", dialectVersion);
  });
  if (version >= SINCE.opNameCount) output.varint(kinds.length);
  writeRuns(output, dialectsOfKinds, (i) => {
    const { name, dialectName, isRegistered } = kinds[i];
    const rest = name.slice(dialectName.length + 1);
    if (version < SINCE.properties) output.string(rest);
    else output.flagged(tables.strings.indexOf(rest), isRegistered);
  });
  return output;
}

function writeResources(tables: Tables, options: WriteOptions): { offsets: ByteWriter; data: ByteWriter } {
  const offsets = new EntryWriter(tables);
  const data = new EntryWriter(tables);
  const writeEntry = (key: ByteString, value: ResourceValue | undefined): void => {
    const start = data.length;
    if (typeof value === "boolean") data.byte(Number(value));
    else if (typeof value === "string") data.string(value);
    else if (value)
      data.varint(value.alignment).varint(value.data.length).align(checkAlignment(value.alignment)).bytes(value.data);
    const kind = typeof value === "boolean" ? "boolean" : typeof value === "string" ? "string" : "blob";
    offsets.string(key).varint(data.length - start);
    offsets.byte(RESOURCE_KIND[kind]);
  };
  offsets.list([...(options.externalResources ?? [])], ([group, entries]) => {
    // Only a dialect's blob can be named without its data.
    const kept = [...entries].filter(([, value]) => !options.elideResources || typeof value !== "object");
    offsets.string(group).list(kept, ([key, value]) => writeEntry(key, value));
  });
  if (tables.resources.items.length > 0) {
    offsets.varint(tables.dialects.indexOf("builtin"));
    offsets.list(tables.resources.items, ({ key, blob }) => writeEntry(key, options.elideResources ? undefined : blob));
  }
  return { offsets, data };
}

/** A blob is padded to its alignment, so a few bytes of input could ask for gigabytes. */
const MAX_ALIGNMENT = 2 ** 24;

function checkAlignment(alignment: number): number {
  if (alignment <= MAX_ALIGNMENT) return alignment;
  throw new UserError(`a resource's alignment of ${alignment} is past the limit of ${MAX_ALIGNMENT} for bytecode`);
}
