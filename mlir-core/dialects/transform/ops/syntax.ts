// The pieces of syntax that formats cannot express.
import { ArrayAttr, IntegerAttr, UnitAttr } from "../../../builtin/attributes";
import { DenseArrayAttr } from "../../../builtin/dense-array";
import type { Directive } from "../../../define";
import { DynamicIndexList, parseIndexList, printIndexList } from "../../../interfaces/view-like";
import { DictionaryAttr, type NamedAttribute } from "../../../ir/dictionary";
import type { OperandRef, OpParser, OpPrinter } from "../../../ir/syntax";
import type { Attribute, Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { ParamOperand } from "../dialect";

export const SIGNATURE = "attr-dict `:` functional-type(operands, results)";

/** `%root, %more : (T, U)`, or nothing. */
export const SequenceOperands: Directive = {
  parse(parser) {
    const operands = parser.parseOperands();
    if (operands.length === 0) return [undefined, undefined, [], []];
    parser.expect(":");
    const types = parser.isAt("(") ? parser.parseList("()", () => parser.parseType()) : parser.parseTypeList();
    if (types.length !== operands.length) {
      throw parser.error("expected types to be provided for all operands", parser.nameOffset);
    }
    return [operands[0], types[0], operands.slice(1), types.slice(1)];
  },
  print(printer, { operands, operandTypes }) {
    if (operands.length === 0) return;
    printer.printOperands(operands);
    printer.write(operands.length > 1 ? " : (" : " : ");
    printer.printTypes(operandTypes);
    if (operands.length > 1) printer.write(")");
  },
};

/** `all`, `0, -1` or `except(0, -1)`. */
export const Positions: Directive = {
  parse(parser) {
    const { context } = parser;
    const isAll = parser.acceptKeyword("all");
    const isInverted = !isAll && parser.acceptKeyword("except");
    const positions = isAll ? [] : parser.parseList(isInverted ? "()" : "none", () => parser.parseInteger());
    const flags = [isInverted, isAll].map((isSet) => (isSet ? UnitAttr.get(context) : undefined));
    return [DenseArrayAttr.get(context, 64, positions), ...flags];
  },
  print(printer, _op, { integers }: DenseArrayAttr, inverted: Attribute | undefined, all: Attribute | undefined) {
    printer.write(all ? "all" : inverted ? `except(${integers.join(", ")})` : integers.join(", "));
  },
};

/** `(T) -> U`. */
export const OneToOne: Directive = {
  parse(parser): Type[] {
    parser.expect("(");
    const input = parser.parseType();
    parser.expect(")");
    parser.expect("->");
    return [input, parser.parseType()];
  },
  print: (printer, op) => printer.printFunctionalType(op.operandTypes, op.resultTypes),
};

/** `[4, %size]`, where the property may be absent. */
export const Sizes: Directive = {
  parse: DynamicIndexList.parse,
  print: (printer, _op, dynamics: readonly Value[], statics: DenseArrayAttr | undefined) =>
    printIndexList(printer, dynamics, statics?.integers ?? []),
};

/** `[4, [8], %size]`. */
export const ScalableSizes: Directive = {
  parse(parser) {
    const { dynamics, statics, scalable } = parseIndexList(parser);
    const { context } = parser;
    return [dynamics, DenseArrayAttr.get(context, 64, statics), DenseArrayAttr.get(context, 1, scalable.map(Number))];
  },
  print: (printer, _op, dynamics: readonly Value[], statics?: DenseArrayAttr, scalable?: DenseArrayAttr) =>
    printIndexList(printer, dynamics, statics?.integers ?? [], "[]", scalable?.integers.map(Boolean)),
};

/** `[4, %size]`, or `*(%sizes)` for one handle that holds them all. */
export const PackedSizes: Directive = {
  parse(parser) {
    if (!parser.accept("*")) return [undefined, ...DynamicIndexList.parse(parser)];
    parser.expect("(");
    const packed = parser.parseOperand();
    parser.expect(")");
    return [packed, [], DenseArrayAttr.get(parser.context, 64, [])];
  },
  print(printer, _op, packed: Value | undefined, dynamics: readonly Value[], statics: DenseArrayAttr | undefined) {
    if (!packed) return printIndexList(printer, dynamics, statics?.integers ?? []);
    printer.write("*(");
    printer.printOperand(packed);
    printer.write(")");
  },
};

function parseOptionValue(parser: OpParser, operands: OperandRef[], isInList = false): Attribute {
  const { context, offset } = parser;
  if (!isInList && parser.isAt("[")) {
    return ArrayAttr.get(
      context,
      parser.parseList("[]", () => parseOptionValue(parser, operands, true)),
    );
  }
  const operand = parser.parseOptionalOperand();
  if (operand)
    return ParamOperand.get(context, { index: IntegerAttr.signless(context, 64, operands.push(operand) - 1) });
  const value = parser.parseAttribute();
  if (!ParamOperand.is(value)) return value;
  const use = "indicating a value will be passed via params and is only used in the generic print format";
  throw parser.error(`the param_operand attribute is a marker reserved for ${use}`, offset);
}

function printOptionValue(printer: OpPrinter, value: Attribute, operands: readonly Value[]): void {
  if (ParamOperand.is(value)) return printer.printOperand(operands[Number(value.params.index.value)]);
  if (!(value instanceof ArrayAttr)) return printer.printAttribute(value);
  printer.write("[");
  printer.printList(value.elements, (element) => printOptionValue(printer, element, operands));
  printer.write("]");
}

/** `{"name" = 1, "other" = [%param, 2]}`. */
export const PassOptions: Directive = {
  parse(parser) {
    const operands: OperandRef[] = [];
    const parseEntry = (): NamedAttribute => {
      const name = parser.parseKeywordOrString();
      parser.expect("=");
      return [name, parseOptionValue(parser, operands)];
    };
    const entries = parser.parseList("{}", parseEntry, " in options dictionary");
    if (new Map(entries).size < entries.length) throw parser.error("duplicate keys found in options dictionary");
    return [DictionaryAttr.get(parser.context, entries), operands];
  },
  print(printer, _op, { entries }: DictionaryAttr, operands: readonly Value[]) {
    printer.write("{");
    printer.printList(entries, ([name, value]) => {
      printer.printString(name);
      printer.write(" = ");
      printOptionValue(printer, value, operands);
    });
    printer.write("}");
  },
};
