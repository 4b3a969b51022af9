// Reads a whole bytecode file, or its outline first and the bodies of isolated ops on demand.
import type { ByteString } from "../../../support/bytes";
import type { Block } from "../../ir/block";
import type { Context } from "../../ir/context";
import { Diagnostic } from "../../ir/diagnostic";
import { FileLoc } from "../../ir/location";
import type { Operation } from "../../ir/operation";
import type { ExternalResources } from "../../ir/resources";
import { codecOf } from "../builtin";
import { BytecodeError } from "./bytes";
import { Items } from "./items";
import { OperationReader } from "./operations";
import { FileTables, type Header, readHeader } from "./tables";

export interface ReadOptions {
  /** The file that errors name. */
  readonly fileName?: ByteString;
  /** Picks the ops, among those that are isolated from above, whose regions stay empty until `load`. */
  readonly isLazy?: (op: Operation) => boolean;
}

export interface BytecodeFile {
  readonly version: number;
  readonly producer: ByteString;
  /** The top-level ops, not yet verified. */
  readonly operations: Block;
  readonly externalResources: ExternalResources;
  /** The ops whose regions are still to be read. */
  unloaded(): Operation[];
  /** Reads the regions of `op`, if they are not read yet. `isLazy` is asked about the ops inside. */
  load(op: Operation): void;
}

/** A fault in the file is reported, and thrown as a `ReportedError`. Blobs stay views of `bytes`. */
export function readBytecode(context: Context, bytes: Uint8Array, options: ReadOptions = {}): BytecodeFile {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let header: Header | undefined = undefined;

  function reportingFaults<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof BytecodeError)) throw error;
      const diagnostic = new Diagnostic("error", FileLoc.get(context, options.fileName ?? "", 0, 0), error.message);
      if (header) diagnostic.note(`in bytecode version ${header.version} produced by: ${header.producer}`);
      throw diagnostic.report();
    }
  }

  return reportingFaults(() => {
    header = readHeader(file);
    const tables = new FileTables(context, file, header);
    const items = new Items(tables);
    const reader = new OperationReader(items, options.isLazy);
    const operations = reader.readTopLevel();
    const upgradeOnceWhole = (): void => {
      if (reader.pending.size === 0) upgrade(items, operations);
    };
    upgradeOnceWhole();
    return {
      version: header.version,
      producer: header.producer,
      operations,
      externalResources: tables.externalResources,
      unloaded: () => [...reader.pending.keys()],
      load(op) {
        const read = reader.pending.get(op);
        if (!read) return;
        reader.pending.delete(op);
        reportingFaults(() => (read(), upgradeOnceWhole()));
      },
    };
  });
}

function upgrade(items: Items, block: Block): void {
  const { dialects, context } = items.tables;
  for (const name of new Set(dialects.filter((dialect) => dialect.versionData).map((dialect) => dialect.name))) {
    for (const op of block.operations) codecOf(context, name)?.upgrade?.(op, items.dialectVersion(name));
  }
}
