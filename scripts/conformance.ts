// Scores litkit on LLVM's own tests, and fails if any score is below its floor. `--raise` lifts the floors to the scores.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { writeFileByRename } from "../support/files";

const SCORER = "../shared/conformance/score";
const FLOORS = ".ci/floors.json";

/** The percentage of each check, rounded down to a tenth. */
function scoreAll(what: string): Record<string, number> {
  const { status, stdout } = spawnSync(SCORER, [what], { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
  process.stdout.write(stdout);
  if (status !== 0) throw new Error(`${SCORER} ${what} failed`);
  const rows = [...stdout.matchAll(/^(\S.*?) +(\d+)\/(\d+) /gm)];
  return Object.fromEntries(
    rows.map(([, check, passed, total]) => [check, Math.floor((1000 * Number(passed)) / Number(total)) / 10]),
  );
}

function main(): number {
  if (!existsSync(SCORER)) {
    process.stderr.write(`conformance: ${SCORER} is not there\n`);
    return 2;
  }
  const floors = JSON.parse(readFileSync(FLOORS, "utf8")) as Record<string, number>;
  const scores = { ...scoreAll("filecheck"), ...scoreAll("suite"), ...scoreAll("cases") };
  const fallen = Object.keys(floors).filter((check) => !(scores[check] >= floors[check]));
  for (const check of fallen)
    process.stderr.write(`${check}: ${scores[check]}% is below its floor of ${floors[check]}%\n`);
  if (fallen.length > 0) return 1;
  if (process.argv.includes("--raise")) writeFileByRename(FLOORS, `${JSON.stringify(scores, undefined, 2)}\n`);
  return 0;
}

process.exitCode = main();
