// Matches directives against the input: labels cut it into regions, and the directives of each region match in turn.
import type { ByteString } from "../../support/bytes";
import { type Directive, type Globals, isUnordered } from "../directives/checks";
import { findPattern, type Pattern, spellTerm, substitute } from "../pattern/pattern";
import { Haystack } from "../pattern/regex/haystack";
import { type RegexMatch, Searcher } from "../pattern/regex/search";
import { RegexError } from "../pattern/regex/syntax";
import { lineBreaksIn, type Range, type Result, resultOf, substitutionFaults } from "./result";
import { TakenRanges } from "./taken-ranges";

export interface MatchOptions {
  readonly ignoreCase?: boolean;
  readonly enableVarScope?: boolean;
  readonly allowDagOverlap?: boolean;
  /** At 1, good matches give results too. At 2, so does every other search. */
  readonly verbosity?: number;
}

const FAILED = -1;

export class Matcher {
  /** The input passes if none of these is a failure. */
  readonly results: Result[] = [];
  private readonly searcher: Searcher;
  private readonly verbosity: number;
  private at = 0;
  private followsLabel = false;

  constructor(
    private readonly globals: Globals,
    private readonly input: ByteString,
    private readonly options: MatchOptions,
  ) {
    this.searcher = new Searcher(new Haystack(input, options.ignoreCase ?? false));
    this.verbosity = options.verbosity ?? 0;
  }

  /** A region ends with its label's match. A failure ends its region, and a missing label ends everything. */
  matchBatch(batch: readonly Directive[]): void {
    let { at } = this;
    if (at === FAILED) return;
    const last = batch[batch.length - 1];
    const isLabelled = last.suffix === "LABEL";
    let to = this.input.length;
    if (isLabelled) {
      const label = this.expect(last, at, to);
      if (!label) return void (this.at = FAILED);
      this.noteFound(last, label);
      to = label.end;
    }
    if (this.followsLabel && this.options.enableVarScope) this.globals.variables.clearLocals();
    for (let first = 0, ordered = 0; first < batch.length && at !== FAILED; first = ++ordered) {
      while (isUnordered(batch[ordered])) ordered++;
      at = this.matchStep(batch, first, ordered, at, to);
    }
    this.at = isLabelled ? to : at;
    this.followsLabel = isLabelled;
  }

  /** Matches the NOT and DAG directives from `first`, and the one at `ordered` that ends them. Returns the new place. */
  private matchStep(
    directives: readonly Directive[],
    first: number,
    ordered: number,
    from: number,
    to: number,
  ): number {
    let nots = this.globals.implicitNots;
    while (first < ordered) {
      let next = first;
      while (directives[next].suffix === directives[first].suffix) next++;
      const group = directives.slice(first, next);
      first = next;
      if (group[0].suffix === "NOT") nots = nots.concat(group);
      else {
        const span = this.matchDagGroup(group, from, to);
        if (!span || !this.exclude(nots, from, span.start)) return FAILED;
        nots = [];
        from = span.end;
      }
    }
    const match = this.matchOrdered(directives[ordered], from, to);
    return match && this.exclude(nots, from, match.start) ? match.end : FAILED;
  }

  private matchOrdered(directive: Directive, from: number, to: number): Range | undefined {
    const { suffix } = directive;
    if (suffix === "EOF") {
      const end = { start: to, end: to };
      if (this.verbosity > 1) this.results.push(resultOf(directive, "found", end));
      return end;
    }
    if (directive.count > 1) return this.matchRepeated(directive, from, to);
    let match = this.expect(directive, from, to);
    if (!match) return undefined;
    // The pattern of an empty line starts with the end of the line before.
    if (suffix === "EMPTY") match = { ...match, start: match.end };
    if (suffix !== "" && suffix !== "LABEL") {
      const other = { start: from, end: match.start };
      if (lineBreaksIn(this.input, other).length !== (suffix === "SAME" ? 0 : 1)) {
        return void this.results.push(resultOf(directive, "wrong-line", match, { other }));
      }
    }
    this.noteFound(directive, match);
    return match;
  }

