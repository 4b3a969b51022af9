// The values that operands name by index, within one op that is isolated from above.
import { NoneType } from "../../builtin/types";
import type { Context } from "../../ir/context";
import { Value } from "../../ir/value";
import { hasDefaultOrder, orderUses } from "../use-lists";
import { BytecodeError, type ByteReader } from "./bytes";

interface UseListOrder {
  readonly value: Value;
  /** Undefined for the default order. */
  readonly numbers?: readonly number[];
  /** Whether `numbers` holds pairs of a position and the use that goes there, for only the uses that move. */
  readonly isPairs?: boolean;
}

/** Each open region has a range of the indices, which its values take in turn. */
export class ValueScope {
  private readonly values: (Value | undefined)[] = [];
  private readonly orders: UseListOrder[] = [];
  private next = 0;
  private placeholderCount = 0;

  constructor(private readonly context: Context) {}

  inRegion(valueCount: number, readBlocks: () => void): void {
    const { values, next } = this;
    const outerCount = (this.next = values.length);
    for (let i = 0; i < valueCount; i++) values.push(undefined);
    readBlocks();
    values.length = outerCount;
    this.next = next;
  }

  use(index: number): Value {
    if (index >= this.values.length) throw new BytecodeError(`invalid value index: ${index}`);
    const known = this.values[index];
    if (known) return known;
    this.placeholderCount++;
    return (this.values[index] = new Value(NoneType.get(this.context), undefined, undefined, 0, undefined));
  }

  define(defined: readonly Value[]): void {
    const { values, next } = this;
    if (next + defined.length > values.length) {
      throw new BytecodeError(
        "value index range was outside of the expected range for the parent region, " +
          `got [${next}, ${next + defined.length}), but the maximum index was ${values.length - 1}`,
      );
    }
    for (let i = 0; i < defined.length; i++) {
      const value = defined[i];
      const placeholder = values[this.next];
      values[this.next++] = value;
      if (!placeholder) continue;
      placeholder.replaceAllUsesWith(value);
      this.placeholderCount--;
      this.orders.push({ value });
    }
  }

  /** Reads the orders of `count` values. They are applied once the values exist and all their uses are read. */
  readOrders(reader: ByteReader, count: number): (values: readonly Value[]) => void {
    const orders = reader.list(
      () => {
        const index = count > 1 ? reader.varint() : 0;
        if (index >= count) throw reader.error(`invalid value index in a use-list order: ${index}`);
        const packed = reader.varint();
        return {
          index,
          isPairs: packed % 2 === 1,
          numbers: reader.list(() => reader.varint(), Math.floor(packed / 2)),
        };
      },
      count > 1 ? reader.varint() : 1,
    );
    return (values) => orders.forEach(({ index, ...order }) => this.orders.push({ value: values[index], ...order }));
  }

  finish(): void {
    if (this.placeholderCount > 0) throw new BytecodeError("not all forward unresolved forward operand references");
    const ordered = new Set<Value>();
    for (const { value, numbers, isPairs } of this.orders) {
      if (!numbers) {
        if (!hasDefaultOrder(value)) orderUses(value);
      } else if (ordered.has(value) || !orderUses(value, isPairs ? expandPairs(value, numbers) : numbers)) {
        throw new BytecodeError("parsed use-list orders were invalid and could not be applied");
      } else ordered.add(value);
    }
  }
}

/** Empty, and so invalid, if a pair is cut short or out of range. */
function expandPairs(value: Value, pairs: readonly number[]): number[] {
  const positions = [...value.uses.keys()];
  if (pairs.length % 2 === 1 || pairs.some((number) => number >= positions.length)) return [];
  for (let i = 0; i < pairs.length; i += 2) positions[pairs[i + 1]] = pairs[i];
  return positions;
}
