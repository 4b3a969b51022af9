// The progress bar: one line that is redrawn at a terminal, and a row of percentages elsewhere.
import type { ToolOutput } from "../../support/tool";

export interface Progress {
  /** Makes room for other output. */
  clear(): void;
  update(done: number, failed: number): void;
}

const REDRAW_MILLISECONDS = 50;
const BAR = { barsize: 30, barCompleteString: "█".repeat(30), barIncompleteString: "░".repeat(30), barGlue: "" };

function terminalProgress(output: ToolOutput, total: number): Progress {
  const { Format } = require("cli-progress") as typeof import("cli-progress");
  const start = Date.now();
  let drawnAt = 0;
  return {
    clear() {
      if (drawnAt > 0) output.write("\r\x1b[K");
      drawnAt = 0;
    },
    update(done, failed) {
      if (Date.now() - drawnAt < REDRAW_MILLISECONDS) return;
      drawnAt = Date.now();
      const secondsLeft = Math.ceil((((drawnAt - start) / 1000) * (total - done)) / done);
      const remaining = done === 0 ? "" : `, ${Format.TimeFormat(secondsLeft, { autopaddingChar: "" }, 1)} left`;
      const failures = failed === 0 ? "" : `, ${failed} failed`;
      output.write(`\r\x1b[K${Format.BarFormat(done / total, BAR)} ${done}/${total}${failures}${remaining}`);
    },
  };
}

function plainProgress(output: ToolOutput, total: number): Progress {
  let tenths = 0;
  let midLine = false;
  return {
    clear() {
      if (midLine) output.write("\n");
      midLine = false;
    },
    update(done) {
      for (; tenths < 10 && tenths * total <= done * 10; tenths++) {
        output.write(`${midLine ? "" : "Testing: "} ${tenths * 10}..`);
        midLine = true;
      }
    },
  };
}

export const createProgress = (output: ToolOutput, total: number): Progress =>
  (output.isTerminal ? terminalProgress : plainProgress)(output, total);
