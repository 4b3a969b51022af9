// Folds of loads, stores and transfers.
import { MemRefType, RankedTensorType } from "../../../builtin/shaped-types";
import { hasUnitInnerStride } from "../../../builtin/strides";
import type { Constants } from "../../../interfaces/constants";
import { constantIndex } from "../../../interfaces/mixed";
import type { Operation } from "../../../ir/operation";
import { sameItems } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { fold, type FoldResult, IN_PLACE } from "../../../rewrite/fold";
import { bypassCasts } from "../../memref/casts";
import { Cast } from "../../memref/ops";
import { splatIn } from "../../shaped-utils/elements";
import { bypassErasingCasts } from "../../tensor/casts";
import { uniformMask } from "../facts";
import {
  Load,
  maskAround,
  MaskedLoad,
  MaskedStore,
  movedBy,
  type ReadOp,
  Store,
  type Transfer,
  TransferRead,
  TransferWrite,
  type WriteOp,
} from "../ops";
import { areDisjoint, coversBase, haveSameLanes, isInBounds, isUnmasked, writesBefore } from "../transfer-facts";

fold<{ op: Operation; base: Value }>([Load, Store], ({ op, base }) => {
  const source = Cast.defining(base)?.source.type;
  // The cast may be what shows the verifier that the elements are adjacent.
  const isNeeded =
    source instanceof MemRefType && hasUnitInnerStride(base.type as MemRefType) && !hasUnitInnerStride(source);
  return isNeeded ? undefined : bypassCasts(op.uses);
});

fold<{ op: Operation }>([MaskedLoad, MaskedStore], ({ op }) => bypassCasts(op.uses));

function markInBounds(transfer: Transfer): FoldResult {
  const { base, indices, in_bounds } = transfer;
  const { shape, scalableDims } = movedBy(transfer).type;
  const dims = transfer.permutation_map.dimPositions;
  const known = dims.map((dim, i) => {
    if (in_bounds[i] || dim < 0) return in_bounds[i];
    const start = constantIndex(indices[dim]) ?? -1;
    return !scalableDims[i] && start >= 0 && start + shape[i] <= base.type.shape[dim];
  });
  const marks = dims.every((dim, i) => dim < 0 || known[i]) ? dims.map(() => true) : known;
  if (sameItems(marks, in_bounds)) return undefined;
  transfer.in_bounds = marks;
  return IN_PLACE;
}

function simplifyTransfer(transfer: Transfer): FoldResult {
  if (markInBounds(transfer)) return IN_PLACE;
  if (!transfer.mask || !uniformMask(transfer.mask)) return bypassCasts(transfer.op.uses);
  transfer.mask = undefined;
  return IN_PLACE;
}

/** Whether the lanes that `read` masks off hold what `write` stored, and the others were written. */
function masksAgree(write: WriteOp, read: ReadOp, constants: Constants): boolean {
  if (!read.mask) return !write.mask;
  const stored = splatIn(constants(write.valueToStore))?.at(0);
  return (!write.mask || write.mask === read.mask) && stored !== undefined && stored === constants(read.padding);
}

function readAfterWrite(read: ReadOp, constants: Constants): FoldResult {
  // What is left of a `vector.mask` selects lane by lane between the value and its passthru.
  const around = maskAround(read.op);
  if (around && !(around.passthru && read.permutation_map.isMinorIdentity && read.vector.type.rank > 0))
    return undefined;
  for (const write of writesBefore(read)) {
    if (isInBounds(write) && haveSameLanes(write, read) && masksAgree(write, read, constants))
      return write.valueToStore;
    if (!areDisjoint(write, read)) break;
  }
  return undefined;
}

fold(
  TransferRead,
  (read, constants) =>
    readAfterWrite(read, constants) ?? simplifyTransfer(read) ?? (bypassErasingCasts(read.op) ? IN_PLACE : undefined),
);

/** Writing back what was read changes nothing, and copying a whole tensor gives that tensor. */
function writeAfterRead(write: WriteOp): FoldResult {
  const read = TransferRead.defining(write.valueToStore);
  if (!read || !(write.base.type instanceof RankedTensorType) || !isUnmasked(read) || !isUnmasked(write))
    return undefined;
  const isWhole = (transfer: Transfer): boolean =>
    transfer.permutation_map.isIdentity && transfer.indices.length > 0 && isInBounds(transfer) && coversBase(transfer);
  const isCopy = read.base.type === write.base.type && isWhole(read) && isWhole(write);
  return isCopy || (read.base === write.base && haveSameLanes(read, write)) ? read.base : undefined;
}

fold(TransferWrite, (write) => writeAfterRead(write) ?? simplifyTransfer(write));
