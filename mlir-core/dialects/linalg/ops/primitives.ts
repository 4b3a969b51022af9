// The structured ops of one simple shape each: `map`, `reduce`, `transpose` and `broadcast`.
import { AffineMap } from "../../../builtin/affine/map";
import { invertPermutation, isPermutation } from "../../../builtin/affine/permutations";
import { type Shape, type ShapedType, sizeToBigInt } from "../../../builtin/shaped-types";
import {
  AnyMemRef,
  AnyRankedTensor,
  AnyTensor,
  anyTypeOf,
  confined,
  DenseI64Array,
  OneBlockRegion,
  SameVariadicOperandSize,
  variadic,
} from "../../../define";
import { firstProblem, type Problem } from "../../../ir/diagnostic";
import type { ViewableKind } from "../../../ir/interface";
import type { Location } from "../../../ir/location";
import type { Operation } from "../../../ir/operation";
import type { Region } from "../../../ir/region";
import type { OpParser } from "../../../ir/syntax";
import { sameItems } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { areRegionsEquivalent } from "../../../rewrite/equivalence";
import { linalg } from "../dialect";
import { loopsWriting, parallelLoops } from "../structured";
import { argumentNames, implementStructured, STRUCTURED_TRAITS } from "./family";
import {
  type Parsed,
  parsePrimitive,
  parseWithBody,
  passingBody,
  printPrimitive,
  printWithBody,
} from "./primitive-syntax";

type Shaped = Value<ShapedType>;

const TensorOrMemRef = anyTypeOf([AnyMemRef, AnyRankedTensor]);
const results = { result: variadic(AnyTensor) };
const listed = (shape: Shape): string => shape.map(sizeToBigInt).join(", ");

/** The dimensions below `rank` that are not among `dimensions`. */
export function otherDims(rank: number, dimensions: readonly number[]): number[] {
  return Array.from({ length: rank }, (_, dim) => dim).filter((dim) => !dimensions.includes(dim));
}

const allButInit = (args: readonly Value[]): Value[] => args.slice(0, -1);

export const MapOp = linalg.op("map", {
  summary: "Computes each element of the result from the elements at the same place in the inputs.",
  operands: { inputs: variadic(TensorOrMemRef), init: TensorOrMemRef },
  results,
  regions: { mapper: OneBlockRegion },
  traits: STRUCTURED_TRAITS,
  resultName: "mapped",
  nameArguments: argumentNames("init"),
  syntax: {
    parse(parser, location) {
      const { operands, body, ...rest } = parseWithBody(parser, location, allButInit, () =>
        parsePrimitive(parser, "map"),
      );
      return { ...rest, inputs: allButInit(operands), init: operands.at(-1), mapper: body };
    },
    print: (printer, { op }) => printWithBody(printer, op, allButInit),
  },
  verify({ inputs, init, mapper: { arguments: args } }) {
    if (args.length !== inputs.length + 1) {
      return `expects number of operands to match the arity of mapper, but got: ${inputs.length + 1} and ${args.length}`;
    }
    const mistyped = inputs.findIndex(({ type }, i) => type.elementType !== args[i].type);
    if (mistyped >= 0) {
      return `expected element type of input '${inputs[mistyped].type.elementType}' to match bbArg type '${args[mistyped].type}'`;
    }
    const other = inputs.find(({ type }) => !sameItems(type.shape, init.type.shape))?.type;
    return (
      other && `expected shape of input (${listed(other.shape)}) to match shape of output (${listed(init.type.shape)})`
    );
  },
});

implementStructured(
  MapOp,
  () => 1,
  ({ op, init: { type } }) => ({
    indexingMaps: op.uses.map(() => AffineMap.identity(type.rank)),
    iteratorTypes: parallelLoops(type.rank),
  }),
);

function verifyOneShape(values: readonly Shaped[], role: string): Problem {
  const other = values.findIndex(({ type }) => !sameItems(type.shape, values[0].type.shape));
  if (other < 0) return undefined;
  return `expects all ${role}s to have the same shapes. Shape at ${role}-index ${other} is not equal to the shape at ${role}-index 0.`;
}

function verifyReducedShape(input: ShapedType, init: ShapedType, dimensions: readonly number[]): Problem {
  if (dimensions.some((dim) => dim < 0 || dim >= input.rank)) {
    return `dimensions for reduction should be in the range [0, ${input.rank - 1}].`;
  }
  const kept = otherDims(input.rank, dimensions).map((dim) => input.shape[dim]);
  if (kept.length !== init.rank) {
    return `number of dimensions after reduction ${kept.length} doesn't match the init rank ${init.rank}`;
  }
  if (sameItems(kept, init.shape)) return undefined;
  return `init dimensions [${listed(init.shape)}] doesn't match input dimensions after reduction [${listed(kept)}]`;
}

function verifyCombiner(op: Operation): Problem {
  const args = op.regions[0].arguments;
  if (args.length !== op.uses.length) return "mismatching number of operands and block arguments";
  return firstProblem(op.operands as Shaped[], ({ type: { elementType } }, i) => {
    if (elementType === args[i].type) return undefined;
    const role = i < args.length / 2 ? "input" : "output";
    return `${role} element type '${elementType}' does not match corresponding block argument type '${args[i].type}'`;
  });
}

const initFirst = (args: readonly Value[]): Value[] => [...args.slice(-1), ...allButInit(args)];

