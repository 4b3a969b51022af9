// Generators for the scf ops, whose regions must agree with their operands and results.
import { UnitAttr } from "../../../mlir-core/builtin/attributes";
import { DenseArrayAttr } from "../../../mlir-core/builtin/dense-array";
import { DYNAMIC } from "../../../mlir-core/builtin/shaped-types";
import { IndexType, isSignlessInteger } from "../../../mlir-core/builtin/types";
import type { Operation } from "../../../mlir-core/ir/operation";
import { typesOf, type Value } from "../../../mlir-core/ir/value";
import { tabulate } from "../../../support/collections";
import type { Body, OpGenerator } from "../body";
import { pick } from "../draw";
import { caseValues, condition, countableType, goesOn, increment, literal, loopBounds, segments } from "./counting";

/** Makes an op with regions where there is room for one, and brings its results into scope. */
function nesting(make: (body: Body) => Operation): OpGenerator {
  return (body) => void (body.canNest && body.offer(make(body).results));
}

const flag = (body: Body): UnitAttr | undefined => (body.draw(3) === 0 ? UnitAttr.get(body.context) : undefined);

function withBranches(body: Body, op: Operation, regions = op.regions): Operation {
  for (const region of regions) body.fillRegion(region, [], "scf.yield", op.resultTypes);
  return op;
}

/** The lower bounds, upper bounds and steps of a nest of one or two loops. */
function nestBounds(body: Body): Value[][] {
  const loops = tabulate(1 + body.draw(2), () => loopBounds(body, IndexType.get(body.context)));
  return [0, 1, 2].map((part) => loops.map((loop) => loop[part]));
}

/** Those whose order does not matter. */
const REDUCTIONS = ["arith.addi", "arith.muli", "arith.xori", "arith.maxsi"];

export const SCF_GENERATORS: Readonly<Record<string, OpGenerator>> = {
  "scf.if": nesting((body) => {
    const op = body.create("scf.if", { operands: [condition(body)], results: body.types(3), regions: 2 });
    return withBranches(body, op, op.regions.slice(0, op.results.length > 0 ? 2 : 1 + body.draw(2)));
  }),

  "scf.index_switch": nesting((body) => {
    const index = IndexType.get(body.context);
    const values = caseValues(body, index);
    const properties = { cases: DenseArrayAttr.get(body.context, 64, values) };
    const parts = { operands: [body.value(index)], results: body.types(2), properties, regions: 1 + values.length };
    return withBranches(body, body.create("scf.index_switch", parts));
  }),

  "scf.execute_region": nesting((body) => {
    const op = body.create("scf.execute_region", {
      results: body.types(2),
      properties: { no_inline: flag(body) },
      regions: 1,
    });
    const finish = (): void => void body.create("scf.yield", { operands: body.valuesOf(op.resultTypes) });
    body.fill(op.regions[0].addBlock(), finish, { allowsBlocks: true });
    return op;
  }),

  "scf.for": nesting((body) => {
    const type = countableType(body);
    const results = [...(body.draw(2) === 0 ? [type] : []), ...body.types(2)];
    const operands = [...loopBounds(body, type), ...body.valuesOf(results)];
    const op = body.create("scf.for", { operands, results, properties: { unsignedCmp: flag(body) }, regions: 1 });
    body.fillRegion(op.regions[0], [type, ...results], "scf.yield", results);
    return op;
  }),

  "scf.while": nesting((body) => {
    const type = countableType(body);
    const carried = body.types(2);
    const results = [type, ...(body.draw(2) === 0 ? carried : body.types(3))];
    const operands = [literal(body, type, 0), ...body.valuesOf(carried)];
    const op = body.create("scf.while", { operands, results, regions: 2 });
    const [before, after] = [op.regions[0].addBlock(typesOf(operands)), op.regions[1].addBlock(results)];
    body.fill(before, () => {
      const [counter] = before.arguments;
      body.create("scf.condition", { operands: [goesOn(body, counter), counter, ...body.valuesOf(results.slice(1))] });
    });
    body.fill(after, () =>
      body.create("scf.yield", { operands: [increment(body, after.arguments[0]), ...body.valuesOf(carried)] }),
    );
    return op;
  }),

  "scf.parallel": nesting((body) => {
    const results = body.types(2).filter((type) => isSignlessInteger(type) || type instanceof IndexType);
    const lists = [...nestBounds(body), body.valuesOf(results)];
    const properties = { operandSegmentSizes: segments(body, ...lists) };
    const op = body.create("scf.parallel", { operands: lists.flat(), results, properties, regions: 1 });
    body.fill(op.regions[0].addBlock(typesOf(lists[0])), () => {
      const reduce = body.create("scf.reduce", { operands: body.valuesOf(results), regions: results.length });
      results.forEach((type, i) => {
        const block = reduce.regions[i].addBlock([type, type]);
        const combine = (): Value => body.compute(pick(body.draw, REDUCTIONS), type, block.arguments);
        body.fill(block, () => body.create("scf.reduce.return", { operands: [combine()] }), { count: 0 });
      });
    });
    return op;
  }),

  "scf.forall": nesting((body) => {
    const lists = nestBounds(body);
    const open = DenseArrayAttr.get(
      body.context,
      64,
      lists[0].map(() => DYNAMIC),
    );
    const statics = { staticLowerBound: open, staticUpperBound: open, staticStep: open };
    const properties = { ...statics, operandSegmentSizes: segments(body, ...lists, []) };
    const op = body.create("scf.forall", { operands: lists.flat(), properties, regions: 1 });
    body.fill(op.regions[0].addBlock(typesOf(lists[0])), () =>
      body.create("scf.forall.in_parallel", { regions: 1 }).regions[0].addBlock(),
    );
    return op;
  }),
};
