// Small changes to valid IR that keep it valid, so that a user's own tests lead to programs like them.
import type { AnyOpDefinition } from "../../mlir-core/define/op/definition";
import { canDraw } from "../../mlir-core/interpreter/inputs";
import { Builder } from "../../mlir-core/ir/builder";
import type { Operation } from "../../mlir-core/ir/operation";
import { IsolatedFromAbove } from "../../mlir-core/ir/trait";
import type { Value } from "../../mlir-core/ir/value";
import { Body } from "../generate/body";
import { type Draw, pick } from "../generate/draw";
import { drawProperty } from "../generate/from-definition";
import type { ProgramGenerator } from "../generate/program";
import { edited } from "../reduce/ir";
import { opsIn } from "../reduce/surgery";

/** `body` stands just before `op`. A mutation that does not fit may throw, or leave the IR invalid. */
type Mutation = (op: Operation, body: Body) => void;

const changeOperand: Mutation = (op, body) => {
  const use = pick(body.draw, op.uses);
  use.set(body.value(use.value.type, op.operands));
};

const changeProperty: Mutation = (op, body) => {
  const slot = pick(
    body.draw,
    (op.kind as AnyOpDefinition).properties.filter(({ name }) => !name.startsWith("sym_")),
  );
  op.setProperty(slot.index, drawProperty(body, slot, op.results[0]?.type) ?? slot.initialValue(op.context));
};

/** Another op of the same dialect, on the same operands. */
const changeKind: Mutation = (op, body) => {
  const isAlike = ({ layout }: AnyOpDefinition): boolean =>
    layout.operands.list.length === op.uses.length && layout.regions.list.length === 0;
  const kind = pick(body.draw, ([...op.dialect!.ops.values()] as AnyOpDefinition[]).filter(isAlike));
  const { location, operands, resultTypes } = op;
  const properties = kind.properties.map((slot) => op.attribute(slot.name) ?? drawProperty(body, slot, resultTypes[0]));
  op.replaceAllUsesWith(
    new Builder(op.context).insertBefore(op).create({ kind, location, operands, resultTypes, properties }).results,
  );
  op.erase();
};

const insertOps: Mutation = (op, body) => {
  for (let count = 1 + body.draw(3); count > 0; count--) body.program.addOp(body);
  const use = pick(body.draw, op.uses);
  use.set(body.inScope((type) => type === use.value.type).at(-1)!);
};

const MUTATIONS: readonly Mutation[] = [
  changeOperand,
  changeProperty,
  changeProperty,
  changeKind,
  insertOps,
  insertOps,
];

/** The values that are surely in scope at `op`, oldest first. */
function valuesBefore(op: Operation): Value[] {
  const { parentOp } = op;
  const values = parentOp && !parentOp.has(IsolatedFromAbove) ? valuesBefore(parentOp) : [];
  if (!op.block) return values;
  if (!op.block.isEntry) values.push(...op.parentRegion!.arguments);
  values.push(...op.block.arguments);
  for (let earlier = op.block.firstOp!; earlier !== op; earlier = earlier.next!) values.push(...earlier.results);
  return values;
}

export function mutateModule(module: Operation, generator: ProgramGenerator, draw: Draw): Operation {
  let current = module;
  for (let tries = 2 + draw(6); tries > 0; tries--) {
    const mutate = (copy: Operation): void => {
      const op = pick(draw, opsIn(copy));
      const body = new Body(
        generator.plan(draw, undefined, op.operandTypes.filter(canDraw)),
        undefined,
        valuesBefore(op),
      );
      body.builder.insertBefore(op);
      body.allowsBlocks = false;
      pick(draw, MUTATIONS)(op, body);
    };
    current = edited(current, mutate) ?? current;
  }
  return current;
}
