// Traits: facts about a kind of op that the core can ask for without knowing the op.
import { firstProblem, type Problem } from "./diagnostic";
import type { Operation } from "./operation";
import type { Region } from "./region";

export interface Trait {
  readonly name: string;
  /** Traits that come with this one. They are checked before it. */
  readonly implies?: readonly Trait[];
  /** A structural trait is checked before the op's constraints, any other after them. */
  readonly isStructural?: boolean;
  /** `verify` reads nothing but the op's properties and the types of its operands and results. */
  readonly readsOnlySignature?: boolean;
  verify?(op: Operation): Problem;
  /** Runs once the ops inside `op` have been verified. */
  verifyRegions?(op: Operation): Problem;
}

export const Terminator: Trait = {
  name: "Terminator",
  verify: (op) => (op.block?.lastOp === op ? undefined : "must be the last operation in the parent block"),
};

/** The op's blocks need no terminator. */
export const NoTerminator: Trait = { name: "NoTerminator" };

/** In the op's regions, a value may be used before it is defined. */
export const GraphRegions: Trait = { name: "GraphRegions" };

/** The op has no operands, and folds to the attribute that it holds. */
export const ConstantLike: Trait = { name: "ConstantLike" };

/** An op in this op's regions does not mean what it does outside, as under a mask. So neither can stand for the other. */
export const AltersItsOps: Trait = { name: "AltersItsOps" };

/** The op's regions use no value from outside. */
export const IsolatedFromAbove: Trait = { name: "IsolatedFromAbove", verifyRegions: findUseFromAbove };

function findUseFromAbove(root: Operation): Problem {
  return firstProblem(root.regions, (limit) => {
    const pending = [limit];
    for (let region = pending.pop(); region; region = pending.pop()) {
      for (let block = region.firstBlock; block; block = block.next) {
        for (let op = block.firstOp; op; op = op.next) {
          const { uses, regions } = op;
          for (let i = 0; i < uses.length; i++) {
            const home = uses[i].value.block?.region;
            if (home !== region && !limit.contains(home)) return describeUseFromAbove(root, op, home);
          }
          if (regions.length === 0 || op.has(IsolatedFromAbove)) continue;
          for (let i = 0; i < regions.length; i++) pending.push(regions[i]);
        }
      }
    }
    return undefined;
  });
}

function describeUseFromAbove(root: Operation, op: Operation, home: Region | undefined): Problem {
  if (!home) return op.error("operation's operand is unlinked");
  const error = op.opError("using value defined outside the region");
  return error.note("required by region isolation constraints", root.location);
}
