// Gives values and blocks their names in the text.
import type { ByteString } from "../../../support/bytes";
import type { Block } from "../../ir/block";
import { findLocation, NameLoc } from "../../ir/location";
import type { Operation } from "../../ir/operation";
import type { Region } from "../../ir/region";
import { IsolatedFromAbove } from "../../ir/trait";
import type { Value } from "../../ir/value";
import type { PrintOptions } from "./options";
import { sanitizeName } from "./tokens";

/** What follows the `%`. */
export type Label = number | string;

export class Names {
  /** By `scratch`, which other code uses too: an entry counts only if its value is the one asked about. */
  private readonly values: Value[] = [];
  private readonly labels: Label[] = [];
  private valueCount = 0;
  /** The region whose isolated ops are named only on `enter`, and how many values are named outside those. */
  private readonly home: Region | undefined = undefined;
  private readonly lastingValues: number;
  private entered: Operation | undefined = undefined;
  private readonly blocks: Block[] = [];
  private readonly blockNumbers: number[] = [];
  private readonly blockNames = new Map<Block, string>();
  /** What stands before the `=` of an op with several results, or the id of an op with none. */
  private readonly heads = new Map<Operation, string>();
  /** The names of the regions that enclose the one in hand, as a set and in the order in which they were taken. */
  private readonly taken = new Set<string>();
  private readonly takenOrder: string[] = [];
  /** Bound, since V8 would put an arrow here straight into its old space, where it keeps all the IR alive. */
  private readonly valueNamer = this.suggest.bind(this);
  private readonly blockNamer = this.suggestForBlock.bind(this);
  private nextValue = 0;
  private nextArgument = 0;
  private nextConflict = 0;

  constructor(
    root: Operation,
    private readonly options: PrintOptions,
    /** Whether all of `root` is being printed. Its functions are then named one by one, while each is in the cache. */
    isWhole: boolean,
  ) {
    const areSiblingsApart = !options.generic && !options.uniqueSsaIds;
    this.nameOp(root);
    if (areSiblingsApart) this.nextValue = this.nextConflict = 0;
    if (isWhole && areSiblingsApart && root.regions.length === 1) {
      this.home = root.regions[0];
      this.nameRegions(this.nameRegion(this.home).filter((region) => !region.parentOp!.has(IsolatedFromAbove)));
    } else this.nameRegions(root.regions);
    this.lastingValues = this.values.length;
  }

  /** Comes before an op with regions is printed. */
  enter(op: Operation): void {
    if (!this.home || op.parentRegion !== this.home || op === this.entered || !op.has(IsolatedFromAbove)) return;
    this.entered = op;
    this.valueCount = this.lastingValues;
    this.nameRegions(op.regions);
  }

  /** Undefined for a value from outside the IR that was named. */
  labelOf(value: Value): Label | undefined {
    return this.values[value.scratch] === value ? this.labels[value.scratch] : undefined;
  }

  textOf(value: Value): string {
    const label = this.labelOf(value);
    return label === undefined ? "<<UNKNOWN SSA VALUE>>" : `%${label}`;
  }

  setLabel(value: Value, label: Label): void {
    const at = (value.scratch = this.valueCount++);
    this.values[at] = value;
    this.labels[at] = label;
  }

  headOf(op: Operation): string | undefined {
    return this.heads.get(op);
  }

  /** The block's position in its region, or -1. */
  numberOf(block: Block): number {
    return this.blocks[block.scratch] === block ? this.blockNumbers[block.scratch] : -1;
  }

  nameOf(block: Block): string {
    const number = this.numberOf(block);
    return number < 0 ? "INVALIDBLOCK" : (this.blockNames.get(block) ?? `^bb${number}`);
  }

  /** Siblings each start where their parent region ended, unless ids are unique. Then the last is numbered first. */
  private nameRegions(regions: readonly Region[]): void {
    const { nextValue, nextArgument, nextConflict, takenOrder } = this;
    const takenCount = takenOrder.length;
    for (let i = regions.length - 1; i >= 0; i--) {
      this.nameRegions(this.nameRegion(regions[i]));
      while (takenOrder.length > takenCount) this.taken.delete(takenOrder.pop()!);
      if (this.options.generic || this.options.uniqueSsaIds) continue;
      this.nextValue = nextValue;
      this.nextArgument = nextArgument;
      this.nextConflict = nextConflict;
    }
  }

  /** Returns the regions directly inside. */
  private nameRegion(region: Region): Region[] {
    const inner: Region[] = [];
    const parent = region.parentOp!;
    if (!this.options.generic) {
      parent.kind.nameArguments(parent, (value, name) => value.block?.region === region && this.suggest(value, name));
    }
    for (let block = region.firstBlock, number = 0; block; block = block.next) {
      block.scratch = this.blocks.push(block) - 1;
      this.blockNumbers.push(number++);
      for (let i = 0; i < block.arguments.length; i++) {
        const argument = block.arguments[i];
        if (this.labelOf(argument) !== undefined) continue;
        this.suggest(argument, block.previous ? "" : `arg${this.nextArgument++}`);
      }
      for (let op = block.firstOp; op; op = op.next) {
        this.nameOp(op);
        for (let i = 0; i < op.regions.length; i++) inner.push(op.regions[i]);
      }
    }
    return inner;
  }

  private nameOp(op: Operation): void {
    const { results, kind } = op;
    if (!this.options.generic) {
      if (op.regions.length > 0) kind.nameBlocks(op, this.blockNamer);
      if (results.length > 0) kind.nameResults(op, this.valueNamer);
    }
    if (results.length > 0 && this.labelOf(results[0]) === undefined) this.suggest(results[0], "");
    if (results.length > 1) this.groupResults(op);
    else if (results.length === 0 && this.options.valueUsers) this.heads.set(op, `%${this.nextValue++}`);
  }

  /** A result with no name of its own joins the group before it, as `%name#1`. */
  private groupResults(op: Operation): void {
    const { results } = op;
    const groups: string[] = [];
    for (let start = 0, end = 1; start < results.length; start = end++) {
      while (end < results.length && this.labelOf(results[end]) === undefined) end++;
      const label = this.labelOf(results[start])!;
      groups.push(end - start > 1 ? `%${label}:${end - start}` : `%${label}`);
      for (let i = start; i < end && end - start > 1; i++) this.setLabel(results[i], `${label}#${i - start}`);
    }
    this.heads.set(op, groups.join(", "));
  }

  private suggestForBlock(block: Block, name: ByteString): void {
    this.blockNames.set(block, `^${sanitizeName(name)}`);
  }

  /** An empty name asks for a number. */
  private suggest(value: Value, suggested: ByteString): void {
    const name = (this.options.nameLocAsPrefix ? findLocation(value.location, NameLoc)?.name : undefined) ?? suggested;
    if (name === "") return this.setLabel(value, this.nextValue++);
    const stem = sanitizeName(name);
    let free = stem;
    while (this.taken.has(free)) free = `${stem}_${this.nextConflict++}`;
    this.taken.add(free);
    this.takenOrder.push(free);
    this.setLabel(value, free);
  }
}
