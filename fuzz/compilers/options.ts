// What the commands that run compilers share: limits in seconds, and a clean stop on Ctrl-C.
import { type Option, valued } from "../../support/options";
import { UserError } from "../../support/tool";

export function seconds<Initial extends number | undefined>(help: string, initial: Initial): Option<number | Initial> {
  const parse = (value: string): number => {
    if (/^\d{1,6}(\.\d+)?$/.test(value) && Number(value) > 0) return Number(value);
    throw new UserError(`'${value}' is not a number of seconds above 0 and below a million`);
  };
  return valued(help, initial, parse, { valueName: "S" });
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs `work` with a signal that the first request to stop aborts. A second ends the process as usual. */
export async function interruptible(work: (signal: AbortSignal) => Promise<number>): Promise<number> {
  const controller = new AbortController();
  const stopListening = (): void => STOP_SIGNALS.forEach((name) => process.off(name, stop));
  const stop = (): void => {
    stopListening();
    controller.abort(new UserError("interrupted", INTERRUPTED_STATUS));
  };
  for (const name of STOP_SIGNALS) process.on(name, stop);
  try {
    return await work(controller.signal);
  } finally {
    stopListening();
  }
}

export const INTERRUPTED_STATUS = 130;
