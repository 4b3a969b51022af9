// The ops that evaluate a map.
import type { AffineMap } from "../../builtin/affine/map";
import { IndexType } from "../../builtin/types";
import { AffineMapProp, Index, parseAttributeFor, variadic } from "../../define";
import { Pure } from "../../interfaces/effects";
import type { Operation } from "../../ir/operation";
import type { OpParser, OpPrinter } from "../../ir/syntax";
import type { DictionaryAttr } from "../../ir/dictionary";
import { affine } from "./dialect";
import { type AppliedMap, parseDimsAndSymbols, printApplication } from "./syntax";
import { isValidDim, isValidSymbol, scopeOf } from "./validity";

const WRONG_COUNT = "operand count and affine map dimension and symbol count must match";

function parseApplication(parser: OpParser): AppliedMap & { dimCount: number; attributes: DictionaryAttr } {
  const map = AffineMapProp.decode(parseAttributeFor(parser, AffineMapProp));
  return { map, ...parseDimsAndSymbols(parser), attributes: parser.parseOptionalAttrDict() };
}

function print(printer: OpPrinter, { op, map }: { op: Operation; map: AffineMap }): void {
  printer.write(" ");
  printApplication(printer, op.attribute("map")!, op.operands, map.dimCount);
  printer.printAttrDict(op.attributes.entries);
}

const EVALUATION = {
  operands: { operands: variadic(Index) },
  results: { result: Index },
  properties: { map: AffineMapProp },
  traits: [Pure],
};

export const Apply = affine.op("apply", {
  ...EVALUATION,
  summary: "The one result of a map.",
  syntax: {
    parse(parser) {
      const parts = parseApplication(parser);
      if (parts.map.dimCount !== parts.dimCount || parts.map.inputCount !== parts.operands.length)
        throw parser.error("dimension or symbol index mismatch", parser.nameOffset);
      // A result for each of the map's, so that a wrong count is reported as MLIR reports it.
      return { ...parts, result: parts.map.results.map(() => IndexType.get(parser.context)) as never };
    },
    print,
  },
  verify({ op, map, operands }) {
    if (operands.length !== map.inputCount) return WRONG_COUNT;
    if (map.results.length !== 1) return "mapping must produce one value";
    const scope = scopeOf(op);
    const varies = operands
      .slice(map.dimCount)
      .some((value) => !isValidSymbol(value, scope) && isValidDim(value, scope));
    return varies ? op.error("dimensional operand cannot be used as a symbol") : undefined;
  },
});

function extremum(mnemonic: string, summary: string): typeof Apply {
  return affine.op(mnemonic, {
    ...EVALUATION,
    summary,
    syntax: { parse: parseApplication, print },
    verify({ map, operands }) {
      if (operands.length !== map.inputCount) return WRONG_COUNT;
      return map.results.length > 0 ? undefined : "affine map expect at least one result";
    },
  });
}

export const Min = extremum("min", "The least result of a map.");
export const Max = extremum("max", "The greatest result of a map.");
