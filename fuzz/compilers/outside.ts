// Another compiler, run as a command. Inputs go in batches, and a batch that goes wrong is split until the cause is alone.
import { type ByteString, decodeUtf8 } from "../../support/bytes";
import type { Environment } from "../../support/tool";
import {
  type Breakdown,
  type Caps,
  type Compiler,
  hang,
  isBytecode,
  PART_SEPARATOR,
  type Reply,
  type Request,
} from "./compiler";
import { cappedShellArguments, type Ending, runProcess } from "./process";

export interface Surroundings {
  readonly cwd: string;
  readonly env: Environment;
  readonly signal?: AbortSignal;
}

/** A hang costs a whole time limit at each level of splitting, so there are few levels. */
const SPLIT_WAYS = 8;
const HASTY_FACTOR = 6;
const MIN_HASTY_MS = 400;
/** `EX_SOFTWARE`, with which `litkit opt` reports a fault of its own. */
const INTERNAL_ERROR_STATUS = 70;

export class OutsideCompiler implements Compiler {
  readonly batchSize = 40;
  /** A running mean of the time that one process takes. */
  private usualMs: number | undefined;
  private splitsInput: Promise<boolean> | undefined;

  constructor(
    /** Shell text. */
    private readonly command: string,
    private readonly caps: Caps,
    private readonly surroundings: Surroundings,
  ) {}

  async run(inputs: readonly ByteString[], request: Request): Promise<Reply[]> {
    const mayBatch =
      inputs.length > 1 && request.form !== "bytecode" && (await (this.splitsInput ??= this.probeSplitting()));
    const isBatched = (input: ByteString): boolean => mayBatch && !isBytecode(input) && !input.includes("// ---");
    const batched = (await this.runBatch(inputs.filter(isBatched), request)).reverse();
    const replies: Reply[] = [];
    for (const input of inputs) replies.push(isBatched(input) ? batched.pop()! : await this.runAlone(input, request));
    return replies;
  }

  private async probeSplitting(): Promise<boolean> {
    return (
      (await this.tryBatch(["module {}", "module {}"], {}, false))?.every(({ kind }) => kind === "output") ?? false
    );
  }

  private async runBatch(inputs: readonly ByteString[], request: Request): Promise<Reply[]> {
    if (inputs.length <= 1) return Promise.all(inputs.map((input) => this.runAlone(input, request)));
    const whole = await this.tryBatch(inputs, request, true);
    if (whole) return whole;
    const replies: Reply[] = [];
    const size = Math.ceil(inputs.length / SPLIT_WAYS);
    for (let i = 0; i < inputs.length; i += size)
      replies.push(...(await this.runBatch(inputs.slice(i, i + size), request)));
    return replies;
  }

  private async tryBatch(
    inputs: readonly ByteString[],
    request: Request,
    isHasty: boolean,
  ): Promise<Reply[] | undefined> {
    const flags = [...flagsFor(request), "--split-input-file"];
    const ending = await this.execute(inputs.join(`\n${PART_SEPARATOR}\n`), flags, isHasty, inputs.length);
    const parts = ending.stdout.split(/^\/\/ -----\r?\n/m);
    if (this.breakdownOf(ending) || parts.length !== inputs.length) return undefined;
    const replies = parts.map((text): Reply =>
      text.trim() === "" ? { kind: "refused", detail: "" } : { kind: "output", text },
    );
    return ending.status === 0 || replies.some(({ kind }) => kind === "refused") ? replies : undefined;
  }

  private async runAlone(input: ByteString, request: Request): Promise<Reply> {
    const ending = await this.execute(input, flagsFor(request), request.isHasty ?? false, 1);
    const { status, stdout, stderr } = ending;
    const breakdown = this.breakdownOf(ending);
    if (breakdown) return breakdown;
    // A script that ends in a pipe loses the status, so no output counts as a refusal too.
    if (status === 0 && stdout.trim() !== "") return { kind: "output", text: stdout };
    return {
      kind: "refused",
      detail: firstLines(stderr) || (status === 0 ? "it prints nothing" : `exit status ${status}`),
    };
  }

  private async execute(input: ByteString, flags: readonly string[], isHasty: boolean, count: number): Promise<Ending> {
    const { caps, usualMs = Infinity } = this;
    const scale = 1 + count / this.batchSize;
    const hastyMs = isHasty ? Math.max(MIN_HASTY_MS, HASTY_FACTOR * usualMs * scale) : Infinity;
    const timeoutMs = Math.min(hastyMs, caps.timeoutSeconds * 1000);
    const start = performance.now();
    const args = cappedShellArguments(this.command, flags, caps.memoryMegabytes);
    const ending = await runProcess("/bin/sh", args, { ...this.surroundings, input, timeoutMs });
    const tookMs = (performance.now() - start) / scale;
    if (ending.status === 0 || ending.status === 1) this.usualMs = 0.8 * (this.usualMs ?? tookMs) + 0.2 * tookMs;
    return ending;
  }

  private breakdownOf({ status, stderr }: Ending): Breakdown | undefined {
    if (status === "timeout") return hang(this.caps);
    if (status === "flood") return { kind: "out of memory", detail: "its output does not end" };
    const saysSo = /^(PLEASE submit a bug report|Stack dump:|LLVM ERROR:|==\d+==ERROR: \w+Sanitizer)/m.test(stderr);
    if (status < 128 && status !== INTERNAL_ERROR_STATUS && !saysSo) return undefined;
    if (/out of memory|bad_alloc|allocation failed/i.test(stderr)) {
      return { kind: "out of memory", detail: `it runs out of memory\nThe limit is ${this.caps.memoryMegabytes} MB.` };
    }
    return { kind: "crash", detail: `${crashSite(stderr) ?? `exit status ${status}`}\n${firstLines(stderr)}` };
  }
}

export function flagsFor({ passes = [], form, allowsUnregistered }: Request): string[] {
  return [
    ...passes.map((pass) => `--${pass}`),
    ...(form === "generic" ? ["--mlir-print-op-generic", "--mlir-print-debuginfo"] : []),
    ...(form === "bytecode" ? ["--emit-bytecode"] : []),
    ...(allowsUnregistered ? ["--allow-unregistered-dialect"] : []),
  ];
}

function firstLines(text: ByteString): string {
  return decodeUtf8(text.slice(0, 3000)).split("\n", 12).join("\n").trim();
}

/** A failed assertion, or else the first frame that is not the crash handler's, without addresses. */
function crashSite(stderr: ByteString): string | undefined {
  const stated = /Assertion .* failed|^LLVM ERROR:.*|UNREACHABLE executed.*|internal error:.*|^SUMMARY: .*/m.exec(
    stderr,
  )?.[0];
  if (stated) return decodeUtf8(stated).replace(/0x[\da-f]+|\d+/g, "N");
  const frames = [...stderr.matchAll(/^ *#?\d+ +(?:\S+ +)?0x[\da-f]+ +(.+)$/gm)].map((match) => match[1]);
  const belowHandler = frames.slice(frames.findIndex((frame) => /libc[.-]|restore_rt|sigtramp/.test(frame)) + 1);
  return belowHandler.find((frame) => !/libc[.-]|llvm::sys::/.test(frame))?.slice(0, 200);
}
