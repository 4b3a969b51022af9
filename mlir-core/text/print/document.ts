// Puts a file together: the aliases, the IR with its gaps filled, the aliases of locations, and the resources.
import { Type } from "../../ir/uniqued";
import type { Alias } from "./aliases";
import type { ItemPrinter } from "./item-printer";
import type { OperationPrinter } from "./op-printer";
import { TextOutput } from "./output";
import { printResources } from "./resources";

/** Takes each piece of the text for good. */
export type TextSink = (bytes: Buffer) => void;

const PIECE_BYTES = 1 << 16;
const NEWLINE = 10;

/** Unless `isWholeFile`, there are no aliases or resources and the last line is left open. */
export function assemble(printer: OperationPrinter, isWholeFile: boolean, sink: TextSink): void {
  const { items, output: body } = printer;
  const { onOperation } = items.options;
  const output = (items.output = new TextOutput());
  let line = 1;
  const emit = (bytes: Buffer): void => {
    if (onOperation) for (const byte of bytes) if (byte === NEWLINE) line++;
    if (bytes.length > 0) sink(bytes);
  };
  const copyBody = (start: number, end: number): void => {
    const isLong = end - start > PIECE_BYTES;
    if (isLong || output.length > PIECE_BYTES) emit(output.take());
    if (isLong) emit(body.view(start, end));
    else output.copyFrom(body, start, end);
  };

  const aliases = isWholeFile ? printer.aliases.finish() : [];
  // A type's alias may be used only after its definition, which matters when types refer to each other.
  for (const { item, name } of aliases) if (!(item instanceof Type)) items.aliases.set(item, name);
  for (const alias of aliases) if (!alias.isDeferred) printDefinition(items, alias);
  let copied = 0;
  for (const gap of printer.gaps) {
    copyBody(copied, gap.offset);
    copied = gap.offset;
    if ("item" in gap) items.printItem(gap.item, gap.form);
    else {
      emit(output.take());
      onOperation!(gap.op, line, gap.column);
    }
  }
  copyBody(copied, body.length);
  if (isWholeFile) {
    output.write("\n");
    for (const alias of aliases) if (alias.isDeferred) printDefinition(items, alias);
    printResources(items);
  }
  emit(output.take());
}

function printDefinition(items: ItemPrinter, { item, name }: Alias): void {
  items.write(`${name} = `);
  items.printBody(item, "full");
  items.write("\n");
  items.aliases.set(item, name);
}
