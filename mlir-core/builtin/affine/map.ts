// A function from dimensions and symbols to affine expressions.

export interface AffineMap {
  /** Equal for equal maps. */
  readonly key: string;
  readonly isIdentity: boolean;
}
