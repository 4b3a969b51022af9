// Ops that run their regions again and again.
import { firstProblem, type Problem } from "../ir/diagnostic";
import { OpInterface } from "../ir/interface";
import type { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import { NONE } from "../ir/uniqued";
import type { Value } from "../ir/value";

export interface LoopModel {
  /** The regions that repeat. */
  readonly regions: readonly Region[];
  /** Whether the first region is sure to run. By default it is not. */
  isEntered?(): boolean;
  /** The first values of `iterArguments`. */
  readonly inits?: readonly Value[];
  /** The block arguments that are carried from one iteration to the next. */
  readonly iterArguments?: readonly Value[];
  /** The next values of `iterArguments`, if the loop yields them. */
  readonly yielded?: readonly Value[];
  /** The last values of `iterArguments`, if the loop returns them. */
  readonly results?: readonly Value[];
}

export const LoopLike = new OpInterface<LoopModel>("LoopLike", { verifyRegions: verifyLoop });

export function isDefinedOutside(op: Operation, value: Value): boolean {
  return !op.contains(value.block?.parentOp);
}

function verifyLoop(_op: Operation, loop: LoopModel): Problem {
  const { inits = NONE, iterArguments = NONE, yielded = NONE, results } = loop;
  const counts = (what: string, left: readonly Value[], right: readonly Value[]): Problem =>
    left.length === right.length ? undefined : `different number of ${what}: ${left.length} != ${right.length}`;
  const types = (i: number, leftName: string, left: Value, rightName: string, right: Value | undefined): Problem =>
    !right || left.type === right.type
      ? undefined
      : `${i}-th ${leftName} and ${i}-th ${rightName} have different type: '${left.type}' != '${right.type}'`;
  return (
    counts("inits and region iter_args", inits, iterArguments) ??
    (yielded.length > 0 ? counts("region iter_args and yielded values", iterArguments, yielded) : undefined) ??
    (results && counts("loop results and region iter_args", results, iterArguments)) ??
    firstProblem(
      iterArguments,
      (carried, i) =>
        types(i, "init", inits[i], "region iter_arg", carried) ??
        types(i, "region iter_arg", carried, "yielded value", yielded[i]),
    ) ??
    firstProblem(iterArguments, (carried, i) => types(i, "region iter_arg", carried, "loop result", results?.[i]))
  );
}
