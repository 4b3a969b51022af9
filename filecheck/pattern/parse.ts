// Parses the text of a directive: fixed text, `{{regular expressions}}` and `[[substitution blocks]]`.
import type { ByteString } from "../../support/bytes";
import type { SourceText } from "../../support/source";
import { Cursor } from "./cursor";
import { malformed, MalformedChecks } from "./fault";
import { numberRegex } from "./number-format";
import { type NumericBlock, parseLineBlock, parseNumericBlock } from "./numeric-block";
import { type Definition, fixedPattern, NONE, type Pattern, type Substitution } from "./pattern";
import { compileFragment, type Fragment } from "./regex/fragment";
import { MAX_REGEX_SIZE, TOO_LARGE } from "./regex/parse";
import { countGroups, type Term } from "./regex/search";
import { RegexError, type RegexFlags } from "./regex/syntax";
import type { Variable, Variables } from "./variables";

/** A variable can be used in its own line only if it is one of the first so many groups. */
export const MAX_BACK_REFERENCE = 9;
const OPEN_BRACKET = 91;
const BACKSLASH = 92;
const CLOSE_BRACKET = 93;
const OPEN_BRACE = 123;

export interface PatternOptions {
  readonly ignoreCase?: boolean;
  readonly strictWhitespace?: boolean;
}

/** One parser reads all the patterns of a source, in order, since a name keeps the kind that it is first given. */
export class PatternParser {
  private readonly flags: RegexFlags;
  private terms: (ByteString | Term)[] = [];
  private substitutions: Substitution[] = NONE;
  private definitions: Definition[] = NONE;
  private groups = 0;
  private size = 0;
  private lastBar = 0;

  constructor(
    private readonly source: SourceText,
    private readonly variables: Variables,
    private readonly options: PatternOptions,
    /** Whether the source is a file, in which `@LINE` has a meaning. */
    private readonly hasLines = true,
  ) {
    this.flags = { ignoreCase: options.ignoreCase ?? false, byLine: true };
  }

  /** Throws `MalformedChecks`. */
  parse(start: number, end: number, fullLine: boolean): Pattern {
    const { text } = this.source;
    let block = nextBlock(text, start, end);
    if (block === end && !fullLine) return fixedPattern(text.slice(start, end));
    this.begin();
    this.lastBar = start + text.slice(start, end).lastIndexOf("|");
    const margin = this.options.strictWhitespace ? "" : " *";
    if (fullLine) this.addRegex("plain", `^${margin}`, start);
    for (let at = start; at < end; block = nextBlock(text, at, end)) {
      if (block > at) this.terms.push(text.slice(at, block));
      if (block === end) break;
      at = text.charCodeAt(block) === OPEN_BRACE ? this.parseRegex(block, end) : this.parseBlock(block, end);
    }
    if (fullLine) this.addRegex("plain", `${margin}$`, start);
    return this.finish();
  }

  /** A line's end that an empty line follows. */
  emptyLine(): Pattern {
    this.begin();
    this.addRegex("group", "\n$", 0);
    return this.finish();
  }

  private begin(): void {
    this.terms = [];
    this.substitutions = this.definitions = NONE;
    this.groups = this.size = 0;
  }

  private finish(): Pattern {
    // A copy has no spare room, which counts when there are many patterns.
    const exact = <T>(list: T[]): T[] => (list.length > 1 ? list.slice() : list);
    const { terms, substitutions, definitions } = this;
    return {
      fixed: undefined,
      terms: terms.slice(),
      substitutions: exact(substitutions),
      definitions: exact(definitions),
    };
  }

  private parseRegex(open: number, end: number): number {
    const { source } = this;
    const close = source.text.indexOf("}}", open + 2);
    if (close < 0 || close + 2 > end) throw malformed(source, open, "found start of regex string with no end '}}'");
    const regex = source.text.slice(open + 2, close);
    // LLVM makes a group of it if a `|` stands anywhere in the rest of the pattern, and back-references count groups.
    this.addRegex(this.lastBar > open ? "group" : "plain", regex, open + 2);
    return close + 2;
  }

  private parseBlock(open: number, end: number): number {
    const close = this.findBlockEnd(open, end);
    const cursor = new Cursor(this.source, open + 2, close);
    if (cursor.take("#")) this.addNumeric(parseNumericBlock, cursor);
    else this.parseStringBlock(cursor);
    return close + 2;
  }

