// Runs tests by handing them to `litkit worker` processes.
import { dirname, relative } from "node:path";
import { openQueue } from "../../support/queue";
import type { ConfigContext } from "../config/context";
import { fullName, type Test } from "../config/model";
import { notRun } from "../report/model";
import type { Executor } from "../run/pool";
import { failedWith, RESULT_CODES, type TestResult } from "../run/result";
import type { RunSettings } from "../run/settings";
import { type TestJob, toTestJob } from "./job";

const unresolved = (reason: string): TestResult => ({
  ...notRun("UNRESOLVED"),
  ...failedWith("UNRESOLVED", `no worker could run the test: ${reason}`),
});

function toResult(answer: unknown): TestResult {
  const { code, output, elapsed } = Object(answer) as TestResult;
  const isResult = RESULT_CODES.includes(code) && typeof output === "string" && typeof elapsed === "number";
  return isResult ? (answer as TestResult) : unresolved("the answer is no result");
}

export async function openQueueExecutor(
  url: string,
  name: string,
  context: ConfigContext,
  settings: RunSettings,
): Promise<Executor> {
  const queue = await openQueue(url, name, (message) => context.report("note", message));
  if (Object.keys(context.params).length + context.extraPath.length + context.valgrind.length > 0) {
    context.report(
      "note",
      "--param, --path and --vg can name programs, so they are not sent: give them to each worker too",
    );
  }
  const jobOf = (test: Test): TestJob => {
    const own = (names: readonly string[] = []): string[] =>
      names.filter((other) => other === fullName(test) || other.startsWith(test.shard?.executable ?? test.path));
    return toTestJob({
      name: fullName(test),
      suite: relative(context.cwd, dirname(test.config.suite.configFile)),
      bundledCompiler: context.bundledCompiler,
      wholeGoogleTests: context.flags?.gtest_sharding === false,
      retries: context.retries,
      settings: { ...settings, xfail: own(settings.xfail), xfailNot: own(settings.xfailNot) },
    });
  };
  return {
    run: (tests, finish) =>
      queue.submit(
        "test",
        tests.map(jobOf),
        (i, answer) => finish(tests[i], toResult(answer)),
        (i, reason) => finish(tests[i], unresolved(reason)),
      ),
    close: queue.close,
  };
}