  private matchRepeated(directive: Directive, from: number, to: number): Range | undefined {
    let start = from;
    for (let repetition = 1; repetition <= directive.count; repetition++) {
      const match = this.expect(directive, from, to, repetition);
      if (!match) return undefined;
      this.noteFound(directive, match, repetition);
      if (repetition === 1) start = match.start;
      // An empty match here would only be found again, perhaps two thousand million times.
      if (match.end === from && directive.pattern.definitions.length === 0 && repetition > 1000) break;
      from = match.end;
    }
    return { start, end: from };
  }

  /** Returns the range from the group's first match to its last. */
  private matchDagGroup(group: readonly Directive[], from: number, to: number): Range | undefined {
    const taken = new TakenRanges();
    const resumePoints = new Map<ByteString, number>();
    const span = { start: to, end: from };
    for (const directive of group) {
      let match = this.expect(directive, from, to);
      const earlier = match && !this.options.allowDagOverlap ? taken.claim(match) : undefined;
      if (match && earlier) match = this.matchPastOverlaps(directive, match, earlier, to, taken, resumePoints);
      if (!match) return undefined;
      this.noteFound(directive, match);
      span.start = Math.min(span.start, match.start);
      span.end = Math.max(span.end, match.end);
    }
    return span;
  }

  /**
   * Searches again from the end of each earlier match that is in the way. Equal patterns take the same path, so
   * `resumePoints` keeps how far each has come. That holds only while no later match could get in the way sooner.
   */
  private matchPastOverlaps(
    directive: Directive,
    firstMatch: RegexMatch,
    firstEarlier: Range,
    to: number,
    taken: TakenRanges,
    resumePoints: Map<ByteString, number>,
  ): RegexMatch | undefined {
    const { pattern } = directive;
    const key = this.verbosity > 1 ? undefined : searchKey(pattern);
    let resume = key === undefined ? undefined : resumePoints.get(key);
    let isSettled = key !== undefined;
    let match: RegexMatch | undefined = firstMatch;
    for (let other: Range | undefined = firstEarlier; match && other; other = match && taken.claim(match)) {
      if (this.verbosity > 1) this.results.push(resultOf(directive, "discarded", match, { other }));
      const from: number = resume ?? other.end;
      isSettled &&= resume !== undefined || match.start >= other.start || pattern.fixed !== undefined;
      if (isSettled) resumePoints.set(key!, from);
      resume = undefined;
      match = this.expect(directive, from, to);
    }
    return match;
  }

  /** Reports every one of `nots` that is found. Returns whether there is none. */
  private exclude(nots: readonly Directive[], start: number, end: number): boolean {
    let passed = true;
    for (const directive of nots) {
      const match = this.search(directive, start, end, 1);
      if (match) this.results.push(resultOf(directive, "excluded", match));
      if (match !== undefined) passed = false;
      else if (this.verbosity > 1) this.results.push(resultOf(directive, "absent", { start, end }));
    }
    return passed;
  }

  private expect(directive: Directive, start: number, end: number, repetition = 1): RegexMatch | undefined {
    const match = this.search(directive, start, end, repetition);
    if (match === undefined) this.results.push(resultOf(directive, "not-found", { start, end }, { repetition }));
    return match ?? undefined;
  }

  /** Gives null, and reports why, for a pattern that cannot be sought. */
  private search(directive: Directive, start: number, end: number, repetition: number): RegexMatch | undefined | null {
    let faults: Result["faults"];
    try {
      const { pattern } = directive;
      if (substitute(pattern)) return findPattern(pattern, this.searcher, this.globals.variables, start, end);
      faults = substitutionFaults(directive);
    } catch (error) {
      if (!(error instanceof RegexError)) throw error;
      faults = [{ source: directive.source, offset: directive.start, message: error.message }];
    }
    this.results.push(resultOf(directive, "invalid", { start, end }, { repetition, faults }));
    return null;
  }

  private noteFound(directive: Directive, match: RegexMatch, repetition = 1): void {
    if (this.verbosity > 0) this.results.push(resultOf(directive, "found", match, { repetition }));
  }
}

/** Equal for patterns that find the same matches. There is none for one whose own captures may change it. */
function searchKey({ fixed, terms, substitutions, definitions }: Pattern): ByteString | undefined {
  const feedsItself = substitutions.some((block) =>
    definitions.some(({ variable }) => (block.expression ? !variable.isString : block.variable === variable)),
  );
  return feedsItself ? undefined : fixed === undefined ? terms.map(spellTerm).join("") : spellTerm(fixed);
}
