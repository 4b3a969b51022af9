// Pieces of custom form that several ops share.
import { SymbolRefAttr } from "../../../builtin/attributes";
import { parseAttributeFor, type PropertyConstraint } from "../../../define";
import type { Operation } from "../../../ir/operation";
import type { OpParser, OpPrinter } from "../../../ir/syntax";
import type { Attribute } from "../../../ir/uniqued";
import { FASTMATH } from "../attributes";

/** The case of an enumeration that comes next, or else `absent`. */
export function parseCaseOr<V extends string>(parser: OpParser, { choices }: PropertyConstraint<V>, absent: V): V {
  return (parser.parseOptionalKeyword(choices) as V | undefined) ?? absent;
}

/** Each word that is there, after a space. */
export function printWords(printer: OpPrinter, ...words: (string | false | undefined)[]): void {
  for (const word of words) if (word) printer.write(` ${word}`);
}

/** The attributes that the custom form has not shown. Fast-math flags are left out when none is set. */
export function printOtherAttributes(printer: OpPrinter, op: Operation, shown: readonly string[]): void {
  const flags = op.kind.slotOf("fastmathFlags") < 0 ? undefined : op.attribute("fastmathFlags");
  const isPlain = flags !== undefined && FASTMATH.fastmathFlags.decode(flags) === 0;
  printer.printAttrDict(op.allAttributes(), isPlain ? [...shown, "fastmathFlags"] : shown);
}

/** `keyword(attribute)`, if it is there. */
export function parseClause(
  parser: OpParser,
  keyword: string,
  canStore: (attribute: Attribute) => boolean,
): Attribute | undefined {
  if (!parser.acceptKeyword(keyword)) return undefined;
  parser.expect("(");
  const attribute = parseAttributeFor(parser, { canStore });
  parser.expect(")");
  return attribute;
}

export function printClause(printer: OpPrinter, keyword: string, attribute: Attribute | undefined): void {
  if (!attribute) return;
  printer.write(` ${keyword}(`);
  printer.printAttribute(attribute);
  printer.write(")");
}

export function parseComdat(parser: OpParser): Attribute | undefined {
  return parseClause(parser, "comdat", (attribute) => attribute instanceof SymbolRefAttr);
}
