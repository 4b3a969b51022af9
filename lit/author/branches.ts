// The commands that a test would run on other machines, where its `%if` conditions come out otherwise.
import type { Test } from "../config/model";
import type { Step } from "../script/directives";
import { type CommandLine, expandSteps } from "../script/substitute";

const CONDITION = /%if .*?(?= *%\{)/g;

/** The script with every condition true, and then with every one false. Nothing if it has no `%if`. */
export function commandsElsewhere(steps: readonly Step[], test: Test): CommandLine[] {
  if (!steps.some(({ text }) => text.includes("%if "))) return [];
  const forced = (condition: string): Step[] =>
    steps.map((step) => ({ ...step, text: step.text.replace(CONDITION, `%if ${condition}`) }));
  return ["true", "!true"].flatMap((condition) => expandSteps(forced(condition), test));
}
