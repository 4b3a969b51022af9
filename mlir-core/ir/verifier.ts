// Checks the structure of IR, and runs each op's own checks, in MLIR's order: the first error found is the one shown.
import type { Block } from "./block";
import { Diagnostic, type Problem } from "./diagnostic";
import { UNREGISTERED } from "./dialect";
import { Dominance } from "./dominance";
import { OpKind } from "./op-kind";
import type { Operation } from "./operation";
import { GraphRegions, IsolatedFromAbove, NoTerminator, Terminator } from "./trait";
import { sameItems } from "./uniqued";
import type { Value } from "./value";

/** Reports what is wrong with `op` and all inside it, and returns whether it is valid. */
export function verify(op: Operation): boolean {
  const errors = findErrors(op);
  for (const error of errors) op.context.report(error);
  return errors.length === 0;
}

/** The errors, unreported: at most one for each op that is isolated from above. */
export function findErrors(op: Operation): Diagnostic[] {
  const verifier = new Verifier();
  verifier.checkWithDominance(op);
  return verifier.errors;
}

function isIsolatedUnit(op: Operation): boolean {
  return op.regions.length > 0 && op.has(IsolatedFromAbove);
}

class Verifier {
  readonly errors: Diagnostic[] = [];
  /** The last op of each kind that passed. The next is often like it, and then most checks need not be repeated. */
  private readonly lastValid = new Map<OpKind, Operation>();

  checkWithDominance(op: Operation): boolean {
    return this.checkOp(op) && this.passes(op, findUndominatedUse(op, new Dominance()));
  }

  private passes(op: Operation, problem: Problem): boolean {
    return problem === undefined || this.refuse(op, problem);
  }

  private refuse(op: Operation, problem: NonNullable<Problem>): false {
    this.errors.push(typeof problem === "string" ? op.opError(problem) : problem);
    return false;
  }

  private checkOp(op: Operation): boolean {
    const { kind } = op;
    if (op.attributes.entries.length > 0 && !this.passes(op, checkDialectAttributes(op))) return false;
    const peer = this.lastValid.get(kind);
    const isLikePeer = peer !== undefined && haveSameSignature(op, peer);
    if (!this.passes(op, kind.verify(op, isLikePeer))) return false;
    if (!isLikePeer) this.lastValid.set(kind, op);
    if (op.regions.length > 0 && !this.checkRegions(op)) return false;
    return this.passes(op, kind.isRegistered ? kind.verifyRegions(op) : checkUnregistered(op));
  }

  private checkRegions(op: Operation): boolean {
    if (!this.passes(op, checkRegionShapes(op))) return false;
    const units: Operation[] = [];
    for (let i = 0; i < op.regions.length; i++) {
      for (let block = op.regions[i].firstBlock; block; block = block.next) {
        if (!this.passes(op, checkBlockShape(block))) return false;
        for (let inner = block.firstOp; inner; inner = inner.next) {
          if (isIsolatedUnit(inner)) units.push(inner);
          else if (!this.checkOp(inner)) return false;
        }
        if (!this.passes(op, checkBlockEnd(block))) return false;
      }
    }
    return units.length === 0 || units.filter((unit) => !this.checkWithDominance(unit)).length === 0;
  }
}

function haveSameSignature(op: Operation, peer: Operation): boolean {
  const { uses, results } = op;
  if (op.regions.length + peer.regions.length + op.successorUses.length + peer.successorUses.length > 0) return false;
  if (uses.length !== peer.uses.length || results.length !== peer.results.length) return false;
  for (let i = 0; i < uses.length; i++) if (uses[i].value.type !== peer.uses[i].value.type) return false;
  for (let i = 0; i < results.length; i++) if (results[i].type !== peer.results[i].type) return false;
  return sameItems(op.properties, peer.properties);
}

function checkDialectAttributes(op: Operation): Problem {
  for (const attribute of op.attributes.entries) {
    if (!attribute[0].includes(".")) continue;
    const dialect = op.context.loadedDialect(OpKind.dialectNameOf(attribute[0]));
    const problem = dialect?.options.verifyOpAttribute?.(op, attribute);
    if (problem !== undefined) return problem;
  }
  return undefined;
}

function checkUnregistered(op: Operation): Problem {
  const { dialect } = op;
  if (dialect ? dialect.options.isOpen : op.context.allowsUnregisteredDialects) return undefined;
  if (dialect) {
    return op.error(
      `unregistered operation '${op.name}' found in dialect ('${dialect.name}') that does not allow unknown operations`,
    );
  }
  return UNREGISTERED;
}

function checkRegionShapes(op: Operation): Problem {
  for (let i = 0; i < op.regions.length; i++) {
    const region = op.regions[i];
    if (region.firstBlock !== region.lastBlock && op.has(GraphRegions)) {
      return `expects graph region #${i} to have 0 or 1 blocks`;
    }
    if (region.firstBlock?.isUsed)
      return new Diagnostic("error", op.location, "entry block of region may not have predecessors");
  }
  return undefined;
}

function needsTerminator({ region }: Block): boolean {
  return !region!.hasOneBlock || !region!.parentOp!.mightHave(NoTerminator);
}

function checkBlockShape(block: Block): Problem {
  if (!block.firstOp && needsTerminator(block)) {
    return new Diagnostic("error", block.parentOp!.location, "empty block: expect at least a terminator");
  }
  for (let op = block.firstOp; op?.next; op = op.next) {
    if (op.successorUses.length > 0) return op.error("operation with block successors must terminate its parent block");
  }
  return undefined;
}

function checkBlockEnd(block: Block): Problem {
  const last = block.lastOp;
  if (!last) return undefined;
  if (last.successorUses.some((use) => use.value.region !== block.region)) {
    return last.opError("branching to block of a different region");
  }
  if (last.mightHave(Terminator) || !needsTerminator(block)) return undefined;
  return last.error(`block with no terminator, has ${last.context.formatter.formatOperation(last, true)}`);
}

function findUndominatedUse(root: Operation, dominance: Dominance): Problem {
  const pending = [root];
  for (let holder = pending.pop(); holder; holder = pending.pop()) {
    for (let i = 0; i < holder.regions.length; i++) {
      for (let block = holder.regions[i].firstBlock; block; block = block.next) {
        const isReachable = dominance.isReachable(block);
        for (let op = block.firstOp; op; op = op.next) {
          if (op.regions.length > 0 && !op.has(IsolatedFromAbove)) pending.push(op);
          if (!isReachable) continue;
          for (let index = 0; index < op.uses.length; index++) {
            const { value } = op.uses[index];
            if (!dominance.isAvailableAt(value, op)) return describeUndominatedUse(op, value, index);
          }
        }
      }
    }
  }
  return undefined;
}

function describeUndominatedUse(op: Operation, value: Value, index: number): Diagnostic {
  const error = op.error(`operand #${index} does not dominate this use`);
  const home = value.block;
  if (!home?.region) return error.note("operand defined here (in a block without parent)", value.location);
  const here = op.parentRegion!;
  let relation = "neither in a parent nor in a child region";
  if (home === op.block && value.definingOp) relation = "in the same block";
  else if (home.region === here) relation = "in the same region";
  else if (home.region.contains(here)) relation = "in a parent region";
  else if (here.contains(home.region)) relation = "in a child region";
  if (value.definingOp) return error.note(`operand defined here (op ${relation})`, value.location);
  const place = `block #${home.region.blocks.indexOf(home)} ${relation}`;
  return error.note(`operand defined as a block argument (${place})`, home.parentOp?.location);
}
