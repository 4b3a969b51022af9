// Generators for branches. Each makes a piece of a control-flow graph with one way out, and goes on from there.
import { StringAttr } from "../../../mlir-core/builtin/attributes";
import { DenseElementsAttr } from "../../../mlir-core/builtin/elements";
import { VectorType } from "../../../mlir-core/builtin/shaped-types";
import { IndexType, IntegerType } from "../../../mlir-core/builtin/types";
import type { Block } from "../../../mlir-core/ir/block";
import type { Type } from "../../../mlir-core/ir/uniqued";
import type { Value } from "../../../mlir-core/ir/value";
import { tabulate } from "../../../support/collections";
import type { Body, OpGenerator } from "../body";
import { pick } from "../draw";
import { caseValues, condition, countableType, goesOn, increment, literal, segments } from "./counting";

interface Edge {
  readonly target: Block;
  readonly values: readonly Value[];
}

const addBlock = (body: Body, types: readonly Type[]): Block => body.builder.block!.region!.addBlock(types);
const edgeTo = (body: Body, target: Block): Edge => ({ target, values: body.valuesOf(target.argumentTypes) });

function branch(body: Body, { target, values }: Edge): void {
  body.create("cf.br", { operands: values, successors: [target] });
}

function branchOn(body: Body, flag: Value, onTrue: Edge, onFalse: Edge): void {
  const lists = [[flag], onTrue.values, onFalse.values];
  const properties = { operandSegmentSizes: segments(body, ...lists) };
  body.create("cf.cond_br", { operands: lists.flat(), properties, successors: [onTrue.target, onFalse.target] });
}

/** `make` ends the block in hand. Every path that it makes must lead to `exit`, which takes `exitTypes`. */
function subgraph(make: (body: Body, exit: Block) => void): OpGenerator {
  return (body) => {
    if (!body.allowsBlocks || !body.canNest) return;
    const exit = addBlock(body, body.types(2));
    make(body, exit);
    exit.region!.insert(exit);
    body.builder.insertAtEnd(exit);
    body.offer(exit.arguments);
  };
}

/** Edges to `exit`, some straight and some through blocks of their own. */
function arms(body: Body, exit: Block, count: number): Edge[] {
  const targets = [exit];
  return tabulate(count, () => {
    if (body.draw(3) === 0) return edgeTo(body, pick(body.draw, targets));
    const arm = addBlock(body, body.types(1));
    body.fill(arm, () => branch(body, edgeTo(body, pick(body.draw, [exit, ...targets]))), {
      allowsBlocks: true,
      count: body.draw(3),
    });
    targets.push(arm);
    return edgeTo(body, arm);
  });
}

const loop = subgraph((body, exit) => {
  const type = countableType(body);
  const carried = body.types(2);
  const head = addBlock(body, [type, ...carried]);
  const [counter] = head.arguments;
  const round = (count: Value): Edge => ({ target: head, values: [count, ...body.valuesOf(carried)] });
  if (body.draw(3) > 0) branch(body, round(literal(body, type, 0)));
  else branchOn(body, condition(body), round(literal(body, type, 0)), edgeTo(body, exit));
  const finish = (): void => {
    if (body.draw(2) === 0)
      return branchOn(body, goesOn(body, counter), round(increment(body, counter)), edgeTo(body, exit));
    const latch = addBlock(body, []);
    branchOn(body, goesOn(body, counter), edgeTo(body, latch), edgeTo(body, exit));
    body.fill(latch, () => branch(body, round(increment(body, counter))), { allowsBlocks: true });
  };
  body.fill(head, finish, { allowsBlocks: true });
});

const straight = subgraph((body, exit) => branch(body, arms(body, exit, 1)[0]));

export const CF_GENERATORS: Readonly<Record<string, OpGenerator>> = {
  "cf.br": (body) => (body.draw(3) === 0 ? straight : loop)(body),

  "cf.cond_br": subgraph((body, exit) => {
    const flag = condition(body);
    const [onTrue, onFalse] = arms(body, exit, 2);
    branchOn(body, flag, onTrue, onFalse);
  }),

  "cf.switch": subgraph((body, exit) => {
    const wanted = countableType(body);
    const type = wanted instanceof IndexType || wanted.width >= 64 ? IntegerType.get(body.context, 8) : wanted;
    const [flag, values] = [body.value(type), caseValues(body, type)];
    const edges = arms(body, exit, 1 + values.length);
    // MLIR 22 cannot read `%x#1` among the default's operands.
    const isPlain = ({ definingOp }: Value): boolean => (definingOp?.results.length ?? 1) === 1;
    edges[0] = {
      ...edges[0],
      values: edges[0].values.map((value) => (isPlain(value) ? value : (body.constant(value.type) ?? value))),
    };
    const [fallback, ...cases] = edges.map((edge) => edge.values);
    const properties = {
      case_values:
        values.length > 0 ? DenseElementsAttr.fromBits(VectorType.get([values.length], type), values) : undefined,
      case_operand_segments: segments(body, ...cases),
      operandSegmentSizes: segments(body, [flag], fallback, cases.flat()),
    };
    body.create("cf.switch", {
      operands: [flag, ...fallback, ...cases.flat()],
      properties,
      successors: edges.map((edge) => edge.target),
    });
  }),

  "cf.assert": (body) => {
    // A failed assertion hides all that follows it.
    if (body.draw(3) > 0) return;
    body.create("cf.assert", {
      operands: [condition(body)],
      properties: { msg: StringAttr.get(body.context, "failed") },
    });
  },

  "ub.unreachable": (body) => {
    if (body.draw(3) > 0) return;
    subgraph((_, exit) => {
      const trap = addBlock(body, []);
      const edges = [edgeTo(body, exit), edgeTo(body, trap)];
      const first = body.draw(2);
      branchOn(body, condition(body), edges[first], edges[1 - first]);
      body.fill(trap, () => body.create("ub.unreachable"));
    })(body);
  },
};
