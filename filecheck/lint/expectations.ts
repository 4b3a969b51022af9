// Finds `expected-error` comments that nothing reads.
import type { SourceText } from "../../support/source";
import { type ExpectationSyntax, findExpectations } from "../expect/expectations";
import { findEscapes } from "./escapes";
import { type Finding, isOneSlipApart } from "./finding";

/** `other` is a verifier with a syntax of its own, such as clang's, or one that may hide in a substitution. */
type Verifier = ExpectationSyntax | "other" | "none";

const KINDS = ["error", "warning", "note", "remark"];
const RESEMBLES_EXPECTATION = /(?<![\w-])([A-Za-z]{6,9})[-_ ]([A-Za-z]{3,8})(?=(?:-re)? *(?:@\S+ *)?\{\{)/g;

export function verifierOf(commands: readonly (readonly string[])[]): Verifier {
  const found = commands.map((words): Verifier => {
    const isMlir = words.some((word) => /^--?verify-diagnostics(?:=(?!0$|false$)|$)/.test(word));
    const isOurs = words.includes("verify") && words.includes("--");
    if (!isMlir && !isOurs) return words.some((word) => /^--?verify(?:=|$)/.test(word)) ? "other" : "none";
    // Under `not`, the test is of the verifier, and its expectations are wrong on purpose.
    return /(?:^|\/)not$/.test(words[0]) ? "other" : isMlir ? "mlir" : "any-comment";
  });
  return (["mlir", "any-comment", "other"] as const).find((verifier) => found.includes(verifier)) ?? "none";
}

/** `isCheckLine` tells the offsets that lie in a FileCheck directive, whose pattern may quote an expectation. */
export function findDeadExpectations(
  source: SourceText,
  verifier: Verifier,
  isCheckLine: (offset: number) => boolean,
): Finding[] {
  if (verifier === "other") return [];
  const { text } = source;
  const { expectations: all, malformed } = findExpectations(source, "any-comment");
  const expectations = all.filter(({ offset }) => !isCheckLine(offset));
  if (verifier === "none") {
    const message = "no RUN line verifies diagnostics, so this file's expected-* comments check nothing";
    return expectations.slice(0, 1).map(({ offset }) => ({ rule: "unverified-expectation", offset, message }));
  }
  const rule = "malformed-expectation";
  const findings = malformed.map(({ offset, message }): Finding => ({ rule, offset, message }));
  const read = new Set(findExpectations(source, verifier).expectations.map(({ offset }) => offset));
  for (const { offset, text: wanted } of expectations) {
    const open = text.indexOf("{{", offset) + 2;
    if (/-re\b/.test(text.slice(offset, open))) findings.push(...findEscapes(wanted, open));
    if (!read.has(offset))
      findings.push({ rule, offset, message: "--verify-diagnostics reads only an expectation that ends its line" });
  }
  for (const { 0: written, 1: first, 2: second, index: offset } of text.matchAll(RESEMBLES_EXPECTATION)) {
    const isNear = (word: string, known: string): boolean =>
      word.toLowerCase() === known || isOneSlipApart(word, known);
    const kind = KINDS.find((known) => isNear(second, known));
    const meant = `expected-${kind}`;
    if (!kind || written === meant || !(isNear(first, "expected") || first === "expect")) continue;
    const message = `'${written}' is misspelt, so it checks nothing; write '${meant}'`;
    findings.push({ rule, offset, message, fix: { length: written.length, text: meant } });
  }
  return findings.filter(({ offset }) => !isCheckLine(offset));
}
