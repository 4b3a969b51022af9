// The sizes and alignments of types, which attributes on enclosing ops may set.
import type { ByteString } from "../../support/bytes";
import { IntegerAttr } from "../builtin/attributes";
import { DenseElementsAttr } from "../builtin/elements";
import { VectorType } from "../builtin/shaped-types";
import { ComplexType, FloatType, IndexType, IntegerType, isSignlessInteger } from "../builtin/types";
import { DialectType } from "../ir/dialect";
import { ItemInterface } from "../ir/interface";
import type { Operation } from "../ir/operation";
import type { Attribute, Type } from "../ir/uniqued";

/** A setting for a type, or one with a name, such as `dlti.endianness`. */
export type LayoutEntry = readonly [key: Type | ByteString, value: Attribute];

/** An op with such an attribute is a scope: the entries hold inside it, over those of the scopes round it. */
export const DataLayoutSpec = new ItemInterface<readonly LayoutEntry[]>("DataLayoutSpecInterface");

export interface TypeLayout {
  /** For a scalable vector, at a scale of 1. */
  readonly bits: number;
  /** In bytes. */
  readonly abiAlignment: number;
  readonly preferredAlignment: number;
}

/** For the types of dialects. */
export const DataLayoutType = new ItemInterface<{
  /** Undefined if the type has no size, as a struct with no body has none. */
  layoutIn(layout: DataLayout): TypeLayout | undefined;
  /** What is wrong with `value` as this type's entry. */
  checkEntry?(value: Attribute): ByteString | undefined;
}>("DataLayoutTypeInterface");

const DEFAULT_INDEX_WIDTH = 64;
/** The default alignment of integers of 64 bits or more, as in LLVM. */
const WIDE_INTEGER_ALIGNMENT = 4;

const bytesOf = (bits: number): number => Math.ceil(bits / 8);
const alignTo = (size: number, alignment: number): number => Math.ceil(size / alignment) * alignment;

function powerOfTwoAtLeast(size: number): number {
  let power = 1;
  while (power < size) power *= 2;
  return power;
}

/** The entries that `op` itself sets. */
export function layoutEntriesOn(op: Operation): readonly LayoutEntry[] {
  return op.attributes.entries.flatMap(([, value]) => DataLayoutSpec.of(value) ?? []);
}

/** The layout at one place in the IR. It keeps its answers, so make a new one when a scope's entries change. */
export class DataLayout {
  readonly entries: ReadonlyMap<Type | ByteString, Attribute>;
  private readonly known = new Map<Type, TypeLayout | undefined>();

  /** With no entries, the defaults. */
  constructor(entries: readonly LayoutEntry[] = []) {
    this.entries = new Map(entries);
  }

  static at(op: Operation): DataLayout {
    const scopes = [];
    for (let scope: Operation | undefined = op; scope; scope = scope.parentOp) scopes.push(layoutEntriesOn(scope));
    return new DataLayout(scopes.reverse().flat());
  }

  /** Undefined for a type that has no size, such as a tensor. */
  of(type: Type): TypeLayout | undefined {
    if (!this.known.has(type)) {
      // A type that holds itself finds no size.
      this.known.set(type, undefined);
      this.known.set(type, this.compute(type));
    }
    return this.known.get(type);
  }

  sizeInBytes(type: Type): number | undefined {
    const layout = this.of(type);
    return layout && bytesOf(layout.bits);
  }

  private compute(type: Type): TypeLayout | undefined {
    if (type instanceof IntegerType) return this.ofInteger(type.width);
    if (type instanceof FloatType) return ofScalar(type.width, this.entries.get(type));
    if (type instanceof IndexType) {
      const width = this.entries.get(type);
      return this.ofInteger(width instanceof IntegerAttr ? Number(width.bits) : DEFAULT_INDEX_WIDTH);
    }
    if (type instanceof ComplexType) {
      const part = this.of(type.elementType)!;
      const alignment = Math.max(part.abiAlignment, powerOfTwoAtLeast(bytesOf(part.bits)));
      return { ...part, bits: alignTo(part.bits, alignment * 8) + part.bits };
    }
    if (!(type instanceof VectorType)) return DataLayoutType.of(type)?.layoutIn(this);
    const elementBytes = this.sizeInBytes(type.elementType);
    const rowLength = type.shape.at(-1) ?? 1;
    if (elementBytes === undefined) return undefined;
    return ofScalar((type.elementCount / rowLength) * powerOfTwoAtLeast(rowLength) * elementBytes * 8, undefined);
  }

  /** The entry for the narrowest integer type that is wide enough, or else for the widest. */
  private ofInteger(width: number): TypeLayout {
    const types = [...this.entries.keys()].filter((key) => key instanceof IntegerType);
    types.sort((left, right) => left.width - right.width);
    const nearest = types.find((type) => type.width >= width) ?? types.at(-1);
    const layout = ofScalar(width, nearest && this.entries.get(nearest));
    return nearest || width < 64 ? layout : { ...layout, abiAlignment: WIDE_INTEGER_ALIGNMENT };
  }
}

/** An entry holds the ABI alignment and perhaps the preferred one, in bits. */
function alignmentsIn(entry: DenseElementsAttr): number[] {
  return [0, entry.type.elementCount - 1].map((i) => Number(entry.bitsAt(i)));
}

function ofScalar(bits: number, entry: Attribute | undefined): TypeLayout {
  const natural = powerOfTwoAtLeast(bytesOf(bits));
  const [abiAlignment, preferredAlignment] =
    entry instanceof DenseElementsAttr ? alignmentsIn(entry).map((size) => Math.max(1, size >> 3)) : [natural, natural];
  return { bits, abiAlignment, preferredAlignment };
}

/** What is wrong with the entry for `type`. `shown` is the entry as messages show it. */
export function checkTypeEntry(type: Type, value: Attribute, shown: ByteString): ByteString | undefined {
  if (type instanceof IndexType) {
    return value instanceof IntegerAttr ? undefined : "expected integer attribute in the data layout entry for 'index'";
  }
  if (!(type instanceof IntegerType || type instanceof FloatType)) {
    const model = DataLayoutType.of(type);
    if (model) return model.checkEntry?.(value);
    return type instanceof DialectType
      ? "data layout specified for a type that does not support it"
      : "unexpected data layout for a built-in type";
  }
  if (!(value instanceof DenseElementsAttr && isSignlessInteger(value.type.elementType, 64))) {
    return `expected a dense i64 elements attribute in the data layout entry ${shown}`;
  }
  if (![1, 2].includes(value.type.elementCount)) return `expected 1 or 2 elements in the data layout entry ${shown}`;
  const [abi, preferred] = alignmentsIn(value);
  if (preferred >= abi) return undefined;
  return `preferred alignment is expected to be greater than or equal to the abi alignment in data layout entry ${shown}`;
}
