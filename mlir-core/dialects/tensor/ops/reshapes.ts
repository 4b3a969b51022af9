// The ops that give a tensor's elements another shape, or join tensors.
import { DYNAMIC, RankedTensorType, type Shape, type ShapedType } from "../../../builtin/shaped-types";
import {
  AnyRankedTensor,
  AnySignlessIntegerOrIndex,
  AnyTensor,
  DenseI64Array,
  I64Prop,
  Index,
  narrowed,
  rankedTensorOf,
  variadic,
} from "../../../define";
import { Pure } from "../../../interfaces/effects";
import { countDynamic } from "../../../interfaces/mixed";
import { DynamicIndexList } from "../../../interfaces/view-like";
import { firstProblem, type Problem } from "../../../ir/diagnostic";
import { typesOf, type Value } from "../../../ir/value";
import { collapseShape, type Reassociation, ReassociationProp } from "../../shaped-utils/reassociation";
import { tensor } from "../dialect";

export function differInCount(left: ShapedType, right: ShapedType): boolean {
  return left.hasStaticShape && right.hasStaticShape && left.elementCount !== right.elementCount;
}

export const Reshape = tensor.op("reshape", {
  summary: "The same elements under a shape that is itself a tensor.",
  operands: {
    source: AnyTensor,
    shape: narrowed(
      rankedTensorOf(AnySignlessIntegerOrIndex),
      "1D tensor of signless integer or index values",
      (type) => type.rank === 1,
    ),
  },
  results: { result: AnyTensor },
  traits: [Pure],
  format: "$source `(` $shape `)` attr-dict `:` functional-type(operands, results)",
  resultName: "reshape",
  verify({ source: { type: from }, shape, result: { type: to } }) {
    if (from.elementType !== to.elementType)
      return "element types of source and destination tensor types should be the same";
    if (!to.hasRank) return undefined;
    if (differInCount(from, to)) {
      return "source and destination tensor should have the same number of elements";
    }
    const [length] = shape.type.shape;
    if (length === DYNAMIC)
      return "cannot use shape operand with dynamic length to reshape to statically-ranked tensor type";
    return length === to.rank ? undefined : "length of shape operand differs from the result's tensor rank";
  },
});

function verifyGroups(wide: RankedTensorType, narrow: RankedTensorType, groups: Reassociation): Problem {
  if (wide.rank < narrow.rank) {
    return `expected the expanded type, '${wide}' to have a higher (or same) rank than the collapsed type, '${narrow}'.`;
  }
  if (groups.length !== narrow.rank) {
    return `expected collapsed rank (${narrow.rank}) to equal the number of reassociation maps (${groups.length}).`;
  }
  const covered = groups.flat().reduce((most, dim) => Math.max(most, dim + 1), 1);
  if (groups.length > 0 && covered !== wide.rank) {
    return `expected reassociation map #0 to have size equal to the expanded rank (${wide.rank}), but it is  ${covered}.`;
  }
  let next = 0;
  const broken = groups.findIndex((group) => group.some((dim) => dim !== next++));
  if (broken >= 0) return `expected reassociation map #${broken} to be valid and contiguous.`;
  if (groups.length === 0 && wide.shape.some((size) => size !== 1 && size !== DYNAMIC)) {
    return "expected every dimension to have size 1, since the collapsed type has rank 0";
  }
  return firstProblem(collapseShape(wide.shape, groups), (size, dim) => {
    if (size === narrow.shape[dim]) return undefined;
    const wanted =
      size === DYNAMIC
        ? "dynamic since one or more of the corresponding dimensions in the expanded type is dynamic"
        : `static value of ${size}`;
    return `expected dimension ${dim} of collapsed type to be ${wanted}`;
  });
}

function verifyTensorReshape(expanded: Value, collapsed: Value, groups: Reassociation): Problem {
  const [wide, narrow] = [expanded.type, collapsed.type];
  if (!(wide instanceof RankedTensorType && narrow instanceof RankedTensorType)) return "expected ranked tensors";
  const problem = verifyGroups(wide, narrow, groups);
  if (problem !== undefined) return problem;
  const expected = RankedTensorType.get(collapseShape(wide.shape, groups), wide.elementType);
  if (expected === RankedTensorType.get(narrow.shape, narrow.elementType)) return undefined;
  return `expected collapsed type to be '${expected}', but got '${narrow}'`;
}

