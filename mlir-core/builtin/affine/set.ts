// The points that meet a list of affine constraints.

export interface IntegerSet {
  /** Equal for equal sets. */
  readonly key: string;
}
