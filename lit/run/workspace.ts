// What one worker keeps from test to test: its tools, its pipes and its scratch folder.
import { mkdirSync } from "node:fs";
import { basename, delimiter, dirname, isAbsolute, join } from "node:path";
import { describeError } from "../../support/files";
import type { Tool } from "../../support/tool";
import type { Isolation } from "../config/define";
import { fullName, type Test, type TestConfig, type ToolReference } from "../config/model";
import { revealPaths } from "../script/protect";
import { ScriptError } from "../script/script-error";
import type { ProcessGroups } from "../shell/groups";
import { Pipes } from "../shell/pipes";
import type { ProcessHost } from "../shell/processes";
import type { Toolbox } from "../shell/state";
import { COMPILER_TOOLS, PURE_COMMANDS, TEST_TOOLS } from "../tools/names";
import { writeShims } from "../tools/shims";
import { remember } from "../../support/collections";
import type { RunSettings } from "./settings";
import type { UserTools } from "./user-tools";

/** Gives one of litkit's commands, such as `opt`, as a tool. lit itself knows no compiler. */
export type CommandLoader = (command: string) => Tool;

export interface WorkspaceFolders {
  /** For this worker alone. */
  readonly scratch: string;
  /** The tests' TMPDIR. */
  readonly temporary: string;
}

const TEMPORARY_VARIABLES = ["TMP", "TMPDIR", "TEMP", "TEMPDIR"];

export class Workspace implements ProcessHost {
  readonly pipes: Pipes;
  /** Set when the running test has done something that must not reach the next one. */
  spent = false;
  /** Set when the running test has called a tool that its config registered. */
  calledUserTool = false;
  userTools: UserTools | undefined;
  private hasShims = false;
  private readonly madeFolders = new Set<string>();
  private readonly commands = new Map<string, Tool>();
  private readonly toolboxes = new Map<TestConfig, Toolbox>();
  private readonly environments = new Map<TestConfig, Record<string, string>>();

  constructor(
    readonly settings: RunSettings,
    readonly groups: ProcessGroups,
    readonly folders: WorkspaceFolders,
    private readonly loadCommand: CommandLoader,
    /** Each attempt at a test has the whole time limit, so whoever watches the clock must hear of it. */
    readonly onAttempt: () => void = () => {},
  ) {
    this.pipes = new Pipes(folders.scratch);
  }

  /** Programs that call FileCheck or the bundled compiler themselves find them on PATH, as scripts. */
  prepare(): void {
    if (this.hasShims) return;
    writeShims(join(this.folders.scratch, "tools"), TEST_TOOLS);
    writeShims(join(this.folders.scratch, "compiler"), { ...COMPILER_TOOLS, litkit: "" });
    this.hasShims = true;
  }

  /** `again` is for a folder that a test may have removed. */
  makeFolder(path: string, again: boolean): void {
    if (this.madeFolders.has(path) && !again) return;
    try {
      mkdirSync(path, { recursive: true });
    } catch (error) {
      throw new ScriptError(`cannot make '${path}' for temporary files: ${describeError(error)}`);
    }
    this.madeFolders.add(path);
  }

  environmentOf(test: Test): Readonly<Record<string, string>> {
    const shared = remember(this.environments, test.config, () => {
      const { externalTools, preserveTemporaries, coverageFolder } = this.settings;
      const env = { ...test.config.environment };
      const before = test.config.bundledCompiler ? join(this.folders.scratch, "compiler") : "";
      const after = externalTools ? "" : join(this.folders.scratch, "tools");
      env.PATH = [before, env.PATH, after].filter(Boolean).join(delimiter);
      if (!preserveTemporaries) for (const name of TEMPORARY_VARIABLES) env[name] = this.folders.temporary;
      if (coverageFolder !== undefined) env.NODE_V8_COVERAGE = coverageFolder;
      // V8 copies an object quickly if it was made in one go, and if the copy gets no new key.
      return Object.fromEntries([...Object.entries(env), ["LIT_CURRENT_TESTCASE", ""]]);
    });
    return Object.freeze({ ...shared, LIT_CURRENT_TESTCASE: fullName(test) });
  }

  toolboxOf(config: TestConfig): Toolbox {
    return remember(this.toolboxes, config, () => this.makeToolbox(config));
  }

  command(name: string): Tool {
    return remember(this.commands, name, () => this.loadCommand(name));
  }

  private makeToolbox(config: TestConfig): Toolbox {
    const commands = {
      ...(this.settings.externalTools ? {} : TEST_TOOLS),
      ...(config.bundledCompiler ? COMPILER_TOOLS : {}),
    };
    // A full path is LLVM's tool only if the config leads there. A test may well build its own `count`.
    const isConfigured = (path: string): boolean =>
      (config.environment.PATH ?? "").split(delimiter).includes(dirname(path)) ||
      config.substitutions.some(({ replacement }) => revealPaths(replacement).includes(path));
    const names = new Map<string, string>();
    return {
      nameOf(word) {
        if (!isAbsolute(word) || !Object.hasOwn(commands, basename(word))) return word;
        return remember(names, word, () => (isConfigured(word) ? basename(word) : word));
      },
      find: (name, subcommand) => {
        if (Object.hasOwn(config.tools, name)) return this.userTool(config.tools[name], config.isolate);
        if (Object.hasOwn(commands, name)) return this.command(commands[name]);
        if (name !== "litkit" || !config.bundledCompiler || !PURE_COMMANDS.includes(subcommand)) return undefined;
        return (argv, io) => this.command(subcommand)(argv.slice(1), io);
      },
    };
  }

  private userTool(reference: ToolReference, isolation: Isolation): Tool {
    return (argv, io) => {
      this.calledUserTool = true;
      const { UserTools } = require("./user-tools") as typeof import("./user-tools");
      this.userTools ??= new UserTools({ params: this.settings.params ?? {} });
      return this.userTools.call(reference, isolation, argv, io);
    };
  }
}
