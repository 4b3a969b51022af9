// How the types that a format or a builder leaves out follow from those that it gives.
import type { Trait } from "../../ir/trait";
import type { Type } from "../../ir/uniqued";
import type { TypeConstraint } from "../constraints/types";
import type { Group } from "./groups";
import type { Layout } from "./layout";

/** The type of `to` follows from that of `from`. Each names operands, results or a typed property. */
export interface TypeLink {
  readonly from: string;
  readonly to: string;
  /** By default the two are the same. A list gives a type for each item of a variadic `to`. */
  derive?(type: Type): Type | readonly Type[];
}

/** A trait that relates the types of an op's parts. */
export interface TypeRelation extends Trait {
  links(layout: Layout): readonly TypeLink[];
}

export interface TypeSource {
  readonly group: Group<TypeConstraint>;
  /** Undefined when the group's constraint builds the type. */
  readonly link: TypeLink | undefined;
}

/** A source for each group that is not `given` and can have one. Each rests only on those before it. */
export function findTypeSources(layout: Layout, traits: Iterable<Trait>, given: Iterable<string>): TypeSource[] {
  const links = [...traits].flatMap((trait) => (trait as Partial<TypeRelation>).links?.(layout) ?? []);
  const groups = [...layout.operands.list, ...layout.results.list];
  const known = new Set([...given, ...layout.properties.map((slot) => slot.name)]);
  const mayBeEmpty = new Set(groups.filter((group) => group.arity !== "single").map((group) => group.name));
  const sources: TypeSource[] = [];
  for (let count = -1; count < sources.length;) {
    count = sources.length;
    for (const group of groups) {
      if (known.has(group.name)) continue;
      const usable = links.filter(({ from, to }) => to === group.name && known.has(from));
      const link = usable.find(({ from }) => !mayBeEmpty.has(from)) ?? usable[0];
      if (!link && !group.constraint.build) continue;
      sources.push({ group, link });
      known.add(group.name);
    }
  }
  return sources;
}
