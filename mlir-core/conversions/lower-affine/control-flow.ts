// The affine loops and condition as those of scf.
import type { ViewOf } from "../../define";
import * as affine from "../../dialects/affine/ops";
import { identityOf } from "../../dialects/affine/reductions";
import { buildConstant, buildIndex } from "../../dialects/arith/constants";
import { AndI } from "../../dialects/arith/ops";
import * as scf from "../../dialects/scf";
import type { Builder } from "../../ir/builder";
import type { Operation } from "../../ir/operation";
import { Region } from "../../ir/region";
import type { Value } from "../../ir/value";
import { arithmeticOf, expandExtremum, expandMap } from "./arithmetic";

function moved(region: Region): Region {
  const target = new Region();
  target.takeBlocks(region);
  return target;
}

function expandStep(builder: Builder, op: Operation, step: bigint): Value {
  if (step > 0n) return buildIndex(builder, step);
  throw op.opError("cannot be lowered, since its step is not positive").report();
}

export function lowerFor(builder: Builder, loop: affine.ForView): readonly Value[] {
  return scf.For.create(builder, {
    lowerBound: expandExtremum(builder, affine.lowerBound(loop), "max"),
    upperBound: expandExtremum(builder, affine.upperBound(loop), "min"),
    step: expandStep(builder, loop.op, loop.step),
    initArgs: loop.inits,
    results: loop.op.resultTypes,
    region: moved(loop.region),
  }).results;
}

export function lowerIf(builder: Builder, branch: ViewOf<typeof affine.If>): readonly Value[] {
  const { map, isEquality } = branch.condition;
  const zero = buildIndex(builder, 0);
  let condition: Value | undefined;
  map.results.forEach((constraint, i) => {
    const [value] = expandMap(builder, { map: map.withResults([constraint]), operands: branch.operands });
    const holds = arithmeticOf(builder).compare(isEquality[i] ? "eq" : "sge", value, zero);
    condition = condition ? AndI.create(builder, { lhs: condition, rhs: holds }).result : holds;
  });
  const regions = { thenRegion: moved(branch.thenRegion), elseRegion: moved(branch.elseRegion) };
  return scf.If.create(builder, { condition: condition!, results: branch.op.resultTypes, ...regions }).results;
}

export function lowerParallel(builder: Builder, nest: ViewOf<typeof affine.Parallel>): readonly Value[] {
  const { op, steps } = nest;
  const reductions = nest.reductions.map((kind, i) => {
    const { type } = op.results[i];
    const identity = identityOf(kind, type);
    if (!identity) throw op.opError(`cannot be lowered with the reduction '${kind}' of '${type}'`).report();
    return { identity, type, opName: `arith.${kind}` };
  });
  if (steps.length === 0) throw op.opError("cannot be lowered, since it has no induction variable").report();
  const [lower, upper] = affine.parallelBounds(nest).map(affine.splitBounds);
  const ranges = lower.map((bound, i) => [
    expandExtremum(builder, bound, "max"),
    expandExtremum(builder, upper[i], "min"),
  ]);
  const loop = scf.Parallel.create(builder, {
    lowerBound: ranges.map(([start]) => start),
    upperBound: ranges.map(([, end]) => end),
    step: steps.map((step) => expandStep(builder, op, step)),
    initVals: reductions.map(({ identity }) => buildConstant(builder, identity)),
    results: op.resultTypes,
    region: moved(nest.region),
  });

  const { terminator } = loop.region.entry;
  const regions = reductions.map(({ type, opName }) => {
    const region = new Region();
    builder.fillBlock(region, [type, type], (operands) => {
      const { location, context } = builder;
      const [result] = builder.create({
        kind: context.opKind(opName),
        location,
        operands,
        resultTypes: [type],
      }).results;
      scf.ReduceReturn.create(builder, { result });
    });
    return region;
  });
  scf.Reduce.create(builder.insertBefore(terminator), {
    operands: terminator.operands,
    reductions: regions,
    location: terminator.location,
  });
  terminator.erase();
  return loop.results;
}
