// Reads a check file into the list of directives to match.
import type { ByteString } from "../../support/bytes";
import { SourceText } from "../../support/source";
import { isBlank } from "../pattern/cursor";
import { malformed } from "../pattern/fault";
import { type PatternOptions, PatternParser } from "../pattern/parse";
import { fixedPattern, type Pattern } from "../pattern/pattern";
import { Variables } from "../pattern/variables";
import { defineVariables } from "./defines";
import { DEFAULT_COMMENT_PREFIXES, DEFAULT_PREFIXES, type DirectiveHead, scanDirectives, type Suffix } from "./scan";

export interface ReadOptions extends PatternOptions {
  readonly prefixes?: readonly ByteString[];
  readonly commentPrefixes?: readonly ByteString[];
  readonly defines?: readonly ByteString[];
  readonly implicitNots?: readonly ByteString[];
  readonly matchFullLines?: boolean;
  readonly allowUnusedPrefixes?: boolean;
}

export interface Directive {
  readonly prefix: ByteString;
  /** `EOF` is added after the last directive, where NOT or DAG directives need something to come before. */
  readonly suffix: Suffix | "EOF";
  readonly count: number;
  readonly literal: boolean;
  readonly pattern: Pattern;
  readonly source: SourceText;
  /** The pattern's text in `source`. */
  readonly start: number;
  readonly end: number;
}

/** What all the directives of a run share. */
export interface Globals {
  /** These hold before each directive that is neither NOT nor DAG. */
  readonly implicitNots: readonly Directive[];
  readonly variables: Variables;
}

export function isUnordered({ suffix }: Directive): boolean {
  return suffix === "NOT" || suffix === "DAG";
}

export function prefixesOf(options: ReadOptions): Record<"prefixes" | "comments", readonly ByteString[]> {
  return {
    prefixes: options.prefixes?.length ? options.prefixes : DEFAULT_PREFIXES,
    comments: options.commentPrefixes?.length ? options.commentPrefixes : DEFAULT_COMMENT_PREFIXES,
  };
}

/** What messages call a directive. */
export function describeDirective({ prefix, suffix, count, literal }: Directive): ByteString {
  if (suffix === "EOF") return "implicit EOF";
  return `${prefix}${count > 1 ? "-COUNT" : suffix && `-${suffix}`}${literal ? "{LITERAL}" : ""}`;
}

/** Throws `MalformedChecks`. */
export function validatePrefixes({ prefixes = [], commentPrefixes = [] }: ReadOptions): void {
  const seen = new Set(prefixes.length === 0 ? DEFAULT_PREFIXES : []);
  if (commentPrefixes.length === 0) for (const prefix of DEFAULT_COMMENT_PREFIXES) seen.add(prefix);
  [...prefixes, ...commentPrefixes].forEach((prefix, i) => {
    const refuse = (rule: string): Error =>
      malformed(undefined, 0, `supplied ${i < prefixes.length ? "check" : "comment"} prefix must ${rule}`);
    if (prefix === "") throw refuse("not be the empty string");
    if (!/^[\w-]+$/.test(prefix)) {
      throw refuse(
        `start with a letter and contain only alphanumeric characters, hyphens, and underscores: '${prefix}'`,
      );
    }
    if (seen.has(prefix)) throw refuse(`be unique among check and comment prefixes: '${prefix}'`);
    seen.add(prefix);
  });
}

/** Throws `MalformedChecks`. */
export function readGlobals(options: ReadOptions): Globals {
  const variables = new Variables();
  if (options.defines?.length) defineVariables(options.defines, variables);
  return {
    variables,
    implicitNots: (options.implicitNots ?? []).map((text) => readImplicitNot(text, variables, options)),
  };
}

/**
 * Hands on the directives in batches that can be matched without knowing what follows. A batch ends with a label, or,
 * past the last label, with any directive but NOT and DAG. The prefixes are valid. Throws `MalformedChecks`.
 */
