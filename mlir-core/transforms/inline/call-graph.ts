// Which callables call which, and their cycles.
import { Call, Callable, callableBody, resolveCallee } from "../../interfaces/calls";
import type { SymbolTables } from "../../interfaces/symbols";
import type { Operation } from "../../ir/operation";
import type { Region } from "../../ir/region";

/** A callable that has a body. */
export interface CallNode {
  readonly op: Operation;
  readonly body: Region;
  /** The callables that are defined inside it. */
  readonly children: CallNode[];
  /** Its children, then what it called when the graph was made. */
  readonly edges: Set<CallNode>;
}

export class CallGraph {
  /** By op, in the order of the text. */
  readonly nodes = new Map<Operation | undefined, CallNode>();

  constructor(
    root: Operation,
    private readonly symbols: SymbolTables,
  ) {
    const calls: [CallNode, Operation][] = [];
    const visit = (op: Operation, parent: CallNode | undefined): void => {
      if (op.has(Call) && parent) calls.push([parent, op]);
      const node = op.has(Callable) ? this.addNode(op, parent) : parent;
      for (const block of op.regions.flatMap((region) => region.blocks)) {
        for (let child = block.firstOp; child; child = child.next) visit(child, node);
      }
    };
    visit(root, undefined);
    for (const [caller, call] of calls) {
      const callee = this.calleeOf(call);
      if (callee) caller.edges.add(callee);
    }
  }

  calleeOf(call: Operation): CallNode | undefined {
    return this.nodes.get(resolveCallee(call, this.symbols));
  }

  /** The groups that call each other in a cycle, callees before their callers. Tarjan's method, without recursion. */
  components(): CallNode[][] {
    const components: CallNode[][] = [];
    const numbers = new Map<CallNode, number>();
    const open: CallNode[] = [];
    const path: { node: CallNode; edges: Iterator<CallNode, undefined>; lowest: number }[] = [];
    const enter = (node: CallNode): void => {
      path.push({ node, edges: node.edges.values(), lowest: numbers.size });
      numbers.set(node, numbers.size);
      open.push(node);
    };
    for (const start of this.nodes.values()) {
      if (!numbers.has(start)) enter(start);
      for (let top = path.at(-1); top; top = path.at(-1)) {
        const target = top.edges.next().value;
        if (target && !numbers.has(target)) enter(target);
        else if (target) top.lowest = Math.min(top.lowest, numbers.get(target)!);
        else {
          path.pop();
          const caller = path.at(-1);
          if (caller) caller.lowest = Math.min(caller.lowest, top.lowest);
          if (top.lowest !== numbers.get(top.node)) continue;
          const members = open.splice(open.lastIndexOf(top.node)).reverse();
          for (const member of members) numbers.set(member, Infinity);
          components.push(members);
        }
      }
    }
    return components;
  }

  private addNode(op: Operation, parent: CallNode | undefined): CallNode | undefined {
    const body = callableBody(op);
    if (!body) return undefined;
    const node: CallNode = { op, body, children: [], edges: new Set() };
    this.nodes.set(op, node);
    parent?.children.push(node);
    parent?.edges.add(node);
    return node;
  }
}
