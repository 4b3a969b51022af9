// Puts the body of a callable in the place of one call, as far as the dialects' hooks allow.
import { ArrayAttr } from "../../builtin/attributes";
import { Call, Callable } from "../../interfaces/calls";
import { Inliner, type InlinerHooks } from "../../interfaces/inliner";
import type { Block } from "../../ir/block";
import { Builder } from "../../ir/builder";
import { cloneRegionInto, Mapping } from "../../ir/clone";
import type { DictionaryAttr } from "../../ir/dictionary";
import { CallSiteLoc, type Location, UnknownLoc } from "../../ir/location";
import type { Operation } from "../../ir/operation";
import { Region } from "../../ir/region";
import type { Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { walk, walkPreorder } from "../../ir/walk";

const NO_HOOKS: InlinerHooks = {};

function hooksOf(op: Operation): InlinerHooks {
  return Inliner.of(op.dialect) ?? NO_HOOKS;
}

/**
 * Inlines a copy of the body, or the body itself, and erases the call. Returns the ops that now stand in the caller's
 * region, or undefined if nothing was changed.
 */
export function inlineCall(call: Operation, callable: Operation, isCopy: boolean): Operation[] | undefined {
  const { body, resultTypes } = Callable.require(callable);
  const passed = Call.require(call).arguments;
  if (body.isEmpty || passed.length !== body.arguments.length || resultTypes.length !== call.results.length) {
    return undefined;
  }
  if (!isLegal(call, callable, body, isCopy)) return undefined;

  const made: Operation[] = [];
  const builder = new Builder(call.context, { opInserted: (op) => made.push(op) });
  builder.location = call.location;
  const converted = convertAll(builder.insertBefore(call), call, passed, body.entry.argumentTypes);
  // Stand-ins for what the body returns, so that a conversion that fails is known before anything has moved.
  const returned = new Region().addBlock(resultTypes, call.location).arguments;
  const results = converted && convertAll(builder.insertAfter(call), call, returned, call.resultTypes);
  if (!converted || !results) {
    for (const op of made.reverse()) op.erase();
    return undefined;
  }

  const adapt = (hook: "adaptArgument" | "adaptResult", list: string, values: readonly Value[]): Value[] =>
    values.map((value, i) => {
      const all = callable.attribute(list);
      const attributes = all instanceof ArrayAttr ? (all.elements[i] as DictionaryAttr) : call.context.emptyDictionary;
      return hooksOf(callable)[hook]?.(builder, { call, callable, value, attributes }) ?? value;
    });
  builder.insertBefore(call);
  const blocks = takeBody(body, adapt("adaptArgument", "arg_attrs", converted), isCopy);
  for (const block of blocks) markAsInlined(block, call);
  hooksOf(call).afterInlining?.(call, blocks);
  const inlined = blocks.flatMap((block) => block.operations);

  const values = joinStraight(blocks, call) ?? joinWithBranches(blocks, call, resultTypes);
  builder.insertBefore(call);
  adapt("adaptResult", "res_attrs", values).forEach((value, i) => {
    call.results[i].replaceAllUsesWith(results[i]);
    returned[i].replaceAllUsesWith(value);
  });
  call.erase();
  return inlined.filter((op) => op.block);
}

function isLegal(call: Operation, callable: Operation, body: Region, isCopy: boolean): boolean {
  const destination = call.parentRegion!;
  return (
    hooksOf(call).canInlineCall?.(call, callable, isCopy) === true &&
    hooksOf(call.parentOp!).canInlineInto?.(destination, body, isCopy, call) === true &&
    !walkPreorder(body, (op) => {
      const hooks = hooksOf(op);
      if (!hooks.canInlineOp?.(op, destination, isCopy)) return "stop";
      return hooks.checksNestedOps?.(op) === false ? "skip" : undefined;
    })
  );
}

function convertAll(
  builder: Builder,
  call: Operation,
  values: readonly Value[],
  types: readonly Type[],
): Value[] | undefined {
  const converted = values.map((value, i) =>
    value.type === types[i] ? value : hooksOf(call).convert?.(builder, value, types[i]),
  );
  return converted.every((value) => value !== undefined) ? converted : undefined;
}

/** The blocks of `body`, or copies of them, with `values` in place of its arguments. */
function takeBody(body: Region, values: readonly Value[], isCopy: boolean): Block[] {
  if (isCopy) return cloneRegionInto(body, new Region(), new Mapping().setAll(body.arguments, values));
  body.arguments.forEach((argument, i) => argument.replaceAllUsesWith(values[i]));
  return body.blocks;
}

/** Puts `caller` at the bottom of the call stack that `location` is. */
function calledFrom(location: Location, caller: Location): Location {
  const frames = [];
  for (; location instanceof CallSiteLoc; location = location.caller) frames.push(location.callee);
  return [...frames, location].reduceRight((below, frame) => CallSiteLoc.get(frame, below), caller);
}

function markAsInlined(top: Block, { location: caller }: Operation): void {
  if (caller instanceof UnknownLoc) return;
  const markArguments = (block: Block): void => {
    for (const argument of block.arguments) argument.argumentLocation = calledFrom(argument.location, caller);
  };
  markArguments(top);
  walk(top, (op) => {
    op.location = calledFrom(op.location, caller);
    for (const region of op.regions) region.blocks.forEach(markArguments);
  });
}

/** Undefined for a terminator that does not return. */
export function returnedBy(terminator: Operation): readonly Value[] | undefined {
  const hooks = hooksOf(terminator);
  return hooks.returnedValues ? hooks.returnedValues(terminator) : terminator.operands;
}

/** Moves a single block that ends in a return before the call, and gives what it returns. */
function joinStraight([block, second]: readonly Block[], call: Operation): readonly Value[] | undefined {
  if (second) return undefined;
  const { terminator } = block;
  const values = returnedBy(terminator);
  if (values?.length !== call.results.length) return undefined;
  terminator.erase();
  while (block.firstOp) block.firstOp.moveBefore(call);
  block.erase();
  return values;
}

/** Splits the caller's block at the call. Each return branches to the second half, whose arguments are given back. */
function joinWithBranches(blocks: readonly Block[], call: Operation, types: readonly Type[]): readonly Value[] {
  const head = call.block!;
  const rest = head.splitBefore(call);
  for (const type of types) rest.addArgument(type, call.location);
  const builder = new Builder(call.context);
  for (const block of blocks) {
    const { terminator } = block;
    head.region!.insert(block, rest);
    builder.insertBefore(terminator).location = terminator.location;
    if (hooksOf(terminator).branchInsteadOf?.(terminator, rest, builder)) terminator.erase();
  }
  const [entry] = blocks;
  while (entry.firstOp) head.insert(entry.firstOp);
  entry.erase();
  return rest.arguments;
}
