// Reads IR from text or bytecode, and checks that it survives both.
import { type ByteString, decodeSavedText } from "../../support/bytes";
import { SourceText } from "../../support/source";
import { isBytecode } from "../bytecode/format";
import { Context } from "../ir/context";
import { FileLoc } from "../ir/location";
import type { Operation } from "../ir/operation";
import { ReportedError } from "../ir/diagnostic";
import { type ParsedSource, type ParseOptions, parseSource } from "../text/parse";
import { toTopLevelOp } from "../text/parse/top-level";
import { printOperation } from "../text/print";

/** A file's contents. The text of bytecode is empty. */
export interface Input {
  readonly source: SourceText;
  readonly bytecode?: Buffer;
}

export const loadBytecode = (): typeof import("../bytecode") => require("../bytecode") as typeof import("../bytecode");

export function toInput(name: ByteString, bytes: Buffer): Input {
  if (isBytecode(bytes)) return { source: new SourceText(name, ""), bytecode: bytes };
  return { source: new SourceText(name, decodeSavedText(bytes)) };
}

/** The op is not verified. */
export function readIr(context: Context, { source, bytecode }: Input, options: ParseOptions = {}): ParsedSource {
  if (!bytecode) return parseSource(context, source, options);
  const { operations, externalResources } = loadBytecode().readBytecode(context, bytecode, { fileName: source.name });
  const location = FileLoc.get(context, source.name, 0, 0);
  return { op: toTopLevelOp(operations, location, options.implicitModule ?? true), externalResources };
}

/** Reports an error, and throws, unless `op` reads back the same from its generic form and from bytecode. */
export function verifyRoundTrips(op: Operation): void {
  const reference = printInFull(op);
  verifyRoundTrip(op, "textual", { source: new SourceText("<round trip>", reference) }, reference);
  verifyRoundTrip(op, "bytecode", toInput("<round trip>", loadBytecode().writeBytecode(op, {})), reference);
}

function printInFull(op: Operation): ByteString {
  return printOperation(op, { generic: true, debugInfo: true });
}

function verifyRoundTrip(op: Operation, format: string, input: Input, reference: ByteString): void {
  const context = new Context(op.context.registry, op.context.formatter);
  context.allowsUnregisteredDialects = op.context.allowsUnregisteredDialects;
  let copy: ByteString;
  try {
    copy = printInFull(readIr(context, input, { implicitModule: false }).op);
  } catch (error) {
    if (!(error instanceof ReportedError)) throw error;
    throw op.opError(`failed to parse ${format} content back, cannot verify round-trip: ${error.message}`).report();
  }
  if (copy === reference) return;
  const texts = `<<<<<<Reference\n${reference}\n=====\n${copy}\n>>>>>roundtripped\n`;
  throw op.opError(`${format} roundTrip testing roundtripped IR differs from reference:\n${texts}`).report();
}
