// Runs a test's RUN lines with FileCheck taken out, and collects what it would have read and what verifiers said.
// The commands are rewritten as text, so that this works in any shell and with any FileCheck.
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { prefixesOf } from "../../filecheck/directives/checks";
import { namesFile } from "../../filecheck/expect/compile";
import { parseDiagnostics } from "../../filecheck/expect/diagnostics";
import { DEFAULT_SPLIT_MARKER } from "../../filecheck/expect/split";
import { optionsOf } from "../../filecheck/flags";
import { type FileCheckCall, fileCheckCalls, simpleCommands, type Word } from "../../filecheck/lint/calls";
import { verifierOf } from "../../filecheck/lint/expectations";
import { isComplaint } from "../../filecheck/update/expectations";
import type { Observations } from "../../filecheck/update/update";
import { type ByteString, decodeUtf8, encodeUtf8, toByteString } from "../../support/bytes";
import { quoteWord } from "../../support/quote";
import type { SourceText } from "../../support/source";
import { UserError } from "../../support/tool";
import { execPath, type ShellFormat, sourcePath, type Test } from "../config/model";
import type { Verdict } from "../run/result";
import { attemptScript } from "../run/shell-test";
import type { Workspace } from "../run/workspace";
import { parseScript, type Script } from "../script/directives";
import { type CommandLine, expandSteps } from "../script/substitute";
import { commandsElsewhere } from "./branches";
import { roleOf } from "./test-file";

/** A FileCheck call whose input goes to a file. */
interface Tap {
  readonly call: FileCheckCall;
  readonly file: string;
}

/** A RUN line that verifies diagnostics. It may fail, and then makes the file `failed`. */
interface VerifierTap {
  readonly line: number | undefined;
  readonly files: readonly string[];
  readonly failed: string;
}

export function describeFailure({ failure, output }: Verdict): string {
  return (failure?.detail ?? failure?.message ?? output).trimEnd();
}

