// The pieces of the custom forms of structured ops.
import { Diagnostic } from "../../../ir/diagnostic";
import { DictionaryAttr } from "../../../ir/dictionary";
import type { OpKind } from "../../../ir/op-kind";
import type { Operation } from "../../../ir/operation";
import type { OpParser, OpPrinter, Parser } from "../../../ir/syntax";
import type { Attribute } from "../../../ir/uniqued";
import { typesOf, type Value } from "../../../ir/value";
import { AnyDictionaryAttr, DenseI32Array, parseAttributeFor } from "../../../define";
import { initUses, inputUses } from "../../../interfaces/destination-style";

export const SEGMENTS = "operandSegmentSizes";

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

/** Properties written as `<{...}>`, as attributes. The operands say how many there are of each group. */
function checkedProperties(parser: OpParser, kind: OpKind, given: DictionaryAttr, counts: number[]): DictionaryAttr {
  const misfit = given.entries.find(([name, value]) => !kind.properties[kind.slotOf(name)]?.canStore(value));
  if (!misfit) return given.with(SEGMENTS, undefined);
  const all = kind.slotOf(SEGMENTS) < 0 ? given : given.with(SEGMENTS, DenseI32Array.encode(parser.context, counts));
  const cause = `Invalid attribute \`${misfit[0]}\` in property conversion: ${misfit[1]}`;
  const message = `invalid properties ${all} for op ${kind.name}: ${cause}`;
  throw new Diagnostic("error", parser.locationAt(parser.nameOffset), message).report();
}

/** `<{properties}> {attributes} ins(...) outs(...)`, each optional. `known` has the attributes that came before. */
export function parseOperands(parser: OpParser, kind: OpKind, known = parser.context.emptyDictionary): ParsedOperands {
  const properties = parser.accept("<") ? parseDictionary(parser) : undefined;
  if (properties) parser.expect(">");
  const { offset } = parser;
  let attributes = joinAttributes(parser, known, parser.parseOptionalAttrDict());
  const [inputs, outputs] = [parseGroup(parser, "ins"), parseGroup(parser, "outs")].map((resolve) => resolve());
  if (properties) {
    const counts = [inputs.length, outputs.length];
    attributes = joinAttributes(parser, attributes, checkedProperties(parser, kind, properties, counts));
    return { inputs, outputs, attributes };
  }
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
