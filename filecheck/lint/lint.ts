// Finds the checks of a test that can never fail, from its text and its RUN lines.
import type { SourceText } from "../../support/source";
import type { Environment } from "../../support/tool";
import { prefixesOf } from "../directives/checks";
import { DEFAULT_COMMENT_PREFIXES, DEFAULT_PREFIXES, type DirectiveHead, scanDirectives } from "../directives/scan";
import { optionsOf } from "../flags";
import { FILECHECK, type FileCheckCall, fileCheckCalls, simpleCommands } from "./calls";
import { findFaultyDirectives } from "./directives";
import { findEscapes } from "./escapes";
import { findDeadExpectations, verifierOf } from "./expectations";
import type { Finding } from "./finding";
import { findNearMisses } from "./near-misses";

export interface Script {
  /** The RUN lines, with as many substitutions made as are known. */
  readonly lines: readonly string[];
  readonly env: Environment;
  /** What a path in a RUN line is. One that the test writes is `unknown`: it may be a part of the test. */
  roleOf(path: string): "test" | "other" | "unknown";
}

/** A substitution that is not known, and whose name suggests that it checks something. */
const MAY_CHECK = /^%(?:\{.*\}|\S*(?:check|verify|run|test))/i;

/** The findings, in the order of their places. */
export function lint(source: SourceText, script: Script): Finding[] {
  const { text } = source;
  const lines = script.lines.flatMap(withInnerScripts);
  const commands = lines.flatMap(simpleCommands).map((words) => words.map((word) => word.text));
  const roleOf = ({ flags }: FileCheckCall): string => (flags ? script.roleOf(flags.positionals[0]) : "unknown");
  const allCalls = lines.flatMap((line) => fileCheckCalls(line, script.env));
  const calls = allCalls.filter((call) => roleOf(call) !== "other");
  const isHidden = commands.some(([name]) => MAY_CHECK.test(name) && !/^%filecheck$/i.test(name));
  // An unknown program may run FileCheck in a way of its own.
  const mentions = commands.filter((words) => words.some((word) => FILECHECK.test(word))).length;
  const isOpen = isHidden || mentions > allCalls.length || calls.some(({ flags }) => !flags);

  const used = calls.flatMap(({ flags }) => (flags ? [prefixesOf(optionsOf(flags))] : []));
  const assumed = isOpen || calls.length === 0 ? DEFAULT_PREFIXES : [];
  const named = [...new Set([...used.flatMap(({ prefixes }) => prefixes), ...assumed])];
  const comments = [...new Set([...DEFAULT_COMMENT_PREFIXES, ...used.flatMap((call) => call.comments)])].filter(
    (comment) => !named.includes(comment),
  );
  const heads: DirectiveHead[] = [];
  scanDirectives(text, named, comments, (head) => heads.push(head));
  const checkLines = new Set(heads.map(({ start }) => source.lineAt(start)));
  const verifier = verifierOf(commands);

  const findings: Finding[] = [
    ...findNearMisses(text, { named, comments, isOpen }),
    ...heads.flatMap(({ literal, end, lineEnd }) => (literal ? [] : findEscapes(text.slice(end, lineEnd), end))),
    ...calls
      .filter((call) => !call.negated && roleOf(call) === "test")
      .flatMap(({ flags }) => findFaultyDirectives(source, optionsOf(flags!))),
    ...findDeadExpectations(source, isHidden && verifier === "none" ? "other" : verifier, (offset) =>
      checkLines.has(source.lineAt(offset)),
    ),
  ];
  if (calls.length === 0 && !isOpen && heads.length > 0) {
    const message = "no RUN line gives this file to FileCheck, so its CHECK lines check nothing";
    findings.push({ rule: "no-filecheck", offset: heads[0].start, message });
  }
  return findings.sort((a, b) => a.offset - b.offset).filter(({ offset }, i) => offset !== findings[i - 1]?.offset);
}

/** A line, and the scripts that it hands to `sh -c`. */
function withInnerScripts(line: string): string[] {
  const inner = simpleCommands(line).flatMap((words) =>
    words.filter((_, i) => words[i - 1]?.text === "-c" && /sh$/.test(words[i - 2]?.text ?? "")),
  );
  return [line, ...inner.map(({ text }) => text)];
}
