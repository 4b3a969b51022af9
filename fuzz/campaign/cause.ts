// Names the cause of a failure, so that each is reported once, and spots those that are known before they are shrunk.
import type { Operation } from "../../mlir-core/ir/operation";
import { ConstantLike, Terminator } from "../../mlir-core/ir/trait";
import { idsOf } from "../../mlir-core/ir/uniqued";
import type { ByteString } from "../../support/bytes";
import { createContext, type Language, tryReadModule, writeInput } from "../compilers/language";
import { type Failure, isBreakdown } from "../oracles/oracle";
import { edited } from "../reduce/ir";
import { cutOut, isFunction, opsIn } from "../reduce/surgery";
import type { Cause } from "./job";

/** What a failure must keep while it is shrunk. */
export function symptomOf({ kind, detail }: Failure): string {
  return kind === "wrong result" ? kind : `${kind}: ${detail.split("\n", 1)[0]}`;
}

/** The start of the cause's key, and all of it unless ops tell the cause. Of an error it keeps the words, but no names or numbers. */
export function keyOf(pass: string | undefined, failure: Failure): string {
  const [, next = ""] = failure.detail.split("\n", 2);
  const hasError = !isBreakdown(failure) && failure.kind !== "wrong result" && !failure.ops;
  const error = hasError
    ? next.replace(/^.*error: /, "").replace(/('[\w.]+' op)|'[^']*'|"[^"]*"|\d+/g, (_, op?: string) => op ?? "_")
    : "";
  return [pass?.split("=")[0], symptomOf(failure), error.slice(0, 80)].filter(Boolean).join(": ");
}

const outline = (op: Operation): string =>
  `${op.name} ${idsOf([op.attributes, ...op.properties.filter((held) => held !== undefined), ...op.operandTypes, ...op.resultTypes])}`;

const outlineInPlace = (op: Operation): string =>
  `${outline(op)} ${op.parentOp!.name} ${op.operands.map((value) => `${value.definingOp?.name}#${value.index}`).join()}`;

/** The ops of `source` that have no like in `target`. */
function missingFrom(
  target: readonly Operation[],
  source: readonly Operation[],
  describe: (op: Operation) => string,
): Operation[] {
  const left = target.map(describe);
  return source.filter((op) => {
    const at = left.indexOf(describe(op));
    return at < 0 || left.splice(at, 1).length === 0;
  });
}

/** What the compiler changed tells more than what the program holds, since some ops are there only to show the fault. */
function changedOps(language: Language, input: ByteString, output: ByteString | undefined): string[] {
  const context = createContext(language);
  const [source, target] = [input, output].map((text) => {
    const module = text === undefined ? undefined : tryReadModule(context, text);
    return module ? opsIn(module).filter((op) => !isFunction(op)) : [];
  });
  const isCentral = (op: Operation): boolean =>
    !op.has(ConstantLike) && !(op.has(Terminator) && op.successorUses.length === 0);
  const [removed, moved] = [outline, outlineInPlace].map((describe) => missingFrom(target, source, describe));
  const changed =
    [removed.filter(isCentral), removed, moved.filter(isCentral), moved, source.filter(isCentral)].find(
      (ops) => ops.length > 0,
    ) ?? [];
  return [...new Set(changed.map((op) => op.name))].sort();
}

export function causeOf(language: Language, input: ByteString, passes: readonly string[], failure: Failure): Cause {
  const pass = passes.at(-1)?.split("=")[0];
  const ops =
    failure.kind === "wrong result" ? changedOps(language, input, failure.output) : (failure.ops ?? []).slice(0, 1);
  const key = [keyOf(pass, failure), ops.join(", ")].filter(Boolean).join(": ");
  return { key, kind: failure.kind, pass, ops };
}

/** `input` without the ops that may be instances of `causes`. Undefined if it has none. */
export function withoutCauses(language: Language, input: ByteString, causes: readonly Cause[]): ByteString | undefined {
  const module = causes.length > 0 ? tryReadModule(createContext(language), input) : undefined;
  const suspectsIn = (root: Operation): Set<Operation> => {
    const all = opsIn(root).filter((op) => !op.has(Terminator));
    return new Set(
      causes.flatMap(({ ops }) => {
        const isJoined = (op: Operation): boolean =>
          [op.parentOp, ...op.operands.map((value) => value.definingOp)].some(
            (near) => near && near.name !== op.name && ops.includes(near.name),
          );
        return all.filter((op) => ops.includes(op.name) && (ops.length === 1 || isJoined(op)));
      }),
    );
  };
  if (!module || suspectsIn(module).size === 0) return undefined;
  const rest = edited(module, (copy) => [...suspectsIn(copy)].forEach((op) => copy.contains(op) && cutOut(op)));
  return rest && writeInput(rest);
}