  /** The `]]` that is outside every bracket expression. */
  private findBlockEnd(open: number, end: number): number {
    const { source } = this;
    const { text } = source;
    for (let at = open + 2, depth = 0; at < end; at++) {
      const byte = text.charCodeAt(at);
      if (byte === BACKSLASH) at++;
      else if (byte === OPEN_BRACKET) depth++;
      else if (byte === CLOSE_BRACKET && depth-- === 0) {
        if (at + 1 < end && text.charCodeAt(at + 1) === CLOSE_BRACKET) return at;
        throw new MalformedChecks([{ source, offset: at, message: 'missing closing "]" for regex variable' }], 1);
      }
    }
    throw malformed(source, open, "Invalid substitution block, no ]] found");
  }

  private parseStringBlock(cursor: Cursor): void {
    const { source } = this;
    const { at: start, end } = cursor;
    const name = cursor.takeName();
    const defines = cursor.take(":");
    if (name === undefined || name[0] === "@" || !(defines || cursor.done)) {
      return this.parseOddBlock(new Cursor(source, start, end));
    }
    const variable = this.variables.named(name);
    if (defines) {
      if (variable.format) throw malformed(source, start, `numeric variable with name '${name}' already exists`);
      variable.isString = true;
      this.define(variable);
      if (cursor.done) this.add({ kind: "capture", body: "" });
      else this.addRegex("capture", cursor.rest, cursor.at);
      return;
    }
    const group = this.definitions.findLast((earlier) => earlier.variable === variable && variable.isString)?.group;
    if (group === undefined) this.addSubstitution({ start, end, term: this.terms.length, variable });
    else if (group <= MAX_BACK_REFERENCE) this.add({ kind: "back-reference", group });
    else throw malformed(source, start, `Can't back-reference more than ${MAX_BACK_REFERENCE} variables`);
  }

  /** A block that is either `[[@LINE...]]` or malformed. */
  private parseOddBlock(cursor: Cursor): void {
    const { source } = this;
    const { at: start, rest } = cursor;
    const blank = /^[^: \t]*[ \t]/.exec(rest);
    if (blank) throw malformed(source, start + blank[0].length - 1, "unexpected whitespace");
    const name = cursor.expectName();
    if (rest.includes(":")) throw malformed(source, start, "invalid name in string variable definition");
    if (name[0] !== "@") throw malformed(source, start, "invalid name in string variable use");
    cursor.at = start;
    this.addNumeric(parseLineBlock, cursor);
  }

  private addNumeric(parse: typeof parseNumericBlock, cursor: Cursor): void {
    const { at: start, end } = cursor;
    const owner = this.hasLines ? this.terms : undefined;
    const { format, defined, expression }: NumericBlock = parse(cursor, { variables: this.variables, owner });
    if (defined) this.define(defined);
    if (!expression) return this.addRegex(defined ? "capture" : "plain", numberRegex(format), start);
    this.addSubstitution({ start, end, term: this.terms.length, expression, format, captured: defined !== undefined });
  }

  private define(variable: Variable): void {
    this.definitions = appended(this.definitions, { variable, group: this.groups + 1 });
  }

  private addSubstitution(substitution: Substitution): void {
    this.substitutions = appended(this.substitutions, substitution);
    if (substitution.expression && substitution.captured) this.add({ kind: "capture", body: "" });
    else this.terms.push("");
  }

  private addRegex(kind: "plain" | "group" | "capture", regex: ByteString, offset: number): void {
    let body: Fragment;
    try {
      body = compileFragment(regex, this.flags);
      if ((this.size += body.size) > MAX_REGEX_SIZE) throw new RegexError(TOO_LARGE);
    } catch (error) {
      throw error instanceof RegexError ? malformed(this.source, offset, `invalid regex: ${error.message}`) : error;
    }
    this.add({ kind, body });
  }

  private add(term: Term): void {
    this.terms.push(term);
    this.groups += countGroups(term);
  }
}

function appended<T>(list: T[], item: T): T[] {
  if (list === NONE) return [item];
  list.push(item);
  return list;
}

/** Where the next `{{` or `[[` stands, or `end`. Of `[[[`, the first is fixed text. */
function nextBlock(text: ByteString, at: number, end: number): number {
  for (; at + 1 < end; at++) {
    const byte = text.charCodeAt(at);
    if ((byte !== OPEN_BRACE && byte !== OPEN_BRACKET) || text.charCodeAt(at + 1) !== byte) continue;
    if (byte === OPEN_BRACE || at + 2 === end || text.charCodeAt(at + 2) !== OPEN_BRACKET) return at;
  }
  return end;
}
