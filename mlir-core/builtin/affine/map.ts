// A function from dimensions and symbols to affine expressions.
import { type AffineExpr, constantExpr, constantOf, dimExpr, type ExprLike, toExpr } from "./expr";
import { evaluateExpr, type Replacements, shiftVariables, substitute, usesDim, usesSymbol } from "./substitute";
import { formatAffineMap } from "./text";

export class AffineMap {
  /** Equal for equal maps. */
  readonly key: string;

  constructor(
    readonly dimCount: number,
    readonly symbolCount: number,
    readonly results: readonly AffineExpr[],
  ) {
    this.key = `${dimCount},${symbolCount},${results.map((result) => result.key).join()}`;
  }

  static identity(dimCount: number): AffineMap {
    return AffineMap.minorIdentity(dimCount, dimCount);
  }

  /** The last `resultCount` dimensions. */
  static minorIdentity(dimCount: number, resultCount: number): AffineMap {
    return AffineMap.ofDims(
      dimCount,
      Array.from({ length: resultCount }, (_, i) => dimCount - resultCount + i),
    );
  }

  /** The dimensions at `positions`: a permutation, if each is there once. */
  static ofDims(dimCount: number, positions: readonly number[]): AffineMap {
    return new AffineMap(dimCount, 0, positions.map(dimExpr));
  }

  static constant(value: bigint | number): AffineMap {
    return new AffineMap(0, 0, [constantExpr(value)]);
  }

  static of(dimCount: number, symbolCount: number, ...results: ExprLike[]): AffineMap {
    return new AffineMap(dimCount, symbolCount, results.map(toExpr));
  }

  get inputCount(): number {
    return this.dimCount + this.symbolCount;
  }

  /** Symbols do not matter. */
  get isIdentity(): boolean {
    return this.results.length === this.dimCount && this.#endsWithLastDims();
  }

  get isMinorIdentity(): boolean {
    return this.symbolCount === 0 && this.#endsWithLastDims();
  }

  #endsWithLastDims(): boolean {
    const first = this.dimCount - this.results.length;
    return this.results.every((result, i) => result.kind === "dim" && result.position === first + i);
  }

  get isPermutation(): boolean {
    return this.dimCount === this.results.length && this.isProjectedPermutation();
  }

  /** Whether the results are different dimensions, or with `allowZeros` also the constant 0. */
  isProjectedPermutation(allowZeros = false): boolean {
    if (this.symbolCount > 0 || this.results.length > this.dimCount) return false;
    const dims = this.results.filter((result) => !allowZeros || constantOf(result) !== 0n);
    return dims.every((result) => result.kind === "dim") && new Set(dims.map((dim) => dim.key)).size === dims.length;
  }

  /** The value of a map whose only result is a constant. */
  get singleConstant(): bigint | undefined {
    return this.results.length === 1 ? constantOf(this.results[0]) : undefined;
  }

  /** For each result, the dimension that it is, or -1. */
  get dimPositions(): number[] {
    return this.results.map((result) => (result.kind === "dim" ? result.position : -1));
  }

  equals(other: AffineMap): boolean {
    return this.key === other.key;
  }

  usesDim(position: number): boolean {
    return this.results.some((result) => usesDim(result, position));
  }

  usesSymbol(position: number): boolean {
    return this.results.some((result) => usesSymbol(result, position));
  }

  withResults(results: readonly AffineExpr[]): AffineMap {
    return new AffineMap(this.dimCount, this.symbolCount, results);
  }

  /** A dimension or symbol with no replacement stays. */
  substitute(dims: Replacements, symbols: Replacements, dimCount: number, symbolCount: number): AffineMap {
    return new AffineMap(
      dimCount,
      symbolCount,
      this.results.map((result) => substitute(result, dims, symbols)),
    );
  }

  /** Makes room for `by` more dimensions at position `from`. */
  shiftDims(by: number, from = 0): AffineMap {
    const results = this.results.map((result) => shiftVariables(result, "dim", by, from));
    return new AffineMap(this.dimCount + by, this.symbolCount, results);
  }

  shiftSymbols(by: number, from = 0): AffineMap {
    const results = this.results.map((result) => shiftVariables(result, "symbol", by, from));
    return new AffineMap(this.dimCount, this.symbolCount + by, results);
  }

  /** `this(inner(dims))`. The symbols of `inner` follow this map's. */
  compose(inner: AffineMap): AffineMap {
    const { results, dimCount, symbolCount } = inner.shiftSymbols(this.symbolCount);
    return this.substitute(results, [], dimCount, symbolCount);
  }

  /** The results for constant dimensions and symbols, if every one of them is known and defined. */
  evaluate(inputs: readonly (bigint | undefined)[]): bigint[] | undefined {
    const values = this.results.map((result) => evaluateExpr(result, this.dimCount, inputs));
    return values.every((value) => typeof value === "bigint") ? values : undefined;
  }

  toString(): string {
    return formatAffineMap(this);
  }
}
