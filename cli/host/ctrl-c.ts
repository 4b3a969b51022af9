// Ends a command on Ctrl-C, with a message. A command that has more to put in order uses support/interrupt.ts.
import { Script } from "node:vm";
import { removePartialFile } from "../../support/files";

const WORK = "litkit.work";

export const isCtrlCCaught = (): boolean => WORK in globalThis;

/**
 * A listener would be heard only after `work`, so this has V8 break it off instead. No `finally` block then runs.
 * `work` must leave calls that may block to ./descriptors.ts.
 */
export function runUntilCtrlC<T>(work: () => T, say: (message: string) => void): T {
  Reflect.set(globalThis, WORK, work);
  let result: T;
  try {
    result = new Script(`this["${WORK}"]()`).runInThisContext({ breakOnSigint: true, displayErrors: false }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") end(say);
    throw error;
  } finally {
    Reflect.deleteProperty(globalThis, WORK);
  }
  if (result instanceof Promise) process.on("SIGINT", () => process.listenerCount("SIGINT") === 1 && end(say));
  return result;
}

/** By the signal itself, so that a shell's loop stops too, and `not` does not take it for the failure it expects. */
function end(say: (message: string) => void): void {
  try {
    removePartialFile();
    process.emit("exit", 130);
    say("litkit: interrupted\n");
  } finally {
    process.removeAllListeners("SIGINT").kill(process.pid, "SIGINT");
  }
}
