// How control and values pass between blocks, and between the regions of one op.
import type { Block } from "../ir/block";
import { firstProblem, type Problem } from "../ir/diagnostic";
import { OpInterface } from "../ir/interface";
import type { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import type { Trait } from "../ir/trait";
import { NONE, type Type } from "../ir/uniqued";
import type { Use } from "../ir/use";
import type { Value } from "../ir/value";
import type { Constants } from "./constants";

/** The operands that a branch passes to its successors lie side by side, in the successors' order. */
export interface BranchModel {
  /** What becomes the arguments of the successor at `index`. */
  forwarded(index: number): readonly Value[];
  setForwarded(index: number, values: readonly Value[]): void;
  /** For an op with any number of successors, each of whose changes takes time for them all. */
  setAllForwarded?(lists: readonly (readonly Value[])[]): void;
  /** The successor that is sure to be taken, given which operands are constant. */
  successorFor?(constants: Constants): Block | undefined;
  /** How many of a successor's first arguments the op makes itself. By default none. */
  produced?(index: number): number;
  /** How many operands follow the last that is forwarded. By default none. */
  readonly trailingOperands?: number;
}

export const Branch = new OpInterface<BranchModel>("Branch", { verify: verifyBranch });

/** What each argument of a successor receives: undefined where the branch makes the value itself. */
export function incomingValues(branch: BranchModel, index: number): readonly (Value | undefined)[] {
  const produced = branch.produced?.(index) ?? 0;
  return produced === 0 ? branch.forwarded(index) : [...new Array<undefined>(produced), ...branch.forwarded(index)];
}

function verifyBranch(op: Operation, branch: BranchModel): Problem {
  return firstProblem(op.successorUses, ({ value: target }, index) => {
    const values = incomingValues(branch, index);
    const expected = target.arguments;
    if (values.length !== expected.length) {
      return op.error(
        `branch has ${values.length} operands for successor #${index}, but target block has ${expected.length}`,
      );
    }
    const wrong = values.findIndex((value, i) => value && value.type !== expected[i].type);
    return wrong < 0 ? undefined : op.error(`type mismatch for bb argument #${wrong} of successor #${index}`);
  });
}

/** Where control goes next: into a region of the op, or out of the op. */
export interface RegionSuccessor {
  /** Undefined when control leaves the op. */
  readonly region: Region | undefined;
  /** The region's arguments, or the op's results, that receive the forwarded operands. */
  readonly inputs: readonly Value[];
}

export function intoRegion(region: Region, inputs: readonly Value[] = region.arguments): RegionSuccessor {
  return { region, inputs };
}

export function outOfOp(results: readonly Value[] = NONE): RegionSuccessor {
  return { region: undefined, inputs: results };
}

export interface RegionBranchModel {
  /** Where control may go from the end of a region, or from the start of the op when `from` is undefined. */
  successors(from: Region | undefined): readonly RegionSuccessor[];
  /** What the op passes to its first successor. They are its last operands. By default none. */
  readonly entryOperands?: readonly Value[];
  /** `successors(undefined)`, narrowed by which operands are constant. */
  entrySuccessors?(constants: Constants): readonly RegionSuccessor[];
  /** The most times that each region can run. By default there is no bound. */
  maxInvocations?(constants: Constants): readonly number[];
  /** By default an operand and the input that receives it have one type. */
  areTypesCompatible?(operand: Type, input: Type): boolean;
}

export const RegionBranch = new OpInterface<RegionBranchModel>("RegionBranch", { verifyRegions: verifyRegionBranch });

export interface RegionBranchTerminatorModel {
  /** What the op passes to the next region, or out of its parent. They are its last operands. */
  readonly forwarded: readonly Value[];
  /** The parent's successors from this region, narrowed by which operands are constant. */
  successors?(constants: Constants): readonly RegionSuccessor[];
}

export const RegionBranchTerminator = new OpInterface<RegionBranchTerminatorModel>("RegionBranchTerminator");

/** A terminator that hands all its operands to its parent. It needs no `RegionBranchTerminator` model. */
export const ReturnLike: Trait = { name: "ReturnLike" };

/** The model of a terminator that leaves its region, whether it has the interface or is `ReturnLike`. */
export function regionExitOf(op: Operation): RegionBranchTerminatorModel | undefined {
  return RegionBranchTerminator.of(op) ?? (op.has(ReturnLike) ? { forwarded: op.operands } : undefined);
}

export interface RegionEdge {
  /** The op itself when control enters it, or else a terminator in one of its regions. */
  readonly from: Operation;
  readonly operands: readonly Use<Value>[];
  readonly to: RegionSuccessor;
}

/** Every way for control to enter a region of `op`, or to leave `op`. */
export function regionEdges(op: Operation, model = RegionBranch.require(op)): RegionEdge[] {
  const edges: RegionEdge[] = [];
  const add = (from: Operation, count: number, region: Region | undefined): void => {
    const operands = from.uses.slice(from.uses.length - count);
    for (const to of model.successors(region)) edges.push({ from, operands, to });
  };
  add(op, model.entryOperands?.length ?? 0, undefined);
  for (const region of op.regions) {
    for (let block = region.firstBlock; block; block = block.next) {
      const exit = block.lastOp && regionExitOf(block.lastOp);
      if (exit) add(block.terminator, exit.forwarded.length, region);
    }
  }
  return edges;
}

function verifyRegionBranch(op: Operation, model: RegionBranchModel): Problem {
  return firstProblem(regionEdges(op, model), (edge) => {
    const mismatch = findMismatch(edge, model);
    if (mismatch === undefined) return undefined;
    const source = edge.from === op ? "parent" : `Operation ${edge.from.name}`;
    const target = edge.to.region ? `Region #${edge.to.region.index}` : "parent";
    const error = op.opError(`along control flow edge from ${source} to ${target}: ${mismatch}`);
    return error.note("region branch point", edge.from.location);
  });
}

function findMismatch({ operands, to: { inputs } }: RegionEdge, model: RegionBranchModel): Problem {
  if (operands.length !== inputs.length) {
    return `region branch point has ${operands.length} operands, but region successor needs ${inputs.length} inputs`;
  }
  return firstProblem(operands, ({ value: { type } }, i) =>
    (model.areTypesCompatible?.(type, inputs[i].type) ?? type === inputs[i].type)
      ? undefined
      : `successor operand type #${i} '${type}' should match successor input type #${i} '${inputs[i].type}'`,
  );
}
