// Finds comments that are meant as directives, and that FileCheck or lit passes over.
import type { ByteString } from "../../support/bytes";
import { groupBy } from "../../support/collections";
import { scanDirectives, SUFFIXES } from "../directives/scan";
import { type Finding, isOneSlipApart } from "./finding";

interface Prefixes {
  /** Those that RUN lines name. */
  readonly named: readonly ByteString[];
  readonly comments: readonly ByteString[];
  /** Whether there may be others, which are known only when the test runs. */
  readonly isOpen: boolean;
}

/** The first word of a comment, and what follows it. */
interface Lead {
  readonly offset: number;
  readonly word: ByteString;
  readonly modifier: ByteString;
  /** `:`, or what stands in its place. */
  readonly colon: ByteString;
  readonly rest: ByteString;
}

const COMMENT_START = /^[ \t]*(?:[*!%@]+[ \t]|<!--|\(\*)[ \t]*|(?:^|[ \t])(?:\/\/[/!]*|#+|;+|--(?= )|\/\*+)[ \t]*/;
const WORD = String.raw`[A-Za-z][\w-]*(?: (?:NEXT|SAME|NOT|DAG|LABEL|EMPTY)(?=:))?`;
/** Some keyboards put a no-break space in front of a colon, and some give a full-width colon. */
const COLON = String.raw`(?:[ \t]|\xc2\xa0)*(?::(?!:)|\xef\xbc\x9a)|;|(?=[ \t%]|\{\{|\[\[|$)`;
const LEAD = new RegExp(String.raw`^(${WORD})(-?\{[\w ,]*\})?(${COLON})(.*)`, "s");
const SUFFIX = new RegExp(`-(?:${SUFFIXES.join("|")}|COUNT-\\d+)$`);

const FAULTS = {
  "missing-colon": "has no colon right after it",
  "wrong-case": "is in the wrong case",
  "misspelt-directive": "is misspelt",
};

/** Words that head a remark, and lit's own keywords. */
const NOT_PREFIXES = new Set(
  `TODO NOTE NOTES FIXME XXX HACK BUG NB PS WARNING WARN IMPORTANT CAUTION INFO TIP HINT NOTICE SEE REF TBD WIP EXAMPLE
  USAGE SAFETY DISABLED DEPRECATED NOLINT LICENSE COPYRIGHT AUTHOR URL SPDX-License-Identifier RUN COM REQUIRES
  UNSUPPORTED XFAIL DEFINE REDEFINE ALLOW_RETRIES`.split(/\s+/),
);
/** English words that no compiler's output is likely to start with. */
const OPENS_SENTENCE =
  /^\s*(?:that|the|this|these|whether|we|lines?|directives?|is|are|and|below|above|prefix(?:es)?)(?:[ ,.]|$)/i;
/** A gloss on the word before it, as in `ARM = the 32-bit build` or `CHECK (see below)`. */
const GLOSS = /^\s*(?:= |\([a-z]+:? [a-z])/;
const PLAIN_WORDS = /^\s*(?:[A-Za-z][a-z']*[,.]?(?:\s+|$)){4}/;
const PATTERN_SYNTAX = /\{\{.+\}\}|\[\[[#$@A-Za-z_].*\]\]/;
const TEST_PATH = /%[sSpt]\b/;

function isProse(rest: ByteString): boolean {
  return !PATTERN_SYNTAX.test(rest) && (OPENS_SENTENCE.test(rest) || PLAIN_WORDS.test(rest));
}

export function findNearMisses(text: ByteString, prefixes: Prefixes): Finding[] {
  const leads = findLeads(text, prefixes);
  const findings: Finding[] = [];
  const strangers: Lead[] = [];
  const longestFirst = prefixes.named.toSorted((a, b) => b.length - a.length);
  for (const lead of leads) {
    const finding = longestFirst.map((prefix) => nearMiss(lead, prefix)).find(Boolean) ?? deadRunLine(lead);
    if (finding) findings.push(finding);
    else if (lead.colon === ":" && !prefixes.isOpen) strangers.push(lead);
  }
  for (const [prefix, uses] of groupBy(strangers, ({ word }) => word.replace(SUFFIX, "")))
    findings.push(...judgeStranger(prefix, uses, prefixes.named));
  return findings;
}

/** The leads of the comments that hold no directive. */
function findLeads(text: ByteString, { named, comments }: Prefixes): Lead[] {
  const liveLineEnds = new Set<number>();
  scanDirectives(text, named, comments, (head) => head.fault || liveLineEnds.add(head.lineEnd));
  const commentedOut = new RegExp(`(?<![\\w-])(?:${comments.join("|")}):`);
  const needsNoMarker = /^[ \t]*RUN:/m.test(text);
  const leads: Lead[] = [];
  for (const { 0: line, index } of text.matchAll(/[^\n\r]+/g)) {
    if (liveLineEnds.has(index + line.length)) continue;
    const marker = needsNoMarker && /^[ \t]*[A-Za-z]/.test(line) ? /^[ \t]*/.exec(line) : COMMENT_START.exec(line);
    const column = marker ? marker.index + marker[0].length : line.length;
    const lead = LEAD.exec(line.slice(column));
    if (!lead || commentedOut.test(line.slice(0, column + lead[1].length + 1))) continue;
    leads.push({ offset: index + column, word: lead[1], modifier: lead[2] ?? "", colon: lead[3], rest: lead[4] });
  }
  return leads;
}

/** The finding, if `lead` is a slip for a directive of `prefix`. */
function nearMiss({ offset, word, modifier, colon, rest }: Lead, prefix: ByteString): Finding | undefined {
  if (!word.toUpperCase().startsWith(prefix.toUpperCase())) return undefined;
  const suffix = intendedSuffix(word.slice(prefix.length).toUpperCase());
  if (suffix === undefined) return undefined;
  const written = word + modifier;
  const meant = prefix + suffix + (modifier && "{LITERAL}");
  const hasColon = colon.endsWith(":");
  const isExact = written === meant;
  if (!hasColon && GLOSS.test(rest)) return undefined;
  if (suffix === "" || !hasColon) {
    // With no suffix or no colon it may be an English word, so what follows has to look like a pattern.
    const isDistinct = isExact && /CHECK/.test(prefix);
    if (isDistinct ? !hasColon && OPENS_SENTENCE.test(rest) : isProse(rest)) return undefined;
    if ((rest.trim() === "") !== (suffix === "-EMPTY")) return undefined;
    if (!isExact && !hasColon && (suffix === "" || word !== word.toUpperCase())) return undefined;
    if (!isExact && NOT_PREFIXES.has(word.toUpperCase())) return undefined;
  }
  const hasRightLetters = written.toUpperCase() === meant.toUpperCase();
  const rule = isExact ? "missing-colon" : hasRightLetters ? "wrong-case" : "misspelt-directive";
  const message = `'${written}' ${FAULTS[rule]}, so it checks nothing; write '${meant}:'`;
  // FileCheck takes the longest prefix that fits, so a directive can be hidden though it is well written.
  if (isExact && colon === ":") return undefined;
  const modifierName = modifier.replace(/\W/g, "").toUpperCase();
  const isPlain =
    suffix !== "-COUNT-<n>" && (!modifier || modifierName === "LITERAL" || isOneSlipApart(modifierName, "LITERAL"));
  const fix = isPlain ? { length: written.length + colon.length, text: `${meant}:` } : undefined;
  return { rule, offset, message, fix };
}

/** It has no fix, since that would make a command of what may be a comment. */
function deadRunLine({ offset, word, colon, rest }: Lead): Finding | undefined {
  if (word.toUpperCase() !== "RUN" || word + colon === "RUN:" || !TEST_PATH.test(rest) || isProse(rest))
    return undefined;
  if (word !== "RUN" && !colon.endsWith(":")) return undefined;
  const rule = word === "RUN" ? "missing-colon" : "wrong-case";
  return { rule, offset, message: `'${word}' ${FAULTS[rule]}, so lit does not run this line; write 'RUN:'` };
}

/** What `tail`, which follows a prefix, was meant to be. */
function intendedSuffix(tail: ByteString): ByteString | undefined {
  const name = tail.replace(/^[-_ ]+/, "");
  if (name === "") return "";
  if (name === "LITERAL") return "{LITERAL}";
  const [, letters, count] = /^(.*?)[-_]?(\d*)$/.exec(name)!;
  if (letters === "COUNT" || isOneSlipApart(letters, "COUNT")) return `-COUNT-${count || "<n>"}`;
  const known = SUFFIXES.find((suffix) => suffix === name || (name !== tail && !count && isOneSlipApart(name, suffix)));
  return known && `-${known}`;
}

/** `prefix` heads comments as a prefix does, and no RUN line names it. */
function judgeStranger(prefix: ByteString, uses: readonly Lead[], named: readonly ByteString[]): Finding[] {
  if (NOT_PREFIXES.has(prefix) || named.includes(prefix)) return [];
  const isUpperCase = /^[A-Z][A-Z\d_-]+$/.test(prefix);
  const isDirective = ({ word, rest }: Lead): boolean =>
    word !== prefix ||
    (/^[A-Z]/.test(prefix) && prefix.includes("CHECK")) ||
    (isUpperCase && rest.trim() !== "" && !isProse(rest));
  const meant = named.find(
    (known) =>
      known.length > 3 && isOneSlipApart(prefix, known) && !prefix.includes(known) && !/\d/.test(prefix + known),
  );
  // A word that is used again and again is a prefix of its own.
  if (meant !== undefined && isUpperCase && uses.length <= 2) {
    const message = `'${prefix}' is misspelt, so it checks nothing; write '${meant}'`;
    const fix = { length: prefix.length, text: meant };
    return uses.map(({ offset }) => ({ rule: "misspelt-directive", offset, message, fix }));
  }
  if (!uses.some(isDirective)) return [];
  const lines = uses.length === 1 ? "its line checks" : `its ${uses.length} lines check`;
  const counted = /^(.*)-(\d+)$/.exec(prefix);
  const hint = counted && named.includes(counted[1]) ? `; a count is written '${counted[1]}-COUNT-${counted[2]}:'` : "";
  const message = `no RUN line names the prefix '${prefix}', so ${lines} nothing${hint}`;
  return [{ rule: "unnamed-prefix", offset: uses[0].offset, message }];
}
