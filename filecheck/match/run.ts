// One run of a check file. A long file is matched while it is read, so that few directives are in memory at once.
import type { SourceText } from "../../support/source";
import { type Directive, readChecks, readGlobals, type ReadOptions } from "../directives/checks";
import { Matcher, type MatchOptions } from "./match";
import type { Result } from "./result";

export interface Run {
  readonly input: SourceText;
  readonly results: readonly Result[];
  readonly implicitNots: readonly Directive[];
}

/** A file with fewer directives is read whole first, so that its faults are reported without waiting for input. */
const DIRECTIVES_BEFORE_MATCHING = 2000;

/** Throws `MalformedChecks`. */
export function runChecks(checks: SourceText, options: ReadOptions & MatchOptions, loadInput: () => SourceText): Run {
  const globals = readGlobals(options);
  const waiting: (readonly Directive[])[] = [];
  let count = 0;
  let started: { input: SourceText; matcher: Matcher } | undefined;
  const start = (): NonNullable<typeof started> => {
    const input = loadInput();
    const matcher = new Matcher(globals, input.text, options);
    for (const batch of waiting.splice(0)) matcher.matchBatch(batch);
    return { input, matcher };
  };
  readChecks(checks, globals, options, (batch) => {
    if (started) return started.matcher.matchBatch(batch);
    waiting.push(batch);
    if ((count += batch.length) >= DIRECTIVES_BEFORE_MATCHING) started = start();
  });
  const { input, matcher } = started ?? start();
  return { input, results: matcher.results, implicitNots: globals.implicitNots };
}
