// Turns a native config into the settings of each folder.
import { existsSync } from "node:fs";
import { basename, delimiter, dirname, join, posix, resolve } from "node:path";
import { UserError } from "../../support/tool";
import { type ConfigContext, defaultConfig, localConfigNames } from "./context";
import type { FolderConfig } from "./define";
import type { LoadedSuite, ShellFormat, Substitution, TestConfig, ToolReference } from "./model";
import { evaluateConfig } from "./modules";
import { validateConfig } from "./validate";

function toSubstitutions(given: FolderConfig["substitutions"] = []): Substitution[] {
  const pairs: readonly (readonly [string | RegExp, string])[] = Array.isArray(given) ? given : Object.entries(given);
  return pairs.map(([pattern, replacement]) =>
    typeof pattern === "string"
      ? { syntax: "word", pattern, replacement }
      : { syntax: "javascript", pattern: pattern.source, flags: pattern.flags, replacement, captures: true },
  );
}

/** `keys` lead from the config's root to `settings`. */
function applySettings(parent: TestConfig, settings: FolderConfig, keys: readonly string[]): TestConfig {
  const { configFile } = parent.suite;
  const fromConfig = (path: string): string => resolve(dirname(configFile), path);

  const environment = { ...parent.environment };
  for (const [name, value] of Object.entries(settings.environment ?? {})) {
    if (value === null) delete environment[name];
    else if (value !== undefined) environment[name] = value;
  }
  if (settings.path) environment.PATH = [...settings.path.map(fromConfig), environment.PATH ?? ""].join(delimiter);

  const tools: Record<string, ToolReference> = { ...parent.tools };
  for (const [name, tool] of Object.entries(settings.tools ?? {})) {
    tools[name] =
      typeof tool === "string" ? { file: fromConfig(tool) } : { file: configFile, keys: [...keys, "tools", name] };
    if (!existsSync(tools[name].file)) throw new UserError(`${configFile}: tool '${name}': no file '${tool}'`);
  }

  const inherited = parent.format as ShellFormat;
  const external = settings.shell === undefined ? inherited.external : settings.shell === "external";
  if (external && Object.keys(tools).length > 0) {
    throw new UserError(`${configFile}: 'tools' run in process, which the external shell cannot do`);
  }
  const own = toSubstitutions(settings.substitutions);
  const kept = parent.substitutions.filter(({ pattern }) => !own.some((other) => other.pattern === pattern));
  const limit = settings.maxParallel;
  return {
    ...parent,
    format: { ...inherited, external, preamble: [...inherited.preamble, ...(settings.preamble ?? [])] },
    suffixes: settings.suffixes ?? parent.suffixes,
    excludes: [...parent.excludes, ...(settings.excludes ?? [])],
    environment,
    substitutions: [...own, ...kept],
    recursionLimit: settings.recursiveExpansionLimit ?? parent.recursionLimit,
    features: [...parent.features, ...(settings.features ?? [])],
    unsupported: settings.unsupported ?? parent.unsupported,
    pipefail: settings.pipefail ?? parent.pipefail,
    retries: settings.retries ?? parent.retries,
    timeout: settings.timeout ?? parent.timeout,
    parallelismGroup: limit ? { name: [configFile, ...keys].join(" "), limit } : parent.parallelismGroup,
    bundledCompiler: settings.bundledCompiler ?? parent.bundledCompiler,
    tools,
    isolate: settings.isolate ?? parent.isolate,
  };
}

function findIgnored(patterns: readonly string[], root: string): Set<string> {
  if (patterns.length === 0) return new Set();
  const { globSync } = require("glob") as typeof import("glob");
  return new Set(globSync([...patterns], { cwd: root, posix: true }));
}

export async function loadNativeSuite(configFile: string, context: ConfigContext): Promise<LoadedSuite> {
  const given = validateConfig(await evaluateConfig(configFile, { params: context.params }), configFile);
  const folder = dirname(configFile);
  const sourceRoot = resolve(folder, given.sourceRoot ?? "");
  const execRoot = resolve(folder, given.execRoot ?? "");
  const suite = { name: given.name ?? basename(folder), configFile, sourceRoot, execRoot };

  const overrides = new Map(Object.keys(given.overrides ?? {}).map((key) => [posix.join(key, "."), key]));
  for (const path of overrides.keys()) {
    if (/^(\.\.?(\/|$)|\/)/.test(path) || !existsSync(join(sourceRoot, path))) {
      throw new UserError(`${configFile}: 'overrides' names '${path}', which is not a folder inside the suite`);
    }
  }
  const patterns = [given, ...Object.values(given.overrides ?? {})].flatMap(({ ignore = [] }) => ignore);

  return {
    config: applySettings(defaultConfig(suite, context), given, []),
    ignored: findIgnored(patterns, sourceRoot),
    folderConfig(path, entries, parent) {
      const local = localConfigNames(context.prefix).find((name) => entries.includes(name));
      if (local !== undefined) {
        throw new UserError(
          `${join(sourceRoot, path, local)}: a native suite takes 'overrides' in ${configFile} instead`,
        );
      }
      const key = overrides.get(path);
      return key === undefined ? parent : applySettings(parent, given.overrides![key], ["overrides", key]);
    },
  };
}
