// Writes the IR section: ops, regions and blocks.
import type { Block } from "../../ir/block";
import { DictionaryAttr } from "../../ir/dictionary";
import { UnknownLoc } from "../../ir/location";
import type { Operation } from "../../ir/operation";
import type { Region } from "../../ir/region";
import { IsolatedFromAbove } from "../../ir/trait";
import type { Value } from "../../ir/value";
import { walkPreorder } from "../../ir/walk";
import { HAS, SINCE } from "../format";
import { hasDefaultOrder, usePositions } from "../use-lists";
import type { ItemsWriter } from "./items";
import { PropertiesWriter } from "./properties";
import { EntryWriter, type Tables } from "./tables";

export function writeOperations(root: Operation, tables: Tables, items: ItemsWriter, version: number): EntryWriter {
  if (root.results.length > 0) throw root.opError("has results, so it cannot be the root of bytecode").report();
  const output = new EntryWriter(tables).flagged(1, false);
  new OperationWriter(root, tables, items, version).writeOp(output, root);
  return output;
}

class OperationWriter {
  private readonly properties: PropertiesWriter;
  /** The values that an operand may name here. Each one's `scratch` is its index. */
  private scope: Value[] = [];

  constructor(
    private readonly root: Operation,
    private readonly tables: Tables,
    private readonly items: ItemsWriter,
    private readonly version: number,
  ) {
    this.properties = new PropertiesWriter(tables, version);
  }

  writeOp(output: EntryWriter, op: Operation): void {
    const { results, uses, successorUses, regions } = op;
    const hasProperties = op.kind.isRegistered ? op.properties.length > 0 : op.properties[0] !== undefined;
    const mergesProperties = hasProperties && this.version < SINCE.properties;
    const attributes = mergesProperties ? this.mergedAttributes(op) : op.attributes;
    const mask =
      (attributes.size > 0 ? HAS.attributes : 0) |
      (hasProperties && !mergesProperties ? HAS.properties : 0) |
      (results.length > 0 ? HAS.results : 0) |
      (uses.length > 0 ? HAS.operands : 0) |
      (successorUses.length > 0 ? HAS.successors : 0) |
      (regions.length > 0 ? HAS.regions : 0) |
      this.useListBit(results);
    output.varint(this.tables.opKinds.indexOf(op.kind)).byte(mask).locationOf(op);
    if (mask & HAS.attributes) output.attribute(attributes);
    if (mask & HAS.properties) output.varint(this.properties.indexOf(op));
    if (mask & HAS.results) output.varint(results.length);
    for (let i = 0; i < results.length; i++) output.type(results[i].type);
    if (mask & HAS.operands) output.varint(uses.length);
    for (let i = 0; i < uses.length; i++) {
      const { value } = uses[i];
      if (this.scope[value.scratch] !== value) throw op.opError("using value defined outside the region").report();
      output.varint(value.scratch);
    }
    if (mask & HAS.successors) writeSuccessors(output, op);
    if (mask & HAS.useListOrders) writeUseListOrders(output, results);
    if (mask & HAS.regions) this.writeRegions(output, op);
  }

  private mergedAttributes(op: Operation): DictionaryAttr {
    if (op.kind.isRegistered) return DictionaryAttr.get(op.context, op.allAttributes());
    throw op.opError(`is unregistered, and its properties need bytecode version ${SINCE.properties}`).report();
  }

  private useListBit(values: readonly Value[]): number {
    return this.version < SINCE.useListOrders || values.every(hasDefaultOrder) ? 0 : HAS.useListOrders;
  }

  private writeRegions(output: EntryWriter, op: Operation): void {
    const isIsolated = op.has(IsolatedFromAbove);
    const outerScope = this.scope;
    const contents = isIsolated && this.version >= SINCE.regionSections ? new EntryWriter(this.tables) : output;
    output.flagged(op.regions.length, isIsolated);
    if (isIsolated) this.scope = [];
    if (isIsolated || op === this.root) numberOps(op);
    for (const region of op.regions) this.writeRegion(contents, region);
    this.scope = outerScope;
    if (isIsolated) this.items.catchUp();
    if (contents !== output) output.section("IR", contents);
  }

  private writeRegion(output: EntryWriter, { blocks }: Region): void {
    const { scope } = this;
    const outerCount = scope.length;
    const opCounts = blocks.map((block, index) => {
      let count = 0;
      block.scratch = index;
      for (const argument of block.arguments) argument.scratch = scope.push(argument) - 1;
      for (let op = block.firstOp; op; op = op.next, count++) {
        const { results } = op;
        for (let i = 0; i < results.length; i++) results[i].scratch = scope.push(results[i]) - 1;
      }
      return count;
    });
    output.varint(blocks.length);
    if (blocks.length > 0) output.varint(scope.length - outerCount);
    for (const block of blocks) {
      output.flagged(opCounts[block.scratch], block.arguments.length > 0);
      if (block.arguments.length > 0) this.writeArguments(output, block);
      for (let op = block.firstOp; op; op = op.next) this.writeOp(output, op);
    }
    scope.length = outerCount;
  }

  private writeArguments(output: EntryWriter, block: Block): void {
    output.list(block.arguments, ({ type, location }) => {
      if (this.version < SINCE.optionalArgumentLocations) output.type(type).attribute(location);
      else if (location instanceof UnknownLoc) output.flagged(this.tables.types.indexOf(type), false);
      else output.flagged(this.tables.types.indexOf(type), true).attribute(location);
    });
    if (this.version < SINCE.useListOrders) return;
    const bit = this.useListBit(block.arguments);
    output.byte(bit);
    if (bit !== 0) writeUseListOrders(output, block.arguments);
  }
}

function writeSuccessors(output: EntryWriter, op: Operation): void {
  output.list(op.successors, (block) => {
    if (block.region !== op.parentRegion) throw op.opError("branching to block of a different region").report();
    output.varint(block.scratch);
  });
}

/** Numbers the ops that can use the values inside `scope`. One scope at a time stays in the processor's cache. */
function numberOps(scope: Operation): void {
  let count = 0;
  for (const region of scope.regions) {
    walkPreorder(region, (op) => {
      op.scratch = count++;
      return op.regions.length > 0 && op.has(IsolatedFromAbove) ? "skip" : undefined;
    });
  }
}

function writeUseListOrders(output: EntryWriter, values: readonly Value[]): void {
  const reordered = values.filter((value) => !hasDefaultOrder(value));
  if (values.length > 1) output.varint(reordered.length);
  for (const value of reordered) {
    const positions = usePositions(value);
    if (values.length > 1) output.varint(value.index);
    output.flagged(positions.length, false);
    for (const position of positions) output.varint(position);
  }
}
