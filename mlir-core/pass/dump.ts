// The instrument that prints IR before and after passes.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { type ByteString, decodeUtf8, toBuffer } from "../../support/bytes";
import { describeError, writeFileByRename } from "../../support/files";
import { UserError } from "../../support/tool";
import { symbolName } from "../interfaces/symbols";
import type { Operation } from "../ir/operation";
import { printOperation, type PrintOptions } from "../text/print";
import type { Instrument } from "./manager";
import type { Pass } from "./pass";
import type { PassStep } from "./pipeline";

export interface DumpOptions {
  readonly before: (pass: Pass) => boolean;
  readonly after: (pass: Pass) => boolean;
  readonly onlyAfterChange: boolean;
  readonly onlyAfterFailure: boolean;
  /** Whether the whole file is shown, and not just the pass's op. */
  readonly showsTopLevel: boolean;
  readonly printOptions: PrintOptions;
  readonly write: DumpWriter;
}

export type DumpWriter = (text: ByteString, pass: Pass, op: Operation) => void;

export class IrDumper implements Instrument {
  /** The op's text before each running pass. */
  private readonly snapshots: ByteString[] = [];

  constructor(private readonly options: DumpOptions) {}

  beforePass({ pass }: PassStep, op: Operation): void {
    if (this.options.onlyAfterChange) this.snapshots.push(snapshotOf(op));
    if (this.options.before(pass)) this.dump(`Before ${pass.title}`, pass, op);
  }

  afterPass({ pass }: PassStep, op: Operation, succeeded: boolean): void {
    const { after, onlyAfterFailure } = this.options;
    const before = this.snapshots.pop();
    if (!after(pass)) return;
    if (!succeeded) this.dump(`After ${pass.title} Failed`, pass, op);
    else if (!onlyAfterFailure && (before === undefined || before !== snapshotOf(op))) {
      this.dump(`After ${pass.title}`, pass, op);
    }
  }

  private dump(moment: string, pass: Pass, op: Operation): void {
    const { showsTopLevel, printOptions, write } = this.options;
    const shown = showsTopLevel ? ancestry(op)[0] : op;
    const localScope = printOptions.localScope || shown.block !== undefined;
    const scope = showsTopLevel ? ` (${describeOp(op)})` : "";
    const text = printOperation(shown, { ...printOptions, localScope });
    write(`// -----// IR Dump ${moment} (${pass.name})${scope} //----- //\n${text}\n\n`, pass, op);
  }
}

function snapshotOf(op: Operation): ByteString {
  return printOperation(op, { generic: true, debugInfo: true, localScope: true });
}

/** From the top-level op down to `op`. */
export function ancestry(op: Operation): Operation[] {
  return op.parentOp ? [...ancestry(op.parentOp), op] : [op];
}

export function describeOp(op: Operation): ByteString {
  const symbol = symbolName(op);
  return `'${op.name}' operation${symbol === undefined ? "" : `: @${symbol}`}`;
}

/** Writes each dump to a numbered file of its own, in folders under `root` that nest as the ops do. */
export function treeWriter(root: string): DumpWriter {
  const counts = new Map<Operation, number>();
  const folderName = (op: Operation): string =>
    decodeUtf8(`${op.name.replaceAll(".", "_")}_${symbolName(op) ?? "no-symbol-name"}`).replace(/[/\\\0]/g, "_");
  return (text, pass, op) => {
    const ops = ancestry(op);
    counts.set(op, (counts.get(op) ?? -1) + 1);
    for (const outer of ops) counts.set(outer, counts.get(outer) ?? 0);
    const folder = join(root, ...ops.map(folderName));
    try {
      mkdirSync(folder, { recursive: true });
    } catch (error) {
      throw new UserError(`cannot create '${folder}': ${describeError(error)}`);
    }
    const number = ops.map((outer) => counts.get(outer)).join("_");
    writeFileByRename(join(folder, `${number}_${pass.name}.mlir`), toBuffer(text));
  };
}
