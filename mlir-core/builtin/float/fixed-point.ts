// Real numbers to any precision, for the functions that must be worked out past a format's last bit.
import { remember } from "../../../support/collections";
import { bitLength } from "./encoding";

/** The greatest integer whose square is at most `value`. */
export function integerRoot(value: bigint): bigint {
  if (value === 0n) return 0n;
  let root = 1n << BigInt(Math.ceil(bitLength(value) / 2));
  for (;;) {
    const next = (root + value / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}

/** By the number of places, a power of two. Each costs more than the function that needs it. */
const PI = new Map<bigint, bigint>();
const LN2 = new Map<bigint, bigint>();

function remembered(known: Map<bigint, bigint>, places: bigint, compute: (finer: FixedPoint) => bigint): bigint {
  const kept = 1n << BigInt(bitLength(places));
  return remember(known, kept, () => compute(new FixedPoint(kept))) >> (kept - places);
}

/** Arithmetic on bigints that stand for themselves over `2 ** places`. The last few places of a result are noise. */
export class FixedPoint {
  readonly one: bigint;

  constructor(readonly places: bigint) {
    this.one = 1n << places;
  }

  /** Rounds toward zero, so that the terms of a series die out. */
  times(x: bigint, y: bigint): bigint {
    const product = x * y;
    return product < 0n ? -(-product >> this.places) : product >> this.places;
  }

  over(x: bigint, y: bigint): bigint {
    return (x << this.places) / y;
  }

  sqrt(x: bigint): bigint {
    return integerRoot(x << this.places);
  }

  /** The sum over n of `weigh(term, n)`, where each term is the one before times `ratio` over `divisor(n)`. */
  private series(
    first: bigint,
    ratio: bigint,
    divisor: (n: bigint) => bigint,
    weigh: (term: bigint, n: bigint) => bigint = (term) => term,
  ): bigint {
    let sum = 0n;
    for (let n = 0n, term = first; term !== 0n; term = this.times(term, ratio) / divisor(++n)) sum += weigh(term, n);
    return sum;
  }

  /** The inverse tangent, for a sign of -1, or else the hyperbolic one. It is quick only for a small `x`. */
  private oddPowers(x: bigint, sign: bigint): bigint {
    return this.series(x, sign * this.times(x, x), () => 1n, overOdd);
  }

  pi(): bigint {
    return remembered(
      PI,
      this.places,
      (finer) => 16n * finer.oddPowers(finer.one / 5n, -1n) - 4n * finer.oddPowers(finer.one / 239n, -1n),
    );
  }

  ln2(): bigint {
    return remembered(LN2, this.places, (finer) => 2n * finer.oddPowers(finer.one / 3n, 1n));
  }

  exp(x: bigint): bigint {
    const ln2 = this.ln2();
    return this.series(this.one, x % ln2, (n) => n) << (x / ln2);
  }

  log(x: bigint): bigint {
    const twos = BigInt(bitLength(x)) - 1n - this.places;
    const rest = x >> twos;
    return twos * this.ln2() + 2n * this.oddPowers(this.over(rest - this.one, rest + this.one), 1n);
  }

  sin(x: bigint): bigint {
    const angle = x % (2n * this.pi());
    return this.series(angle, -this.times(angle, angle), (n) => 2n * n * (2n * n + 1n));
  }

  cos(x: bigint): bigint {
    return this.sin(x + this.pi() / 2n);
  }

  /** The angle of the point (x, y), which is not on the negative x-axis. */
  atan2(y: bigint, x: bigint): bigint {
    // Moving the point right by its distance from the origin halves the angle.
    for (let i = 0; i < 4; i++) x += integerRoot(x * x + y * y);
    return 16n * this.oddPowers(this.over(y, x), -1n);
  }

  /** Its terms grow to about `e ** (x * x)` before they shrink, which costs that many places. */
  erf(x: bigint): bigint {
    const sum = this.series(x, -this.times(x, x), (n) => n, overOdd);
    return this.over(2n * sum, this.sqrt(this.pi()));
  }
}

function overOdd(term: bigint, n: bigint): bigint {
  return term / (2n * n + 1n);
}
