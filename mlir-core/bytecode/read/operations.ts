// Reads the IR section: ops, regions and blocks.
import { Block } from "../../ir/block";
import { DictionaryAttr } from "../../ir/dictionary";
import { Location } from "../../ir/location";
import type { OpKind } from "../../ir/op-kind";
import { Operation } from "../../ir/operation";
import { Region } from "../../ir/region";
import { NONE, type Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { MAX_NESTING } from "../../text/parse/token-reader";
import { HAS, SINCE } from "../format";
import { BytecodeError, entryAt } from "./bytes";
import { EntryReader, type Items } from "./items";
import { LocationReader } from "./locations";
import { checkStorable, PropertiesReader } from "./properties";
import type { FileTables, OpName } from "./tables";
import { ValueScope } from "./values";

function readSuccessors(reader: EntryReader, blocks: readonly Block[]): Block[] {
  return reader.list(() => entryAt(blocks, reader.varint(), "successor"));
}

function checkInherent(kind: OpKind, attributes: DictionaryAttr): void {
  for (const info of kind.properties) checkStorable(kind, info, attributes.get(info.name));
}

export class OperationReader {
  /** For each op whose regions are not read yet, what reads them. */
  readonly pending = new Map<Operation, () => void>();
  private readonly tables: FileTables;
  private readonly properties: PropertiesReader;
  private readonly locations: LocationReader;
  private opCount = 0;
  /** What the file says of the last op that had regions. */
  private isIsolated = false;
  /** All that is counted takes a byte at least, so false counts are refused before they cost memory. */
  private budget: number;

  constructor(
    private readonly items: Items,
    private readonly isLazy: ((op: Operation) => boolean) | undefined,
  ) {
    this.tables = items.tables;
    this.properties = new PropertiesReader(items);
    this.locations = new LocationReader(items);
    // A result is counted twice: by its op and by its region.
    this.budget = 2 * this.tables.file.length;
  }

  readTopLevel(): Block {
    const { position: start, end } = this.tables.open("IR");
    const reader = new EntryReader(this.items, { start, end });
    const block = new Block();
    const scope = new ValueScope(this.tables.context);
    this.readBlock(reader, block, NONE, scope, 0);
    scope.finish();
    reader.expectEnd("unexpected trailing data in the IR section");
    return block;
  }

  private spend(count: number, what: string): number {
    this.budget -= count;
    if (this.budget < 0) throw new BytecodeError(`the file is too short to hold ${count} more ${what}`);
    return count;
  }

  private readRegions(reader: EntryReader, op: Operation, scope: ValueScope, depth: number): void {
    if (depth > MAX_NESTING) throw reader.error(`regions nest more than ${MAX_NESTING} deep`);
    for (const region of op.regions) {
      const blocks = reader.list(() => region.addBlock(), this.spend(reader.varint(), "blocks"));
      if (blocks.length === 0) continue;
      scope.inRegion(this.spend(reader.varint(), "values"), () => {
        for (const block of blocks) this.readBlock(reader, block, blocks, scope, depth + 1);
      });
    }
  }

  private readIsolatedRegions(outer: EntryReader, op: Operation, depth: number): void {
    const section = this.tables.version >= SINCE.regionSections ? outer.section() : undefined;
    if (section && section.name !== "IR") throw outer.error("expected IR section for region");
    const read = (): void => {
      const reader = section ? new EntryReader(this.items, section) : outer;
      const scope = new ValueScope(this.tables.context);
      this.readRegions(reader, op, scope, depth);
      scope.finish();
      if (section) reader.expectEnd(`unexpected trailing data after the regions of '${op.name}'`);
    };
    if (section && this.isLazy?.(op)) this.pending.set(op, read);
    else read();
  }

  private readBlock(
    reader: EntryReader,
    block: Block,
    blocks: readonly Block[],
    scope: ValueScope,
    depth: number,
  ): void {
    const header = reader.varint();
    if (header % 2 === 1) this.readArguments(reader, block, scope);
    for (let count = Math.floor(header / 2); count > 0; count--) {
      const op = this.readOp(reader, blocks, scope);
      block.insert(op);
      if (op.regions.length === 0) continue;
      if (this.isIsolated) this.readIsolatedRegions(reader, op, depth);
      else this.readRegions(reader, op, scope, depth);
    }
  }

  private readArguments(reader: EntryReader, block: Block, scope: ValueScope): void {
    const { version, context } = this.tables;
    for (let count = reader.varint(); count > 0; count--) {
      const packed = version < SINCE.optionalArgumentLocations ? reader.varint() * 2 + 1 : reader.varint();
      const type = this.items.type(Math.floor(packed / 2));
      block.addArgument(type, packed % 2 === 1 ? reader.attribute(Location) : context.unknownLocation);
    }
    scope.define(block.arguments);
    if (version < SINCE.useListOrders || reader.byte() === 0) return;
    scope.readOrders(reader, block.arguments.length)(block.arguments);
  }

  /** All but the contents of its regions. */
  private readOp(reader: EntryReader, blocks: readonly Block[], scope: ValueScope): Operation {
    const name = entryAt(this.tables.opNames, reader.varint(), "operation name");
    const kind = (name.kind ??= this.findKind(name));
    const mask = reader.byte();
    const location = this.locations.read(reader.varint());
    const attributes = mask & HAS.attributes ? reader.attribute(DictionaryAttr) : undefined;
    if (attributes) checkInherent(kind, attributes);
    const properties = mask & HAS.properties ? this.properties.read(reader.varint(), name) : undefined;
    const resultTypes = new Array<Type>(mask & HAS.results ? this.spend(reader.varint(), "results") : 0);
    for (let i = 0; i < resultTypes.length; i++) resultTypes[i] = this.items.type(reader.varint());
    const operands = new Array<Value>(mask & HAS.operands ? this.spend(reader.varint(), "operands") : 0);
    for (let i = 0; i < operands.length; i++) operands[i] = scope.use(reader.varint());
    const successors = mask & HAS.successors ? readSuccessors(reader, blocks) : NONE;
    const hasOrders = mask & HAS.useListOrders && this.tables.version >= SINCE.useListOrders;
    const applyOrders = hasOrders ? scope.readOrders(reader, resultTypes.length) : undefined;
    const regions = mask & HAS.regions ? this.makeRegions(reader) : NONE;
    const op = new Operation({ kind, location, operands, resultTypes, properties, attributes, regions, successors });
    this.locations.place(op);
    op.scratch = this.opCount++;
    scope.define(op.results);
    applyOrders?.(op.results);
    return op;
  }

  private makeRegions(reader: EntryReader): Region[] {
    const packed = reader.varint();
    this.isIsolated = packed % 2 === 1;
    return reader.list(() => new Region(), this.spend(Math.floor(packed / 2), "regions"));
  }

  private findKind({ dialect, name }: OpName): OpKind {
    if (name === "" || name.includes("\0")) throw new BytecodeError("invalid operation name");
    this.tables.requireDialect(dialect);
    return this.tables.context.opKind(name);
  }
}
