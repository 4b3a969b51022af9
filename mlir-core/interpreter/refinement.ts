// Whether a transformed program refines its source: does all that the source promises, on the inputs that are tried.
import { elementTypeOf, MemRefType, TensorType } from "../builtin/shaped-types";
import { FloatType } from "../builtin/types";
import { Callable, callableBody } from "../interfaces/calls";
import { RegionBranch } from "../interfaces/control-flow";
import { isPure } from "../interfaces/effects";
import { LoopLike } from "../interfaces/loop";
import { SymbolTables, symbolName, visibilityOf } from "../interfaces/symbols";
import type { Operation } from "../ir/operation";
import { Terminator } from "../ir/trait";
import { sameItems, type Type } from "../ir/uniqued";
import { type FloatLayout, layoutOf } from "./float-layout";
import { formatValues } from "./format";
import { type Arguments, canDraw, drawScalar, drawValue, seededDraw } from "./inputs";
import { Machine, type MachineOptions } from "./machine";
import { type SemanticsRegistry, unsupported } from "./semantics";
import { FunctionValue, MemRef, POISON, type RuntimeValue, Shaped, Stop, Unspecified } from "./values";

/** Something that a run shows to the world: a call that leaves the module, printed text, or its return. */
export interface Event {
  readonly name: string;
  readonly values: readonly RuntimeValue[];
  readonly types: readonly Type[];
  /** What a call that leaves the module is given back. */
  readonly reply?: { readonly values: Arguments; readonly types: readonly Type[] };
}

export interface Behaviour {
  readonly events: readonly Event[];
  /** Undefined if it returned. */
  readonly stop: Stop | undefined;
}

export interface Run {
  readonly args: Arguments;
  readonly behaviour: Behaviour;
}

interface Entry {
  readonly name: string;
  readonly signature: readonly (readonly Type[])[];
  readonly runs: readonly Run[];
}

export interface Judgement {
  /** How many runs were compared. The rest were undefined in the source, too long, or open in either program. */
  readonly compared: number;
  /** What the target does wrong, a line for each part: the call, what was expected, and what happened. */
  readonly violation?: string;
}

/** How many ops a source may run. */
const DEFAULT_FUEL = 2000;
/** A target that needs this many times as much is taken not to end. */
const TARGET_FUEL_FACTOR = 200;

/** The public functions of `module` whose arguments can be made up. */
export function entryPoints(module: Operation): Operation[] {
  return (module.regions[0]?.firstBlock?.operations ?? []).filter(
    (op) => callableBody(op)?.entry.argumentTypes.every(canDraw) && visibilityOf(op) === "public",
  );
}

/** What a module does on some inputs. It holds no IR, so the module may then be changed in place. */
export class Specification {
  private readonly entries: readonly Entry[];

  constructor(
    source: Operation,
    private readonly semantics: SemanticsRegistry,
    inputsFor: (definition: Operation) => readonly Arguments[],
    private readonly fuel = DEFAULT_FUEL,
  ) {
    this.entries = entryPoints(source).map((definition) => ({
      name: symbolName(definition)!,
      signature: signatureOf(definition),
      runs: definedRuns(semantics, definition, inputsFor(definition), fuel),
    }));
  }

  /** `target` must be in the source's context. */
  judge(target: Operation): Judgement {
    const observe = observer(this.semantics, { isSpeculated: isPureOnTensors });
    const symbols = new SymbolTables();
    let compared = 0;
    for (const { name, signature, runs } of this.entries) {
      const definition = symbols.lookupIn(target, name);
      if (!definition || !callableBody(definition)) return { compared, violation: `@${name} is gone` };
      if (!signatureOf(definition).every((types, i) => sameItems(types, signature[i]))) {
        return { compared, violation: `@${name} has another type` };
      }
      for (const run of runs) {
        const actual = observe(definition, run.args, this.fuel * TARGET_FUEL_FACTOR);
        if (actual.stop?.reason === "undecided" || actual.stop?.reason === "unsupported") continue;
        compared++;
        if (this.refinesWithoutLongLoops(definition, run, actual)) continue;
        const violation = violationOf(name, signature[0], run, actual);
        if (violation !== undefined) return { compared, violation };
      }
    }
    return { compared };
  }

  /** A pure loop ends, so a pass may move one to where it is not needed, and runs for longer than can be followed. */
  private refinesWithoutLongLoops(definition: Operation, run: Run, actual: Behaviour): boolean {
    if (actual.stop?.reason !== "exhausted") return false;
    const skipped = new Set<Operation>();
    while (actual.stop?.reason === "exhausted") {
      let loop = actual.stop.op;
      while (loop && (!loop.has(LoopLike) || !isPure(loop) || skipped.has(loop))) loop = loop.parentOp;
      if (!loop) return false;
      const observe = observer(this.semantics, { isSpeculated: isPureOnTensors, skipped: skipped.add(loop) });
      actual = observe(definition, run.args, this.fuel * TARGET_FUEL_FACTOR);
    }
    return refinesBehaviour(run.behaviour, actual);
  }
}

/** The runs on `inputs` that return or abort. The others promise nothing. */
export function definedRuns(
  semantics: SemanticsRegistry,
  definition: Operation,
  inputs: readonly Arguments[],
  fuel: number,
): Run[] {
  const observe = observer(semantics);
  return inputs
    .map((args) => ({ args, behaviour: observe(definition, args, fuel) }))
    .filter(({ behaviour: { stop } }) => !stop || stop.reason === "aborted");
}

