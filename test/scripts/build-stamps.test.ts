import assert from "node:assert/strict";
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { runIfStale } from "../../scripts/build-stamps";
import { scratchFolder } from "../helpers/run";

test("a stage runs again after any change to its inputs, settings or outputs, or a failure", async () => {
  const root = scratchFolder({ "src/a.ts": "1" });
  const at = (path: string) => join(root, path);
  async function runs(setting = "x", last = () => {}) {
    let ran = false;
    const run = () => {
      mkdirSync(at("dist/out"), { recursive: true });
      writeFileSync(at("dist/out/a.js"), String((ran = true)));
      last();
    };
    await runIfStale({ name: "s", inputs: ["src/**"], settings: [setting], outputs: ["dist/out"], run }, root);
    return ran;
  }
  const changes = [
    () => {},
    () => writeFileSync(at("src/a.ts"), "2"),
    () => renameSync(at("src/a.ts"), at("src/b.ts")),
    () => writeFileSync(at("dist/out/a.js"), "edited"),
    () => rmSync(at("dist/out/a.js")),
    () => writeFileSync(at("dist/out/old.js"), ""),
    () => runs("y"),
    () => runs("y").then(() => runs("x", () => writeFileSync(at("src/b.ts"), "saved during the build"))),
    () => assert.rejects(runs("y", () => (rmSync(at("dist/out/a.js")), assert.fail()))),
  ];
  for (const change of changes) {
    await change();
    assert.deepEqual([await runs(), await runs()], [true, false], String(change));
    assert.deepEqual(readdirSync(at("dist/out")), ["a.js"]);
  }
});
