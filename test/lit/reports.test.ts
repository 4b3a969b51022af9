// The reports, baselines and merging.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { mergeReports } from "../../lit/report/merge";
import { findProgram, needs } from "../helpers/needs";
import { runProgram, runTool } from "../helpers/run";
import { nativeSuite, runLit } from "./helpers";

const ODD_NAME = `<b>&"a,b:%.t`;
const MARKUP = "]]></script><img src=x onerror=document.title=1>";
const folder = nativeSuite({
  [`d.e/${ODD_NAME}`]: `\nRUN: not cat %S/bytes`,
  "d.e/bytes": Buffer.concat([
    Buffer.from(`${MARKUP}\n\n::error::x\n\uffff`),
    Buffer.from(Array.from({ length: 256 }, (_, i) => i)),
  ]),
  "good.t": "RUN: echo needle",
  "off.t": "REQUIRES: fig\nRUN: true",
});
const read = (name: string) => readFileSync(join(folder, name), "utf8");
let stdout: string;

before(async () => {
  const flags = [
    "-o",
    "r/a.json",
    "--xunit-xml-output=r/a.xml",
    "--html-output=r/a.html",
    "--resultdb-output=r/db.json",
  ];
  const env = { GITHUB_ACTIONS: "true", GITHUB_STEP_SUMMARY: join(folder, "summary.md") };
  ({ stdout } = await runLit(folder, [...flags, "--time-trace-output=r/trace.json", "."], env));
});

test("the JSON reports hold every test that ran", () => {
  const { tests } = JSON.parse(read("r/a.json"));
  assert.deepEqual(
    tests.map(({ code }: { code: string }) => code),
    ["FAIL", "PASS", "UNSUPPORTED"],
  );
  assert.ok(tests[0].output.includes(MARKUP) && tests[1].output.includes("needle"));
  assert.deepEqual(
    JSON.parse(read("r/db.json")).tests.map(({ status }: { status: string }) => status),
    ["FAIL", "PASS", "SKIP"],
  );
  assert.equal(JSON.parse(read("r/trace.json")).traceEvents.length, 2);
});

test("JUnit XML is well formed whatever a test prints", needs("python3"), () => {
  const script = `import sys, json, xml.etree.ElementTree as E
s = E.parse(sys.argv[1]).find("testsuite")
print(json.dumps([s.attrib, s[0].attrib, s[0].find("failure").text, s[2].find("skipped").attrib]))`;
  const [suite, failed, text, skipped] = JSON.parse(
    runProgram("python3", ["-c", script, join(folder, "r/a.xml")]).stdout,
  );
  assert.deepEqual([suite.tests, suite.failures, suite.skipped], ["3", "1", "1"]);
  assert.deepEqual([failed.classname, failed.name], ["s.d_e", ODD_NAME]);
  assert.ok(text.includes(MARKUP));
  assert.match(skipped.message, /unavailable features: fig/);
});

test("GitHub gets one annotation for a failure, and a summary", () => {
  const commands = stdout.match(/^\s*::.*/gm)!.map((line) => line.trim());
  assert.equal(commands.length, 1);
  assert.ok(commands[0].startsWith(`::error file=d.e/<b>&"a%2Cb%3A%25.t,line=2,title=FAIL%3A s %3A%3A `), commands[0]);
  assert.match(
    read("summary.md"),
    /^### litkit: 1 of 3 tests failed\n[^]*\| Passed \| 1 \|[^]*<details>.*&#60;img.*<\/details>\n/,
  );
});

test("a log that is shown whole holds no command for GitHub", async () => {
  const suite = nativeSuite({ "a.t": "RUN: echo ::stop-commands::x; false" }, { shell: "external" });
  const shown = await runLit(suite, ["-v", "."], { GITHUB_ACTIONS: "true" });
  assert.match(shown.stdout, /^:\u200b:stop-commands/m);
  assert.deepEqual(
    shown.stdout.match(/^\s*::\w+/gm)?.map((command) => command.trim()),
    ["::error"],
  );
});

