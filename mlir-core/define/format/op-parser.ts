// Compiles an op's format to the closures that read its parts into a frame.
import { UnitAttr } from "../../builtin/attributes";
import { DictionaryAttr } from "../../ir/dictionary";
import type { OpParser } from "../../ir/syntax";
import type { Attribute } from "../../ir/uniqued";
import { AnyFunction } from "../constraints/types";
import type { PropertySlot } from "../op/property-slot";
import { parseAttributeFor, parseOptionalAttributeFor, parseStrippedType, parseTypeFor } from "./checked";
import { type Element, isDirective, type OptionalGroup } from "./elements";
import type { Frame, FrameLayout } from "./frame";
import { literalAccepter, literalExpecter } from "./literals";
import { arityOf, type OpFormat, type Part } from "./op-format";

type Step = (parser: OpParser, frame: Frame) => void;
/** Takes nothing, and returns false, unless its element comes next. */
type Probe = (parser: OpParser, frame: Frame) => boolean;
type Read = (parser: OpParser) => unknown;

function commaList(parser: OpParser, first: unknown, readNext: Read): unknown[] {
  const items: unknown[] = first === undefined ? [] : [first];
  while (items.length > 0 && parser.accept(",")) items.push(readNext(parser));
  return items;
}

export class ParserCompiler {
  constructor(
    private readonly format: OpFormat,
    private readonly cells: FrameLayout,
  ) {}

  compile(elements = this.format.elements, isInGroup = false): Step {
    const steps = elements
      .filter((element) => element.kind !== "whitespace")
      .map((element) => this.stepOf(element, isInGroup));
    if (steps.length === 1) return steps[0];
    return (parser, frame) => {
      for (let i = 0; i < steps.length; i++) steps[i](parser, frame);
    };
  }

  private stepOf(element: Element, isInGroup: boolean): Step {
    const { format, cells } = this;
    if (element.kind === "literal") return literalExpecter(element.text);
    if (element.kind === "group") return this.groupStep(element);
    if (element.kind === "oilist") return this.oilistStep(element.clauses);
    if (isDirective(element, "custom")) return this.customProbe(element);
    if (isDirective(element, "prop-dict")) return (parser, frame) => this.parsePropDict(parser, frame);
    if (element.kind === "directive" && element.name.startsWith("attr-dict")) return this.attrDictStep(element.name);
    if (isDirective(element, "functional-type")) {
      const [inputs, results] = element.args.map((arg) => cells.bind(format.typesOf(arg)));
      return (parser, frame) => {
        const type = parseTypeFor(parser, AnyFunction);
        frame[inputs] = type.inputs;
        frame[results] = type.results;
      };
    }
    const part = format.partOf(element);
    const isOptional = part.of === "property" ? part.slot.isOptional && !isInGroup : arityOf(part) === "optional";
    const cell = cells.bind(part);
    if (part.of === "operands" && arityOf(part) === "single") {
      return (parser, frame) => {
        frame[cell + 1] = parser.offset;
        frame[cell] = parser.parseOperand();
      };
    }
    const read = this.readerOf(part, isOptional, isDirective(element, "qualified"));
    return part.of === "operands" ? this.store(part, read) : (parser, frame) => void (frame[cell] = read(parser));
  }

  private store(part: Part, read: Read): Probe {
    const cell = this.cells.bind(part);
    const isOperands = part.of === "operands";
    return (parser, frame) => {
      if (isOperands) frame[cell + 1] = parser.offset;
      const found = (frame[cell] = read(parser));
      return found !== undefined && !(Array.isArray(found) && found.length === 0);
    };
  }

  private readerOf(part: Part, isOptional: boolean, isQualified: boolean): Read {
    const arity = arityOf(part);
    if (arity === "nested") {
      const readList: Read =
        part.of === "operands"
          ? (parser) => parser.parseOperands("()")
          : (parser) => parser.parseList("()", () => parser.parseType());
      return (parser) => commaList(parser, parser.isAt("(") ? readList(parser) : undefined, readList);
    }
    const choose = (read: Read, readOptional: Read): Read => {
      if (arity === "variadic") return (parser) => commaList(parser, readOptional(parser), read);
      return isOptional ? readOptional : read;
    };
    switch (part.of) {
      case "operands":
        if (arity === "variadic") return (parser) => parser.parseOperands();
        return choose(
          (parser) => parser.parseOperand(),
          (parser) => parser.parseOptionalOperand(),
        );
      case "regions":
        return choose(
          (parser) => parser.parseRegion(),
          (parser) => (parser.isAt("{") ? parser.parseRegion() : undefined),
        );
      case "successors":
        return choose(
          (parser) => parser.parseSuccessor(),
          (parser) => parser.parseOptionalSuccessor(),
        );
      case "property":
        return propertyReader(part.slot, isOptional, isQualified);
      case "attributes":
        throw this.format.error("attr-dict cannot start an optional group");
      default: {
        if (arity === "variadic" && !isOptional) return (parser) => parser.parseTypeList();
        const { group } = part;
        const read: Read =
          isQualified || arity === "variadic" || (group && !group.constraint.typeClass)
            ? (parser) => parser.parseType()
            : (parser) => parseStrippedType(parser, group!.constraint);
        return choose(read, (parser) => parser.parseOptionalType());
      }
    }
  }

