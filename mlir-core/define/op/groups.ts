// Which of an op's operands, results, regions or successors each name stands for.
import type { DenseArrayAttr } from "../../builtin/dense-array";
import type { Properties } from "../../ir/operation";
import { NONE } from "../../ir/uniqued";
import type { Arity } from "../constraints/arity";

export interface Group<Constraint> {
  readonly name: string;
  readonly constraint: Constraint;
  readonly arity: Arity;
  /** The position among the groups. */
  readonly index: number;
  /** For a nested group, the property that holds the length of each list. */
  readonly sizesName: string | undefined;
}

export class Groups<Constraint extends object> {
  readonly list: readonly Group<Constraint>[];
  readonly names: readonly string[];
  /** How many groups hold exactly one item. */
  readonly fixedCount: number;
  readonly variableCount: number;
  /** The slot of the property that holds each group's size, or -1 if the variable groups share the rest evenly. */
  segmentsSlot = -1;

  constructor(constraints: Readonly<Record<string, Constraint>> = {}) {
    this.list = Object.entries(constraints).map(([name, constraint], index) => {
      const { arity = "single", sizesName } = constraint as { arity?: Arity; sizesName?: string };
      return { name, constraint, arity, index, sizesName };
    });
    this.names = Object.keys(constraints);
    this.fixedCount = this.list.filter((group) => group.arity === "single").length;
    this.variableCount = this.list.length - this.fixedCount;
  }

  find(name: string): Group<Constraint> | undefined {
    const index = this.names.indexOf(name);
    return index < 0 ? undefined : this.list[index];
  }

  /** `total` is how many items all the groups hold. */
  sizeOf(group: Group<Constraint>, total: number, properties: Properties): number {
    if (this.segmentsSlot >= 0) return (properties[this.segmentsSlot] as DenseArrayAttr).numbers[group.index];
    return group.arity === "single" ? 1 : Math.floor((total - this.fixedCount) / this.variableCount);
  }

  startOf(group: Group<Constraint>, total: number, properties: Properties): number {
    if (this.variableCount === 0) return group.index;
    let start = 0;
    for (let i = 0; i < group.index; i++) start += this.sizeOf(this.list[i], total, properties);
    return start;
  }

  slice<Item>(group: Group<Constraint>, items: readonly Item[], properties: Properties): Item[] {
    const start = this.startOf(group, items.length, properties);
    return items.slice(start, start + this.sizeOf(group, items.length, properties));
  }

  /** The item of a single or optional group. */
  first<Item>(group: Group<Constraint>, items: readonly Item[], properties: Properties): Item | undefined {
    if (group.arity !== "single" && this.sizeOf(group, items.length, properties) === 0) return undefined;
    return items[this.startOf(group, items.length, properties)];
  }
}

/** One item, none, a list or a list of lists, as one list. */
export function flatten<Item>(part: unknown): readonly Item[] {
  if (!Array.isArray(part)) return part === undefined ? NONE : [part as Item];
  return (part.length > 0 && Array.isArray(part[0]) ? part.flat() : part) as Item[];
}

export function splitBySizes<Item>(items: readonly Item[], sizes: readonly number[]): Item[][] {
  let end = 0;
  return sizes.map((size) => items.slice(end, (end += size)));
}
