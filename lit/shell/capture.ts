// Collects a command's output in memory, within a bound.
import { MAX_INPUT_BYTES } from "../../support/files";

/** What may pass through a pipe into a tool that runs in process, or out of one. */
export const MAX_PIPE_BYTES = MAX_INPUT_BYTES;
/** What a test's log keeps of one stream of one command. */
export const MAX_LOG_BYTES = 1 << 20;

export const NO_BYTES = Buffer.alloc(0);

export class Capture {
  private buffer: Buffer = NO_BYTES;
  private length = 0;
  /** How many bytes did not fit. */
  dropped = 0;

  constructor(private readonly limit: number) {}

  append(bytes: Uint8Array): void {
    const count = Math.min(bytes.length, this.limit - this.length);
    this.dropped += bytes.length - count;
    if (this.length + count > this.buffer.length) {
      const larger = Buffer.allocUnsafe(Math.min(this.limit, Math.max(this.length + count, this.length * 2)));
      larger.set(this.contents());
      this.buffer = larger;
    }
    this.buffer.set(count === bytes.length ? bytes : bytes.subarray(0, count), this.length);
    this.length += count;
  }

  contents(): Buffer {
    return this.length === this.buffer.length ? this.buffer : this.buffer.subarray(0, this.length);
  }

  text(): string {
    if (this.length === 0) return "";
    return this.contents().toString() + (this.dropped > 0 ? `\n[${this.dropped} more bytes were left out]\n` : "");
  }
}
