// Finds the leftmost, longest match of a row of terms: fixed text, compiled fragments, captures and back-references.
import type { ByteString } from "../../../support/bytes";
import { Automaton } from "./automaton";
import { Backtracker } from "./backtracker";
import { type Fragment, isUnbounded, type Step } from "./fragment";
import type { Haystack } from "./haystack";
import { StepMatcher } from "./step-matcher";
import { crossesLines, foldCase, NEWLINE, setOfByte } from "./syntax";

/** A part of an expression in parentheses, or a reference to an earlier one by its number. */
export type Term =
  | { readonly kind: "plain" | "group" | "capture"; readonly body: ByteString | Fragment }
  | { readonly kind: "back-reference"; readonly group: number };

export interface RegexMatch {
  readonly start: number;
  readonly end: number;
  /** The start and end of each capture term, in order. */
  readonly captures: readonly number[];
}

const NO_CAPTURES: readonly number[] = [];

/** Fixed text that a match must hold, if any. A match starts on the same line, and not after it. */
interface Landmark {
  readonly text: ByteString;
  readonly withinLine: boolean;
}

export class Searcher {
  private readonly matcher = new StepMatcher();

  constructor(readonly haystack: Haystack) {}

  /** Throws a `RegexError` if back-references make the search too costly. */
  search(terms: readonly (ByteString | Term)[], from: number, to: number): RegexMatch | undefined {
    const steps: Step[] = [];
    const captureSteps: number[] = [];
    for (const term of terms) {
      if (typeof term === "string") steps.push(this.fold(term));
      else if (term.kind === "back-reference") return this.backtrack(terms, from, to);
      else {
        const { body } = term;
        if (term.kind === "capture") captureSteps.push(steps.length);
        if (typeof body === "string") steps.push(this.fold(body));
        else if (body.hasBackReference) return this.backtrack(terms, from, to);
        else for (const step of body.steps) steps.push(step);
        if (term.kind === "capture") captureSteps.push(steps.length);
      }
    }
    if (!this.searchSteps(steps, from, to)) return undefined;
    const { bounds } = this.matcher;
    for (let i = 0; i < captureSteps.length; i++) captureSteps[i] = bounds[captureSteps[i]];
    return { start: bounds[0], end: bounds[steps.length], captures: captureSteps };
  }

  searchText(text: ByteString, from: number, to: number): RegexMatch | undefined {
    const start = this.haystack.indexOf(this.fold(text), from, to);
    return start < 0 ? undefined : { start, end: start + text.length, captures: NO_CAPTURES };
  }

  private searchSteps(steps: readonly Step[], from: number, to: number): boolean {
    const { matcher, haystack } = this;
    const { text } = haystack;
    const landmark = this.findLandmark(steps, from, to);
    matcher.begin(steps, text, from, to, landmark.withinLine);
    const first = steps[0];
    const firstBytes =
      typeof first === "object" ? first.firstBytes() : first ? setOfByte(first.charCodeAt(0)) : undefined;
    const leadingRun = typeof first === "object" && isUnbounded(first) ? first.set : undefined;
    for (let start = from; start <= to;) {
      const last = landmark.text === "" ? to : haystack.indexOf(landmark.text, start, to);
      if (last < 0) break;
      if (landmark.text !== "") start = first === landmark.text ? last : startOfLine(text, last, start);
      for (; start <= last; start++) {
        if (firstBytes && (start === to || firstBytes[text.charCodeAt(start)] === 0)) continue;
        if (matcher.matchAt(start)) return true;
        // A match that started later in the same run could have started here.
        if (leadingRun) while (start < to && leadingRun[text.charCodeAt(start)] === 1) start++;
      }
    }
    return false;
  }

  private findLandmark(steps: readonly Step[], from: number, to: number): Landmark {
    let text = "";
    let highest = 0;
    for (const step of steps) {
      if (typeof step === "string") {
        const rarity = this.haystack.rarity(step, from, to);
        if (rarity > highest) {
          highest = rarity;
          text = step;
        }
      }
      if (typeof step === "string" ? step.includes("\n") : step.crossesLines) return { text, withinLine: false };
    }
    return { text, withinLine: true };
  }

  private backtrack(terms: readonly (ByteString | Term)[], from: number, to: number): RegexMatch | undefined {
    const { haystack } = this;
    const row = terms.map((term): Term => (typeof term === "string" ? { kind: "plain", body: term } : term));
    const bodies = row.flatMap((term) => (term.kind === "back-reference" ? [] : [term.body]));
    const withinLine = !bodies.some((body) =>
      typeof body === "string" ? body.includes("\n") : crossesLines(body.root),
    );
    const fixed = withinLine ? bodies.filter((body) => typeof body === "string") : [];
    const landmark = this.findLandmark(fixed.map(this.fold, this), from, to).text;
    const { automaton, captureSlots } = this.compile(row);
    const backtracker = new Backtracker(automaton, haystack, from, to, withinLine);
    for (let start = from; start <= to;) {
      const last = haystack.indexOf(landmark, start, to);
      if (last < 0) break;
      for (start = startOfLine(haystack.text, last, start); start <= last; start++) {
        const slots = backtracker.matchAt(start);
        if (slots) return { start, end: slots[1], captures: captureSlots.map((slot) => slots[slot]) };
      }
    }
    return undefined;
  }

  private compile(row: readonly Term[]): { automaton: Automaton; captureSlots: number[] } {
    let groups = row.reduce((count, term) => count + countGroups(term), 0);
    const automaton = new Automaton(groups);
    const captureSlots: number[] = [];
    for (const term of row.toReversed()) {
      groups -= countGroups(term);
      if (term.kind === "back-reference") {
        automaton.prepend({ kind: "back-reference", number: term.group });
        continue;
      }
      const { kind, body } = term;
      const slot = 2 * (groups + 1);
      const node = typeof body === "string" ? { kind: "text" as const, text: this.fold(body) } : body.root;
      if (kind !== "plain") automaton.prependSave(slot + 1);
      automaton.prepend(node, kind === "plain" ? groups : groups + 1);
      if (kind !== "plain") automaton.prependSave(slot);
      if (kind === "capture") captureSlots.unshift(slot, slot + 1);
    }
    return { automaton, captureSlots };
  }

  private fold(text: ByteString): ByteString {
    return this.haystack.ignoreCase ? foldCase(text) : text;
  }
}

/** How many numbered groups a term has, its own included. */
export function countGroups(term: Term): number {
  if (term.kind === "back-reference") return 0;
  return (term.kind === "plain" ? 0 : 1) + (typeof term.body === "string" ? 0 : term.body.groupCount);
}

function startOfLine(text: ByteString, at: number, lowest: number): number {
  while (at > lowest && text.charCodeAt(at - 1) !== NEWLINE) at--;
  return at;
}
