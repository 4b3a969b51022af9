// Checks a compiler's diagnostics against the `expected-*` comments of its input, in mlir-opt's words.
import type { ByteString } from "../../support/bytes";
import { formatCaretMessage, formatHeadline, type Severity } from "../../support/caret";
import type { SourceText } from "../../support/source";
import { RegexError } from "../pattern/regex/syntax";
import { type Expectation, type ExpectationSyntax, findExpectations } from "./expectations";

/** A note is a diagnostic of its own. One with no `file` can only meet an `@unknown` expectation. */
export interface EmittedDiagnostic {
  readonly severity: Severity;
  readonly message: ByteString;
  readonly file?: ByteString;
  readonly line?: number;
}

interface VerifierOptions {
  /** Diagnostics that nothing expects are no fault. */
  readonly onlyExpected?: boolean;
  readonly syntax?: ExpectationSyntax;
  readonly color?: boolean;
  /** Gives another file in which a diagnostic stands, so that its own expectations count too. */
  readonly loadSource?: (file: ByteString) => SourceText | undefined;
}

interface Tracked extends Expectation {
  readonly source: SourceText;
  met: boolean;
}

/** One verifier serves a whole file, however many parts it is split into. */
export class DiagnosticVerifier {
  private readonly tracked: Tracked[] = [];
  private readonly files = new Map<ByteString, Map<number, Tracked[]>>();
  private readonly placeless: Tracked[] = [];
  private failed = false;

  /** `write` takes the text for standard error. Malformed expectations are reported at once. */
  constructor(
    source: SourceText,
    private readonly write: (text: ByteString) => void,
    private readonly options: VerifierOptions = {},
  ) {
    this.addFile(source.name, source);
  }

  /**
   * If the diagnostic is unexpected, and not `optional`, returns a message that the caller shows as an error, at the
   * diagnostic's place.
   */
  check({ severity, message, file, line = 0 }: EmittedDiagnostic, optional = false): ByteString | undefined {
    const candidates = file === undefined ? this.placeless : (this.linesOf(file).get(line) ?? []);
    const matching = candidates.filter((expectation) => this.matches(expectation, message));
    const fitting = matching.filter((expectation) => expectation.severity === severity);
    // mlir-opt gives every diagnostic to the first that fits, so that a second like it can never be met.
    if (this.options.syntax === "any-comment") fitting.sort((a, b) => +a.met - +b.met || b.text.length - a.text.length);
    if (fitting.length > 0) fitting[0].met = true;
    if (fitting.length > 0 || optional || this.options.onlyExpected) return undefined;
    this.failed = true;
    // Where notes repeat their error's words, as gcc's do, the kind of an expectation that is met is not at fault.
    const near = matching.findLast(({ met }) => !met || this.options.syntax !== "any-comment");
    if (!near) return `unexpected ${severity}: ${message}`;
    this.refuse(near, 0, `'${severity}' diagnostic emitted when expecting a '${near.severity}'`);
    return undefined;
  }

  /** Reports each expectation that was not met. Returns whether diagnostics and expectations agreed. */
  finish(): boolean {
    for (const expectation of [...this.tracked, ...this.placeless]) {
      const { met, severity, text } = expectation;
      if (!met) this.refuse(expectation, text.length, `expected ${severity} "${text}" was not produced`);
    }
    return !this.failed;
  }

  private matches(expectation: Tracked, message: ByteString): boolean {
    try {
      return expectation.matches(message);
    } catch (error) {
      if (!(error instanceof RegexError)) throw error;
      this.refuse(expectation, 0, error.message);
      return false;
    }
  }

  private linesOf(file: ByteString): Map<number, Tracked[]> {
    return this.files.get(file) ?? this.addFile(file, this.options.loadSource?.(file));
  }

  private addFile(file: ByteString, source: SourceText | undefined): Map<number, Tracked[]> {
    const lines = new Map<number, Tracked[]>();
    this.files.set(file, lines);
    if (!source) return lines;
    const { expectations, malformed } = findExpectations(source, this.options.syntax);
    for (const { offset, length, message } of malformed) this.refuse({ source, offset, line: 0 }, length, message);
    for (const expectation of expectations) {
      const tracked = { ...expectation, source, met: false };
      if (tracked.line === undefined) this.placeless.push(tracked);
      else {
        this.tracked.push(tracked);
        lines.set(tracked.line, [...(lines.get(tracked.line) ?? []), tracked]);
      }
    }
    return lines;
  }

  private refuse(place: Pick<Tracked, "source" | "offset" | "line">, length: number, message: ByteString): void {
    const { source, offset, line } = place;
    const { color, syntax = "mlir" } = this.options;
    const range = { start: offset, end: offset + length };
    this.failed = true;
    if (line === undefined && syntax === "mlir") this.write(formatHeadline("<unknown>:0", "error", message, color));
    else this.write(formatCaretMessage(source, offset, "error", message, { range, color }));
  }
}
