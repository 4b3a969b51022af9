// The instrument that times passes, and its report.
import type { Instrument } from "./manager";
import { type PassStep, passSteps, type Pipeline, pipelineTitle } from "./pipeline";
import { reportBanner } from "./report-banner";

interface Entry {
  readonly name: string;
  seconds: number;
  /** By what is timed: two runs of one step share an entry, and two steps of one pass do not. */
  readonly children: Map<unknown, Entry>;
}

const newEntry = (name: string, seconds = 0): Entry => ({ name, seconds, children: new Map() });
const now = (): number => performance.now() / 1000;

export class Timer implements Instrument {
  private readonly root = newEntry("root", -now());
  private readonly running = [this.root];

  measure<T>(name: string, work: () => T): T {
    this.start(name, name);
    try {
      return work();
    } finally {
      this.stop();
    }
  }

  beforePass(step: PassStep): void {
    this.start(step, step.pass.title);
  }

  afterPass(): void {
    this.stop();
  }

  beforePipeline(pipeline: Pipeline): void {
    // Each run has its own copy of a nested pipeline, but the passes in it are the same.
    this.start(passSteps(pipeline)[0] ?? pipeline.anchor, pipelineTitle(pipeline));
  }

  afterPipeline(): void {
    this.stop();
  }

  report(display: "tree" | "list", format: "text" | "json"): string {
    const total = this.root.seconds + now();
    const stages = [...this.root.children.values()];
    const rest = stages.reduce((left, stage) => left - stage.seconds, total);
    const entries = display === "tree" ? stages : [newEntry("root", total), ...totalsByName(stages)];
    entries.push(newEntry("Rest", rest), newEntry("Total", total));
    if (format === "json") return `${JSON.stringify(entries.map((entry) => toJson(entry, total)))}\n`;
    const heading = `  Total Execution Time: ${total.toFixed(4)} seconds\n\n  ----Wall Time----  ----Name----\n`;
    return reportBanner("Execution time") + heading + formatRows(entries, total, "");
  }

  private start(key: unknown, name: string): void {
    const { children } = this.running.at(-1)!;
    const entry = children.get(key) ?? newEntry(name);
    children.set(key, entry);
    this.running.push(entry);
    entry.seconds -= now();
  }

  private stop(): void {
    this.running.pop()!.seconds += now();
  }
}

/** The slowest first. */
function totalsByName(entries: readonly Entry[]): Entry[] {
  const totals = new Map<string, Entry>();
  const add = ({ name, seconds, children }: Entry): void => {
    totals.set(name, newEntry(name, (totals.get(name)?.seconds ?? 0) + seconds));
    children.forEach(add);
  };
  entries.forEach(add);
  return [...totals.values()].sort((left, right) => right.seconds - left.seconds);
}

function formatRows(entries: Iterable<Entry>, total: number, indent: string): string {
  let rows = "";
  for (const { name, seconds, children } of entries) {
    const share = ((100 * seconds) / total).toFixed(1);
    rows += `${seconds.toFixed(4).padStart(10)} (${share.padStart(5)}%)  ${indent}${name}\n`;
    rows += formatRows(children.values(), total, `${indent}  `);
  }
  return rows;
}

function toJson({ name, seconds, children }: Entry, total: number): object {
  const wall = { duration: Number(seconds.toFixed(4)), percentage: Number(((100 * seconds) / total).toFixed(1)) };
  if (children.size === 0) return { wall, name };
  return { wall, name, passes: [...children.values()].map((child) => toJson(child, total)) };
}
