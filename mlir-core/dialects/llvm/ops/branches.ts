// Terminators that go to other blocks of the function.
import { IntegerAttr } from "../../../builtin/attributes";
import { DenseElementsAttr } from "../../../builtin/elements";
import { VectorType } from "../../../builtin/shaped-types";
import { IntegerType } from "../../../builtin/types";
import {
  AnySignlessInteger,
  AnySuccessor,
  AnyType,
  attributeOfClass,
  DenseI32Array,
  type Directive,
  I1,
  I64Param,
  optional,
  restricted,
  variadic,
  variadicOfVariadic,
} from "../../../define";
import { Branch, type BranchModel } from "../../../interfaces/control-flow";
import { Pure } from "../../../interfaces/effects";
import type { Block } from "../../../ir/block";
import type { Problem } from "../../../ir/diagnostic";
import type { Operation } from "../../../ir/operation";
import type { OperandRef, OpParser } from "../../../ir/syntax";
import { Terminator } from "../../../ir/trait";
import { NONE, type Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { LoopAnnotation } from "../attributes";
import { llvm } from "../dialect";
import { LlvmType, PointerType } from "../types";

export const Passed = variadic(LlvmType);
export const branch_weights = optional(DenseI32Array);
const loop_annotation = optional(LoopAnnotation);
const BRANCH_TRAITS = [Branch, Pure, Terminator];

/** The format of a successor and its operands. */
const target = (block: string, operands = `${block}Operands`): string =>
  `$${block} (\`(\` $${operands}^ \`:\` type($${operands}) \`)\`)?`;

/** Unlike those of `cf`, these weights may all be zero. */
export function checkWeights(op: Operation, weights: readonly number[] | undefined): Problem {
  const { length } = op.successorUses;
  if (!weights?.length || weights.length === length) return undefined;
  return op.error(`expects number of branch weights to match number of successors: ${weights.length} vs ${length}`);
}

/** The model of a branch that has a group of operands for each successor. */
export function forwarding<Name extends string>(view: Record<Name, readonly Value[]>, ...names: Name[]): BranchModel {
  return { forwarded: (index) => view[names[index]], setForwarded: (index, values) => (view[names[index]] = values) };
}

export const Br = llvm.op("br", {
  summary: "Goes to a block.",
  operands: { destOperands: Passed },
  properties: { loop_annotation },
  successors: { dest: AnySuccessor },
  traits: BRANCH_TRAITS,
  format: `${target("dest")} attr-dict`,
});

Branch.implement(Br, (branch) => forwarding(branch, "destOperands"));

export const CondBr = llvm.op("cond_br", {
  summary: "Goes to one of two blocks.",
  operands: { condition: I1, trueDestOperands: Passed, falseDestOperands: Passed },
  properties: { branch_weights, loop_annotation },
  successors: { trueDest: AnySuccessor, falseDest: AnySuccessor },
  traits: BRANCH_TRAITS,
  format: `$condition (\`weights\` \`(\` $branch_weights^ \`)\`)? \`,\` ${target("trueDest")} \`,\` ${target("falseDest")} attr-dict`,
  verify: ({ op, branch_weights: weights }) => checkWeights(op, weights),
});

Branch.implement(CondBr, (branch) => forwarding(branch, "trueDestOperands", "falseDestOperands"));

/** `[^a(%x : T), ^b]` as lists of blocks, operands and types. `parseLabel` reads what stands before each block. */
function parseTargets(parser: OpParser, parseLabel?: () => void): [Block[], OperandRef[][], Type[][]] {
  const lists: [Block[], OperandRef[][], Type[][]] = [[], [], []];
  const [blocks, operands, types] = lists;
  parser.expect("[");
  if (parser.accept("]")) return lists;
  do {
    parseLabel?.();
    blocks.push(parser.parseSuccessor());
    const hasOperands = parser.accept("(");
    operands.push(hasOperands ? parser.parseOperands() : []);
    types.push(hasOperands ? (parser.expect(":"), parser.parseTypeList()) : []);
    if (hasOperands) parser.expect(")");
  } while (parser.accept(","));
  parser.expect("]");
  return lists;
}

/** What `case_values` holds. */
function caseValues(type: IntegerType, values: readonly bigint[]): DenseElementsAttr | undefined {
  const elements = values.map((value) => IntegerAttr.get(type, value));
  return values.length === 0 ? undefined : DenseElementsAttr.get(VectorType.get([values.length], type), elements);
}

const Cases: Directive = {
  parse(parser, type: IntegerType) {
    const values: bigint[] = [];
    const targets = parseTargets(parser, () => {
      values.push(type.width > 64 ? parser.parseInteger() : I64Param.parse(parser));
      parser.expect(":");
    });
    return [caseValues(type, values), ...targets];
  },
  print(printer, _op, type: IntegerType, values: DenseElementsAttr, blocks: Block[], operands: Value[][]) {
    printer.write("[");
    blocks.forEach((block, i) => {
      if (i > 0) printer.write(",");
      printer.newline();
      printer.write(`  ${BigInt.asIntN(type.width, values.bitsAt(i))}: `);
      printer.printSuccessorAndOperands(block, operands[i]);
    });
    printer.newline();
    printer.write("]");
  },
};

const CaseValues = restricted(
  attributeOfClass("", DenseElementsAttr),
  "integer elements attribute",
  (values) => values.type.elementType instanceof IntegerType,
);

function checkListCount(lists: readonly unknown[], blocks: readonly Block[]): Problem {
  if (lists.length === blocks.length) return undefined;
  return `expects a list of operands for each of its ${blocks.length} destinations, but has ${lists.length}`;
}

export const Switch = llvm.op("switch", {
  summary: "Goes to the block of the case that equals the value, or else to the default block.",
  operands: {
    value: AnySignlessInteger,
    defaultOperands: variadic(AnyType),
    caseOperands: variadicOfVariadic(AnyType, "case_operand_segments"),
  },
  properties: { case_values: optional(CaseValues), case_operand_segments: DenseI32Array, branch_weights },
  successors: { defaultDestination: AnySuccessor, caseDestinations: variadic(AnySuccessor) },
  traits: BRANCH_TRAITS,
  format:
    `$value \`:\` type($value) \`,\` ${target("defaultDestination", "defaultOperands")} ` +
    "custom<Cases>(ref(type($value)), $case_values, $caseDestinations, $caseOperands, type($caseOperands)) attr-dict",
  directives: { Cases },
  verify({ op, value, case_values: values, caseDestinations, caseOperands, branch_weights: weights }): Problem {
    if ((values?.type.elementCount ?? 0) !== caseDestinations.length) {
      return checkWeights(op, weights) ?? "expects number of case values to match number of case destinations";
    }
    const isMistyped = values && values.type.elementType !== value.type;
    return (
      checkWeights(op, weights) ??
      (isMistyped ? op.error("expects case value type to match condition value type") : undefined) ??
      checkListCount(caseOperands, caseDestinations)
    );
  },
});

/** The model of the successors whose operands are one nested group. */
function forwardingLists<Name extends string>(
  view: Record<Name, readonly (readonly Value[])[]>,
  name: Name,
): BranchModel {
  let lists: readonly (readonly Value[])[] | undefined;
  return {
    forwarded: (index) => (lists ??= view[name])[index] ?? NONE,
    setForwarded: (index, values) => (view[name] = lists = view[name].with(index, values)),
    setAllForwarded: (all) => (view[name] = lists = all),
  };
}

Branch.implement(Switch, (view) => {
  const cases = forwardingLists(view, "caseOperands");
  return {
    forwarded: (index) => (index === 0 ? view.defaultOperands : cases.forwarded(index - 1)),
    setForwarded: (index, values) =>
      index === 0 ? (view.defaultOperands = values) : cases.setForwarded(index - 1, values),
    setAllForwarded(all) {
      view.defaultOperands = all[0];
      cases.setAllForwarded!(all.slice(1));
    },
  };
});

const Targets: Directive = {
  parse: (parser) => parseTargets(parser),
  print(printer, _op, blocks: Block[], operands: Value[][]) {
    printer.write("[");
    blocks.forEach((block, i) => {
      printer.newline();
      printer.printSuccessorAndOperands(block, operands[i]);
      if (i < blocks.length - 1) printer.write(",");
      else printer.newline();
    });
    printer.write("]");
  },
};

export const IndirectBr = llvm.op("indirectbr", {
  summary: "Goes to the block, among those listed, whose address it is given.",
  operands: { addr: PointerType, succOperands: variadicOfVariadic(AnyType, "indbr_operand_segments") },
  properties: { indbr_operand_segments: DenseI32Array },
  successors: { targets: variadic(AnySuccessor) },
  traits: BRANCH_TRAITS,
  format: "$addr `:` type($addr) `,` custom<Targets>($targets, $succOperands, type($succOperands)) attr-dict",
  directives: { Targets },
  verify: ({ succOperands, targets }) => checkListCount(succOperands, targets),
});

Branch.implement(IndirectBr, (view) => forwardingLists(view, "succOperands"));

export const Unreachable = llvm.op("unreachable", {
  summary: "Marks a place that control never reaches.",
  traits: [Terminator],
  format: "attr-dict",
});
