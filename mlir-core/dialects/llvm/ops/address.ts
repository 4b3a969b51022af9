// Ops that make addresses: stack allocation, and the address of an element.
import { IntegerAttr } from "../../../builtin/attributes";
import { DenseArrayAttr } from "../../../builtin/dense-array";
import { VectorType } from "../../../builtin/shaped-types";
import { FunctionType } from "../../../builtin/types";
import {
  AnySignlessInteger,
  DenseI32Array,
  type Directive,
  I64Prop,
  integerParam,
  optional,
  TypeProp,
  UnitProp,
  variadic,
  withDefault,
} from "../../../define";
import { allocates, MemoryEffects, Pure, STACK } from "../../../interfaces/effects";
import type { Problem } from "../../../ir/diagnostic";
import type { OperandRef } from "../../../ir/syntax";
import type { Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { NoWrapFlags, NoWrapProp } from "../attributes";
import { llvm } from "../dialect";
import { ArrayType, fieldsOf, Integers, isUnstorable, Pointers, PointerType, StructType } from "../types";
import { printOtherAttributes } from "./syntax";

export const Alloca = llvm.op("alloca", {
  summary: "Room on the stack for some elements, until the function returns.",
  operands: { arraySize: AnySignlessInteger },
  results: { res: PointerType },
  properties: { alignment: withDefault(optional(I64Prop), 0), elem_type: TypeProp, inalloca: UnitProp },
  syntax: {
    parse(parser) {
      const inalloca = parser.acceptKeyword("inalloca");
      const size = parser.parseOperand();
      parser.expectKeyword("x");
      const elem_type = parser.parseType();
      let attributes = parser.parseOptionalAttrDict();
      parser.expect(":");
      const { offset } = parser;
      const type = parser.parseType();
      const alignment = attributes.get("alignment");
      if (alignment && !(alignment instanceof IntegerAttr)) {
        throw parser.error("expected integer alignment", parser.nameOffset);
      }
      if (alignment?.value === 0n) attributes = attributes.with("alignment", undefined);
      if (!(type instanceof FunctionType) || type.inputs.length !== 1 || type.results.length !== 1) {
        throw parser.error("expected trailing function type with one argument and one result", offset);
      }
      return { inalloca, elem_type, attributes, arraySize: parser.resolve(size, type.inputs[0]), res: type.results[0] };
    },
    print(printer, { op, inalloca, arraySize, elem_type, alignment }): void {
      printer.write(inalloca ? " inalloca " : " ");
      printer.printOperand(arraySize);
      printer.write(" x ");
      printer.printType(elem_type);
      printOtherAttributes(printer, op, ["elem_type", "inalloca", ...(alignment ? [] : ["alignment"])]);
      printer.write(" : ");
      printer.printFunctionalType(op.operandTypes, op.resultTypes);
    },
  },
  verify: ({ elem_type }) =>
    isUnstorable(elem_type) ? "this target extension type cannot be used in alloca" : undefined,
});

MemoryEffects.implement(Alloca, ({ res }) => [allocates(res, STACK)]);

/** In `rawConstantIndices`, it stands for the next operand. */
const DYNAMIC_INDEX = -(2 ** 31);
const ConstantIndex = integerParam("int32_t", 32, true);

type GepIndex = number | Value;

interface IndexParts<Operand = Value> {
  readonly rawConstantIndices: readonly number[];
  readonly dynamicIndices: readonly Operand[];
}

export function indicesOf({ rawConstantIndices, dynamicIndices }: IndexParts): GepIndex[] {
  let next = 0;
  return rawConstantIndices.map((index) => (index === DYNAMIC_INDEX ? dynamicIndices[next++] : index));
}

export function splitIndices<Operand extends object>(indices: readonly (number | Operand)[]): IndexParts<Operand> {
  return {
    rawConstantIndices: indices.map((index) => (typeof index === "number" ? index : DYNAMIC_INDEX)),
    dynamicIndices: indices.filter((index) => typeof index !== "number"),
  };
}

const Indices: Directive = {
  parse(parser) {
    const { dynamicIndices, rawConstantIndices } = splitIndices<OperandRef>(
      parser.parseList("none", () => ConstantIndex.parseOptional!(parser) ?? parser.parseOperand()),
    );
    return [dynamicIndices, DenseArrayAttr.get(parser.context, 32, rawConstantIndices)];
  },
  print: (printer, _op, dynamicIndices: Value[], { numbers }: DenseArrayAttr) =>
    printer.printList(indicesOf({ dynamicIndices, rawConstantIndices: numbers }), (index) =>
      typeof index === "number" ? printer.write(String(index)) : printer.printOperand(index),
    ),
};

export const GEP = llvm.op("getelementptr", {
  summary: "The address of an element. The first index counts whole values of the type, and the rest go into it.",
  operands: { base: Pointers, dynamicIndices: variadic(Integers) },
  results: { res: Pointers },
  properties: { rawConstantIndices: DenseI32Array, elem_type: TypeProp, noWrapFlags: NoWrapProp },
  traits: [Pure],
  format:
    "($noWrapFlags^)? $base `[` custom<Indices>($dynamicIndices, $rawConstantIndices) `]` attr-dict " +
    "`:` functional-type(operands, results) `,` $elem_type",
  directives: { Indices },
  verify({ rawConstantIndices: indices, dynamicIndices, noWrapFlags, elem_type }): Problem {
    if (indices.filter((index) => index === DYNAMIC_INDEX).length !== dynamicIndices.length) {
      return "expected as many dynamic indices as specified in 'rawConstantIndices'";
    }
    if (noWrapFlags === NoWrapFlags.cases.inbounds_flag) return "'inbounds_flag' cannot be used directly.";
    return indices.length === 0 ? "expected at least one index" : checkPath(elem_type, indices);
  },
});

function checkPath(outer: Type, indices: readonly number[]): Problem {
  for (let i = 1, type = outer; i < indices.length; i++) {
    if (StructType.is(type)) {
      if (indices[i] === DYNAMIC_INDEX) return `expected index ${i} indexing a struct to be constant`;
      type = fieldsOf(type)[indices[i]];
      if (!type) return `index ${i} indexing a struct is out of bounds`;
    } else if (ArrayType.is(type)) type = type.params.elementType;
    else if (type instanceof VectorType) type = type.elementType;
    else return `type '${type}' cannot be indexed (index #${i})`;
  }
  return undefined;
}
