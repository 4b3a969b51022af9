// What a config means once it is loaded, whichever language it was written in. It is plain data, so workers get copies.
import { join } from "node:path";
import type { Isolation } from "./define";

export interface Suite {
  readonly name: string;
  readonly configFile: string;
  readonly sourceRoot: string;
  readonly execRoot: string;
}

export interface Substitution {
  readonly pattern: string;
  /** `word` is fixed text that does not match the start of a longer word. */
  readonly syntax: "python" | "javascript" | "word";
  readonly flags?: string;
  readonly replacement: string;
  /** Whether the replacement refers to groups, in the pattern's own syntax. */
  readonly captures?: boolean;
}

export interface ShellFormat {
  readonly kind: "shell";
  readonly external: boolean;
  readonly preamble: readonly string[];
  /** These come before the config's own. */
  readonly substitutions: readonly Substitution[];
}

export interface GoogleTestFormat {
  readonly kind: "googletest";
  readonly subfolders: readonly string[];
  readonly suffixes: readonly string[];
  readonly prefix: string;
  readonly runUnder: readonly string[];
}

export type TestFormat = ShellFormat | GoogleTestFormat | { readonly kind: "executable" };

/** A module whose default export is the tool, or, with `keys`, a config that holds the tool there. */
export interface ToolReference {
  readonly file: string;
  readonly keys?: readonly string[];
}

/** The settings of the tests in one folder. */
export interface TestConfig {
  readonly suite: Suite;
  readonly format: TestFormat | null;
  readonly suffixes: readonly string[];
  readonly excludes: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
  readonly substitutions: readonly Substitution[];
  readonly recursionLimit: number | null;
  readonly features: readonly string[];
  readonly limitToFeatures: readonly string[];
  readonly unsupported: boolean;
  readonly pipefail: boolean;
  /** Whether tests run only when they are named. */
  readonly standalone: boolean;
  readonly retries: number;
  /** In seconds; 0 is none. */
  readonly timeout: number;
  readonly parallelismGroup: { readonly name: string; readonly limit: number } | null;
  readonly bundledCompiler: boolean;
  readonly tools: Readonly<Record<string, ToolReference>>;
  readonly isolate: Isolation;
}

export interface Test {
  readonly config: TestConfig;
  /** From the suite's root, with `/` between the parts. */
  readonly path: string;
  /** `--xfail` and `--xfail-not`, where they come with the test instead of with the run. */
  readonly expectations?: { readonly xfail?: readonly string[]; readonly xfailNot?: readonly string[] };
  /** For GoogleTest, the executable (from the suite's root) and the part of its tests that this one runs. */
  readonly shard?: { readonly executable: string; readonly index: number; readonly count: number };
}

/** A suite, and the way to the config of each of its folders. */
export interface LoadedSuite {
  readonly config: TestConfig;
  /** Paths from the suite's root that hold no tests. */
  readonly ignored?: ReadonlySet<string>;
  /** `folder` is a path from the suite's root, and `entries` are the names in it. */
  folderConfig(folder: string, entries: readonly string[], parent: TestConfig): TestConfig | Promise<TestConfig>;
}

export const fullName = ({ config, path }: Test): string => `${config.suite.name} :: ${path}`;

/** `join`, for two paths that are tidy already. */
const below = (folder: string, path: string): string => (folder === "/" ? `/${path}` : `${folder}/${path}`);

export const sourcePath = ({ config, path, shard }: Test): string =>
  shard ? join(config.suite.sourceRoot, shard.executable) : below(config.suite.sourceRoot, path);

export const execPath = ({ config, path }: Test): string => below(config.suite.execRoot, path);
