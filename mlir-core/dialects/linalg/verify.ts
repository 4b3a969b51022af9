// What every structured op must satisfy, and what a contraction must.
import type { AffineMap } from "../../builtin/affine/map";
import { concatMaps, inverseMap } from "../../builtin/affine/permutations";
import { DYNAMIC, ShapedType } from "../../builtin/shaped-types";
import { worksOnBuffers, worksOnTensors } from "../../interfaces/destination-style";
import type { Block } from "../../ir/block";
import { firstProblem, type Problem } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import type { Trait } from "../../ir/trait";
import type { Value } from "../../ir/value";
import { bodyTypeOf, operandShape, staticLoopRanges, Structured, type StructuredOp } from "./structured";

function verifyMaps({ op, indexingMaps }: StructuredOp): Problem {
  if (indexingMaps.length !== op.uses.length) {
    return `expected the number of indexing_map (${indexingMaps.length}) to be equal to the number of input/output operands (${op.uses.length})`;
  }
  const problem = firstProblem(indexingMaps, ({ symbolCount, results }, i) => {
    const { type } = op.operand(i);
    const rank = operandShape(op.operand(i)).length;
    if (symbolCount > 0) return `unexpected symbols in indexing_map #${i}`;
    if (type instanceof ShapedType && !type.hasRank) return `operand #${i} must be ranked, but got '${type}'`;
    if (results.length === rank) return undefined;
    return `expected operand #${i} rank (${rank}) to match the result rank of indexing_map (${results.length})`;
  });
  const all = concatMaps(indexingMaps);
  return problem ?? (inverseMap(all) ? undefined : `invalid indexing maps are non-invertible: (${all})`);
}

/** With static loops, the first and the last iteration must stay inside each operand. */
function verifyBounds(structured: StructuredOp): Problem {
  const ranges = staticLoopRanges(structured);
  if (ranges.includes(DYNAMIC)) return undefined;
  const at = (map: AffineMap, index: (range: number) => number): bigint[] | undefined =>
    map.evaluate(ranges.slice(0, map.dimCount).map((range) => BigInt(index(range))));
  return firstProblem(structured.indexingMaps, (map, i) => {
    const [first, last] = [at(map, () => 0), at(map, (range) => range - 1)];
    if (!first || !last) return undefined;
    return firstProblem(operandShape(structured.op.operand(i)), (size, dim) => {
      if (size === DYNAMIC || size === 0) return undefined;
      const ends = [Number(first[dim]), Number(last[dim])];
      if (Math.min(...ends) < 0) return `unexpected result less than 0 at expression #${dim} in ${map}`;
      const needed = Math.max(...ends) + 1;
      const isExact = map.results[dim].kind === "dim";
      if (isExact ? needed === size : needed <= size) return undefined;
      const bound = isExact ? needed : `greater than or equal to ${needed}`;
      return `inferred input/output operand #${i} has shape's dimension #${dim} to be ${bound}, but found ${size}`;
    });
  });
}

function verifyLoopCount({ indexingMaps, iteratorTypes: { length } }: StructuredOp): Problem {
  const wrong = indexingMaps.findIndex((map) => map.dimCount !== length);
  return wrong < 0
    ? undefined
    : `expected indexing_map #${wrong} to have ${length} dim(s) to match the number of loops`;
}

function verifyBody({ op, body }: StructuredOp): Problem {
  if (!op.regions[0].hasOneBlock) return "expects to have 1 region with 1 block";
  if (body.arguments.length !== op.uses.length) {
    return "expected as many non-induction variable region arguments as the number of input/output operands";
  }
  return firstProblem(body.arguments, ({ type }, i) => {
    const expected = bodyTypeOf(op.operand(i));
    if (type === expected) return undefined;
    return `expected type of bb argument #${i} ('${type}') to match element or self type of the corresponding operand ('${expected}')`;
  });
}

export const WellStructured: Trait = {
  name: "WellStructured",
  verifyRegions(op) {
    if (op.uses.length > 0 && !worksOnTensors(op) && !worksOnBuffers(op)) {
      return "expected to have pure tensor or buffer semantics";
    }
    const structured = Structured.require(op);
    return verifyMaps(structured) ?? verifyBounds(structured) ?? verifyLoopCount(structured) ?? verifyBody(structured);
  },
};

/** The op that adds for each op that multiplies. */
const ADDITIONS: Readonly<Record<string, string>> = {
  "arith.mulf": "arith.addf",
  "arith.muli": "arith.addi",
  "arith.andi": "arith.ori",
};

function beforeCasts(value: Value): Value {
  while (value.definingOp?.uses.length === 1 && value.definingOp.block === value.uses[0]?.owner.block) {
    value = value.definingOp.operand(0);
  }
  return value;
}

function multipliesAndAdds({ arguments: [left, right, sum], terminator }: Block): boolean {
  const sourcesOf = (op: Operation | undefined): Value[] => (op?.uses.length === 2 ? op.operands.map(beforeCasts) : []);
  const addition = beforeCasts(terminator.operand(0)).definingOp;
  const terms = sourcesOf(addition);
  const product = terms.find((term) => term !== sum)?.definingOp;
  const factors = sourcesOf(product);
  const usesAll = terms.includes(sum) && factors.includes(left) && factors.includes(right);
  return usesAll && ADDITIONS[product!.name] === addition!.name;
}

function whyNotContraction({ inputs, inits, iteratorTypes, indexingMaps, body }: StructuredOp): string | undefined {
  if (inputs.length !== 2 || inits.length !== 1) return "expected op with 2 inputs and 1 output";
  if (!iteratorTypes.includes("reduction")) return "expected at least 1 reduction";
  if (indexingMaps.some((map) => !map.isProjectedPermutation())) {
    return "expected indexing maps to be projected permutations";
  }
  return multipliesAndAdds(body) ? undefined : "expected add/mul op in the body";
}

/** A sum of products of two inputs. */
export const Contraction: Trait = {
  name: "ContractionOpInterface",
  verifyRegions(op) {
    const reason = whyNotContraction(Structured.require(op));
    return reason && op.error(reason);
  },
};
