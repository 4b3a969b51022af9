// A test's text, read so that it can be written back with nothing changed but the edits.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Script as LintScript } from "../../filecheck/lint/lint";
import { type ByteString, decodeSavedText, decodeUtf8, encodeUtf8, toBuffer } from "../../support/bytes";
import { describeError, readFile, writeFileByRename } from "../../support/files";
import { SourceText } from "../../support/source";
import { UserError } from "../../support/tool";
import { execPath, sourcePath, type Test } from "../config/model";
import { temporaryBase } from "../script/substitute";

const UTF8_MARK = "\xef\xbb\xbf";

export class TestFile {
  readonly source: SourceText;
  private readonly original: Buffer;

  constructor(private readonly test: Test) {
    const path = sourcePath(test);
    try {
      this.original = readFile(path);
    } catch (error) {
      throw new UserError(`cannot read '${path}': ${describeError(error)}`);
    }
    this.source = new SourceText(encodeUtf8(path), decodeSavedText(this.original));
  }

  /** Keeps the encoding, and its byte-order mark. */
  write(text: ByteString, path = sourcePath(this.test)): void {
    const mark = this.original.toString("latin1", 0, UTF8_MARK.length);
    let bytes = toBuffer(mark === UTF8_MARK ? mark + text : text);
    if (/^(?:\xff\xfe|\xfe\xff)/.test(mark)) bytes = Buffer.from(`\ufeff${decodeUtf8(text)}`, "utf16le");
    writeFileByRename(path, mark.startsWith("\xfe\xff") ? bytes.swap16() : bytes);
  }

  restore(): void {
    writeFileByRename(sourcePath(this.test), this.original);
  }
}

/** What a path in one of the test's RUN lines is. */
export function roleOf(path: string, test: Test): ReturnType<LintScript["roleOf"]> {
  const whole = resolve(dirname(execPath(test)), path);
  if (whole === sourcePath(test)) return "test";
  return !whole.startsWith(temporaryBase(test)) && existsSync(whole) ? "other" : "unknown";
}
