// Where the driver's diagnostics go: to standard error, or to be checked against the input's `expected-*` comments.
import { splitAtMarkers } from "../../filecheck/expect/split";
import type { DiagnosticVerifier } from "../../filecheck/expect/verifier";
import { encodeUtf8, writeBytes } from "../../support/bytes";
import type { SourceText } from "../../support/source";
import type { ToolIO } from "../../support/tool";
import type { Diagnostic } from "../ir/diagnostic";
import { findFileLoc } from "../ir/location";
import type { Span } from "../text/parse/lexer";
import type { DiagnosticDisplay } from "./display";
import type { Flags } from "./flags";

const HIDDEN_SEVERITIES = { errors: ["warning", "remark"], warnings: ["remark"], remarks: [] as string[] };

type ReporterFlags = Pick<Flags, "split-input-file" | "verify-diagnostics"> &
  Partial<Pick<Flags, "color" | "mlir-diagnostic-verbosity-level" | "mlir-disable-diagnostic-notes">>;

export class Reporter {
  private readonly verifier: DiagnosticVerifier | undefined;
  private madeDisplay: DiagnosticDisplay | undefined;

  constructor(
    private readonly source: SourceText,
    private readonly flags: ReporterFlags,
    private readonly io: ToolIO,
  ) {
    if (flags["verify-diagnostics"] === undefined) return;
    const expect = require("../../filecheck/expect/verifier") as typeof import("../../filecheck/expect/verifier");
    this.verifier = new expect.DiagnosticVerifier(source, (text) => writeBytes(io.stderr, text), {
      color: this.color,
      onlyExpected: flags["verify-diagnostics"] === "only-expected",
      loadSource: (file) => this.display.sourceNamed(file),
    });
  }

  /** Asked only when there is something to show, since finding out about a terminal slows a short run. */
  private get color(): boolean {
    return this.flags.color ?? this.io.stderr.isTerminal ?? false;
  }

  private get display(): DiagnosticDisplay {
    const { DiagnosticDisplay } = require("./display") as typeof import("./display");
    return (this.madeDisplay ??= new DiagnosticDisplay(this.source, this.io, this.color));
  }

  /** The parts of the input. It warns of what looks like a marker but is none. */
  split(): readonly Span[] {
    const marker = this.flags["split-input-file"];
    if (!marker) return [{ start: 0, end: this.source.text.length }];
    const { parts, warnings } = splitAtMarkers(this.source, encodeUtf8(marker), this.color);
    writeBytes(this.io.stderr, warnings);
    return parts;
  }

  report(diagnostic: Diagnostic): void {
    const { flags, verifier, display } = this;
    if (HIDDEN_SEVERITIES[flags["mlir-diagnostic-verbosity-level"] ?? "remarks"].includes(diagnostic.severity)) return;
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
