// Matches an automaton that has back-references: the longest match wins, and of equals the first that is tried.
import type { Automaton, State } from "./automaton";
import type { Haystack } from "./haystack";
import { anchorHolds, NEWLINE, RegexError } from "./syntax";

/** The work allowed in one search, beyond what is linear in the text. */
const MAX_BACKTRACKING_STEPS = 100_000_000;
const FREE_STEPS_PER_BYTE = 1000;
const STEPS_BEFORE_REMEMBERING = 50_000;
const STEPS_PER_MEMORY = 50;
const MAX_MEMORIES = 1 << 20;

export class Backtracker {
  private steps = 0;
  private readonly slots: number[];
  /** What is left to try: a state and its position, or no state, a slot and the value to put back in it. */
  private readonly states: (State | undefined)[] = [];
  private readonly numbers: number[] = [];
  private seen: Set<string> | undefined = undefined;

  constructor(
    private readonly automaton: Automaton,
    private readonly haystack: Haystack,
    private readonly from: number,
    private readonly to: number,
    private readonly withinLine: boolean,
  ) {
    this.slots = new Array<number>(automaton.slotCount).fill(-1);
  }

  /** The slots of the match that starts at `start`. Throws a `RegexError` if finding out takes too long. */
  matchAt(start: number): number[] | undefined {
    const { states, numbers, slots } = this;
    const rememberAfter = this.steps + STEPS_BEFORE_REMEMBERING;
    const allowance = MAX_BACKTRACKING_STEPS + FREE_STEPS_PER_BYTE * (start - this.from);
    let best: number[] | undefined;
    this.seen = undefined;
    this.offer(this.automaton.start, start);
    while (states.length > 0) {
      if (this.steps > rememberAfter) this.seen ??= new Set();
      if (this.steps > allowance) {
        throw new RegexError(`back-references need more than the limit of ${MAX_BACKTRACKING_STEPS} steps to match`);
      }
      const state = states.pop();
      const number = numbers.pop()!;
      if (state === undefined) {
        slots[numbers.pop()!] = number;
        continue;
      }
      const end = this.advance(state, number);
      if (end < 0 || (best && end <= best[1])) continue;
      best = [start, end, ...slots.slice(2)];
      if (end === this.to || (this.withinLine && this.haystack.text.charCodeAt(end) === NEWLINE)) break;
    }
    return best;
  }

  /** Follows one path to its end. Returns the end of a match, or -1. */
  private advance(state: State, at: number): number {
    const { slots, to } = this;
    const { text, original } = this.haystack;
    for (; ; this.steps++) {
      switch (state.action) {
        case "accept":
          return at;
        case "byte":
          if (at === to || state.set![text.charCodeAt(at++)] === 0) return -1;
          break;
        case "anchor":
          if (!anchorHolds(state.anchor!, text, at, this.from, to)) return -1;
          break;
        case "save":
          this.numbers.push(state.slot);
          this.offer(undefined, slots[state.slot]);
          slots[state.slot] = at;
          break;
        case "copy": {
          const end = slots[state.slot + 1];
          if (end < 0 || at + end - slots[state.slot] > to) return -1;
          for (let i = slots[state.slot]; i < end; i++, this.steps++) if (original[i] !== original[at++]) return -1;
          break;
        }
        default:
          if (state.action === "loop" && slots[state.slot] === at) {
            state = state.other;
            continue;
          }
          if (this.seen && !this.isNew(this.seen, state, at)) return -1;
          this.offer(state.other, at);
      }
      state = state.next;
    }
  }

  /** What can follow depends only on the state, the position and the groups that are referred to. */
  private isNew(seen: Set<string>, state: State, at: number): boolean {
    let key = `${state.id} ${at}`;
    for (const slot of this.automaton.copiedSlots) key += ` ${this.slots[slot]} ${this.slots[slot + 1]}`;
    this.steps += STEPS_PER_MEMORY;
    if (seen.has(key)) return false;
    if (seen.size < MAX_MEMORIES) seen.add(key);
    return true;
  }

  private offer(state: State | undefined, number: number): void {
    this.states.push(state);
    this.numbers.push(number);
  }
}
