// Shrinks input that cannot be read as IR: damaged text, bytecode, or dialects that only another compiler knows.
import type { ByteString } from "../../support/bytes";
import { shrinkingRanges, type Strategy } from "./search";

export const TOKEN = /"(?:[^"\\\n]|\\.){0,1000}"|[%^@#!]?[\w.$]+|->|\s+|[^]/g;

/** Takes out runs of the pieces that `pattern` cuts the input into. */
function dropping(pattern: RegExp, maxPieces = Infinity): Strategy {
  return (input) => {
    const pieces = input.match(pattern) ?? [];
    const ranges = pieces.length > maxPieces ? [] : shrinkingRanges(pieces.length);
    return { count: ranges.length, at: (i) => pieces.toSpliced(ranges[i][0], ranges[i][1] - ranges[i][0]).join("") };
  };
}

/** The offsets of each pair of brackets, outermost first. */
function bracketPairs(input: ByteString): [open: number, close: number][] {
  const pairs: [number, number][] = [];
  const open: number[] = [];
  for (const { 0: token, index } of input.matchAll(TOKEN)) {
    if (token.length > 1) continue;
    if ("([{<".includes(token)) open.push(index);
    else if (open.length > 0 && "([{<"[")]}>".indexOf(token)] === input[open.at(-1)!]) pairs.push([open.pop()!, index]);
  }
  return pairs.sort(([left], [right]) => left - right);
}

/** Takes out the lines that a pair of brackets spans, or only its first and last, or what is between the brackets. */
const droppingBrackets: Strategy = (input) => {
  const pairs = bracketPairs(input);
  const lineStart = (offset: number): number => input.lastIndexOf("\n", offset) + 1;
  const lineEnd = (offset: number): number => input.indexOf("\n", offset) + 1 || input.length;
  return {
    count: 3 * pairs.length,
    at(index) {
      const [open, close] = pairs[Math.floor(index / 3)];
      if (index % 3 === 2) return close > open + 1 ? input.slice(0, open + 1) + input.slice(close) : undefined;
      const kept = index % 3 === 1 ? input.slice(lineEnd(open), lineStart(close)) : "";
      return input.slice(0, lineStart(open)) + kept + input.slice(lineEnd(close));
    },
  };
};

export const LINE_STRATEGIES: readonly Strategy[] = [droppingBrackets, dropping(/[^\n]*\n|[^\n]+/g)];

export const TEXT_STRATEGIES: readonly Strategy[] = [
  ...LINE_STRATEGIES,
  dropping(new RegExp(`(?:${TOKEN.source})\\s*`, "g"), 2000),
];

/** Lengths inside bytecode make most cuts fail, so bytes are also set to zero, which leaves the ones that matter. */
const zeroing: Strategy = (input) => {
  const ranges = shrinkingRanges(input.length);
  return {
    count: ranges.length,
    at(index) {
      const [start, end] = ranges[index];
      return /[^\0]/.test(input.slice(start, end))
        ? input.slice(0, start).padEnd(end, "\0") + input.slice(end)
        : undefined;
    },
  };
};

export const BYTE_STRATEGIES: readonly Strategy[] = [dropping(/[^]/g, 1 << 16), zeroing];
