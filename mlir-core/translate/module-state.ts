// What the parts of one translation share, and the rule that nothing is left out in silence.
import type { ByteString } from "../../support/bytes";
import type { AnyOpDefinition } from "../define/op/definition";
import { SymbolTables } from "../interfaces/symbols";
import { Diagnostic } from "../ir/diagnostic";
import type { ViewableKind } from "../ir/interface";
import type { Operation } from "../ir/operation";
import { Untranslatable } from "./syntax";
import { TypeWriter } from "./types";

/** They only help the optimizer or a debugger, so a program means the same without them. */
// prettier-ignore
const HINTS = new Set([
  "access_groups", "alias_scopes", "noalias_scopes", "tbaa", "branch_weights", "loop_annotation", "dereferenceable",
  "invariant", "invariantGroup", "nontemporal", "function_entry_count", "dbg_exprs", "llvm.ident", "llvm.commandline",
]);

/** LLVM IR has no place for these, and needs none. */
const SPENT = new Set(["sym_visibility", "llvm.emit_c_interface", "llvm.bareptr", "op_bundle_sizes"]);

export class ModuleState {
  readonly types = new TypeWriter();
  readonly symbols = new SymbolTables();
  /** Of intrinsics, by name. */
  readonly declarations = new Map<ByteString, ByteString>();
  private readonly leftOut = new Set<string>();

  /** Warns once for each kind of thing. */
  leaveOut(op: Operation, what: string): void {
    if (!this.leftOut.has(what)) new Diagnostic("warning", op.location, `${what} is left out of the LLVM IR`).report();
    this.leftOut.add(what);
  }

  /** Runs `write` on a view that notes what is read from it. A property that is set and was not read is refused. */
  translate<View, T>(
    op: Operation,
    kind: ViewableKind<View>,
    write: (view: View) => T,
    handled: readonly string[] = [],
  ): T {
    const read = new Set<string | symbol>(handled);
    const view = new Proxy(kind.view(op) as object, {
      get: (target, name) => (read.add(name), Reflect.get(target, name)),
    });
    return this.at(op, () => {
      const text = write(view as View);
      const properties = (op.kind as AnyOpDefinition).properties.filter(({ index, name }, _, all) => {
        const value = op.properties[index];
        return value && value !== all[index].defaultAttribute(op.context) && !/segment/i.test(name);
      });
      const own = op.attributes.entries
        .map(([name]) => name)
        .filter((name) => /^(llvm|nvvm|rocdl|omp|acc)\./.test(name));
      for (const name of [...properties.map((slot) => slot.name), ...own]) {
        if (read.has(name) || SPENT.has(name)) continue;
        if (!HINTS.has(name)) throw new Untranslatable(`the attribute '${name}' of '${op.name}'`);
        this.leaveOut(op, `the hint '${name}'`);
      }
      return text;
    });
  }

  /** Reports what `work` cannot translate as an error at `op`. */
  at<T>(op: Operation, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof Untranslatable ? refusal(op, error.what) : error;
    }
  }
}

export function refusal(op: Operation, what = `the op '${op.name}'`): Error {
  const error = op.error(`cannot translate ${what} to LLVM IR`);
  if (op.name === "builtin.unrealized_conversion_cast")
    error.note("lower the ops round it, then run --reconcile-unrealized-casts");
  return error.report();
}
