// The answers to --show-suites, --show-tests and --show-used-features.
import { groupBy } from "../../support/collections";
import { UserError } from "../../support/tool";
import { fullName, sourcePath, type Test } from "../config/model";
import { readTestText } from "../run/shell-test";
import { featuresNamedIn } from "../script/conditions";
import { parseScript } from "../script/directives";
import { revealPaths } from "../script/protect";
import { ScriptError } from "../script/script-error";

export function listSuites(tests: readonly Test[]): string {
  const suites = groupBy(tests, ({ config }) => config.suite);
  const entries = [...suites].map(([{ name, sourceRoot, execRoot }, members]) => {
    const depthOf = ({ path }: Test): number => path.split("/").length;
    const { config } = members.reduce((best, test) => (depthOf(test) < depthOf(best) ? test : best));
    const substitutions = config.substitutions.map(
      ({ pattern, replacement }) => `${pattern} => ${revealPaths(replacement)}`,
    );
    return `  ${name} - ${members.length} tests
    Source Root: ${sourceRoot}
    Exec Root  : ${execRoot}
    Available Features: ${config.features.toSorted().join(" ")}
    Available Substitutions: ${substitutions.sort().join("\n".padEnd(30))}\n`;
  });
  return `-- Test Suites --\n${entries.join("")}`;
}

export const listTests = (tests: readonly Test[]): string =>
  `-- Available Tests --\n${tests.map((test) => `  ${fullName(test)}\n`).join("")}`;

export function listUsedFeatures(tests: readonly Test[]): string {
  const featuresOf = (test: Test): string[] => {
    try {
      return Object.values(parseScript(readTestText(test)).conditions)
        .flat()
        .flatMap(featuresNamedIn);
    } catch (error) {
      throw error instanceof ScriptError ? new UserError(`${sourcePath(test)}: ${error.message}`) : error;
    }
  };
  const features = new Set(tests.filter(({ config }) => config.format?.kind === "shell").flatMap(featuresOf));
  return `${[...features].sort().join(" ")}\n`;
}
