// The pass that inlines calls. It works from callees up to callers, and simplifies each before it is copied.
import { integer, list, text } from "../../../support/options";
import { SymbolRefAttr } from "../../builtin/attributes";
import { SingleBlock } from "../../define/structure-traits";
import { Call, Callable } from "../../interfaces/calls";
import { SymbolTable, SymbolTables } from "../../interfaces/symbols";
import type { Operation } from "../../ir/operation";
import type { Region } from "../../ir/region";
import { IsolatedFromAbove, Terminator } from "../../ir/trait";
import { walk } from "../../ir/walk";
import { definePass } from "../../pass/pass";
import { opsOf } from "../../ir/children";
import { CallGraph, type CallNode } from "./call-graph";
import { inlineCall, returnedBy } from "./inline-call";
import { UseCounts } from "./use-counts";

/** A chain of functions that each call the next twice doubles at every step. */
const MAX_COPIES = { base: 100_000, perOp: 20 };
/** MLIR's default, the largest unsigned number. */
const NO_THRESHOLD = 2 ** 32 - 1;

export const inline = definePass({
  name: "inline",
  title: "Inliner",
  summary: "Puts the bodies of callees in the place of calls, and erases private callees that are left unused.",
  options: {
    "default-pipeline": text("The passes that simplify each callable.", "canonicalize"),
    "op-pipelines": list("The passes for one kind of callable, as dialect.op(passes)."),
    "max-iterations": integer("How many times a cycle of callables is simplified and inlined into.", 4),
    "inlining-threshold": integer("The largest size of a callee, in percent of its caller's.", NO_THRESHOLD),
  },
  run(root, { options, runPipeline }) {
    if (!root.has(SymbolTable)) {
      throw root.opError(" was scheduled to run under the inliner, but does not define a symbol table").report();
    }
    const pipelines = new Map(options["op-pipelines"].map((pipeline) => splitPipeline(root, pipeline)));
    const inliner = new CallInliner(root, options["inlining-threshold"], (op) => {
      const passes = pipelines.get(op.name) ?? options["default-pipeline"];
      if (passes !== "") runPipeline(passes, op);
    });
    inliner.run(options["max-iterations"]);
  },
});

function splitPipeline(root: Operation, pipeline: string): [opName: string, passes: string] {
  const parts = /^([^(]+)\((.*)\)$/s.exec(pipeline);
  if (!parts) throw root.error("each of op-pipelines must have the form 'dialect.op(passes)'").report();
  return [parts[1].trim(), parts[2]];
}

interface CallSite {
  readonly call: Operation;
  readonly caller: CallNode;
  readonly callee: CallNode;
  /** The call whose inlining brought this one. */
  readonly origin: CallSite | undefined;
}

class CallInliner {
  private readonly graph: CallGraph;
  private readonly uses: UseCounts;
  private readonly dead = new Set<CallNode>();
  private readonly maxCopiedOps: number;
  private copiedOps = 0;

  constructor(
    root: Operation,
    private readonly threshold: number,
    private readonly simplify: (callable: Operation) => void,
  ) {
    const symbols = new SymbolTables();
    this.maxCopiedOps = MAX_COPIES.base + MAX_COPIES.perOp * countOps(root);
    this.graph = new CallGraph(root, symbols);
    this.uses = new UseCounts(root, this.graph, symbols);
  }

  run(maxIterations: number): void {
    for (const component of this.graph.components()) {
      let iteration = 0;
      let inlinedAny;
      do {
        const nodes = component.filter((node) => !this.dead.has(node));
        for (const node of nodes) this.simplifyNode(node);
        inlinedAny = this.inlineInto(nodes);
      } while (inlinedAny && ++iteration < maxIterations);
    }
    for (const { op } of this.dead) op.erase();
  }

  /** Passes could erase a nested callable behind the graph's back, so one that has any is left as it is. */
  private simplifyNode({ op, children }: CallNode): void {
    if (children.length > 0 || !op.has(IsolatedFromAbove)) return;
    this.uses.remove(op);
    this.simplify(op);
    this.uses.add(op);
  }

  private inlineInto(nodes: readonly CallNode[]): boolean {
    const sites: CallSite[] = [];
    for (const node of nodes) {
      if (this.uses.isDiscardableAfter(node, 0)) this.dead.add(node);
      else this.collectCalls(opsOf(node.body), node, undefined, sites);
    }
    let inlinedAny = false;
    for (const site of sites) {
      const { call, caller, callee } = site;
      if (this.dead.has(caller) || !this.shouldInline(site)) continue;
      const isCopy = !this.uses.isDiscardableAfter(callee, 1);
      if (isCopy && (this.copiedOps += countOps(callee.body)) > this.maxCopiedOps) {
        throw call.error(`inlining would copy more than ${this.maxCopiedOps} ops`).report();
      }
      this.uses.remove(call);
      const inlined = inlineCall(call, callee.op, isCopy);
      if (!inlined) {
        this.uses.add(call);
        continue;
      }
      if (isCopy) for (const op of inlined) this.uses.add(op);
      else this.dead.add(callee);
      this.collectCalls(inlined, caller, site, sites);
      inlinedAny = true;
    }
    return inlinedAny;
  }

  private collectCalls(ops: Operation[], caller: CallNode, origin: CallSite | undefined, sites: CallSite[]): void {
    for (const op of ops) {
      const name = Call.of(op)?.callee;
      if (!name && !op.has(Callable))
        for (const region of op.regions) for (const inner of opsOf(region)) ops.push(inner);
      // A body from another table would name symbols that mean something else here.
      const callee =
        !name || (name instanceof SymbolRefAttr && name.nested.length > 0) ? undefined : this.graph.calleeOf(op);
      if (callee) sites.push({ call: op, caller, callee, origin });
    }
  }

  private shouldInline({ call, caller, callee, origin }: CallSite): boolean {
    for (let earlier = origin; earlier; earlier = earlier.origin) if (earlier.callee === callee) return false;
    if (call.has(Terminator) || callee.edges.has(callee) || callee.edges.has(caller)) return false;
    if (callee.body.contains(call.parentRegion)) return false;
    const host = call.parentOp!;
    const splitsBlock =
      !callee.body.hasOneBlock || returnedBy(callee.body.entry.terminator)?.length !== call.results.length;
    if (splitsBlock && host.kind !== callee.op.kind && host.mightHave(SingleBlock)) return false;
    if (this.threshold === 0 || this.threshold >= NO_THRESHOLD) return this.threshold !== 0;
    return Math.floor((countOps(callee.body) * 100) / countOps(caller.body)) <= this.threshold;
  }
}

function countOps(root: Operation | Region): number {
  let count = 0;
  walk(root, () => count++);
  return count;
}
