// A test's new text, from what its RUN lines printed.
import { basename } from "node:path";
import type { ByteString } from "../../support/bytes";
import type { SourceText } from "../../support/source";
import type { PrintedDiagnostic } from "../expect/diagnostics";
import { type Capture, rewriteChecks } from "./checks";
import { Draft } from "./draft";
import { retarget, rewriteExpectations } from "./expectations";
import { Quoter, type Surroundings } from "./quoting";

export interface Observations extends Surroundings {
  readonly captures: readonly Capture[];
  /** What a verifier of diagnostics said about the test. */
  readonly complaints: readonly PrintedDiagnostic[];
}

/** Throws a `UserError` if no checks can describe what was observed. */
export function updateText(source: SourceText, observations: Observations): ByteString {
  const { captures, complaints, markers } = observations;
  const draft = new Draft(source.text);
  const quoter = new Quoter(observations);
  const targets = rewriteExpectations(draft, source, complaints, quoter);
  rewriteChecks(draft, captures, { quoter, markers, fileName: basename(source.name) });
  retarget(draft, targets);
  return draft.toString();
}
