// Canonicalization of `scf.for`.
import { isDefinedOutside } from "../../interfaces/loop";
import { typesOf } from "../../ir/value";
import { canonicalizations } from "../../rewrite/canonicalizations";
import { pattern } from "../../rewrite/pattern";
import { regionFlowPatterns } from "../../rewrite/region-flow";
import { scf } from "./dialect";
import { For } from "./loops";
import { holdsOnlyTerminator, setYielded, yieldedBy } from "./regions";
import { castTensor, sourceOfForgetfulCast } from "./tensor-casts";
import { tripCount } from "./trip-count";

const removeTrivialLoop = pattern(For, (loop, rewriter) => {
  const { op, region, lowerBound } = loop;
  const trips = tripCount(lowerBound, loop.upperBound, loop.step, loop.unsignedCmp);
  if (trips === undefined) return undefined;
  if (trips === 0n) return loop.initArgs;
  if (trips === 1n) return rewriter.replaceOpWithBlock(op, region.entry, [lowerBound, ...loop.initArgs]);
  const yielded = yieldedBy(region);
  return holdsOnlyTerminator(region) && yielded.every((value) => isDefinedOutside(op, value)) && yielded;
});

/** A tensor whose sizes a cast has hidden is carried with its own type, and cast inside the loop and after it. */
const carryUncastTensor = pattern(For, (loop, rewriter) => {
  const { op, region, initArgs, lowerBound, upperBound, step, unsignedCmp } = loop;
  const at = initArgs.findIndex((init, i) => sourceOfForgetfulCast(init) && op.results[i].hasOneUse);
  if (at < 0) return undefined;
  const { type } = initArgs[at];
  const inits = initArgs.with(at, sourceOfForgetfulCast(initArgs[at])!);
  const parts = { lowerBound, upperBound, step, unsignedCmp, attributes: op.attributes };
  const exact = For.create(rewriter, { ...parts, initArgs: inits, results: typesOf(inits) });
  const body = rewriter.createBlock(exact.region, typesOf([lowerBound, ...inits]));
  rewriter.mergeBlocks(
    region.entry,
    body,
    body.arguments.with(at + 1, castTensor(rewriter, body.arguments[at + 1], type)),
  );
  const yielded = yieldedBy(exact.region);
  rewriter.insertBefore(body.terminator);
  setYielded(rewriter, exact.region, yielded.with(at, castTensor(rewriter, yielded[at], inits[at].type)));
  return exact.results.with(at, castTensor(rewriter.insertAfter(exact.op), exact.results[at], type));
});

canonicalizations(scf, { removeTrivialLoop, carryUncastTensor, simplifyForValues: regionFlowPatterns(For) });
