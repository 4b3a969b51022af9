// The points that meet a list of affine constraints.
import type { AffineExpr } from "./expr";
import { AffineMap } from "./map";
import { formatIntegerSet } from "./text";

export class IntegerSet {
  /** Equal for equal sets. */
  readonly key: string;
  /** The map whose results are the constraints. */
  readonly map: AffineMap;

  constructor(
    readonly dimCount: number,
    readonly symbolCount: number,
    readonly constraints: readonly AffineExpr[],
    /** For each constraint, whether it is `== 0` rather than `>= 0`. */
    readonly isEquality: readonly boolean[],
  ) {
    this.map = new AffineMap(dimCount, symbolCount, constraints);
    this.key = `${this.map.key};${isEquality.map(Number).join("")}`;
  }

  /** The same kinds of constraint on the results of `map`. */
  withMap(map: AffineMap): IntegerSet {
    return new IntegerSet(map.dimCount, map.symbolCount, map.results, this.isEquality);
  }

  toString(): string {
    return formatIntegerSet(this);
  }
}
