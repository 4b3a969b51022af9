// The types of a native config: `lit.config.ts`, `.mjs` or `.json`.
import type { Tool } from "../../support/tool";

/**
 * - `modules`: each call gets new instances of the tool's modules, but for installed packages.
 * - `worker`: each test gets a new thread, with new packages too. It is the slowest.
 * - `none`: the tool is loaded once, and must keep no state. It is the fastest.
 */
export type Isolation = "modules" | "worker" | "none";

/** Settings for a folder and all below it. Paths are relative to the config file. */
export interface FolderConfig {
  /** The endings of test files, such as `.mlir`. */
  readonly suffixes?: readonly string[];
  /** Names of files and folders that hold no tests. */
  readonly excludes?: readonly string[];
  /** Glob patterns, from the suite's root, of more files and folders that hold no tests. */
  readonly ignore?: readonly string[];
  /** Applied in order, before the built-in ones. The replacement of a RegExp may use `$1`. */
  readonly substitutions?: Readonly<Record<string, string>> | readonly (readonly [string | RegExp, string])[];
  /** Substitutes again, up to this many times, until a line stays the same. */
  readonly recursiveExpansionLimit?: number;
  /** What REQUIRES, UNSUPPORTED, XFAIL and `%if` can ask for. */
  readonly features?: readonly string[];
  /** Variables for the tests. `null` removes one. */
  readonly environment?: Readonly<Record<string, string | null | undefined>>;
  /** Folders to search for programs, before PATH. */
  readonly path?: readonly string[];
  /** Commands that run in process: each a tool, or the path of a module whose default export is one. */
  readonly tools?: Readonly<Record<string, Tool | string>>;
  /** How much of `tools` starts afresh. The default is `modules`. */
  readonly isolate?: Isolation;
  /** Whether `mlir-opt`, `mlir-runner` and `litkit` mean litkit's own, run in process. */
  readonly bundledCompiler?: boolean;
  /** `external` runs RUN lines with bash. The default is `internal`. */
  readonly shell?: "internal" | "external";
  /** Whether a pipeline fails when any of its commands does. The default is true. */
  readonly pipefail?: boolean;
  /** Commands that run before each test's own. */
  readonly preamble?: readonly string[];
  /** Reports every test as UNSUPPORTED. */
  readonly unsupported?: boolean;
  /** How many more times a failing test is tried. */
  readonly retries?: number;
  /** The seconds that a test may take. */
  readonly timeout?: number;
  /** How many of the tests may run at once. */
  readonly maxParallel?: number;
}

export interface SuiteConfig extends FolderConfig {
  /** The default is the name of the config's folder. */
  readonly name?: string;
  /** Where the tests are. The default is the config's folder. */
  readonly sourceRoot?: string;
  /** Where tests run and keep their temporary files. The default is the config's folder. */
  readonly execRoot?: string;
  /** Settings by folder, from the suite's root. Lists and tables add to the parent's, but `suffixes` replaces. */
  readonly overrides?: Readonly<Record<string, FolderConfig>>;
}

export interface ConfigArguments {
  /** What `--param NAME=VALUE` gave. */
  readonly params: Readonly<Record<string, string | undefined>>;
}

export type ConfigExport = SuiteConfig | ((given: ConfigArguments) => SuiteConfig | Promise<SuiteConfig>);

/** Gives a config its type. */
export function defineConfig(config: ConfigExport): ConfigExport {
  return config;
}
