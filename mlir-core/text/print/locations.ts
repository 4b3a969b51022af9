// The text of locations.
import { CallSiteLoc, FileLoc, FusedLoc, type Location, NameLoc, UnknownLoc } from "../../ir/location";
import type { ItemPrinter } from "./item-printer";

/** `loc(...)`, with `alias` inside if there is one. */
export function printLocation(printer: ItemPrinter, location: Location, alias: string | undefined): void {
  if (printer.options.prettyDebugInfo) return printParts(printer, location, true);
  printer.write("loc(");
  if (alias === undefined) printParts(printer, location, false);
  else printer.write(alias);
  printer.write(")");
}

/** Keeps a stack of its own, since inlining makes chains of call sites of any length. */
function printParts(printer: ItemPrinter, root: Location, isPretty: boolean): void {
  const pending: (Location | string)[] = [root];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const text = typeof next === "string" ? next : next === root ? undefined : printer.aliases.get(next);
    if (text !== undefined) printer.write(text);
    else if (next instanceof FileLoc) printFileLoc(printer, next, isPretty);
    else if (next instanceof NameLoc) {
      printer.printString(next.name);
      if (!(next.child instanceof UnknownLoc)) pending.push(")", next.child, "(");
    } else if (next instanceof CallSiteLoc) {
      const { callee, caller } = next;
      const fitsOneLine = callee instanceof NameLoc && caller instanceof FileLoc && caller.isPoint;
      if (isPretty) pending.push(caller, fitsOneLine ? " at " : "\n at ", callee);
      else pending.push(")", caller, " at ", callee, "callsite(");
    } else if (next instanceof FusedLoc) {
      if (!isPretty) printer.write("fused");
      if (next.metadata) {
        printer.write("<");
        printer.printAttribute(next.metadata);
        printer.write(">");
      }
      printer.write("[");
      pending.push("]");
      next.locations.toReversed().forEach((part, i) => (i === 0 ? pending.push(part) : pending.push(", ", part)));
    } else printer.write(isPretty ? "[unknown]" : "unknown");
  }
}

function printFileLoc(printer: ItemPrinter, location: FileLoc, isPretty: boolean): void {
  const { file, line, column, endLine, endColumn } = location;
  if (isPretty) printer.write(file);
  else printer.printString(file);
  printer.write(`:${line}:${column}`);
  if (!location.isPoint) printer.write(` to ${endLine === line ? "" : endLine}:${endColumn}`);
}
