// `count N`: succeeds if its input has N lines.
import { defineCommand } from "../../support/command";
import { readInput } from "../../support/files";
import { UserError } from "../../support/tool";

export const count = defineCommand({
  name: "count",
  summary: "Check how many lines the input has.",
  usage: "N",
  options: {},
  run({ positionals }, io) {
    if (positionals.length !== 1) throw new UserError("expected one number of lines. Try --help.");
    if (!/^\d+$/.test(positionals[0])) throw new UserError(`invalid count argument '${positionals[0]}'`);
    const expected = Number(positionals[0]);
    const input = readInput("-", io);
    let lines = 0;
    for (let at = input.indexOf(10); at >= 0; at = input.indexOf(10, at + 1)) lines++;
    if (lines !== expected) io.stderr.write(`Expected ${expected} lines, got ${lines}.\n`);
    return Number(lines !== expected);
  },
});
