// The failures of steps. A definite one is reported and thrown at once, since the payload may be half changed.
import { Diagnostic } from "../../../ir/diagnostic";
import type { Location } from "../../../ir/location";
import type { Payload } from "../dialect";

/** A failure that left the payload valid, so that an enclosing sequence may go on. It has not been reported. */
export class Silenceable extends Error {
  /** What the step's results hold all the same. By default nothing. */
  results: readonly (readonly Payload[])[] = [];

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics[0].message);
  }

  note(message: string, location: Location): this {
    this.diagnostics[0].note(message, location);
    return this;
  }
}

export function silenceable({ location }: { readonly location: Location }, message: string): Silenceable {
  return new Silenceable([new Diagnostic("error", location, message)]);
}

export function definite({ location }: { readonly location: Location }, message: string): Error {
  return new Diagnostic("error", location, message).report();
}

/** Runs `work`, and returns its silenceable failure if it has one. */
export function attempt(work: () => void): Silenceable | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof Silenceable) return error;
    throw error;
  }
}
