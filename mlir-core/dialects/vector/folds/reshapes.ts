// Folds of the ops that rearrange or repeat whole vectors.
import { DenseElementsAttr } from "../../../builtin/elements";
import type { VectorType } from "../../../builtin/shaped-types";
import { FloatType, IntegerType } from "../../../builtin/types";
import type { Attribute, Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { fold, type FoldResult, IN_PLACE } from "../../../rewrite/fold";
import { denseIn, isNumber, splatIn } from "../../shaped-utils/elements";
import { isPoison } from "../../ub/ops";
import { endsWithDims, keepsOrder } from "../facts";
import { BitCast, Broadcast, ShapeCast, Shuffle, Transpose } from "../ops";
import { bitsOf, canBroadcast } from "../shapes";

/** A splat or poison is the same under every shape. */
export function uniformAs(type: VectorType, attribute: Attribute | undefined): Attribute | undefined {
  return isPoison(attribute) ? attribute : splatIn(attribute)?.withType(type);
}

/** Has `op` take `source` instead of what was made from it. */
function bypass(op: { source: Value }, source: Value): FoldResult {
  if (op.source === source) return undefined;
  op.source = source;
  return IN_PLACE;
}

fold(Broadcast, (broadcast, constants) => {
  const { source } = broadcast;
  const { type } = broadcast.vector;
  if (source.type === type) return source;
  const uncast = ShapeCast.defining(source)?.source;
  const onlyAddsOrDropsOnes =
    uncast && (endsWithDims(uncast.type, source.type) || endsWithDims(source.type, uncast.type));
  if (onlyAddsOrDropsOnes && canBroadcast(uncast.type, type)) return bypass(broadcast, uncast);
  const constant = constants(source);
  return isNumber(constant) ? DenseElementsAttr.get(type, [constant]) : uniformAs(type, constant);
});

fold(Shuffle, ({ v1, v2, mask, vector: { type } }, constants) => {
  if (v1.type.rank === 0) return undefined;
  const [length] = v1.type.shape;
  const countsFrom = (first: number): boolean => mask.every((row, i) => row === first + i);
  if (v1.type === type && countsFrom(0)) return v1;
  if (v2.type === type && countsFrom(length)) return v2;
  const inputs = [constants(v1), constants(v2)];
  if (inputs.every(isPoison)) return inputs[0];
  if (type.rank !== 1 || !inputs.every((input) => isPoison(input) || denseIn(input))) return undefined;
  const [first, second] = inputs.map(denseIn);
  // Any value may stand for poison.
  const filler = (first ?? second)!.bitsAt(0);
  const pick = (row: number): bigint | undefined => (row < length ? first?.bitsAt(row) : second?.bitsAt(row - length));
  return DenseElementsAttr.fromBits(
    type,
    mask.map((row) => (row < 0 ? filler : (pick(row) ?? filler))),
  );
});

fold(ShapeCast, (cast, constants) => {
  const { source } = cast;
  const { type } = cast.result;
  if (source.type === type) return source;
  const transpose = Transpose.defining(source);
  const earlier = transpose && keepsOrder(transpose) ? transpose.vector : ShapeCast.defining(source)?.source;
  if (earlier) return bypass(cast, earlier);
  const repeated = Broadcast.defining(source)?.source;
  if (repeated?.type === type) return repeated;
  const constant = constants(source);
  return uniformAs(type, constant) ?? (type.isScalable ? undefined : denseIn(constant)?.withType(type));
});

const isFloat = (type: Type, name: string): boolean => type instanceof FloatType && type.format.name === name;

fold(BitCast, (cast, constants) => {
  const { source } = cast;
  const { type } = cast.result;
  if (source.type === type) return source;
  const earlier = BitCast.defining(source)?.source;
  if (earlier) return earlier.type === type ? earlier : bypass(cast, earlier);
  const splat = splatIn(constants(source));
  const [from, to] = [source.type.elementType, type.elementType];
  const isWidened =
    from instanceof IntegerType ? to instanceof IntegerType : isFloat(from, "f16") && isFloat(to, "f32");
  const copies = bitsOf(to) / bitsOf(from);
  if (!splat || !isWidened || copies <= 1 || !Number.isInteger(copies)) return undefined;
  const digits = splat.bitsAt(0).toString(2).padStart(bitsOf(from), "0");
  return DenseElementsAttr.fromBits(type, [BigInt(`0b${digits.repeat(copies)}`)]);
});

fold(Transpose, (transpose, constants) => {
  const { vector, result } = transpose;
  return (
    uniformAs(result.type, constants(vector)) ??
    (vector.type === result.type && keepsOrder(transpose) ? vector : undefined)
  );
});
