// The branch that picks a block by the value of an integer.
import { IntegerAttr } from "../../builtin/attributes";
import { DenseElementsAttr } from "../../builtin/elements";
import { VectorType } from "../../builtin/shaped-types";
import { IndexType, IntegerType } from "../../builtin/types";
import {
  AnyInteger,
  AnySuccessor,
  AnyType,
  attributeOfClass,
  DenseI32Array,
  optional,
  type PropertyConstraint,
  variadic,
  variadicOfVariadic,
  type ViewOf,
} from "../../define";
import { Branch } from "../../interfaces/control-flow";
import { Pure } from "../../interfaces/effects";
import type { Block } from "../../ir/block";
import type { Problem } from "../../ir/diagnostic";
import type { OpParser } from "../../ir/syntax";
import { Terminator } from "../../ir/trait";
import { type Attribute, NONE } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { cf } from "./ops";

/** A block, and the values for its arguments. */
export interface Target {
  readonly block: Block;
  readonly operands: readonly Value[];
}

export interface Case extends Target {
  /** Read as unsigned. */
  readonly value: bigint;
}

const holdsIntegers = (it: Attribute): boolean =>
  it instanceof DenseElementsAttr &&
  (it.type.elementType instanceof IntegerType || it.type.elementType instanceof IndexType);

const IntegerElements: PropertyConstraint<DenseElementsAttr> = {
  ...attributeOfClass("integer elements attribute", DenseElementsAttr),
  canStore: holdsIntegers,
  accepts: (it) => holdsIntegers(it) && (it as DenseElementsAttr).scalarType instanceof IntegerType,
};

export const Switch = cf.op("switch", {
  summary: "Goes to the block of the first case that equals the flag, or else to the default block.",
  operands: {
    flag: AnyInteger,
    defaultOperands: variadic(AnyType),
    caseOperands: variadicOfVariadic(AnyType, "case_operand_segments"),
  },
  properties: { case_values: optional(IntegerElements), case_operand_segments: DenseI32Array },
  successors: { defaultDestination: AnySuccessor, caseDestinations: variadic(AnySuccessor) },
  traits: [Branch, Pure, Terminator],
  syntax: {
    parse(parser) {
      const ref = parser.parseOperand();
      parser.expect(":");
      const { offset } = parser;
      const type = parser.parseType();
      if (!(type instanceof IntegerType)) {
        throw parser.error(`invalid kind of type specified: expected builtin.integer, but found '${type}'`, offset);
      }
      parser.expect(",");
      parser.expect("[");
      parser.expectKeyword("default");
      const fallback = parseTarget(parser);
      const cases: Case[] = [];
      while (parser.accept(",")) cases.push({ value: parseCaseValue(parser, type), ...parseTarget(parser) });
      parser.expect("]");
      const attributes = parser.parseOptionalAttrDict();
      return { ...switchParts(parser.resolve(ref, type), fallback, cases), attributes };
    },
    print(printer, view): void {
      printer.write(" ");
      printer.printOperand(view.flag);
      printer.write(" : ");
      printer.printType(view.flag.type);
      printer.write(", [");
      printer.newline();
      printer.write("  default: ");
      printer.printSuccessorAndOperands(view.defaultDestination, view.defaultOperands);
      for (const { value, block, operands } of casesOf(view)) {
        printer.write(",");
        printer.newline();
        printer.write(`  ${value}: `);
        printer.printSuccessorAndOperands(block, operands);
      }
      if (view.case_values) printer.newline();
      printer.write("]");
      printer.printAttrDict(view.op.attributes.entries);
    },
  },
  verify({ flag, case_values: values, caseDestinations: { length }, caseOperands }): Problem {
    if (values && values.type.elementType !== flag.type) {
      return `'flag' type ('${flag.type}') should match case value type ('${values.type.elementType}')`;
    }
    const mismatch = (what: string, count: number): Problem =>
      count === length
        ? undefined
        : `number of ${what} (${count}) should match number of case destinations (${length})`;
    return (
      mismatch("case values", values?.type.elementCount ?? 0) ?? mismatch("case operand lists", caseOperands.length)
    );
  },
});

Branch.implement(Switch, (view: ViewOf<typeof Switch>) => {
  let lists: readonly (readonly Value[])[] | undefined;
  return {
    forwarded: (index) => (index === 0 ? view.defaultOperands : ((lists ??= view.caseOperands)[index - 1] ?? NONE)),
    setForwarded(index, values) {
      if (index === 0) view.defaultOperands = values;
      else view.caseOperands = lists = view.caseOperands.with(index - 1, values);
    },
    setAllForwarded(all) {
      view.defaultOperands = all[0];
      view.caseOperands = lists = all.slice(1);
    },
    successorFor(constants) {
      const flag = constants(view.flag);
      if (!view.case_values) return view.defaultDestination;
      if (!(flag instanceof IntegerAttr)) return undefined;
      return casesOf(view).find(({ value }) => value === flag.bits)?.block ?? view.defaultDestination;
    },
  };
});

interface CaseParts {
  readonly case_values: DenseElementsAttr | undefined;
  readonly caseDestinations: readonly Block[];
  readonly caseOperands: readonly (readonly Value[])[];
}

interface SwitchParts extends CaseParts {
  readonly flag: Value;
  readonly defaultDestination: Block;
  readonly defaultOperands: readonly Value[];
  readonly case_operand_segments: readonly number[];
}

export function casesOf({ case_values: values, caseDestinations, caseOperands }: CaseParts): Case[] {
  return caseDestinations.map((block, i) => ({
    value: (values!.at(i) as IntegerAttr).bits,
    block,
    operands: caseOperands[i],
  }));
}

/** What `Switch.create` takes. */
export function switchParts(flag: Value, fallback: Target, cases: readonly Case[]): SwitchParts {
  const type = flag.type as IntegerType;
  const values = cases.map(({ value }) => IntegerAttr.get(type, value));
  return {
    flag,
    defaultDestination: fallback.block,
    defaultOperands: fallback.operands,
    case_values: cases.length === 0 ? undefined : DenseElementsAttr.get(VectorType.get([cases.length], type), values),
    case_operand_segments: cases.map(({ operands }) => operands.length),
    caseDestinations: cases.map(({ block }) => block),
    caseOperands: cases.map(({ operands }) => operands),
  };
}

/** A value wraps to the flag's type, but must fit that type or 64 bits. */
function parseCaseValue(parser: OpParser, type: IntegerType): bigint {
  const { offset } = parser;
  const value = parser.parseInteger();
  const width = Math.max(64, type.width);
  if (BigInt.asIntN(width, value) === value || BigInt.asUintN(width, value) === value) return value;
  throw parser.error("integer value too large", offset);
}

function parseTarget(parser: OpParser): Target {
  parser.expect(":");
  const block = parser.parseSuccessor();
  if (!parser.accept("(")) return { block, operands: NONE };
  const { offset } = parser;
  const refs = parser.parseOperands();
  parser.expect(":");
  const types = parser.parseTypeList();
  parser.expect(")");
  return { block, operands: parser.resolveAll(refs, types, offset) };
}
