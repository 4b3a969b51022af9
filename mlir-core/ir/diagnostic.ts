// Errors, warnings and remarks about IR.
import type { ByteString } from "../../support/bytes";
import type { Severity } from "../../support/caret";
import type { Location } from "./location";
import type { Operation } from "./operation";

export class Diagnostic {
  readonly notes: Diagnostic[] = [];
  /** Reported right after this one. */
  sequel: Diagnostic | undefined = undefined;

  constructor(
    readonly severity: Severity,
    readonly location: Location,
    readonly message: ByteString,
    /** The op that a "see current operation" note shows. */
    readonly operation?: Operation,
  ) {}

  note(message: ByteString, location = this.location): this {
    this.notes.push(new Diagnostic("note", location, message));
    return this;
  }

  followedBy(sequel: Diagnostic): this {
    this.sequel = sequel;
    return this;
  }

  /** Hands this to the context's handler. Throw the result to give up on the work in hand. */
  report(): ReportedError {
    this.location.context.report(this);
    return new ReportedError(this);
  }
}

/** Ends work whose diagnostic has been reported already. Whoever catches it need say nothing more. */
export class ReportedError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** An error that says all there is to say, so that the levels of work round it add none of their own. */
export class FinalError extends ReportedError {}

/** If `work` fails, a second error is reported after its own. The first is still the one that is thrown. */
export function withSecondError<T>(work: () => T, reportSecond: () => ReportedError): T {
  try {
    return work();
  } catch (first) {
    try {
      if (first instanceof ReportedError && !(first instanceof FinalError)) reportSecond();
    } catch (second) {
      // The context's handler may throw each error that it is given.
      if (!(second instanceof ReportedError)) throw second;
    }
    throw first;
  }
}

/** What a check of an op returns: nothing if all is well. A string is shown after `'op.name' op `. Chain with `??`. */
export type Problem = ByteString | Diagnostic | undefined;

/** The first problem that `check` finds among `items`. */
export function firstProblem<T>(items: readonly T[], check: (item: T, index: number) => Problem): Problem {
  for (let i = 0; i < items.length; i++) {
    const problem = check(items[i], i);
    if (problem !== undefined) return problem;
  }
  return undefined;
}
