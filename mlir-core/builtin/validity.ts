// Which builtin types and attributes are well formed. Their `get`s trust the caller, so readers of files ask here.
import type { ByteString } from "../../support/bytes";
import { DialectAttribute, DialectType } from "../ir/dialect";
import { DictionaryAttr } from "../ir/dictionary";
import type { Attribute, Type } from "../ir/uniqued";
import { AffineMapAttr, IntegerAttr, StridedLayoutAttr, StringAttr } from "./attributes";
import type { DenseElementsAttr, ElementsAttr } from "./elements";
import { BaseMemRefType, DYNAMIC, ShapedType, TensorType, VectorType } from "./shaped-types";
import { ComplexType, FloatType, IntegerType, isScalarType, OpaqueType } from "./types";

type Fault = ByteString | undefined;

export const MAX_INTEGER_WIDTH = 2 ** 24 - 1;

const unless = (holds: boolean, message: ByteString): Fault => (holds ? undefined : message);

export function checkIntegerWidth(width: number): Fault {
  return unless(width <= MAX_INTEGER_WIDTH, `integer bitwidth is limited to ${MAX_INTEGER_WIDTH} bits`);
}

export function checkComplexPart(part: Type): Fault {
  return unless(part instanceof IntegerType || part instanceof FloatType, "invalid element type for complex");
}

function isDeclaredElement(type: Type, container: "vector" | "memref"): boolean {
  return type instanceof DialectType && type.kind.elementOf?.includes(container) === true;
}

export function checkVector({ shape, elementType }: VectorType): Fault {
  if (!isScalarType(elementType) && !isDeclaredElement(elementType, "vector")) {
    return "failed to verify 'elementType': VectorElementTypeInterface instance";
  }
  if (shape.every((size) => size > 0)) return undefined;
  return `vector types must have positive constant sizes but got ${shape.join(", ")}`;
}

function isCommonElement(type: Type): boolean {
  return isScalarType(type) || type instanceof ComplexType || type instanceof VectorType;
}

export function checkTensorElement(type: Type): Fault {
  return unless(
    isCommonElement(type) || type instanceof DialectType || type instanceof OpaqueType,
    "invalid tensor element type",
  );
}

export function checkMemRefElement(type: Type): Fault {
  const isValid = isCommonElement(type) || type instanceof BaseMemRefType || isDeclaredElement(type, "memref");
  return unless(isValid, "invalid memref element type");
}

export function checkLayout(layout: Attribute, rank: number): Fault {
  if (layout instanceof StridedLayoutAttr) {
    return unless(layout.strides.length === rank, "expected the number of strides to match the rank");
  }
  if (!(layout instanceof AffineMapAttr)) return `expected a memref layout, but got: ${layout.toString()}`;
  const { dimCount } = layout.value;
  return unless(dimCount === rank, `memref layout mismatch between rank and affine map: ${rank} != ${dimCount}`);
}

export function checkMemorySpace(space: Attribute): Fault {
  const isSupported = [IntegerAttr, StringAttr, DictionaryAttr, DialectAttribute].some((kind) => space instanceof kind);
  return unless(isSupported, "unsupported memory space Attribute");
}

/** All of the above but the width and the layout, which are checked before the type is made. */
export function checkType(type: Type): Fault {
  if (type instanceof ComplexType) return checkComplexPart(type.elementType);
  if (type instanceof VectorType) return checkVector(type);
  if (type instanceof ShapedType && type.shape.some((size) => size < 0 && size !== DYNAMIC)) return "invalid dimension";
  if (type instanceof TensorType) return checkTensorElement(type.elementType);
  if (!(type instanceof BaseMemRefType)) return undefined;
  return checkMemRefElement(type.elementType) ?? (type.memorySpace && checkMemorySpace(type.memorySpace));
}

export function checkSparse(type: ShapedType, indices: DenseElementsAttr, values: ElementsAttr): Fault {
  const { shape, rank } = type;
  const rows = indices.type.shape;
  if (values.type.rank !== 1) return "expected 1-d tensor for sparse element values";
  const hasRows = rows.length === 2 ? rows[1] === rank : rows.length === 1 && rank === 1;
  if (!hasRows || rows[0] !== values.type.shape[0]) {
    return (
      `expected shape ([${shape.join(", ")}]); inferred shape of indices literal ([${rows.join(", ")}]); ` +
      `inferred shape of values literal ([${values.type.shape.join(", ")}])`
    );
  }
  const distinctRows = indices.isSplat || rank === 0 ? Math.min(rows[0], 1) : rows[0];
  for (let row = 0; row < distinctRows; row++) {
    const index = shape.map((_, i) => indices.bitsAt(row * rank + i));
    if (index.every((position, i) => position < shape[i])) continue;
    return (
      `sparse index #${row} is not contained within the value shape, with index=[${index.join(", ")}], ` +
      `and type='${type.toString()}'`
    );
  }
  return undefined;
}
