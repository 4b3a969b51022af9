// Finds which values are constant and which blocks can run, each with the help of the other, across regions and calls.
import { Call, Callable, callableBody, resolveCallee } from "../../interfaces/calls";
import { constantOf, type Constants } from "../../interfaces/constants";
import {
  Branch,
  incomingValues,
  RegionBranch,
  regionExitOf,
  type RegionSuccessor,
} from "../../interfaces/control-flow";
import { referencesOf } from "../../interfaces/symbol-uses";
import { isSymbol, mightBeUnknownTable, SymbolTables, visibilityOf } from "../../interfaces/symbols";
import type { Block } from "../../ir/block";
import type { Operation } from "../../ir/operation";
import type { Region } from "../../ir/region";
import { ConstantLike, Terminator } from "../../ir/trait";
import { type Attribute, NONE } from "../../ir/uniqued";
import { Value } from "../../ir/value";
import { walk } from "../../ir/walk";
import { type Folded, foldOp, IN_PLACE } from "../../rewrite/fold";

export interface KnownConstant {
  readonly attribute: Attribute;
  /** The op that folded to it, whose dialect can make a constant op for it. */
  readonly maker: Operation;
}

const VARIES = "varies";

/** A value with no fact has not been reached. A fact only ever goes from none to a constant to `VARIES`. */
type Fact = KnownConstant | typeof VARIES;

export class ConstantAnalysis {
  private readonly facts = new Map<Value, Fact>();
  /** For each value, those that may take it on: block arguments, results of calls, what folded to it. */
  private readonly followers = new Map<Value, Set<Value>>();
  private readonly changed: Value[] = [];
  private readonly reached = new Set<Block>();
  private readonly pending = new Set<Operation>();
  private readonly symbols = new SymbolTables();
  private readonly callsOf = new Map<Operation, Set<Operation>>();
  private readonly returnsOf = new Map<Operation, Set<Operation>>();
  private readonly onlyCalled: Set<Operation>;
  private readonly constants: Constants;

  constructor(private readonly root: Operation) {
    // Named first, or V8 would put it in its old space, and the IR would follow.
    const constants: Constants = (value) => this.constantFor(value)?.attribute;
    this.constants = constants;
    this.onlyCalled = findOnlyCalled(root, this.symbols);
    root.regions.forEach((region) => this.enter(region));
    for (const op of this.pending) {
      this.pending.delete(op);
      this.visit(op);
      this.spread();
    }
  }

  constantFor(value: Value): KnownConstant | undefined {
    const fact = this.facts.get(value);
    return fact === VARIES ? undefined : fact;
  }

  private learn(value: Value, fact: Fact | undefined): void {
    const old = this.facts.get(value);
    if (!fact || old === VARIES || (old && fact !== VARIES && fact.attribute === old.attribute)) return;
    this.facts.set(value, old ? VARIES : fact);
    this.changed.push(value);
  }

  private spread(): void {
    for (let value = this.changed.pop(); value; value = this.changed.pop()) {
      for (const follower of this.followers.get(value) ?? NONE) this.learn(follower, this.facts.get(value));
      for (let use = value.firstUse; use; use = use.next)
        if (this.reached.has(use.owner.block!)) this.pending.add(use.owner);
    }
  }

  /** Each of `targets` may hold its source from now on. One with no source, or one of another type, varies. */
  private flow(sources: readonly (Value | undefined)[], targets: readonly Value[]): void {
    targets.forEach((target, i) => {
      const source = sources[i];
      if (source?.type !== target.type) return this.learn(target, VARIES);
      addTo(this.followers, source, target);
      this.learn(target, this.facts.get(source));
    });
  }

  private reach(block: Block): void {
    if (this.reached.has(block)) return;
    this.reached.add(block);
    for (let op = block.firstOp; op; op = op.next) this.pending.add(op);
  }

  /** Control enters `region`. Its arguments vary, but for `inputs`. */
  private enter(region: Region, inputs: readonly Value[] = NONE): void {
    if (region.isEmpty) return;
    this.reach(region.entry);
    this.varyAllBut(region.arguments, inputs);
  }

  private varyAllBut(values: readonly Value[], inputs: readonly Value[]): void {
    if (inputs.length < values.length)
      this.flow(
        NONE,
        values.filter((value) => !inputs.includes(value)),
      );
  }

  private visit(op: Operation): void {
    if (op.successorUses.length > 0) this.visitBranch(op);
    else if (!op.next && op.mightHave(Terminator)) this.visitExit(op, op.parentOp!);

    const model = RegionBranch.of(op);
    if (model) {
      if (!this.isReady(op)) return;
      const successors = model.entrySuccessors?.(this.constants) ?? model.successors(undefined);
      for (const successor of successors) this.follow(op, model.entryOperands ?? NONE, successor);
    } else if (op.has(Call)) this.visitCall(op);
    else if (op.regions.length > 0) {
      if (!this.onlyCalled.has(op)) op.regions.forEach((region) => this.enter(region));
      this.flow(NONE, op.results);
    } else if (op.results.length > 0 && this.isReady(op)) this.fold(op);
  }

