// Ends a command on Ctrl-C, with a message. A command that has more to put in order uses support/interrupt.ts.
import { Script } from "node:vm";
import { removePartialFile } from "../../support/files";
import { CTRL_C_RELEASE, sleep } from "../../support/interrupt";

const WORK = "litkit.work";

/**
 * A listener would be heard only after `work`, so this has V8 break it off instead. No `finally` block then runs.
 * V8 cannot break off a system call, so `work` must call `releaseCtrlC` before one that may block, unless the
 * signal itself ends that call.
 */
export function runUntilCtrlC<T>(work: () => T, say: (message: string) => void): T {
  Reflect.set(globalThis, WORK, work);
  Reflect.set(globalThis, CTRL_C_RELEASE, release);
  let result: T;
  try {
    result = new Script(`this["${WORK}"]()`).runInThisContext({ breakOnSigint: true, displayErrors: false }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") end(say);
    throw error;
  } finally {
    Reflect.deleteProperty(globalThis, CTRL_C_RELEASE);
  }
  if (result instanceof Promise) process.on("SIGINT", () => process.listenerCount("SIGINT") === 1 && end(say));
  return result;
}

function release(): void {
  Reflect.deleteProperty(globalThis, CTRL_C_RELEASE);
  // The signal gets its default action back when its last listener goes.
  process.on("SIGINT", release).off("SIGINT", release);
  // One that has come already is on its way here, through another thread.
  sleep(1);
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
