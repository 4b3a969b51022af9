// The few types that one program is made of. With few types, most values can feed most ops.
import { FLOAT_FORMATS } from "../../mlir-core/builtin/float/formats";
import { DYNAMIC, MemRefType, RankedTensorType, VectorType } from "../../mlir-core/builtin/shaped-types";
import { type FloatName, FloatType, IndexType, IntegerType } from "../../mlir-core/builtin/types";
import type { Context } from "../../mlir-core/ir/context";
import type { Type } from "../../mlir-core/ir/uniqued";
import { type Draw, pick } from "./draw";

const WIDTHS = [1, 1, 2, 3, 4, 8, 8, 8, 16, 16, 32, 32, 32, 33, 64, 64, 65, 128];
const COMMON_FLOATS: readonly FloatName[] = ["f16", "bf16", "f32", "f32", "f64", "f64"];
const ALL_FLOATS = Object.keys(FLOAT_FORMATS) as FloatName[];

type TypeMaker = (context: Context, draw: Draw) => Type;

const integer: TypeMaker = (context, draw) => IntegerType.get(context, pick(draw, WIDTHS));
const float: TypeMaker = (context, draw) =>
  FloatType.get(context, pick(draw, draw(4) > 0 ? COMMON_FLOATS : ALL_FLOATS));
const index: TypeMaker = (context) => IndexType.get(context);

const MIXES: readonly (readonly TypeMaker[])[] = [
  [integer],
  [integer, integer],
  [integer, integer],
  [integer, integer, integer],
  [index],
  [index, integer],
  [index, integer, integer],
  [float],
  [float, float],
  [float, float, float],
  [float, integer],
  [float, float, integer, integer],
];

export function drawScalarType(context: Context, draw: Draw): Type {
  return pick(draw, [integer, float, index])(context, draw);
}

/** `needsBuffers` is for ops that take memrefs or shapes known only at run time. */
export function drawPalette(context: Context, draw: Draw, needsBuffers: boolean): Type[] {
  const scalars = pick(draw, MIXES).map((make) => make(context, draw));
  const shape = pick(draw, [[2], [3], [1], [2, 2]]);
  const inShape = (contain: (shape: number[], element: Type) => Type): Type[] =>
    scalars.map((element) => contain(shape, element));
  if (needsBuffers) {
    const containers = [VectorType.get, RankedTensorType.get, MemRefType.get];
    const dynamic = pick(draw, containers.slice(1))(shape.with(0, DYNAMIC), scalars[0]);
    return [scalars[0], IndexType.get(context), dynamic, ...containers.map((contain) => contain(shape, scalars[0]))];
  }
  const way = draw(16);
  return way > 1 ? scalars : inShape(way === 0 ? VectorType.get : RankedTensorType.get);
}
