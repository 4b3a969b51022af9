// Generators for the linalg ops, on small tensors. An op whose name implies its body gets that body.
import { AffineMap } from "../../../mlir-core/builtin/affine/map";
import { permute } from "../../../mlir-core/builtin/affine/permutations";
import { RankedTensorType, type Shape } from "../../../mlir-core/builtin/shaped-types";
import { FloatType, IntegerType } from "../../../mlir-core/builtin/types";
import { AffineMapArrayProp, DenseI32Array } from "../../../mlir-core/define";
import { buildBroadcast, buildFill, buildTranspose } from "../../../mlir-core/dialects/linalg/builders";
import { BINARY_FUNCTIONS, ScalarFunctionProp } from "../../../mlir-core/dialects/linalg/dialect";
import { Generic, MapOp, Pack, Reduce, UnPack } from "../../../mlir-core/dialects/linalg/ops";
import * as bodies from "../../../mlir-core/dialects/linalg/ops/bodies";
import { buildImpliedBody } from "../../../mlir-core/dialects/linalg/ops/implied-body";
import { loopNestOf } from "../../../mlir-core/dialects/linalg/ops/notation";
import { otherDims } from "../../../mlir-core/dialects/linalg/ops/primitives";
import { BATCH_MATMUL, BATCH_REDUCE_MATMUL, MATMUL, NAMED_OPS } from "../../../mlir-core/dialects/linalg/ops/table";
import { bodyTypeOf, loopsWriting } from "../../../mlir-core/dialects/linalg/structured";
import type { Operation } from "../../../mlir-core/ir/operation";
import type { Type } from "../../../mlir-core/ir/uniqued";
import type { Value } from "../../../mlir-core/ir/value";
import { tabulate } from "../../../support/collections";
import type { Body, OpGenerator, OpParts } from "../body";
import { pick, pickSome } from "../draw";
import { elementType } from "./shapes";

type Tensor = Value<RankedTensorType>;

const tensorOf = (body: Body, shape: Shape, element: Type): Tensor =>
  body.value(RankedTensorType.get(shape, element)) as Tensor;

const someShape = (body: Body): number[] => tabulate(body.draw(4), () => 1 + body.draw(3));
const someDims = (body: Body, rank: number, count = body.draw(rank + 1)): number[] =>
  pickSome(body.draw, otherDims(rank, []), count);

/** Mostly one that an earlier op made, since patterns look for chains. */
function someTensor(body: Body): Tensor {
  const isSmall = (type: Type): boolean => type instanceof RankedTensorType && type.hasStaticShape && type.rank < 4;
  return ((body.draw(4) > 0 && body.recent(isSmall)) || tensorOf(body, someShape(body), elementType(body))) as Tensor;
}

const alike = (body: Body, { type }: Tensor, shape: Shape): Tensor => tensorOf(body, shape, type.elementType);

function making(build: (body: Body, source: Tensor) => Operation): OpGenerator {
  return (body) => {
    body.program.budget--;
    body.offer(build(body, someTensor(body)).results);
  };
}

/** Fills the body of an op with one init. */
function withBody(body: Body, { op }: { readonly op: Operation }): Operation {
  const types = op.operands.map(bodyTypeOf);
  body.fillRegion(op.regions[0], types, "linalg.yield", types.slice(-1));
  return op;
}

class Refused extends Error {}

/** With no notation, every operand has one shape. Nothing is made if the element type allows no body. */
function named(mnemonic: string, implied: bodies.Body, notation?: string, given?: OpParts["properties"]): OpGenerator {
  return (body) => {
    const { context } = body;
    const { inputCount } = implied;
    const maps = notation
      ? loopNestOf(notation, inputCount).indexingMaps
      : Array<AffineMap>(inputCount + 1).fill(AffineMap.identity(body.draw(3)));
    const last = tabulate(maps[0].dimCount, () => BigInt(body.draw(3) >> 1));
    const element = pick(body.draw, [FloatType.get(context, "f32"), IntegerType.get(context, 8)]);
    const types = maps.map((map, i): Type => {
      if (implied === bodies.RANDOM && i < 3)
        return i < 2 ? FloatType.get(context, "f64") : IntegerType.get(context, 32);
      const shape = map.evaluate(last)!.map((index) => Number(index) + 1);
      return RankedTensorType.get(shape, mnemonic === "select" && i === 0 ? body.boolean : element);
    });
    const operands = body.valuesOf(types);
    const operandSegmentSizes = DenseI32Array.encode(context, [inputCount, 1]);
    const properties = { ...given, operandSegmentSizes, indexing_maps: AffineMapArrayProp.encode(context, maps) };
    try {
      const region = buildImpliedBody(implied, operands, () => new Refused());
      const op = body.create(`linalg.${mnemonic}`, { operands, results: types.slice(-1), properties, regions: 1 });
      op.regions[0].takeBlocks(region);
      body.offer(op.results);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
    }
  };
}

