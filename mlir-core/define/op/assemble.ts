// From an op's parts by name to the flat lists that an operation holds.
import type { Block } from "../../ir/block";
import type { DictionaryAttr } from "../../ir/dictionary";
import type { Location } from "../../ir/location";
import type { OperationState } from "../../ir/operation";
import { Region } from "../../ir/region";
import { type Attribute, isTyped, NONE, type Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import type { AnyOpDefinition } from "./definition";
import { flatten, type Groups } from "./groups";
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
  const items = [];
  for (const list of lists) for (const item of list) items.push(item);
  return items;
}

export function assemble(kind: AnyOpDefinition, parts: Fields, location: Location): OperationState {
  const { layout } = kind;
  const { context } = location;
  const properties = layout.properties.map((slot) => slot.write(context, parts[slot.name]));
  const operandLists = layout.operands.list.map(({ name, sizesName }) => {
    if (sizesName) properties[kind.slotOf(sizesName)] = sizesAttribute(context, (parts[name] ?? NONE) as Value[][]);
    return flatten<Value>(parts[name]);
  });
  const regions = layout.regions.list.flatMap(({ name, arity }) =>
    flatten<Region>(parts[name] ?? (arity === "single" ? new Region() : undefined)),
  );
  const state = {
    kind,
    location,
    properties,
    regions,
    operands: joinGroups(layout.operands, operandLists, properties, location),
    successors: layout.successors.list.flatMap(({ name }) => flatten<Block>(parts[name])),
    attributes: parts.attributes as DictionaryAttr | undefined,
    resultTypes: NONE as readonly Type[],
  };
  const resultLists = resultTypeLists(kind, parts, properties, location);
  const resultTypes = resultLists
    ? joinGroups(layout.results, resultLists, properties, location)
    : inferResultTypes(kind, state);
  if (!resultTypes) throw new Error(`'${kind.name}' needs its result types`);
  state.resultTypes = resultTypes;
  return state;
}

/** Undefined if the definition's hook must infer them. */
function resultTypeLists(
  { layout, resultSources, spec }: AnyOpDefinition,
  parts: Fields,
  properties: Properties,
  { context }: Location,
): (readonly Type[])[] | undefined {
  const derived: Record<string, Type | readonly Type[] | undefined> = {};
  const typeOf = (name: string): Type | undefined => {
    const slot = layout.property(name);
    if (slot) {
      const attribute = properties[slot.index] ?? (parts.attributes as DictionaryAttr | undefined)?.get(name);
      return attribute && isTyped(attribute) ? attribute.type : undefined;
    }
    if (layout.operands.find(name)) return flatten<Value>(parts[name])[0]?.type;
    return flatten<Type>(parts[name] ?? derived[name])[0];
  };
  for (const { group, link } of resultSources) {
    if (parts[group.name] !== undefined || group.arity !== "single") continue;
    const from = link ? typeOf(link.from) : group.constraint.build!(context);
    derived[group.name] = from && link?.derive ? link.derive(from) : from;
  }
  const lists = [];
  for (const { name, arity } of layout.results.list) {
    const types = parts[name] ?? derived[name];
    if (types === undefined && (arity === "single" || spec.inferResultTypes)) return undefined;
    lists.push(flatten<Type>(types));
  }
  return lists;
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
