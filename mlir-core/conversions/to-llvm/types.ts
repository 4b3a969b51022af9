// What the builtin types become in the llvm dialect.
import { IntegerAttr } from "../../builtin/attributes";
import { BaseMemRefType, MemRefType, VectorType } from "../../builtin/shaped-types";
import { stridesOf } from "../../builtin/strides";
import { ComplexType, FloatType, FunctionType, IndexType, IntegerType } from "../../builtin/types";
import {
  arrayType,
  funcType,
  type FuncType,
  isCompatible,
  literalStruct,
  pointerType,
  typeAtPosition,
  VoidType,
} from "../../dialects/llvm";
import type { Context } from "../../ir/context";
import type { Type } from "../../ir/uniqued";
import { TypeConverter } from "../../rewrite/conversion";

/** Undefined for a memory space that is not a number. */
export function pointerInto({ context, memorySpace }: BaseMemRefType): Type | undefined {
  if (!memorySpace) return pointerType(context);
  return memorySpace instanceof IntegerAttr ? pointerType(context, Number(memorySpace.bits)) : undefined;
}

export function memberType(container: Type, position: readonly number[]): Type {
  return typeAtPosition(container, position) as Type;
}

export function signatureType(context: Context, inputs: readonly Type[], result?: Type, isVariadic = false): FuncType {
  return funcType(result ?? VoidType.get(context), inputs, isVariadic);
}

/** Arrays of `element`, nested from the first size inward. */
export function nestedArrays(shape: readonly number[], element: Type): Type {
  return shape.reduceRight((inner, size) => arrayType(inner, size), element);
}

/** The allocated and the aligned pointer, the offset, and the arrays of sizes and strides if there are any. */
export function descriptorType(pointer: Type, index: Type, rank: number): Type {
  const arrays = rank === 0 ? [] : [arrayType(index, rank), arrayType(index, rank)];
  return literalStruct(index.context, [pointer, pointer, index, ...arrays]);
}

export function createTypeConverter(index: IntegerType): TypeConverter {
  const { context } = index;
  return new TypeConverter({
    convert(type, converter) {
      if (type instanceof IndexType) return index;
      if (type instanceof IntegerType) return IntegerType.get(context, type.width);
      if (type instanceof FunctionType) return pointerType(context);
      if (type instanceof FloatType && type.width <= 8) return IntegerType.get(context, type.width);
      if (!(type instanceof ComplexType || type instanceof VectorType || type instanceof BaseMemRefType))
        return isCompatible(type) ? type : undefined;
      const element = converter.convert(type.elementType);
      if (!element) return undefined;
      if (type instanceof ComplexType) return literalStruct(context, [element, element]);
      if (type instanceof VectorType) {
        if (type.scalableDims.slice(0, -1).includes(true)) return undefined;
        const row = VectorType.get([type.shape.at(-1) ?? 1], element, type.scalableDims.slice(-1));
        return nestedArrays(type.shape.slice(0, -1), row);
      }
      const pointer = pointerInto(type);
      if (!(type instanceof MemRefType)) return pointer && literalStruct(context, [index, pointerType(context)]);
      return pointer && stridesOf(type) && descriptorType(pointer, index, type.rank);
    },
  });
}
