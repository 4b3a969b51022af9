// What the oracles ask of a compiler, whether it runs in this process or is someone else's program.
import type { ByteString } from "../../support/bytes";

export interface Request {
  /** Each is a pass's flag without its dashes: `cse`, or `canonicalize=top-down=false`. */
  readonly passes?: readonly string[];
  /** Custom by default. */
  readonly form?: "generic" | "bytecode";
  readonly showsLocations?: boolean;
  /** Whether what the passes make goes unverified. The input is verified all the same. */
  readonly skipsVerifier?: boolean;
  readonly allowsUnregistered?: boolean;
  /** Whether a run may be called a hang well before the time limit, once it is far slower than the others. */
  readonly isHasty?: boolean;
}

/** The ways in which no input may make a compiler end. */
export interface Breakdown {
  readonly kind: "crash" | "hang" | "out of memory";
  /** Its first line tells this breakdown from others, and is the same on every run. */
  readonly detail: string;
}

export type Reply =
  | { readonly kind: "output"; readonly text: ByteString }
  | { readonly kind: "refused"; readonly detail: string }
  | Breakdown;

export interface Compiler {
  /** How many inputs cost about as much to run as one. */
  readonly batchSize: number;
  run(inputs: readonly ByteString[], request: Request): Promise<Reply[]>;
}

export interface Caps {
  readonly timeoutSeconds: number;
  /** Zero for no cap. */
  readonly memoryMegabytes: number;
}

export const PART_SEPARATOR = "// -----";

export function isBytecode(input: ByteString): boolean {
  return input.startsWith("ML\xefR");
}

export function hang({ timeoutSeconds }: Caps): Breakdown {
  return { kind: "hang", detail: `it does not end\nThe limit is ${timeoutSeconds} s.` };
}
