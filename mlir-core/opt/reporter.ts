// Where the driver's diagnostics go: to standard error, or to be checked against the input's `expected-*` comments.
import type { DiagnosticVerifier } from "../../filecheck/expect/verifier";
import { writeBytes } from "../../support/bytes";
import type { SourceText } from "../../support/source";
import type { ToolIO } from "../../support/tool";
import type { Diagnostic } from "../ir/diagnostic";
import { findFileLoc } from "../ir/location";
import { DiagnosticDisplay } from "./display";
import type { Flags } from "./flags";

const HIDDEN_SEVERITIES = { errors: ["warning", "remark"], warnings: ["remark"], remarks: [] as string[] };

export class Reporter {
  readonly color: boolean;
  private readonly display: DiagnosticDisplay;
  private readonly verifier: DiagnosticVerifier | undefined;

  constructor(
    source: SourceText,
    private readonly flags: Flags,
    io: ToolIO,
  ) {
    const color = (this.color = flags.color ?? io.stderr.isTerminal ?? false);
    this.display = new DiagnosticDisplay(source, io, color);
    if (flags["verify-diagnostics"] === undefined) return;
    const expect = require("../../filecheck/expect/verifier") as typeof import("../../filecheck/expect/verifier");
    this.verifier = new expect.DiagnosticVerifier(source, (text) => writeBytes(io.stderr, text), {
      color,
      onlyExpected: flags["verify-diagnostics"] === "only-expected",
      loadSource: (file) => this.display.sourceNamed(file),
    });
  }

  report(diagnostic: Diagnostic): void {
    const { flags, verifier, display } = this;
    if (HIDDEN_SEVERITIES[flags["mlir-diagnostic-verbosity-level"]].includes(diagnostic.severity)) return;
    if (flags["mlir-disable-diagnostic-notes"]) diagnostic.notes.length = 0;
    if (!verifier) return display.show(diagnostic);
    for (const { severity, location, message } of [diagnostic, ...diagnostic.notes]) {
      const place = findFileLoc(location);
      const complaint = verifier.check({ severity, message, file: place?.file, line: place?.line });
      if (complaint !== undefined) display.showLine(place ?? location.context.unknownLocation, "error", complaint);
    }
  }

  /** Whether the run passes. Where diagnostics are checked, only they decide. */
  finish(succeeded: boolean): boolean {
    return this.verifier?.finish() ?? succeeded;
  }
}
