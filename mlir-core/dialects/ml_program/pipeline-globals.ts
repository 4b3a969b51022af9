// Within a block, a load takes the value that was last loaded or stored, and a store that nothing could read goes.
import { Call, callableBody, resolveCallee } from "../../interfaces/calls";
import { SymbolTables } from "../../interfaces/symbols";
import type { Block } from "../../ir/block";
import type { Operation } from "../../ir/operation";
import type { Value } from "../../ir/value";
import { walk } from "../../ir/walk";
import { definePass } from "../../pass/pass";
import { GlobalLoad, GlobalLoadGraph, globalOf, GlobalStore, GlobalStoreGraph } from "./globals";

/** What running an op may do to globals, through its regions and its calls. */
class Accesses {
  readonly loaded = new Set<Operation>();
  readonly stored = new Set<Operation>();
  /** It calls something whose body is not known. */
  isUnknown = false;
  readonly callees = new Set<Operation>();
}

class GlobalPipeliner {
  private readonly symbols = new SymbolTables();
  private readonly direct = new Map<Operation, Accesses>();

  simplify(block: Block): void {
    const known = new Map<Operation, Value>();
    const unread = new Map<Operation, Operation>();
    for (const op of block.operations) {
      if (op.kind === GlobalLoad) {
        const value = known.get(this.globalOf(op));
        if (value) {
          op.replaceAllUsesWith([value]);
          op.erase();
        } else known.set(this.globalOf(op), op.results[0]);
      } else if (op.kind === GlobalStore) {
        unread.get(this.globalOf(op))?.erase();
        unread.set(this.globalOf(op), op);
        known.set(this.globalOf(op), op.operand(0));
      } else if (known.size > 0 && (op.regions.length > 0 || op.has(Call) || op.attribute("global"))) {
        for (const { loaded, stored, isUnknown } of this.reachedFrom(op)) {
          for (const global of isUnknown ? known.keys() : stored) known.delete(global);
          for (const global of isUnknown ? unread.keys() : [...loaded, ...stored]) unread.delete(global);
          // Every unread store is known too, so there is nothing left to forget.
          if (known.size === 0) break;
        }
      }
    }
  }

  private globalOf(op: Operation): Operation {
    return globalOf(op, this.symbols)!.op;
  }

  private *reachedFrom(start: Operation): Iterable<Accesses> {
    const reached = new Set([start]);
    for (const op of reached) {
      const accesses = this.accessesIn(op);
      yield accesses;
      for (const callee of accesses.callees) reached.add(callee);
    }
  }

  private accessesIn(root: Operation): Accesses {
    const accesses = this.direct.get(root) ?? new Accesses();
    if (this.direct.has(root)) return accesses;
    this.direct.set(root, accesses);
    walk(root, (op) => {
      if (op.kind === GlobalLoad || op.kind === GlobalLoadGraph) accesses.loaded.add(this.globalOf(op));
      if (op.kind === GlobalStore || op.kind === GlobalStoreGraph) accesses.stored.add(this.globalOf(op));
      if (!op.has(Call)) return;
      const callee = resolveCallee(op, this.symbols);
      if (callableBody(callee)) accesses.callees.add(callee!);
      else accesses.isUnknown = true;
    });
    return accesses;
  }
}

export const pipelineGlobals = definePass({
  name: "mlprogram-pipeline-globals",
  title: "MLProgramPipelineGlobalsPass",
  summary: "Removes loads of globals whose value is known, and stores that nothing can read.",
  anchor: "builtin.module",
  run(module) {
    const pipeliner = new GlobalPipeliner();
    walk(module, (op) => {
      for (const region of op.regions) for (const block of region.blocks) pipeliner.simplify(block);
    });
  },
});
