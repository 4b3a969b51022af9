// Deep copies of ops and regions.
import { Block } from "./block";
import { Operation } from "./operation";
import { Region } from "./region";
import { NONE } from "./uniqued";
import type { Value } from "./value";
import { walk } from "./walk";

/** What stands for each value and block in a copy. Whatever is not mapped stands for itself. */
export class Mapping {
  private readonly map = new Map<Value | Block, Value | Block>();

  set<T extends Value | Block>(from: T, to: T): this {
    this.map.set(from, to);
    return this;
  }

  setAll(from: readonly Value[], to: readonly Value[]): this {
    from.forEach((value, i) => this.map.set(value, to[i]));
    return this;
  }

  has(from: Value | Block): boolean {
    return this.map.has(from);
  }

  get(from: Value): Value;
  get(from: Block): Block;
  get(from: Value | Block): Value | Block {
    return this.map.get(from) ?? from;
  }

  getAll(values: readonly Value[]): Value[] {
    return values.map((value) => this.get(value));
  }
}

/** A copy of `op` with empty regions, in no block. */
export function cloneWithoutRegions(op: Operation, mapping = new Mapping()): Operation {
  const copy = new Operation({
    kind: op.kind,
    location: op.location,
    operands: mapping.getAll(op.operands),
    resultTypes: op.resultTypes,
    properties: op.properties,
    attributes: op.attributes,
    regions: op.regions.length === 0 ? NONE : op.regions.map(() => new Region()),
    successors: op.successorUses.map((use) => mapping.get(use.value)),
  });
  mapping.setAll(op.results, copy.results);
  return copy;
}

/** A copy of `op` and all inside it, in no block. */
export function cloneOperation(op: Operation, mapping = new Mapping()): Operation {
  const copy = cloneWithoutRegions(op, mapping);
  op.regions.forEach((region, i) => cloneRegionInto(region, copy.regions[i], mapping));
  return copy;
}

/**
 * Copies the blocks of `source` into `target`, before `before` or at the end, and returns the copies. A block
 * argument that is mapped already is left out of its copy.
 */
export function cloneRegionInto(source: Region, target: Region, mapping = new Mapping(), before?: Block): Block[] {
  const copies = copyBlocks(source, mapping);
  for (const copy of copies) {
    // A use may come before its definition in the order of the text.
    walk(copy, (op) => {
      for (const use of op.uses) if (source.contains(use.value.block?.region)) use.set(mapping.get(use.value));
    });
  }
  for (const copy of copies) target.insert(copy, before);
  return copies;
}

function copyBlocks(source: Region, mapping: Mapping): Block[] {
  const { blocks } = source;
  const copies = blocks.map((block) => {
    const copy = new Block();
    mapping.set(block, copy);
    for (const argument of block.arguments) {
      if (!mapping.has(argument)) mapping.set(argument, copy.addArgument(argument.type, argument.location));
    }
    return copy;
  });
  blocks.forEach((block, i) => {
    for (let op = block.firstOp; op; op = op.next) {
      const copy = cloneWithoutRegions(op, mapping);
      copies[i].insert(copy);
      op.regions.forEach((region, k) => copyBlocks(region, mapping).forEach((inner) => copy.regions[k].insert(inner)));
    }
  });
  return copies;
}
