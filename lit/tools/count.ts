// `count N`: succeeds if its input has N lines.
import { defineCommand } from "../../support/command";
import { readInput } from "../../support/files";
import { UserError } from "../../support/tool";

/** As C reads a number: `0x` is hexadecimal and a leading zero octal. */
function parseCount(text = ""): number {
  if (/^0[0-7]*$/.test(text)) return parseInt(text, 8);
  if (/^([1-9]\d*|0x[\da-f]+)$/i.test(text)) return Number(text);
  throw new UserError(`invalid count argument '${text}'`);
}

export const count = defineCommand({
  name: "count",
  summary: "Check how many lines the input has.",
  usage: "N",
  options: {},
  run({ positionals }, io) {
    if (positionals.length !== 1) throw new UserError("expected one number of lines. Try --help.");
    const expected = parseCount(positionals[0]);
    const input = readInput("-", io);
    let lines = 0;
    for (let at = input.indexOf(10); at >= 0; at = input.indexOf(10, at + 1)) lines++;
    if (lines !== expected) io.stderr.write(`Expected ${expected} lines, got ${lines}.\n`);
    return Number(lines !== expected);
  },
});
