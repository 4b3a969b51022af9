// What watches a run of passes for the flags that ask for dumps, statistics or reproducers. Few runs load it.
import { resolve } from "node:path";
import { type ByteString, toBuffer, writeBytes } from "../../support/bytes";
import { writeOutput } from "../../support/files";
import type { ToolIO } from "../../support/tool";
import type { Operation } from "../ir/operation";
import { IrDumper, treeWriter } from "../pass/dump";
import type { Instrument } from "../pass/manager";
import { formatPipeline, type Pipeline } from "../pass/pipeline";
import { CrashRecorder, formatReproducer } from "../pass/reproducer";
import { Statistics } from "../pass/statistics";
import { type Flags, printOptionsOf } from "./flags";

/** Calls `run`, which returns whether the passes succeeded, under the instruments that `flags` ask for. */
export function runInstrumented(
  op: Operation,
  pipeline: Pipeline,
  { flags, io, verifiesEach }: { readonly flags: Flags; readonly io: ToolIO; readonly verifiesEach: boolean },
  run: (instruments: readonly (Instrument | undefined)[]) => boolean,
): boolean {
  const printOptions = printOptionsOf(flags);
  const saveTo = (path: string) => (text: ByteString) => writeOutput(path, toBuffer(text), io);
  if (flags["dump-pass-pipeline"]) {
    io.stderr.write(`Pass Manager with ${pipeline.steps.length} passes:\n${formatPipeline(pipeline, "")}\n\n`);
  }
  const statistics = flags["mlir-pass-statistics"] ? new Statistics() : undefined;
  const path = flags["mlir-pass-pipeline-crash-reproducer"];
  const isLocal = flags["mlir-pass-pipeline-local-reproducer"];
  const recorder = path
    ? new CrashRecorder(op, pipeline, { path, verifiesEach, isLocal, printOptions, save: saveTo(path) })
    : undefined;
  const succeeded = run([recorder, createDumper(flags, io), statistics]);
  if (statistics) io.stderr.write(statistics.report(pipeline, flags["mlir-pass-statistics-display"]));
  const reproducer = flags["mlir-generate-reproducer"];
  if (succeeded && reproducer) saveTo(reproducer)(formatReproducer(op, pipeline, { verifiesEach, printOptions }));
  return succeeded;
}

function createDumper(flags: Flags, io: ToolIO): Instrument {
  const folder = flags["mlir-print-ir-tree-dir"];
  const afterAll = flags["mlir-print-ir-after-all"] || flags["mlir-print-ir-after-failure"];
  return new IrDumper({
    before: ({ name }) => flags["mlir-print-ir-before-all"] || flags["mlir-print-ir-before"].includes(name),
    after: ({ name }) => afterAll || flags["mlir-print-ir-after"].includes(name),
    onlyAfterChange: flags["mlir-print-ir-after-change"],
    onlyAfterFailure: flags["mlir-print-ir-after-failure"],
    showsTopLevel: flags["mlir-print-ir-module-scope"],
    printOptions: printOptionsOf(flags),
    write: folder ? treeWriter(resolve(io.cwd, folder)) : (text) => writeBytes(io.stderr, text),
  });
}
