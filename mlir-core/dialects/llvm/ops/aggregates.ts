// Reading and replacing the parts of arrays, structs and vectors.
import type { DenseArrayAttr } from "../../../builtin/dense-array";
import { VectorType } from "../../../builtin/shaped-types";
import {
  allTypesMatch,
  AnySignlessInteger,
  DenseI32Array,
  DenseI64Array,
  type Directive,
  typesMatchWith,
} from "../../../define";
import { Pure } from "../../../interfaces/effects";
import type { Problem } from "../../../ir/diagnostic";
import type { Type } from "../../../ir/uniqued";
import { llvm } from "../dialect";
import { Aggregate, ArrayType, fieldsOf, isCompatible, LlvmType, LlvmVector, Primitive, StructType } from "../types";

/** The type at `position` inside `container`, or the reason that there is none. */
export function typeAtPosition(container: Type, position: readonly number[]): Type | string {
  if (!isCompatible(container)) return `expected LLVM IR Dialect type, got '${container}'`;
  let type = container;
  for (const index of position) {
    let next: Type | undefined;
    if (StructType.is(type)) next = fieldsOf(type)[index];
    else if (!ArrayType.is(type)) return `expected LLVM IR structure/array type, got: '${type}'`;
    else if (index >= 0 && index < type.params.numElements) next = type.params.elementType;
    if (!next) return `position out of bounds: ${BigInt(index)}`;
    type = next;
  }
  return type;
}

/** A type that is not written, since it follows from a container's type and a list of numbers. */
function impliedType(derive: (container: Type, numbers: readonly number[]) => Type | string): Directive {
  return {
    parse(parser, container: Type, { numbers }: DenseArrayAttr) {
      const type = derive(container, numbers);
      if (typeof type === "string") throw parser.error(type);
      return [type];
    },
    print() {},
  };
}

const PartType = impliedType(typeAtPosition);
const partFormat = (part: string): string =>
  `$container \`\` $position attr-dict \`:\` type($container) custom<PartType>(type(${part}), ref(type($container)), ref($position))`;

export const ExtractValue = llvm.op("extractvalue", {
  summary: "The part of an array or a struct at a fixed position.",
  operands: { container: Aggregate },
  results: { res: LlvmType },
  properties: { position: DenseI64Array },
  traits: [Pure],
  format: partFormat("$res"),
  directives: { PartType },
  verify({ container, position, res }): Problem {
    const type = typeAtPosition(container.type, position);
    if (typeof type === "string") return type;
    if (type === res.type) return undefined;
    return `Type mismatch: extracting from '${container.type}' should produce '${type}' but this op returns '${res.type}'`;
  },
});

export const InsertValue = llvm.op("insertvalue", {
  summary: "An array or a struct with the part at a fixed position replaced.",
  operands: { container: Aggregate, value: Primitive },
  results: { res: Aggregate },
  properties: { position: DenseI64Array },
  traits: [Pure, allTypesMatch("container", "res")],
  format: `$value \`,\` ${partFormat("$value")}`,
  directives: { PartType },
  verify({ container, position, value }): Problem {
    const type = typeAtPosition(container.type, position);
    if (typeof type === "string") return type;
    return type === value.type ? undefined : `Type mismatch: cannot insert '${value.type}' into '${container.type}'`;
  },
});

const elementOf = (vector: VectorType): Type => vector.elementType;
const LANE = "$vector `[` $position `:` type($position) `]` attr-dict `:` type($vector)";

export const ExtractElement = llvm.op("extractelement", {
  summary: "One lane of a vector.",
  operands: { vector: LlvmVector, position: AnySignlessInteger },
  results: { res: LlvmType },
  traits: [Pure, typesMatchWith("result type matches vector element type", "vector", "res", elementOf)],
  format: LANE,
});

export const InsertElement = llvm.op("insertelement", {
  summary: "A vector with one lane replaced.",
  operands: { vector: LlvmVector, value: Primitive, position: AnySignlessInteger },
  results: { res: LlvmVector },
  traits: [
    Pure,
    typesMatchWith("argument type matches vector element type", "vector", "value", elementOf),
    allTypesMatch("res", "vector"),
  ],
  format: `$value \`,\` ${LANE}`,
});

function shuffledType(source: Type, mask: readonly number[]): Type | string {
  if (!LlvmVector.accepts(source)) return "expected an LLVM compatible vector type";
  if (mask.length === 0) return "expected a mask with at least one element";
  const { elementType, scalableDims } = source as VectorType;
  return VectorType.get([mask.length], elementType, scalableDims);
}

export const ShuffleVector = llvm.op("shufflevector", {
  summary: "The lanes that a mask picks from two vectors laid end to end. -1 picks poison.",
  operands: { v1: LlvmVector, v2: LlvmVector },
  results: { res: LlvmVector },
  properties: { mask: DenseI32Array },
  traits: [Pure, allTypesMatch("v1", "v2")],
  format: "$v1 `,` $v2 $mask attr-dict `:` type($v1) custom<ShuffledType>(ref(type($v1)), type($res), ref($mask))",
  directives: { ShuffledType: impliedType(shuffledType) },
  verify({ v1, mask, res }): Problem {
    if (v1.type.isScalable && mask.some((lane) => lane !== 0)) return "expected a splat operation for scalable vectors";
    const type = shuffledType(v1.type, mask);
    if (typeof type === "string") return type;
    return type === res.type ? undefined : `expected result type '${type}', but got '${res.type}'`;
  },
});
