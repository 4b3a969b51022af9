// Shrinks IR by edits that keep it valid.
import { cloneOperation } from "../../mlir-core/ir/clone";
import type { Operation } from "../../mlir-core/ir/operation";
import { ConstantLike } from "../../mlir-core/ir/trait";
import { findErrors } from "../../mlir-core/ir/verifier";
import type { ByteString } from "../../support/bytes";
import { createContext, type Language, tryReadModule, writeInput } from "../compilers/language";
import { mapWithinTime } from "../compilers/watchdog";
import { EDIT_LISTS, type EditList } from "./edits";
import type { Strategy } from "./search";
import { blocksIn, opsIn, tidy } from "./surgery";

export function countValues(module: Operation): number {
  const counts = blocksIn(module).map((block) =>
    block.operations.reduce((sum, op) => sum + op.results.length, block.arguments.length),
  );
  return counts.reduce((sum, count) => sum + count, 0);
}

/** Every edit must lower this, or keep it and shorten the text, so that shrinking ends. */
function weigh(module: Operation): number {
  const weightOf = (op: Operation): number =>
    op.has(ConstantLike)
      ? 1
      : (op.name === "builtin.unrealized_conversion_cast" ? 2 : 4) + op.uses.length + op.successorUses.length;
  return opsIn(module).reduce((sum, op) => sum + weightOf(op), 2 * countValues(module) + blocksIn(module).length);
}

/** Whether `module` is valid, and uses nothing that has been erased. */
function isWhole(module: Operation): boolean {
  const isInside = (op: Operation): boolean =>
    op.uses.every(
      ({ value }) =>
        module.contains(value.block?.parentOp) &&
        (value.definingOp ?? value.argumentOf!.arguments[value.index] === value),
    );
  return opsIn(module).every(isInside) && findErrors(module).length === 0;
}

/** Makes `edit` on a copy of `module`. Undefined unless that is valid: an edit may even throw where it does not fit. */
export function edited(module: Operation, edit: (copy: Operation) => void): Operation | undefined {
  const copy = cloneOperation(module);
  try {
    edit(copy);
    return isWhole(copy) ? copy : undefined;
  } catch {
    return undefined;
  }
}

/** `form` is that in which candidates are written. They do nothing for input that is not valid IR. */
export function irStrategies(language: Language, form?: "generic" | "bytecode"): Strategy[] {
  let last: { input: ByteString; module: Operation | undefined; weight: number } | undefined;
  const strategy =
    (listEdits: EditList, tidies: boolean): Strategy =>
    (input) => {
      if (last?.input !== input) {
        // The input may be the very one on which the reader hangs.
        const [module] = mapWithinTime(
          [input],
          1000 + input.length / 100,
          (text) => tryReadModule(createContext(language), text),
          undefined,
        );
        last = { input, module, weight: module ? weigh(module) : 0 };
      }
      const { module, weight } = last;
      return {
        count: module ? listEdits(module, language.semantics).length : 0,
        at(index) {
          const copy = edited(module!, (root) => {
            listEdits(root, language.semantics)[index]();
            if (tidies) tidy(root);
          });
          const growth = copy ? weigh(copy) - weight : 1;
          const text = growth > 0 ? undefined : writeInput(copy!, form);
          return text !== undefined && (growth < 0 || text.length < input.length) ? text : undefined;
        },
      };
    };
  // A crash may need dead code, so each edit is also tried with that left in.
  return [true, false].flatMap((tidies) => EDIT_LISTS.map((listEdits) => strategy(listEdits, tidies)));
}
