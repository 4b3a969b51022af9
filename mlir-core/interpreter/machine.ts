// Runs functions. Each block is compiled once, when it is first reached, to a list of closures over numbered slots.
import { SymbolTables } from "../interfaces/symbols";
import type { Block } from "../ir/block";
import type { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import { GraphRegions, Terminator } from "../ir/trait";
import { NONE } from "../ir/uniqued";
import type { Value } from "../ir/value";
import { someOp } from "../ir/walk";
import { type Execute, Jump, poisonOf, semanticsOf, type SemanticsRegistry, unsupported } from "./semantics";
import { MAX_ELEMENTS, type RuntimeValue, type Scalar, Stop } from "./values";

const MAX_CALL_DEPTH = 500;

export interface MachineOptions {
  readonly semantics: SemanticsRegistry;
  /** Whether an unspecified result stays open. If not, the run goes on with one allowed value. */
  readonly keepsUnspecified?: boolean;
  /** Whether `op` gives poison where it would be undefined. By default none does. */
  isSpeculated?(op: Operation): boolean;
  /** Ops that are not run, and give poison. */
  readonly skipped?: ReadonlySet<Operation>;
  /** Stands in for a function that has no body. */
  callExternal(callee: Operation, args: readonly RuntimeValue[]): readonly RuntimeValue[];
  /** Takes what the program prints. */
  print(text: string): void;
}

interface Step {
  readonly op: Operation;
  readonly operands: readonly number[];
  readonly results: readonly number[];
  execute: Execute | undefined;
}

interface Plan {
  readonly args: readonly number[];
  readonly steps: readonly Step[];
}

/** In a graph region each op comes after those whose results it uses, and the terminator last. */
function inRunningOrder(block: Block): Operation[] {
  if (!block.parentOp?.has(GraphRegions)) return block.operations;
  const waiting = new Set(block.operations);
  const order: Operation[] = [];
  const mustWait = (op: Operation): boolean =>
    op.has(Terminator)
      ? waiting.size > 1
      : someOp(op, (inner) => inner.operands.some(({ definingOp }) => definingOp && waiting.has(definingOp)));
  for (let count = -1; count < order.length;) {
    count = order.length;
    for (const op of waiting) if (!mustWait(op) && waiting.delete(op)) order.push(op);
  }
  if (waiting.size > 0) throw unsupported("a graph with a cycle");
  return order;
}

/** The numbering of one function's values, and its compiled blocks. */
class Code {
  private readonly slots = new Map<Value, number>();
  private readonly plans = new Map<Block, Plan>();

  slotOf(value: Value): number {
    let slot = this.slots.get(value);
    if (slot === undefined) this.slots.set(value, (slot = this.slots.size));
    return slot;
  }

  get size(): number {
    return this.slots.size;
  }

  planOf(block: Block): Plan {
    let plan = this.plans.get(block);
    if (plan) return plan;
    const args = block.arguments.map((value) => this.slotOf(value));
    const steps = inRunningOrder(block).map((op) => ({
      op,
      operands: op.uses.map((use) => this.slotOf(use.value)),
      results: op.results.map((value) => this.slotOf(value)),
      execute: undefined,
    }));
    this.plans.set(block, (plan = { args, steps }));
    return plan;
  }
}

/** The state of a run. The IR must not change while a machine that has run it is in use. */
export class Machine {
  /** How many more ops may run. */
  fuel = 0;
  /** The value of each global, by its defining op. The dialect that owns a global fills it in on first use. */
  readonly globals = new Map<Operation, RuntimeValue>();
  readonly symbols = new SymbolTables();
  private readonly code = new Map<Region, Code>();
  private depth = 0;

  constructor(readonly options: MachineOptions) {}

  /** Starts afresh, and calls `callee`. Throws a `Stop` if it does not return. */
  start(callee: Operation, args: readonly RuntimeValue[], fuel: number): readonly RuntimeValue[] {
    this.fuel = fuel;
    this.depth = 0;
    if (this.globals.size > 0) this.globals.clear();
    try {
      return this.call(callee, args);
    } catch (error) {
      if (error instanceof RangeError) throw new Stop("exhausted", error.message);
      throw error;
    }
  }

  /** Runs the first region of `callee` in a new frame. */
  call(callee: Operation, args: readonly RuntimeValue[]): readonly RuntimeValue[] {
    const [body] = callee.regions;
    if (body.isEmpty) return this.options.callExternal(callee, args);
    if (++this.depth > MAX_CALL_DEPTH) throw new Stop("exhausted", `calls nest more than ${MAX_CALL_DEPTH} deep`);
    let code = this.code.get(body);
    if (!code) this.code.set(body, (code = new Code()));
    const frame = new Frame(this, code);
    const results = frame.run(body, args);
    for (const cleanUp of frame.cleanUps) cleanUp();
    this.depth--;
    return results;
  }

  /** Charges for work that is more than one step. */
  spend(steps: number): void {
    if ((this.fuel -= steps) < 0) throw new Stop("exhausted", "out of fuel");
  }

  settle(value: Scalar): Scalar {
    return typeof value === "object" && !this.options.keepsUnspecified ? value.bits : value;
  }

  compile(op: Operation): Execute {
    if (this.options.skipped?.has(op)) return () => op.resultTypes.map(poisonOf);
    const semantics = semanticsOf(this.options.semantics, op.kind);
    if (!semantics) throw unsupported(`'${op.name}'`);
    return semantics(op);
  }
}

/** The values of one call. */
export class Frame {
  /** What to do when the call returns, such as freeing stack memory. */
  readonly cleanUps: (() => void)[] = [];
  private readonly values: RuntimeValue[];

  constructor(
    readonly machine: Machine,
    private readonly code: Code,
  ) {
    this.values = new Array<RuntimeValue>(code.size);
  }

  /** Undefined if the value has not been computed. */
  get(value: Value): RuntimeValue | undefined {
    return this.values[this.code.slotOf(value)];
  }

  set(value: Value, contents: RuntimeValue): void {
    this.values[this.code.slotOf(value)] = contents;
  }

  /** Runs a region of the op in hand, and returns what its last op returned. */
  run(region: Region, args: readonly RuntimeValue[] = NONE): readonly RuntimeValue[] {
    let ending = this.runBlock(region.entry, args);
    while (ending instanceof Jump) ending = this.runBlock(ending.target, ending.values);
    return ending;
  }

  private runBlock(block: Block, args: readonly RuntimeValue[]): readonly RuntimeValue[] | Jump {
    const { values, machine } = this;
    const plan = this.code.planOf(block);
    for (let i = 0; i < plan.args.length; i++) values[plan.args[i]] = args[i];
    let ending: readonly RuntimeValue[] | Jump = NONE;
    for (let position = 0; position < plan.steps.length; position++) {
      const step = plan.steps[position];
      try {
        machine.spend(1);
        const operands = new Array<RuntimeValue>(step.operands.length);
        for (let i = 0; i < operands.length; i++) operands[i] = values[step.operands[i]];
        ending = (step.execute ??= machine.compile(step.op))(operands, this);
      } catch (error) {
        if (error instanceof Stop) error.op ??= step.op;
        const isUndefined = error instanceof Stop && error.reason === "undefined";
        if (!isUndefined || !machine.options.isSpeculated?.(step.op)) throw error;
        ending = step.op.resultTypes.map(poisonOf);
      }
      for (let i = 0; i < step.results.length; i++) values[step.results[i]] = (ending as RuntimeValue[])[i];
    }
    return ending;
  }
}

/** The results of an op that has no regions and calls nothing. Throws a `Stop` if it has none. */
export function evaluate(
  op: Operation,
  operands: readonly RuntimeValue[],
  semantics: SemanticsRegistry,
): readonly RuntimeValue[] {
  const machine = new Machine({ semantics, callExternal: () => NONE, print() {} });
  machine.fuel = MAX_ELEMENTS;
  return machine.compile(op)(operands, new Frame(machine, new Code())) as readonly RuntimeValue[];
}