export const Reduce = linalg.op("reduce", {
  summary: "Combines the elements of each input along some dimensions, starting from its init.",
  operands: { inputs: variadic(TensorOrMemRef), inits: variadic(TensorOrMemRef) },
  results,
  properties: {
    dimensions: confined(DenseI64Array, "should be in increasing order", (dims) =>
      dims.every((dim, i) => i === 0 || dims[i - 1] < dim),
    ),
  },
  regions: { combiner: OneBlockRegion },
  traits: [...STRUCTURED_TRAITS, SameVariadicOperandSize],
  resultName: "reduced",
  nameArguments: argumentNames("init"),
  syntax: {
    parse(parser, location) {
      const parseRest = (): Parsed => parsePrimitive(parser, "reduce", "dimensions");
      const { operands, body, ...rest } = parseWithBody(parser, location, initFirst, parseRest);
      return { ...rest, inputs: operands, combiner: body };
    },
    print: (printer, { op }) => printWithBody(printer, op, initFirst, "dimensions"),
  },
  verify({ op, inputs, inits, dimensions }) {
    if (inputs.length === 0) return "expected at least one input";
    return (
      verifyOneShape(inputs, "input") ??
      verifyOneShape(inits, "output") ??
      verifyReducedShape(inputs[0].type, inits[0].type, dimensions) ??
      verifyCombiner(op)
    );
  },
});

implementStructured(
  Reduce,
  ({ inits }) => inits.length,
  ({ inputs, inits, dimensions }) => {
    const { rank } = inputs[0].type;
    const kept = AffineMap.ofDims(rank, otherDims(rank, dimensions));
    const indexingMaps = [...inputs.map(() => AffineMap.identity(rank)), ...inits.map(() => kept)];
    return { indexingMaps, iteratorTypes: loopsWriting(kept) };
  },
);

/** The parts of an op that only moves the elements of one input. */
const REARRANGEMENT = {
  operands: { input: TensorOrMemRef, init: TensorOrMemRef },
  results,
  regions: { region: OneBlockRegion },
  traits: STRUCTURED_TRAITS,
};

/** `list` is the property that says where they go. */
function parseRearrangement(
  parser: OpParser,
  location: Location,
  mnemonic: string,
  list: string,
): Omit<Parsed, "operands"> & { input: Value; init: Value; region: Region } {
  const { operands, ...rest } = parsePrimitive(parser, mnemonic, list);
  if (operands.length > 2) throw parser.error(`expected 2 operands, but found ${operands.length}`, parser.nameOffset);
  return { ...rest, input: operands[0], init: operands[1], region: passingBody(operands, location) };
}

export const Transpose = linalg.op("transpose", {
  ...REARRANGEMENT,
  syntax: {
    parse: (parser, location) => parseRearrangement(parser, location, "transpose", "permutation"),
    print: (printer, { op }) => printPrimitive(printer, op, "permutation"),
  },
  summary: "Reorders dimensions: dimension `i` of the result is dimension `permutation[i]` of the input.",
  properties: { permutation: DenseI64Array },
  resultName: "transposed",
  verify({ input: { type: input }, init: { type: init }, permutation }) {
    if (!isPermutation(permutation)) return "permutation is not valid";
    if (input.rank !== init.rank) return `input rank ${input.rank} does not match init rank ${init.rank}`;
    if (permutation.length !== input.rank) {
      return `size of permutation ${permutation.length} does not match the argument rank ${input.rank}`;
    }
    return firstProblem(permutation, (from, dim) => {
      if (init.shape[dim] === input.shape[from]) return undefined;
      return `dim(result, ${dim}) = ${listed([init.shape[dim]])} doesn't match dim(input, permutation[${dim}]) = ${listed([input.shape[from]])}`;
    });
  },
});

export const Broadcast = linalg.op("broadcast", {
  ...REARRANGEMENT,
  syntax: {
    parse: (parser, location) => parseRearrangement(parser, location, "broadcast", "dimensions"),
    print: (printer, { op }) => printPrimitive(printer, op, "dimensions"),
  },
  summary: "Repeats the input along new dimensions.",
  properties: { dimensions: DenseI64Array },
  resultName: "broadcasted",
  verify({ input: { type: input }, init: { type: init }, dimensions }) {
    if (input.rank + dimensions.length !== init.rank) {
      return `input rank plus added dimensions does not match init rank. input rank: ${input.rank}, dimensions size: ${dimensions.length}, init rank: ${init.rank}`;
    }
    const wrong = dimensions.findIndex((dim) => dim < 0 || dim >= init.rank);
    if (wrong >= 0) {
      return `dimension ${wrong} is out of range. expected range: [0, ${init.rank - 1}], got: ${dimensions[wrong]}`;
    }
    if (new Set(dimensions).size < dimensions.length) return "dimensions should not contain duplicates";
    return firstProblem(otherDims(init.rank, dimensions), (dim, from) => {
      if (init.shape[dim] === input.shape[from]) return undefined;
      return `input dim ${from} should match init dim ${dim}. input: ${listed([input.shape[from]])}, init: ${listed([init.shape[dim]])}`;
    });
  },
});

function implementRearrangement<View extends { readonly op: Operation; readonly init: Shaped }>(
  kind: ViewableKind<View>,
  loopsOfInput: (view: View) => readonly number[],
): void {
  kind.needsGenericForm = (op) => !areRegionsEquivalent(op.regions[0], passingBody(op.operands, op.location));
  implementStructured(
    kind,
    () => 1,
    (view) => {
      const { rank } = view.init.type;
      const indexingMaps = [AffineMap.ofDims(rank, loopsOfInput(view)), AffineMap.identity(rank)];
      return { indexingMaps, iteratorTypes: parallelLoops(rank) };
    },
  );
}

implementRearrangement(Transpose, ({ permutation }) => invertPermutation(permutation));
implementRearrangement(Broadcast, ({ init, dimensions }) => otherDims(init.type.rank, dimensions));
