// What the commands that run compilers share: limits in seconds, and a clean stop on Ctrl-C.
import { withInterrupt } from "../../support/interrupt";
import { type Option, valued } from "../../support/options";
import { UserError } from "../../support/tool";

export function seconds<Initial extends number | undefined>(help: string, initial: Initial): Option<number | Initial> {
  const parse = (value: string): number => {
    if (/^\d{1,6}(\.\d+)?$/.test(value) && Number(value) > 0) return Number(value);
    throw new UserError(`'${value}' is not a number of seconds above 0 and below a million`);
  };
  return valued(help, initial, parse, { valueName: "S" });
}

/** Runs a command that Ctrl-C ends in good order. Work that it cuts short gives the status that a shell would. */
export function interruptible(work: (signal: AbortSignal) => Promise<number>): Promise<number> {
  return withInterrupt((signal) =>
    work(signal).catch((error: unknown) => {
      if (!signal.aborted || error !== signal.reason) throw error;
      return error as number;
    }),
  );
}
