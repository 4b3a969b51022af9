// Takes IR between text and bytecode, each time in a new context.
import { readBytecode, writeBytecode, type WriteOptions } from "../../../mlir-core/bytecode";
import type { Context } from "../../../mlir-core/ir/context";
import { createBundledContext } from "../../../mlir-core/opt/context";
import { parseSource } from "../../../mlir-core/text/parse";
import { printOperation, type PrintOptions } from "../../../mlir-core/text/print";
import { SourceText } from "../../../support/source";

export function lenientContext(): Context {
  return Object.assign(createBundledContext(), { allowsUnregisteredDialects: true });
}

export function parse(text: string, context = lenientContext()) {
  return parseSource(context, new SourceText("<stdin>", text));
}

export function reprint(text: string, options: PrintOptions = {}): string {
  const { op, externalResources } = parse(text);
  return printOperation(op, { debugInfo: true, externalResources, ...options });
}

export function encode(text: string, options: WriteOptions = {}, context = lenientContext()): Buffer {
  const { op, externalResources } = parse(text, context);
  return writeBytecode(op, { externalResources, ...options });
}

export function decode(bytes: Uint8Array, options: PrintOptions = {}, context = lenientContext()): string {
  const { operations, externalResources } = readBytecode(context, bytes);
  return operations.operations
    .map((op) => printOperation(op, { debugInfo: true, externalResources, ...options }))
    .join("");
}
