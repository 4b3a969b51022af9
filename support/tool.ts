// The one shape that every tool has, so that it runs the same from the command line and inside a worker.

export interface ToolInput {
  /** Reads to the end of the stream. */
  read(): Buffer;
}

export interface ToolOutput {
  /** A string is written as UTF-8. */
  write(data: string | Uint8Array): void;
  readonly isTerminal?: boolean;
}

export type Environment = Readonly<Record<string, string | undefined>>;

export interface ToolIO {
  readonly stdin: ToolInput;
  readonly stdout: ToolOutput;
  readonly stderr: ToolOutput;
  readonly cwd: string;
  readonly env: Environment;
}

/** Returns the exit status. `argv` leaves out the tool's name. A tool neither touches `process` nor keeps state. */
export type Tool = (argv: readonly string[], io: ToolIO) => number | Promise<number>;

/** A fault in the user's call or input. It is shown as one line, with no stack. */
export class UserError extends Error {
  constructor(
    message: string,
    /** Overrides the exit status that the tool gives to a wrong call. */
    readonly status?: number,
  ) {
    super(message);
    this.name = "UserError";
  }

  /** Each bundle has its own copy of this class, so the name decides. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === "UserError";
  }
}

/** Collects what a tool writes. */
export class MemoryOutput implements ToolOutput {
  private readonly chunks: Uint8Array[] = [];

  write(data: string | Uint8Array): void {
    this.chunks.push(typeof data === "string" ? Buffer.from(data) : data);
  }

  contents(): Buffer {
    return Buffer.concat(this.chunks);
  }
}