test("the HTML report searches and filters, and shows output as text", needs("chromium"), async (t) => {
  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch({ executablePath: findProgram("chromium") });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(join(folder, "r/a.html")).href);
  const codes = () => page.locator("summary b").allTextContents();
  assert.deepEqual(await codes(), ["FAIL", "PASS", "UNSUPPORTED"]);
  await page.locator("summary").first().click();
  assert.ok((await page.locator("pre").first().innerText()).includes(MARKUP));
  await page.getByLabel("Failed (1)").uncheck();
  assert.deepEqual(await codes(), ["PASS", "UNSUPPORTED"]);
  await page.getByRole("searchbox").fill("NEEDLE");
  assert.deepEqual(await codes(), ["PASS"]);
  assert.equal(await page.getByRole("status").innerText(), "1 of 3 tests");
  assert.equal(await page.title(), "1 of 3 tests failed");
  assert.equal(requests.length, 1);
});

test("a baseline excuses old failures only, and lists what was fixed", async () => {
  const suite = nativeSuite({ "a.t": "RUN: false", "b.t": "RUN: false", "c.t": "RUN: true" });
  await runLit(suite, ["-o", "old.json", "--report-failures-only", "."]);
  writeFileSync(join(suite, "b.t"), "RUN: true");
  const better = await runLit(suite, ["--baseline=old.json", "-o", "new.json", "--use-unique-output-file-name", "."]);
  assert.equal(better.status, 0);
  assert.match(better.stdout, /Fixed Tests \(1\):\n {2}s :: b.t\n[^]*0 newly failing, 1 still failing, 1 fixed/);
  assert.ok(readdirSync(suite).some((name) => /^new\.\w+\.json$/.test(name)));
  writeFileSync(join(suite, "new.t"), "RUN: false");
  const worse = await runLit(suite, ["--baseline=old.json", "-o", "old.json", "."]);
  assert.equal(worse.status, 1);
  assert.match(worse.stdout, /Newly Failing Tests \(1\):\n {2}s :: new.t\n/);
});

test("shards merge into the whole run, and a missing or repeated one is refused", async () => {
  const suite = nativeSuite({ "a.t": "RUN: true", "b.t": "RUN: false" });
  for (const i of [1, 2, 3]) await runLit(suite, ["--num-shards=3", `--run-shard=${i}`, "-o", `${i}.json`, "."]);
  const merge = (...argv: string[]) => runTool(mergeReports, argv, { cwd: suite });
  const whole = await merge("1.json", "2.json", "3.json", "-o", "all.json");
  assert.equal(whole.status, 1);
  assert.match(whole.stdout, /Passed: 1 .*\n +Failed: 1/);
  assert.equal((await merge("all.json", "--baseline=2.json")).status, 0);
  writeFileSync(join(suite, "cut.json"), '{"incomplete": true, "tests": []}');
  writeFileSync(join(suite, "next.json"), '{"litkit": 2, "tests": []}');
  writeFileSync(join(suite, "odd.json"), '{"tests": [{"name": "a", "code": "FINE"}]}');
  writeFileSync(join(suite, "latin.json"), '{"tests": [{"name": "café", "code": "FAIL"}]}', "latin1");
  assert.match((await merge("latin.json")).stderr, /it is not UTF-8/);
  assert.equal((await merge("cut.json")).status, 1);
  assert.match((await merge("1.json", "3.json")).stderr, /shard 2 of 3 is missing/);
  assert.match((await merge("1.json", "all.json")).stderr, /'s :: a.t' is in both/);
  assert.match((await merge("next.json")).stderr, /its version is 2/);
  assert.match((await merge("odd.json")).stderr, /test 1 lacks a name or a known code/);
  assert.equal((await merge()).status, 2);
});
