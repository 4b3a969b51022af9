// The ops that run one of their regions once: if, index_switch and execute_region.
import { IntegerAttr } from "../../builtin/attributes";
import { DenseArrayAttr } from "../../builtin/dense-array";
import { IntegerType } from "../../builtin/types";
import {
  AnyRegion,
  AnyType,
  AtMostOneBlockRegion,
  denseArrayAttr,
  type Directive,
  ensureTerminator,
  hasVisibleTerminator,
  I1,
  Index,
  NoRegionArguments,
  OneBlockRegion,
  UnitProp,
  variadic,
  type ViewOf,
} from "../../define";
import type { Constants } from "../../interfaces/constants";
import {
  intoRegion,
  outOfOp,
  RegionBranch,
  type RegionBranchModel,
  type RegionSuccessor,
} from "../../interfaces/control-flow";
import { RecursivelySpeculatable, RecursiveMemoryEffects } from "../../interfaces/effects";
import { firstProblem, type Problem } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import type { Region } from "../../ir/region";
import { NONE } from "../../ir/uniqued";
import { truthOf } from "../cf/ops";
import { EndsWithYield, scf, Yield } from "./dialect";
import { printBody, printResultList } from "./syntax";

/** For an op that runs one of its regions, of which `chosen` may know the one. An empty region does nothing. */
function oneOfRegions(op: Operation, chosen: (constants: Constants) => Region | undefined): RegionBranchModel {
  const enter = (region: Region): RegionSuccessor => (region.isEmpty ? outOfOp(op.results) : intoRegion(region, NONE));
  const candidates = (constants: Constants): readonly Region[] => {
    const region = chosen(constants);
    return region ? [region] : op.regions;
  };
  return {
    successors: (from) => (from ? [outOfOp(op.results)] : op.regions.map(enter)),
    entrySuccessors: (constants) => candidates(constants).map(enter),
    maxInvocations(constants) {
      const only = chosen(constants);
      return op.regions.map((region) => (!only || region === only ? 1 : 0));
    },
  };
}

export const If = scf.op("if", {
  summary: "Runs its first region if the condition holds, and else its second.",
  operands: { condition: I1 },
  results: { results: variadic(AnyType) },
  regions: { thenRegion: OneBlockRegion, elseRegion: AtMostOneBlockRegion },
  traits: [RegionBranch, EndsWithYield, RecursiveMemoryEffects, RecursivelySpeculatable, NoRegionArguments],
  syntax: {
    parse(parser, location) {
      const condition = parser.resolve(parser.parseOperand(), IntegerType.get(parser.context, 1));
      const results = parser.parseOptionalArrowTypes();
      const parseArm = (): Region => ensureTerminator(parser.parseRegion(), Yield.name, location);
      const thenRegion = parseArm();
      const elseRegion = parser.acceptKeyword("else") ? parseArm() : undefined;
      return { condition, results, thenRegion, elseRegion, attributes: parser.parseOptionalAttrDict() };
    },
    print(printer, { op, condition, thenRegion, elseRegion }) {
      printer.write(" ");
      printer.printOperand(condition);
      printResultList(printer, op.results);
      printBody(printer, " ", thenRegion, { terminators: hasVisibleTerminator(thenRegion) });
      if (!elseRegion.isEmpty)
        printBody(printer, " else ", elseRegion, { terminators: hasVisibleTerminator(elseRegion) });
      printer.printAttrDict(op.attributes.entries);
    },
  },
  verify: ({ op, elseRegion }) =>
    op.results.length > 0 && elseRegion.isEmpty ? "must have an else block if defining values" : undefined,
});

/** The region that runs, if the condition is constant. It may be empty. */
export function chosenArm(view: ViewOf<typeof If>, constants: Constants): Region | undefined {
  const truth = truthOf(view.condition, constants);
  return truth === undefined ? undefined : view[truth ? "thenRegion" : "elseRegion"];
}

RegionBranch.implement(If, (view) => oneOfRegions(view.op, (constants) => chosenArm(view, constants)));

