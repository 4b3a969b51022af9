// Which elements a transfer touches.
import { constantIndex } from "../../interfaces/mixed";
import { sameItems } from "../../ir/uniqued";
import { maskAround, movedBy, type Transfer, TransferWrite, type WriteOp } from "./ops";
import { chainFrom } from "./positions";
import { type Dim, dimsOf, UNIT_DIM } from "./shapes";

export const isInBounds = ({ in_bounds }: Transfer): boolean => !in_bounds.includes(false);

/** Whether it has neither a mask of its own nor a `vector.mask` round it. */
export const isUnmasked = ({ op, mask }: Transfer): boolean => !mask && !maskAround(op);

/** How far it reaches in one dimension of its base. */
function extentOf(transfer: Transfer, dim: number): Dim {
  return dimsOf(movedBy(transfer).type)[transfer.permutation_map.dimPositions.indexOf(dim)] ?? UNIT_DIM;
}

export const extentsOf = (transfer: Transfer): Dim[] => transfer.indices.map((_, dim) => extentOf(transfer, dim));

/** Whether each lane of one stands for the same element as that lane of the other. */
export function haveSameLanes(left: Transfer, right: Transfer): boolean {
  return (
    sameItems(left.indices, right.indices) &&
    movedBy(left).type === movedBy(right).type &&
    left.permutation_map.equals(right.permutation_map)
  );
}

/** Whether transfers of one vector type are known to touch no element in common. */
export function areDisjoint(left: Transfer, right: Transfer): boolean {
  if (movedBy(left).type !== movedBy(right).type) return false;
  const [from, to] = [left.indices, right.indices];
  return from.some((start, dim) => {
    const distance = (constantIndex(to[dim]) ?? NaN) - (constantIndex(start) ?? NaN);
    if (!distance) return false;
    const { size, isScalable } = extentOf(distance > 0 ? left : right, dim);
    return !isScalable && Math.abs(distance) >= size;
  });
}

/** Whether it starts at the first element and has the shape of its base, whatever the order of dimensions. */
export function coversBase(transfer: Transfer): boolean {
  const { shape } = transfer.base.type;
  return extentsOf(transfer).every(
    ({ size, isScalable }, dim) => !isScalable && size === shape[dim] && constantIndex(transfer.indices[dim]) === 0,
  );
}

/** Each write of a chain looks back along it, so without a limit a long one takes quadratic time. */
const MAX_WRITES_BEFORE = 64;

/** The last writes that made the tensor on which `transfer` works, the last one first. */
export function writesBefore(transfer: Transfer): Generator<WriteOp> {
  return chainFrom(
    TransferWrite.defining(transfer.base),
    ({ base }) => TransferWrite.defining(base),
    MAX_WRITES_BEFORE,
  );
}
