// The ops that find, tile and fuse structured ops.
import { isPermutation } from "../../../builtin/affine/permutations";
import { DYNAMIC } from "../../../builtin/shaped-types";
import {
  AnyAttr,
  AnyDictionaryAttr,
  arrayProp,
  confined,
  defineEnum,
  DenseBoolArray,
  DenseI64Array,
  integerEnum,
  optional,
  StringArrayProp,
  TypeProp,
  UnitProp,
  variadic,
  withDefault,
} from "../../../define";
import { MemoryEffects } from "../../../interfaces/effects";
import { verifyIndexList } from "../../../interfaces/view-like";
import type { Problem } from "../../../ir/diagnostic";
import type { Operation } from "../../../ir/operation";
import type { Value } from "../../../ir/value";
import { OpHandle, OpOrParamHandle, transform } from "../dialect";
import {
  AllowsRepeatedItems,
  CHANGES_PAYLOAD,
  declareEffects,
  handleEffects,
  READS_PAYLOAD,
  TransformOp,
} from "../effects";
import { ON_OPS } from "./handles";
import { OneToOne, PackedSizes, ScalableSizes, SIGNATURE, Sizes } from "./syntax";

const Numbers = withDefault(optional(DenseI64Array), []);
const SizeHandles = variadic(OpOrParamHandle);

const InterfaceName = integerEnum(
  defineEnum(["LinalgOp", "TilingInterface", "LoopLikeInterface"], {
    typeName: "mlir::transform::MatchInterfaceEnum",
    description: "An interface to match",
  }),
  32,
);

export const Match = transform.op("structured.match", {
  ...ON_OPS,
  summary: "The ops inside an op, itself included, that meet all the conditions. Inner ops come first.",
  results: { results: OpHandle },
  properties: {
    ops: optional(StringArrayProp),
    interface: optional(InterfaceName),
    op_attrs: optional(AnyDictionaryAttr),
    filter_result_type: optional(TypeProp),
    filter_operand_types: optional(arrayProp(TypeProp, "type array attribute")),
  },
  format:
    "(`ops` `{` $ops^ `}`)? (`interface` `{` $interface^ `}`)? (`attributes` $op_attrs^)? " +
    "(`filter_result_type` `=` $filter_result_type^)? (`filter_operand_types` `=` $filter_operand_types^)? " +
    "`in` $target attr-dict `:` functional-type($target, results)",
});

const ONE_TO_ONE = { ...ON_OPS, results: { transformed: OpHandle }, directives: { OneToOne } };
const ONE_TO_ONE_TYPE = "attr-dict `:` custom<OneToOne>(type($target), type($transformed))";

export const Generalize = transform.op("structured.generalize", {
  ...ONE_TO_ONE,
  summary: "Turns each structured op into a linalg.generic.",
  format: `$target ${ONE_TO_ONE_TYPE}`,
});

export const Interchange = transform.op("structured.interchange", {
  ...ONE_TO_ONE,
  summary: "Reorders the loops of each linalg.generic.",
  properties: {
    iterator_interchange: withDefault(
      optional(confined(DenseI64Array, "whose value is non-negative", (list) => list.every((item) => item >= 0))),
      [],
    ),
  },
  format: "$target (`iterator_interchange` `=` $iterator_interchange^)? " + ONE_TO_ONE_TYPE,
  verify: ({ iterator_interchange: order }) =>
    isPermutation(order) ? undefined : `expects iterator_interchange to be a permutation, found ${order.join(", ")}`,
});

/** Checks that each list has a handle for each item that is not a number. */
function verifyHandleCounts(op: Operation, ...lists: [readonly number[], readonly Value[]][]): Problem {
  return lists.map(([statics, handles]) => verifyIndexList(op, "size", statics.length, statics, handles)).find(Boolean);
}

const countLoops = (sizes: readonly number[]): number => sizes.filter((size) => size !== 0).length;

export const TileUsingFor = transform.op("structured.tile_using_for", {
  summary: "Tiles each op, with an scf.for for each size that is not 0.",
  operands: { target: OpHandle, dynamic_sizes: SizeHandles },
  results: { tiled_linalg_op: OpHandle, loops: variadic(OpHandle) },
  properties: {
    static_sizes: Numbers,
    interchange: Numbers,
    scalable_sizes: withDefault(optional(DenseBoolArray), []),
  },
  traits: [TransformOp],
  format:
    "$target `tile_sizes` custom<ScalableSizes>($dynamic_sizes, $static_sizes, $scalable_sizes) " +
    "(`interchange` `=` $interchange^)? " +
    SIGNATURE,
  directives: { ScalableSizes },
  verify({ op, static_sizes: sizes, dynamic_sizes: handles, scalable_sizes: scalable, loops }) {
    if (sizes.length !== scalable.length) {
      return `expected same number of sizes (${sizes.length}) and scalable sizes (${scalable.length})`;
    }
    if (countLoops(sizes) === loops.length) return verifyHandleCounts(op, [sizes, handles]);
    return `expected number of loops to tile (${countLoops(sizes)}) to match number of \`loops\` results (${loops.length})`;
  },
});

