// What the driver does with each part of its input: read it, verify it, run the passes and write it.
import type { SourceText } from "../../support/source";
import { type ToolIO, type ToolOutput, UserError } from "../../support/tool";
import { Context } from "../ir/context";
import { ReportedError } from "../ir/diagnostic";
import type { DialectRegistry } from "../ir/dialect";
import { verify } from "../ir/verifier";
import { runPipeline } from "../pass/manager";
import { configurePass, parsePipeline } from "../pass/parse-pipeline";
import type { PassRegistry } from "../pass/pass";
import { nestUnder, type Pipeline } from "../pass/pipeline";
import { parseSource } from "../text/parse";
import type { Span } from "../text/parse/lexer";
import { textFormatter, writeOperation } from "../text/print";
import { type Flags, printOptionsOf } from "./flags";
import type { Reporter } from "./reporter";

export interface JobSettings {
  readonly dialects: DialectRegistry;
  readonly passes: PassRegistry;
  readonly flags: Flags;
  readonly passUses: readonly { readonly name: string; readonly text: string | undefined }[];
  readonly io: ToolIO;
  readonly output: ToolOutput;
  readonly reporter: Reporter;
}

export class Job {
  constructor(private readonly settings: JobSettings) {}

  run(source: SourceText, span: Span): boolean {
    const { dialects, passes, flags, reporter, io, output } = this.settings;
    const printOptions = printOptionsOf(flags);
    const context = new Context(dialects, textFormatter(printOptions));
    context.allowsUnregisteredDialects = flags["allow-unregistered-dialect"];
    context.showsOpInDiagnostics = flags["mlir-print-op-on-diagnostic"] && !flags["verify-diagnostics"];
    context.onDiagnostic = (diagnostic) => reporter.report(diagnostic);
    try {
      const implicitModule = !flags["no-implicit-module"];
      const { op, externalResources } = parseSource(context, source, { span, implicitModule });
      if (!verify(op)) return false;
      if (!runPipeline(this.pipelineOn(op.name), op, { passes, io, verifiesEach: flags["verify-each"] })) return false;
      writeOperation(op, (bytes) => output.write(bytes), { ...printOptions, externalResources, assumeVerified: true });
      output.write("\n");
      return true;
    } catch (error) {
      if (error instanceof ReportedError) return false;
      throw error;
    }
  }

  private pipelineOn(anchor: string): Pipeline {
    const { passes, flags, passUses } = this.settings;
    const text = flags["pass-pipeline"];
    if (text === undefined) {
      return { anchor, steps: passUses.map((use) => nestUnder(anchor, configurePass(passes, use.name, use.text ?? ""))) };
    }
    if (passUses.length > 0) throw new UserError("'-pass-pipeline' option can't be used with individual pass options");
    return parsePipeline(text, passes);
  }
}
