// What the dialect's ops are known to give, and how a folded attribute becomes an op again.
import { ArrayAttr, FloatAttr, IntegerAttr } from "../../builtin/attributes";
import { DenseElementsAttr, ElementsAttr } from "../../builtin/elements";
import { VectorType } from "../../builtin/shaped-types";
import { IntegerType } from "../../builtin/types";
import { FlatSymbolRefProp, type ViewOf } from "../../define";
import { ConstantMaterializer, type Constants } from "../../interfaces/constants";
import { type Attribute, isTyped, sameItems, type Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { fold, type FoldResult, IN_PLACE } from "../../rewrite/fold";
import { PoisonAttr, UndefAttr, ZeroAttr } from "./attributes";
import { llvm } from "./dialect";
import * as ops from "./ops";
import { isCompatible, PointerType } from "./types";

const FILLERS = [
  [UndefAttr, ops.Undef],
  [PoisonAttr, ops.Poison],
  [ZeroAttr, ops.Zero],
] as const;

const fillerFor = (value: Attribute): typeof ops.Undef | undefined =>
  FILLERS.find(([kind]) => kind.accepts(value))?.[1];

ConstantMaterializer.implement(llvm, (builder, value, res) => {
  if (FlatSymbolRefProp.accepts(value) && PointerType.is(res)) {
    return ops.AddressOf.create(builder, { global_name: value, res }).res;
  }
  const filler = fillerFor(value);
  if (filler) return filler.create(builder, { res }).res;
  const isNumeric = value instanceof IntegerAttr || value instanceof FloatAttr || value instanceof ElementsAttr;
  const isValid = isNumeric && value.type === res && isCompatible(res);
  return isValid ? ops.Constant.create(builder, { value, res }).res : undefined;
});

/** A constant's attribute may have another width than its value, which is then what counts. */
function integerOf(value: Value, constants: Constants): IntegerAttr | undefined {
  const constant = constants(value);
  const isInteger = constant instanceof IntegerAttr && value.type instanceof IntegerType;
  return isInteger ? IntegerAttr.get(value.type as IntegerType, constant.value) : undefined;
}

fold(ops.ZExt, ({ arg, res }, constants) => {
  const known = integerOf(arg, constants);
  return known && IntegerAttr.get(res.type as IntegerType, known.bits);
});

fold(ops.Shl, ({ lhs, rhs }, constants) => {
  const [value, amount] = [integerOf(lhs, constants), integerOf(rhs, constants)];
  if (!value || !amount || amount.bits >= value.type.width) return undefined;
  return IntegerAttr.get(value.type, value.bits << amount.bits);
});

fold(ops.Or, ({ lhs, rhs }, constants) => {
  const [left, right] = [integerOf(lhs, constants), integerOf(rhs, constants)];
  return left && right && IntegerAttr.get(left.type, left.bits | right.bits);
});

function truth(type: Type, holds: boolean): Attribute {
  return type instanceof VectorType
    ? DenseElementsAttr.fromBits(type, [Number(holds)])
    : IntegerAttr.bool(type.context, holds);
}

/** Outside address space 0, a stack slot may be at address 0. */
const isNeverNull = (value: Value): boolean => ops.Alloca.defining(value)?.res.type.params.addressSpace === 0;

fold(ops.ICmp, ({ predicate, lhs, rhs, res }) => {
  if (predicate !== "eq" && predicate !== "ne") return undefined;
  if (lhs === rhs) return truth(res.type, predicate === "eq");
  const differ = (isNeverNull(lhs) && ops.Zero.defining(rhs)) || (ops.Zero.defining(lhs) && isNeverNull(rhs));
  return differ ? truth(res.type, predicate === "ne") : undefined;
});

/** A cast of a cast of the same kind is one cast. */
fold([ops.Bitcast, ops.AddrSpaceCast], (cast) => {
  const { op, arg, res } = cast;
  if (arg.type === res.type) return arg;
  if (arg.definingOp?.kind !== op.kind) return undefined;
  const source = arg.definingOp.operand(0);
  if (source.type === res.type) return source;
  // In a graph region or in dead code, casts may form a ring.
  if (source === arg) return undefined;
  cast.arg = source;
  return IN_PLACE;
});

const CONSTANT_INDEX_WIDTH = 29;

fold(ops.GEP, (gep, constants) => {
  const indices = ops.indicesOf(gep).map((index) => {
    const known = typeof index === "number" ? undefined : integerOf(index, constants);
    const value = known && BigInt.asIntN(known.type.width, known.bits);
    return value !== undefined && BigInt.asIntN(CONSTANT_INDEX_WIDTH, value) === value ? Number(value) : index;
  });
  if (sameItems(indices, [0]) && gep.base.type === gep.res.type) return gep.base;
  const parts = ops.splitIndices(indices);
  if (parts.dynamicIndices.length === gep.dynamicIndices.length) return undefined;
  Object.assign(gep, parts);
  return IN_PLACE;
});

fold(ops.ShuffleVector, ({ v1, mask, res }) =>
  v1.type === res.type && !v1.type.isScalable && sameItems(mask, [0]) ? v1 : undefined,
);

function partOf(whole: Attribute | undefined, index: number): Attribute | undefined {
  if (whole instanceof ArrayAttr) return whole.elements[index];
  if (whole instanceof ElementsAttr)
    return whole.type.rank === 1 && index < whole.type.elementCount ? whole.at(index) : undefined;
  return whole && fillerFor(whole) ? whole : undefined;
}

const startsWith = (path: readonly number[], prefix: readonly number[]): boolean =>
  prefix.every((index, i) => index === path[i]);

/** A flat list of numbers may stand for nested arrays, and then its elements are not their parts. */
function constantPart(whole: Attribute | undefined, position: readonly number[], type: Type): Attribute | undefined {
  const part = position.reduce(partOf, whole);
  return part && (fillerFor(part) || (isTyped(part) && part.type === type)) ? part : undefined;
}

/** Follows the part back through insertions. If it is not found, those that are elsewhere are at least skipped. */
function lookThroughInsertions(extract: ViewOf<typeof ops.ExtractValue>, constants: Constants): FoldResult {
  let { container, position } = extract;
  let skippedTo = container;
  const seen = new Set<Value>();
  for (let insert; (insert = ops.InsertValue.defining(container)); seen.add(insert.res)) {
    if (seen.has(container)) return undefined;
    const inserted = insert.position;
    if (sameItems(position, inserted)) return insert.value;
    if (startsWith(inserted, position)) break;
    if (startsWith(position, inserted)) [container, position] = [insert.value, position.slice(inserted.length)];
    else if (container === skippedTo) container = skippedTo = insert.container;
    else container = insert.container;
  }
  const part = constantPart(constants(container), position, extract.res.type);
  if (part || skippedTo === extract.container) return part;
  extract.container = skippedTo;
  return IN_PLACE;
}

fold(ops.ExtractValue, (extract, constants) => {
  const { container, position } = extract;
  const outer = ops.ExtractValue.defining(container);
  if (!outer || outer.container === container) return lookThroughInsertions(extract, constants);
  Object.assign(extract, { container: outer.container, position: [...outer.position, ...position] });
  return IN_PLACE;
});