export const TileUsingForall = transform.op("structured.tile_using_forall", {
  summary: "Tiles each op with one scf.forall, given the size of the tiles or their number.",
  operands: {
    target: OpHandle,
    num_threads: SizeHandles,
    tile_sizes: SizeHandles,
    packed_num_threads: optional(OpOrParamHandle),
    packed_tile_sizes: optional(OpOrParamHandle),
  },
  results: { tiled_op: OpHandle, forall_op: OpHandle },
  properties: {
    static_num_threads: Numbers,
    static_tile_sizes: Numbers,
    mapping: optional(arrayProp(AnyAttr, "Device Mapping array attribute")),
  },
  traits: [TransformOp],
  format:
    "$target oilist(`num_threads` custom<PackedSizes>($packed_num_threads, $num_threads, $static_num_threads) " +
    "| `tile_sizes` custom<PackedSizes>($packed_tile_sizes, $tile_sizes, $static_tile_sizes)) " +
    "(`(` `mapping` `=` $mapping^ `)`)? " +
    SIGNATURE,
  directives: { PackedSizes },
  verify(tile) {
    const names = ["num_threads", "tile_sizes"] as const;
    const ways = names.map(
      (name) => Number(tile[`static_${name}`].length > 0) + Number(Boolean(tile[`packed_${name}`])),
    );
    const both = names[ways.indexOf(2)];
    if (both) return `${both} and packed_${both} are mutually exclusive`;
    if (!ways.includes(1)) return "either (packed_)num_threads or (packed_)tile_sizes must be specified";
    return verifyHandleCounts(
      tile.op,
      [tile.static_num_threads, tile.num_threads],
      [tile.static_tile_sizes, tile.tile_sizes],
    );
  },
});

export const Fuse = transform.op("structured.fuse", {
  summary: "Tiles each op, and moves into the loops the work of the ops that produce its operands.",
  operands: { target: OpHandle, tile_sizes: SizeHandles, tile_interchange: SizeHandles },
  results: { transformed: OpHandle, loops: variadic(OpHandle) },
  properties: {
    static_tile_sizes: Numbers,
    static_tile_interchange: Numbers,
    apply_cleanup: UnitProp,
    use_forall: UnitProp,
  },
  traits: [TransformOp],
  format:
    "$target oilist(`tile_sizes` custom<Sizes>($tile_sizes, $static_tile_sizes) " +
    "| `interchange` custom<Sizes>($tile_interchange, $static_tile_interchange)) " +
    SIGNATURE,
  directives: { Sizes },
  verify(fuse) {
    const { static_tile_sizes: sizes, static_tile_interchange: order } = fuse;
    if (order.length > sizes.length) {
      return `interchange length exceeds iteration space dimensions (${sizes.length}), found ${order.join(", ")}`;
    }
    for (const [i, loop] of order.entries()) {
      if (loop === DYNAMIC) continue;
      if (loop < 0 || loop >= sizes.length) {
        return `expects interchange values to be in range [0, ${sizes.length}), found: ${loop}`;
      }
      if (order.indexOf(loop) < i) return `found duplicate interchange value: ${loop}`;
    }
    const count = fuse.use_forall ? 1 : countLoops(sizes);
    if (count !== fuse.loops.length) return `expects ${count} loop results`;
    return verifyHandleCounts(fuse.op, [sizes, fuse.tile_sizes], [order, fuse.tile_interchange]);
  },
});

export const FuseIntoContaining = transform.op("structured.fuse_into_containing_op", {
  summary: "Computes inside a loop the parts of the producers' results that the loop uses.",
  operands: { producer_op: OpHandle, containing_op: OpHandle },
  results: { fused_op: OpHandle, new_containing_op: OpHandle },
  traits: [TransformOp, AllowsRepeatedItems],
  format: "$producer_op `into` $containing_op " + SIGNATURE,
});

export const FuseConsumer = transform.op("test.fuse_consumer", {
  summary: "Moves into a nest of tiling loops the work of an op that uses its result.",
  operands: { consumer: OpHandle, loops: variadic(OpHandle) },
  results: { fused_consumer: OpHandle, result_loops: variadic(OpHandle) },
  traits: [TransformOp],
  format: "$consumer `into` `(` $loops `)` " + SIGNATURE,
  verify: ({ loops, result_loops: results }) =>
    loops.length > 0 && loops.length === results.length
      ? undefined
      : "expects one or more loops, and a result for each",
});

declareEffects([Match], READS_PAYLOAD);
declareEffects(
  [Generalize, Interchange, TileUsingFor, TileUsingForall, Fuse, FuseIntoContaining],
  CHANGES_PAYLOAD,
  true,
);
MemoryEffects.attach(FuseConsumer, (op) => [...handleEffects(op, [], op.operands), ...CHANGES_PAYLOAD]);
