// --watch: runs the tests, and then again those that a change can affect.
import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { describeError } from "../support/files";
import { type ToolIO, UserError } from "../support/tool";
import { sourcePath, type Test } from "./config/model";
import type { LitArguments } from "./options";
import { REPORT_FORMATS } from "./report/publish";
import { Session } from "./session";
import { findTests, setUp } from "./setup";

/** Editors and builds write several files in a burst. */
const QUIET_MILLISECONDS = 100;
const NEVER_WATCHED = /^(Output|node_modules|__pycache__)$|^[.#]|(~|\.partial|\.sw[a-p])$/;

const isInside = (path: string, folder: string): boolean => path.startsWith(`${folder}/`);

/** A test affects itself, and any other file the tests in the nearest folder that has some. One outside affects all. */
function affectedTests(tests: readonly Test[], changed: ReadonlySet<string>): Test[] {
  const files = new Set(tests.map(sourcePath));
  const folders = new Set<string>();
  for (const path of changed) {
    if (files.has(path)) continue;
    const isRemovedTest =
      !existsSync(path) && tests.some(({ config }) => config.suffixes.some((end) => path.endsWith(end)));
    if (isRemovedTest && [...files].some((file) => dirname(file) === dirname(path))) continue;
    const mayBeTool = tests.some(({ config }) => Object.keys(config.tools).length > 0) && /\.[cm]?[jt]s$/.test(path);
    if (mayBeTool || !tests.some(({ config }) => isInside(path, config.suite.sourceRoot))) return [...tests];
    let folder = dirname(path);
    while (![...files].some((file) => isInside(file, folder))) folder = dirname(folder);
    folders.add(folder);
  }
  return tests.filter(
    (test) => changed.has(sourcePath(test)) || [...folders].some((folder) => isInside(sourcePath(test), folder)),
  );
}

function pathsToWatch(tests: readonly Test[], { options }: LitArguments, cwd: string): Set<string> {
  const configs = [...new Set(tests.map(({ config }) => config))];
  return new Set([
    ...configs.flatMap(({ suite, tools }) => [
      suite.sourceRoot,
      suite.configFile,
      ...Object.values(tools).map(({ file }) => dirname(file)),
    ]),
    ...options["watch-path"].map((path) => resolve(cwd, path)),
  ]);
}

export async function watchTests(args: LitArguments, io: ToolIO, signal: AbortSignal): Promise<number> {
  const { watch } = require("chokidar") as typeof import("chokidar");
  const missing = args.options["watch-path"].find((path) => !existsSync(resolve(io.cwd, path)));
  if (missing !== undefined) throw new UserError(`--watch-path '${missing}': No such file or directory`);
  const roots = pathsToWatch(await findTests(args.positionals, setUp(args, io), signal), args, io.cwd);
  const outputs = [...Object.keys(REPORT_FORMATS), "coverage"].map((name) => args.options[name as "output"]);
  const generated = new Set(outputs.flatMap((path) => (path === undefined ? [] : [resolve(io.cwd, path)])));
  const ignored = (path: string): boolean =>
    generated.has(path) || (!roots.has(path) && NEVER_WATCHED.test(basename(path)));

  let changed = new Set<string>();
  let wake = (): void => {};
  let timer: NodeJS.Timeout | undefined;
  const watcher = watch([...roots], { ignoreInitial: true, ignored });
  watcher.on("error", (error) => io.stderr.write(`lit: warning: cannot watch: ${describeError(error)}\n`));
  watcher.on("all", (event, path) => {
    if (event.endsWith("Dir") || generated.has(path)) return;
    changed.add(path);
    clearTimeout(timer);
    timer = setTimeout(() => wake(), QUIET_MILLISECONDS);
  });
  signal.addEventListener("abort", () => wake());
  await new Promise<void>((ready) => watcher.once("ready", ready));

  let cause: Set<string> | undefined;
  let changedInLastRun = new Set<string>();
  let testFiles = new Set<string>();
  try {
    while (!signal.aborted) {
      const narrow = (tests: readonly Test[]): Test[] => {
        testFiles = new Set(tests.map(sourcePath));
        return cause ? affectedTests(tests, cause) : [...tests];
      };
      const status = await new Session(args, io, signal, { narrow }).run().catch((error: unknown) => {
        if (!(error instanceof UserError)) throw error;
        io.stderr.write(`lit: ${error.message}\n`);
        return 2;
      });
      await new Promise((settled) => setTimeout(settled, QUIET_MILLISECONDS));
      // A file that changes in two runs in a row is one that the tests write, and would start them for ever.
      for (const path of changed)
        if (changedInLastRun.has(path) && !testFiles.has(path) && changed.delete(path)) generated.add(path);
      changedInLastRun = new Set(changed);
      if (changed.size === 0 && !signal.aborted) {
        io.stdout.write("\nWatching for changes. Ctrl-C ends.\n");
        await new Promise<void>((woken) => (wake = woken));
      }
      // After an error nothing has run, so the changes before it still count.
      cause = status === 2 ? cause && new Set([...cause, ...changed]) : changed;
      changed = new Set();
    }
  } finally {
    clearTimeout(timer);
    await watcher.close();
  }
  return signal.reason as number;
}
