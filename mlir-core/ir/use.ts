// Use lists. An op uses values as operands and blocks as successors.
import type { Operation } from "./operation";

/** A value or a block. The newest use comes first, as in MLIR, where the order decides that of rewrites. */
export abstract class Usable<Self extends Usable<Self>> {
  /** Each subclass sets it, which spares every value a call to a constructor here. */
  abstract firstUse: Use<Self> | undefined;

  get isUsed(): boolean {
    return this.firstUse !== undefined;
  }

  get hasOneUse(): boolean {
    return this.firstUse !== undefined && this.firstUse.next === undefined;
  }

  /** A copy, which stays whole while the uses change. */
  get uses(): Use<Self>[] {
    const uses = [];
    for (let use = this.firstUse; use; use = use.next) uses.push(use);
    return uses;
  }

  /** The owner of each use, so an op may appear more than once. */
  get users(): Operation[] {
    return this.uses.map((use) => use.owner);
  }

  replaceAllUsesWith(other: Self): void {
    if ((other as Usable<Self>) === this) return;
    while (this.firstUse) this.firstUse.set(other);
  }

  /** Puts the use list in the order of `uses`, which holds every use once. */
  reorderUses(uses: readonly Use<Self>[]): void {
    for (let i = uses.length - 1; i >= 0; i--) uses[i].set(uses[i].value);
  }
}

export class Use<Target extends Usable<Target>> {
  next: Use<Target> | undefined = undefined;
  private previous: Use<Target> | undefined = undefined;

  constructor(
    /** Change it with `set`. */
    public value: Target,
    readonly owner: Operation,
    /** The position among the owner's operands or successors. */
    public index: number,
  ) {
    this.link();
  }

  set(value: Target): void {
    this.drop();
    this.value = value;
    this.link();
  }

  /** Leaves the use list. `value` stays readable. */
  drop(): void {
    const { next, previous } = this;
    if (previous) previous.next = next;
    else if (this.value.firstUse === this) this.value.firstUse = next;
    if (next) next.previous = previous;
    this.next = this.previous = undefined;
  }

  private link(): void {
    const next = this.value.firstUse;
    if (next) next.previous = this;
    this.next = next;
    this.value.firstUse = this;
  }
}
