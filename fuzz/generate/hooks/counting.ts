// Pieces that loops and switches share. Loops are mostly short, since a run that is cut off shows nothing.
import { IntegerAttr } from "../../../mlir-core/builtin/attributes";
import { DenseArrayAttr } from "../../../mlir-core/builtin/dense-array";
import { IndexType, type IntegerType, isSignlessInteger } from "../../../mlir-core/builtin/types";
import type { AnyOpDefinition } from "../../../mlir-core/define/op/definition";
import { drawScalar } from "../../../mlir-core/interpreter/inputs";
import type { Attribute } from "../../../mlir-core/ir/uniqued";
import type { Value } from "../../../mlir-core/ir/value";
import { tabulate } from "../../../support/collections";
import type { Body } from "../body";
import { pick } from "../draw";
import { drawProperty } from "../from-definition";

export type Countable = IntegerType | IndexType;

export function countableType({ program, context, draw }: Body): Countable {
  const integers = program.palette.filter((type) => isSignlessInteger(type)).filter(({ width }) => width > 1);
  return integers.length > 0 && draw(4) > 0 ? pick(draw, integers) : IndexType.get(context);
}

export function literal(body: Body, type: Countable, value: bigint | number): Value {
  return body.constant(type, BigInt.asUintN(type.width, BigInt(value)))!;
}

function compare(body: Body, predicate: number, left: Value, right: Value): Value {
  return body.compute("arith.cmpi", body.boolean, [left, right], {
    predicate: IntegerAttr.signless(body.context, 64, predicate),
  });
}

const PREDICATE_COUNT = 10;
/** `ne`, `slt` and `ult`. */
const UNTIL_REACHED = [1, 2, 6];

export function condition(body: Body): Value {
  if (body.draw(3) > 0) return body.value(body.boolean);
  const type = countableType(body);
  return compare(body, body.draw(PREDICATE_COUNT), body.value(type), body.value(type));
}

/** Whether a counter that starts at 0 should go on. */
export function goesOn(body: Body, counter: Value): Value {
  if (body.draw(8) === 0) return condition(body);
  return compare(body, pick(body.draw, UNTIL_REACHED), counter, literal(body, counter.type as Countable, body.draw(4)));
}

export function increment(body: Body, counter: Value): Value {
  return body.compute("arith.addi", counter.type, [counter, literal(body, counter.type as Countable, 1)]);
}

/** A lower bound, an upper bound and a step. A step that is constant is positive. */
export function loopBounds(body: Body, type: Countable): [Value, Value, Value] {
  const { draw } = body;
  const wanted = draw(3) > 0 ? BigInt(1 + draw(2) * draw(3)) : drawScalar(type, draw);
  const stride = BigInt.asIntN(type.width, wanted) > 0n ? wanted : 1n;
  const step = literal(body, type, stride);
  const span = draw(4) === 0 ? drawScalar(type, draw) : BigInt(draw(5) - 1) * stride + BigInt(draw(2));
  const way = draw(4);
  if (way < 2) {
    const start = drawScalar(type, draw);
    return [literal(body, type, start), literal(body, type, start + span), step];
  }
  const lower = body.value(type);
  if (way === 2) return [lower, body.value(type, [lower]), step];
  const overflowFlags = drawProperty(body, (body.context.opKind("arith.addi") as AnyOpDefinition).properties[0], type);
  return [lower, body.compute("arith.addi", type, [lower, literal(body, type, span)], { overflowFlags }), step];
}

export function caseValues(body: Body, type: Countable): bigint[] {
  const values = tabulate(body.draw(4), () => drawScalar(type, body.draw, body.program.constants));
  // MLIR 22 refuses the largest 64-bit values as cases.
  return [...new Set(values.map((bits) => BigInt.asUintN(type.width, BigInt.asIntN(40, bits))))];
}

export function segments(body: Body, ...lists: readonly (readonly unknown[])[]): Attribute {
  return DenseArrayAttr.get(
    body.context,
    32,
    lists.map((list) => list.length),
  );
}
