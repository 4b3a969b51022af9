// The operands, properties and syntax that every op with offsets, sizes and strides has.
import { DenseI64Array, Index, variadic } from "../../define";

/** They follow the op's other operands. Such an op has `AttrSizedOperandSegments` and `OffsetSizeAndStride`. */
export const SLICE_OPERANDS = { offsets: variadic(Index), sizes: variadic(Index), strides: variadic(Index) };

export const SLICE_PROPERTIES = {
  static_offsets: DenseI64Array,
  static_sizes: DenseI64Array,
  static_strides: DenseI64Array,
};

/** The piece of a format for the operands `name` and their property. It needs the directive `DynamicIndexList`. */
export const indexListFormat = (name: string): string => `custom<DynamicIndexList>($${name}, $static_${name})`;

export const SLICE_FORMAT = Object.keys(SLICE_OPERANDS).map(indexListFormat).join(" ");
