// Finds GoogleTest executables, and cuts each into shards.
import { readdirSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { ConfigContext } from "../config/context";
import type { GoogleTestFormat, Test, TestConfig } from "../config/model";

const MAX_SHARD_SIZE = 512;
const LISTING_MILLISECONDS = 60_000;

export function googleTestCommand(path: string, { runUnder }: GoogleTestFormat): string[] {
  return [...runUnder, ...(path.endsWith(".py") ? ["python3"] : []), path];
}

function countCases(path: string, config: TestConfig, context: ConfigContext): number | undefined {
  const { spawnSync } = require("node:child_process") as typeof import("node:child_process");
  const [program, ...argv] = googleTestCommand(path, config.format as GoogleTestFormat);
  const listing = spawnSync(program, [...argv, "--gtest_list_tests", "--gtest_filter=-*DISABLED_*"], {
    env: config.environment,
    encoding: "latin1",
    maxBuffer: Infinity,
    timeout: LISTING_MILLISECONDS,
    killSignal: "SIGKILL",
  });
  if (listing.status === 0) return listing.stdout.match(/^ {2}/gm)?.length ?? 0;
  context.report(
    "warning",
    `unable to discover google-tests in '${path}': ${listing.error?.message ?? listing.stderr}`,
  );
  return undefined;
}

export function shardsOf(executable: string, config: TestConfig, context: ConfigContext): Test[] {
  const cases = countCases(join(config.suite.sourceRoot, executable), config, context);
  if (cases === undefined) {
    const path = `${executable}/failed_to_discover_tests_from_gtest`;
    return [{ config, path, shard: { executable, index: 0, count: 0 } }];
  }
  if (context.flags?.gtest_sharding === false)
    return [{ config, path: executable, shard: { executable, index: 0, count: 1 } }];
  // Where several machines share the tests, all must cut them alike.
  const cores = context.flags?.distributed ? 1 : availableParallelism();
  const count = Math.max(Math.ceil(cases / MAX_SHARD_SIZE), Math.min(cases, cores));
  return Array.from({ length: count }, (_, index) => ({
    config,
    path: `${executable}/${index}/${count}`,
    shard: { executable, index, count },
  }));
}

/** Paths from the suite's root. A subfolder `.` stays in them, as it does in lit's names. */
export function googleTestExecutables(folder: string, { suite, format }: TestConfig): string[] {
  const { subfolders, suffixes, prefix } = format as GoogleTestFormat;
  const statOf = (path: string): ReturnType<typeof statSync> =>
    statSync(join(suite.sourceRoot, path), { throwIfNoEntry: false });
  return subfolders
    .map((subfolder) => [folder, subfolder].filter(Boolean).join("/"))
    .filter((path) => statOf(path)?.isDirectory())
    .flatMap((path) =>
      readdirSync(join(suite.sourceRoot, path))
        .filter(
          (name) => name[0] !== "." && name.startsWith(prefix) && suffixes.some((suffix) => name.endsWith(suffix)),
        )
        .map((name) => [path, name].filter(Boolean).join("/"))
        .filter((file) => statOf(file)?.isFile()),
    );
}
