// Building index arithmetic that is already composed and folded.
import { type AffineExpr, constantExpr } from "../../builtin/affine/expr";
import { AffineMap } from "../../builtin/affine/map";
import { IntegerAttr } from "../../builtin/attributes";
import type { Mixed } from "../../interfaces/mixed";
import type { Builder } from "../../ir/builder";
import { Operation } from "../../ir/operation";
import { Value } from "../../ir/value";
import { foldFully } from "../../rewrite/create-or-fold";
import { canonicalizeOperands, composeOperands, Inputs } from "./compose";
import "./folds";
import { affine, Apply, Max, Min } from "./ops";
import type { AppliedMap } from "./syntax";

/** A bare expression takes all its operands as symbols. */
type MapLike = AffineMap | AffineExpr;

function withNumbersInlined(mapLike: MapLike, operands: readonly Mixed[]): AppliedMap {
  const map = mapLike instanceof AffineMap ? mapLike : new AffineMap(0, operands.length, [mapLike]);
  const inputs = new Inputs();
  const exprs = operands.map((operand, i) => {
    if (typeof operand === "number") return constantExpr(operand);
    return i < map.dimCount ? inputs.addDim(operand) : inputs.addSymbol(operand);
  });
  return inputs.apply(map.substitute(exprs.slice(0, map.dimCount), exprs.slice(map.dimCount), 0, 0).results);
}

function buildFolded(builder: Builder, kind: typeof Apply, applied: AppliedMap): Mixed {
  const op = new Operation(kind.state(builder.location, applied));
  const [folded] = foldFully(op) ?? [];
  const number = folded instanceof IntegerAttr ? Number(folded.value) : NaN;
  if (!(folded instanceof Value || Number.isSafeInteger(number))) {
    builder.context.loadDialect(affine.name);
    return builder.insert(op).results[0];
  }
  op.erase();
  return folded instanceof Value ? folded : number;
}

/** An `affine.apply`, whether or not it would fold. */
export function composedApply(builder: Builder, map: MapLike, operands: readonly Mixed[]): Value {
  return Apply.create(builder, composeOperands(withNumbersInlined(map, operands))).result;
}

/** The one result of `map`: a number, one of the values, or a new `affine.apply`. */
export function foldedApply(builder: Builder, map: MapLike, operands: readonly Mixed[]): Mixed {
  return buildFolded(builder, Apply, composeOperands(withNumbersInlined(map, operands)));
}

function composeEachResult({ map, operands }: AppliedMap): AppliedMap {
  const inputs = new Inputs();
  const compose = (result: AffineExpr): AppliedMap => composeOperands({ map: map.withResults([result]), operands });
  return canonicalizeOperands(inputs.apply(map.results.flatMap((result) => inputs.include(compose(result)))));
}

export function foldedMin(builder: Builder, map: AffineMap, operands: readonly Mixed[]): Mixed {
  return buildFolded(builder, Min, composeEachResult(withNumbersInlined(map, operands)));
}

export function foldedMax(builder: Builder, map: AffineMap, operands: readonly Mixed[]): Mixed {
  return buildFolded(builder, Max, composeEachResult(withNumbersInlined(map, operands)));
}
