// A dialect that uses every feature of definitions, and ways to read and print text in it.
import { IntegerType } from "../../../mlir-core/builtin/types";
import * as d from "../../../mlir-core/define";
import { BUNDLED_DIALECTS } from "../../../mlir-core/dialects/registry";
import { Context } from "../../../mlir-core/ir/context";
import { Terminator } from "../../../mlir-core/ir/trait";
import { verify } from "../../../mlir-core/ir/verifier";
import { parseSource } from "../../../mlir-core/text/parse";
import { TEXT_FORMATTER } from "../../../mlir-core/text/print";
import { SourceText } from "../../../support/source";

export const demo = d.defineDialect("demo", { summary: "For tests." });
const op = (name: string, spec) => demo.op(name, { summary: name, ...spec });
const many = d.variadic(d.AnyType);

export const Box = demo.type("box", {
  summary: "a box",
  parameters: { element: d.TypeParam, size: d.withDefault(d.UnsignedParam, 1) },
  format: "`<` params `>`",
  verify: ({ size }) => (size === 0 ? "a box cannot be empty" : undefined),
});
demo.type("token", { summary: "a token", alias: () => "token" });
demo.type("row", {
  summary: "a row",
  parameters: { label: d.optional(d.StringParam), cells: d.listParam(d.I64Param) },
  format: "`<` ($label^ `:`) : (`unnamed`)? $cells `>`",
});
export const Knot = demo.type("knot", {
  summary: "a type that may hold itself",
  parameters: { name: d.StringParam },
  format: "`<` $name `>`",
  state: () => ({ body: undefined }),
});
const Sum = {
  parse: (parser, base) => [base + Number(parser.parseInteger())],
  print: (printer, base, end) => printer.write(String(end - base)),
};
demo.attribute("span", {
  summary: "a span",
  parameters: { start: d.UnsignedParam, end: d.UnsignedParam },
  format: "`<` $start `+` custom<Sum>(ref($start), $end) `>`",
  directives: { Sum },
});
const Tuning = demo.attribute("tuning", {
  summary: "a tuning",
  parameters: {
    level: d.UnsignedParam,
    fast: d.withDefault(d.BoolParam, false),
    box: d.optional(d.typeParam(Box, "Box")),
    note: d.optional(d.attributeParam(d.AnyAttr, "Attribute")),
  },
  format: "`<` struct(params) `>`",
});

const Colour = d.defineEnum(["red", "green"], { typeName: "Colour", description: "a colour" });
const Rights = d.defineFlags({ none: 0, read: 1, write: 2, both: 3, run: 4 }, { typeName: "Rights", separator: "|" });

export const Paint = op("paint", {
  properties: {
    colour: d.integerEnum(Colour, 32),
    rights: d.withDefault(demo.enumAttribute("rights", Rights), 0),
    mask: d.optional(d.integerEnum(Rights, 64)),
  },
  format: "$colour (`rights` $rights^)? (`mask` $mask^)? attr-dict",
});
export const Clauses = op("clauses", {
  operands: { size: d.optional(d.Index), inputs: many },
  properties: { quick: d.UnitProp, tuning: d.optional(Tuning) },
  format: "oilist(`size` $size | `in` $inputs `:` type($inputs) | `quick` $quick | `tuned` $tuning) attr-dict",
});
export const Groups = op("groups", {
  operands: { lists: d.variadicOfVariadic(d.AnyType, "sizes") },
  properties: { sizes: d.DenseI32Array },
  format: "$lists `:` type($lists) attr-dict",
});
export const Split = op("split", {
  operands: { whole: d.AnyType },
  results: { low: d.AnyType, fits: d.I1 },
  traits: [d.allTypesMatch("whole", "low")],
  format: "$whole attr-dict `:` type($whole)",
});
export const Widen = op("widen", {
  operands: { input: d.AnyInteger },
  results: { output: d.AnyType },
  inferResultTypes: ({ input, context }) =>
    input.type.width < 64 ? [IntegerType.get(context, input.type.width * 2)] : undefined,
  format: "$input attr-dict `:` type($input)",
});
op("unbox", {
  operands: { box: Box },
  results: { value: d.AnyType },
  traits: [d.typesMatchWith("the value is the box's element", "box", "value", (box) => box.params.element)],
  format: "$box attr-dict `:` type($box)",
});
op("call", {
  operands: { inputs: many },
  results: { outputs: many },
  properties: { callee: d.FlatSymbolRefProp, weight: d.optional(d.atMost(d.atLeast(d.I32Prop, 1), 9)) },
  format: "$callee `(` operands `)` prop-dict attr-dict-with-keyword `:` functional-type(operands, results)",
});
op("pair", {
  operands: { left: many, right: many },
  results: { firsts: many, seconds: many },
  traits: [d.SameVariadicOperandSize],
  format: "`[` $left `]` `[` $right `]` attr-dict `:` type(operands) `->` type($firsts) `and` type($seconds)",
});
op("table", {
  properties: {
    sym_name: d.SymbolNameProp,
    sizes: d.DenseI64Array,
    flags: d.optional(d.DenseBoolArray),
    names: d.optional(d.StringArrayProp),
    of: d.TypeProp,
  },
  format: "$sym_name $sizes ($flags^)? (`named` $names^)? `of` $of attr-dict",
});
op("slice", {
  operands: { start: d.Index },
  properties: { step: d.I64Prop },
  format: '$step custom<Scaled>("times", ref($step), $start) attr-dict',
  directives: {
    Scaled: {
      parse: (parser, word) => (parser.expectKeyword(word), [parser.parseOperand()]),
      print: (printer, _, word, __, start) => (printer.write(`${word} `), printer.printOperand(start)),
    },
  },
});
op("end", {
  operands: { values: many },
  traits: [Terminator, d.hasParent("demo.scope", "demo.cases")],
  format: "attr-dict ($values^ `:` type($values))?",
});
export const Scope = op("scope", {
  regions: { body: d.NonEmptyRegion, cleanup: d.AtMostOneBlockRegion },
  traits: [d.implicitTerminator("demo.end"), d.NoRegionArguments],
  format: "$body (`cleanup` $cleanup^)? attr-dict",
});
op("cases", { regions: { cases: d.variadic(d.OneBlockRegion) }, format: "$cases attr-dict" });
export const Jump = op("jump", {
  successors: { first: d.AnySuccessor, others: d.variadic(d.AnySuccessor) },
  traits: [Terminator],
  format: "$first (`or` $others^)? attr-dict",
});
for (const trait of [
  "SameTypeOperands",
  "SameOperandsAndResultType",
  "SameOperandsAndResultShape",
  "SameOperandsElementType",
  "Elementwise",
]) {
  op(trait, { operands: { inputs: many }, results: { outputs: many }, traits: [d[trait]] });
}

export const newContext = () => new Context({ ...BUNDLED_DIALECTS, demo: () => demo }, TEXT_FORMATTER);

const VALUES = '%0:4 = "test.values"() : () -> (index, i8, f32, !demo.box<i8>)\n';

/** A verified module that holds `text`, which may use the four values of `%0`. Throws the first error. */
export function read(text: string, context = newContext()) {
  const { op: module } = parseSource(
    context,
    new SourceText("text", text.includes("builtin.module") ? text : VALUES + text),
  );
  verify(module);
  return module;
}
