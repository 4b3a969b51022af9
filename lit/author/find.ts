// Finds the tests that `lint` and `update-checks` work on. Unlike lit, they also take files that are in no suite.
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { describeError } from "../../support/files";
import { argumentParser, type OptionTable, type ParsedArguments } from "../../support/options";
import { type ToolIO, UserError } from "../../support/tool";
import { defaultConfig, suiteConfigNames } from "../config/context";
import { sourcePath, type Test } from "../config/model";
import { SUITE_OPTIONS } from "../options";
import { findTests, type Setup, setUp } from "../setup";

const NEVER_SEARCHED = ["Inputs", "Output", "node_modules"].map((name) => `**/${name}/**`);

export function pickOptions<Name extends keyof typeof SUITE_OPTIONS>(
  ...names: Name[]
): Pick<typeof SUITE_OPTIONS, Name> {
  return Object.fromEntries(names.map((name) => [name, SUITE_OPTIONS[name]])) as Pick<typeof SUITE_OPTIONS, Name>;
}

/** For a command that takes only some of lit's options. */
export function setUpWith(args: ParsedArguments<OptionTable>, io: ToolIO): Setup {
  const defaults = argumentParser(SUITE_OPTIONS)([]);
  return setUp({ ...defaults, options: { ...defaults.options, ...args.options } }, io);
}

/** With `onBadConfig`, the files of a suite whose config cannot be loaded are taken as if they were in none. */
export async function findShellTests(
  paths: readonly string[],
  setup: Setup,
  onBadConfig?: (error: UserError) => void,
): Promise<Test[]> {
  if (paths.length === 0) throw new UserError("expected the path of a test or a folder. Try --help.");
  const { cwd, prefix } = setup.context;
  const hasConfig = (path: string): boolean =>
    suiteConfigNames(prefix).some((name) => existsSync(join(path, name))) ||
    (path !== dirname(path) && hasConfig(dirname(path)));
  const inSuites = paths.filter((path) => hasConfig(resolve(cwd, path)));
  const loose = (list: readonly string[]): Test[] => list.flatMap((path) => looseTests(path, setup));
  const tests = loose(paths.filter((path) => !inSuites.includes(path)));
  try {
    if (inSuites.length > 0) tests.push(...(await findTests(inSuites, setup)));
  } catch (error) {
    if (!(error instanceof UserError) || !onBadConfig) throw error;
    tests.push(...loose(inSuites));
    onBadConfig(error);
  }
  const byPath = new Map(
    tests.filter(({ config }) => config.format?.kind === "shell").map((test) => [sourcePath(test), test]),
  );
  if (byPath.size === 0) throw new UserError(`found no test with RUN lines in ${paths.join(", ")}`);
  return [...byPath.values()];
}

function looseTests(path: string, { context }: Setup): Test[] {
  const whole = resolve(context.cwd, path);
  let files = [whole];
  try {
    if (statSync(whole).isDirectory()) {
      const { globSync } = require("glob") as typeof import("glob");
      const all = globSync("**", { cwd: whole, nodir: true, absolute: true, ignore: NEVER_SEARCHED });
      files = all
        .sort()
        .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile() && readFileSync(file).includes("RUN:"));
    }
  } catch (error) {
    throw new UserError(`cannot read '${path}': ${describeError(error)}`);
  }
  return files.map((file) => {
    const root = dirname(file);
    const suite = { name: basename(root), configFile: file, sourceRoot: root, execRoot: root };
    return { config: defaultConfig(suite, context), path: basename(file) };
  });
}

/** A test's path as messages give it. */
export function shownPath(test: Test, cwd: string): string {
  const near = relative(cwd, sourcePath(test));
  return near.startsWith("..") ? sourcePath(test) : near;
}
