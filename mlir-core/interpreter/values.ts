// What SSA values hold at run time.
import { DYNAMIC } from "../builtin/shaped-types";
import type { Operation } from "../ir/operation";

export const POISON = Symbol("poison");

/** A scalar that the semantics leave open, such as the bits of a NaN or a result under fast-math. */
export class Unspecified {
  constructor(
    /** One allowed value. `litkit run` goes on with it. */
    readonly bits: bigint,
    /** Whether every allowed value is a float within a few units in the last place of `bits`. */
    readonly isClose = false,
  ) {}
}

/** A bigint is an integer's bits, read as unsigned, or a float's encoding. */
export type Scalar = bigint | typeof POISON | Unspecified;

/** A vector or a tensor. It never changes. */
export class Shaped {
  constructor(
    readonly shape: readonly number[],
    /** In row-major order. */
    readonly elements: readonly RuntimeValue[],
  ) {}

  static filled(shape: readonly number[], element: RuntimeValue): Shaped {
    return new Shaped(shape, new Array<RuntimeValue>(countElements(shape)).fill(element));
  }

  static generate(shape: readonly number[], elementAt: (indices: readonly number[]) => RuntimeValue): Shaped {
    const elements: RuntimeValue[] = [];
    const counters = shape.map(() => 0);
    for (let goesOn = countElements(shape) > 0; goesOn; goesOn = advance(counters, shape))
      elements.push(elementAt(counters.slice()));
    return new Shaped(shape, elements);
  }

  at(indices: readonly number[]): RuntimeValue {
    return this.elements[this.positionOf(indices)];
  }

  with(indices: readonly number[], element: RuntimeValue): Shaped {
    return new Shaped(this.shape, this.elements.with(this.positionOf(indices), element));
  }

  positionOf(indices: readonly number[]): number {
    checkBounds(indices, this.shape);
    return indices.reduce((position, index, i) => position * this.shape[i] + index, 0);
  }
}

/** One block of memory. What was never written reads as poison. */
export class Allocation {
  isLive = true;

  constructor(
    readonly elements: RuntimeValue[],
    readonly isConstant = false,
  ) {}
}

/** A strided view of an allocation. */
export class MemRef {
  constructor(
    readonly allocation: Allocation,
    readonly shape: readonly number[],
    readonly strides: readonly number[] = rowMajorStrides(shape),
    readonly offset = 0,
  ) {}

  /** A new row-major buffer. */
  static holding({ shape, elements }: Shaped, isConstant = false): MemRef {
    return new MemRef(new Allocation([...elements], isConstant), shape);
  }

  load(indices: readonly number[]): RuntimeValue {
    return this.allocation.elements[this.positionOf(indices)];
  }

  store(indices: readonly number[], element: RuntimeValue): void {
    if (this.allocation.isConstant) throw undefinedBehaviour("store to constant memory");
    this.allocation.elements[this.positionOf(indices)] = element;
  }

  free(): void {
    if (!this.allocation.isLive) throw undefinedBehaviour("memory is freed twice");
    this.allocation.isLive = false;
  }

  /** A copy of what the view shows now. */
  contents(): Shaped {
    return Shaped.generate(this.shape, (indices) => this.load(indices));
  }

  /** The place of an element in the allocation. */
  positionOf(indices: readonly number[]): number {
    const { isLive, elements } = this.allocation;
    if (!isLive) throw undefinedBehaviour("access to freed memory");
    checkBounds(indices, this.shape);
    const position = indices.reduce((sum, index, i) => sum + index * this.strides[i], this.offset);
    if (position < 0 || position >= elements.length) throw undefinedBehaviour("access outside the allocation");
    return position;
  }
}

/** A function as a value. */
export class FunctionValue {
  constructor(readonly definition: Operation) {}
}

export type RuntimeValue = Scalar | Shaped | MemRef | FunctionValue;

export type StopReason =
  /** The program has undefined behaviour. */
  | "undefined"
  /** It ended itself, as a failed assertion does. */
  | "aborted"
  /** It ran out of fuel, stack or memory. */
  | "exhausted"
  /** What it does next depends on an unspecified value. */
  | "undecided"
  | "unsupported";

/** Thrown to end a run. It is no `Error`, since fuzzers throw thousands a second and need no stack. */
export class Stop {
  /** The innermost op that was running. */
  op: Operation | undefined = undefined;

  constructor(
    readonly reason: StopReason,
    readonly message: string,
  ) {}
}

export function undefinedBehaviour(message: string): Stop {
  return new Stop("undefined", message);
}

/** The bits of a scalar on which control or an address depends. `role` names it: "the condition". */
export function decisive(value: RuntimeValue, role: string): bigint {
  if (typeof value === "bigint") return value;
  throw value === POISON ? undefinedBehaviour(`${role} is poison`) : new Stop("undecided", `${role} is unspecified`);
}

/** `decisive`, for an index that is used as a number. */
export function asIndex(value: RuntimeValue, role = "an index"): number {
  return Number(BigInt.asIntN(64, decisive(value, role)));
}

export const asIndices = (values: readonly RuntimeValue[]): number[] => values.map((value) => asIndex(value));

/** `statics`, with one of `dynamics` in each place that it leaves open. */
export function filledIn<T>(statics: readonly number[], dynamics: readonly T[]): (number | T)[] {
  let next = 0;
  return statics.map((item) => (item === DYNAMIC ? dynamics[next++] : item));
}

export function fromIndex(index: number): bigint {
  return BigInt.asUintN(64, BigInt(index));
}

export const MAX_ELEMENTS = 1 << 24;

export function countElements(shape: readonly number[]): number {
  if (shape.some((size) => size < 0)) throw undefinedBehaviour("a size is negative");
  const count = shape.reduce((product, size) => product * size, 1);
  if (count > MAX_ELEMENTS) throw new Stop("exhausted", `a value has more than ${MAX_ELEMENTS} elements`);
  return count;
}

export function rowMajorStrides(shape: readonly number[]): number[] {
  const strides = shape.map(() => 1);
  for (let i = shape.length - 2; i >= 0; i--) strides[i] = strides[i + 1] * shape[i + 1];
  return strides;
}

/** Moves `counters` to the next point, and says whether there is one. */
export function advance(counters: number[], ranges: readonly number[]): boolean {
  for (let loop = ranges.length - 1; loop >= 0; loop--) {
    if (++counters[loop] < ranges[loop]) return true;
    counters[loop] = 0;
  }
  return false;
}

/** Each position in `shape`, in row-major order. */
export function* allIndices(shape: readonly number[]): Generator<number[]> {
  const counters = shape.map(() => 0);
  for (let goesOn = countElements(shape) > 0; goesOn; goesOn = advance(counters, shape)) yield counters.slice();
}

function checkBounds(indices: readonly number[], shape: readonly number[]): void {
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] < 0 || indices[i] >= shape[i])
      throw undefinedBehaviour(`[${indices.join(", ")}] is out of bounds for the shape ${shape.join("x")}`);
  }
}
