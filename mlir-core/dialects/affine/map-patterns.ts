// Patterns on the ops that apply a map to operands.
import { type AffineExpr, constantOperand, dimExpr, symbolExpr, VariableExpr } from "../../builtin/affine/expr";
import { Flattener } from "../../builtin/affine/flatten";
import type { AffineMap } from "../../builtin/affine/map";
import { someExpr } from "../../builtin/affine/substitute";
import { AffineMapAttr } from "../../builtin/attributes";
import { sameItems } from "../../ir/uniqued";
import { type Pattern, pattern } from "../../rewrite/pattern";
import { canonicalizeOperands, composeOperands, Inputs, isSameApplication } from "./compose";
import { type Access, ACCESSES, Apply, Max, Min } from "./ops";
import { simplifyByRanges } from "./ranges";
import type { AppliedMap } from "./syntax";

/** Undefined if it is as simple as it gets. */
function simplified(applied: AppliedMap): AppliedMap | undefined {
  const result = simplifyByRanges(canonicalizeOperands(composeOperands(applied)));
  return isSameApplication(result, applied) ? undefined : result;
}

/** Patterns that put in the place of an op one of the same kind with another map. */
function remapping(
  kinds: readonly (typeof Apply)[],
  rewrite: (applied: AppliedMap, kind: typeof Apply) => AppliedMap | undefined,
): Pattern[] {
  return kinds.map((kind) =>
    pattern(kind, (view, rewriter) => {
      const applied = rewrite(view, kind);
      return applied && kind.create(rewriter, applied);
    }),
  );
}

const EXTREMA = [Min, Max];

export const simplifyEvaluation = remapping([Apply, ...EXTREMA], simplified);

export const simplifyAccess = ACCESSES.map((kind) =>
  pattern<Access>(kind, ({ op, map, indices }, rewriter) => {
    const applied = simplified({ map, operands: indices });
    if (!applied) return undefined;
    return rewriter.create({
      kind,
      location: op.location,
      operands: [...op.operands.slice(0, op.uses.length - indices.length), ...applied.operands],
      resultTypes: op.resultTypes,
      properties: op.properties.with(kind.slotOf("map"), AffineMapAttr.get(op.context, applied.map)),
    });
  }),
);

export const applyOnlyResult = EXTREMA.map((kind) =>
  pattern(kind, ({ map, operands }, rewriter) => map.results.length === 1 && Apply.create(rewriter, { map, operands })),
);

export const dropRepeatedResults = remapping(EXTREMA, ({ map, operands }) => {
  const results = [...new Map(map.results.map((result) => [result.key, result])).values()];
  return results.length < map.results.length ? { map: map.withResults(results), operands } : undefined;
});

/** min(min(a, b), c) is min(c, a, b). */
export const mergeExtrema = remapping(EXTREMA, (applied, kind) => {
  const inputs = new Inputs();
  const results = inputs.include(applied);
  const producers = results.map((result) =>
    result instanceof VariableExpr ? kind.defining(inputs.valueOf(result)) : undefined,
  );
  if (producers.every((producer) => !producer)) return undefined;
  const merged = producers.flatMap((producer) => (producer ? inputs.include(producer) : []));
  return inputs.apply([...results.filter((_, i) => !producers[i]), ...merged]);
});

/** The factor of each dimension and symbol, and then the constant. Undefined if `expr` is not linear. */
function coefficientsOf(expr: AffineExpr, { dimCount, inputCount }: AffineMap): bigint[] | undefined {
  const isLinear = !someExpr(expr, (e) => e.depth > 0 && e.kind !== "add" && constantOperand(e, "mul") === undefined);
  const form = isLinear ? new Flattener().flatten(expr) : undefined;
  if (!form) return undefined;
  const variables = Array.from({ length: inputCount }, (_, i) =>
    i < dimCount ? dimExpr(i) : symbolExpr(i - dimCount),
  );
  return [...variables.map(({ key }) => form.terms.get(key)?.factor ?? 0n), form.constant];
}

export const sortResults = remapping(EXTREMA, ({ map, operands }) => {
  const rows = map.results.map((result) => ({ result, coefficients: coefficientsOf(result, map)! }));
  if (rows.some(({ coefficients }) => !coefficients)) return undefined;
  const sorted = rows.toSorted(({ coefficients: left }, { coefficients: right }) => {
    const first = left.findIndex((coefficient, i) => coefficient !== right[i]);
    return first < 0 ? 0 : Number(left[first] - right[first]);
  });
  return sameItems(sorted, rows) ? undefined : { map: map.withResults(sorted.map(({ result }) => result)), operands };
});
