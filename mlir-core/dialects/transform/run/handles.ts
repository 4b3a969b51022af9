// What each handle stands for while a schedule runs, and which handles may no longer be used.
import { Cast } from "../../../interfaces/cast";
import { Diagnostic } from "../../../ir/diagnostic";
import { Operation } from "../../../ir/operation";
import { ConstantLike } from "../../../ir/trait";
import type { Use } from "../../../ir/use";
import { Value } from "../../../ir/value";
import { Handle, handleKind, type Payload, SILENCE_TRACKING } from "../dialect";
import { definite, silenceable } from "./failure";

const INVALIDATED = "invalidated by a previously executed transform op";

/** The op that `item` is, or that defines it. An attribute has none. */
function ownerOf(item: Payload): Operation | undefined {
  if (item instanceof Value) return item.definingOp ?? item.argumentOf!.parentOp;
  return item instanceof Operation ? item : undefined;
}

/** The op that takes over the handles to `op`: one of its kind, or a constant, that gives `values` through casts. */
function successorOf(op: Operation, values: readonly Value[]): Operation | undefined {
  const next = values[0]?.definingOp;
  if (!next || values.some(({ definingOp }) => definingOp !== next)) return undefined;
  if (next.kind === op.kind || next.has(ConstantLike)) return next;
  return next.has(Cast) ? successorOf(op, next.operands) : undefined;
}

export class Handles {
  private readonly items = new Map<Value, readonly Payload[]>();
  /** For each handle that is no longer valid, the error for a step that uses it. */
  private readonly invalid = new Map<Value, (user: Operation) => Diagnostic>();
  private readonly successors = new Map<Payload, Payload>();
  /** The ops that were replaced with nothing like them, and the steps that did it. */
  private readonly lost = new Map<Payload, Operation>();

  /** Handles may lead out of the payload's root, to its parents. */
  private readonly top: Operation;

  constructor(root: Operation) {
    while (root.parentOp) root = root.parentOp;
    this.top = root;
  }

  /** Fails if the handle's type does not allow the items. */
  bind(handle: Value, items: readonly Payload[]): void {
    const model = Handle.of(handle.type);
    if (!model) throw definite(handle, `'${handle.type}' is not the type of a handle`);
    for (const item of items) {
      const reason = model.whyNot?.(item);
      if (!reason) continue;
      const error = new Diagnostic("error", handle.location, reason);
      throw (item instanceof Operation ? error.note("payload operation", item.location) : error).report();
    }
    this.items.set(handle, items);
    this.invalid.delete(handle);
  }

  /** Has the handles to `op`, which `step` replaces, follow it. */
  replaced(step: Operation, op: Operation, values: readonly Value[]): void {
    const successor = successorOf(op, values);
    if (successor) this.successors.set(op, successor);
    else if (!step.attribute(SILENCE_TRACKING)) this.lost.set(op, step);
    op.results.forEach((result, i) => result !== values[i] && this.successors.set(result, values[i]));
  }

  private latest(item: Payload): Payload {
    while (!this.exists(item) && this.successors.has(item)) item = this.successors.get(item)!;
    return item;
  }

  exists(item: Payload): boolean {
    return !(item instanceof Operation || item instanceof Value) || this.top.contains(ownerOf(item));
  }

  /** What has been erased is left out. */
  get(handle: Value): Payload[] {
    const bound = this.items.get(handle);
    if (!bound) throw definite(handle, "this handle is used where it stands for nothing");
    const items = bound.map((item) => this.latest(item));
    const lost = items.find((item) => this.lost.has(item)) as Operation | undefined;
    if (!lost) return items.filter((item) => this.exists(item));
    const message = "tracking listener failed to find replacement op during application of this transform op";
    throw silenceable(this.lost.get(lost)!, message)
      .note("[0] replaced op", lost.location)
      .note("replacement is required because this handle must be updated", handle.location);
  }

  requireValid(step: Operation): void {
    for (const handle of step.operands) if (this.invalid.has(handle)) throw this.invalid.get(handle)!(step).report();
  }

  /** Ends the validity of the handle that `use` consumes, and of every handle to its ops or to what is inside them. */
  consume(use: Use<Value>): void {
    const { value: consumed, owner: step, index } = use;
    if (handleKind(consumed.type) === "param") return;
    const items = this.get(consumed);
    const cause = `invalidated by this transform op that consumes its operand #${index}`;
    if (items.length === 0) {
      const message = `op uses a handle associated with empty payload and ${INVALIDATED}`;
      this.invalid.set(consumed, (user) => new Diagnostic("error", user.location, message).note(cause, step.location));
    }
    const doomed = new Set(items.map(ownerOf));
    for (const [handle, held] of this.items) {
      for (const item of this.invalid.has(handle) ? [] : held) {
        const current = this.latest(item) as Operation | Value;
        let ancestor = ownerOf(current);
        while (ancestor && !doomed.has(ancestor)) ancestor = ancestor.parentOp;
        if (!ancestor) continue;
        const reach = "all handles to payload IR entities associated with this operand and entities nested in them";
        const isOp = current instanceof Operation;
        const { location } = ancestor;
        this.invalid.set(handle, (user) =>
          new Diagnostic("error", user.location, `op uses a handle ${INVALIDATED}`)
            .note(isOp ? "handle to invalidated ops" : "invalidated handle", handle.location)
            .note(`${cause} and invalidates ${reach}`, step.location)
            .note(isOp ? "ancestor payload op" : "ancestor op associated with the consumed handle", location)
            .note(isOp ? "nested payload op" : "payload value", current.location),
        );
        break;
      }
    }
  }
}