export function readChecks(
  source: SourceText,
  { variables, implicitNots }: Globals,
  options: ReadOptions,
  visit: (batch: readonly Directive[]) => void,
): void {
  const { prefixes, comments } = prefixesOf(options);
  const parser = new PatternParser(source, variables, options);
  const lastLabel = source.text.lastIndexOf("-LABEL");
  const unused = new Set(prefixes);
  let batch: Directive[] = [];
  let hasOrdered = false;
  const end = scanDirectives(source.text, prefixes, comments, (head) => {
    const { prefix, suffix } = head;
    const directive = readDirective(head, source, parser, options);
    if (!hasOrdered && (suffix === "NEXT" || suffix === "SAME" || suffix === "EMPTY")) {
      throw malformed(source, head.start, `found '${prefix}-${suffix}' without previous '${prefix}: line`);
    }
    if (unused.size > 0) unused.delete(prefix);
    batch.push(directive);
    if (isUnordered(directive)) return;
    hasOrdered = true;
    if (suffix !== "LABEL" && head.start < lastLabel) return;
    visit(batch);
    batch = [];
  });

  const lacksPrefix = options.allowUnusedPrefixes ? unused.size === prefixes.length : unused.size > 0;
  if (lacksPrefix && (implicitNots.length === 0 || prefixes !== DEFAULT_PREFIXES)) {
    const names = [...unused].sort().map((prefix) => `'${prefix}:'`);
    throw malformed(
      undefined,
      0,
      `no check strings found with prefix${names.length > 1 ? "es" : ""} ${names.join(", ")}`,
    );
  }
  if (implicitNots.length > 0 || (batch.length > 0 && isUnordered(batch.at(-1)!))) {
    const pattern = fixedPattern("");
    batch.push({ prefix: prefixes[0], suffix: "EOF", count: 1, literal: false, pattern, source, start: end, end });
  }
  if (batch.length > 0) visit(batch);
}

/** Throws `MalformedChecks`. */
export function readDirective(
  head: DirectiveHead,
  source: SourceText,
  parser: PatternParser,
  { strictWhitespace, matchFullLines = false }: ReadOptions,
): Directive {
  if (head.fault) throw malformed(source, head.fault.offset, head.fault.message);
  const { prefix, suffix, count, literal } = head;
  const { text } = source;
  let { end: start, lineEnd: end } = head;
  if (!(strictWhitespace && matchFullLines)) {
    while (start < end && isBlank(text.charCodeAt(start))) start++;
    while (start < end && isBlank(text.charCodeAt(end - 1))) end--;
  }
  if ((start === end) !== (suffix === "EMPTY")) {
    const found = start === end ? "empty check string" : "non-empty check string for empty check";
    throw malformed(source, start, `found ${found} with prefix '${prefix}:'`);
  }
  let pattern: Pattern;
  if (suffix === "EMPTY") pattern = parser.emptyLine();
  else if (literal) pattern = fixedPattern(text.slice(start, end));
  else pattern = parser.parse(start, end, matchFullLines && suffix !== "NOT");
  if (
    suffix === "LABEL" &&
    (pattern.substitutions.length > 0 || pattern.definitions.some((d) => d.variable.isString))
  ) {
    throw malformed(source, head.start, `found '${prefix}-LABEL:' with variable definition or use`);
  }
  return { prefix, suffix, count, literal, pattern, source, start, end };
}

function readImplicitNot(text: ByteString, variables: Variables, options: ReadOptions): Directive {
  const flag = "-implicit-check-not='";
  const source = new SourceText("command line", `${flag}${text}'`);
  const start = flag.length;
  const keepsBlanks = options.strictWhitespace && options.matchFullLines;
  const end = start + (keepsBlanks ? text : text.replace(/[ \t]+$/, "")).length;
  if (start === end) throw malformed(source, start, "found empty check string with prefix 'IMPLICIT-CHECK:'");
  const pattern = new PatternParser(source, variables, options, false).parse(start, end, false);
  return { prefix: "IMPLICIT-CHECK", suffix: "NOT", count: 1, literal: false, pattern, source, start, end };
}
