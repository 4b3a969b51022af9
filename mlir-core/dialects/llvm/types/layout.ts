// The sizes and alignments of pointers, arrays and structs.
import { DenseElementsAttr } from "../../../builtin/elements";
import { isSignlessInteger } from "../../../builtin/types";
import { type DataLayout, DataLayoutType, type TypeLayout } from "../../../interfaces/data-layout";
import type { Attribute } from "../../../ir/uniqued";
import { ArrayType, pointerType, PointerType, PpcFloatType } from "./simple";
import { fieldsOf, isOpaqueStruct, isPackedStruct, literalStruct, StructType } from "./struct";

const DEFAULT_POINTER: TypeLayout = { bits: 64, abiAlignment: 8, preferredAlignment: 8 };
const MISORDERED = "preferred alignment is expected to be at least as large as ABI alignment";

const roundUp = (size: number, alignment: number): number => Math.ceil(size / alignment) * alignment;
const alignmentOf = (bits: number): number => Math.max(1, Math.floor(bits / 8));

/** The numbers of an entry that has one of these lengths. They are in bits. */
function numbersIn(entry: Attribute | undefined, ...lengths: number[]): number[] | undefined {
  if (!(entry instanceof DenseElementsAttr) || !lengths.includes(entry.type.elementCount)) return undefined;
  return Array.from({ length: entry.type.elementCount }, (_, i) => Number(entry.bitsAt(i)));
}

const holdsI64 = (entry: Attribute): boolean => isSignlessInteger((entry as DenseElementsAttr).type.elementType, 64);

DataLayoutType.implement(PointerType, (pointer) => ({
  layoutIn(layout) {
    const entry = numbersIn(layout.entries.get(pointer), 3, 4);
    if (entry)
      return { bits: entry[0], abiAlignment: alignmentOf(entry[1]), preferredAlignment: alignmentOf(entry[2]) };
    return pointer.params.addressSpace === 0 ? DEFAULT_POINTER : layout.of(pointerType(pointer.context));
  },
  checkEntry(value) {
    const entry = numbersIn(value, 3, 4);
    if (!entry) {
      return `expected layout attribute for '${pointer}' to be a dense integer elements attribute with 3 or 4 elements`;
    }
    if (!holdsI64(value)) return `expected i64 parameters for '${pointer}'`;
    return entry[1] > entry[2] ? MISORDERED : undefined;
  },
}));

DataLayoutType.implement(ArrayType, ({ params: { elementType, numElements } }) => ({
  layoutIn(layout) {
    const element = layout.of(elementType);
    return element && { ...element, bits: roundUp(element.bits, element.abiAlignment * 8) * numElements };
  },
}));

function structLayout(struct: StructType, layout: DataLayout): TypeLayout | undefined {
  if (isOpaqueStruct(struct)) return undefined;
  const isPacked = isPackedStruct(struct);
  let [bits, natural] = [0, 1];
  for (const type of fieldsOf(struct)) {
    const field = layout.of(type);
    if (!field) return undefined;
    // As in LLVM, a field takes its padding too: an i24 takes four bytes.
    bits = roundUp(bits, isPacked ? 8 : field.abiAlignment * 8) + roundUp(field.bits, field.abiAlignment * 8);
    natural = Math.max(natural, field.abiAlignment);
  }
  // The entry for the empty struct is the least alignment of every struct.
  const least = numbersIn(layout.entries.get(literalStruct(struct.context, [])), 1, 2) ?? [0];
  return {
    bits: roundUp(bits, isPacked ? 8 : natural * 8),
    abiAlignment: isPacked ? 1 : Math.max(natural, alignmentOf(least[0])),
    preferredAlignment: Math.max(natural, alignmentOf(least.at(-1)!)),
  };
}

DataLayoutType.implement(StructType, (struct) => ({
  layoutIn: (layout) => structLayout(struct, layout),
  checkEntry(value) {
    const entry = numbersIn(value, 1, 2);
    if (!entry) {
      return `expected layout attribute for '${struct}' to be a dense integer elements attribute of 1 or 2 elements`;
    }
    if (!holdsI64(value)) return `expected i64 entries for '${struct}'`;
    if (struct.params.name !== undefined || fieldsOf(struct).length > 0) {
      return `unexpected layout attribute for struct '${struct}'`;
    }
    return entry[0] > entry.at(-1)! ? MISORDERED : undefined;
  },
}));

DataLayoutType.implement(PpcFloatType, () => ({
  layoutIn: () => ({ bits: 128, abiAlignment: 16, preferredAlignment: 16 }),
}));
