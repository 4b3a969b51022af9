import assert from "node:assert/strict";
import { test } from "node:test";
import { defineCommand } from "../../support/command";
import { argumentParser, choice, flag, integer, list, optionalText } from "../../support/options";
import { runTool } from "../helpers/run";

const options = {
  verbose: flag("Say more.", false, { aliases: ["v"] }),
  s: flag("Say less."),
  workers: integer("Workers.", 1, { aliases: ["j"], min: 1 }),
  D: list("Define."),
  split: optionalText("Split.", "// -----"),
  order: choice("Order.", ["lexical", "random"], "lexical"),
};
const parse = argumentParser(options);

test("a value follows one dash or two, after = or as the next word", () => {
  for (const argv of [["--workers=4"], ["-workers", "4"], ["-j4"], ["-j", "4"], ["-svj4"]]) {
    assert.equal(parse(argv).options.workers, 4);
  }
  assert.deepEqual(parse(["-Da=b", "--Dc=d", "-D", "e"]).options.D, ["a=b", "c=d", "e"]);
});

test("an optional value never takes the next word", () => {
  const { options, positionals, separatorIndex } = parse(["--split", "a", "--verbose=false", "--", "-v"]);
  assert.deepEqual([options.split, options.verbose, positionals, separatorIndex], ["// -----", false, ["a", "-v"], 1]);
});

test("a wrong call gets one line and status 2", async () => {
  const tool = defineCommand({ name: "demo", summary: "A demo.", usage: "", options, run: () => 0 });
  const cases = {
    "--verbos": "Unknown command line argument '--verbos'. Did you mean '--verbose'?",
    "-j0": "for the --workers option: '0' is not a whole number of at least 1",
    "--order": "for the --order option: requires a value!",
    "--order=x": "for the --order option: 'x' is not one of lexical, random",
  };
  for (const [word, message] of Object.entries(cases)) {
    const { status, stderr } = await runTool(tool, [word]);
    assert.deepEqual([status, stderr], [2, `demo: ${message}\n`]);
  }
  assert.match((await runTool(tool, ["--help"])).stdout, /--workers, -j N +Workers\./);
});
