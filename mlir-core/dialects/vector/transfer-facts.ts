// Which elements a transfer touches.
import { constantIndex } from "../../interfaces/mixed";
import { sameItems } from "../../ir/uniqued";
import { maskAround, movedBy, type Transfer, TransferWrite, type WriteOp } from "./ops";
import { chainFrom } from "./positions";
import { type Dim, dimsOf, UNIT_DIM } from "./shapes";

export const isInBounds = ({ in_bounds }: Transfer): boolean => !in_bounds.includes(false);

/** Whether it has neither a mask of its own nor a `vector.mask` round it. */
export const isUnmasked = ({ op, mask }: Transfer): boolean => !mask && !maskAround(op);

/** How far it reaches in each dimension of its base. */
export function extentsOf(transfer: Transfer): Dim[] {
  const dims = dimsOf(movedBy(transfer).type);
  const { dimPositions } = transfer.permutation_map;
  return transfer.indices.map((_, dim) => dims[dimPositions.indexOf(dim)] ?? UNIT_DIM);
}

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
  const endsBefore = (first: Transfer, second: Transfer): boolean =>
    extentsOf(first).some(({ size, isScalable }, dim) => {
      const distance = (constantIndex(second.indices[dim]) ?? NaN) - (constantIndex(first.indices[dim]) ?? NaN);
      return !isScalable && distance >= size;
    });
  return movedBy(left).type === movedBy(right).type && (endsBefore(left, right) || endsBefore(right, left));
}

/** Whether it starts at the first element and has the shape of its base, whatever the order of dimensions. */
export function coversBase(transfer: Transfer): boolean {
  const { shape } = transfer.base.type;
  return extentsOf(transfer).every(
    ({ size, isScalable }, dim) => !isScalable && size === shape[dim] && constantIndex(transfer.indices[dim]) === 0,
  );
}

/** The writes that made the tensor on which `transfer` works, the last one first. */
export function writesBefore(transfer: Transfer): Generator<WriteOp> {
  return chainFrom(TransferWrite.defining(transfer.base), ({ base }) => TransferWrite.defining(base));
}
