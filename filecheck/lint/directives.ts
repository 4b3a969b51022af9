// Reads the directives as one call of FileCheck does, and finds those that are malformed or use an undefined variable.
import type { SourceText } from "../../support/source";
import {
  type Directive,
  type Globals,
  prefixesOf,
  readDirective,
  readGlobals,
  type ReadOptions,
} from "../directives/checks";
import { scanDirectives } from "../directives/scan";
import type { MatchOptions } from "../match/match";
import { usesIn } from "../pattern/expression";
import { MalformedChecks } from "../pattern/fault";
import { PatternParser } from "../pattern/parse";
import type { Variables } from "../pattern/variables";
import type { Finding } from "./finding";

export function findFaultyDirectives(source: SourceText, options: ReadOptions & MatchOptions): Finding[] {
  const findings: Finding[] = [];
  let globals: Globals;
  try {
    globals = readGlobals(options);
  } catch (error) {
    // The flags may hold what only a shell can expand. If they are wrong, the test fails.
    if (error instanceof MalformedChecks) return [];
    throw error;
  }
  const { variables } = globals;
  const parser = new PatternParser(source, variables, options);
  const { prefixes, comments } = prefixesOf(options);
  scanDirectives(source.text, prefixes, comments, (head) => {
    try {
      findings.push(...trackVariables(readDirective(head, source, parser, options), variables));
    } catch (error) {
      if (!(error instanceof MalformedChecks)) throw error;
      const [{ offset, message }] = error.faults;
      findings.push({ rule: "malformed-directive", offset, message });
    }
    if (head.suffix === "LABEL" && options.enableVarScope) variables.clearLocals();
  });
  return findings;
}

/** Finds the uses of variables that have no value, and then gives one to each that the directive defines. */
function trackVariables({ pattern }: Directive, variables: Variables): Finding[] {
  const unset = pattern.substitutions.flatMap((block) => {
    if (block.expression) return usesIn(block.expression).filter(({ variable }) => variable.number === undefined);
    return block.variable.text === undefined ? [block] : [];
  });
  for (const { variable } of pattern.definitions) variables.assign(variable, variable.isString ? "" : 0n);
  return unset.map(({ variable, start }) => ({
    rule: "undefined-variable",
    offset: start,
    message: `variable '${variable.name}' is not defined here`,
  }));
}
