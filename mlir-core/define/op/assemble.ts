// From an op's parts by name to the flat lists that an operation holds.
import type { Block } from "../../ir/block";
import type { Context } from "../../ir/context";
import type { DictionaryAttr } from "../../ir/dictionary";
import type { Location } from "../../ir/location";
import { newSlots, type OperationState } from "../../ir/operation";
import { Region } from "../../ir/region";
import { type Attribute, isTyped, NONE, type Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import type { AnyOpDefinition } from "./definition";
import { flatten, type Group, type Groups } from "./groups";
import type { Fields } from "./spec";
import { sizesAttribute } from "./view";

type Properties = (Attribute | undefined)[];

/** Joins a list for each group, and records their sizes if the op keeps them. */
export function joinGroups<Item>(
  groups: Groups<object>,
  lists: readonly (readonly Item[])[],
  properties: Properties,
  { context }: Location,
): readonly Item[] {
  if (groups.segmentsSlot >= 0) properties[groups.segmentsSlot] = sizesAttribute(context, lists);
  if (lists.length <= 1) return lists[0] ?? NONE;
  const items: Item[] = [];
  for (let i = 0; i < lists.length; i++) append(items, lists[i]);
  return items;
}

/** Adds one item, none, a list or a list of lists. */
function append<Item>(items: Item[], part: unknown): void {
  if (Array.isArray(part)) for (let i = 0; i < part.length; i++) append(items, part[i]);
  else if (part !== undefined) items.push(part as Item);
}

/** The items of every group, in order. A single item that is not given comes from `makeAbsent`. */
export function gather<Item>(
  { list }: Groups<object>,
  partOf: (group: Group<object>) => unknown,
  makeAbsent?: () => Item,
): readonly Item[] {
  if (list.length === 0) return NONE;
  const items: Item[] = NONE.slice();
  for (let i = 0; i < list.length; i++) {
    append(items, partOf(list[i]) ?? (list[i].arity === "single" ? makeAbsent?.() : undefined));
  }
  return items;
}

function recordSizes(
  { layout }: AnyOpDefinition,
  groups: Groups<object>,
  partOf: (group: Group<object>) => unknown,
  properties: Properties,
  context: Context,
): void {
  if (groups.variableCount === 0 && groups.segmentsSlot < 0) return;
  for (const group of groups.list) {
    if (!group.sizesName) continue;
    properties[layout.property(group.sizesName)!.index] = sizesAttribute(context, (partOf(group) ?? NONE) as Value[][]);
  }
  if (groups.segmentsSlot < 0) return;
  properties[groups.segmentsSlot] = sizesAttribute(
    context,
    groups.list.map((group) => flatten(partOf(group))),
  );
}

const newRegion = (): Region => new Region();

export function assemble(kind: AnyOpDefinition, parts: Fields, location: Location): OperationState {
  const { layout } = kind;
  const { context } = location;
  const slots = layout.properties;
  const properties = newSlots(kind);
  for (let i = 0; i < slots.length; i++) properties[i] = slots[i].write(context, parts[slots[i].name]);
  const partOf = (group: Group<object>): unknown => parts[group.name];
  recordSizes(kind, layout.operands, partOf, properties, context);
  const state = {
    kind,
    location,
    properties,
    attributes: parts.attributes as DictionaryAttr | undefined,
    operands: gather<Value>(layout.operands, partOf),
    resultTypes: NONE as readonly Type[] | undefined,
    regions: gather(layout.regions, partOf, newRegion),
    successors: gather<Block>(layout.successors, partOf),
  };
  if (layout.results.list.length === 0) return state;
  const types = givenOrDerivedTypes(kind, parts, properties, context);
  const typesOf = (group: Group<object>): unknown => types![group.index];
  if (types) recordSizes(kind, layout.results, typesOf, properties, context);
  state.resultTypes = types ? gather<Type>(layout.results, typesOf) : inferResultTypes(kind, state);
  if (!state.resultTypes) throw new Error(`'${kind.name}' needs its result types`);
  return state;
}

/** For each group of results, its type or types. Undefined if the definition's hook must infer them. */
function givenOrDerivedTypes(
  { layout, resultSources, spec }: AnyOpDefinition,
  parts: Fields,
  properties: Properties,
  context: Context,
): unknown[] | undefined {
  const { list } = layout.results;
  const types = list.map((group) => parts[group.name]);
  const typeOf = (name: string): Type | undefined => {
    const slot = layout.property(name);
    if (slot) {
      const attribute = properties[slot.index] ?? (parts.attributes as DictionaryAttr | undefined)?.get(name);
      return attribute && isTyped(attribute) ? attribute.type : undefined;
    }
    const result = layout.results.find(name);
    return result ? flatten<Type>(types[result.index]).at(0) : flatten<Value>(parts[name]).at(0)?.type;
  };
  for (let i = 0; i < resultSources.length; i++) {
    const { group, link } = resultSources[i];
    if (types[group.index] !== undefined || group.arity !== "single") continue;
    const from = link ? typeOf(link.from) : group.constraint.build!(context);
    types[group.index] = from && link?.derive ? link.derive(from) : from;
  }
  const isMissing = (group: Group<object>): boolean =>
    types[group.index] === undefined && (group.arity === "single" || spec.inferResultTypes !== undefined);
  return list.some(isMissing) ? undefined : types;
}

/** Asks the definition's hook about an op that does not exist yet. */
export function inferResultTypes(kind: AnyOpDefinition, state: OperationState): readonly Type[] | undefined {
  const { location, operands = NONE, regions = NONE, attributes } = state;
  const { context } = location;
  const properties = kind.layout.properties.map(
    (slot) => state.properties?.[slot.index] ?? attributes?.get(slot.name) ?? slot.initialValue(context),
  );
  // The accessors of inputs read only these fields.
  const standIn = {
    context,
    properties,
    regions,
    uses: operands.map((value) => ({ value })),
    attribute: (name: string) => properties[kind.slotOf(name)],
  };
  return kind.spec.inferResultTypes?.(kind.view(standIn as never));
}
