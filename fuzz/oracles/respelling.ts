// What an op says, apart from the few things that its custom form has no way to say and that do not change its meaning.
import type { AffineMap } from "../../mlir-core/builtin/affine/map";
import { type AffineMapAttr, ArrayAttr, IntegerAttr, StringAttr } from "../../mlir-core/builtin/attributes";
import type { DenseArrayAttr } from "../../mlir-core/builtin/dense-array";
import type { PropertySlot } from "../../mlir-core/define/op/property-slot";
import { areAllConstant, mix } from "../../mlir-core/interfaces/mixed";
import { isSymbol, visibilityOf } from "../../mlir-core/interfaces/symbols";
import { seededDraw } from "../../mlir-core/interpreter/inputs";
import { segmentsOf } from "../../mlir-core/interpreter/semantics";
import type { PropertyInfo } from "../../mlir-core/ir/op-kind";
import type { Operation } from "../../mlir-core/ir/operation";
import type { Attribute, Uniqued } from "../../mlir-core/ir/uniqued";
import type { Value } from "../../mlir-core/ir/value";

/** Equal for items that are the same in two readings. */
export type KeyOf = (item: Uniqued) => string | number;
type NumberOf = (value: Value) => number;

interface Operands {
  readonly operands: readonly unknown[];
  /** The properties and attributes that `operands` stands for too. */
  readonly covered: readonly string[];
}

const SEGMENTS = "operandSegmentSizes";
const SAMPLE_POINTS = [1, 2, 3, 4];

/**
 * An affine op writes its operands into its maps, so their order and the unused ones are not kept. The maps' values
 * are. `maps` gives the name of each map, and how many other operands come before its own.
 */
function applying(maps: Readonly<Record<string, number>>): (op: Operation, numberOf: NumberOf) => Operands {
  const valuesOf = (map: AffineMap, inputs: readonly number[]): unknown =>
    SAMPLE_POINTS.map((point) => {
      const sample = (input: number): bigint => BigInt(1 + seededDraw(input * 8 + point)(10 ** (2 * point)));
      return map.evaluate(inputs.map(sample))?.join();
    });
  return (op, numberOf) => {
    const rest = op.operands.map(numberOf);
    const applied = Object.entries(maps).map(([name, skipped]) => {
      const map = (op.attribute(name) as AffineMapAttr).value;
      return [rest.splice(0, skipped), valuesOf(map, rest.splice(0, map.inputCount))];
    });
    return { operands: [applied, rest], covered: [...Object.keys(maps), SEGMENTS] };
  };
}

/** `scf.forall … in (…)` stands for lower bounds of 0 and steps of 1, whether those were operands or not. */
function shortLoop(op: Operation, numberOf: NumberOf): Operands | undefined {
  const [lower, upper, steps, outputs] = segmentsOf(op, op.operands);
  const areAll = (name: string, dynamics: readonly Value[], wanted: number): boolean =>
    areAllConstant(mix((op.attribute(name) as DenseArrayAttr).numbers, dynamics), wanted);
  if (!areAll("staticLowerBound", lower, 0) || !areAll("staticStep", steps, 1)) return undefined;
  return {
    operands: [upper.map(numberOf), outputs.map(numberOf)],
    covered: ["staticLowerBound", "staticStep", SEGMENTS],
  };
}

const RESPELT_OPERANDS = new Map<string, (op: Operation, numberOf: NumberOf) => Operands | undefined>([
  ...["load", "vector_load", "prefetch"].map((name) => [`affine.${name}`, applying({ map: 1 })] as const),
  ...["store", "vector_store"].map((name) => [`affine.${name}`, applying({ map: 2 })] as const),
  ["affine.for", applying({ lowerBoundMap: 0, upperBoundMap: 0 })],
  ["affine.parallel", applying({ lowerBoundsMap: 0, upperBoundsMap: 0 })],
  ["affine.dma_start", applying({ src_map: 1, dst_map: 1, tag_map: 1 })],
  ["affine.dma_wait", applying({ tag_map: 1 })],
  ["scf.forall", shortLoop],
]);

/** Whether the op means the same without this property. */
function saysNothing(op: Operation, name: string, held: Attribute): boolean {
  const fallback = (op.kind.properties[op.kind.slotOf(name)] as PropertySlot | undefined)?.defaultAttribute?.(
    op.context,
  );
  if (fallback) return held === fallback;
  if (name === "sym_visibility") return isSymbol(op) && visibilityOf(op) === "public";
  if (!(held instanceof ArrayAttr)) return false;
  if (name === "arg_attrs" || name === "res_attrs")
    return held.elements.every((element) => element === op.context.emptyDictionary);
  // These have an item for each clause or bundle.
  return (op.kind.dialectName === "acc" || name === "op_bundle_tags") && held.elements.length === 0;
}

/** A property that can only be a string, such as a name, has no use for the type that a string may carry. */
function asPlainText(slot: PropertyInfo | undefined, held: Attribute): Attribute {
  const isText = held instanceof StringAttr && slot?.canStore(IntegerAttr.index(held.context, 0)) === false;
  return isText ? StringAttr.get(held.context, held.value) : held;
}

/** The same text for two ops whose operands, properties and attributes differ only in spelling. */
export function meaningOf(op: Operation, numberOf: NumberOf, keyOf: KeyOf): string {
  const { operands, covered } = RESPELT_OPERANDS.get(op.name)?.(op, numberOf) ?? {
    operands: op.operands.map(numberOf),
    covered: [],
  };
  const properties = op.properties.flatMap((held, slot) => {
    const name = op.kind.properties[slot]?.name ?? "";
    return held && !saysNothing(op, name, held) ? [[name, asPlainText(op.kind.properties[slot], held)] as const] : [];
  });
  const entries = [properties, op.attributes.entries].map((list) =>
    list.filter(([name]) => !covered.includes(name)).map(([name, held]) => [name, keyOf(held)]),
  );
  return JSON.stringify([operands, entries]);
}