const generic = making((body, source) => {
  const { shape, rank } = source.type;
  const kept = someDims(body, rank);
  const init = tensorOf(body, permute(shape, kept), elementType(body));
  const indexing_maps = [AffineMap.identity(rank), AffineMap.ofDims(rank, kept)];
  const parts = { inputs: [source], outputs: [init], indexing_maps, iterator_types: loopsWriting(indexing_maps[1]) };
  return withBody(body, Generic.create(body.builder, { ...parts, result_tensors: [init.type] }));
});

const reduce = making((body, source) => {
  const { shape, rank } = source.type;
  const dimensions = someDims(body, rank).sort();
  const init = alike(body, source, permute(shape, otherDims(rank, dimensions)));
  return withBody(
    body,
    Reduce.create(body.builder, { inputs: [source], inits: [init], dimensions, result: [init.type] }),
  );
});

const broadcast = making((body, source) => {
  const at = body.draw(source.type.rank + 1);
  return buildBroadcast(body.builder, source, alike(body, source, source.type.shape.toSpliced(at, 0, 2)), [at]);
});

/** Packs, and with `undoes` unpacks again. */
function relayout(undoes: boolean): OpGenerator {
  return making((body, source) => {
    const { shape, rank, elementType: element } = source.type;
    const tiled = someDims(body, rank, body.draw(3));
    const tiles = tiled.map(() => 1 + body.draw(3));
    const order = someDims(body, rank, rank);
    const layout = { inner_dims_pos: tiled, static_inner_tiles: tiles, outer_dims_perm: rank > 0 ? order : undefined };
    const counts = shape.map((size, dim) => size / (tiles[tiled.indexOf(dim)] ?? 1));
    const dest = alike(body, source, [...permute(counts.map(Math.ceil), order), ...tiles]);
    const padding_value = counts.every(Number.isInteger) && body.draw(2) === 0 ? undefined : body.value(element);
    const pack = Pack.create(body.builder, { ...layout, source, dest, padding_value });
    return undoes
      ? UnPack.create(body.builder, { ...layout, source: pack.result, dest: body.value(source.type) }).op
      : pack.op;
  });
}

const MATMULS = {
  matmul: MATMUL,
  contract: MATMUL,
  batch_matmul: BATCH_MATMUL,
  batch_reduce_matmul: BATCH_REDUCE_MATMUL,
};

export const LINALG_GENERATORS: Readonly<Record<string, OpGenerator>> = Object.fromEntries([
  ...NAMED_OPS.map(({ mnemonic, body, notation }) => [`linalg.${mnemonic}`, named(mnemonic, body, notation)] as const),
  ...Object.entries(MATMULS).map(
    ([name, notation]) => [`linalg.${name}`, named(name, bodies.MULTIPLY_ADD, notation)] as const,
  ),
  ...Object.entries<OpGenerator>({
    "linalg.copy": named("copy", bodies.COPY),
    "linalg.elementwise": (body) => {
      const kind = pick(body.draw, BINARY_FUNCTIONS);
      named("elementwise", bodies.applying(kind), undefined, { kind: ScalarFunctionProp.encode(body.context, kind) })(
        body,
      );
    },
    "linalg.fill": making((body, init) => buildFill(body.builder, body.value(init.type.elementType), init)),
    "linalg.generic": generic,
    "linalg.map": making((body, init) =>
      withBody(body, MapOp.create(body.builder, { inputs: [body.value(init.type)], init, result: [init.type] })),
    ),
    "linalg.reduce": reduce,
    "linalg.transpose": making((body, source) => {
      const order = someDims(body, source.type.rank, source.type.rank);
      return buildTranspose(body.builder, source, alike(body, source, permute(source.type.shape, order)), order);
    }),
    "linalg.broadcast": broadcast,
    "linalg.pack": relayout(false),
    "linalg.unpack": relayout(true),
  }),
]);
