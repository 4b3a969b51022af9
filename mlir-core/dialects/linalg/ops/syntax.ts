// The pieces of the custom forms of structured ops.
import { Diagnostic } from "../../../ir/diagnostic";
import { DictionaryAttr, type NamedAttribute } from "../../../ir/dictionary";
import type { OpKind } from "../../../ir/op-kind";
import type { Operation } from "../../../ir/operation";
import type { OpParser, OpPrinter, Parser } from "../../../ir/syntax";
import type { Attribute } from "../../../ir/uniqued";
import { typesOf, type Value } from "../../../ir/value";
import { AnyDictionaryAttr, parseAttributeFor } from "../../../define";
import { initUses, inputUses } from "../../../interfaces/destination-style";

export interface ParsedOperands {
  readonly inputs: Value[];
  readonly outputs: Value[];
  readonly attributes: DictionaryAttr;
}

/** The custom forms have several places for attributes. */
export function joinAttributes(parser: Parser, first: DictionaryAttr, second: DictionaryAttr): DictionaryAttr {
  if (first.size === 0 || second.size === 0) return first.size === 0 ? second : first;
  const repeated = second.entries.find(([name]) => first.get(name));
  if (!repeated) return DictionaryAttr.get(parser.context, [...first.entries, ...second.entries]);
  throw parser.error(`attribute '${repeated[0]}' occurs more than once in the attribute list`, parser.nameOffset);
}

export const onlyAttribute = (name: string, value: Attribute): DictionaryAttr =>
  value.context.emptyDictionary.with(name, value);

export const parseDictionary = (parser: Parser): DictionaryAttr =>
  parseAttributeFor(parser, AnyDictionaryAttr) as DictionaryAttr;

/** `keyword(%a, %b : T, U)`, if it comes next. The values are resolved later, so that syntax errors come first. */
function parseGroup(parser: OpParser, keyword: "ins" | "outs"): () => Value[] {
  if (!parser.acceptKeyword(keyword)) return () => [];
  const start = parser.offset;
  parser.expect("(");
  const offset = keyword === "ins" ? parser.offset : start;
  const refs = parser.parseOperands();
  parser.expect(":");
  const types = parser.parseTypeList();
  parser.expect(")");
  return () => parser.resolveAll(refs, types, offset);
}

/** What follows the `<`. */
function parseProperties(parser: OpParser, kind: OpKind): DictionaryAttr {
  const properties = parseDictionary(parser);
  parser.expect(">");
  const fits = ([name, value]: NamedAttribute): boolean => kind.properties[kind.slotOf(name)]?.canStore(value);
  if (properties.entries.every(fits)) return properties.with("operandSegmentSizes", undefined);
  const message = `invalid properties ${properties} for op ${kind.name}: `;
  throw new Diagnostic("error", parser.locationAt(parser.nameOffset), message).report();
}

/** `<{properties}> {attributes} ins(...) outs(...)`, each optional. `known` has the attributes that came before. */
export function parseOperands(parser: OpParser, kind: OpKind, known = parser.context.emptyDictionary): ParsedOperands {
  if (parser.accept("<")) known = joinAttributes(parser, known, parseProperties(parser, kind));
  const { offset } = parser;
  const attributes = joinAttributes(parser, known, parser.parseOptionalAttrDict());
  const [inputs, outputs] = [parseGroup(parser, "ins"), parseGroup(parser, "outs")].map((resolve) => resolve());
  for (const slot of kind.properties) {
    const attribute = attributes.get(slot.name);
    const problem = attribute && slot.check(attribute);
    if (problem) throw parser.error(`'${kind.name}' op ${problem}`, offset);
  }
  return { inputs, outputs, attributes };
}

export function printOperands(printer: OpPrinter, op: Operation): void {
  for (const [keyword, uses] of [["ins", inputUses(op)] as const, ["outs", initUses(op)] as const]) {
    if (uses.length === 0) continue;
    const values = uses.map((use) => use.value);
    printer.write(` ${keyword}(`);
    printer.printOperands(values);
    printer.write(" : ");
    printer.printTypes(typesOf(values));
    printer.write(")");
  }
}

export function printResults(printer: OpPrinter, op: Operation): void {
  if (op.results.length > 0) printer.printArrowTypes(op.resultTypes);
}
