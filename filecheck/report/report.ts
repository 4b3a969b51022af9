// Everything that a run writes to standard error: the messages, and then the input dump.
import { type ByteString, encodeUtf8 } from "../../support/bytes";
import { isFailure } from "../match/result";
import type { Run } from "../match/run";
import { dumpInput, type DumpOptions } from "./dump";
import { marksOf } from "./marks";
import { formatResult } from "./messages";
import { intendedMatch } from "./nearest";

export interface ReportOptions extends DumpOptions {
  readonly dump: "always" | "fail" | "never";
  readonly checkFile: string;
}

export const DEFAULT_CONTEXT = 5;
const CHUNK_BYTES = 1 << 16;

export function writeReport(
  { results, input, implicitNots }: Run,
  options: ReportOptions,
  flush: (text: ByteString) => void,
): void {
  const { dump, color, verbose } = options;
  let pending = "";
  const write = (text: ByteString): void => {
    if ((pending += text).length < CHUNK_BYTES) return;
    flush(pending);
    pending = "";
  };
  const explained = results.map((result) => ({ ...result, intended: intendedMatch(result, input.text) }));
  // Where there can be a dump, good matches are shown only there.
  const remarks = verbose && dump === "never";
  for (const result of explained) if (remarks || isFailure(result)) write(formatResult(result, input, color, remarks));
  if (dump === "always" || (dump === "fail" && results.some(isFailure))) {
    write(`\nInput file: ${input.name}\nCheck file: ${encodeUtf8(options.checkFile)}\n\n`);
    write("-dump-input=help explains the following input dump.\n\n");
    dumpInput(input, marksOf(explained, implicitNots, verbose), options, write);
  }
  flush(pending);
}
