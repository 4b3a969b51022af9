// Lets a command that runs for long end in good order, on Ctrl-C or when its time is up.

const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 } as const;

/**
 * Runs `work` with a signal that is aborted when the process is asked to stop. The signal's reason is the exit status
 * that a shell would give. A second request exits at once.
 */
export async function withInterrupt<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  // The host watches for Ctrl-C until the command has given its promise, and would then drop these listeners.
  await Promise.resolve();
  const controller = new AbortController();
  const stop = (name: keyof typeof SIGNALS): void => {
    if (controller.signal.aborted) process.exit(128 + SIGNALS[name]);
    controller.abort(128 + SIGNALS[name]);
  };
  for (const name of Object.keys(SIGNALS)) process.on(name, stop);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of Object.keys(SIGNALS)) process.off(name, stop);
  }
}

const MAX_TIMER_MILLISECONDS = 2 ** 31 - 1;

/** A timer that is set for longer would fire at once. */
export const toTimerDelay = (seconds: number): number => Math.min(seconds * 1000, MAX_TIMER_MILLISECONDS);

/** Blocks the thread. */
export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => (signal.aborted ? resolve() : signal.addEventListener("abort", () => resolve())));
}
