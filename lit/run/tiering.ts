// Many small tests make thousands of functions warm and few hot. V8 would spend a third of such a run optimising them,
// once for each worker, and the run would end before that paid off.

/** A test that takes longer than this may well be hot. */
const STALL_MILLISECONDS = 200;

export class Optimizer {
  private stall: NodeJS.Timeout | undefined;

  /**
   * Turns V8's optimiser off, for as long as this is called often. V8 refuses code caches meanwhile, Node's own too, so
   * call `resume` before a worker starts. Only Node 20 needs this: later versions have a cheap tier for warm functions.
   */
  pause(): void {
    if (this.stall) this.stall.refresh();
    else if (process.versions.v8.startsWith("11.")) {
      setFlag("--no-opt");
      this.stall = setTimeout(() => this.resume(), STALL_MILLISECONDS);
    }
  }

  resume(): void {
    if (!this.stall) return;
    clearTimeout(this.stall);
    this.stall = undefined;
    setFlag("--opt");
  }
}

function setFlag(flag: string): void {
  (require("node:v8") as typeof import("node:v8")).setFlagsFromString(flag);
}
