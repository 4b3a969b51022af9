// The syntax of maps and sets that are applied to operands.
import type { AffineMap } from "../../builtin/affine/map";
import { AffineMapAttr } from "../../builtin/attributes";
import type { OperandRef, OpParser, OpPrinter } from "../../ir/syntax";
import type { Attribute } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { resolveIndices } from "../memref/access-syntax";

/** A map with the values of its dimensions and then of its symbols. */
export interface AppliedMap {
  readonly map: AffineMap;
  readonly operands: readonly Value[];
}

/** `(%d0, %d1)[%s0]` */
export function parseDimsAndSymbols(parser: OpParser): { operands: Value[]; dimCount: number } {
  const dims = parser.parseOperands("()");
  return { operands: resolveIndices(parser, [...dims, ...parser.parseOperands("[]?")]), dimCount: dims.length };
}

/** The same, for a map or an integer set, which `noun` names. */
export function parseOperandsOf(parser: OpParser, map: AffineMap, noun: string): Value[] {
  const { operands, dimCount } = parseDimsAndSymbols(parser);
  if (dimCount === map.dimCount && operands.length === map.inputCount) return operands;
  const kind = dimCount === map.dimCount ? "symbol" : "dim";
  throw parser.error(`${kind} operand count and ${noun} ${kind} count must match`, parser.nameOffset);
}

/** `#map(%d0, %d1)[%s0]` */
export function printApplication(
  printer: OpPrinter,
  applied: Attribute,
  operands: readonly Value[],
  dimCount: number,
): void {
  printer.printAttribute(applied);
  printer.write("(");
  printer.printOperands(operands.slice(0, dimCount));
  printer.write(")");
  if (operands.length === dimCount) return;
  printer.write("[");
  printer.printOperands(operands.slice(dimCount));
  printer.write("]");
}

export interface ParsedElement {
  readonly buffer: OperandRef;
  readonly map: Attribute;
  readonly operands: OperandRef[];
}

/** `%buffer[%i + 1, symbol(%n)]` */
export function parseAffineElement(parser: OpParser): ParsedElement {
  return { buffer: parser.parseOperand(), ...parser.parseAffineMapOfOperands("[]") };
}

export function printAffineElement(printer: OpPrinter, buffer: Value, { map, operands }: AppliedMap): void {
  printer.printOperand(buffer);
  printer.write("[");
  printer.printAffineMapOfOperands(AffineMapAttr.get(buffer.context, map), operands);
  printer.write("]");
}
