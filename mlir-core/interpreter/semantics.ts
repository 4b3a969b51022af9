// The shape of a dialect's `semantics.ts`, and the helpers that most of them need.
import { FloatAttr, IntegerAttr } from "../builtin/attributes";
import type { DenseArrayAttr } from "../builtin/dense-array";
import { ElementsAttr } from "../builtin/elements";
import { elementTypeOf, RankedTensorType, ShapedType, VectorType } from "../builtin/shaped-types";
import { isScalarType, type ScalarType } from "../builtin/types";
import type { Block } from "../ir/block";
import type { OpKind } from "../ir/op-kind";
import type { Operation } from "../ir/operation";
import { type Attribute, sameItems, type Type } from "../ir/uniqued";
import type { Frame } from "./machine";
import {
  countElements,
  POISON,
  type RuntimeValue,
  type Scalar,
  Shaped,
  Stop,
  undefinedBehaviour,
  Unspecified,
} from "./values";

/** What a branch returns. */
export class Jump {
  constructor(
    readonly target: Block,
    readonly values: readonly RuntimeValue[],
  ) {}
}

/** Returns the op's results. A terminator returns a jump, or the values with which its region ends. */
export type Execute = (operands: readonly RuntimeValue[], frame: Frame) => readonly RuntimeValue[] | Jump;

/** Reads what it needs from the op, once, and returns what runs each time. */
export type OpSemantics = (op: Operation) => Execute;

/** By the op's name without its dialect. */
export type DialectSemantics = Readonly<Record<string, OpSemantics>>;

/** Each dialect's name, and how to load its semantics on first use. */
export type SemanticsRegistry = Readonly<Record<string, () => DialectSemantics>>;

const LOADED = new WeakMap<() => DialectSemantics, ReadonlyMap<string, OpSemantics>>();

export function semanticsOf(registry: SemanticsRegistry, { name, dialectName }: OpKind): OpSemantics | undefined {
  if (!Object.hasOwn(registry, dialectName)) return undefined;
  const load = registry[dialectName];
  let table = LOADED.get(load);
  if (!table)
    LOADED.set(load, (table = new Map(Object.entries(load()).map(([op, each]) => [`${dialectName}.${op}`, each]))));
  return table.get(name);
}

const handOn: Execute = (operands) => operands;

/** For a terminator that ends its region with its operands. */
export const yields: OpSemantics = () => handOn;

export function unsupported(what: string): Stop {
  return new Stop("unsupported", `${what} cannot be interpreted`);
}

export type ScalarFunction = (a: Scalar, b: Scalar, c: Scalar) => Scalar;
export type BitsFunction = (a: bigint, b: bigint, c: bigint) => Scalar;

const ANYTHING = new Unspecified(0n);

/** Makes poison, or else an unspecified operand, spread to the result. */
export function strict(compute: BitsFunction): ScalarFunction {
  return (a, b = 0n, c = 0n) => {
    if (typeof a === "bigint" && typeof b === "bigint" && typeof c === "bigint") return compute(a, b, c);
    return a === POISON || b === POISON || c === POISON ? POISON : ANYTHING;
  };
}

/** An op that works on scalars, and on each element of vectors and tensors. `compile` gives a function per result. */
export function perElement(compile: (op: Operation) => ScalarFunction | readonly ScalarFunction[]): OpSemantics {
  return (op) => {
    const compiled = compile(op);
    const functions = typeof compiled === "function" ? [compiled] : compiled;
    const resultType = op.results[0].type;
    if (resultType instanceof ShapedType) {
      if (!isScalarType(resultType.elementType) || !op.uses.some((use) => use.value.type instanceof ShapedType)) {
        throw unsupported(`'${op.name}' on ${resultType}`);
      }
      return (operands, frame) => functions.map((compute) => mapElements(compute, operands, frame));
    }
    const [only] = functions;
    if (functions.length === 1) {
      return (operands, { machine }) => [
        machine.settle(only(operands[0] as Scalar, operands[1] as Scalar, operands[2] as Scalar)),
      ];
    }
    return (operands, { machine }) =>
      functions.map((compute) => machine.settle(compute(...(operands as [Scalar, Scalar, Scalar]))));
  };
}

