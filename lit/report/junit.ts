// The JUnit XML report, with the element and class names that lit gives.
import XMLBuilder from "fast-xml-builder";
import { groupBy } from "../../support/collections";
import { isFailure, type ResultCode } from "../run/result";
import { type Report, type ReportedTest, splitName } from "./model";

const SKIP_REASONS: Partial<Record<ResultCode, string>> = {
  EXCLUDED: "Test not selected (--filter, --max-tests)",
  SKIPPED: "Test not run",
  UNSUPPORTED: "Unsupported configuration",
};

/** XML 1.0 cannot hold these at all, not even escaped. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function testCase({ name, code, elapsed, output, failure }: ReportedTest, suite: string): object {
  const parts = splitName(name)[1].split("/");
  const folder = parts.slice(0, -1).join("/").replaceAll(".", "_");
  const element = { $classname: `${suite}.${folder || suite}`, $name: parts.at(-1), $time: elapsed.toFixed(2) };
  if (isFailure(code))
    return { ...element, failure: { $message: failure?.message ?? code, $type: code, "#text": output } };
  return code in SKIP_REASONS ? { ...element, skipped: { $message: output.trim() || SKIP_REASONS[code] } } : element;
}

export function formatJUnit({ tests, elapsed }: Report): string {
  const suites = groupBy(tests, ({ name }) => splitName(name)[0].replaceAll(".", "-"));
  const testsuite = [...suites].map(([suite, members]) => ({
    $name: suite,
    $tests: members.length,
    $failures: members.filter(({ code }) => isFailure(code)).length,
    $skipped: members.filter(({ code }) => code in SKIP_REASONS).length,
    $time: members.reduce((sum, test) => sum + test.elapsed, 0).toFixed(2),
    testcase: members.map((test) => testCase(test, suite)),
  }));
  const builder = new XMLBuilder({
    format: true,
    ignoreAttributes: false,
    attributeNamePrefix: "$",
    suppressEmptyNode: true,
    suppressBooleanAttributes: false,
  });
  const xml = builder.build({ testsuites: { $time: elapsed.toFixed(2), testsuite } });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${xml.replace(NOT_XML, "\ufffd")}`;
}
