// `split-file FILE DIR`: writes each part that a line such as `//--- name` starts to DIR/name.
import { lstatSync, mkdirSync, unlinkSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { type ByteString, decodeSavedText, decodeUtf8, toBuffer } from "../../support/bytes";
import { defineCommand } from "../../support/command";
import { describeError, readInput, writeFileByRename } from "../../support/files";
import { flag } from "../../support/options";
import { UserError } from "../../support/tool";

const SEPARATOR = /(?<![^\n])(?:\/\/|[^\n])--- ([^\n]*?)\r?(?:\n|$)/g;

function problemWith(
  name: string,
  line: string,
  folder: string,
  parts: ReadonlyMap<string, unknown>,
): string | undefined {
  if (name === "") return "empty part name";
  if (name.trim() !== name) return "part name cannot have leading or trailing space";
  if (/^(\.\.(\/|$)|$)/.test(relative(folder, join(folder, name))))
    return `part '${name}' is outside the output folder`;
  return parts.has(name) ? `'${line}' occurs more than once` : undefined;
}

function writeParts(folder: string, parts: ReadonlyMap<string, ByteString>): void {
  try {
    if (lstatSync(folder, { throwIfNoEntry: false })?.isFile()) unlinkSync(folder);
    for (const [name, text] of parts) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileByRename(join(folder, name), toBuffer(text));
    }
  } catch (error) {
    throw new UserError(`error: ${folder}: ${describeError(error)}`);
  }
}

export const splitFile = defineCommand({
  name: "split-file",
  summary: "Write each part of a file, which a line such as `//--- name` starts, to a folder.",
  usage: "FILE DIR",
  options: {
    "leading-lines": flag("Start each part with empty lines, so that its line numbers stay the same."),
    "no-leading-lines": flag("Add no empty lines. This is the default."),
  },
  wrongCallStatus: 1,
  run({ options, positionals }, io) {
    if (positionals.length !== 2) throw new UserError("error: expected an input file and an output folder");
    const [file, folder] = [positionals[0], resolve(io.cwd, positionals[1])];
    const text = decodeSavedText(readInput(file, io, (cause) => `error: ${file}: ${cause}`));
    const newline = /\r?\n/.exec(text)?.[0] ?? "\n";
    const separators = [...text.matchAll(SEPARATOR)];
    if (separators.length === 0) throw new UserError(`error: ${file}: no part separator was found`);

    const parts = new Map<string, ByteString>();
    const problems: string[] = [];
    let line = 1;
    separators.forEach(({ 0: separator, 1: bytes, index }, i) => {
      line += text.slice(separators[i - 1]?.index ?? 0, index).split("\n").length - 1;
      const name = decodeUtf8(bytes);
      const problem = problemWith(name, separator.trim(), folder, parts);
      if (problem) problems.push(`${file}:${line}: error: ${problem}\n`);
      const padding = options["leading-lines"] && !options["no-leading-lines"] ? newline.repeat(line) : "";
      parts.set(name, padding + text.slice(index + separator.length, separators[i + 1]?.index));
    });
    if (problems.length > 0) io.stderr.write(problems.join(""));
    else writeParts(folder, parts);
    return Number(problems.length > 0);
  },
});
