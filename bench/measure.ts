// Times whole processes, ours and the peer's in turn, so that both meet the same machine.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";

export const LITKIT: readonly string[] = [process.execPath, resolve(__dirname, "../dist/litkit.js")];

export interface Measurement {
  readonly seconds: number;
  /** User and system time, children included. It varies less than `seconds` on a busy machine. */
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

/** A file of `bench/cases` exports one as its default. It works in `scratch` and returns the lines to print. */
export type Benchmark = (scratch: string) => readonly string[];

let llvmFolder: string | undefined;

/** The path of one of LLVM 22's tools. */
export function llvmTool(name: string): string {
  if (llvmFolder === undefined) {
    const found = spawnSync("sh", ["-c", "command -v FileCheck-22"], { encoding: "utf8" }).stdout.trim();
    if (found === "") throw new Error("the benchmarks need Debian's llvm-22-tools, mlir-22-tools and time");
    llvmFolder = dirname(realpathSync(found));
  }
  return join(llvmFolder, name);
}

/** Runs a command once, with LLVM's tools on PATH. It must succeed. */
export function measure(command: readonly string[]): Measurement {
  return inScratchFolder((scratch) => {
    const report = join(scratch, "usage");
    const env = { ...process.env, PATH: llvmTool("") + delimiter + process.env.PATH };
    const start = performance.now();
    const done = spawnSync("time", ["-f", "%U %S %M", "-o", report, ...command], {
      env,
      stdio: ["ignore", "ignore", "inherit"],
    });
    const seconds = (performance.now() - start) / 1000;
    if (done.status !== 0) throw new Error(`failed: ${command.join(" ")}`, { cause: done.error });
    const [user, system, kilobytes] = readFileSync(report, "utf8").split(" ").map(Number);
    return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024 };
  });
}

/** The median run of each command. The commands take turns. */
function measureInTurn(commands: readonly (readonly string[])[], runs = 3): Measurement[] {
  const rounds = Array.from({ length: runs }, () => commands.map(measure));
  return commands.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a.seconds - b.seconds)[runs >> 1]);
}

function formatMeasurement({ seconds, cpuSeconds, megabytes }: Measurement): string {
  return `${seconds.toFixed(2)} s, ${cpuSeconds.toFixed(2)} s CPU, ${megabytes.toFixed(0)} MB`;
}

/** How many times as fast as the peer we are. */
export function compareWithPeer(work: string, ours: readonly string[], peer: readonly string[], runs?: number): string {
  return compareEachWithPeer({ [work]: ours }, peer, runs)[0];
}

/** The same for several ways to do the peer's work, by name. */
export function compareEachWithPeer(
  ways: Readonly<Record<string, readonly string[]>>,
  peer: readonly string[],
  runs?: number,
): string[] {
  const [llvm, ...ours] = measureInTurn([peer, ...Object.values(ways)], runs);
  return Object.keys(ways).map((work, i) => {
    const ratio = (llvm.seconds / ours[i].seconds).toFixed(2);
    return `${work}: ${ratio}× (litkit ${formatMeasurement(ours[i])}; LLVM ${formatMeasurement(llvm)})`;
  });
}

/** How time and memory grow from an input to one ten times its size. */
export function compareGrowth(work: string, small: readonly string[], large: readonly string[], runs?: number): string {
  const [one, ten] = measureInTurn([small, large], runs);
  const growth = (key: keyof Measurement): string => (ten[key] / one[key]).toFixed(1);
  return `${work}, ten times the input: ${growth("seconds")}× time, ${growth("megabytes")}× memory (${formatMeasurement(ten)})`;
}

export function inScratchFolder<T>(work: (scratch: string) => T): T {
  const scratch = mkdtempSync(join(tmpdir(), "litkit-bench-"));
  try {
    return work(scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
