// Every type of the dialect but structs.
import {
  BoolParam,
  type ItemDirective,
  listParam,
  type Parameter,
  StringParam,
  TypeParam,
  U64Param,
  UnsignedParam,
  withDefault,
} from "../../../define";
import type { Context } from "../../../ir/context";
import { ReportedError } from "../../../ir/diagnostic";
import type { Type } from "../../../ir/uniqued";
import { llvm } from "../dialect";
import { isOwnType, isValidElement, parseNestedType, printNestedType } from "./nested";

export const VoidType = llvm.type("void", { summary: "The result of a function that returns nothing." });
export const TokenType = llvm.type("token", {
  summary: "A value that can be neither inspected nor merged.",
  description: "LLVM token type",
});
llvm.type("label", { summary: "The type of a block." });
llvm.type("metadata", { summary: "Metadata as an operand." });
llvm.type("x86_amx", { summary: "A tile register of x86." });
export const PpcFloatType = llvm.type("ppc_fp128", {
  summary: "PowerPC's float, which is the sum of two doubles.",
  elementOf: ["vector", "memref"],
});

export const PointerType = llvm.type("ptr", {
  summary: "An untyped pointer into an address space.",
  description: "LLVM pointer type",
  recordName: "LLVMPointerType",
  elementOf: ["vector"],
  parameters: { addressSpace: withDefault(UnsignedParam, 0) },
  format: "(`<` $addressSpace^ `>`)?",
});
export type PointerType = typeof PointerType.prototype;

export function pointerType(context: Context, addressSpace = 0): PointerType {
  return PointerType.get(context, { addressSpace });
}

const NestedType: ItemDirective = { parse: (parser) => [parseNestedType(parser)], print: printNestedType };

const Length: Parameter<number> = {
  typeName: U64Param.typeName,
  parse(parser) {
    const { offset } = parser;
    const length = Number(U64Param.parse(parser));
    if (!Number.isSafeInteger(length)) throw parser.error("arrays are limited to 2^53 - 1 elements", offset);
    return length;
  },
  print: UnsignedParam.print,
};

export const ArrayType = llvm.type("array", {
  summary: "A fixed number of elements of one type.",
  recordName: "LLVMArrayType",
  parameters: { elementType: TypeParam, numElements: Length },
  format: "`<` $numElements `x` custom<NestedType>($elementType) `>`",
  directives: { NestedType },
  verify: ({ elementType }) =>
    isValidElement(elementType) ? undefined : `invalid array element type: '${elementType}'`,
});
export type ArrayType = typeof ArrayType.prototype;

export function arrayType(elementType: Type, numElements: number): ArrayType {
  return ArrayType.get(elementType.context, { elementType, numElements });
}

/** Through the closing parenthesis. */
const ParameterTypes: ItemDirective = {
  parse(parser) {
    const types: Type[] = [];
    let isVariadic = false;
    if (parser.accept(")")) return [types, isVariadic];
    do {
      isVariadic = parser.accept("...");
      if (!isVariadic) types.push(parseNestedType(parser));
    } while (!isVariadic && parser.accept(","));
    parser.expect(")");
    return [types, isVariadic];
  },
  print(printer, types: readonly Type[], isVariadic: boolean) {
    printer.printList(types, (type) => printNestedType(printer, type));
    if (isVariadic) printer.write(types.length > 0 ? ", ..." : "...");
    printer.write(")");
  },
};

export function checkSignature(returnType: Type, inputs: readonly Type[]): string | undefined {
  if (isOwnType(returnType, "func", "metadata", "label")) return `invalid function result type: '${returnType}'`;
  const wrong = inputs.find((type) => isOwnType(type, "void", "func"));
  return wrong && `invalid function argument type: '${wrong}'`;
}

export const FuncType = llvm.type("func", {
  summary: "A function with one result or `void`, which may take further arguments.",
  description: "LLVM function type",
  recordName: "LLVMFunctionType",
  parameters: { returnType: TypeParam, inputs: listParam(TypeParam), isVariadic: BoolParam },
  format: "`<` custom<NestedType>($returnType) ` ` `(` custom<ParameterTypes>($inputs, $isVariadic) `>`",
  directives: { NestedType, ParameterTypes },
  verify: ({ returnType, inputs }) => checkSignature(returnType, inputs),
});
export type FuncType = typeof FuncType.prototype;

export function funcType(returnType: Type, inputs: readonly Type[], isVariadic = false): FuncType {
  return FuncType.get(returnType.context, { returnType, inputs, isVariadic });
}

/** None for `void`. */
export function resultTypesOf({ params: { returnType } }: FuncType): Type[] {
  return isOwnType(returnType, "void") ? [] : [returnType];
}

/** Types come first, and then integers. */
const TargetParameters: ItemDirective = {
  parse(parser) {
    const types: Type[] = [];
    const integers: number[] = [];
    parser.parseList("none", () => {
      const integer = UnsignedParam.parseOptional!(parser);
      if (integer !== undefined) return integers.push(integer);
      try {
        if (integers.length === 0) return types.push(parseNestedType(parser));
      } catch (error) {
        if (!(error instanceof ReportedError)) throw error;
      }
      throw parser.error("failed to parse parameter list for target extension type");
    });
    return [types, integers];
  },
  print: (printer, types: readonly Type[], integers: readonly number[]) =>
    printer.printList([...types, ...integers], (item) =>
      typeof item === "number" ? printer.write(String(item)) : printer.printType(item),
    ),
};

export const TargetType = llvm.type("target", {
  summary: "A type that only its target understands.",
  recordName: "LLVMTargetExtType",
  parameters: {
    extTypeName: StringParam,
    typeParams: withDefault(listParam(TypeParam), []),
    intParams: withDefault(listParam(UnsignedParam), []),
  },
  format: "`<` $extTypeName (`,` custom<TargetParameters>($typeParams, $intParams)^)? `>`",
  directives: { TargetParameters },
});

/** Whether it is a target's type that cannot be in memory, and so has no zero either. */
export function isUnstorable(type: Type): boolean {
  return TargetType.is(type) && !/^spirv\.|^aarch64\.svcount$/.test(type.params.extTypeName);
}
