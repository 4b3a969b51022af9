// Ends a command on Ctrl-C, with a message. A command that has more to put in order uses support/interrupt.ts.
import { Script } from "node:vm";
import { removePartialFile } from "../../support/files";
import type { ToolOutput } from "../../support/tool";

const WORK = "litkit.work";

/**
 * A listener would be heard only after `work`, so this has V8 break it off instead. No `finally` block then runs.
 * V8 cannot break off a system call: one that starts just as the signal comes, or a write, has to return first.
 */
export function runUntilCtrlC<T>(work: () => T, stderr: ToolOutput): T {
  Reflect.set(globalThis, WORK, work);
  let result: T;
  try {
    result = new Script(`this["${WORK}"]()`).runInThisContext({ breakOnSigint: true, displayErrors: false }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") end(stderr);
    throw error;
  }
  if (result instanceof Promise) process.on("SIGINT", () => process.listenerCount("SIGINT") === 1 && end(stderr));
  return result;
}

/** By the signal itself, so that a shell's loop stops too, and `not` does not take it for the failure it expects. */
function end(stderr: ToolOutput): void {
  removePartialFile();
  process.emit("exit", 130);
  stderr.write("litkit: interrupted\n");
  process.removeAllListeners("SIGINT").kill(process.pid, "SIGINT");
}
