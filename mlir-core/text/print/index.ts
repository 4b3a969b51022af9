// IR as text, byte for byte as MLIR prints it.
import { type ByteString, toByteString } from "../../../support/bytes";
import type { Formatter } from "../../ir/context";
import type { Operation } from "../../ir/operation";
import { IsolatedFromAbove } from "../../ir/trait";
import type { Uniqued } from "../../ir/uniqued";
import { findErrors } from "../../ir/verifier";
import { assemble, type TextSink } from "./document";
import { ItemPrinter } from "./item-printer";
import { Names } from "./names";
import { OperationPrinter } from "./op-printer";
import type { PrintOptions } from "./options";
import { TextOutput } from "./output";

export type { PrintOptions };

const LARGEST_ELEMENTS_IN_DIAGNOSTICS = 16;

/**
 * An op with no parent is printed as a file, with aliases, resources and a last newline, unless the scope is local.
 * Any other op gets none of those, and its values have the names that they have in the whole.
 */
export function printOperation(op: Operation, options: PrintOptions = {}): ByteString {
  let text = "";
  writeOperation(op, (bytes) => (text += toByteString(bytes)), options);
  return text;
}

const BEING_VERIFIED = new WeakSet<Operation>();

/** A verifier may print an op for its message, and that must not start the verifier again. */
function isKnownValid(scope: Operation): boolean {
  if (BEING_VERIFIED.has(scope)) return false;
  BEING_VERIFIED.add(scope);
  try {
    return findErrors(scope).length === 0;
  } finally {
    BEING_VERIFIED.delete(scope);
  }
}

/** `printOperation` in pieces, which never puts the text on the heap. */
export function writeOperation(op: Operation, sink: TextSink, options: PrintOptions = {}): void {
  let scope = op;
  while (scope.parentOp && !(options.localScope && scope.has(IsolatedFromAbove))) scope = scope.parentOp;
  // A custom form may take for granted all that the verifier checks.
  const generic = options.generic || (!options.assumeVerified && !isKnownValid(scope));
  const settled = generic && !options.generic ? { ...options, generic } : options;
  const printer = new OperationPrinter(new Names(scope, settled, scope === op), settled);
  printer.printOperation(op);
  assemble(printer, !op.parentOp && !options.localScope, sink);
}

/** A type, attribute or location, with no aliases. */
function printItem(item: Uniqued, options: PrintOptions = {}): ByteString {
  if (item.cachedText !== undefined) return item.cachedText;
  const output = new TextOutput();
  new ItemPrinter(output, options).printItem(item, "full");
  return output.textFrom(0);
}

/** mlir-opt's print flags also shape the IR inside its diagnostics. */
export function textFormatter(options: PrintOptions): Formatter {
  const inDiagnostics = { localScope: true, elideElementsAbove: LARGEST_ELEMENTS_IN_DIAGNOSTICS };
  return {
    formatUniqued: (item) => printItem(item, options),
    formatOperation: (op, generic) =>
      printOperation(op, { ...options, ...inDiagnostics, generic: generic || options.generic }),
  };
}

export const TEXT_FORMATTER: Formatter = textFormatter({});
