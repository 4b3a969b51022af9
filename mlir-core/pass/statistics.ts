// The instrument that adds up what passes count, and its report.
import type { Instrument } from "./manager";
import { mergeNeighbours, type PassStep, passSteps, type Pipeline, pipelineTitle, type Step } from "./pipeline";
import { reportBanner } from "./report-banner";

export class Statistics implements Instrument {
  private readonly counts = new Map<PassStep, Map<string, number>>();

  counted(step: PassStep, statistic: string, amount: number): void {
    const counts = this.counts.get(step) ?? new Map<string, number>();
    this.counts.set(step, counts.set(statistic, (counts.get(statistic) ?? 0) + amount));
  }

  /** As a list, each pass stands once, and its count takes in the runs that other passes started. */
  report(pipeline: Pipeline, display: "pipeline" | "list"): string {
    const rows = display === "list" ? this.formatList(pipeline) : this.formatTree(mergeNeighbours(pipeline).steps, "");
    return `${reportBanner("Pass statistics")}${rows}\n`;
  }

  private formatTree(steps: readonly Step[], indent: string): string {
    const format = (step: Step): string =>
      "pass" in step
        ? this.formatPass([step], indent)
        : `${indent}${pipelineTitle(step)}\n${this.formatTree(step.steps, `${indent}  `)}`;
    return steps.map(format).join("");
  }

  private formatList(pipeline: Pipeline): string {
    const steps = [...new Set([...passSteps(pipeline), ...this.counts.keys()])];
    const titles = [...new Set(steps.map((step) => step.pass.title))].sort();
    const stepsTitled = (title: string): PassStep[] => steps.filter((step) => step.pass.title === title);
    return titles.map((title) => this.formatPass(stepsTitled(title), "")).join("");
  }

  /** `steps` are all of one pass. */
  private formatPass(steps: readonly PassStep[], indent: string): string {
    const { title, statistics } = steps[0].pass;
    const names = Object.keys(statistics).sort();
    const values = names.map(
      (name) => `${steps.reduce((sum, step) => sum + (this.counts.get(step)?.get(name) ?? 0), 0)}`,
    );
    const widest = (cells: string[]): number => Math.max(...cells.map((cell) => cell.length));
    const rows = names.map(
      (name, i) =>
        `${indent}  (S) ${values[i].padStart(widest(values))} ${name.padEnd(widest(names))} - ${statistics[name]}\n`,
    );
    return `${indent}${title}\n${rows.join("")}`;
  }
}
