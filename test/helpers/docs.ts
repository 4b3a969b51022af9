// Runs the commands that a page shows in its `console` blocks, and compares their output with the page's.
import assert from "node:assert/strict";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { quoteWords } from "../../support/quote";
import { BIN, runProgram, scratchFolder } from "./run";

interface ShownCommand {
  command: string;
  /** Lines that the output must have, in order. `...` stands for any text, and for any lines. */
  output: string[];
}

export function shownCommands(page: string): ShownCommand[] {
  const blocks = [...readFileSync(page, "utf8").matchAll(/^```console\n(.*?)^```/gms)];
  return blocks.flatMap(([, block]) =>
    block
      .split(/^\$ /m)
      .slice(1)
      .map((entry) => {
        const [command, ...output] = entry.trimEnd().split(/(?<!\\)\n/);
        return { command, output };
      }),
  );
}

function patternOf(lines: string[]): RegExp {
  const escape = (text: string) => text.replace(/[^\w\s]/g, "\\$&");
  return new RegExp(lines.map((line) => line.trim().split("...").map(escape).join(".*")).join("[^]*?"));
}

/** Each must exit with 0, unless it ends in a comment such as `# exits 1`. Returns how many ran. */
export function runShownCommands(page: string, cwd: string): number {
  const bin = scratchFolder({ litkit: `#!/bin/sh\nexec ${quoteWords([process.execPath, BIN])} "$@"\n` });
  chmodSync(join(bin, "litkit"), 0o755);
  const env = { PATH: bin + delimiter + process.env.PATH };
  const commands = shownCommands(page);
  for (const { command, output } of commands) {
    const { status, stdout } = runProgram("bash", ["-o", "pipefail", "-c", `exec 2>&1\n${command}`], { cwd, env });
    assert.equal(status, Number(/# exits (\d+)$/.exec(command)?.[1] ?? 0), `${page}: ${command}\n${stdout}`);
    assert.match(stdout, patternOf(output), `${page}: ${command}`);
  }
  return commands.length;
}
