// Ops that write into operands: in place for a memref, and into a result of the same type for a tensor.
import { BaseMemRefType, TensorType } from "../builtin/shaped-types";
import { firstProblem, type Problem } from "../ir/diagnostic";
import { OpInterface } from "../ir/interface";
import type { Operation } from "../ir/operation";
import type { Use } from "../ir/use";
import type { Value } from "../ir/value";

/** The operands that are written into lie side by side. */
export interface DestinationStyleModel {
  readonly firstInit: number;
  readonly initCount: number;
}

export const DestinationStyle = new OpInterface<DestinationStyleModel>("DestinationStyle", {
  verifyRegions: verifyDestinations,
});

export function initUses(op: Operation): Use<Value>[] {
  const { firstInit, initCount } = DestinationStyle.require(op);
  return op.uses.slice(firstInit, firstInit + initCount);
}

/** Every operand that is not written into. */
export function inputUses(op: Operation): Use<Value>[] {
  const { firstInit, initCount } = DestinationStyle.require(op);
  return op.uses.toSpliced(firstInit, initCount);
}

/** The operand that `value` is written into, if it is the result of such an op. */
export function tiedInit(value: Value): Use<Value> | undefined {
  return value.definingOp?.has(DestinationStyle) ? initUses(value.definingOp)[value.index] : undefined;
}

/** The result that holds what is written into this operand. */
function tiedResult(use: Use<Value>): Value | undefined {
  return use.owner.results[initUses(use.owner).indexOf(use)];
}

const isTensor = ({ value }: Use<Value>): boolean => value.type instanceof TensorType;
const isBuffer = ({ value }: Use<Value>): boolean => value.type instanceof BaseMemRefType;

export const worksOnTensors = (op: Operation): boolean => op.uses.some(isTensor) && !op.uses.some(isBuffer);
export const worksOnBuffers = (op: Operation): boolean => op.uses.some(isBuffer) && !op.uses.some(isTensor);

function verifyDestinations(op: Operation): Problem {
  const inits = initUses(op);
  const other = inits.find((use) => !isTensor(use) && !isBuffer(use));
  if (other) return `expected that operand #${other.index} is a tensor or a memref`;
  const tensors = inits.filter(isTensor);
  const count = op.results.filter(({ type }) => type instanceof TensorType).length;
  if (count !== tensors.length)
    return `expected the number of tensor results (${count}) to be equal to the number of output tensors (${tensors.length})`;
  return firstProblem(tensors, (use) => {
    const type = tiedResult(use)?.type;
    if (type === use.value.type) return undefined;
    return `expected type of operand #${use.index} ('${use.value.type}') to match type of corresponding result ('${type}')`;
  });
}
