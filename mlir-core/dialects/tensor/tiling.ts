// Tiling `tensor.pad`: a tile is a padded slice of the source, or nothing but padding.
import { DYNAMIC } from "../../builtin/shaped-types";
import type { ViewOf } from "../../define";
import { constantIndex, dynamicsOf, foldIndex, type Mixed, staticsOf } from "../../interfaces/mixed";
import { reifyShape } from "../../interfaces/shape-reification";
import { type Tile, type TiledWork, Tiling } from "../../interfaces/tiling";
import type { Builder } from "../../ir/builder";
import { Mapping } from "../../ir/clone";
import type { Region } from "../../ir/region";
import type { Value } from "../../ir/value";
import { buildIndex } from "../arith/constants";
import { CmpI, OrI } from "../arith/ops";
import { If, Yield } from "../scf";
import { indexValue } from "../shaped-utils/indices";
import { amountParts, amountsOf, tensorSize } from "./builders";
import { castTo } from "./casts";
import { Generate, Pad } from "./index";
import { extractTile, indexArithmetic, loopPerDimension, tileOf } from "./tiling-slices";

type PadView = ViewOf<typeof Pad>;

/** One dimension of a tile: `low` elements of padding, `size` of the source from `offset` on, and `high` of padding. */
type Span = Readonly<Record<"low" | "offset" | "size" | "high", Mixed>> & { readonly isPadded: boolean };

function spanOf(builder: Builder, pad: PadView, dim: number, start: Mixed, length: Mixed): Span {
  const { min, max, sub } = indexArithmetic(builder);
  const amounts = amountsOf(pad);
  const before = amounts.low[dim];
  const [hasLow, hasHigh] = [before, amounts.high[dim]].map((amount) => constantIndex(amount) !== 0);
  if (!hasLow && !hasHigh) return { low: 0, offset: start, size: length, high: 0, isPadded: false };
  const available = tensorSize(builder, pad.source, dim);
  const low = hasLow ? max(0, sub(before, start)) : 0;
  const offset = min(hasLow ? max(sub(start, before), 0) : start, available);
  const room = min(sub(available, offset), sub(length, low));
  const size = hasLow ? max(room, 0) : room;
  return { low, offset, size, high: hasHigh ? sub(sub(length, size), low) : 0, isPadded: true };
}

function staticLength({ low, size, high }: Span): number {
  const parts = [low, size, high];
  return parts.every((part) => typeof part === "number") ? parts[0] + parts[1] + parts[2] : DYNAMIC;
}

/** Fills `region` with the pad's own body, which still sees the indices of the whole result. */
function copyPadding(builder: Builder, { region: original }: PadView, region: Region, { offsets }: Tile): void {
  const { add } = indexArithmetic(builder);
  builder.fillBlock(region, original.entry.argumentTypes, (indices) => {
    const mapping = new Mapping();
    for (const argument of original.arguments.filter(({ isUsed }) => isUsed)) {
      mapping.set(argument, indexValue(builder, add(indices[argument.index], offsets[argument.index])));
    }
    for (const op of original.entry.operations) builder.clone(op, mapping);
  });
}

function computeTile(builder: Builder, pad: PadView, tile: Tile): TiledWork {
  const sizes = tile.sizes.map(foldIndex);
  const result = pad.result.type.withShape(staticsOf(sizes));
  const spans = sizes.map((size, dim) => spanOf(builder, pad, dim, tile.offsets[dim], size));
  const onlyPadding = (): TiledWork => {
    const { op, body } = Generate.create(builder, { dynamicExtents: dynamicsOf(sizes), result });
    copyPadding(builder, pad, body, tile);
    return { op, values: op.results };
  };
  const paddedSlice = (): TiledWork => {
    const [low, high] = [spans.map((span) => span.low), spans.map((span) => span.high)];
    const { op, region } = Pad.create(builder, {
      source: extractTile(builder, pad.source, tileOf(spans.map(({ offset, size }) => [offset, size]))),
      ...amountParts({ low, high }),
      ...{ nofold: pad.nofold, attributes: pad.op.attributes, result: result.withShape(spans.map(staticLength)) },
    });
    copyPadding(builder, pad, region, tile);
    return { op, values: [castTo(builder, op.results[0], result)] };
  };

  const taken = spans.filter(({ isPadded }) => isPadded).map(({ size }) => size);
  if (taken.includes(0)) return onlyPadding();
  if (dynamicsOf(taken).length === 0) return paddedSlice();
  const condition = dynamicsOf(taken)
    .map((lhs): Value => CmpI.create(builder, { predicate: "eq", lhs, rhs: buildIndex(builder, 0) }).result)
    .reduce((lhs, rhs) => OrI.create(builder, { lhs, rhs }).result);
  const choice = If.create(builder, { condition, results: [result] }).op;
  const [, { op }] = [onlyPadding, paddedSlice].map((build, i) =>
    builder.scoped(() => {
      builder.createBlock(choice.regions[i]);
      const work = build();
      Yield.create(builder, { results: work.values });
      return work;
    }),
  );
  return { op, values: choice.results };
}

Tiling.implement(Pad, (pad) => ({
  ...loopPerDimension(pad.result.type.rank),
  domain: (builder) => reifyShape(builder, pad.result)!,
  compute: (builder, tile) => computeTile(builder, pad, tile),
}));
