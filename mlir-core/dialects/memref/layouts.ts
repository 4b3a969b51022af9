// The types of the views that memref ops make, and which memref types may stand for which.
import { constantExpr, dimExpr, symbolExpr } from "../../builtin/affine/expr";
import { simplifyExpr } from "../../builtin/affine/simplify";
import { AffineMapAttr } from "../../builtin/attributes";
import { areCompatibleShapes, type BaseMemRefType, DYNAMIC, MemRefType, type Shape } from "../../builtin/shaped-types";
import {
  addSizes,
  contiguousType,
  hasIdentityLayout,
  layoutMap,
  multiplySizes,
  rowMajorStrides,
  type Strided,
  stridedType,
  stridesOf,
} from "../../builtin/strides";
import { staticsOf } from "../../interfaces/mixed";
import type { Slice } from "../../interfaces/view-like";
import type { Type } from "../../ir/uniqued";
import { collapseShape, type Reassociation } from "../shaped-utils/reassociation";
import { withoutDropped } from "../shaped-utils/slices";

/** Of a slice of a strided `source`, without the dimensions marked in `dropped`. */
export function subViewType(source: MemRefType, slice: Slice, dropped: readonly boolean[] = []): MemRefType {
  const base = stridesOf(source)!;
  const scale = (steps: readonly number[]): number[] => steps.map((step, i) => multiplySizes(step, base.strides[i]));
  return stridedType(source, withoutDropped(staticsOf(slice.sizes), dropped), {
    offset: scale(staticsOf(slice.offsets)).reduce(addSizes, base.offset),
    strides: withoutDropped(scale(staticsOf(slice.strides)), dropped),
  });
}

/**
 * For each dimension of the strided type `full`, whether `reduced` leaves it out: a size 1, and of those with equal
 * strides the first. Undefined if no choice gives the strides of `reduced`.
 */
export function droppedDimsOf(full: MemRefType, reduced: MemRefType): boolean[] | undefined {
  const [from, to] = [stridesOf(full)!.strides, stridesOf(reduced)?.strides];
  const search = (comparesSizes: boolean): boolean[] | undefined => {
    const dropped = full.shape.map(() => true);
    let next = reduced.rank - 1;
    for (let dim = full.rank - 1; dim >= 0; dim--) {
      dropped[dim] = from[dim] !== to?.[next] || (comparesSizes && full.shape[dim] !== reduced.shape[next]);
      if (!dropped[dim]) next--;
      else if (full.shape[dim] !== 1) return undefined;
    }
    return next < 0 ? dropped : undefined;
  };
  // MLIR takes a type whose sizes and strides each fit a different choice.
  return search(true) ?? search(false);
}

export function expandedType(source: MemRefType, shape: Shape, groups: Reassociation): MemRefType | undefined {
  if (hasIdentityLayout(source)) return contiguousType(source, shape);
  const base = stridesOf(source);
  if (!base) return undefined;
  const strides = shape.map(() => 1);
  groups.forEach((group, i) => {
    group.reduceRight((stride, dim) => multiplySizes((strides[dim] = stride), shape[dim]), base.strides[i]);
  });
  return stridedType(source, shape, { offset: base.offset, strides });
}

/** Undefined if the layout shows that a group has gaps between its elements. */
export function collapsedType(source: MemRefType, groups: Reassociation): MemRefType | undefined {
  const { shape } = source;
  if (hasIdentityLayout(source)) return contiguousType(source, collapseShape(shape, groups));
  const base = stridesOf(source);
  if (!base) return undefined;
  const strides = groups.map((group) => {
    // The stride of a size 1 means nothing, and a dynamic size may be 1.
    const inner = group.findLast((dim) => shape[dim] !== 1) ?? group[0];
    return shape[inner] === DYNAMIC && inner !== group[0] ? DYNAMIC : base.strides[inner];
  });
  const hasGap = (group: readonly number[], i: number): boolean => {
    let expected = strides[i];
    return group.toReversed().some((dim) => {
      const differs = shape[dim] !== 1 && !mayBeEqual(expected, base.strides[dim]);
      expected = multiplySizes(expected, shape[dim]);
      return differs;
    });
  };
  return groups.some(hasGap)
    ? undefined
    : stridedType(source, collapseShape(shape, groups), { offset: base.offset, strides });
}

export function transposedType(source: MemRefType, positions: readonly number[]): MemRefType {
  const { offset, strides } = stridesOf(source)!;
  const shape = positions.map((dim) => source.shape[dim]);
  return stridedType(source, shape, { offset, strides: positions.map((dim) => strides[dim]) });
}

/** With its layout as a simplified map, or with none if that is the row-major one. */
export function withCanonicalLayout(type: MemRefType): MemRefType {
  const map = layoutMap(type);
  if (hasIdentityLayout(type) || map.results.length !== 1) return type;
  let symbolCount = 0;
  const rowMajor = rowMajorStrides(type.shape).reduceRight(
    (sum, stride, dim) => sum.add(dimExpr(dim).mul(stride === DYNAMIC ? symbolExpr(symbolCount++) : stride)),
    constantExpr(0),
  );
  const simplified = simplifyExpr(map.results[0]);
  if (simplified.equals(simplifyExpr(rowMajor))) return contiguousType(type, type.shape);
  const layout = type.rank === 0 ? type.layout : AffineMapAttr.get(type.context, map.withResults([simplified]));
  return MemRefType.get(type.shape, type.elementType, layout, type.memorySpace);
}

const mayBeEqual = (left: number, right: number): boolean => left === right || left === DYNAMIC || right === DYNAMIC;

const flatten = ({ offset, strides }: Strided): number[] => [offset, ...strides];

/** Whether a pattern may give a view the type `refined` in the place of `type`. Past 2^53 a product has been rounded. */
export function canRefine(type: MemRefType, refined: MemRefType): boolean {
  const numbers = [...refined.shape, ...flatten(stridesOf(refined)!)];
  return numbers.every((item) => item === DYNAMIC || Number.isSafeInteger(item)) && areCastCompatible(refined, type);
}

export function areCastCompatible(from: BaseMemRefType, to: BaseMemRefType): boolean {
  if (from.elementType !== to.elementType || from.memorySpace !== to.memorySpace) return false;
  if (!(from instanceof MemRefType && to instanceof MemRefType)) return from.hasRank || to.hasRank;
  if (!areCompatibleShapes(from.shape, to.shape)) return false;
  if (from.layout === to.layout) return true;
  const [left, right] = [stridesOf(from), stridesOf(to)];
  return left !== undefined && right !== undefined && areCompatibleShapes(flatten(left), flatten(right));
}

/** Whether both are strided, and a cast from `from` to `to` only forgets sizes, strides or the offset. */
export function isLessStatic(to: Type, from: Type): boolean {
  if (!(from instanceof MemRefType && to instanceof MemRefType)) return false;
  const [known, kept] = [stridesOf(from), stridesOf(to)];
  if (!known || !kept) return false;
  const facts = [...from.shape, ...flatten(known)];
  return [...to.shape, ...flatten(kept)].every((fact, i) => fact === DYNAMIC || fact === facts[i]);
}
