// Finds the place in the input that looks most like a pattern which did not match.
import type { ByteString } from "../../support/bytes";
import type { Range, Result } from "../match/result";
import { isBlank } from "../pattern/cursor";
import { spellTerm } from "../pattern/pattern";

const BYTES_SEARCHED = 4096;
const MAX_WORK = BYTES_SEARCHED * 2048;
const MAX_DISTANCE = 50;
/** Of two places that differ as much, the earlier wins. */
const COST_OF_A_LINE = 0.01;

/** The offset at which the input differs from `example` by the fewest edits, if it is near enough anywhere. */
export function nearestOffset(example: ByteString, input: ByteString, { start, end }: Range): number | undefined {
  const last = Math.min(end, start + BYTES_SEARCHED);
  if ((last - start) * example.length > MAX_WORK) return undefined;
  const { distance } = require("fastest-levenshtein") as typeof import("fastest-levenshtein");
  let best: number | undefined;
  let lowestCost = MAX_DISTANCE;
  for (let at = start, lines = 0; at < last; at++) {
    if (input[at] === "\n") lines++;
    if (isBlank(input.charCodeAt(at))) continue;
    const [candidate] = input.slice(at, Math.min(end, at + example.length)).split("\n", 1);
    if (example.length - candidate.length >= lowestCost) continue;
    const cost = distance(candidate, example) + lines * COST_OF_A_LINE;
    if (cost < lowestCost) [best, lowestCost] = [at, cost];
  }
  return best;
}

/** The "possible intended match". As in LLVM, it is sought with the pattern as one expression, less its values. */
export function intendedMatch(result: Result, input: ByteString): number | undefined {
  const { suffix, pattern } = result.directive;
  if (suffix === "NOT" || (result.outcome !== "not-found" && result.outcome !== "invalid")) return undefined;
  const spelled = pattern.terms.map(spellTerm);
  for (const block of pattern.substitutions) spelled[block.term] = block.expression && block.captured ? "()" : "";
  const offset = nearestOffset(pattern.fixed ?? spelled.join(""), input, result);
  return offset === result.start ? undefined : offset;
}
