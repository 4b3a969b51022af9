// What an op does to memory, and whether it may run where the program would not have run it.
import type { SymbolRefAttr } from "../builtin/attributes";
import { OpInterface } from "../ir/interface";
import type { Operation } from "../ir/operation";
import { Terminator, type Trait } from "../ir/trait";
import { NONE } from "../ir/uniqued";
import type { Value } from "../ir/value";
import { isSymbol } from "./symbols";

export interface Effect {
  readonly kind: "allocate" | "free" | "read" | "write";
  /** Undefined when the effect may touch any part of the resource. */
  readonly on: Value | SymbolRefAttr | undefined;
  /** The name of a store of state, such as `STACK`. */
  readonly resource: string;
}

const DEFAULT_RESOURCE = "<Default>";
/** The resource whose allocations end with the enclosing allocation scope. */
export const STACK = "AutomaticAllocationScope";

function effectOfKind(kind: Effect["kind"]): (on?: Effect["on"], resource?: string) => Effect {
  return (on, resource = DEFAULT_RESOURCE) => ({ kind, on, resource });
}

export const allocates = effectOfKind("allocate");
export const frees = effectOfKind("free");
export const reads = effectOfKind("read");
export const writes = effectOfKind("write");

/** `MemoryEffects.implement(Load, (load) => [reads(load.memref)])`. An op that declares nothing may do anything. */
export const MemoryEffects = new OpInterface<readonly Effect[]>("MemoryEffects");
export const NoMemoryEffect: Trait = { name: "NoMemoryEffect" };
/** The op's effects are those of the ops inside it, and any that it declares itself. */
export const RecursiveMemoryEffects: Trait = { name: "RecursiveMemoryEffects" };

/** The op never has undefined behaviour, and always ends. */
export const AlwaysSpeculatable: Trait = { name: "AlwaysSpeculatable" };
/** The op is speculatable if all inside it are. */
export const RecursivelySpeculatable: Trait = { name: "RecursivelySpeculatable" };
/** For an op whose answer depends on its operands, such as a division. */
export const ConditionallySpeculatable = new OpInterface<boolean | "recursively">("ConditionallySpeculatable");

export const Pure: Trait = { name: "Pure", implies: [AlwaysSpeculatable, NoMemoryEffect] };

/** The effects that the op itself declares, or undefined if it makes no declaration. */
export function declaredEffects(op: Operation): readonly Effect[] | undefined {
  return op.has(NoMemoryEffect) ? NONE : MemoryEffects.of(op);
}

function everyChild(op: Operation, test: (child: Operation) => boolean): boolean {
  for (let i = 0; i < op.regions.length; i++) {
    for (let block = op.regions[i].firstBlock; block; block = block.next) {
      for (let child = block.firstOp; child; child = child.next) if (!test(child)) return false;
    }
  }
  return true;
}

type EffectTest = (effects: readonly Effect[], owner: Operation) => boolean;

/** Whether the effects of `op`, nested ones included, are known and `test` accepts the list of each op. */
function effectsSatisfy(op: Operation, test: EffectTest): boolean {
  const effects = declaredEffects(op);
  if (effects && effects.length > 0 && !test(effects, op)) return false;
  if (op.regions.length === 0 && effects) return true;
  if (!op.has(RecursiveMemoryEffects)) return effects !== undefined;
  return childEffectsSatisfy(op, test);
}

/** Apart, so that the closure costs only the ops that have regions. */
function childEffectsSatisfy(op: Operation, test: EffectTest): boolean {
  return everyChild(op, (child) => effectsSatisfy(child, test));
}

/** All that `op` does, with the ops inside it, or undefined if some of that is unknown. */
export function effectsOf(op: Operation): Effect[] | undefined {
  const all: Effect[] = [];
  return effectsSatisfy(op, (effects) => effects.every((effect) => all.push(effect))) ? all : undefined;
}

const never = (): boolean => false;

export function isMemoryEffectFree(op: Operation): boolean {
  return effectsSatisfy(op, never);
}

/** True too when the effects are unknown. */
export function mightHaveEffect(op: Operation, kind: Effect["kind"]): boolean {
  return !effectsSatisfy(op, (effects) => effects.every((effect) => effect.kind !== kind));
}

/** Whether the op declares effects and all are of `kind`, and on `value` if that is given. */
export function hasOnlyEffect(op: Operation, kind: Effect["kind"], value?: Value): boolean {
  const effects = declaredEffects(op) ?? NONE;
  return effects.length > 0 && effects.every((effect) => effect.kind === kind && (!value || effect.on === value));
}

/** Nobody can observe a read, nor what an op does to memory that it allocates and whose handle is unused. */
function areUnobservable(effects: readonly Effect[], owner: Operation): boolean {
  const isOwn = (on: Effect["on"]): boolean =>
    owner.results.includes(on as Value) && effects.some((effect) => effect.kind === "allocate" && effect.on === on);
  return effects.every((effect) => effect.kind === "read" || isOwn(effect.on));
}

/** Whether `op` could be erased if its results had no uses. */
export function wouldBeTriviallyDead(op: Operation): boolean {
  return effectsSatisfy(op, areUnobservable) && !op.mightHave(Terminator) && !isSymbol(op);
}

export function isTriviallyDead(op: Operation): boolean {
  return !op.isUsed && wouldBeTriviallyDead(op);
}

function isSpeculatable(op: Operation): boolean {
  if (op.has(AlwaysSpeculatable)) return true;
  const answer = op.has(RecursivelySpeculatable) ? "recursively" : ConditionallySpeculatable.of(op);
  return answer === "recursively" ? everyChild(op, isSpeculatable) : answer === true;
}

/** Whether `op` may be moved freely. */
export function isPure(op: Operation): boolean {
  return isSpeculatable(op) && isMemoryEffectFree(op);
}
