// The folds of the ops that evaluate maps and that access memory.
import { type AffineExpr, constantExpr, constantOf, VariableExpr } from "../../builtin/affine/expr";
import { evaluateExpr } from "../../builtin/affine/substitute";
import { IntegerAttr } from "../../builtin/attributes";
import { DenseElementsAttr } from "../../builtin/elements";
import { ConstantMaterializer, type Constants } from "../../interfaces/constants";
import { lookUpSymbol } from "../../interfaces/symbols";
import type { Operation } from "../../ir/operation";
import { fold, IN_PLACE } from "../../rewrite/fold";
import { integerIn, materializeConstant } from "../arith/constants";
import { bypassCasts } from "../memref/casts";
import { GetGlobal, Global } from "../memref/ops";
import { flatIndexInside } from "../shaped-utils/elements";
import { PoisonAttr } from "../ub/ops";
import { affine, Apply, DmaStart, DmaWait, Load, Max, Min, Prefetch, Store } from "./ops";
import type { AppliedMap } from "./syntax";

ConstantMaterializer.implement(affine, materializeConstant);

/** The results of the map, with a constant for each whose operands are known. */
export function foldResults({ map, operands }: AppliedMap, constants: Constants): AffineExpr[] {
  const inputs = operands.map((operand) => integerIn(constants(operand)));
  return map.results.map((result) => {
    const value = evaluateExpr(result, map.dimCount, inputs);
    return typeof value === "bigint" ? constantExpr(value) : result;
  });
}

/** The least or the greatest of `results`, if all are constants. */
export function extremeOf(results: readonly AffineExpr[], extremum: "min" | "max"): bigint | undefined {
  const values = results.map(constantOf);
  if (!values.every((value) => value !== undefined)) return undefined;
  return values.reduce((best, value) => (value > best === (extremum === "max") ? value : best));
}

fold(Apply, ({ map, operands, context }, constants) => {
  const [result] = map.results;
  if (result instanceof VariableExpr) return operands[result.position + (result.isSymbolic ? map.dimCount : 0)];
  const inputs = operands.map((operand) => integerIn(constants(operand)));
  const value = evaluateExpr(result, map.dimCount, inputs);
  if (value === "poison") return PoisonAttr.get(context, {});
  return value === undefined ? undefined : IntegerAttr.index(context, value);
});

fold([Min, Max], (view, constants) => {
  const folded = view.map.withResults(foldResults(view, constants));
  const [first] = folded.results;
  if (folded.symbolCount === 1 && folded.results.length === 1 && first.kind === "symbol") return view.operands.at(-1);
  const value = extremeOf(folded.results, view.op.kind === Min ? "min" : "max");
  if (value !== undefined) return IntegerAttr.index(view.context, value);
  if (folded.equals(view.map)) return undefined;
  view.map = folded;
  return IN_PLACE;
});

fold<{ readonly op: Operation }>([Load, Prefetch, DmaStart, DmaWait], ({ op }) => bypassCasts(op.uses));
fold(Store, ({ op }) => bypassCasts(op.uses.slice(1)));

/** A read of a constant global at a known place. */
fold(Load, ({ op, memref, map }) => {
  const name = GetGlobal.defining(memref)?.name;
  const global = name === undefined ? undefined : Global.match(lookUpSymbol(op, name));
  const elements = global?.constant ? global.initial_value : undefined;
  if (!(elements instanceof DenseElementsAttr)) return undefined;
  if (elements.isSplat) return elements.at(0);
  const indices = map.results.map((result) => Number(constantOf(result) ?? -1));
  const position = flatIndexInside(elements.type.shape, indices);
  return position === undefined ? undefined : elements.at(position);
});