/** Gives nothing for a test that has nothing to update. Throws a `UserError` if a RUN line fails for another reason. */
export async function observe(test: Test, source: SourceText, workspace: Workspace): Promise<Observations | undefined> {
  const script = parseScript(source.text);
  const commands = expandSteps(script.steps, test);
  const folder = mkdtempSync(join(workspace.folders.temporary, "observe-"));
  try {
    const tapper = new Tapper(test, folder);
    const tapped = commands.map((command) => tapper.tap(command));
    if (tapper.checks.length + tapper.verifiers.length === 0) return undefined;
    tapper.spare(commandsElsewhere(script.steps, test), commands);
    const verdict = await runExpanded(test, script, tapped, workspace);
    if (verdict.code !== "PASS")
      throw new UserError(`a RUN line fails whatever the checks say:\n${describeFailure(verdict)}`);
    const words = commands.flatMap(({ text }) => simpleCommands(text).flat());
    const markers = words.flatMap(({ text }) => /^--?split-input-file=(.+)/.exec(text)?.slice(1) ?? []);
    const { sourceRoot, execRoot } = test.config.suite;
    return {
      ...tapper.collect(source),
      markers: [DEFAULT_SPLIT_MARKER, ...markers].map(encodeUtf8),
      paths: [
        dirname(sourcePath(test)),
        dirname(execPath(test)),
        sourceRoot,
        execRoot,
        workspace.folders.temporary,
      ].map(encodeUtf8),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function runExpanded(
  test: Test,
  script: Script,
  commands: readonly CommandLine[],
  workspace: Workspace,
): Promise<Verdict> {
  const format = { ...(test.config.format as ShellFormat), preamble: [], substitutions: [] };
  const config = { ...test.config, format, substitutions: [], recursionLimit: null };
  const steps = commands.map(({ line = 0, text }) => ({
    keyword: "RUN:" as const,
    line,
    lastLine: line,
    text: text.replaceAll("%", "%%"),
  }));
  return attemptScript({ ...test, config }, { ...script, steps }, workspace, workspace.toolboxOf(test.config));
}

class Tapper {
  readonly checks: Tap[] = [];
  readonly verifiers: VerifierTap[] = [];
  /** Calls that must go on working as they are, such as those under `not`. */
  private readonly untouched: FileCheckCall[] = [];
  private files = 0;

  constructor(
    private readonly test: Test,
    private readonly folder: string,
  ) {}

  tap({ line, text }: CommandLine): CommandLine {
    const edits: Word[] = [];
    for (const call of fileCheckCalls(text, this.test.config.environment)) {
      if (!call.flags) throw new UserError(`cannot tell which checks the FileCheck of line ${line} reads`);
      if (call.negated || roleOf(call.flags.positionals[0], this.test) !== "test") this.untouched.push(call);
      else {
        const file = this.newFile();
        const input = call.flags.options["input-file"];
        const copy = `cat ${input === "-" ? "" : `${quoteWord(input)} `}> ${quoteWord(file)}`;
        edits.push(...call.words.map((word, i) => ({ ...word, text: i === 0 ? copy : "" })));
        this.checks.push({ call, file });
      }
    }
    const files = simpleCommands(text)
      .filter(isVerifier)
      .map((words) => {
        const file = this.newFile();
        const { end } = words.at(-1)!;
        edits.push({ start: end, end, text: ` 2> ${quoteWord(file)}` });
        return file;
      });
    if (files.length > 0) {
      const failed = this.newFile();
      edits.push({ start: text.length, end: text.length, text: ` || echo > ${quoteWord(failed)}` });
      this.verifiers.push({ line, files, failed });
    }
    edits.sort((a, b) => a.start - b.start);
    return {
      line,
      text: edits.reduceRight((rest, edit) => rest.slice(0, edit.start) + edit.text + rest.slice(edit.end), text),
    };
  }

  /** Leaves alone the calls in `elsewhere` that are not made `here` too. */
  spare(elsewhere: readonly CommandLine[], here: readonly CommandLine[]): void {
    const callsIn = (commands: readonly CommandLine[]): [string, FileCheckCall][] =>
      commands.flatMap(({ line, text }) =>
        fileCheckCalls(text, this.test.config.environment).map((call): [string, FileCheckCall] => [
          [line, ...call.words.map((word) => word.text)].join(" "),
          call,
        ]),
      );
    const made = new Map(callsIn(here));
    for (const [key, call] of callsIn(elsewhere)) if (call.flags && !made.has(key)) this.untouched.push(call);
  }

  collect(source: SourceText): Pick<Observations, "captures" | "complaints" | "prefixes"> {
    const prefixesIn = (call: FileCheckCall): readonly ByteString[] => prefixesOf(optionsOf(call.flags!)).prefixes;
    const reached = this.checks.filter(({ file }) => existsSync(file));
    const others = [...this.untouched, ...this.checks.filter((tap) => !reached.includes(tap)).map(({ call }) => call)];
    const written = reached.flatMap(({ call }) => prefixesIn(call));
    const readers = others.filter(({ flags }) => roleOf(flags!.positionals[0], this.test) !== "other");
    const shared = readers.flatMap(prefixesIn).find((prefix) => written.includes(prefix));
    if (shared !== undefined)
      throw new UserError(
        `the prefix ${shared} is also used by a FileCheck that cannot be updated, such as one under 'not' or a false '%if'`,
      );
    const captures = reached.map(({ call, file }) => ({ options: optionsOf(call.flags!), output: read(file) }));

    const cwd = dirname(execPath(this.test));
    const complaints = this.verifiers.flatMap(({ line, files, failed }) => {
      if (!existsSync(failed)) return [];
      const said = files.map(read).join("");
      // With `2>&1`, the complaints went where the output goes.
      const found = (said === "" ? captures.map(({ output }) => output) : [said])
        .flatMap((output) => parseDiagnostics(output, source.text))
        .filter(isComplaint)
        .filter(({ file }) => file === undefined || namesFile(decodeUtf8(file), sourcePath(this.test), cwd));
      if (found.length === 0)
        throw new UserError(`the RUN line at line ${line} fails whatever is expected:\n${decodeUtf8(said).trimEnd()}`);
      return found;
    });
    return { captures, complaints, prefixes: [...written, ...readers.flatMap(prefixesIn)] };
  }

  private newFile(): string {
    return join(this.folder, String(this.files++));
  }
}

function isVerifier(words: readonly Word[]): boolean {
  const verifier = verifierOf([words.map(({ text }) => text)]);
  return verifier === "mlir" || verifier === "any-comment";
}

function read(file: string): ByteString {
  return existsSync(file) ? toByteString(readFileSync(file)) : "";
}
