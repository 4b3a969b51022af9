// Replays each regression by its RUN line, and checks that the seeds are valid.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fuzz } from "../../fuzz/campaign/command";
import { readBundledCorpus } from "../../fuzz/campaign/corpus";
import { BUNDLED_LANGUAGE, createContext, readModule } from "../../fuzz/compilers/language";
import { ROOT, runTool } from "../helpers/run";

const folder = join(ROOT, "corpus/regressions");

for (const name of readdirSync(folder)) {
  test(name, async () => {
    const [, args] = /^\/\/ RUN: litkit fuzz (.*) %s$/m.exec(readFileSync(join(folder, name), "latin1"))!;
    const { status, stdout, stderr } = await runTool(fuzz, [...args.split(" "), name], { cwd: folder });
    assert.equal(status, 0, stdout + stderr);
  });
}

test("every seed is valid", () => {
  const seeds = readBundledCorpus("parser");
  assert.ok(seeds.length > 10);
  for (const seed of seeds) readModule(createContext(BUNDLED_LANGUAGE), seed);
});
