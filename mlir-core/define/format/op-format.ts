// What the variables and directives of an op's format stand for. The parser and the printer are compiled from it.
import type { Trait } from "../../ir/trait";
import type { RegionConstraint, SuccessorConstraint } from "../constraints/regions";
import type { TypeConstraint } from "../constraints/types";
import type { AnyOpDefinition } from "../op/definition";
import type { Group } from "../op/groups";
import type { PropertySlot } from "../op/property-slot";
import type { Directive } from "../op/spec";
import type { ImplicitTerminator } from "../structure-traits";
import { type Element, formatError, isDirective, parseFormat } from "./elements";

/** A part of the op. With no `group`, it is the whole list: `operands`, `type(results)`, `regions`. */
export type Part =
  | { readonly of: "operands" | "operand types" | "result types"; readonly group: Group<TypeConstraint> | undefined }
  | { readonly of: "regions"; readonly group: Group<RegionConstraint> | undefined }
  | { readonly of: "successors"; readonly group: Group<SuccessorConstraint> | undefined }
  | { readonly of: "property"; readonly slot: PropertySlot }
  | { readonly of: "attributes" };

export class OpFormat {
  readonly elements: readonly Element[];
  readonly terminatorName: string | undefined;

  constructor(
    readonly kind: AnyOpDefinition,
    text: string,
  ) {
    this.elements = parseFormat(kind.name, text);
    const traits: (Trait & Partial<ImplicitTerminator>)[] = [...kind.traits];
    this.terminatorName = traits.find((trait) => trait.terminatorName)?.terminatorName;
  }

  error(message: string): Error {
    return formatError(this.kind.name, message);
  }

  /** What an element stands for, seen through `qualified` and `ref`. */
  partOf(element: Element): Part {
    const { layout } = this.kind;
    if (element.kind === "variable") {
      const { name } = element;
      const slot = layout.property(name);
      if (slot) return { of: "property", slot };
      for (const of of ["operands", "regions", "successors"] as const) {
        const group = layout[of].find(name);
        if (group) return { of, group } as Part;
      }
      throw this.error(`'$${name}' is no operand, property, region or successor`);
    }
    const name = element.kind === "directive" ? element.name : element.kind;
    if (name === "operands" || name === "regions" || name === "successors") return { of: name, group: undefined };
    if (name === "attr-dict") return { of: "attributes" };
    if (isDirective(element, "type")) return this.typesOf(element.args[0]);
    if (isDirective(element, "qualified") || isDirective(element, "ref")) return this.partOf(element.args[0]);
    throw this.error(`'${name}' cannot be used here`);
  }

  /** What `type(element)` stands for. */
  typesOf(element: Element): Part {
    if (isDirective(element, "operands")) return { of: "operand types", group: undefined };
    if (isDirective(element, "results")) return { of: "result types", group: undefined };
    const name = element.kind === "variable" ? element.name : "";
    const { operands, results } = this.kind.layout;
    if (operands.find(name)) return { of: "operand types", group: operands.find(name) };
    if (results.find(name)) return { of: "result types", group: results.find(name) };
    throw this.error(`'$${name}' is no operand or result`);
  }

  directive({ label = "" }: { readonly label?: string }): Directive {
    const directive = this.kind.spec.directives?.[label];
    if (!directive) throw this.error(`'${label}' is not among the op's directives`);
    return directive;
  }

  /** The unit property that `element` is, if it is one. Where other text shows it, it is not printed itself. */
  flagOf(element: Element | undefined): PropertySlot | undefined {
    const slot = element?.kind === "variable" ? this.kind.layout.property(element.name) : undefined;
    return slot?.constraint.className === "builtin.unit" ? slot : undefined;
  }
}

export function arityOf(part: Part): Group<unknown>["arity"] {
  return "group" in part ? (part.group?.arity ?? "variadic") : "single";
}
