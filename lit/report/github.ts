// GitHub Actions: an annotation at each failure's line, and a summary of the step.
import { relative } from "node:path";
import { RESULT_LABELS } from "../run/result";
import { escapeHtml } from "./html";
import { explanationOf, groupByCode, headlineOf, type Report, type ReportedTest } from "./model";

/** GitHub shows few annotations, and drops a summary of more than 1 MB. */
const MAX_FAILURES_SHOWN = 50;
const MAX_DETAIL_LENGTH = 3000;

const escapeMessage = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

const detailOf = (test: ReportedTest): string => (explanationOf(test) || test.output).slice(0, MAX_DETAIL_LENGTH);

/** `root` is the checkout, from which GitHub wants paths. */
export function formatAnnotations(failures: readonly ReportedTest[], root: string): string {
  const annotate = (test: ReportedTest): string => {
    const line = test.failure?.line;
    const place = test.file ? `file=${escapeProperty(relative(root, test.file))},${line ? `line=${line},` : ""}` : "";
    return `::error ${place}title=${escapeProperty(`${test.code}: ${test.name}`)}::${escapeMessage(detailOf(test))}\n`;
  };
  return failures.slice(0, MAX_FAILURES_SHOWN).map(annotate).join("");
}

/** In HTML with no blank line in it, where Markdown gives no character a meaning. */
export function formatStepSummary(report: Report, failures: readonly ReportedTest[], fixed: readonly string[]): string {
  const asText = (text: string): string => escapeHtml(text).replace(/\r\n?|\n/g, "&#10;");
  const rows = groupByCode(report.tests).map(([code, { length }]) => `| ${RESULT_LABELS[code]} | ${length} |`);
  const details = failures
    .slice(0, MAX_FAILURES_SHOWN)
    .map(
      (test) =>
        `<details><summary>${test.code}: ${asText(test.name)}</summary><pre>${asText(detailOf(test))}</pre></details>`,
    );
  const more = failures.length - details.length;
  return [
    `### litkit: ${headlineOf(report, failures.length)}`,
    ["| Result | Tests |", "| --- | --: |", ...rows].join("\n"),
    ...details,
    ...(more > 0 ? [`${more} more failures are in the log.`] : []),
    ...(fixed.length > 0 ? [`<p>Fixed: ${asText(fixed.slice(0, MAX_FAILURES_SHOWN).join(", "))}</p>`] : []),
    "",
  ].join("\n\n");
}
