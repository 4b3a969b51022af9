// Which parts of the compiler in this process have run, from V8's block coverage.
import { type Profiler, Session } from "node:inspector";

export class Coverage {
  private readonly session = new Session();
  /** For each script, a byte for each character of its source. */
  private readonly reached = new Map<string, Uint8Array>();

  /** Only functions that are first run after this have their blocks told apart. */
  constructor() {
    this.session.connect();
    this.session.post("Profiler.enable");
    this.session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
  }

  close(): void {
    this.session.post("Profiler.stopPreciseCoverage");
    this.session.disconnect();
  }

  /** Those of `inputs` on which `run` reaches code that nothing before them did. Halving spares most measurements. */
  async select<Input>(inputs: readonly Input[], run: (inputs: readonly Input[]) => Promise<unknown>): Promise<Input[]> {
    if (inputs.length === 0) return [];
    this.take();
    await run(inputs);
    const fresh = this.take().filter((stretch) => stretch.includes(0));
    if (fresh.length === 0) return [];
    if (inputs.length === 1) {
      for (const stretch of fresh) stretch.fill(1);
      return [...inputs];
    }
    const half = inputs.length >> 1;
    const selected = [
      ...(await this.select(inputs.slice(0, half), run)),
      ...(await this.select(inputs.slice(half), run)),
    ];
    // Some code runs only once, or only for several inputs.
    for (const stretch of fresh) stretch.fill(1);
    return selected;
  }

  /** The stretches of `reached` whose code has run since the last call. */
  private take(): Uint8Array[] {
    let scripts: Profiler.ScriptCoverage[] = [];
    // A session on its own thread answers before `post` returns.
    this.session.post("Profiler.takePreciseCoverage", (_, answer) => (scripts = answer.result));
    return scripts
      .filter(({ url }) => url !== "" && !/^(node:|evalmachine)/.test(url))
      .flatMap(({ scriptId, functions }) => {
        const ranges = functions.flatMap((each) => each.ranges);
        const size = ranges.reduce((end, range) => Math.max(end, range.endOffset), 0);
        let reached = this.reached.get(scriptId) ?? new Uint8Array(0);
        if (reached.length < size) this.reached.set(scriptId, (reached = Buffer.concat([reached], size)));
        return coveredStretches(ranges).map(([start, end]) => reached.subarray(start, end));
      });
  }
}

/** Ranges nest, and the innermost gives the count. */
function coveredStretches(ranges: Profiler.CoverageRange[]): [start: number, end: number][] {
  const stretches: [number, number][] = [];
  const open: Profiler.CoverageRange[] = [];
  let position = 0;
  const advance = (offset: number): void => {
    for (let top = open.at(-1); top; top = open.at(-1)) {
      const end = Math.min(offset, top.endOffset);
      if (top.count > 0 && end > position) stretches.push([position, end]);
      position = Math.max(position, end);
      if (top.endOffset > offset) break;
      open.pop();
    }
    position = offset;
  };
  for (const range of ranges.sort((a, b) => a.startOffset - b.startOffset || b.endOffset - a.endOffset)) {
    advance(range.startOffset);
    open.push(range);
  }
  advance(Infinity);
  return stretches;
}
