// From the paths on the command line to their suites, and to the tests in them.
import { type Dirent, existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, posix, relative, resolve } from "node:path";
import { describeError } from "../../support/files";
import { UserError } from "../../support/tool";
import { type ConfigContext, suiteConfigNames } from "../config/context";
import { fullName, type LoadedSuite, type Test, type TestConfig } from "../config/model";
import { loadNativeSuite } from "../config/native";
import { PythonConfigs } from "../config/python";
import { googleTestExecutables, shardsOf } from "./googletest";

const NEVER_SEARCHED = ["Output", ".svn", ".git", "node_modules"];

const isFolder = (path: string): boolean => {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
};

function readFolder(path: string): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true });
  } catch (error) {
    throw new UserError(`cannot read '${path}': ${describeError(error)}`);
  }
}

const parentOf = (path: string): string => (path.includes("/") ? posix.dirname(path) : "");
const inside = (folder: string, name: string): string => (folder === "" ? name : `${folder}/${name}`);

function isTestFile(name: string, { suffixes, excludes }: TestConfig): boolean {
  return name[0] !== "." && !excludes.includes(name) && suffixes.some((suffix) => name.endsWith(suffix));
}

class Discovery {
  /** By config file and path, so that a test which two inputs name runs once. */
  readonly tests = new Map<string, Test>();
  private matches = 0;
  private readonly suites = new Map<string, LoadedSuite>();
  private readonly folderConfigs = new Map<string, TestConfig>();
  private readonly configNames: readonly string[];
  private readonly python: PythonConfigs;

  constructor(private readonly context: ConfigContext) {
    this.configNames = suiteConfigNames(context.prefix);
    this.python = new PythonConfigs(context);
  }

  async addInput(input: string): Promise<void> {
    const path = resolve(this.context.cwd, input);
    let root = path;
    let suite: LoadedSuite | undefined;
    while (!(suite = await this.suiteAt(root)) && root !== dirname(root)) root = dirname(root);
    // A path in a build folder need not exist there: it stands for one in the sources.
    const inSuite = relative(root, path);
    if (!existsSync(suite ? join(suite.config.suite.sourceRoot, inSuite) : path)) {
      throw new UserError(
        `'${suite && inSuite === "" ? suite.config.suite.sourceRoot : input}': No such file or directory`,
      );
    }
    if (!suite) {
      const { prefix } = this.context;
      throw new UserError(
        `'${input}' is in no test suite: no ${prefix}.config.ts or ${prefix}.cfg.py is at or above it`,
      );
    }
    const before = this.matches;
    await this.addPath(suite, inSuite);
    if (this.matches === before) this.context.report("warning", `input '${input}' contained no tests`);
  }

  close(): void {
    this.python.close();
  }

  private async suiteAt(folder: string): Promise<LoadedSuite | undefined> {
    const name = this.configNames.find((candidate) => existsSync(join(folder, candidate)));
    if (name === undefined) return undefined;
    const file = join(realpathSync(folder), name);
    if (!this.suites.has(file)) {
      this.context.report("debug", `loading suite config '${file}'`);
      const isNative = name.startsWith(`${this.context.prefix}.config.`);
      this.suites.set(file, await (isNative ? loadNativeSuite(file, this.context) : this.python.loadSuite(file)));
    }
    return this.suites.get(file);
  }

  private async configOf(suite: LoadedSuite, folder: string, entries?: readonly Dirent[]): Promise<TestConfig> {
    const { configFile, sourceRoot } = suite.config.suite;
    const key = `${configFile}\0${folder}`;
    if (!this.folderConfigs.has(key)) {
      const parent = folder === "" ? suite.config : await this.configOf(suite, parentOf(folder));
      const names = (entries ?? readFolder(join(sourceRoot, folder))).map(({ name }) => name);
      this.folderConfigs.set(key, await suite.folderConfig(folder, names, parent));
    }
    return this.folderConfigs.get(key)!;
  }

  private add(test: Test): void {
    this.matches++;
    this.tests.set(`${test.config.suite.configFile}\0${test.path}`, test);
  }

  private async addPath(suite: LoadedSuite, path: string): Promise<void> {
    if (isFolder(join(suite.config.suite.sourceRoot, path))) return this.addFolder(suite, path, []);
    const config = await this.configOf(suite, parentOf(path));
    if (config.format?.kind === "googletest") for (const test of shardsOf(path, config, this.context)) this.add(test);
    else if (config.format === null || config.standalone || isTestFile(basename(path), config))
      this.add({ config, path });
  }

  /** `ancestors` are the real paths of the folders above, which a link may lead back to. */
  private async addFolder(suite: LoadedSuite, folder: string, ancestors: readonly string[]): Promise<void> {
    const { sourceRoot, execRoot } = suite.config.suite;
    const real = realpathSync(join(sourceRoot, folder));
    if (ancestors.includes(real)) return;
    const entries = readFolder(real);
    const config = await this.configOf(suite, folder, entries);
    if (config.standalone) return;
    const holdsFiles = config.format !== null && config.format.kind !== "googletest";
    if (config.format?.kind === "googletest") {
      const shards = googleTestExecutables(folder, config).flatMap((path) => shardsOf(path, config, this.context));
      for (const test of shards) this.add(test);
    }
    for (const entry of entries) {
      const { name } = entry;
      const path = inside(folder, name);
      if (suite.ignored?.has(path)) continue;
      if (!(entry.isDirectory() || (entry.isSymbolicLink() && isFolder(join(real, name))))) {
        if (holdsFiles && isTestFile(name, config)) this.add({ config, path });
      } else if (!NEVER_SEARCHED.includes(name) && !config.excludes.includes(name)) {
        const nested = (await this.suiteAt(join(execRoot, path))) ?? (await this.suiteAt(join(sourceRoot, path)));
        if (!nested) await this.addFolder(suite, path, [...ancestors, real]);
        else if (nested !== suite) await this.addNested(nested, [...ancestors, real]);
      }
    }
  }

  private async addNested(suite: LoadedSuite, ancestors: readonly string[]): Promise<void> {
    const before = this.matches;
    const { sourceRoot, name } = suite.config.suite;
    // A nested suite may share its sources with the one around it, but not with itself.
    const marker = suite.config.suite.configFile;
    if (ancestors.includes(marker)) return;
    if (isFolder(sourceRoot))
      await this.addFolder(suite, "", [...ancestors.filter((path) => this.suites.has(path)), marker]);
    if (this.matches === before) this.context.report("warning", `test suite '${name}' contained no tests`);
  }
}

/** The tests that `inputs` name, in the order of their names. */
export async function discoverTests(
  inputs: readonly string[],
  context: ConfigContext,
  signal?: AbortSignal,
): Promise<Test[]> {
  const discovery = new Discovery(context);
  const close = (): void => discovery.close();
  signal?.addEventListener("abort", close);
  try {
    for (const input of inputs) await discovery.addInput(input);
  } finally {
    signal?.removeEventListener("abort", close);
    close();
  }
  const named = [...discovery.tests.values()].map((test) => ({ test, name: fullName(test) }));
  return named.sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name))).map(({ test }) => test);
}
