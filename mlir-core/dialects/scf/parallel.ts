// The loop nest whose iterations may run in any order, and its reductions.
import { IndexType } from "../../builtin/types";
import {
  AnyType,
  AutomaticAllocationScope,
  ensureTerminator,
  hasParent,
  implicitTerminator,
  Index,
  OneBlockRegion,
  variadic,
  type ViewOf,
} from "../../define";
import {
  intoRegion,
  outOfOp,
  RegionBranch,
  type RegionBranchModel,
  RegionBranchTerminator,
} from "../../interfaces/control-flow";
import { Pure, RecursiveMemoryEffects } from "../../interfaces/effects";
import { LoopLike } from "../../interfaces/loop";
import { constantIndex } from "../../interfaces/mixed";
import { firstProblem, type Problem } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import type { Region } from "../../ir/region";
import { Terminator } from "../../ir/trait";
import { NONE } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { scf } from "./dialect";
import { type LoopBounds, verifyEnd } from "./loops";
import { printBody, printOperandTuple, withTypes } from "./syntax";

const isNotPositive = (step: Value): boolean => (constantIndex(step) ?? 1) <= 0;

export const Parallel = scf.op("parallel", {
  summary: "Runs its body for each point of a grid, in any order, and reduces what the iterations give.",
  operands: {
    lowerBound: variadic(Index),
    upperBound: variadic(Index),
    step: variadic(Index),
    initVals: variadic(AnyType),
  },
  results: { results: variadic(AnyType) },
  regions: { region: OneBlockRegion },
  traits: [AutomaticAllocationScope, RecursiveMemoryEffects, implicitTerminator("scf.reduce")],
  syntax: {
    parse(parser, location) {
      const index = IndexType.get(parser.context);
      const counters = parser.parseArguments("()");
      const parseTuple = (): Value[] => parser.resolveAll(parser.parseOperands("()", counters.length), index);
      parser.expect("=");
      const lowerBound = parseTuple();
      parser.expectKeyword("to");
      const upperBound = parseTuple();
      parser.expectKeyword("step");
      const step = parseTuple();
      const inits = parser.acceptKeyword("init") ? parser.parseOperands("()") : [];
      const results = parser.parseOptionalArrowTypes();
      const region = ensureTerminator(parser.parseRegion(withTypes(counters, index)), "scf.reduce", location);
      const attributes = parser.parseOptionalAttrDict();
      const initVals = parser.resolveAll(inits, results, parser.nameOffset);
      return { lowerBound, upperBound, step, initVals, results, region, attributes };
    },
    print(printer, { op, lowerBound, upperBound, step, initVals, region }) {
      printOperandTuple(printer, " ", region.arguments);
      printOperandTuple(printer, " = ", lowerBound);
      printOperandTuple(printer, " to ", upperBound);
      printOperandTuple(printer, " step ", step);
      if (initVals.length > 0) printOperandTuple(printer, " init ", initVals);
      if (op.results.length > 0) printer.printArrowTypes(op.resultTypes);
      printBody(printer, " ", region);
      printer.printAttrDict(op.attributes.entries);
    },
  },
  verify({ op, lowerBound, upperBound, step, initVals, region }): Problem {
    const counters = region.arguments;
    if (step.length === 0) return "needs at least one tuple element for lowerBound, upperBound and step";
    if (step.some(isNotPositive)) return "constant step operand must be positive";
    const uneven = [step, lowerBound, upperBound].find((values) => values.length !== counters.length);
    if (uneven) {
      return `expects the same number of induction variables: ${counters.length} as bound and step values: ${uneven.length}`;
    }
    if (!counters.every(({ type }) => type instanceof IndexType)) {
      return "expects arguments for the induction variable to be of index type";
    }
    return verifyEnd(op, region, Reduce, "body") ?? verifyReductions(op, initVals, region.entry.terminator);
  },
});

function verifyReductions({ results }: Operation, inits: readonly Value[], reduce: Operation): Problem {
  const expectation = `expects number of results: ${results.length} to be the same as number of`;
  if (results.length !== reduce.regions.length) return `${expectation} reductions: ${reduce.regions.length}`;
  if (results.length !== inits.length) return `${expectation} initial values: ${inits.length}`;
  if (reduce.uses.length !== inits.length) return undefined;
  return firstProblem(results, ({ type }, i) => {
    const given = reduce.operand(i).type;
    if (given === type) return undefined;
    return reduce.opError(
      `expects type of ${i}-th reduction operand: '${given}' to be the same as the ${i}-th result type: '${type}'`,
    );
  });
}