  private probeOf(element: Element): Probe {
    if (element.kind === "literal") return literalAccepter(element.text);
    if (isDirective(element, "custom")) return this.customProbe(element);
    const part = this.format.partOf(element);
    return this.store(part, this.readerOf(part, true, isDirective(element, "qualified")));
  }

  /** The steps of `elements`, where the unit property `flag` is set and not read. */
  private branchOf(elements: readonly Element[], flag: Element | undefined): Step {
    const slot = flag && elements.includes(flag) ? this.format.flagOf(flag) : undefined;
    const rest = this.compile(slot ? elements.filter((element) => element !== flag) : elements, true);
    if (!slot) return rest;
    const cell = this.cells.bind({ of: "property", slot });
    return (parser, frame) => {
      frame[cell] = UnitAttr.get(parser.context);
      rest(parser, frame);
    };
  }

  private groupStep(group: OptionalGroup): Step {
    const [first, ...rest] = group.then.filter((element) => element.kind !== "whitespace");
    const probe = this.probeOf(first);
    const then = this.branchOf(rest, group.anchor);
    const otherwise = this.branchOf(group.otherwise, group.anchor);
    return (parser, frame) => (probe(parser, frame) ? then : otherwise)(parser, frame);
  }

  private oilistStep(elements: readonly (readonly Element[])[]): Step {
    const clauses = elements.map(([keyword, ...rest]) => {
      if (keyword.kind !== "literal") throw this.format.error("each clause of an oilist starts with a literal");
      const parseRest = this.branchOf(rest, rest.length === 1 ? rest[0] : undefined);
      return { keyword: keyword.text, accept: literalAccepter(keyword.text), parseRest };
    });
    return (parser, frame) => {
      const seen = new Set<unknown>();
      for (let clause; (clause = clauses.find(({ accept }) => accept(parser))); seen.add(clause)) {
        if (seen.has(clause)) {
          const message = `\`${clause.keyword}\` clause can appear at most once in the expansion of the oilist directive`;
          throw parser.error(message, parser.nameOffset);
        }
        clause.parseRest(parser, frame);
      }
    };
  }

  private customProbe(element: Element & { kind: "directive" }): Probe {
    const { format, cells } = this;
    const directive = format.directive(element);
    const known: ((frame: Frame) => unknown)[] = [];
    const outputs: Part[] = [];
    for (const arg of element.args) {
      if (arg.kind === "text") known.push(() => arg.text);
      else if (isDirective(arg, "ref")) known.push(cells.reader(format.partOf(arg)));
      else outputs.push(format.partOf(arg));
    }
    const outputCells = outputs.map((part) => cells.bind(part));
    return (parser, frame) => {
      const { offset } = parser;
      const found = directive.parse(parser, ...(known.map((read) => read(frame)) as never[]));
      if (!found) return false;
      outputCells.forEach((cell, i) => {
        frame[cell] = found[i];
        if (outputs[i].of === "operands") frame[cell + 1] = offset;
      });
      return true;
    };
  }

  private attrDictStep(name: string): Step {
    const { kind } = this.format;
    const cell = this.cells.bind({ of: "attributes" });
    const hasKeyword = name !== "attr-dict";
    const checkProperties = (parser: OpParser, attributes: DictionaryAttr, offset: number): void => {
      for (const slot of kind.properties) {
        const attribute = attributes.get(slot.name);
        const problem = attribute && slot.check(attribute);
        if (problem) throw parser.error(`'${kind.name}' op ${problem}`, offset);
      }
    };
    return (parser, frame) => {
      const { offset } = parser;
      const attributes = hasKeyword ? parser.parseOptionalAttrDictWithKeyword() : parser.parseOptionalAttrDict();
      frame[cell] = attributes;
      if (attributes.size > 0) checkProperties(parser, attributes, offset);
    };
  }

  private parsePropDict(parser: OpParser, frame: Frame): void {
    const { offset } = parser;
    if (!parser.accept("<")) return;
    const dictionary = parser.parseAttribute();
    parser.expect(">");
    if (!(dictionary instanceof DictionaryAttr))
      throw parser.error("expected DictionaryAttr to set properties", offset);
    for (const [name, attribute] of dictionary.entries) {
      const slot = this.format.kind.layout.property(name);
      if (!slot) throw parser.error(`unknown key '"${name}"' when parsing properties dictionary`, offset);
      if (!slot.canStore(attribute)) {
        throw parser.error(`Invalid attribute \`${name}\` in property conversion: ${attribute}`, offset);
      }
      frame[this.cells.cellOf({ of: "property", slot })] = attribute;
    }
  }
}

function propertyReader(
  { constraint, name }: PropertySlot,
  isOptional: boolean,
  isQualified: boolean,
): (parser: OpParser) => Attribute | undefined {
  const { syntax } = constraint;
  if (!isOptional) {
    return syntax && !(isQualified && constraint.className)
      ? (parser) => syntax.parse(parser, name)
      : (parser) => parseAttributeFor(parser, constraint);
  }
  if (syntax?.parseOptional) return (parser) => syntax.parseOptional!(parser, name);
  // A dictionary or a region may follow, so `{` starts the property only if it could be one.
  const takesBrace = constraint.className === undefined || constraint.className === "builtin.dictionary";
  return (parser) => (parser.isAt("{") && !takesBrace ? undefined : parseOptionalAttributeFor(parser, constraint));
}
