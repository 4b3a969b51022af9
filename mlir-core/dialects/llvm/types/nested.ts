// Which types LLVM IR has, and how they are written inside one another, where `!llvm.` is left out.
import { VectorType } from "../../../builtin/shaped-types";
import { FloatType, isSignlessInteger } from "../../../builtin/types";
import { DialectType } from "../../../ir/dialect";
import type { Parser, Printer } from "../../../ir/syntax";
import type { Type } from "../../../ir/uniqued";
import { llvm, LLVM_OPTIONS } from "../dialect";

/** LLVM has integers of 1 to this many bits. */
export const MAX_INTEGER_WIDTH = 2 ** 23;

const FLOAT_NAMES = new Set(["bf16", "f16", "f32", "f64", "f80", "f128"]);

/** With `mnemonics`, whether it is one of those. */
export function isOwnType(type: Type, ...mnemonics: string[]): type is DialectType {
  if (!(type instanceof DialectType) || type.kind.dialect !== llvm) return false;
  return mnemonics.length === 0 || mnemonics.includes(type.kind.mnemonic);
}

export function isLlvmFloat(type: Type): boolean {
  return type instanceof FloatType ? FLOAT_NAMES.has(type.format.name) : isOwnType(type, "ppc_fp128");
}

/** Whether LLVM IR has the type, whatever is inside it. */
export function isCompatibleOuter(type: Type): boolean {
  if (type instanceof VectorType) return type.rank === 1;
  return isSignlessInteger(type) || isOwnType(type) || isLlvmFloat(type);
}

const KNOWN_COMPATIBLE = new WeakSet<Type>();

/** Whether LLVM IR has the type and all that are inside it. */
export function isCompatible(root: Type): boolean {
  if (KNOWN_COMPATIBLE.has(root)) return true;
  const seen = new Set([root]);
  for (const type of seen) {
    if (!isCompatibleOuter(type)) return false;
    if (!KNOWN_COMPATIBLE.has(type)) for (const child of type.children()) seen.add(child as Type);
  }
  for (const type of seen) KNOWN_COMPATIBLE.add(type);
  return true;
}

function parseByKeyword(parser: Parser): Type {
  const { offset } = parser;
  const keyword = parser.parseKeyword();
  const kind = llvm.types.get(keyword);
  if (!kind) throw parser.error(`unknown LLVM type: ${keyword}`, offset);
  return parser.nested(() => kind.parse(parser));
}

export function parseNestedType(parser: Parser): Type {
  // A level of its own, since reading or printing one of these types takes twice the usual stack.
  return parser.nested(() => parser.parseOptionalType() ?? parseByKeyword(parser));
}

export function printNestedType(printer: Printer, type: Type): void {
  if (!isOwnType(type) || isLlvmFloat(type) || !isCompatible(type)) return printer.printType(type);
  printer.write(type.kind.mnemonic);
  type.kind.print(printer, type);
}

LLVM_OPTIONS.parseType = (parser) => {
  const { offset } = parser;
  if (parser.parseOptionalType()) throw parser.error("unexpected type, expected keyword", offset);
  return parseByKeyword(parser);
};

/** Whether an array or a struct may hold it. */
export function isValidElement(type: Type): boolean {
  return !isOwnType(type, "void", "label", "metadata", "func", "token");
}
