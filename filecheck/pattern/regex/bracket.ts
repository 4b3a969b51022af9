// Parses a bracket expression, such as `[^a-z[:digit:]]`, into a set of bytes.
import type { ByteString } from "../../../support/bytes";
import { type ByteSet, NEWLINE, RegexError, type RegexFlags } from "./syntax";

/** Each class as pairs of first and last members. */
const CLASSES = new Map(
  Object.entries({
    alnum: "09AZaz",
    alpha: "AZaz",
    blank: "\t\t  ",
    cntrl: "\x01\x1f\x7f\x7f",
    digit: "09",
    graph: "!~",
    lower: "az",
    print: " ~",
    punct: "!/:@[`{~",
    space: "\t\r  ",
    upper: "AZ",
    xdigit: "09AFaf",
  }),
);

/** POSIX's names for `[.name.]`: runs of consecutive bytes by their first, with `/` between synonyms. */
const BYTE_NAMES: Readonly<Record<number, string>> = {
  0: `NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab LF/newline VT/vertical-tab FF/form-feed
    CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4/FS IS3/GS IS2/RS IS1/US space
    exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand apostrophe left-parenthesis
    right-parenthesis asterisk plus-sign comma hyphen/hyphen-minus period/full-stop slash/solidus zero one two three
    four five six seven eight nine colon semicolon less-than-sign equals-sign greater-than-sign question-mark
    commercial-at`,
  91: `left-square-bracket backslash/reverse-solidus right-square-bracket circumflex/circumflex-accent
    underscore/low-line grave-accent`,
  123: "left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL",
};

const UNBALANCED = "brackets ([ ]) not balanced";
const BAD_RANGE = "invalid character range";
const BAD_CLASS = "invalid character class";
const BAD_ELEMENT = "invalid collating element";

function byteNamed(name: string): number {
  if (name.length === 1) return name.charCodeAt(0);
  for (const [first, names] of Object.entries(BYTE_NAMES)) {
    const index = names.split(/\s+/).findIndex((synonyms) => synonyms.split("/").includes(name));
    if (index >= 0) return Number(first) + index;
  }
  throw new RegexError(BAD_ELEMENT);
}

export class BracketParser {
  private readonly set: ByteSet = new Uint8Array(256);

  /** `at` is just past the `[`, and ends just past the `]`. */
  constructor(
    private readonly source: ByteString,
    public at: number,
  ) {}

  parse({ ignoreCase, byLine }: RegexFlags): ByteSet {
    const { set, source } = this;
    const negated = this.take("^");
    if (this.sees("]") || this.sees("-")) set[source.charCodeAt(this.at++)] = 1;
    while (this.at < source.length && !this.sees("]") && !this.sees("-]")) this.parseTerm();
    if (this.sees("-")) set[source.charCodeAt(this.at++)] = 1;
    if (!this.take("]")) throw new RegexError(UNBALANCED);
    if (ignoreCase) for (let upper = 65; upper <= 90; upper++) set[upper + 32] |= set[upper];
    if (negated) for (let byte = 0; byte < 256; byte++) set[byte] ^= 1;
    if (negated && byLine) set[NEWLINE] = 0;
    return set;
  }

  private parseTerm(): void {
    if (this.sees("-")) throw new RegexError(BAD_RANGE);
    if (this.take("[:")) return this.parseClass();
    if (this.take("[=")) {
      if (this.sees("-") || this.sees("]")) throw new RegexError(BAD_ELEMENT);
      this.set[this.parseName("=]")] = 1;
      return;
    }
    const first = this.parseSymbol();
    const isRange = this.at + 1 < this.source.length && !this.sees("-]") && this.take("-");
    const last = isRange ? this.parseSymbol() : first;
    if (last < first) throw new RegexError(BAD_RANGE);
    this.set.fill(1, first, last + 1);
  }

  private parseClass(): void {
    if (this.at === this.source.length) throw new RegexError(UNBALANCED);
    const name = /^[A-Za-z]*/.exec(this.source.slice(this.at))![0];
    const ranges = CLASSES.get(name);
    if (ranges === undefined) throw new RegexError(BAD_CLASS);
    this.at += name.length;
    if (!this.take(":]")) throw new RegexError(this.at === this.source.length ? UNBALANCED : BAD_CLASS);
    for (let i = 0; i < ranges.length; i += 2) this.set.fill(1, ranges.charCodeAt(i), ranges.charCodeAt(i + 1) + 1);
  }

  private parseSymbol(): number {
    return this.take("[.") ? this.parseName(".]") : this.source.charCodeAt(this.at++);
  }

  private parseName(closer: string): number {
    const end = this.source.indexOf(closer, this.at);
    if (end < 0) throw new RegexError(UNBALANCED);
    const name = this.source.slice(this.at, end);
    this.at = end + closer.length;
    return byteNamed(name);
  }

  private sees(text: string): boolean {
    return this.source.startsWith(text, this.at);
  }

  private take(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.at += text.length;
    return seen;
  }
}
