// The class of an op's typed view: an accessor for each named part.
import { DenseArrayAttr } from "../../builtin/dense-array";
import type { Block } from "../../ir/block";
import type { Context } from "../../ir/context";
import type { Operation } from "../../ir/operation";
import type { Value } from "../../ir/value";
import type { TypeConstraint } from "../constraints/types";
import { flatten, type Group, type Groups } from "./groups";
import type { Layout } from "./layout";

export type ViewClass = new (op: Operation) => unknown;

/** Reads a group as its arity has it: one item, perhaps none, or a list. */
export function groupReader<Constraint extends object, Item>(
  groups: Groups<Constraint>,
  group: Group<Constraint>,
  itemsOf: (op: Operation) => readonly Item[],
): (op: Operation) => Item | Item[] | undefined {
  const { index } = group;
  if (groups.variableCount === 0) return (op) => itemsOf(op)[index];
  if (group.arity === "variadic") return (op) => groups.slice(group, itemsOf(op), op.properties);
  return (op) => groups.first(group, itemsOf(op), op.properties);
}

export function operandReader(layout: Layout, group: Group<TypeConstraint>): (op: Operation) => unknown {
  const { operands } = layout;
  const { index } = group;
  if (operands.variableCount === 0) return (op) => op.uses[index].value;
  if (group.arity === "variadic") return (op) => layout.operandsOf(op, group);
  if (group.arity === "nested") return (op) => layout.operandListsOf(op, group);
  return (op) => operands.first(group, op.uses, op.properties)?.value;
}

export function sizesAttribute(context: Context, lists: readonly (readonly unknown[])[]): DenseArrayAttr {
  return DenseArrayAttr.get(
    context,
    32,
    lists.map((list) => list.length),
  );
}

function setOperandGroup(layout: Layout, op: Operation, group: Group<TypeConstraint>, part: unknown): void {
  const { operands } = layout;
  if (group.arity === "single") return operands.first(group, op.uses, op.properties)!.set(part as Value);
  const lists = operands.list.map((each) => (each === group ? flatten<Value>(part) : layout.operandsOf(op, each)));
  op.setOperands(lists.flat());
  if (operands.segmentsSlot >= 0) op.setProperty(operands.segmentsSlot, sizesAttribute(op.context, lists));
  if (group.sizesName) op.setAttribute(group.sizesName, sizesAttribute(op.context, part as Value[][]));
}

export function createViewClass(layout: Layout): ViewClass {
  class View {
    constructor(readonly op: Operation) {}
  }
  const define = (name: string, read: (op: Operation) => unknown, write?: (op: Operation, part: never) => void): void =>
    void Object.defineProperty(View.prototype, name, {
      configurable: true,
      get(this: View) {
        return read(this.op);
      },
      set(this: View, part: never) {
        write!(this.op, part);
      },
    });

  const { operands, results, regions, successors } = layout;
  define("context", (op) => op.context);
  for (const group of operands.list) {
    define(group.name, operandReader(layout, group), (op, part) => setOperandGroup(layout, op, group, part));
  }
  for (const group of results.list)
    define(
      group.name,
      groupReader(results, group, (op) => op.results),
    );
  for (const group of regions.list)
    define(
      group.name,
      groupReader(regions, group, (op) => op.regions),
    );
  for (const group of successors.list) {
    define(
      group.name,
      groupReader(successors, group, (op) => op.successors),
      (op, block: Block) => successors.first(group, op.successorUses, op.properties)!.set(block),
    );
  }
  for (const slot of layout.properties) {
    define(
      slot.name,
      (op) => slot.read(op.context, op.properties[slot.index]),
      (op, value) => op.setProperty(slot.index, slot.write(op.context, value) ?? slot.initialValue(op.context)),
    );
  }
  return View;
}
