// Toy's one kind of value: a tensor of f64.
import {
  type Context,
  DenseElementsAttr,
  FloatType,
  floatFromNumber,
  RankedTensorType,
  type TensorType,
  UnrankedTensorType,
} from "litkit/mlir";

/** With no shape, it is unranked. */
export function tensorType(context: Context, shape?: readonly number[]): TensorType {
  const f64 = FloatType.get(context, "f64");
  return shape ? RankedTensorType.get(shape, f64) : UnrankedTensorType.get(f64);
}

export function tensorAttribute(
  context: Context,
  shape: readonly number[],
  numbers: readonly number[],
): DenseElementsAttr {
  const { format } = FloatType.get(context, "f64");
  return DenseElementsAttr.fromBits(
    tensorType(context, shape),
    numbers.map((number) => floatFromNumber(format, number)),
  );
}

/** Whether the types could be those of one tensor. */
export function agree(left: TensorType, right: TensorType): boolean {
  return !left.hasRank || !right.hasRank || left === right;
}

export function transposed(type: TensorType): TensorType {
  return type.hasRank ? type.withShape(type.shape.toReversed()) : type;
}
