// What the command line gives to every config, and the config that each suite starts from.
import { delimiter } from "node:path";
import type { Environment } from "../../support/tool";
import type { Suite, TestConfig } from "./model";

export type Level = "debug" | "note" | "warning" | "error";

export interface ConfigContext {
  readonly cwd: string;
  readonly env: Environment;
  readonly params: Readonly<Record<string, string>>;
  /** `lit` in `lit.cfg.py`. */
  readonly prefix: string;
  readonly extraPath: readonly string[];
  readonly retries: number | undefined;
  readonly bundledCompiler: boolean;
  readonly externalTools: boolean;
  /** The command that outside shells run under, if any. */
  readonly valgrind: readonly string[];
  /** More attributes of Python's `lit_config`. */
  readonly flags?: Readonly<Record<string, boolean | string>>;
  report(level: Level, message: string): void;
}

const SANITIZERS = ["ASAN", "HWASAN", "LSAN", "MSAN", "TSAN", "UBSAN"];

/** Tests see only these of the caller's variables, so that they run alike for everybody. */
const INHERITED_VARIABLES = [
  ...SANITIZERS.flatMap((name) => [`${name}_OPTIONS`, `${name}_SYMBOLIZER_PATH`]),
  ...`ADB ADB_SERVER_SOCKET ANDROID_SERIAL AVRLIT_BOARD AVRLIT_PORT CLANG CLANG_TOOLCHAIN_PROGRAM_TIMEOUT DFLTCC
    FILECHECK_OPTS GTEST_FILTER HOME LD_LIBRARY_PATH LD_PRELOAD LIBRARY_PATH LLDB LLVM_PROFILE_FILE
    LLVM_SYMBOLIZER_PATH QEMU_CPU QEMU_LD_PREFIX RTSAN_OPTIONS SANITIZER_IGNORE_CVE_2016_2143 SOURCE_DATE_EPOCH
    SSH_AUTH_SOCK TEMP TEMPDIR TERM TMP TMPDIR`.split(/\s+/),
];

export function defaultConfig(suite: Suite, context: ConfigContext): TestConfig {
  const { env, extraPath, valgrind } = context;
  const environment: Record<string, string> = {
    PATH: [...extraPath, env.PATH ?? ""].join(delimiter),
    LLVM_DISABLE_CRASH_REPORT: "1",
  };
  for (const name of INHERITED_VARIABLES) if (env[name]) environment[name] = env[name];
  return {
    suite,
    format: { kind: "shell", external: false, preamble: [], substitutions: [] },
    suffixes: [],
    excludes: [],
    environment,
    substitutions: [],
    recursionLimit: null,
    features: valgrind.length === 0 ? [] : ["valgrind", ...(valgrind.includes("--leak-check=full") ? ["vg_leak"] : [])],
    limitToFeatures: [],
    unsupported: false,
    pipefail: true,
    standalone: false,
    retries: context.retries ?? 0,
    timeout: 0,
    parallelismGroup: null,
    bundledCompiler: context.bundledCompiler,
    tools: {},
    isolate: "modules",
  };
}

export const localConfigNames = (prefix: string): string[] => [`${prefix}.local.cfg.py`, `${prefix}.local.cfg`];

/** The files that make a folder a suite. The first that exists is used. */
export function suiteConfigNames(prefix: string): string[] {
  const endings = ["site.cfg.py", "site.cfg", "config.ts", "config.mjs", "config.json", "cfg.py", "cfg"];
  return endings.map((ending) => `${prefix}.${ending}`);
}
