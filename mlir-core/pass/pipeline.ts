// A tree of passes with their options, and its text.
import type { OptionTable, OptionValues } from "../../support/options";
import { formatPassOptions } from "./options";
import type { Pass } from "./pass";

/** The anchor of a pipeline that runs on every isolated op that all its passes accept. */
export const ANY_OP = "any";

export interface PassStep {
  readonly pass: Pass;
  readonly options: OptionValues<OptionTable>;
}

export interface Pipeline {
  /** The name of the ops that it runs on, or `ANY_OP`. */
  readonly anchor: string;
  /** A nested pipeline runs on the ops directly inside the anchor. */
  readonly steps: readonly Step[];
}

export type Step = PassStep | Pipeline;

/** `step`, nested if it must be to stand in a pipeline on `anchor`. */
export function nestUnder(anchor: string, step: PassStep): Step {
  const wanted = step.pass.anchor;
  return typeof wanted === "string" && anchor !== ANY_OP && wanted !== anchor
    ? { anchor: wanted, steps: [step] }
    : step;
}

/** Joins neighbouring pipelines on the same op, so that each op goes through all their passes in one visit. */
export function mergeNeighbours({ anchor, steps }: Pipeline): Pipeline {
  const merged: Step[] = [];
  for (const step of steps) {
    let at = merged.length - 1;
    const mayOvertake = (other: Step | undefined): boolean =>
      other !== undefined && "anchor" in other && "anchor" in step && ![ANY_OP, step.anchor].includes(other.anchor);
    while (mayOvertake(merged[at])) at--;
    const peer = merged[at] as Step | undefined;
    if (peer && "anchor" in peer && "anchor" in step && peer.anchor === step.anchor && step.anchor !== ANY_OP) {
      merged[at] = { anchor: step.anchor, steps: [...peer.steps, ...step.steps] };
    } else merged.push(step);
  }
  return { anchor, steps: merged.map((step) => ("anchor" in step ? mergeNeighbours(step) : step)) };
}

/** On one line, or with an `indent`, one pass to a line. */
export function formatPipeline(step: Step, indent?: string): string {
  if ("pass" in step) return `${indent ?? ""}${step.pass.name}${formatPassOptions(step.options)}`;
  if (indent === undefined) return `${step.anchor}(${step.steps.map((inner) => formatPipeline(inner)).join(",")})`;
  const lines = step.steps.map((inner) => formatPipeline(inner, `${indent}  `));
  return `${indent}${step.anchor}(\n${lines.join(",\n")}\n${indent})`;
}

/** What reports call a nested pipeline. */
export function pipelineTitle({ anchor }: Pipeline): string {
  return `'${anchor}' Pipeline`;
}

/** The passes at every level, in order. */
export function passSteps(step: Step): PassStep[] {
  return "pass" in step ? [step] : step.steps.flatMap(passSteps);
}
