// What a campaign leaves behind and shows: tests, summary.json, new corpus inputs, and a line of progress.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { type ByteString, toBuffer } from "../../support/bytes";
import { describeError, writeFileByRename } from "../../support/files";
import { quoteWord, quoteWords } from "../../support/quote";
import { type ToolIO, UserError } from "../../support/tool";
import { isBytecode } from "../compilers/compiler";
import type { CampaignListener, Progress } from "./campaign";
import { type Finding, type Settings, totalOf } from "./job";
import { formatTestFile } from "./test-file";

const SUMMARY_VERSION = 1;
const TERMINAL_INTERVAL_SECONDS = 0.2;
const LOG_INTERVAL_SECONDS = 10;

const digest = (text: string, length: number): string => createHash("sha1").update(text).digest("hex").slice(0, length);

function fileNameOf({ cause }: Finding): string {
  const words = [cause.pass, cause.kind, ...cause.ops].join(" ").match(/[a-z\d_]+/gi)!;
  return `${words.join("-").slice(0, 70)}-${digest(cause.key, 6)}.mlir`;
}

/** A test runs in its own folder, so the files that a command names get their whole paths. */
function withAbsolutePaths(command: string, cwd: string): string {
  return command.replace(/'[^']*'|"[^"]*"|(?:\\.|[^\s'"])+/g, (word: string, offset: number) => {
    const path = word.replace(/^(['"])(.*)\1$/s, "$2");
    const isRelative = !path.startsWith("/") && (offset === 0 ? path.includes("/") : /^\w|^\.+\//.test(path));
    return isRelative && existsSync(resolve(cwd, path)) ? quoteWord(resolve(cwd, path)) : word;
  });
}

function formatProgress({ counts, findings, seconds }: Progress): string {
  const total = totalOf(counts);
  const rest = Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([name, count]) => `${count} ${name}`);
  const rate = Math.round(total / Math.max(seconds, 0.001));
  const found = `${findings.size} finding${findings.size === 1 ? "" : "s"}`;
  return `${total} inputs in ${seconds.toFixed(0)} s (${rate} a second): ${[...rest, found].join(", ")}`;
}

export interface ReportOptions {
  /** The folder, as the user named it. */
  readonly out: string;
  /** The command that runs this litkit. */
  readonly litkit: readonly string[];
  /** The flags that set caps, where the user gave them. */
  readonly limits: readonly string[];
}

export class Report implements CampaignListener {
  private readonly folder: string;
  private shownAt = 0;

  constructor(
    private readonly settings: Settings,
    private readonly options: ReportOptions,
    private readonly io: ToolIO,
  ) {
    this.folder = this.makeFolder(options.out);
  }

  found(finding: Finding, progress: Progress, isNew: boolean): void {
    const { settings, options, io } = this;
    const name = fileNameOf(finding);
    const tool = settings.tool && withAbsolutePaths(settings.tool, io.cwd);
    writeFileByRename(join(this.folder, name), formatTestFile({ ...settings, tool }, finding, options.limits));
    this.writeSuiteConfig();
    this.writeSummary(progress);
    if (!isNew) return;
    this.clearLine();
    const detail = finding.detail.split("\n", 4).join("\n").replace(/^/gm, "    ");
    io.stdout.write(`${join(options.out, name)}: ${finding.cause.key}\n${detail}\n`);
  }

  joinedCorpus(input: ByteString): void {
    const folder = this.makeFolder(join(this.options.out, "corpus"));
    writeFileByRename(join(folder, `${digest(input, 12)}.${isBytecode(input) ? "mlirbc" : "mlir"}`), toBuffer(input));
  }

  advanced(progress: Progress): void {
    const { stderr } = this.io;
    const { isTerminal } = stderr;
    if (progress.seconds - this.shownAt < (isTerminal ? TERMINAL_INTERVAL_SECONDS : LOG_INTERVAL_SECONDS)) return;
    this.shownAt = progress.seconds;
    stderr.write(isTerminal ? `\r\x1b[K${formatProgress(progress)}` : `${formatProgress(progress)}\n`);
    if (!isTerminal) this.writeSummary(progress);
  }

  finish(progress: Progress): void {
    this.writeSummary(progress);
    this.clearLine();
    this.io.stdout.write(`${progress.wasInterrupted ? "Interrupted after " : ""}${formatProgress(progress)}\n`);
  }

  private clearLine(): void {
    if (this.io.stderr.isTerminal) this.io.stderr.write("\r\x1b[K");
  }

  private makeFolder(path: string): string {
    const folder = resolve(this.io.cwd, path);
    try {
      mkdirSync(folder, { recursive: true });
    } catch (error) {
      throw new UserError(`cannot make the folder '${path}': ${describeError(error)}`);
    }
    return folder;
  }

  private writeSummary({ counts, findings, inputs, seconds, wasInterrupted }: Progress): void {
    const { target, seed, tool, passes } = this.settings;
    const summary = {
      version: SUMMARY_VERSION,
      ...{ target, seed, tool: tool ?? null, passes, seconds, interrupted: wasInterrupted },
      runs: totalOf(counts),
      ...counts,
      joinedCorpus: inputs.length,
      findings: [...findings.values()].map((finding) => {
        const { kind, cause, detail, index, isMinimal } = finding;
        return {
          file: fileNameOf(finding),
          kind,
          cause: cause.key,
          pass: cause.pass ?? null,
          ops: cause.ops,
          detail,
          index,
          minimal: isMinimal,
        };
      }),
    };
    writeFileByRename(join(this.folder, "summary.json"), `${JSON.stringify(summary, undefined, 2)}\n`);
  }

  /** Makes the folder a suite, unless it is one. */
  private writeSuiteConfig(): void {
    if (readdirSync(this.folder).some((name) => /^lit\.(site\.|local\.)?(cfg|config)/.test(name))) return;
    const command = quoteWords(this.options.litkit);
    const config = [
      "import lit.formats",
      'config.name = "fuzz"',
      "config.test_format = lit.formats.ShTest()",
      'config.suffixes = [".mlir"]',
      'config.excludes = ["corpus"]',
      `config.substitutions.append((r"(?<!\\S)litkit(?= fuzz )", ${JSON.stringify(command)}))`,
    ];
    writeFileByRename(join(this.folder, "lit.cfg.py"), `${config.join("\n")}\n`);
  }
}
