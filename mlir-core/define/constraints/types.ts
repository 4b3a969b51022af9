// What the type of an operand or result must be. A description is what the verifier says was expected.
import {
  BaseMemRefType,
  MemRefType,
  RankedTensorType,
  ShapedType,
  TensorType,
  VectorType,
} from "../../builtin/shaped-types";
import {
  type FloatName,
  FloatType,
  FunctionType,
  IndexType,
  IntegerType,
  isSignlessInteger,
} from "../../builtin/types";
import type { Context } from "../../ir/context";
import type { DialectType, ItemKind } from "../../ir/dialect";
import type { Type } from "../../ir/uniqued";

/** The class of type that a custom form's parser insists on, before the verifier checks the rest. */
export interface TypeClass {
  /** Such as `builtin.vector`. An abstract class has none. */
  readonly name?: string;
  has(type: Type): boolean;
  /** A dialect's type, which custom forms print without its `!dialect.mnemonic`. */
  readonly stripped?: ItemKind<DialectType>;
}

export interface TypeConstraint<T extends Type = Type> {
  readonly description: string;
  accepts(type: Type): boolean;
  readonly typeClass?: TypeClass;
  /** The one type that is accepted. Formats and builders need not give it. */
  build?(context: Context): T;
  /** Never set: it carries `T` to the op's accessors. */
  readonly typeBrand?: T;
}

export function typeConstraint<T extends Type = Type>(
  description: string,
  accepts: (type: Type) => boolean,
  more?: Pick<TypeConstraint<T>, "typeClass" | "build">,
): TypeConstraint<T> {
  return { description, accepts, ...more };
}

/** Any instance of `typeClass`. */
function typeOfClass<T extends Type>(
  description: string,
  typeClass: { readonly prototype: T },
  name?: string,
): TypeConstraint<T> {
  const has = (type: Type): boolean => type instanceof (typeClass as unknown as typeof Type);
  return { description, accepts: has, typeClass: { name, has } };
}

/** The types of `base` that pass `test`. With no test, only the description changes. */
export function narrowed<T extends Type>(
  base: TypeConstraint<T>,
  description: string,
  test?: (type: T) => boolean,
): TypeConstraint<T> {
  const accepts = (type: Type): boolean => base.accepts(type) && (!test || test(type as T));
  return { description, accepts, typeClass: base.typeClass, build: base.build };
}

export function anyTypeOf<const Choices extends readonly TypeConstraint[]>(
  choices: Choices,
  description = choices.map((choice) => choice.description).join(" or "),
): TypeConstraint<NonNullable<Choices[number]["typeBrand"]>> {
  return { description, accepts: (type) => choices.some((choice) => choice.accepts(type)) };
}

export const AnyType = typeConstraint("any type", () => true);
export const AnyInteger = typeOfClass("integer", IntegerType, "builtin.integer");
export const AnySignlessInteger = narrowed(AnyInteger, "signless integer", isSignlessInteger);
export const AnyFloat = typeOfClass("floating-point", FloatType);
export const AnyFunction = typeOfClass("function type", FunctionType, "builtin.function");
export const Index: TypeConstraint<IndexType> = {
  ...typeOfClass("index", IndexType, "builtin.index"),
  build: IndexType.get,
};
export const AnySignlessIntegerOrIndex = typeConstraint<IntegerType | IndexType>(
  "signless integer or index",
  (type) => isSignlessInteger(type) || type instanceof IndexType,
);

function signlessInteger(width: number): TypeConstraint<IntegerType> {
  return {
    ...narrowed(AnySignlessInteger, `${width}-bit signless integer`, (type) => type.width === width),
    build: (context) => IntegerType.get(context, width),
  };
}

export const I1 = signlessInteger(1);
export const I8 = signlessInteger(8);
export const I32 = signlessInteger(32);
export const I64 = signlessInteger(64);

function exactFloat(name: FloatName, description: string): TypeConstraint<FloatType> {
  return {
    ...narrowed(AnyFloat, description, (type) => type.format.name === name),
    build: (context) => FloatType.get(context, name),
  };
}

export const F32 = exactFloat("f32", "32-bit float");
export const F64 = exactFloat("f64", "64-bit float");

type Container<T extends Type> = (elements?: TypeConstraint, label?: string) => TypeConstraint<T>;

/** Makes constraints that read `<label> of <elements> values`. */
function containerOf<T extends ShapedType>(shell: TypeConstraint<T>): Container<T> {
  return (elements = AnyType, label = shell.description) =>
    narrowed(shell, `${label} of ${elements.description} values`, (type) => elements.accepts(type.elementType));
}

const vector = typeOfClass("vector", VectorType, "builtin.vector");

const shapedOf = containerOf(typeOfClass("shaped", ShapedType));
export const vectorOf = containerOf(vector);
export const nonZeroRankVectorOf = containerOf(narrowed(vector, "vector", (type) => type.rank > 0));
export const fixedVectorOf = containerOf(narrowed(vector, "fixed-length vector", (type) => !type.isScalable));
export const tensorOf = containerOf(typeOfClass("tensor", TensorType));
export const rankedTensorOf = containerOf(typeOfClass("ranked tensor", RankedTensorType, "builtin.tensor"));
export const memRefOf = containerOf(typeOfClass("memref", MemRefType, "builtin.memref"));
const rankedOrUnrankedMemRefOf = containerOf(typeOfClass("ranked or unranked memref", BaseMemRefType));

export const AnyShaped = shapedOf();
export const AnyVector = vectorOf();
export const AnyTensor = tensorOf();
export const AnyRankedTensor = rankedTensorOf();
export const AnyMemRef = memRefOf();
export const AnyRankedOrUnrankedMemRef = rankedOrUnrankedMemRefOf();

/** A scalar, or a vector or tensor of such scalars. */
export function scalarOrContainerOf(scalar: TypeConstraint, description: string): TypeConstraint {
  return typeConstraint(description, (type) =>
    scalar.accepts(type instanceof VectorType || type instanceof TensorType ? type.elementType : type),
  );
}

export const BoolLike = scalarOrContainerOf(I1, "bool-like");
export const SignlessIntegerLike = scalarOrContainerOf(AnySignlessInteger, "signless-integer-like");
export const SignlessIntegerOrIndexLike = scalarOrContainerOf(AnySignlessIntegerOrIndex, "signless-integer-like");
export const FloatLike = scalarOrContainerOf(AnyFloat, "floating-point-like");
