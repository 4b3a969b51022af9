// Holds output back, as mlir-opt does. That saves system calls, and under `2>&1` it puts diagnostics first.
import { MemoryOutput, type ToolOutput } from "../../support/tool";

const CAPACITY = 1 << 16;

export class BufferedOutput implements ToolOutput {
  private held = new MemoryOutput();
  private size = 0;

  constructor(private readonly target: ToolOutput) {}

  write(data: string | Uint8Array): void {
    if (this.size + data.length > CAPACITY) this.flush();
    if (data.length > CAPACITY) return this.target.write(data);
    this.held.write(data);
    this.size += data.length;
  }

  flush(): void {
    if (this.size > 0) this.target.write(this.held.contents());
    this.held = new MemoryOutput();
    this.size = 0;
  }
}
