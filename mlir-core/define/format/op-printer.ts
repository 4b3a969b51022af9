// Compiles an op's format to the closures that print it.
import type { Block } from "../../ir/block";
import { DictionaryAttr, type NamedAttribute } from "../../ir/dictionary";
import type { Operation } from "../../ir/operation";
import type { Region } from "../../ir/region";
import type { OpPrinter } from "../../ir/syntax";
import type { Attribute, Type } from "../../ir/uniqued";
import { typesOf, type Value } from "../../ir/value";
import { flatten } from "../op/groups";
import type { Layout } from "../op/layout";
import type { PropertySlot } from "../op/property-slot";
import { groupReader, operandReader } from "../op/view";
import { hasVisibleTerminator } from "../structure-traits";
import { printStrippedType } from "./checked";
import { boundVariables, type Element, isDirective } from "./elements";
import { Spacing } from "./literals";
import { arityOf, type OpFormat, type Part } from "./op-format";

type Step = (printer: OpPrinter, op: Operation) => void;
type Reader = (op: Operation) => unknown;

function typeOfEach(part: unknown): unknown {
  return Array.isArray(part) ? part.map(typeOfEach) : (part as Value | undefined)?.type;
}

function readerOf(layout: Layout, part: Part): Reader {
  switch (part.of) {
    case "property":
      return (op) => op.properties[part.slot.index];
    case "attributes":
      return (op) => DictionaryAttr.get(op.context, op.allAttributes());
    case "operands":
      return part.group ? operandReader(layout, part.group) : (op) => op.operands;
    case "regions":
      return part.group ? groupReader(layout.regions, part.group, (op) => op.regions) : (op) => op.regions;
    case "successors":
      return part.group ? groupReader(layout.successors, part.group, (op) => op.successors) : (op) => op.successors;
    case "operand types": {
      const read = readerOf(layout, { of: "operands", group: part.group });
      return (op) => typeOfEach(read(op));
    }
    case "result types": {
      if (!part.group) return (op) => typesOf(op.results);
      const read = groupReader(layout.results, part.group, (op) => op.results);
      return (op) => typeOfEach(read(op));
    }
  }
}

/** For the commonest parts: an operand or a plain type that always has the same position. */
function directStep({ operands, results }: Layout, part: Part): Step | undefined {
  if (part.of !== "operands" && part.of !== "operand types" && part.of !== "result types") return undefined;
  if (!part.group || (part.of === "result types" ? results : operands).variableCount > 0) return undefined;
  const { index, constraint } = part.group;
  if (part.of === "operands") return (printer, op) => printer.printOperand(op.uses[index].value);
  if (constraint.typeClass?.stripped) return undefined;
  if (part.of === "result types") return (printer, op) => printer.printType(op.results[index].type);
  return (printer, op) => printer.printType(op.uses[index].value.type);
}

/** Whether the property is there and differs from its default. */
function isSet(slot: PropertySlot, op: Operation): boolean {
  const attribute = op.properties[slot.index];
  return attribute !== undefined && attribute !== slot.defaultAttribute(op.context);
}

export class PrinterCompiler {
  private readonly spacing = new Spacing();
  private readonly layout: Layout;
  /** The properties that only a dictionary can show. */
  private readonly leftOver: readonly PropertySlot[];

  constructor(private readonly format: OpFormat) {
    const { operands, properties } = (this.layout = format.kind.layout);
    const shown = [...boundVariables(format.elements), ...operands.list.map((group) => group.sizesName)];
    const hidesSegments = !format.elements.some((element) => isDirective(element, "operands"));
    this.leftOver = properties.filter(
      (slot) => !shown.includes(slot.name) && !(slot.encoding === "segments" && hidesSegments),
    );
  }

  compile(elements = this.format.elements): Step {
    const pieces: (string | Step)[] = [];
    for (const piece of elements.flatMap((element) => this.piecesOf(element))) {
      if (typeof piece === "string" && typeof pieces.at(-1) === "string") pieces[pieces.length - 1] += piece;
      else if (piece !== "") pieces.push(piece);
    }
    return (printer, op) => {
      for (let i = 0; i < pieces.length; i++) {
        const piece = pieces[i];
        if (typeof piece === "string") printer.write(piece);
        else piece(printer, op);
      }
    };
  }

  private piecesOf(element: Element): (string | Step)[] {
    const { spacing, format } = this;
    if (element.kind === "literal") return [spacing.literal(element.text)];
    if (element.kind === "whitespace") {
      return [element.text === "\n" ? (printer) => printer.newline() : spacing.whitespace(element.text)];
    }
    if (element.kind === "group") {
      const { anchor, isInverted } = element;
      const isShown = (each: Element, i: number): boolean =>
        each !== anchor || !format.flagOf(each) || (i === 0 && !isInverted);
      const [then, otherwise] = [element.then, element.otherwise].map((branch) => this.compile(branch.filter(isShown)));
      const isPresent = this.presenceOf([anchor]);
      return [(printer, op) => (isPresent(op) === isInverted ? otherwise : then)(printer, op)];
    }
    if (element.kind === "oilist") {
      return element.clauses.map((clause) => {
        const print = this.compile(clause.length === 2 && format.flagOf(clause[1]) ? [clause[0]] : clause);
        const isPresent = this.presenceOf(clause);
        return (printer, op) => isPresent(op) && print(printer, op);
      });
    }
    if (element.kind === "directive" && element.name.includes("-dict")) {
      spacing.afterDictionary();
      return [this.dictionaryStep(element.name)];
    }
    return [spacing.beforeValue(), this.valueStep(element)];
  }

