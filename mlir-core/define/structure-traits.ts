// Traits about where an op stands and what its regions hold.
import { firstProblem } from "../ir/diagnostic";
import type { Location } from "../ir/location";
import { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import { NoTerminator, Terminator, type Trait } from "../ir/trait";

/** `names` are full op names. */
export function hasParent(...names: string[]): Trait {
  const expected = `${names.length > 1 ? "to be one of " : ""}'${names.join(", ")}'`;
  return {
    name: "HasParent",
    isStructural: true,
    verify: (op) => (names.includes(op.parentOp?.name ?? "") ? undefined : `expects parent op ${expected}`),
  };
}

/** Each region has at most one block. A format gives it one. */
export const SingleBlock: Trait = {
  name: "SingleBlock",
  isStructural: true,
  verify: (op) =>
    firstProblem(op.regions, (region, i) => {
      if (region.isEmpty) return undefined;
      if (!region.hasOneBlock) return `expects region #${i} to have 0 or 1 blocks`;
      return region.entry.firstOp || op.has(NoTerminator) ? undefined : "expects a non-empty block";
    }),
};

export interface ImplicitTerminator extends Trait {
  readonly terminatorName: string;
}

/** Each region is one block that ends with the op `name`, which a format leaves out when it holds nothing. */
export function implicitTerminator(name: string): ImplicitTerminator {
  return {
    name: "SingleBlockImplicitTerminator",
    terminatorName: name,
    implies: [SingleBlock],
    verifyRegions: (op) =>
      firstProblem(op.regions, (region) => {
        const last = region.firstBlock?.lastOp;
        if (!last || last.name === name) return undefined;
        return op
          .opError(`expects regions to end with '${name}', found '${last.name}'`)
          .note(`in custom textual format, the absence of terminator implies '${name}'`);
      }),
  };
}

/** Gives `region` a block if it has none, and ends it with an empty op `name` unless it has a terminator. */
export function ensureTerminator(region: Region, name: string, location: Location): Region {
  const block = region.lastBlock ?? region.addBlock();
  if (!block.lastOp?.has(Terminator)) block.insert(new Operation({ kind: location.context.opKind(name), location }));
  return region;
}

/** Whether a custom form must show the region's terminator, because it holds something. */
export function hasVisibleTerminator(region: Region): boolean {
  const last = region.firstBlock?.lastOp;
  return !last || last.uses.length > 0 || last.results.length > 0 || last.allAttributes().length > 0;
}

export const NoRegionArguments: Trait = {
  name: "NoRegionArguments",
  verify: (op) =>
    firstProblem(op.regions, (region, i) =>
      region.arguments.length === 0
        ? undefined
        : `region ${op.regions.length > 1 ? `#${i} ` : ""}should have no arguments`,
    ),
};

/** What is allocated on the stack inside the op is freed when it ends. */
export const AutomaticAllocationScope: Trait = { name: "AutomaticAllocationScope" };

/** Values defined at the top of the op's regions are valid affine symbols. */
export const AffineScope: Trait = { name: "AffineScope" };
