// Ops that view part of a shaped value, and the syntax of their lists of static and dynamic indices.
import { DenseArrayAttr } from "../builtin/dense-array";
import { DYNAMIC } from "../builtin/shaped-types";
import { firstProblem, type Problem } from "../ir/diagnostic";
import { OpInterface } from "../ir/interface";
import type { Operation } from "../ir/operation";
import type { OperandRef, OpParser, OpPrinter } from "../ir/syntax";
import type { Value } from "../ir/value";
import { countDynamic, dynamicsOf, mix, type Mixed, staticsOf } from "./mixed";

/** The op's first result is a view of this value's memory. */
export const ViewLike = new OpInterface<Value>("ViewLike");

/** In each dimension, `size` elements that lie `stride` apart from `offset` on. */
export interface Slice {
  readonly offsets: readonly Mixed[];
  readonly sizes: readonly Mixed[];
  readonly strides: readonly Mixed[];
}

/** A slice as an op's operands and properties hold it. The view of such an op is one. */
export interface SliceParts {
  readonly offsets: readonly Value[];
  readonly sizes: readonly Value[];
  readonly strides: readonly Value[];
  readonly static_offsets: readonly number[];
  readonly static_sizes: readonly number[];
  readonly static_strides: readonly number[];
}

export function sliceOf(parts: SliceParts): Slice {
  return {
    offsets: mix(parts.static_offsets, parts.offsets),
    sizes: mix(parts.static_sizes, parts.sizes),
    strides: mix(parts.static_strides, parts.strides),
  };
}

export function sliceParts({ offsets, sizes, strides }: Slice): SliceParts {
  return {
    offsets: dynamicsOf(offsets),
    sizes: dynamicsOf(sizes),
    strides: dynamicsOf(strides),
    static_offsets: staticsOf(offsets),
    static_sizes: staticsOf(sizes),
    static_strides: staticsOf(strides),
  };
}

export interface SliceModel {
  readonly parts: SliceParts;
  /** How many sizes and strides there must be. */
  readonly rank: number;
  /** By default `rank`. */
  readonly offsetCount?: number;
}

export const OffsetSizeAndStride = new OpInterface<SliceModel>("OffsetSizeAndStride", { verify: verifySlice });

/** Checks that a list has `length` items, and an operand for each that is dynamic. */
export function verifyIndexList(
  op: Operation,
  name: string,
  length: number,
  statics: readonly number[],
  dynamics: readonly Value[],
): Problem {
  if (statics.length !== length) return op.error(`expected ${length} ${name} values, got ${statics.length}`);
  const expected = countDynamic(statics);
  return dynamics.length === expected ? undefined : op.error(`expected ${expected} dynamic ${name} values`);
}

function verifySlice(op: Operation, { parts, rank, offsetCount = rank }: SliceModel): Problem {
  const lengthOf = (name: keyof Slice): number => parts[`static_${name}`].length;
  const verifyOperandCount = (name: keyof Slice): Problem => {
    const [given, wanted] = [parts[name].length, countDynamic(parts[`static_${name}`])];
    const counts = `the number of '${name}' to match the number of dynamic entries in 'static_${name}'`;
    return given === wanted ? undefined : op.error(`expected ${counts} (${given} vs ${wanted})`);
  };
  const verifySameRank = (left: keyof Slice, right: keyof Slice): Problem => {
    if (lengthOf(left) === lengthOf(right)) return undefined;
    const ranks = `mixed ${left} rank to match mixed ${right} rank (${lengthOf(left)} vs ${lengthOf(right)})`;
    return op.error(`expected ${ranks} so the rank of the result type is well-formed.`);
  };
  const verifySign = (name: keyof Slice): Problem => {
    const negative = parts[`static_${name}`].find((item) => item < 0 && item !== DYNAMIC);
    return negative === undefined ? undefined : op.error(`expected ${name} to be non-negative, but got ${negative}`);
  };
  return (
    firstProblem(["sizes", "strides", "offsets"] as const, verifyOperandCount) ??
    (offsetCount === 1 && lengthOf("offsets") === 1 ? undefined : verifySameRank("offsets", "sizes")) ??
    verifySameRank("sizes", "strides") ??
    verifyIndexList(op, "offset", offsetCount, parts.static_offsets, parts.offsets) ??
    verifyIndexList(op, "size", rank, parts.static_sizes, parts.sizes) ??
    verifySign("offsets") ??
    verifySign("sizes")
  );
}

export interface IndexList {
  readonly dynamics: OperandRef[];
  /** With `DYNAMIC` for each operand. */
  readonly statics: bigint[];
  /** Which items stood in brackets of their own, as a scalable size does. */
  readonly scalable: boolean[];
}

/** `[%a, 4, [8]]`. */
export function parseIndexList(parser: OpParser, delimiter: "[]" | "()" = "[]"): IndexList {
  const list: IndexList = { dynamics: [], statics: [], scalable: [] };
  const parseItem = (): void => {
    const isScalable = parser.accept("[");
    const operand = parser.parseOptionalOperand();
    const { offset } = parser;
    const value = operand ? BigInt(DYNAMIC) : parser.parseInteger();
    if (BigInt.asIntN(64, value) !== value) throw parser.error("integer value too large", offset);
    if (operand) list.dynamics.push(operand);
    list.statics.push(value);
    list.scalable.push(isScalable);
    if (isScalable) parser.expect("]");
  };
  parser.parseList(delimiter, parseItem, " in dynamic index list");
  return list;
}

export function printIndexList(
  printer: OpPrinter,
  dynamics: readonly Value[],
  statics: readonly (number | bigint)[],
  delimiter: "[]" | "()" = "[]",
  scalable: readonly boolean[] = [],
): void {
  let next = 0;
  printer.write(delimiter[0]);
  printer.printList(statics, (item, i) => {
    if (scalable[i]) printer.write("[");
    if (BigInt(item) === BigInt(DYNAMIC)) printer.printOperand(dynamics[next++]);
    else printer.write(String(BigInt(item)));
    if (scalable[i]) printer.write("]");
  });
  printer.write(delimiter[1]);
}

interface IndexListDirective {
  parse(parser: OpParser): [OperandRef[], DenseArrayAttr];
  print(printer: OpPrinter, op: Operation, dynamics: readonly Value[], statics: DenseArrayAttr): void;
}

function indexListDirective(delimiter: "[]" | "()"): IndexListDirective {
  return {
    parse(parser: OpParser): [OperandRef[], DenseArrayAttr] {
      const { dynamics, statics } = parseIndexList(parser, delimiter);
      return [dynamics, DenseArrayAttr.get(parser.context, 64, statics)];
    },
    print(printer: OpPrinter, _op: Operation, dynamics: readonly Value[], statics: DenseArrayAttr): void {
      printIndexList(printer, dynamics, statics.integers, delimiter);
    },
  };
}

/** For `custom<DynamicIndexList>($sizes, $static_sizes)` in a format: `[%a, 4]`. */
export const DynamicIndexList = indexListDirective("[]");
/** The same, as `(%a, 4)`. */
export const ParenIndexList = indexListDirective("()");