const SwitchCases: Directive = {
  parse(parser) {
    const values: bigint[] = [];
    const regions: Region[] = [];
    while (parser.acceptKeyword("case")) {
      const { offset } = parser;
      const value = parser.parseInteger();
      if (BigInt.asIntN(64, value) !== value) throw parser.error("integer value too large", offset);
      values.push(value);
      regions.push(parser.parseRegion());
    }
    return [DenseArrayAttr.get(parser.context, 64, values), regions];
  },
  print(printer, _, cases: DenseArrayAttr, regions: readonly Region[]) {
    cases.integers.forEach((value, i) => {
      printer.newline();
      printBody(printer, `case ${value} `, regions[i]);
    });
  },
};

export const IndexSwitch = scf.op("index_switch", {
  summary: "Runs the region of the case that equals its operand, or else the default region.",
  operands: { arg: Index },
  results: { results: variadic(AnyType) },
  properties: { cases: denseArrayAttr(64) },
  regions: { defaultRegion: OneBlockRegion, caseRegions: variadic(OneBlockRegion) },
  traits: [RecursiveMemoryEffects, EndsWithYield, RegionBranch],
  format:
    "$arg attr-dict (`->` type($results)^)? custom<SwitchCases>($cases, $caseRegions) `\\n` `` `default` $defaultRegion",
  directives: { SwitchCases },
  verify({ op, cases: { integers: values }, caseRegions }): Problem {
    if (values.length !== caseRegions.length)
      return `has ${caseRegions.length} case regions but ${values.length} case values`;
    const seen = new Set<bigint>();
    const repeated = values.find((value) => seen.size === seen.add(value).size);
    if (repeated !== undefined) return `has duplicate case value: ${repeated}`;
    return firstProblem(op.regions, ({ entry }, i) =>
      verifyCase(op, entry.terminator, i === 0 ? "default region" : `case region #${i - 1}`),
    );
  },
});

function verifyCase(op: Operation, last: Operation, name: string): Problem {
  if (last.kind !== Yield) return `expected region to end with scf.yield, but got ${last.name}`;
  if (last.uses.length !== op.results.length) {
    return op
      .opError(`expected each region to return ${op.results.length} values, but ${name} returns ${last.uses.length}`)
      .note("see yield operation here", last.location);
  }
  return firstProblem(op.results, ({ type }, i) =>
    last.operand(i).type === type
      ? undefined
      : op
          .opError(`expected result #${i} of each region to be '${type}'`)
          .note(`${name} returns '${last.operand(i).type}' here`, last.location),
  );
}

/** The region that runs, if the operand is constant. */
export function chosenCase({ op, arg, cases }: ViewOf<typeof IndexSwitch>, constants: Constants): Region | undefined {
  const key = constants(arg);
  return key instanceof IntegerAttr ? op.regions[1 + cases.integers.indexOf(key.value)] : undefined;
}

RegionBranch.implement(IndexSwitch, (view) => oneOfRegions(view.op, (constants) => chosenCase(view, constants)));

export const ExecuteRegion = scf.op("execute_region", {
  summary: "Runs its region once. It gives branches a place inside an op that allows only one block.",
  results: { results: variadic(AnyType) },
  properties: { no_inline: UnitProp },
  regions: { region: AnyRegion },
  traits: [RegionBranch, RecursiveMemoryEffects],
  syntax: {
    parse: (parser) => ({
      results: parser.parseOptionalArrowTypes(),
      no_inline: parser.acceptKeyword("no_inline"),
      region: parser.parseRegion(),
      attributes: parser.parseOptionalAttrDict(),
    }),
    print(printer, { op, no_inline, region }) {
      if (op.results.length > 0) printer.printArrowTypes(op.resultTypes);
      printBody(printer, no_inline ? " no_inline " : " ", region);
      printer.printAttrDict(op.attributes.entries);
    },
  },
  verify({ region }): Problem {
    if (region.isEmpty) return "region needs to have at least one block";
    return region.arguments.length > 0 ? "region cannot have any arguments" : undefined;
  },
});

RegionBranch.implement(ExecuteRegion, ({ op, region }) => ({
  successors: (from) => [from ? outOfOp(op.results) : intoRegion(region)],
}));
