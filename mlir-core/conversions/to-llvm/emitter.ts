// A short way to write ops of the llvm dialect. They are named without the dialect, as in `emit.binary("add", a, b)`.
import { FloatAttr, IntegerAttr } from "../../builtin/attributes";
import { DenseElementsAttr } from "../../builtin/elements";
import { floatFromNumber } from "../../builtin/float/convert";
import { elementTypeOf, shapedLike, VectorType } from "../../builtin/shaped-types";
import { FloatType, IndexType, IntegerType, type ScalarType } from "../../builtin/types";
import type { AnyOpDefinition } from "../../define/op/definition";
import type { Fields } from "../../define/op/spec";
import { literalStruct, pointerType, splitIndices } from "../../dialects/llvm";
import type { Mixed } from "../../interfaces/mixed";
import type { Context } from "../../ir/context";
import type { ViewableKind } from "../../ir/interface";
import type { Operation } from "../../ir/operation";
import type { Attribute, Type } from "../../ir/uniqued";
import { typesOf, type Value } from "../../ir/value";
import { conversion, type ConversionPattern, type ConversionRewriter } from "../../rewrite/conversion";
import type { PatternResult } from "../../rewrite/pattern";
import { memberType } from "./types";

export function lowering<View>(
  root: ViewableKind<View>,
  lower: (view: View, emit: Emitter) => PatternResult,
): ConversionPattern {
  return conversion(root, (view, rewriter) => lower(view, new Emitter(rewriter)));
}

export const splittingBlock = (pattern: ConversionPattern): ConversionPattern => ({ ...pattern, splitsBlock: true });

export const widthOf = (type: Type): number => (elementTypeOf(type) as ScalarType).width;

export class Emitter {
  readonly context: Context;

  constructor(readonly rewriter: ConversionRewriter) {
    this.context = rewriter.context;
  }

  get indexType(): Type {
    return this.rewriter.convertedType(IndexType.get(this.context));
  }

  get pointerType(): Type {
    return pointerType(this.context);
  }

  /** Integers in the shape of `like`. */
  integers(width: number, like?: Type): Type {
    const scalar = IntegerType.get(this.context, width);
    return like ? shapedLike(like, scalar) : scalar;
  }

  converted(values: readonly Value[]): Value[] {
    return values.map((value) => this.rewriter.converted(value));
  }

  /** An op with no groups of operands to tell apart. It returns the result, if there is one. */
  op(name: string, operands: readonly Value[], type?: Type, properties?: Fields): Value {
    const { rewriter } = this;
    const kind = this.context.opKind(`llvm.${name}`) as AnyOpDefinition;
    const op = rewriter.create({ kind, location: rewriter.location, operands, resultTypes: type ? [type] : [] });
    if (properties) Object.assign(kind.view(op) as object, properties);
    return op.results[0];
  }

  constant(type: Type, value: Attribute): Value {
    return this.op("mlir.constant", [], type, { value });
  }

  /** An integer or a float, or a vector full of it. */
  number(type: Type, value: number): Value {
    const scalar = elementTypeOf(type) as ScalarType;
    const attribute =
      scalar instanceof FloatType
        ? FloatAttr.get(scalar, floatFromNumber(scalar.format, value))
        : IntegerAttr.get(scalar, value);
    return this.constant(type, type instanceof VectorType ? DenseElementsAttr.get(type, [attribute]) : attribute);
  }

  /** A number becomes a constant, and a value is converted. */
  index(item: Mixed): Value {
    if (typeof item !== "number") return this.rewriter.converted(item);
    return this.constant(this.indexType, IntegerAttr.index(this.context, item));
  }

  binary(name: string, lhs: Value, rhs: Value, properties?: Fields): Value {
    return this.op(name, [lhs, rhs], lhs.type, properties);
  }

  compare(name: "icmp" | "fcmp", predicate: string, lhs: Value, rhs: Value): Value {
    return this.op(name, [lhs, rhs], this.integers(1, lhs.type), { predicate });
  }

  select(condition: Value, onTrue: Value, onFalse: Value): Value {
    return this.op("select", [condition, onTrue, onFalse], onTrue.type);
  }

  /** Truncates `value`, or widens it with `extension`, or leaves it as it is. */
  resize(value: Value, type: Type, extension: "sext" | "zext" | "fpext"): Value {
    if (value.type === type) return value;
    const truncation = extension === "fpext" ? "fptrunc" : "trunc";
    return this.op(widthOf(type) > widthOf(value.type) ? extension : truncation, [value], type);
  }

  poison(type: Type): Value {
    return this.op("mlir.poison", [], type);
  }

  extract(container: Value, ...position: number[]): Value {
    return this.op("extractvalue", [container], memberType(container.type, position), { position });
  }

  insert(container: Value, value: Value, ...position: number[]): Value {
    return this.op("insertvalue", [container, value], container.type, { position });
  }

  /** A struct of `values`. */
  pack(values: readonly Value[]): Value {
    const empty = this.poison(literalStruct(this.context, typesOf(values)));
    return values.reduce((struct, value, i) => this.insert(struct, value, i), empty);
  }

  unpack(struct: Value, count: number): Value[] {
    return Array.from({ length: count }, (_, i) => this.extract(struct, i));
  }

  address(base: Value, element: Type, indices: readonly Mixed[], properties?: Fields): Value {
    const { dynamicIndices, rawConstantIndices } = splitIndices(indices);
    return this.op("getelementptr", [base, ...dynamicIndices], base.type, {
      ...properties,
      rawConstantIndices,
      elem_type: element,
    });
  }

  /** The bytes that `count` elements take, whatever the target's layout. */
  sizeOf(element: Type, count: Mixed = 1): Value {
    const end = this.address(this.op("mlir.zero", [], this.pointerType), element, [count]);
    return this.op("ptrtoint", [end], this.indexType);
  }

  alloca(element: Type, count: Value = this.index(1)): Value {
    return this.op("alloca", [count], this.pointerType, { elem_type: element });
  }

  /** The address of a copy of `value` on the stack. */
  spill(value: Value): Value {
    const slot = this.alloca(value.type);
    this.op("store", [value, slot]);
    return slot;
  }

  copyBytes(target: Value, source: Value, count: Value): void {
    this.op("intr.memcpy", [target, source, count], undefined, { isVolatile: false });
  }
}

/** Gives `made` the discardable attributes of `op`, and returns it. */
export function inheriting(op: Operation, made: Operation): Operation {
  for (const [name, value] of op.attributes.entries) made.setAttribute(name, value);
  return made;
}
