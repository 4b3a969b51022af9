// The ops directly inside a region or an op, as lists that stay whole while the IR changes.
import type { Operation } from "./operation";
import type { Region } from "./region";

export function opsOf(region: Region): Operation[] {
  return region.blocks.flatMap((block) => block.operations);
}

export function childrenOf(op: Operation): Operation[] {
  return op.regions.flatMap(opsOf);
}
