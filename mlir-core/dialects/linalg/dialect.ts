// The linalg dialect and its attributes. Its op families add to it.
import { arrayProp, defineDialect, defineEnum, type PropertyConstraint } from "../../define";

/** Where MLIR caches the maps of a named op. The generic form and bytecode show it. */
export const MEMOIZED_MAPS = "linalg.memoized_indexing_maps";

export const linalg = defineDialect("linalg", {
  summary: "Loop nests over tensors and buffers, described by indexing maps and a scalar body.",
  dependencies: ["affine", "arith", "math", "memref", "tensor"],
  verifyOpAttribute: (op, [name]) =>
    name === MEMOIZED_MAPS ? undefined : op.error(`attribute '"${name}"' not supported by the linalg dialect`),
});

// prettier-ignore
export const UNARY_FUNCTIONS = [
  "exp", "log", "abs", "ceil", "floor", "negf", "reciprocal", "round", "sqrt", "rsqrt", "square", "tanh", "erf",
] as const;
// prettier-ignore
export const BINARY_FUNCTIONS = [
  "add", "sub", "mul", "div", "div_unsigned", "max_signed", "min_signed", "max_unsigned", "min_unsigned", "powf",
] as const;
const SCALAR_FUNCTIONS = [...UNARY_FUNCTIONS, ...BINARY_FUNCTIONS, "select"] as const;
export const ITERATOR_TYPES = ["parallel", "reduction"] as const;

export type UnaryFunction = (typeof UNARY_FUNCTIONS)[number];
export type BinaryFunction = (typeof BINARY_FUNCTIONS)[number];
export type ScalarFunction = (typeof SCALAR_FUNCTIONS)[number];
export type IteratorType = (typeof ITERATOR_TYPES)[number];
export type CastKind = "cast_signed" | "cast_unsigned";

function enumAttribute<const Name extends string>(
  mnemonic: string,
  title: string,
  cases: readonly Name[],
  { namespace = "linalg", recordName = `${title}Attr` } = {},
): PropertyConstraint<Name> {
  const description = `allowed 32-bit signless integer cases: ${[...cases.keys()].join(", ")}`;
  const enumeration = defineEnum(cases, { typeName: `::mlir::${namespace}::${title}`, description });
  return linalg.enumAttribute(mnemonic, enumeration, { recordName });
}

enumAttribute("unary_fn", "UnaryFn", UNARY_FUNCTIONS);
enumAttribute("binary_fn", "BinaryFn", BINARY_FUNCTIONS);
enumAttribute("ternary_fn", "TernaryFn", ["select"]);
export const CastProp = enumAttribute<CastKind>("type_fn", "TypeFn", ["cast_signed", "cast_unsigned"]);
export const ScalarFunctionProp = enumAttribute("elementwise_kind", "ElementwiseKind", SCALAR_FUNCTIONS);
export const IteratorTypesProp = arrayProp(
  enumAttribute("iterator_type", "IteratorType", ITERATOR_TYPES, {
    namespace: "utils",
    recordName: "IteratorTypeEnum",
  }),
  "Iterator type should be an enum.",
);