  private presenceOf(elements: readonly Element[]): (op: Operation) => boolean {
    const tests = elements.flatMap((element): ((op: Operation) => boolean)[] => {
      if (element.kind === "group") return [this.presenceOf([element.anchor])];
      if (isDirective(element, "custom")) return [this.presenceOf(element.args)];
      if (isDirective(element, "functional-type")) return [this.presenceOfPart(this.format.typesOf(element.args[0]))];
      if (isDirective(element, "ref") || (element.kind !== "variable" && element.kind !== "directive")) return [];
      return [this.presenceOfPart(this.format.partOf(element))];
    });
    return tests.length === 1 ? tests[0] : (op) => tests.some((test) => test(op));
  }

  private presenceOfPart(part: Part): (op: Operation) => boolean {
    if (part.of === "property") return (op) => isSet(part.slot, op);
    const read = readerOf(this.layout, part);
    if (arityOf(part) === "variadic" || arityOf(part) === "nested") return (op) => (read(op) as unknown[]).length > 0;
    return part.of === "regions" ? (op) => !(read(op) as Region).isEmpty : (op) => read(op) !== undefined;
  }

  private dictionaryStep(name: string): Step {
    const named = (op: Operation, slots: readonly PropertySlot[]): NamedAttribute[] =>
      slots.filter((slot) => isSet(slot, op)).map((slot) => [slot.name, op.properties[slot.index]!]);
    if (name === "prop-dict") {
      return (printer, op) => {
        const entries = named(op, this.leftOver);
        if (entries.length === 0) return;
        printer.write(" <");
        printer.printAttribute(DictionaryAttr.get(op.context, entries));
        printer.write(">");
      };
    }
    const hasPropDict = this.format.elements.some((element) => isDirective(element, "prop-dict"));
    const slots = hasPropDict
      ? []
      : this.leftOver.filter(({ encoding }) => encoding === "attribute" || encoding === "segments");
    const merged = (op: Operation): NamedAttribute[] =>
      [...named(op, slots), ...op.attributes.entries].sort(([a], [b]) => (a < b ? -1 : 1));
    return (printer, op) => {
      const entries = slots.length > 0 ? merged(op) : op.attributes.entries;
      if (entries.length === 0) return;
      if (name === "attr-dict") printer.printAttrDict(entries);
      else printer.printAttrDictWithKeyword(entries);
    };
  }

  private valueStep(element: Element): Step {
    const { format, layout } = this;
    if (isDirective(element, "custom")) {
      const directive = format.directive(element);
      const readers = element.args.map((arg): Reader =>
        arg.kind === "text" ? () => arg.text : readerOf(layout, format.partOf(arg)),
      );
      return (printer, op) => directive.print(printer, op, ...(readers.map((read) => read(op)) as never[]));
    }
    if (isDirective(element, "functional-type")) {
      const [inputs, results] = element.args.map((arg) => readerOf(layout, format.typesOf(arg)));
      return (printer, op) => printer.printFunctionalType(flatten(inputs(op)), flatten(results(op)));
    }
    const part = format.partOf(element);
    const direct = directStep(layout, part);
    if (direct) return direct;
    const read = readerOf(layout, part);
    const printItem = this.itemPrinter(part, isDirective(element, "qualified")) as (
      printer: OpPrinter,
      item: unknown,
    ) => void;
    const printItems = (printer: OpPrinter, items: unknown): void =>
      printer.printList(items as unknown[], (item) => printItem(printer, item));
    if (arityOf(part) === "variadic") return (printer, op) => printItems(printer, read(op));
    if (arityOf(part) === "nested") {
      return (printer, op) =>
        printer.printList(read(op) as unknown[], (list) => {
          printer.write("(");
          printItems(printer, list);
          printer.write(")");
        });
    }
    return (printer, op) => {
      const item = read(op);
      if (item !== undefined) printItem(printer, item);
    };
  }

  private itemPrinter(part: Part, isQualified: boolean): (printer: OpPrinter, item: never) => void {
    if (part.of === "operands") return (printer, value: Value) => printer.printOperand(value);
    if (part.of === "successors") return (printer, block: Block) => printer.printSuccessor(block);
    if (part.of === "regions") {
      const isImplicit = this.format.terminatorName !== undefined;
      return (printer, region: Region) =>
        printer.printRegion(region, { terminators: !isImplicit || hasVisibleTerminator(region) });
    }
    if (part.of === "property" || part.of === "attributes") {
      const constraint = part.of === "property" && !isQualified ? part.slot.constraint : undefined;
      if (constraint?.syntax) return constraint.syntax.print;
      if (constraint?.valueType) return (printer, attribute: Attribute) => printer.printAttributeWithoutType(attribute);
      return (printer, attribute: Attribute) => printer.printAttribute(attribute);
    }
    const { group } = part;
    if (group?.arity !== "single" || isQualified) return (printer, type: Type) => printer.printType(type);
    return (printer, type: Type) => printStrippedType(printer, type, group.constraint);
  }
}
