// Buffers that have a name and last as long as the program.
import { derived } from "../../define/constraints/derived";
import { StringAttr, TypeAttr, UnitAttr } from "../../builtin/attributes";
import { ElementsAttr } from "../../builtin/elements";
import { MemRefType, RankedTensorType } from "../../builtin/shaped-types";
import {
  AnyAttr,
  AnyMemRef,
  type Directive,
  FlatSymbolRefProp,
  narrowed,
  optional,
  type PropertyConstraint,
  StringProp,
  SymbolNameProp,
  typeProp,
  UnitProp,
} from "../../define";
import { Pure } from "../../interfaces/effects";
import { SymbolOp, SymbolUser } from "../../interfaces/symbols";
import type { Problem } from "../../ir/diagnostic";
import type { Attribute, Type } from "../../ir/uniqued";
import { Alignment, memref } from "./dialect";

const notStatic = (type: Type): string => `type should be static shaped memref, but got '${type}'`;
const NOT_ELEMENTS = "initial value should be a unit or elements attribute";

/** A string, where any other attribute starts what follows. */
const Visibility: PropertyConstraint<string> = derived(StringProp, {
  syntax: {
    parse: (parser) => StringAttr.get(parser.context, parser.parseString()),
    parseOptional(parser) {
      const text = parser.parseOptionalString();
      return text === undefined ? undefined : StringAttr.get(parser.context, text);
    },
    print: (printer, attribute) => printer.printAttributeWithoutType(attribute),
  } satisfies PropertyConstraint["syntax"],
});

/** `memref<2xf32> = dense<1.0>`, `... = uninitialized`, or the type alone for a buffer that is defined elsewhere. */
const TypeAndValue: Directive = {
  parse(parser) {
    const type = parser.parseType();
    if (!(type instanceof MemRefType && type.hasStaticShape)) throw parser.error(notStatic(type), parser.nameOffset);
    if (!parser.accept("=")) return [TypeAttr.get(type), undefined];
    if (parser.acceptKeyword("uninitialized")) return [TypeAttr.get(type), UnitAttr.get(parser.context)];
    const value = parser.parseAttribute(RankedTensorType.get(type.shape, type.elementType));
    if (!(value instanceof ElementsAttr)) throw parser.error(NOT_ELEMENTS, parser.nameOffset);
    return [TypeAttr.get(type), value];
  },
  print(printer, _op, type: TypeAttr, value: Attribute | undefined) {
    printer.printType(type.value);
    if (value) printer.write(value instanceof UnitAttr ? " = uninitialized" : " = ");
    if (value instanceof ElementsAttr) printer.printAttributeWithoutType(value);
  },
};

export const Global = memref.op("global", {
  summary: "Defines or declares a named buffer.",
  properties: {
    sym_name: SymbolNameProp,
    sym_visibility: optional(Visibility),
    type: typeProp(AnyMemRef, "memref type attribute"),
    initial_value: optional(AnyAttr),
    constant: UnitProp,
    alignment: Alignment,
  },
  traits: [SymbolOp],
  format:
    "($sym_visibility^)? (`constant` $constant^)? $sym_name `:` custom<TypeAndValue>($type, $initial_value) attr-dict",
  directives: { TypeAndValue },
  verify: (global) =>
    global.type.hasStaticShape ? verifyValue(global.type, global.initial_value) : notStatic(global.type),
});

function verifyValue({ shape, elementType }: MemRefType, value: Attribute | undefined): Problem {
  if (!value || value instanceof UnitAttr) return undefined;
  if (!(value instanceof ElementsAttr)) return `${NOT_ELEMENTS}, but got ${value}`;
  if (value.type.elementType !== elementType)
    return `initial value element expected to be of type '${elementType}', but was of type '${value.type.elementType}'`;
  const [expected, actual] = [shape.join(", "), value.type.shape.join(", ")];
  return expected === actual ? undefined : `initial value shape expected to be ${expected} but was ${actual}`;
}

export const GetGlobal = memref.op("get_global", {
  summary: "A named buffer as a value.",
  results: {
    result: narrowed(AnyMemRef, "statically shaped memref of any type values", (type) => type.hasStaticShape),
  },
  properties: { name: FlatSymbolRefProp },
  traits: [Pure],
  format: "$name `:` type($result) attr-dict",
});

SymbolUser.implement(GetGlobal, ({ op, name, result }) => (symbols) => {
  const global = Global.match(symbols.lookup(op, name));
  if (!global) return `'${name}' does not reference a valid global memref`;
  if (global.type === result.type) return undefined;
  return `result type '${result.type}' does not match type '${global.type}' of the global memref @${name}`;
});
