// The condition on an integer set, and the terminator of every affine region.
import {
  AnyRegion,
  AnyType,
  ensureTerminator,
  implicitTerminator,
  IntegerSetProp,
  NoRegionArguments,
  OneBlockRegion,
  parseAttributeFor,
  variadic,
} from "../../define";
import { intoRegion, outOfOp, RegionBranch, ReturnLike } from "../../interfaces/control-flow";
import { Pure, RecursivelySpeculatable, RecursiveMemoryEffects } from "../../interfaces/effects";
import type { Region } from "../../ir/region";
import { Terminator } from "../../ir/trait";
import { sameItems } from "../../ir/uniqued";
import { affine } from "./dialect";
import { parseOperandsOf, printApplication } from "./syntax";
import { verifyDimsAndSymbols } from "./validity";

export const Yield = affine.op("yield", {
  summary: "Ends the body of a loop or a branch of a condition with its values.",
  operands: { operands: variadic(AnyType) },
  traits: [Pure, Terminator, ReturnLike],
  format: "attr-dict ($operands^ `:` type($operands))?",
  verify({ op }) {
    const parent = op.parentOp;
    if (!parent || !["affine.if", "affine.for", "affine.parallel"].includes(parent.name))
      return "only terminates affine.if/for/parallel regions";
    if (parent.results.length !== op.uses.length)
      return "parent of yield must have same number of results as the yield operands";
    return sameItems(parent.resultTypes, op.operandTypes)
      ? undefined
      : "types mismatch between yield op and its parent";
  },
});

export const EndsWithYield = implicitTerminator(Yield.name);

export const If = affine.op("if", {
  summary: "Runs its first region if the operands lie in a set, and else its second.",
  operands: { operands: variadic(AnyType) },
  results: { results: variadic(AnyType) },
  properties: { condition: IntegerSetProp },
  regions: { thenRegion: OneBlockRegion, elseRegion: AnyRegion },
  traits: [EndsWithYield, RecursivelySpeculatable, RecursiveMemoryEffects, NoRegionArguments],
  syntax: {
    parse(parser, location) {
      const condition = IntegerSetProp.decode(parseAttributeFor(parser, IntegerSetProp));
      const parseBranch = (): Region => ensureTerminator(parser.parseRegion(), Yield.name, location);
      return {
        condition,
        operands: parseOperandsOf(parser, condition.map, "integer set"),
        results: parser.parseOptionalArrowTypes(),
        thenRegion: parseBranch(),
        elseRegion: parser.acceptKeyword("else") ? parseBranch() : undefined,
        attributes: parser.parseOptionalAttrDict(),
      };
    },
    print(printer, { op, condition, operands, results, thenRegion, elseRegion }) {
      const syntax = { entryArguments: false, terminators: results.length > 0 };
      printer.write(" ");
      printApplication(printer, op.attribute("condition")!, operands, condition.dimCount);
      if (results.length > 0) printer.printArrowTypes(op.resultTypes);
      printer.write(" ");
      printer.printRegion(thenRegion, syntax);
      if (!elseRegion.isEmpty) {
        printer.write(" else ");
        printer.printRegion(elseRegion, syntax);
      }
      printer.printAttrDict(op.attributes.entries);
    },
  },
  verify: ({ op, condition, operands }) =>
    operands.length === condition.map.inputCount
      ? verifyDimsAndSymbols(op, operands, condition.dimCount)
      : "operand count and condition integer set dimension and symbol count must match",
});

RegionBranch.implement(If, ({ thenRegion, elseRegion, results }) => ({
  successors: (from) =>
    from
      ? [outOfOp(results)]
      : [intoRegion(thenRegion), elseRegion.isEmpty ? outOfOp(results) : intoRegion(elseRegion)],
}));
