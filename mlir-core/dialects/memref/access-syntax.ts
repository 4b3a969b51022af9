// The pieces of syntax that the accesses of the memref and affine dialects share.
import type { MemRefType } from "../../builtin/shaped-types";
import { IndexType } from "../../builtin/types";
import { AnyMemRef, atLeast, atMost, BoolProp, I32Prop, parseTypeFor } from "../../define";
import type { OperandRef, OpParser, OpPrinter } from "../../ir/syntax";
import type { Value } from "../../ir/value";

/** `: memref<...>` */
export function parseMemRefType(parser: OpParser): MemRefType {
  parser.expect(":");
  return parseTypeFor(parser, AnyMemRef);
}

export function resolveIndices(parser: OpParser, refs: readonly OperandRef[]): Value[] {
  return parser.resolveAll(refs, IndexType.get(parser.context));
}

/** ` : T, U` */
export function printTypesOf(printer: OpPrinter, ...values: readonly Value[]): void {
  printer.write(" : ");
  printer.printTypes(values.map((value) => value.type));
}

/** `%buffer[%i, %j]` */
export function printElement(printer: OpPrinter, buffer: Value, indices: readonly Value[]): void {
  printer.printOperand(buffer);
  printer.write("[");
  printer.printOperands(indices);
  printer.write("]");
}

/** The optional `, %stride, %elementsPerStride` of a transfer. */
export function parseStrideOperands(parser: OpParser): OperandRef[] {
  const operands = parser.accept(",") ? parser.parseOperands() : [];
  if (operands.length === 0 || operands.length === 2) return operands;
  throw parser.error("expected two stride related operands", parser.nameOffset);
}

export const PREFETCH_PROPERTIES = {
  isWrite: BoolProp,
  localityHint: atMost(atLeast(I32Prop, 0), 3),
  isDataCache: BoolProp,
};

interface PrefetchHints {
  readonly isWrite: boolean;
  readonly localityHint: number;
  readonly isDataCache: boolean;
}

/** `, read, locality<3>, data` */
export function parsePrefetchHints(parser: OpParser): PrefetchHints {
  const parseChoice = (what: string, first: string, second: string): string => {
    parser.expect(",");
    const keyword = parser.parseKeyword();
    if (keyword === first || keyword === second) return keyword;
    throw parser.error(`${what} has to be '${first}' or '${second}'`, parser.nameOffset);
  };
  const isWrite = parseChoice("rw specifier", "read", "write") === "write";
  parser.expect(",");
  parser.expectKeyword("locality");
  parser.expect("<");
  const { offset } = parser;
  const hint = parser.parseInteger();
  if (BigInt.asIntN(32, hint) !== hint) throw parser.error("integer value too large", offset);
  parser.expect(">");
  return { isWrite, localityHint: Number(hint), isDataCache: parseChoice("cache type", "data", "instr") === "data" };
}

export function printPrefetchHints(printer: OpPrinter, { isWrite, localityHint, isDataCache }: PrefetchHints): void {
  printer.write(`, ${isWrite ? "write" : "read"}, locality<${localityHint}>, ${isDataCache ? "data" : "instr"}`);
}
