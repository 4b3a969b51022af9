// Evaluates Python configs in one `python3` child, against the small `lit` package in `bridge/`. Plain ones need none.
import type { ChildProcess } from "node:child_process";
import { dirname, join } from "node:path";
import { distFolder } from "../../support/dist";
import { describeError } from "../../support/files";
import { UserError } from "../../support/tool";
import { COMPILER_TOOLS, TEST_TOOLS } from "../tools/names";
import { type ConfigContext, defaultConfig, type Level, localConfigNames } from "./context";
import type { LoadedSuite, TestConfig } from "./model";
import { readPlainConfig } from "./plain-python";

interface Answer {
  readonly messages: readonly (readonly [Level, string])[];
  readonly fatal?: string;
  /** What Python calls the config, for the local configs that build on it. */
  readonly handle: number;
  readonly config: Partial<TestConfig>;
}

export class PythonConfigs {
  private child: ChildProcess | undefined;
  private pending: { resolve(line: string): void; reject(cause: string): void } | undefined;
  private readonly handles = new Map<TestConfig, number>();

  constructor(private readonly context: ConfigContext) {}

  async loadSuite(configFile: string): Promise<LoadedSuite> {
    const folder = dirname(configFile);
    const defaults = defaultConfig({ name: "", configFile, sourceRoot: folder, execRoot: folder }, this.context);
    // A config that Python has run may have changed `lit_config` for those after it.
    const plain = this.child || this.context.env.LITKIT_PYTHON ? undefined : readPlainConfig(defaults);
    const config = plain ?? (await this.evaluate(configFile, defaults));
    return {
      config,
      folderConfig: async (path, entries, parent) => {
        const name = localConfigNames(this.context.prefix).find((local) => entries.includes(local));
        if (name === undefined) return parent;
        if (!this.handles.has(parent))
          this.handles.set(parent, this.handles.get(await this.evaluate(configFile, defaults))!);
        return this.evaluate(join(config.suite.sourceRoot, path, name), parent);
      },
    };
  }

  readonly close = (): void => {
    process.off("exit", this.close);
    // An idle child ends by itself, and so runs what the configs registered with atexit.
    if (this.pending) this.child?.kill("SIGKILL");
    this.child?.stdin?.end();
  };

  private async evaluate(file: string, base: TestConfig): Promise<TestConfig> {
    const request = { file, parent: this.handles.get(base), environment: base.environment, features: base.features };
    const line = await new Promise<string>((resolve, reject) => {
      this.pending = { resolve, reject: (cause) => reject(new UserError(`${file}: ${cause}`)) };
      (this.child ??= this.start()).stdin!.write(`${JSON.stringify(request)}\n`);
    }).finally(() => (this.pending = undefined));
    const answer = JSON.parse(line) as Answer;
    for (const [level, message] of answer.messages) this.context.report(level, message);
    if (answer.fatal !== undefined) throw new UserError(answer.fatal);
    const config = { ...base, ...answer.config };
    this.handles.set(config, answer.handle);
    return config;
  }

  private start(): ChildProcess {
    const { spawn } = require("node:child_process") as typeof import("node:child_process");
    const { cwd, env, params, prefix, extraPath, retries, valgrind, flags, bundledCompiler, externalTools } =
      this.context;
    const python = env.LITKIT_PYTHON || "python3";
    const child = spawn(python, ["-B", join(distFolder(), "bridge/serve.py")], {
      cwd,
      env,
      stdio: ["pipe", "pipe", "inherit"],
    });
    process.once("exit", this.close);
    let received = "";
    child.stdout.setEncoding("latin1").on("data", (text: string) => {
      received += text;
      if (!text.endsWith("\n")) return;
      this.pending?.resolve(received);
      received = "";
    });
    child.on("error", (error) => this.pending?.reject(`a Python config needs ${python}: ${describeError(error)}`));
    child.on("close", (status, signal) => this.pending?.reject(`${python} ended with ${signal ?? `status ${status}`}`));
    child.stdin.on("error", () => {});
    const bundled = bundledCompiler ? Object.keys(COMPILER_TOOLS) : [];
    const builtIn = externalTools ? [] : Object.keys(TEST_TOOLS);
    child.stdin.write(`${JSON.stringify({ params, prefix, extraPath, retries, valgrind, flags, bundled, builtIn })}\n`);
    return child;
  }
}
