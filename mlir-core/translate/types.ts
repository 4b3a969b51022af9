// Types as LLVM IR spells them.
import type { ByteString } from "../../support/bytes";
import { VectorType } from "../builtin/shaped-types";
import { FloatType, isSignlessInteger } from "../builtin/types";
import * as llvm from "../dialects/llvm";
import type { Type } from "../ir/uniqued";
import { addressSpace, commas, identifier, quote, Untranslatable, words } from "./syntax";

// prettier-ignore
const PLAIN_TYPES: Readonly<Record<string, string | undefined>> = {
  f16: "half", bf16: "bfloat", f32: "float", f64: "double", f80: "x86_fp80", f128: "fp128",
  "!llvm.void": "void", "!llvm.token": "token", "!llvm.label": "label", "!llvm.metadata": "metadata",
  "!llvm.ppc_fp128": "ppc_fp128", "!llvm.x86_amx": "x86_amx",
};

export class TypeWriter {
  private readonly texts = new Map<Type, ByteString>();
  private readonly identified: llvm.StructType[] = [];

  readonly text = (type: Type | undefined): ByteString => {
    if (!type) return "void";
    if (!this.texts.has(type)) this.texts.set(type, this.spell(type));
    return this.texts.get(type)!;
  };

  /** Of the identified structs that were named, and of those that they name in turn. */
  definitions(): ByteString[] {
    const lines = [];
    for (const struct of this.identified)
      lines.push(`${this.text(struct)} = type ${llvm.isOpaqueStruct(struct) ? "opaque" : this.body(struct)}`);
    return lines;
  }

  private spell(type: Type): ByteString {
    if (isSignlessInteger(type) && type.width > 0 && type.width <= llvm.MAX_INTEGER_WIDTH) return `i${type.width}`;
    if (type instanceof VectorType && type.rank === 1)
      return `<${type.isScalable ? "vscale x " : ""}${type.shape[0]} x ${this.text(type.elementType)}>`;
    if (llvm.PointerType.is(type)) return words("ptr", addressSpace(type.params.addressSpace));
    if (llvm.ArrayType.is(type)) return `[${type.params.numElements} x ${this.text(type.params.elementType)}]`;
    if (llvm.FuncType.is(type)) {
      const { returnType, inputs, isVariadic } = type.params;
      return `${this.text(returnType)} (${commas(inputs.map(this.text).join(", "), isVariadic && "...")})`;
    }
    if (llvm.TargetType.is(type)) {
      const { extTypeName, typeParams, intParams } = type.params;
      return `target(${commas(quote(extTypeName), typeParams.map(this.text).join(", "), intParams.join(", "))})`;
    }
    if (llvm.StructType.is(type)) {
      if (type.params.name === undefined) return this.body(type);
      this.identified.push(type);
      return identifier("%", type.params.name);
    }
    const plain = PLAIN_TYPES[String(type)];
    if (!plain) throw new Untranslatable(`the type '${type}'`);
    return plain;
  }

  private body(struct: llvm.StructType): ByteString {
    return braces(struct, llvm.fieldsOf(struct).map(this.text));
  }
}

export function braces(struct: llvm.StructType, members: readonly ByteString[]): ByteString {
  const text = members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
  return llvm.isPackedStruct(struct) ? `<${text}>` : text;
}

/** How a type shows in the name of an overloaded intrinsic. */
export function mangle(type: Type): ByteString {
  if (type instanceof VectorType) return `${type.isScalable ? "nx" : ""}v${type.shape[0]}${mangle(type.elementType)}`;
  if (llvm.PointerType.is(type)) return `p${type.params.addressSpace}`;
  if (type instanceof FloatType || isSignlessInteger(type)) return String(type);
  throw new Untranslatable(`an intrinsic on the type '${type}'`);
}
