// `litkit translate`: mlir-translate, for the way from the llvm dialect to LLVM IR.
import { encodeUtf8, toBuffer } from "../../support/bytes";
import { defineCommand } from "../../support/command";
import { readInput, writeOutput } from "../../support/files";
import { flag } from "../../support/options";
import { UserError } from "../../support/tool";
import { ReportedError } from "../ir/diagnostic";
import { verify } from "../ir/verifier";
import { translateToLlvmIr } from "../translate/module";
import { createBundledContext } from "./context";
import { FLAGS } from "./flags";
import { readIr, toInput } from "./formats";
import { Reporter } from "./reporter";

const OPTIONS = {
  "mlir-to-llvmir": flag("Translate a module of the llvm dialect to the text of LLVM IR."),
  o: FLAGS.o,
  "allow-unregistered-dialect": FLAGS["allow-unregistered-dialect"],
  "split-input-file": FLAGS["split-input-file"],
  "verify-diagnostics": FLAGS["verify-diagnostics"],
};

export const translate = defineCommand({
  name: "litkit translate",
  summary: "Writes a module of the llvm dialect as LLVM IR.",
  usage: "--mlir-to-llvmir [OPTIONS] [FILE]",
  options: OPTIONS,
  wrongCallStatus: 1,
  run({ options, positionals: [file = "-", extra] }, io) {
    if (!options["mlir-to-llvmir"]) throw new UserError("name the translation: the only one is --mlir-to-llvmir");
    if (extra !== undefined) throw new UserError(`unexpected argument '${extra}'`);
    const input = toInput(file === "-" ? "<stdin>" : encodeUtf8(file), readInput(file, io));
    const reporter = new Reporter(input.source, options, io);
    const outputs = reporter.split().map((span) => {
      const context = createBundledContext();
      context.allowsUnregisteredDialects = options["allow-unregistered-dialect"];
      context.showsOpInDiagnostics = false;
      context.onDiagnostic = (diagnostic) => reporter.report(diagnostic);
      try {
        const { op } = readIr(context, input, { span });
        return verify(op) ? translateToLlvmIr(op) : undefined;
      } catch (error) {
        if (error instanceof ReportedError) return undefined;
        throw error;
      }
    });
    const passed = reporter.finish(!outputs.includes(undefined));
    if (passed || options.o === "-") writeOutput(options.o, toBuffer(outputs.join("")), io);
    return passed ? 0 : 1;
  },
});
