// What an op's regions and successors must be.
import type { Region } from "../../ir/region";

export interface RegionConstraint {
  readonly description: string;
  accepts(region: Region): boolean;
}

export const AnyRegion: RegionConstraint = { description: "any region", accepts: () => true };

export const OneBlockRegion: RegionConstraint = {
  description: "region with 1 blocks",
  accepts: (region) => region.hasOneBlock,
};

export const AtMostOneBlockRegion: RegionConstraint = {
  description: "region with at most 1 blocks",
  accepts: (region) => region.firstBlock === region.lastBlock,
};

export const NonEmptyRegion: RegionConstraint = {
  description: "region with at least 1 blocks",
  accepts: (region) => !region.isEmpty,
};

export interface SuccessorConstraint {
  readonly description: string;
}

export const AnySuccessor: SuccessorConstraint = { description: "any successor" };
