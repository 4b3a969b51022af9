// Generators here are functions of a source of random numbers, which fast-check seeds and replays.
import { Arbitrary, type Random, sample, Stream, Value } from "fast-check";
import { type Draw, seededDraw } from "../../mlir-core/interpreter/inputs";
import { tabulate } from "../../support/collections";

export type { Draw };

export function pick<T>(draw: Draw, items: readonly T[]): T {
  return items[draw(items.length)];
}

/** `count` of `items`, in a random order. */
export function pickSome<T>(draw: Draw, items: readonly T[], count: number): T[] {
  const left = [...items];
  return tabulate(Math.min(count, left.length), () => left.splice(draw(left.length), 1)[0]);
}

export class Drawn<T> extends Arbitrary<T> {
  constructor(
    private readonly build: (draw: Draw) => T,
    private readonly smaller: (value: T) => IterableIterator<T> = () => [].values(),
  ) {
    super();
  }

  generate(random: Random): Value<T> {
    // A program takes about a thousand draws, and fast-check's own are slow, so it only seeds them.
    const draw = seededDraw(random.nextInt());
    return new Value(
      this.build((bound) => draw(Math.max(1, bound))),
      undefined,
    );
  }

  canShrinkWithoutContext(_value: unknown): _value is T {
    return false;
  }

  shrink(value: T): Stream<Value<T>> {
    return new Stream(this.smaller(value)).map((each) => new Value(each, undefined));
  }
}

/** What `build` gives at position `index` of the series that `seed` names. */
export function drawAt<T>(seed: number, index: number, build: (draw: Draw) => T): T {
  const mix = (value: number): number => seededDraw(value)(2 ** 32);
  const mixed = mix(mix(mix(seed) ^ Math.floor(seed / 2 ** 32)) + index) | 0;
  return sample(new Drawn(build), { seed: mixed, numRuns: 1 })[0];
}
