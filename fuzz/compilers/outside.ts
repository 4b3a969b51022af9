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
const MAX_HANDLER_FRAMES = 8;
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
    const replies = await this.tryBatch(["module {}", "module {}"], {}, false);
    return replies.length === 2 && replies.every(({ kind }) => kind === "output");
  }

  private async runBatch(inputs: readonly ByteString[], request: Request): Promise<Reply[]> {
    const replies: Reply[] = [];
    while (inputs.length - replies.length > 1) {
      const rest = inputs.slice(replies.length);
      const finished = await this.tryBatch(rest, request, true);
      if (finished.length === 0) {
        const size = Math.ceil(rest.length / SPLIT_WAYS);
        for (let i = 0; i < rest.length; i += size)
          replies.push(...(await this.runBatch(rest.slice(i, i + size), request)));
        continue;
      }
      replies.push(...finished);
      // The culprit is one of the next few, whose output was still in the compiler's buffer.
      for (const suspect of rest.slice(finished.length, finished.length + SPLIT_WAYS)) {
        replies.push(await this.runAlone(suspect, request));
        if (!["output", "refused"].includes(replies.at(-1)!.kind)) break;
      }
    }
    if (replies.length < inputs.length) replies.push(await this.runAlone(inputs.at(-1)!, request));
    return replies;
  }

  /** A reply for each input or, if the batch goes wrong, for those at its start that are known to be finished. */
  private async tryBatch(inputs: readonly ByteString[], request: Request, isHasty: boolean): Promise<Reply[]> {
    const flags = [...flagsFor(request), "--split-input-file"];
    const ending = await this.execute(inputs.join(`\n${PART_SEPARATOR}\n`), flags, isHasty, inputs.length);
    const parts = ending.stdout.split(/^\/\/ -----\r?\n/m);
    const replies = parts.map((text): Reply =>
      text.trim() === "" ? { kind: "refused", detail: "" } : { kind: "output", text },
    );
    if (parts.length > inputs.length) return [];
    if (this.breakdownOf(ending)) return parts.length < inputs.length ? replies.slice(0, -1) : [];
    const isExplained = ending.status === 0 || replies.some(({ kind }) => kind === "refused");
    return isExplained && parts.length === inputs.length ? replies : [];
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
    const hastyMs = (factor: number): number =>
      Math.min(
        caps.timeoutSeconds * 1000,
        isHasty ? Math.max(MIN_HASTY_MS, HASTY_FACTOR * usualMs * factor) : Infinity,
      );
    const limits = { timeoutMs: hastyMs(scale), stallMs: count > 1 ? hastyMs(1) : undefined };
    // A symbolizer makes each crash take seconds.
    const env = { LLVM_DISABLE_SYMBOLIZATION: "1", ...this.surroundings.env };
    const start = performance.now();
    const args = cappedShellArguments(this.command, flags, caps.memoryMegabytes);
    const ending = await runProcess("/bin/sh", args, { ...this.surroundings, ...limits, env, input });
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

function flagsFor({ passes = [], form, showsLocations, skipsVerifier, allowsUnregistered }: Request): string[] {
  return [
    ...passes.map((pass) => `--${pass}`),
    ...(form === "generic" ? ["--mlir-print-op-generic"] : []),
    ...(showsLocations ? ["--mlir-print-debuginfo"] : []),
    ...(form === "bytecode" ? ["--emit-bytecode"] : []),
    ...(skipsVerifier ? ["--verify-each=false"] : []),
    ...(allowsUnregistered ? ["--allow-unregistered-dialect"] : []),
  ];
}

function firstLines(text: ByteString): string {
  return decodeUtf8(text.slice(0, 3000)).split("\n", 12).join("\n").trim();
}

/** A failed assertion, or else the first two frames below the crash handler, without addresses. */
function crashSite(stderr: ByteString): string | undefined {
  const stated = /Assertion .* failed|^LLVM ERROR:.*|UNREACHABLE executed.*|internal error:.*|^SUMMARY: .*/m.exec(
    stderr,
  )?.[0];
  if (stated) return decodeUtf8(stated).replace(/0x[\da-f]+|\d+/g, "N");
  const frames = stderr.match(/^ *#?\d+ +(?:\S+ +)?0x[\da-f]+.*$/gm) ?? [];
  const isSystem = (frame: string): boolean => /libc[.-]|restore_rt|sigtramp|llvm::sys::/.test(frame);
  const lastHandler = frames
    .slice(0, MAX_HANDLER_FRAMES)
    .findLastIndex((frame) => isSystem(frame) && !/libc_start/.test(frame));
  // Where a frame has no name, the last digits of its address stay the same from run to run.
  const nameOf = (frame: string): string =>
    /0x[\da-f]+ +(?:in )?([\w:~]+)/.exec(frame)?.[1] ?? /0x[\da-f]*([\da-f]{3})/.exec(frame)?.[1] ?? "?";
  return (
    frames
      .slice(lastHandler + 1, lastHandler + 3)
      .map(nameOf)
      .join(" in ") || undefined
  );
}
