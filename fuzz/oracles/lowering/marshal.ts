// Writes the LLVM IR that takes values from the tape and shows them, and reads and writes the same words here.
import { elementTypeOf, MemRefType, ShapedType, VectorType } from "../../../mlir-core/builtin/shaped-types";
import { hasIdentityLayout } from "../../../mlir-core/builtin/strides";
import { FloatType, IntegerType, isScalarType, type ScalarType } from "../../../mlir-core/builtin/types";
import { fieldsOf } from "../../../mlir-core/conversions/to-llvm/descriptor";
import { createTypeConverter, memberType } from "../../../mlir-core/conversions/to-llvm/types";
import { allIndices, POISON, type RuntimeValue, Shaped } from "../../../mlir-core/interpreter/values";
import type { Context } from "../../../mlir-core/ir/context";
import type { Type } from "../../../mlir-core/ir/uniqued";
import type { TypeConverter } from "../../../mlir-core/rewrite/conversion";
import { TypeWriter } from "../../../mlir-core/translate/types";

const WORD_BITS = 128;

const scalarOf = (type: Type): ScalarType => elementTypeOf(type) as ScalarType;

export function canMarshal(type: Type): boolean {
  const element = elementTypeOf(type);
  if (!isScalarType(element) || element.width > WORD_BITS) return false;
  if (type instanceof MemRefType) return hasIdentityLayout(type) && !type.memorySpace;
  return type === element || (type instanceof VectorType && !type.isScalable);
}

/** What `Marshal.take` reads. Any bits will do for poison. */
export function wordsFor(value: RuntimeValue, type: Type): bigint[] {
  if (!(value instanceof Shaped)) return [typeof value === "bigint" ? value : 0n];
  const elements = value.elements.flatMap((element) => wordsFor(element, scalarOf(type)));
  return type instanceof MemRefType ? [...value.shape.map(BigInt), ...elements] : elements;
}

/** What `Marshal.show` reads: whether a buffer is there to be shown. */
export function flagsFor(expected: RuntimeValue, type: Type): bigint[] {
  return type instanceof MemRefType ? [expected instanceof Shaped ? 1n : 0n] : [];
}

/** Takes what `Marshal.show` wrote from the front of `words`. */
export function valueFrom(words: bigint[], type: Type, expected: RuntimeValue | undefined): RuntimeValue {
  const next = (): RuntimeValue => (words.length > 0 ? BigInt.asUintN(scalarOf(type).width, words.shift()!) : POISON);
  if (!(type instanceof ShapedType)) return next();
  if (type instanceof VectorType) return Shaped.generate(type.shape, next);
  const shape = expected instanceof Shaped ? words.splice(0, type.rank).map(Number) : undefined;
  return shape && shape.reduce((count, size) => count * size, 1) <= words.length
    ? Shaped.generate(shape, next)
    : POISON;
}

/** The body of one function, in the making. Values are written with their types: `i32 %v4`. */
export class Marshal {
  readonly lines: string[] = [];
  private readonly converter: TypeConverter;
  private readonly writer = new TypeWriter();

  constructor(context: Context) {
    this.converter = createTypeConverter(IntegerType.get(context, 64));
  }

  typeText(type: Type): string {
    return this.writer.text(this.converter.convert(type));
  }

  returnText(types: readonly Type[]): string {
    const texts = types.map((type) => this.typeText(type));
    return texts.length > 1 ? `{ ${texts.join(", ")} }` : (texts[0] ?? "void");
  }

  emit(type: string, instruction: string): string {
    const name = `%v${this.lines.length}`;
    this.lines.push(type === "void" ? instruction : `${name} = ${instruction}`);
    return `${type} ${name}`;
  }

  /** The types of the parameters that stand for one of `type`, each with its place in a descriptor. */
  parametersOf(type: Type): { readonly text: string; readonly position?: readonly number[] }[] {
    const lowered = this.converter.convert(type)!;
    if (!(type instanceof MemRefType)) return [{ text: this.typeText(type) }];
    return fieldsOf(type).map((position) => ({ text: this.writer.text(memberType(lowered, position)), position }));
  }

