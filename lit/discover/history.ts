// How long each test took last time, and whether it failed: lit's `.lit_test_times.txt`, where a failure is negative.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describeError, writeFileByRename } from "../../support/files";
import type { Suite, Test } from "../config/model";

const FILE_NAME = ".lit_test_times.txt";
const SHORTEST = 1e-6;

function readTimes({ execRoot, sourceRoot }: Suite): Map<string, number> {
  for (const folder of [execRoot, sourceRoot]) {
    try {
      const rows = readFileSync(join(folder, FILE_NAME), "utf8").matchAll(/^(\S+) (.+)$/gm);
      return new Map(Array.from(rows, ([, seconds, path]) => [path, Number(seconds) || 0]));
    } catch {
      // The times only order the tests, so a run can do without them.
    }
  }
  return new Map();
}

export class History {
  private readonly times = new Map<string, Map<string, number>>();
  private readonly changed = new Set<string>();

  secondsOf(test: Test): number {
    return Math.abs(this.timesOf(test).get(test.path) ?? 0);
  }

  failed(test: Test): boolean {
    return (this.timesOf(test).get(test.path) ?? 0) < 0;
  }

  record(test: Test, seconds: number, failed: boolean): void {
    this.timesOf(test).set(test.path, failed ? -Math.max(seconds, SHORTEST) : seconds);
    this.changed.add(test.config.suite.execRoot);
  }

  save(warn: (message: string) => void): void {
    for (const folder of this.changed) {
      const rows = [...this.times.get(folder)!].filter(([path]) => !/[\r\n]/.test(path));
      try {
        writeFileByRename(
          join(folder, FILE_NAME),
          rows.map(([path, time]) => `${time.toExponential(6)} ${path}\n`).join(""),
        );
      } catch (error) {
        warn(`Could not save test times: ${describeError(error)}`);
      }
    }
  }

  private timesOf({ config: { suite } }: Test): Map<string, number> {
    if (!this.times.has(suite.execRoot)) this.times.set(suite.execRoot, readTimes(suite));
    return this.times.get(suite.execRoot)!;
  }
}
