// Running sequences, and finding the one to start with.
import type { ByteString } from "../../../../support/bytes";
import { symbolName } from "../../../interfaces/symbols";
import { ReportedError } from "../../../ir/diagnostic";
import type { Operation } from "../../../ir/operation";
import { findOps } from "../../../ir/walk";
import { type HandleKind, handleKind, type Payload } from "../dialect";
import { includedBy } from "../includes";
import { Foreach, Include, NamedSequence, Sequence } from "../index";
import { attempt, definite, silenceable } from "./failure";
import { appendLists, Interpreter, Step } from "./interpreter";
import "./navigation";
import "./rewrites";
import "./structured";

export const DEFAULT_ENTRY_POINT = "__transform_main";

Step.implement(Sequence, ({ op, body, failure_propagation_mode: mode }) => (run) => {
  const args = op.uses.length > 0 ? op.operands.map((handle) => run.handles.get(handle)) : [[run.root]];
  if (args.length !== body.arguments.length) throw definite(op, "expects an operand for each argument of its body");
  return run.runBody(body.entry, args, mode);
});

Step.implement(Include, ({ op, operands, failure_propagation_mode: mode }) => (run) => {
  const body = includedBy(op)?.regions[0].firstBlock;
  if (!body) throw definite(op, "unresolved external named sequence");
  const args = operands.map((handle) => run.handles.get(handle));
  return run.runBody(body, args, mode);
});

Step.implement(Foreach, ({ op, targets, body, with_zip_shortest: stopsAtShortest }) => (run) => {
  const lists = targets.map((handle) => run.handles.get(handle));
  const other = lists.findIndex(({ length }) => length !== lists[0].length);
  if (other >= 0 && !stopsAtShortest) {
    const sizes = `(${lists[0].length}) differs from payload size (${lists[other].length})`;
    throw silenceable(op, `prior targets' payload size ${sizes} of target #${other}`);
  }
  const results = op.results.map((): Payload[] => []);
  for (let i = 0; lists.length > 0 && lists.every(({ length }) => i < length); i++) {
    const args = lists.map((list) => [list[i]]);
    appendLists(results, run.runBody(body.entry, args, "propagate"));
  }
  return results;
});

/** The sequence of that name inside `scope`. One directly in it comes before any in the modules that it holds. */
export function findEntryPoint(scope: Operation, name: ByteString): Operation {
  const found = findOps(scope, (op) => op.kind === NamedSequence && symbolName(op) === name);
  const entry = found.find(({ parentOp }) => parentOp === scope) ?? found[0];
  if (!entry) throw scope.error(`could not find a nested named sequence with name: ${name}`).report();
  return entry;
}

export interface Binding {
  readonly kind: HandleKind;
  readonly items: readonly Payload[];
}

const TOP_LEVEL = {
  op: "top-level operation handle",
  value: "the top-level value handle",
  param: "top-level parameter",
};

/** Runs the named sequence `entry` with `root` and `extra` as its arguments. A failure is reported and thrown. */
export function runSchedule(entry: Operation, root: Operation, host: Interpreter["host"], extra: Binding[] = []): void {
  const body = entry.regions[0].firstBlock;
  if (!body) throw definite(entry, "unresolved external named sequence");
  const bindings: Binding[] = [{ kind: "op", items: [root] }, ...extra];
  const { length } = body.arguments;
  if (length === 0) throw definite(entry, "the entry point must take the payload as its first argument");
  if (length !== bindings.length) {
    const counts = `${length - 1} extra value bindings, but ${extra.length} were provided`;
    throw definite(entry, `operation expects ${counts} to the interpreter`);
  }
  for (const handle of body.arguments) {
    const { kind, items } = bindings[handle.index];
    const expected = handleKind(handle.type) ?? kind;
    if (expected !== kind && items.length > 0)
      throw definite(handle, `wrong kind of value provided for ${TOP_LEVEL[expected]}`);
  }
  const args = bindings.map(({ items }) => items);
  const failure = attempt(() => new Interpreter(root, host).runBody(body, args, "propagate"));
  if (!failure) return;
  for (const diagnostic of failure.diagnostics) diagnostic.report();
  throw new ReportedError(failure.diagnostics[0]);
}