/** The iterations of a parallel loop pass no value to each other, nor straight to its results. */
export function unorderedIterations({ region }: { readonly region: Region }): RegionBranchModel {
  return { successors: () => [intoRegion(region, NONE), outOfOp()] };
}

LoopLike.implement(Parallel, ({ region }) => ({ regions: [region] }));
RegionBranch.implement(Parallel, unorderedIterations);

// Such a loop is undefined if it is reached, so it need not run at all.
Parallel.mend = (op) => {
  const { step, initVals } = Parallel.view(op);
  if (!step.some(isNotPositive) || initVals.length !== op.results.length) return;
  op.replaceAllUsesWith(initVals);
  op.erase();
};

export function dimensionsOf({ lowerBound, upperBound, step }: ViewOf<typeof Parallel>): LoopBounds[] {
  return step.map((value, i) => ({ lowerBound: lowerBound[i], upperBound: upperBound[i], step: value }));
}

/** The bounds as `Parallel.create` takes them. */
export function parallelBounds(dimensions: readonly LoopBounds[]): Record<keyof LoopBounds, Value[]> {
  const column = (name: keyof LoopBounds): Value[] => dimensions.map((dimension) => dimension[name]);
  return { lowerBound: column("lowerBound"), upperBound: column("upperBound"), step: column("step") };
}

export const Reduce = scf.op("reduce", {
  summary: "Ends an iteration. Each region says how one operand is combined with the total so far.",
  operands: { operands: variadic(AnyType) },
  regions: { reductions: variadic(OneBlockRegion) },
  traits: [Terminator, hasParent("scf.parallel"), RecursiveMemoryEffects],
  syntax: {
    parse(parser) {
      let operands: Value[] = [];
      if (parser.accept("(")) {
        const { offset } = parser;
        const refs = parser.parseOperands();
        parser.expect(":");
        operands = parser.resolveAll(refs, parser.parseTypeList(), offset);
        parser.expect(")");
      }
      if (!parser.isAt("{")) return { operands, attributes: parser.parseOptionalAttrDictWithKeyword() };
      const reductions = parser.parseList("none", () => parser.parseRegion());
      return { operands, reductions, attributes: parser.parseOptionalAttrDict() };
    },
    print(printer, { op, operands }) {
      // With no region before it, a bare dictionary would be read as one.
      if (operands.length === 0 && op.attributes.size > 0)
        return printer.printAttrDictWithKeyword(op.attributes.entries);
      if (operands.length > 0) {
        printer.write("(");
        printer.printOperands(operands);
        printer.write(" : ");
        printer.printTypes(op.operandTypes);
        printer.write(")");
      }
      printer.write(" ");
      printer.printList(op.regions, (region) => printer.printRegion(region));
      printer.printAttrDict(op.attributes.entries);
    },
  },
  verifyRegions({ operands, reductions }): Problem {
    if (reductions.length !== operands.length) {
      const expectation = `expects number of reduction regions: ${reductions.length} to be the same as`;
      return `${expectation} number of reduction operands: ${operands.length}`;
    }
    return firstProblem(reductions, ({ entry }, i) => {
      const { type } = operands[i];
      if (entry.arguments.length !== 2 || entry.arguments.some((argument) => argument.type !== type)) {
        return `expected two block arguments with type '${type}' in the ${i}-th reduction region`;
      }
      return entry.lastOp?.kind === ReduceReturn
        ? undefined
        : "reduction bodies must be terminated with an 'scf.reduce.return' op";
    });
  },
});

RegionBranchTerminator.implement(Reduce, () => ({ forwarded: NONE }));

export const ReduceReturn = scf.op("reduce.return", {
  summary: "Gives the new total of a reduction.",
  operands: { result: AnyType },
  traits: [hasParent("scf.reduce"), Pure, Terminator],
  format: "$result attr-dict `:` type($result)",
  verify({ op, result }): Problem {
    const type = op.block!.arguments[0]?.type ?? result.type;
    return type === result.type ? undefined : `must have type '${type}' (the type of the reduction inputs)`;
  },
});
