// `litkit verify`: expected-error checks for any compiler that prints `file:line:col: error: text`.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { type ByteString, decodeSavedText, decodeUtf8, encodeUtf8, writeBytes } from "../../support/bytes";
import { formatCaretMessage, formatHeadline } from "../../support/caret";
import { defineCommand } from "../../support/command";
import { readInput } from "../../support/files";
import { withInterrupt } from "../../support/interrupt";
import { optionalText } from "../../support/options";
import { SourceText } from "../../support/source";
import { type Tool, type ToolIO, UserError } from "../../support/tool";
import { type Compilation, compile } from "./compile";
import { isIncidental, NOT_PRODUCED, type PrintedDiagnostic } from "./diagnostics";
import { DEFAULT_SPLIT_MARKER } from "./split";
import { DiagnosticVerifier } from "./verifier";

export const verify: Tool = defineCommand({
  name: "litkit verify",
  summary:
    "Check a compiler's diagnostics against the expected-error comments in FILE. {} in CMD is FILE, or its part.",
  usage: "[--split-input-file] FILE -- CMD...",
  options: {
    "split-input-file": optionalText(
      `Compile each part between '${DEFAULT_SPLIT_MARKER}' lines alone.`,
      DEFAULT_SPLIT_MARKER,
      { valueName: "MARKER" },
    ),
  },
  run({ options, positionals: [path, ...command], separatorIndex }, io) {
    if (separatorIndex !== 1 || !command[0])
      throw new UserError("expected one FILE, then -- and a command. Try --help.");
    if (path === "-") throw new UserError("FILE cannot be standard input, since the compiler has to read it");
    const source = readSource(path, io);
    if (source.lineCount === 1 && source.text.includes("\r"))
      throw new UserError(`the lines of '${path}' end in bare carriage returns; save it with LF or CRLF`);
    const marker = options["split-input-file"] ? encodeUtf8(options["split-input-file"]) : undefined;
    return withInterrupt(async (signal) =>
      judge(source, await compile(source, command, marker, { ...io, signal }), io),
    );
  },
});

function judge(source: SourceText, { diagnostics, deaths }: Compilation, io: ToolIO): number {
  const write = (text: ByteString): void => writeBytes(io.stderr, text);
  const loadSource = (file: ByteString): SourceText | undefined =>
    isFile(resolve(io.cwd, decodeUtf8(file))) ? readSource(decodeUtf8(file), io) : undefined;
  const verifier = new DiagnosticVerifier(source, write, { syntax: "any-comment", loadSource });
  // mlir-opt 22 says this of every expectation when it is not verifying. It quotes the expectation, so it would meet it.
  for (const diagnostic of diagnostics.filter(({ message }) => !NOT_PRODUCED.test(message))) {
    const unexpected = verifier.check(diagnostic, isIncidental(diagnostic));
    if (unexpected !== undefined) write(formatUnexpected(diagnostic, unexpected, source));
  }
  const agreed = verifier.finish();
  for (const { line, cause, output } of deaths)
    write(formatHeadline(`${source.name}:${line}`, "error", encodeUtf8(cause)) + output);
  return agreed && deaths.length === 0 ? 0 : 1;
}

function readSource(path: string, io: ToolIO): SourceText {
  return new SourceText(encodeUtf8(path), decodeSavedText(readInput(path, io)));
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function formatUnexpected(
  { file, line = 0, column = 1 }: PrintedDiagnostic,
  message: ByteString,
  source: SourceText,
): ByteString {
  const start = file === source.name ? source.lineStart(line) : undefined;
  const offset = (start ?? 0) + column - 1;
  if (start !== undefined && offset <= source.text.length && source.lineAt(offset) === line) {
    return formatCaretMessage(source, offset, "error", message);
  }
  return formatHeadline(file === undefined ? "<unknown>:0" : `${file}:${line}:${column}`, "error", message);
}