/** `perElement`, for an op with one result, to which poison spreads. */
export function elementwise(compile: (op: Operation) => BitsFunction): OpSemantics {
  return perElement((op) => strict(compile(op)));
}

function mapElements(compute: ScalarFunction, operands: readonly RuntimeValue[], { machine }: Frame): RuntimeValue {
  const shaped = operands.filter((operand) => operand instanceof Shaped);
  if (shaped.length === 0) return POISON;
  const [{ shape, elements }] = shaped;
  if (shaped.some((other) => !sameItems(other.shape, shape))) throw undefinedBehaviour("the shapes differ");
  machine.spend(elements.length);
  const lane = (operand: RuntimeValue, i: number): Scalar =>
    (operand instanceof Shaped ? operand.elements[i] : operand) as Scalar;
  const [a, b, c] = operands;
  return new Shaped(
    shape,
    elements.map((_, i) => machine.settle(compute(lane(a, i), lane(b, i), lane(c, i)))),
  );
}

/** The type of a scalar, or of the elements of a shaped value. */
export function scalarTypeIn({ type }: { readonly type: Type }): ScalarType {
  const element = elementTypeOf(type);
  if (!isScalarType(element)) throw unsupported(`a value of type ${type}`);
  return element;
}

/** A vector or tensor of known shape is poison element by element, so that its elements can be replaced. */
export function poisonOf(type: Type): RuntimeValue {
  return hasElements(type) ? Shaped.filled(type.shape, POISON) : POISON;
}

/** Whether `type` is a vector or tensor whose shape is known. A scalable dimension has its smallest size. */
export function hasElements(type: Type): type is ShapedType {
  return type instanceof VectorType || (type instanceof RankedTensorType && type.hasStaticShape);
}

export function valueOfAttribute(attribute: Attribute | undefined): RuntimeValue {
  if (attribute instanceof IntegerAttr || attribute instanceof FloatAttr) return attribute.bits;
  if (!(attribute instanceof ElementsAttr)) throw unsupported(attribute ? `the constant ${attribute}` : "missing data");
  const { shape } = attribute.type;
  if (attribute.isSplat) return Shaped.filled(shape, valueOfAttribute(attribute.at(0)));
  return new Shaped(
    shape,
    Array.from({ length: countElements(shape) }, (_, i) => valueOfAttribute(attribute.at(i))),
  );
}

/** An op with one result that never changes. */
export function constant(valueOf: (op: Operation) => RuntimeValue): OpSemantics {
  return (op) => {
    const results: RuntimeValue[] = [valueOf(op)];
    return () => results;
  };
}

/** The cases of an enum property that is an attribute of its own: `nsw` and `nuw` for `#arith.overflow<nsw, nuw>`. */
export function keywordsOf(op: Operation, property: string): readonly string[] {
  const attribute = op.attribute(property);
  if (!attribute) return [];
  let keywords = KEYWORDS.get(attribute);
  if (!keywords) KEYWORDS.set(attribute, (keywords = String(attribute).replace(/^.*</, "").match(/\w+/g) ?? []));
  return keywords;
}

const KEYWORDS = new WeakMap<Attribute, readonly string[]>();

/** An integer property, or an enum that is stored as one. */
export function numberOf(op: Operation, property: string): number | undefined {
  const attribute = op.attribute(property);
  return attribute instanceof IntegerAttr ? Number(attribute.value) : undefined;
}

/** Cuts `items` into groups of the sizes that a property lists. */
export function segmentsOf<T>(op: Operation, items: readonly T[], property = "operandSegmentSizes"): T[][] {
  let end = 0;
  return (op.attribute(property) as DenseArrayAttr).numbers.map((size) => items.slice(end, (end += size)));
}