export const ExpandShape = tensor.op("expand_shape", {
  summary: "Splits each dimension into a group of dimensions.",
  operands: { src: AnyTensor, output_shape: variadic(Index) },
  results: { result: AnyTensor },
  properties: { reassociation: ReassociationProp, static_output_shape: DenseI64Array },
  traits: [Pure],
  format:
    "$src $reassociation `output_shape` custom<DynamicIndexList>($output_shape, $static_output_shape) attr-dict " +
    "`:` type($src) `into` type($result)",
  directives: { DynamicIndexList },
  resultName: "expanded",
  verify({ src, result, reassociation, output_shape: dynamics, static_output_shape: statics }) {
    if (statics.length !== result.type.rank) {
      const counts = `(${result.type.rank}) but found ${statics.length} inputs instead`;
      return `expected number of static shape dims to be equal to the output rank ${counts}`;
    }
    const wanted = countDynamic(statics);
    if (wanted !== dynamics.length) {
      const counts = `has ${wanted} dynamic dims while output_shape has ${dynamics.length} values`;
      return `mismatch in dynamic dims in output_shape and static_output_shape: static_output_shape ${counts}`;
    }
    return verifyTensorReshape(result, src, reassociation);
  },
});

export const CollapseShape = tensor.op("collapse_shape", {
  summary: "Joins each group of dimensions into one.",
  operands: { src: AnyTensor },
  results: { result: AnyTensor },
  properties: { reassociation: ReassociationProp },
  traits: [Pure],
  format: "$src $reassociation attr-dict `:` type($src) `into` type($result)",
  resultName: "collapsed",
  verify: ({ src, result, reassociation }) =>
    reassociation.some((group) => group.length === 0)
      ? "reassociation indices must not be empty"
      : verifyTensorReshape(src, result, reassociation),
});

/** In `dim` the sizes add up. In every other dimension, any static size is the size of all. */
export function concatShape(dim: number, types: readonly RankedTensorType[]): Shape {
  return types[0].shape.map((_, i) => {
    const sizes = types.map(({ shape }) => shape[i]);
    if (i !== dim) return sizes.find((size) => size !== DYNAMIC) ?? DYNAMIC;
    return sizes.includes(DYNAMIC) ? DYNAMIC : sizes.reduce((sum, size) => sum + size);
  });
}

export const Concat = tensor.op("concat", {
  summary: "Joins tensors along one dimension.",
  operands: { inputs: variadic(AnyRankedTensor) },
  results: { result: AnyRankedTensor },
  properties: { dim: I64Prop },
  traits: [Pure],
  format: "`dim` `(` $dim `)` $inputs attr-dict `:` functional-type(operands, results)",
  resultName: "concat",
  verify({ inputs, dim, result: { type } }) {
    const types = typesOf(inputs);
    if (types.length === 0) return "requires at least one input";
    if (types.some(({ rank }) => rank !== type.rank)) return "rank of concatenated inputs must match result rank";
    if (types.some(({ elementType }) => elementType !== type.elementType))
      return "inputs and result element type must match";
    if (dim < 0 || dim >= type.rank) return "concatenation dim must be less than the tensor rank";
    const shape = concatShape(dim, types);
    const differs = (other: RankedTensorType, i: number): boolean =>
      ![other.shape[i], shape[i]].includes(DYNAMIC) && other.shape[i] !== shape[i];
    const wrong = shape.findIndex((_, i) => i !== dim && types.some((input) => differs(input, i)));
    if (wrong >= 0) return `static concatenation size mismatch along non-concatenated dimension ${wrong}`;
    if (!shape.some((_, i) => differs(type, i))) return undefined;
    return `result type '${type}'does not match inferred shape '${RankedTensorType.get(shape, type.elementType)}' static sizes`;
  },
});
