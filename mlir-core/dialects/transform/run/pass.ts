// The pass that runs a schedule that stands in the same file as its payload.
import { encodeUtf8 } from "../../../../support/bytes";
import { flag, list, text } from "../../../../support/options";
import { IntegerAttr, StringAttr } from "../../../builtin/attributes";
import type { Operation } from "../../../ir/operation";
import { findOps } from "../../../ir/walk";
import { definePass } from "../../../pass/pass";
import { TARGET_TAG } from "../dialect";
import { definite } from "./failure";
import { type Binding, DEFAULT_ENTRY_POINT, findEntryPoint, runSchedule } from "./sequences";

function findTagged(root: Operation, tag: string): Operation {
  const [first, second] = findOps(root, (op) => op.attribute(TARGET_TAG) === StringAttr.get(root.context, tag));
  if (!first) throw root.error(`could not find the operation with ${TARGET_TAG}="${tag}" attribute`).report();
  if (!second) return first;
  throw second
    .error(`repeated operation with the target tag '${tag}'`)
    .note("previously seen operation", first.location)
    .report();
}

function bindingOf(root: Operation, given: string): Binding {
  const named = (name: string): Operation[] => findOps(root, (op) => op.name === name);
  if (given.startsWith("^")) return { kind: "value", items: named(given.slice(1)).flatMap(({ results }) => results) };
  if (!given.startsWith("#")) return { kind: "op", items: named(given) };
  const items = given
    .slice(1)
    .split(";")
    .map((digits) => {
      if (/^-?\d{1,18}$/.test(digits)) return IntegerAttr.signless(root.context, 64, BigInt(digits));
      throw definite(root, `couldn't parse integer pass argument ${digits}`);
    });
  return { kind: "param", items };
}

export const transformInterpreter = definePass({
  name: "transform-interpreter",
  title: "InterpreterPass",
  summary: "Runs a named sequence of transform ops on the op that holds it.",
  options: {
    "entry-point": text("The name of the sequence to run.", DEFAULT_ENTRY_POINT),
    "debug-payload-root-tag": text(`Run it on the op whose ${TARGET_TAG} has this value.`, ""),
    "debug-bind-trailing-args": list(
      "For each further argument: NAME for those ops, ^NAME for their results, or #1;2 for integers.",
    ),
    "disable-expensive-checks": flag("Has no effect: the use of a consumed handle is always an error."),
  },
  run(op, host) {
    const { options } = host;
    const tag = encodeUtf8(options["debug-payload-root-tag"]);
    const root = tag ? findTagged(op, tag) : op;
    const extra = options["debug-bind-trailing-args"].map((given) => bindingOf(root, encodeUtf8(given)));
    runSchedule(findEntryPoint(op, encodeUtf8(options["entry-point"])), root, host, extra);
  },
});
