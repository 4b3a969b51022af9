// Many small tests make thousands of functions warm and few hot. V8 would spend a third of such a run optimising them,
// once for each worker, and the run would end before that paid off.
import { setV8Flags } from "../../support/v8-tuning";

/** A test that takes longer than this may well be hot. */
const STALL_MILLISECONDS = 200;

export class Optimizer {
  private stall: NodeJS.Timeout | undefined;

  /** Turns V8's optimiser off, for as long as this is called often. Call `resume` before a worker starts. */
  pause(): void {
    if (this.stall) this.stall.refresh();
    else {
      setV8Flags("--no-opt");
      this.stall = setTimeout(() => this.resume(), STALL_MILLISECONDS);
    }
  }

  resume(): void {
    if (!this.stall) return;
    clearTimeout(this.stall);
    this.stall = undefined;
    setV8Flags("--opt");
  }
}