  /** `members` are values, each with its position. */
  aggregate(type: string, members: readonly (readonly [string, readonly number[]])[]): string {
    const insert = (whole: string, [value, position]: (typeof members)[number]): string =>
      this.emit(type, `insertvalue ${whole}, ${value}, ${position.join(", ")}`);
    return members.reduce(insert, `${type} poison`);
  }

  take(type: Type): string {
    const text = this.typeText(type);
    if (type instanceof MemRefType) return this.takeBuffer(type);
    if (!(type instanceof VectorType)) return this.recast(this.emit("i128", "call i128 @rt.next()"), type, "in");
    const row = this.typeText(VectorType.get(type.shape.slice(-1), type.elementType));
    const rows = [...allIndices(type.shape.slice(0, -1))].map((position) => {
      let value = `${row} poison`;
      for (let lane = 0; lane < (type.shape.at(-1) ?? 1); lane++)
        value = this.emit(row, `insertelement ${value}, ${this.take(type.elementType)}, i32 ${lane}`);
      return [value, [...position]] as const;
    });
    return type.rank < 2 ? rows[0][0] : this.aggregate(text, rows);
  }

  show(value: string, type: Type): void {
    if (type instanceof MemRefType) {
      this.emit("void", `call void @rt.show(${this.spill(value, type)}, i64 ${type.rank}, ${this.elementBytes(type)})`);
    } else if (type instanceof VectorType) {
      const rowType = this.typeText(VectorType.get(type.shape.slice(-1), type.elementType));
      for (const position of allIndices(type.shape.slice(0, -1))) {
        const row = type.rank < 2 ? value : this.emit(rowType, `extractvalue ${value}, ${position.join(", ")}`);
        for (let lane = 0; lane < (type.shape.at(-1) ?? 1); lane++)
          this.show(this.emit(this.typeText(type.elementType), `extractelement ${row}, i32 ${lane}`), type.elementType);
      }
    } else {
      const settled = this.emit(this.typeText(type), `freeze ${value}`);
      this.emit("void", `call void @rt.put(${this.recast(settled, type, "out")})`);
    }
  }

  /** Between a word and a scalar. */
  private recast(value: string, type: Type, direction: "in" | "out"): string {
    const { width } = scalarOf(type);
    const [bits, text] = [`i${width}`, this.typeText(type)];
    const cast = (opcode: string, operand: string, to: string): string =>
      (opcode === "bitcast" ? type instanceof FloatType : width < WORD_BITS)
        ? this.emit(to, `${opcode} ${operand} to ${to}`)
        : operand;
    return direction === "in"
      ? cast("bitcast", cast("trunc", value, bits), text)
      : cast("zext", cast("bitcast", value, bits), "i128");
  }

  private elementBytes(type: MemRefType): string {
    return `i64 ptrtoint (ptr getelementptr (${this.typeText(type.elementType)}, ptr null, i32 1) to i64)`;
  }

  private spill(value: string, type: Type): string {
    const slot = this.emit("ptr", `alloca ${this.typeText(type)}`);
    this.emit("void", `store ${value}, ${slot}`);
    return slot;
  }

  private takeBuffer(type: MemRefType): string {
    const sizes = type.shape.map(() => this.take(IntegerType.get(type.context, 64)));
    const times = (left: string, right: string): string =>
      this.emit("i64", `mul ${left}, ${right.slice("i64 ".length)}`);
    const extents = sizes.reduceRight((inner, size) => [times(inner[0], size), ...inner], ["i64 1"]);
    const data = this.emit("ptr", `call ptr @malloc(${times(extents[0], this.elementBytes(type))})`);
    const fields = [data, data, "i64 0", ...sizes, ...extents.slice(1)];
    const descriptor = this.aggregate(
      this.typeText(type),
      fieldsOf(type).map((position, i) => [fields[i], position]),
    );
    this.emit(
      "void",
      `call void @rt.transfer(ptr null, ${this.spill(descriptor, type)}, i64 ${type.rank}, ${this.elementBytes(type)})`,
    );
    return descriptor;
  }
}
