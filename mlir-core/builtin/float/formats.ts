// The float formats, by the name of their type. A float is held as its encoding: a bigint of `width` bits.

export interface FloatFormat {
  readonly name: string;
  readonly width: number;
}

export const FLOAT_FORMATS = {
  f32: { name: "f32", width: 32 },
  f64: { name: "f64", width: 64 },
} as const satisfies Record<string, FloatFormat>;