  /** Whether every operand has a fact. One from outside the analysis never gets any, so it varies. */
  private isReady(op: Operation): boolean {
    for (const { value } of op.uses) {
      if (this.facts.has(value)) continue;
      if (this.root.contains(value.block?.parentOp)) return false;
      this.learn(value, VARIES);
    }
    return true;
  }

  private visitBranch(op: Operation): void {
    const branch = Branch.of(op);
    if (branch && !this.isReady(op)) return;
    const taken = branch?.successorFor?.(this.constants);
    for (const { value: target, index } of op.successorUses) {
      if (taken && taken !== target) continue;
      this.reach(target);
      this.flow(branch ? incomingValues(branch, index) : NONE, target.arguments);
    }
  }

  private visitExit(terminator: Operation, parent: Operation): void {
    const exit = regionExitOf(terminator);
    const model = parent === this.root ? undefined : RegionBranch.of(parent);
    if (model && this.isReady(terminator)) {
      const successors = exit?.successors?.(this.constants) ?? model.successors(terminator.parentRegion);
      for (const successor of successors) this.follow(parent, exit?.forwarded ?? NONE, successor);
    } else if (parent.has(Callable) && addTo(this.returnsOf, parent, terminator)) {
      for (const call of this.callsOf.get(parent) ?? NONE) this.flow(exit?.forwarded ?? NONE, call.results);
    }
  }

  private follow(op: Operation, operands: readonly Value[], { region, inputs }: RegionSuccessor): void {
    if (region) this.enter(region, inputs);
    else this.varyAllBut(op.results, inputs);
    this.flow(operands, inputs);
  }

  private visitCall(call: Operation): void {
    call.regions.forEach((region) => this.enter(region));
    const callee = resolveCallee(call, this.symbols);
    const body = callableBody(callee);
    if (!callee || !body || !this.root.contains(callee)) return this.flow(NONE, call.results);
    if (!addTo(this.callsOf, callee, call)) return;
    this.reach(body.entry);
    this.flow(Call.require(call).arguments, body.arguments);
    for (const exit of this.returnsOf.get(callee) ?? NONE)
      this.flow(regionExitOf(exit)?.forwarded ?? NONE, call.results);
  }

  private fold(op: Operation): void {
    if (op.results.every((result) => this.facts.get(result) === VARIES)) return;
    const folded = op.has(ConstantLike) ? [constantOf(op.results[0])] : foldWithoutChange(op, this.constants);
    op.results.forEach((result, i) => {
      const item = folded?.[i];
      if (!(item instanceof Value)) this.learn(result, item ? { attribute: item, maker: op } : VARIES);
      // When an operand changes the op is folded anew, and may then fold to something else.
      else if (op.operands.includes(item)) this.learn(result, this.facts.get(item));
      else this.flow([item], [result]);
    });
  }
}

/** Says whether `item` is new. */
function addTo<Key, Item>(sets: Map<Key, Set<Item>>, key: Key, item: Item): boolean {
  const set = sets.get(key) ?? new Set();
  if (set.size === 0) sets.set(key, set);
  return set.size < set.add(item).size;
}

/** What the analysis takes for constant may yet turn out to vary, so a fold in place is undone. */
function foldWithoutChange(op: Operation, constants: Constants): readonly Folded[] | undefined {
  const { operands, attributes, properties } = op;
  const folded = foldOp(op, constants);
  op.setOperands(operands);
  op.attributes = attributes;
  op.properties = properties;
  return folded === IN_PLACE ? undefined : folded;
}

/** The callables whose callers are all known: none outside `root` can name them, and all that name them call them. */
function findOnlyCalled(root: Operation, symbols: SymbolTables): Set<Operation> {
  const hidden = new Set<Operation>();
  const escaped: (Operation | undefined)[] = [];
  let mayHideUses = false;
  walk(root, (op) => {
    mayHideUses ||= mightBeUnknownTable(op);
    const visibility = op !== root && op.has(Callable) && isSymbol(op) ? visibilityOf(op) : "public";
    if (visibility === "private" || (visibility === "nested" && !root.block)) hidden.add(op);
    for (const reference of referencesOf(op)) {
      if (Call.of(op)?.callee !== reference) escaped.push(symbols.lookup(op.parentOp ?? op, reference));
    }
  });
  for (const op of escaped) hidden.delete(op!);
  return mayHideUses ? new Set() : hidden;
}