/** What `actual` does wrong, where `run` is a run of the function `name`. */
export function violationOf(name: string, types: readonly Type[], run: Run, actual: Behaviour): string | undefined {
  if (refinesBehaviour(run.behaviour, actual)) return undefined;
  const call = `@${name}(${formatValues(run.args, types)})`;
  return `${call}\nshould: ${describe(run.behaviour)}\nbut does: ${describe(actual)}`;
}

function signatureOf(definition: Operation): (readonly Type[])[] {
  const { argumentTypes, resultTypes } = Callable.require(definition);
  return [argumentTypes, resultTypes];
}

/** Memory is seen as it is at that moment. */
const snapshot = (value: RuntimeValue): RuntimeValue =>
  value instanceof MemRef ? (value.allocation.isLive ? value.contents() : POISON) : value;

/** MLIR defines these as safe to run anywhere, so a pass may run one whose result is not needed. */
function isPureOnTensors(op: Operation): boolean {
  const hasTensor = [...op.operandTypes, ...op.resultTypes].some((type) => type instanceof TensorType);
  return hasTensor && !op.has(RegionBranch) && !op.has(LoopLike) && !op.has(Terminator) && isPure(op);
}

function observer(
  semantics: SemanticsRegistry,
  { isSpeculated, skipped }: Pick<MachineOptions, "isSpeculated" | "skipped"> = {},
): (definition: Operation, args: Arguments, fuel: number) => Behaviour {
  let events: Event[] = [];
  const machine = new Machine({
    semantics,
    keepsUnspecified: true,
    isSpeculated,
    skipped,
    print: (text) => events.push({ name: `print ${JSON.stringify(text)}`, values: [], types: [] }),
    callExternal(callee, args) {
      const [types, resultTypes] = signatureOf(callee);
      if (!resultTypes.every(canDraw)) throw unsupported("the result of an external function");
      const draw = seededDraw(events.length + 1);
      const values = resultTypes.map((type) => drawValue(type, (scalar) => drawScalar(scalar, draw)));
      const reply = { values, types: resultTypes };
      events.push({ name: `call @${symbolName(callee)}`, values: args.map(snapshot), types, reply });
      return inMemory(values, resultTypes);
    },
  });
  return (definition, given, fuel) => {
    const [argumentTypes, types] = signatureOf(definition);
    const args = inMemory(given, argumentTypes);
    events = [];
    try {
      events.push({ name: "return", values: machine.start(definition, args, fuel).map(snapshot), types });
      args.forEach((arg, i) => {
        if (arg instanceof MemRef)
          events.push({ name: `leave in argument ${i}`, values: [snapshot(arg)], types: [argumentTypes[i]] });
      });
      return { events, stop: undefined };
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      return { events, stop: error };
    }
  };
}

function inMemory(values: Arguments, types: readonly Type[]): Arguments {
  return values.map((value, i) => (types[i] instanceof MemRefType ? MemRef.holding(value as Shaped) : value));
}

function refinesBehaviour(source: Behaviour, target: Behaviour): boolean {
  if (source.stop?.reason !== target.stop?.reason || source.events.length !== target.events.length) return false;
  return source.events.every(({ name, values, types }, i) => {
    const other = target.events[i];
    return name === other.name && values.every((value, k) => refines(value, other.values[k], types[k]));
  });
}

/** False only if `target` is surely not a value that `source` allows. */
function refines(source: RuntimeValue, target: RuntimeValue, type: Type): boolean {
  if (source === target || source === POISON) return true;
  const element = elementTypeOf(type);
  if (source instanceof Shaped) {
    if (!(target instanceof Shaped)) return source.elements.every((each) => refines(each, target, element));
    return (
      sameItems(source.shape, target.shape) &&
      source.elements.every((each, i) => refines(each, target.elements[i], element))
    );
  }
  if (source instanceof FunctionValue) return target instanceof FunctionValue;
  if ([source, target].some((value) => value instanceof Unspecified && !value.isClose)) return true;
  if (target === POISON || !(element instanceof FloatType)) return false;
  const layout = layoutOf(element);
  const [a, b] = [source, target].map((value) => (value instanceof Unspecified ? value.bits : (value as bigint)));
  if (layout.isNan(a) || layout.isNan(b)) return layout.isNan(a) && layout.isNan(b);
  return (source instanceof Unspecified || target instanceof Unspecified) && areClose(layout, a, b);
}

function areClose(layout: FloatLayout, a: bigint, b: bigint): boolean {
  const ordinal = (bits: bigint): bigint => (bits & layout.signBit ? -(bits ^ layout.signBit) : bits);
  // Narrow formats are computed in a wider one, so only doubles show the whole error of two maths libraries.
  const tolerance = layout.fractionBits > 23 ? 16n : layout.fractionBits > 10 ? 4n : 1n;
  return (ordinal(a) - ordinal(b)) ** 2n <= tolerance ** 2n;
}

const MAX_EVENTS_SHOWN = 8;

function describe({ events, stop }: Behaviour): string {
  const parts = events.map(({ name, values, types }) =>
    name.startsWith("call")
      ? `${name}(${formatValues(values, types)})`
      : `${name} ${formatValues(values, types)}`.trim(),
  );
  if (parts.length > MAX_EVENTS_SHOWN) parts.splice(MAX_EVENTS_SHOWN - 1, parts.length - MAX_EVENTS_SHOWN, "...");
  if (stop?.reason === "aborted") parts.push("abort");
  else if (stop?.reason === "exhausted") parts.push(`not end (${stop.message})`);
  else if (stop) parts.push(`undefined behaviour (${stop.message})`);
  return parts.join("; ");
}
