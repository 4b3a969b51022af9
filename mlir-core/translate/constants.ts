// Constants, which LLVM IR writes where they are used.
import type { ByteString } from "../../support/bytes";
import { ArrayAttr, FloatAttr, IntegerAttr, StringAttr } from "../builtin/attributes";
import { ElementsAttr } from "../builtin/elements";
import { floatToNumber } from "../builtin/float/convert";
import { VectorType } from "../builtin/shaped-types";
import type { FloatType } from "../builtin/types";
import { IntegerType, isSignlessInteger } from "../builtin/types";
import * as llvm from "../dialects/llvm";
import type { Operation } from "../ir/operation";
import type { Attribute, Type } from "../ir/uniqued";
import type { ModuleState } from "./module-state";
import { identifier, quote, Untranslatable } from "./syntax";
import { braces, TypeWriter } from "./types";

/** The text of a constant, or the members of an aggregate. */
export type Constant = ByteString | readonly Constant[];

/** The most members that one constant may spell out. */
const MAX_MEMBERS = 2 ** 24;

const hex = (bits: bigint, digits: number): string => bits.toString(16).toUpperCase().padStart(digits, "0");

function floatText(type: FloatType, bits: bigint): ByteString {
  if (type.width === 128) return `0xL${hex(BigInt.asUintN(64, bits), 16)}${hex(bits >> 64n, 16)}`;
  if (type.width === 80) return `0xK${hex(bits, 20)}`;
  if (type.width === 16) return `0x${String(type) === "bf16" ? "R" : "H"}${hex(bits, 4)}`;
  const value = floatToNumber(type.format, bits);
  const decimal = (Object.is(value, -0) ? "-" : "") + value.toExponential(6).replace(/e(.)(\d)$/, "e$10$2");
  if (Number.isFinite(value) && Number(decimal) === value) return decimal;
  if (type.width === 64) return `0x${hex(bits, 16)}`;
  // A float is written as the double that equals it. A NaN keeps its sign and payload.
  if (Number.isNaN(value))
    return `0x${hex(((bits >> 31n) << 63n) | (0x7ffn << 52n) | ((bits & 0x7fffffn) << 29n), 16)}`;
  return `0x${hex(new BigUint64Array(Float64Array.of(value).buffer)[0], 16)}`;
}

export function integerText(width: number, value: bigint): ByteString {
  return width === 1 ? String((value & 1n) === 1n) : String(BigInt.asIntN(width, value));
}

export function memberTypes(type: Type): readonly Type[] {
  if (llvm.StructType.is(type)) return llvm.fieldsOf(type);
  const length = llvm.ArrayType.is(type) ? type.params.numElements : (type as VectorType).shape[0];
  if (length > MAX_MEMBERS) throw new Untranslatable(`a constant of more than ${MAX_MEMBERS} elements`);
  return new Array<Type>(length).fill(
    llvm.ArrayType.is(type) ? type.params.elementType : (type as VectorType).elementType,
  );
}

function fromElements(elements: ElementsAttr, type: Type): Constant {
  let next = 0;
  const first = elements.isSplat ? elements.at(0) : undefined;
  if ((first instanceof IntegerAttr || first instanceof FloatAttr) && first.bits === 0n) return "zeroinitializer";
  if (elements.type.elementCount > MAX_MEMBERS)
    throw new Untranslatable(`a constant of more than ${MAX_MEMBERS} elements`);
  const build = (part: Type): Constant => {
    if (part instanceof VectorType && first)
      return `splat (${new TypeWriter().text(part.elementType)} ${build(part.elementType)})`;
    if (part instanceof VectorType || llvm.ArrayType.is(part)) return memberTypes(part).map(build);
    const element = next < elements.type.elementCount ? (first ?? elements.at(next++)) : undefined;
    if (!element) throw new Untranslatable(`a constant of type '${type}' whose data is missing`);
    return fromAttribute(element, part);
  };
  return build(type);
}

export function fromAttribute(value: Attribute, type: Type): Constant {
  if (value instanceof IntegerAttr && type instanceof IntegerType) return integerText(type.width, value.value);
  if (value instanceof FloatAttr && value.type === type) return floatText(value.type, value.bits);
  if (value instanceof FloatAttr && isSignlessInteger(type, value.type.width))
    return integerText(type.width, value.bits);
  if (value instanceof StringAttr && type === llvm.typeOfString(value)) return `c${quote(value.value)}`;
  if (value instanceof ElementsAttr && scalarCount(type) === value.type.elementCount) return fromElements(value, type);
  if (llvm.ZeroAttr.accepts(value)) return zeroOf(type);
  if (llvm.UndefAttr.accepts(value)) return "undef";
  if (llvm.PoisonAttr.accepts(value)) return "poison";
  if (value instanceof ArrayAttr && llvm.Aggregate.accepts(type)) {
    const types = memberTypes(type);
    if (types.length === value.elements.length)
      return types.map((member, i) => fromAttribute(value.elements[i], member));
  }
  throw new Untranslatable(`${value} as a constant of type '${type}'`);
}

function scalarCount(type: Type): number {
  if (llvm.ArrayType.is(type)) return type.params.numElements * scalarCount(type.params.elementType);
  return type instanceof VectorType ? type.elementCount : 1;
}

function zeroOf(type: Type): ByteString {
  if (type instanceof IntegerType) return integerText(type.width, 0n);
  return llvm.PointerType.is(type) ? "null" : "zeroinitializer";
}

/** Without the type of the whole. */
export function constantText(types: TypeWriter, constant: Constant, type: Type): ByteString {
  if (typeof constant === "string") return constant;
  const members = memberTypes(type).map(
    (member, i) => `${types.text(member)} ${constantText(types, constant[i], member)}`,
  );
  if (llvm.StructType.is(type)) return braces(type, members);
  return type instanceof VectorType ? `<${members.join(", ")}>` : `[${members.join(", ")}]`;
}

const KEYWORDS = new Map<unknown, string>([
  [llvm.Undef, "undef"],
  [llvm.Poison, "poison"],
  [llvm.NoneToken, "none"],
]);

/** Undefined if the op is an instruction. */
export function constantOf(state: ModuleState, op: Operation): Constant | undefined {
  switch (op.kind) {
    case llvm.Constant:
      return state.translate(op, llvm.Constant, ({ value, res }) => fromAttribute(value, res.type));
    case llvm.AddressOf:
      return state.translate(op, llvm.AddressOf, ({ global_name }) => identifier("@", global_name));
    case llvm.LocalEquivalent:
      return state.translate(
        op,
        llvm.LocalEquivalent,
        (view) => `dso_local_equivalent ${identifier("@", view.function_name)}`,
      );
    case llvm.Zero:
      return zeroOf(op.results[0].type);
    default:
      return KEYWORDS.get(op.kind);
  }
}
