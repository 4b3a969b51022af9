// The ops that stand for several structured ops: `softmax`, and the three steps of a Winograd convolution.
import { DYNAMIC, elementTypeOf, MemRefType, type Shape, type ShapedType } from "../../../builtin/shaped-types";
import {
  allElementTypesMatch,
  AnyRankedTensor,
  AnyShaped,
  AnyTensor,
  defineEnum,
  I64Prop,
  integerEnum,
  narrowed,
  rule,
  type TypeConstraint,
  variadic,
} from "../../../define";
import { DestinationStyle } from "../../../interfaces/destination-style";
import { MemoryEffects, reads, writes } from "../../../interfaces/effects";
import type { Problem } from "../../../ir/diagnostic";
import type { Value } from "../../../ir/value";
import { linalg } from "../dialect";
import { couldBeSameShape } from "./relayout";

const operandsFormat = (input: string): string =>
  `\`ins\` \`(\` $${input} \`:\` type($${input}) \`)\` \`outs\` \`(\` $output \`:\` type($output) \`)\``;

export const Softmax = linalg.op("softmax", {
  summary: "The exponential of each element, divided by the sum of those along one dimension.",
  operands: { input: AnyShaped, output: AnyShaped },
  results: { result: variadic(AnyRankedTensor) },
  properties: { dimension: I64Prop },
  traits: [
    rule("input and output have same element type", (op) => {
      return elementTypeOf(op.operand(0).type) === elementTypeOf(op.operand(1).type);
    }),
  ],
  format: `attr-dict \`dimension\` \`(\` $dimension \`)\` ${operandsFormat("input")} (\`->\` type($result)^)?`,
  verify({ input: { type }, output, dimension }) {
    if (!couldBeSameShape(type.shape, output.type.shape)) return "incompatible output shape";
    return dimension >= 0 && dimension < type.rank ? undefined : "incorrect dimension specified";
  },
});

DestinationStyle.attach(Softmax, () => ({ firstInit: 1, initCount: 1 }));
MemoryEffects.implement(Softmax, ({ input, output }) =>
  [reads(input), reads(output), writes(output)].filter(({ on }) => (on as Value).type instanceof MemRefType),
);

/** `F_m_r` makes `m` outputs along each axis with a filter of size `r`. */
const MinimalFilter = integerEnum(
  defineEnum(["F_2_3", "F_4_3", "F_2_5"], { typeName: "mlir::linalg::WinogradConv2DFmr" }),
  32,
);

interface WinogradSizes {
  readonly outputs: number;
  readonly filter: number;
  readonly tile: number;
}

/** `shapeAfter` gives the shape that the output must have, or what is wrong with the input's. */
function defineWinograd(
  step: string,
  input: string,
  [inputRank, outputRank]: readonly [number, number],
  shapeAfter: (shape: Shape, sizes: WinogradSizes, output: Shape) => Shape | string,
): void {
  const ofRank = (rank: number): TypeConstraint =>
    narrowed(AnyTensor, `${rank}D tensor of any type values`, (type) => type.hasRank && type.rank === rank);
  const definition = linalg.op(`winograd_${step}_transform`, {
    summary: `The ${step} transform of a Winograd convolution.`,
    operands: { [input]: ofRank(inputRank), output: ofRank(outputRank) } as Record<never, never>,
    results: { result: ofRank(outputRank) },
    properties: { fmr: MinimalFilter },
    traits: [allElementTypesMatch(input, "output")],
    format: `attr-dict \`fmr\` \`(\` $fmr \`)\` ${operandsFormat(input)} \`->\` type($result)`,
    verify({ op, fmr }): Problem {
      const [outputs, filter] = fmr.split("_").slice(1).map(Number);
      const [from, to] = op.operandTypes.map((type) => (type as ShapedType).shape);
      const expected = shapeAfter(from, { outputs, filter, tile: outputs + filter - 1 }, to);
      if (typeof expected === "string") return expected;
      return couldBeSameShape(expected, to) ? undefined : "the output shape is not expected";
    },
  });
  DestinationStyle.attach(definition, () => ({ firstInit: 1, initCount: 1 }));
}

const AXES = ["height", "width"];

defineWinograd("filter", "filter", [4, 4], ([count, height, width, channels], { filter, tile }) => {
  const wrong = [height, width].findIndex((size) => size !== filter && size !== 1);
  if (wrong >= 0) return `expect filter ${AXES[wrong]} either equals to r or 1`;
  if (height === 1 && width === 1) return "expect either filter height or width equals to r";
  return [height === 1 ? 1 : tile, width === 1 ? 1 : tile, channels, count];
});

defineWinograd("input", "input", [4, 6], ([batch, height, width, channels], { outputs, filter, tile }, output) => {
  const [rows, columns] = [height, width].map((size, axis) => {
    if (size === DYNAMIC) return [tile, DYNAMIC];
    return output[axis] === 1 ? [1, size] : [tile, Math.trunc((size - filter + 1) / outputs)];
  });
  return [rows[0], columns[0], rows[1], columns[1], batch, channels];
});

defineWinograd("output", "value", [6, 4], (shape, { outputs, tile }) => {
  const sizes = [];
  for (const [axis, name] of AXES.entries()) {
    const [size, count] = [shape[axis], shape[axis + 2]];
    if (size === DYNAMIC || count === DYNAMIC) sizes.push(DYNAMIC);
    else if (size === 1 || size === tile) sizes.push(size === 1 ? count : count * outputs);
    else return `expect input ${name} equals to input tile size`;
  }
  return [shape[4], ...sizes, shape[5]];
});
