// Patterns for any op that passes values into and out of its regions. They know only its `RegionBranch` model.
import { regionEdges } from "../interfaces/control-flow";
import type { OpKind } from "../ir/op-kind";
import type { Operation } from "../ir/operation";
import { sameItems } from "../ir/uniqued";
import type { Use } from "../ir/use";
import type { Value } from "../ir/value";
import { opPattern, type Pattern } from "./pattern";
import type { Rewriter } from "./rewriter";

/** For each input, that is each region argument or result that receives values, the operands that feed it. */
type Feeds = Map<Value, Use<Value>[]>;

/** Drops the inputs that are constant, repeated or unused. The op's forwarded operands need no segment sizes. */
export function regionFlowPatterns(kind: OpKind): Pattern {
  return opPattern(kind, (op, rewriter) => {
    if (op.results.length === 0 && op.regions.every((region) => region.arguments.length === 0)) return false;
    const feeds = feedsOf(op);
    return (
      replaceInvariantInputs(op, feeds, rewriter) ||
      replaceRepeatedInputs(feeds, rewriter) ||
      eraseUnusedInputs(op, feeds, rewriter)
    );
  });
}

function feedsOf(op: Operation): Feeds {
  const feeds: Feeds = new Map();
  for (const { operands, to } of regionEdges(op)) {
    to.inputs.forEach((input, i) => feeds.get(input)?.push(operands[i]) ?? feeds.set(input, [operands[i]]));
  }
  return feeds;
}

/** An input that can only ever hold one value from outside the op is that value. */
function replaceInvariantInputs(op: Operation, feeds: Feeds, rewriter: Rewriter): boolean {
  let changed = false;
  for (const input of feeds.keys()) {
    const source = input.isUsed ? onlySourceOf(input, feeds) : undefined;
    if (!source || source.block?.parentOp === op) continue;
    rewriter.replaceAllUses(input, source);
    changed = true;
  }
  return changed;
}

function onlySourceOf(input: Value, feeds: Feeds): Value | undefined {
  const reached = new Set([input]);
  let source: Value | undefined;
  for (const value of reached) {
    const operands = feeds.get(value);
    if (!operands && source) return undefined;
    if (!operands) source = value;
    else for (const operand of operands) reached.add(operand.value);
  }
  return source?.type === input.type ? source : undefined;
}

/** Two arguments of one block, or two results, that get the same value along every edge are equal. */
function replaceRepeatedInputs(feeds: Feeds, rewriter: Rewriter): boolean {
  const sourcesOf = (input: Value): Value[] => feeds.get(input)!.map((operand) => operand.value);
  const byFirstSource = new Map<Value, Value[]>();
  let changed = false;
  for (const input of [...feeds.keys()].sort((left, right) => left.index - right.index)) {
    const sources = sourcesOf(input);
    const peers = byFirstSource.get(sources[0]) ?? [];
    const twin = peers.find(
      (peer) => peer.argumentOf === input.argumentOf && peer.type === input.type && sameItems(sourcesOf(peer), sources),
    );
    if (!twin) byFirstSource.set(sources[0], [...peers, input]);
    else if (input.isUsed) {
      rewriter.replaceAllUses(input, twin);
      changed = true;
    }
  }
  return changed;
}

/** An operand may feed several inputs, such as a loop's argument and its result. Those go together or not at all. */
function eraseUnusedInputs(op: Operation, feeds: Feeds, rewriter: Rewriter): boolean {
  const needed = new Set([...feeds.keys()].filter((input) => input.isUsed));
  if (needed.size === feeds.size) return false;
  const fed = new Map<Use<Value>, Value[]>();
  for (const [input, operands] of feeds) {
    for (const operand of operands) fed.set(operand, [...(fed.get(operand) ?? []), input]);
  }
  for (const input of needed)
    for (const operand of feeds.get(input)!) for (const tied of fed.get(operand)!) needed.add(tied);
  if (needed.size === feeds.size) return false;

  const isDead = (value: Value): boolean => feeds.has(value) && !needed.has(value);
  const deadOperands = new Set([...feeds].flatMap(([input, operands]) => (isDead(input) ? operands : [])));
  for (const owner of new Set([...deadOperands].map((operand) => operand.owner))) {
    const kept = owner.uses.filter((use) => !deadOperands.has(use)).map((use) => use.value);
    rewriter.modify(owner, () => owner.setOperands(kept));
  }
  rewriter.modify(op, () => op.regions.forEach((region) => region.firstBlock?.eraseArguments(isDead)));
  if (op.results.some(isDead)) rewriter.keepResults(op, (result) => !isDead(result));
  return true;
}
