// Runs the steps of a schedule. What each kind of step does is in the other files of this folder.
import type { Block } from "../../../ir/block";
import { Diagnostic } from "../../../ir/diagnostic";
import { OpInterface } from "../../../ir/interface";
import type { Operation } from "../../../ir/operation";
import type { Attribute } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import type { PassRun } from "../../../pass/pass";
import { type RewriteListener, Rewriter } from "../../../rewrite/rewriter";
import { handleKind, type Payload } from "../dialect";
import { AllowsRepeatedItems, consumedBy } from "../effects";
import { attempt, definite, Silenceable, silenceable } from "./failure";
import { Handles } from "./handles";

/** What each result of a step holds. */
export type Lists = readonly (readonly Payload[])[];

export function appendLists(totals: Payload[][], lists: Lists): void {
  lists.forEach((items, i) => items.forEach((item) => totals[i].push(item)));
}

/** `Step.implement(Select, (select) => (run) => [...])`. */
export const Step = new OpInterface<(run: Interpreter) => Lists | void>("TransformStep");

/** Bodies and included sequences run inside each other, on the native stack. */
const MAX_DEPTH = 200;

export class Interpreter {
  readonly handles: Handles;
  /** Handles follow the ops that it replaces. */
  readonly rewriter: Rewriter;
  readonly opReplaced: RewriteListener["opReplaced"] = (op, values) => this.handles.replaced(this.step, op, values);
  /** The steps that are running, from the outermost. */
  private readonly active: Operation[] = [];

  constructor(
    readonly root: Operation,
    readonly host: Pick<PassRun, "io" | "runPipeline">,
  ) {
    this.handles = new Handles(root);
    this.rewriter = new Rewriter(root.context, { opReplaced: this.opReplaced });
  }

  get step(): Operation {
    return this.active.at(-1)!;
  }

  ops(handle: Value): Operation[] {
    return this.handles.get(handle) as Operation[];
  }

  values(handle: Value): Value[] {
    return this.handles.get(handle) as Value[];
  }

  params(handle: Value): Attribute[] {
    return this.handles.get(handle) as Attribute[];
  }

  /** Runs `body` with `args`, and returns what it yields. */
  runBody(body: Block, args: Lists, onFailure: "propagate" | "suppress"): Lists {
    body.arguments.forEach((handle, i) => this.handles.bind(handle, args[i]));
    for (const step of body.operations.slice(0, -1)) {
      const failure = attempt(() => this.runStep(step));
      if (failure && onFailure === "propagate") throw new Silenceable(failure.diagnostics);
    }
    this.handles.requireValid(body.terminator);
    return body.terminator.operands.map((handle) => this.handles.get(handle));
  }

  private runStep(step: Operation): void {
    const apply = Step.of(step);
    if (!apply) throw definite(step, `'${step.name}' is not a transform that this interpreter can run`);
    if (this.active.length >= MAX_DEPTH) throw definite(step, `sequences are nested more than ${MAX_DEPTH} deep`);
    this.handles.requireValid(step);
    let results: Lists | void = undefined;
    this.active.push(step);
    const failure = attempt(() => {
      this.consumeOperands(step);
      results = apply(this);
    });
    this.active.pop();
    const lists = failure?.results ?? results ?? [];
    step.results.forEach((handle, i) => this.handles.bind(handle, lists[i] ?? []));
    if (failure) throw failure;
  }

  private consumeOperands(step: Operation): void {
    const consumed = consumedBy(step);
    for (const use of step.uses) {
      if (!consumed.includes(use.value) || handleKind(use.value.type) === "param") continue;
      const seen = new Set<Payload>();
      const repeated = this.ops(use.value).find((item) => seen.size === seen.add(item).size);
      if (repeated && !step.has(AllowsRepeatedItems)) {
        const subject = `a handle passed as operand #${use.index} and consumed by this operation`;
        throw silenceable(step, `${subject} points to a payload entity more than once`).note(
          `repeated target ${handleKind(use.value.type)}`,
          repeated.location,
        );
      }
      this.handles.consume(use);
    }
  }

  /** Changing an op that holds the running schedule would pull the steps from under it. */
  requireOutsideSchedule(target: Operation): void {
    if (!this.active.some((step) => target.contains(step) || step.parentOp!.contains(target))) return;
    throw new Diagnostic("error", this.step.location, "cannot apply transform to itself (or one of its ancestors)")
      .note("target payload op", target.location)
      .report();
  }

  /** Calls `apply` for each op of a handle, also after one fails silenceably, and joins the lists that it returns. */
  forEachOp(handle: Value, apply: (op: Operation, index: number) => Lists | void): Lists {
    const targets = this.ops(handle);
    if (consumedBy(this.step).includes(handle)) this.requireInnerFirst(targets);
    const results = this.step.results.map((): Payload[] => []);
    const failures = targets.flatMap((op, index) => {
      // Work on an earlier op may have erased this one.
      if (!this.handles.exists(op)) return [];
      const collect = (): void => appendLists(results, apply(op, index) ?? []);
      return attempt(collect)?.diagnostics ?? [];
    });
    if (failures.length > 0) throw Object.assign(new Silenceable(failures), { results });
    return results;
  }

  private requireInnerFirst(targets: readonly Operation[]): void {
    const earlier = new Set<Operation>();
    for (const op of targets) {
      for (let outer = op.parentOp; outer; outer = outer.parentOp) {
        if (!earlier.has(outer)) continue;
        const message = "consumes a handle pointing to an ancestor payload operation before its descendant";
        throw new Diagnostic("error", this.step.location, `transform operation ${message}`)
          .note(
            "the ancestor is likely erased or rewritten before the descendant is accessed, leading to undefined behavior",
          )
          .note("ancestor payload op", outer.location)
          .note("descendant payload op", op.location)
          .report();
      }
      earlier.add(op);
    }
  }

  /** For a step that was given an op that it does not work on. */
  wrongKind(op: Operation): Silenceable {
    return silenceable(this.step, "transform applied to the wrong op kind").note(
      "when applied to this op",
      op.location,
    );
  }
}
