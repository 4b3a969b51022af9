// Compiles a regular expression's tree to a nondeterministic automaton.
import { type Anchor, type ByteSet, type RegexNode, setOfByte } from "./syntax";

/**
 * - `byte` takes one member of `set`.
 * - `fork` goes to `next`, or else to `other`.
 * - `loop` is a fork that goes only to `other` if nothing was taken since `slot` was saved.
 * - `save` notes the position in `slot`.
 * - `copy` takes the text between the positions in `slot` and the slot after it.
 */
type Action = "byte" | "fork" | "loop" | "anchor" | "save" | "copy" | "accept";

export class State {
  other: State = this;
  set: ByteSet | undefined = undefined;
  anchor: Anchor | undefined = undefined;
  slot = 0;
  /** The last round of a simulation that reached this state. */
  round = 0;
  next: State;

  constructor(
    readonly id: number,
    readonly action: Action,
    next?: State,
  ) {
    this.next = next ?? this;
  }
}

export class Automaton {
  stateCount = 0;
  /** Group n has slots 2n and 2n + 1. Those of loops follow. */
  slotCount: number;
  /** The first slot of each group that a back-reference names. */
  readonly copiedSlots: number[] = [];
  start: State;
  private groupsBefore = 0;

  /** Starts as the automaton of the empty text. */
  constructor(groupCount: number) {
    this.slotCount = 2 * (groupCount + 1);
    this.start = this.state("accept");
  }

  /** Puts `node` in front. Its groups are numbered from `groupsBefore` + 1. */
  prepend(node: RegexNode, groupsBefore = 0): this {
    this.groupsBefore = groupsBefore;
    this.start = this.compile(node, this.start);
    return this;
  }

  prependSave(slot: number): void {
    this.start = this.slotted("save", slot, this.start);
  }

  private compile(node: RegexNode, next: State): State {
    switch (node.kind) {
      case "text":
        for (let i = node.text.length - 1; i >= 0; i--) next = this.byte(setOfByte(node.text.charCodeAt(i)), next);
        return next;
      case "set":
        return this.byte(node.set, next);
      case "anchor":
        return Object.assign(this.state("anchor", next), { anchor: node.anchor });
      case "group": {
        const slot = 2 * (this.groupsBefore + node.number);
        return this.slotted("save", slot, this.compile(node.body, this.slotted("save", slot + 1, next)));
      }
      case "sequence":
        return node.items.reduceRight((rest, item) => this.compile(item, rest), next);
      case "choice":
        return node.branches
          .map((branch) => this.compile(branch, next))
          .reduceRight((other, branch) => this.fork(branch, other));
      case "repeat":
        return this.repeat(node.body, node.min, node.max, next);
      case "back-reference":
        this.copiedSlots.push(2 * node.number);
        return this.slotted("copy", 2 * node.number, next);
    }
  }

  /** `x{2,4}` is `x x? x? x`, and `x{0,n}` is `(x{1,n})?`: the order in which LLVM tries them decides captures. */
  private repeat(body: RegexNode, min: number, max: number, next: State): State {
    if (max === 0) return next;
    if (min === 0) return this.fork(this.repeat(body, 1, max, next), next);
    let first = max === Infinity ? this.loop(body, next) : this.compile(body, next);
    if (max !== Infinity) for (let i = min; i < max; i++) first = this.fork(this.compile(body, first), first);
    for (let i = 1; i < min; i++) first = this.compile(body, first);
    return first;
  }

  private loop(body: RegexNode, next: State): State {
    const again = this.slotted("loop", this.slotCount++, next);
    again.other = next;
    return (again.next = this.slotted("save", again.slot, this.compile(body, again)));
  }

  private byte(set: ByteSet, next: State): State {
    const state = this.state("byte", next);
    state.set = set;
    return state;
  }

  private fork(next: State, other: State): State {
    const state = this.state("fork", next);
    state.other = other;
    return state;
  }

  private slotted(action: Action, slot: number, next: State): State {
    const state = this.state(action, next);
    state.slot = slot;
    return state;
  }

  private state(action: Action, next?: State): State {
    return new State(this.stateCount++, action, next);
  }
}
