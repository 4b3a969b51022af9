// Lowering the ops that work element by element. LLVM's vectors have one dimension, so larger ones go row by row.
import { BaseMemRefType, elementTypeOf, VectorType } from "../../builtin/shaped-types";
import { FloatType } from "../../builtin/types";
import type { AnyOpDefinition } from "../../define/op/definition";
import type { Fields } from "../../define/op/spec";
import { FAST_MATH } from "../../dialects/arith/ops";
import { FastmathFlags, isCompatible } from "../../dialects/llvm";
import type { ViewableKind } from "../../ir/interface";
import type { Operation } from "../../ir/operation";
import type { Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import type { ConversionPattern } from "../../rewrite/conversion";
import { Emitter, inheriting } from "./emitter";
import { memberType } from "./types";

/** Builds the results for scalars or for one row. The first result is of `type`. */
export type RowLowering<View = unknown> = (
  emit: Emitter,
  operands: readonly Value[],
  type: Type,
  view: View,
) => Value | readonly Value[] | undefined;

/** Small floats are held as integers, on which LLVM cannot compute. */
function isComputable(type: Type): boolean {
  const element = elementTypeOf(type);
  return !(type instanceof BaseMemRefType) && (!(element instanceof FloatType) || isCompatible(element));
}

const MAX_ROWS = 65_536;

function positionsIn(shape: readonly number[]): number[][] {
  const extend = (heads: number[][], size: number): number[][] =>
    heads.flatMap((head) => Array.from({ length: size }, (_, i) => [...head, i]));
  return shape.reduce(extend, [[]]);
}

export function byRows<View>(
  root: ViewableKind<View>,
  lower: RowLowering<View>,
  accepts: (type: Type) => boolean = isComputable,
): ConversionPattern {
  return {
    root,
    rewrite(op, rewriter) {
      if (![...op.operandTypes, ...op.resultTypes].every(accepts)) return undefined;
      const emit = new Emitter(rewriter);
      const view = root.view(op);
      const operands = emit.converted(op.operands);
      const types = op.resultTypes.map((type) => rewriter.convertedType(type));
      const shape = op.operandTypes[0];
      if (!(shape instanceof VectorType) || shape.rank < 2) return lower(emit, operands, types[0], view);
      if (shape.elementCount / shape.shape.at(-1)! > MAX_ROWS)
        throw op.opError(`cannot be lowered row by row: its vectors have more than ${MAX_ROWS} rows`).report();
      let results = types.map((type) => emit.poison(type));
      for (const position of positionsIn(shape.shape.slice(0, -1))) {
        const rows = operands.map((operand) => emit.extract(operand, ...position));
        const made = lower(emit, rows, memberType(types[0], position), view);
        if (!made) return undefined;
        results = [made].flat().map((row, i) => emit.insert(results[i], row, ...position));
      }
      return results;
    },
  };
}

/** The fast-math flags of an op of arith or math, as LLVM orders them: it has `reassoc` last rather than first. */
export function fastMathOf({ fastmath = 0 }: { readonly fastmath?: number }): Fields {
  return { fastmathFlags: (fastmath >> 1) | (fastmath & FAST_MATH.reassoc ? FastmathFlags.cases.reassoc : 0) };
}

interface Flagged {
  readonly op: Operation;
  readonly fastmath?: number;
  readonly overflowFlags?: number;
  readonly isExact?: boolean;
  readonly predicate?: string;
}

/** One op with the same operands, and with those flags of the original that it can hold. */
export function oneOp(name: string, properties?: Fields): RowLowering {
  return (emit, operands, type, view) => {
    const { op, overflowFlags, isExact, predicate } = view as Flagged;
    const kind = emit.context.opKind(`llvm.${name}`);
    const flags = Object.entries({ ...fastMathOf(view as Flagged), overflowFlags, isExact, predicate });
    const held = flags.filter(([flag, value]) => value && kind.slotOf(flag) >= 0);
    const result = emit.op(name, operands, type, { ...Object.fromEntries(held), ...properties });
    return inheriting(op, result.definingOp!).results;
  };
}

/** A pattern for each op of `dialect` that `table` names. A string stands for `oneOp` of it. */
export function fromTable(
  dialect: { readonly name: string; readonly ops: ReadonlyMap<string, unknown> },
  table: Readonly<Record<string, string | RowLowering>>,
): ConversionPattern[] {
  return Object.entries(table).map(([name, lower]) =>
    byRows(
      dialect.ops.get(`${dialect.name}.${name}`) as AnyOpDefinition,
      typeof lower === "string" ? oneOp(lower) : lower,
    ),
  );
}
