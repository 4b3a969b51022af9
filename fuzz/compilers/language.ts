// The dialects that the fuzzers know, and how they read and write modules.
import { writeBytecode } from "../../mlir-core/bytecode";
import { BUNDLED_DIALECTS } from "../../mlir-core/dialects/registry";
import { BUNDLED_SEMANTICS } from "../../mlir-core/dialects/semantics";
import { Context } from "../../mlir-core/ir/context";
import { ReportedError } from "../../mlir-core/ir/diagnostic";
import type { DialectRegistry } from "../../mlir-core/ir/dialect";
import type { Operation } from "../../mlir-core/ir/operation";
import { findErrors } from "../../mlir-core/ir/verifier";
import { readIr, toInput } from "../../mlir-core/opt/formats";
import { BUNDLED_PASSES } from "../../mlir-core/opt/passes";
import type { PassRegistry } from "../../mlir-core/pass/pass";
import { printOperation, TEXT_FORMATTER } from "../../mlir-core/text/print";
import { type ByteString, toBuffer, toByteString } from "../../support/bytes";
import { BUNDLED_GENERATORS } from "../generate/hooks";
import type { Vocabulary } from "../generate/program";
import type { Request } from "./compiler";

export interface Language extends Vocabulary {
  readonly dialects: DialectRegistry;
  readonly passes: PassRegistry;
}

export const BUNDLED_LANGUAGE: Language = {
  dialects: BUNDLED_DIALECTS,
  passes: BUNDLED_PASSES,
  semantics: BUNDLED_SEMANTICS,
  generators: BUNDLED_GENERATORS,
};

export function createContext({ dialects }: Language): Context {
  const context = new Context(dialects, TEXT_FORMATTER);
  context.allowsUnregisteredDialects = true;
  context.showsOpInDiagnostics = false;
  return context;
}

/** Reads text or bytecode, and verifies it. Throws a `ReportedError` if it is not valid. */
export function readModule(context: Context, input: ByteString): Operation {
  const { op } = readIr(context, toInput("<stdin>", toBuffer(input)));
  const [error] = findErrors(op);
  if (error) throw new ReportedError(error);
  return op;
}

/** For the fuzzers' own reading, where a fault in the reader is not the one that is being looked for. */
export function tryReadModule(context: Context, input: ByteString): Operation | undefined {
  try {
    return readModule(context, input);
  } catch {
    return undefined;
  }
}

/** `module` must be valid. */
export function writeModule(module: Operation, form?: Request["form"], debugInfo = form === "generic"): ByteString {
  if (form === "bytecode") return toByteString(writeBytecode(module));
  return printOperation(module, { assumeVerified: true, generic: form === "generic", debugInfo });
}

/** For an input: if a writer throws, the generic form lets the oracle meet the same fault and report it. */
export function writeInput(module: Operation, form?: Request["form"]): ByteString {
  try {
    return writeModule(module, form);
  } catch {
    return writeModule(module, "generic");
  }
}
