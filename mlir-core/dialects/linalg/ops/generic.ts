// The structured op that spells out its loops, maps and body.
import { ArrayAttr, StringAttr } from "../../../builtin/attributes";
import { AffineMapArrayProp, optional, StringArrayProp, StringProp } from "../../../define";
import { DictionaryAttr } from "../../../ir/dictionary";
import type { OpParser } from "../../../ir/syntax";
import { ITERATOR_TYPES, IteratorTypesProp, linalg } from "../dialect";
import { argumentNames, implementStructured, INPUTS_AND_OUTPUTS, outputCount, STRUCTURED_TRAITS } from "./family";
import { joinAttributes, parseDictionary, parseOperands, printOperands, printResults, SEGMENTS } from "./syntax";

/** The leading dictionary, in which iterator types are strings. */
function parseTraits(parser: OpParser): DictionaryAttr {
  const { offset } = parser;
  const traits = parseDictionary(parser);
  const names = traits.get("iterator_types");
  if (!(names instanceof ArrayAttr)) throw parser.error('expected "iterator_types" array attribute', offset);
  const types = names.children().map((item) => {
    const name = item instanceof StringAttr ? item.value : `${item}`;
    const type = ITERATOR_TYPES.find((known) => known === name);
    if (!type) throw parser.error(`unexpected iterator_type (${name})`);
    return type;
  });
  return traits.with("iterator_types", IteratorTypesProp.encode(parser.context, types));
}

export const Generic = linalg.op("generic", {
  ...INPUTS_AND_OUTPUTS,
  summary: "Runs its body at each point of a loop nest, on the elements that the indexing maps select.",
  properties: {
    indexing_maps: AffineMapArrayProp,
    iterator_types: IteratorTypesProp,
    doc: optional(StringProp),
    library_call: optional(StringProp),
  },
  traits: STRUCTURED_TRAITS,
  nameArguments: argumentNames("out"),
  syntax: {
    parse(parser) {
      const parsed = parseOperands(parser, parser.context.opKind("linalg.generic"), parseTraits(parser));
      let { attributes } = parsed;
      if (parser.acceptKeyword("attrs")) {
        parser.expect("=");
        attributes = joinAttributes(parser, attributes, parser.parseOptionalAttrDict());
      }
      return { ...parsed, attributes, region: parser.parseRegion(), result_tensors: parser.parseOptionalArrowTypes() };
    },
    print(printer, { op, context, iterator_types, region }) {
      const traits = DictionaryAttr.get(context, op.namedProperties()).with(SEGMENTS, undefined);
      printer.write(" ");
      printer.printAttribute(traits.with("iterator_types", StringArrayProp.encode(context, iterator_types)));
      printOperands(printer, op);
      if (op.attributes.size > 0) printer.write(" attrs = ");
      printer.printAttrDict(op.attributes.entries);
      printer.write(" ");
      printer.printRegion(region);
      printResults(printer, op);
    },
  },
});

implementStructured(Generic, outputCount, (generic) => ({
  indexingMaps: generic.indexing_maps,
  iteratorTypes: generic.iterator_types,
}));
