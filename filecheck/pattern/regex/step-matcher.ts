// Finds the longest match of a row of steps at one place, and the way in which LLVM divides it among them.
//
// It is a depth-first search that tries each step's longest end first, so the first path to reach the farthest end is
// LLVM's division. A search that grows costly starts to remember where it has been, which makes it linear in the text.
import type { ByteString } from "../../../support/bytes";
import type { State } from "./automaton";
import { isUnbounded, type Step, type Unit } from "./fragment";
import { anchorHolds, NEWLINE } from "./syntax";
import { Visited } from "./visited";

const FREE_WORK = 2048;
const FREE_WORK_PER_BYTE = 8;

/** Numbers the rounds of all simulations, since automata are shared. */
let round = 0;

export class StepMatcher {
  /** Where each step of the last match starts, and then where the match ends. */
  bounds: number[] = [];
  private readonly path: number[] = [];
  /** Triples: a step to try, and the lowest and highest position at which it is still to be tried. */
  private readonly pending: number[] = [];
  private pendingSize = 0;
  private steps: readonly Step[] = [];
  private text: ByteString = "";
  private from = 0;
  private to = 0;
  private withinLine = false;
  private work = 0;
  private visited: Visited | undefined = undefined;
  /** Where the states of each step start in `visited`. The step's own entry is first. */
  private firstStates: number[] = [];

  /** Starts a search, in which `matchAt` is called with rising positions until it succeeds. */
  begin(steps: readonly Step[], text: ByteString, from: number, to: number, withinLine: boolean): void {
    this.steps = steps;
    this.text = text;
    this.from = from;
    this.to = to;
    this.withinLine = withinLine;
    this.work = 0;
    this.visited = undefined;
  }

  matchAt(start: number): boolean {
    const { pending, steps, path, text } = this;
    const allowance = FREE_WORK + FREE_WORK_PER_BYTE * (start - this.from);
    this.visited?.forgetBefore(start);
    let best = -1;
    this.pendingSize = 0;
    this.push(0, start, start);
    while (this.pendingSize > 0) {
      if (++this.work > allowance && !this.visited) this.startRemembering(start);
      const top = this.pendingSize - 3;
      const index = pending[top];
      const low = pending[top + 1];
      let at = pending[top + 2];
      const step = index < steps.length ? steps[index] : undefined;
      if (typeof step === "string" && step !== "") {
        const first = step.charCodeAt(0);
        while (at > low && text.charCodeAt(at) !== first) at--;
      }
      if (at > low && step !== undefined) pending[top + 2] = at - 1;
      else this.pendingSize = top;

      const end = this.advance(index, at);
      if (end <= best) continue;
      best = end;
      this.bounds = path.slice(0, steps.length + 1);
      if (end === this.to || (this.withinLine && text.charCodeAt(end) === NEWLINE)) break;
    }
    return best >= 0;
  }

  /** Follows the steps from `index` until one fails or offers a choice. Returns the end of a match, or -1. */
  private advance(index: number, at: number): number {
    const { steps, path, text, to, visited } = this;
    for (; index < steps.length; index++) {
      path[index] = at;
      const step = steps[index];
      if (typeof step === "string") {
        if (at + step.length > to || !text.startsWith(step, at)) return -1;
        at += step.length;
      } else if (step.anchor !== undefined) {
        if (!anchorHolds(step.anchor, text, at, this.from, to)) return -1;
      } else {
        if (visited && !visited.add(this.firstStates[index], at)) return -1;
        if (step.automaton) this.offerAutomatonEnds(step, index, at);
        else this.offerRunEnds(step, index, at);
        return -1;
      }
    }
    return (path[index] = at);
  }

  private offerRunEnds(unit: Unit, index: number, start: number): void {
    const { text, visited } = this;
    const set = unit.set!;
    const remembers = visited !== undefined && isUnbounded(unit);
    const shortest = start + unit.min;
    const limit = Math.min(this.to, remembers ? shortest : start + unit.max);
    let end = start;
    while (end < limit && set[text.charCodeAt(end)] === 1) end++;
    if (remembers && end === shortest) {
      // An earlier run that came this far has had all its ends from here on tried.
      const state = this.firstStates[index] + 1;
      while (visited.add(state, end) && end < this.to && set[text.charCodeAt(end)] === 1) end++;
    }
    this.work += end - start;
    if (end >= shortest) this.push(index + 1, shortest, end);
  }

  private offerAutomatonEnds({ automaton, laterCopies }: Unit, index: number, start: number): void {
    const { text, from, to, visited } = this;
    const firstState = visited ? this.firstStates[index] + 1 : 0;
    // A later copy could reach nothing from here that this one cannot, and if this one takes nothing, so do they.
    for (let i = 1; visited && i <= laterCopies; i++) visited.add(this.firstStates[index + i], start);
    let current: State[] = [automaton!.start];
    let following: State[] = [];
    for (let at = start; current.length > 0; at++) {
      const byte = at < to ? text.charCodeAt(at) : -1;
      round++;
      for (let state = current.pop(); state; state = current.pop()) {
        if (state.round === round || (visited && !visited.add(firstState + state.id, at))) continue;
        state.round = round;
        this.work++;
        if (state.action === "byte") {
          if (byte >= 0 && state.set![byte] === 1) following.push(state.next);
        } else if (state.action === "accept") this.push(index + 1 + (at === start ? laterCopies : 0), at, at);
        else if (state.action === "fork" || state.action === "loop") current.push(state.next, state.other);
        else if (state.action === "save" || anchorHolds(state.anchor!, text, at, from, to)) current.push(state.next);
      }
      [current, following] = [following, current];
    }
  }

  private push(index: number, low: number, high: number): void {
    const { pending } = this;
    pending[this.pendingSize++] = index;
    pending[this.pendingSize++] = low;
    pending[this.pendingSize++] = high;
  }

  private startRemembering(origin: number): void {
    let count = 0;
    this.firstStates = this.steps.map((step) => {
      const first = count;
      if (typeof step !== "string") count += 1 + (step.automaton?.stateCount ?? 1);
      return first;
    });
    this.visited = new Visited(count, origin);
  }
}
