// Arithmetic, comparison and selection, on scalars and vectors.
import type { StringAttr } from "../../../builtin/attributes";
import { IntegerType } from "../../../builtin/types";
import {
  allTypesMatch,
  anyTypeOf,
  parseAttributeFor,
  type PropertyConstraint,
  SameOperandsAndResultType,
  SameTypeOperands,
  StringProp,
  type TypeConstraint,
  typesMatchWith,
  UnitProp,
} from "../../../define";
import type { PropertyConstraints } from "../../../define/op/spec";
import { Commutative } from "../../../interfaces/algebra";
import { ConditionallySpeculatable, NoMemoryEffect, Pure } from "../../../interfaces/effects";
import type { DictionaryAttr } from "../../../ir/dictionary";
import type { Operation } from "../../../ir/operation";
import type { OpParser, OpPrinter } from "../../../ir/syntax";
import type { Trait } from "../../../ir/trait";
import type { Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { FASTMATH, FCmpPredicate, ICmpPredicate, OVERFLOW } from "../attributes";
import { llvm } from "../dialect";
import { Booleans, Floats, Integers, isCompatible, LlvmType, Pointers, withLanesOf } from "../types";
import { uniformInteger } from "./constants";
import { printOtherAttributes } from "./syntax";

/** Makes ops with two operands and a result of one type. */
function binaryOps<P extends PropertyConstraints>(
  type: TypeConstraint,
  properties: P,
  operandFormat = "$lhs `,` $rhs",
) {
  return (mnemonic: string, summary: string, traits: readonly Trait[] = [Pure]) =>
    llvm.op(mnemonic, {
      summary,
      operands: { lhs: type, rhs: type },
      results: { res: type },
      properties,
      traits: [SameOperandsAndResultType, ...traits],
      format: `${operandFormat} attr-dict \`:\` type($res)`,
    });
}

const plain = binaryOps(Integers, {});
const wrapping = binaryOps(Integers, OVERFLOW, "$lhs `,` $rhs ($overflowFlags^)?");
const exact = binaryOps(Integers, { isExact: UnitProp }, "(`exact` $isExact^)? $lhs `,` $rhs");
const disjoint = binaryOps(Integers, { isDisjoint: UnitProp }, "(`disjoint` $isDisjoint^)? $lhs `,` $rhs");
const floating = binaryOps(Floats, FASTMATH);

export const Add = wrapping("add", "Integer addition.", [Commutative, Pure]);
export const Sub = wrapping("sub", "Integer subtraction.");
export const Mul = wrapping("mul", "Integer multiplication.", [Commutative, Pure]);
export const UDiv = exact("udiv", "Unsigned division.", [NoMemoryEffect]);
export const SDiv = exact("sdiv", "Signed division, rounding towards zero.", [NoMemoryEffect]);
export const URem = plain("urem", "The remainder of unsigned division.", [NoMemoryEffect]);
export const SRem = plain("srem", "The remainder of signed division.", [NoMemoryEffect]);
export const And = plain("and", "Bitwise and.");
export const Or = disjoint("or", "Bitwise or.");
export const XOr = plain("xor", "Bitwise exclusive or.");
export const Shl = wrapping("shl", "Shifts left.");
export const LShr = exact("lshr", "Shifts right, filling with zeros.");
export const AShr = exact("ashr", "Shifts right, filling with the sign.");
export const FAdd = floating("fadd", "Float addition.");
export const FSub = floating("fsub", "Float subtraction.");
export const FMul = floating("fmul", "Float multiplication.");
export const FDiv = floating("fdiv", "Float division.");
export const FRem = floating("frem", "The remainder of float division, with the dividend's sign.");

/** Division traps on zero, and signed division may on -1. */
function hasSafeDivisor(op: Operation, isSigned: boolean): boolean {
  const divisor = uniformInteger(op.operand(1));
  return divisor !== undefined && divisor !== 0n && !(isSigned && divisor === -1n);
}

for (const kind of [UDiv, URem]) ConditionallySpeculatable.attach(kind, (op) => hasSafeDivisor(op, false));
for (const kind of [SDiv, SRem]) ConditionallySpeculatable.attach(kind, (op) => hasSafeDivisor(op, true));

export const FNeg = llvm.op("fneg", {
  summary: "Flips the sign of a float.",
  operands: { operand: Floats },
  results: { res: Floats },
  properties: FASTMATH,
  traits: [Pure, SameOperandsAndResultType],
  format: "$operand attr-dict `:` type($res)",
});

const booleansFor = (type: Type): Type => withLanesOf(type, IntegerType.get(type.context, 1));

const COMPARISON_TRAITS = [
  Pure,
  SameTypeOperands,
  typesMatchWith("result type has i1 element type and same shape as operands", "lhs", "res", booleansFor),
];

interface Comparison<Predicate> {
  readonly predicate: Predicate;
  readonly lhs: Value;
  readonly rhs: Value;
}

function comparisonSyntax<Predicate extends string>({
  choices,
}: PropertyConstraint<Predicate>): {
  parse(parser: OpParser): Comparison<Predicate> & { attributes: DictionaryAttr };
  print(printer: OpPrinter, view: Comparison<Predicate> & { op: Operation }): void;
} {
  return {
    parse(parser) {
      const { offset } = parser;
      const predicate = (parseAttributeFor(parser, { canStore: StringProp.canStore }) as StringAttr).value as Predicate;
      const refs = [parser.parseOperand(), (parser.expect(","), parser.parseOperand())];
      const attributes = parser.parseOptionalAttrDict();
      parser.expect(":");
      const typeOffset = parser.offset;
      const type = parser.parseType();
      const [lhs, rhs] = parser.resolveAll(refs, type);
      if (!choices!.includes(predicate)) {
        throw parser.error(`'${predicate}' is an incorrect value of the 'predicate' attribute`, offset);
      }
      if (!isCompatible(type)) throw parser.error("expected LLVM dialect-compatible type", typeOffset);
      return { predicate, lhs, rhs, attributes: attributes.with("predicate", undefined) };
    },
    print(printer, { op, predicate, lhs, rhs }) {
      printer.write(` "${predicate}" `);
      printer.printOperands([lhs, rhs]);
      printOtherAttributes(printer, op, ["predicate"]);
      printer.write(" : ");
      printer.printType(lhs.type);
    },
  };
}

const Comparable = anyTypeOf([Integers, Pointers]);

export const ICmp = llvm.op("icmp", {
  summary: "Compares integers or pointers.",
  operands: { lhs: Comparable, rhs: Comparable },
  results: { res: Booleans },
  properties: { predicate: ICmpPredicate },
  traits: COMPARISON_TRAITS,
  syntax: comparisonSyntax(ICmpPredicate),
});

export const FCmp = llvm.op("fcmp", {
  summary: "Compares floats.",
  operands: { lhs: Floats, rhs: Floats },
  results: { res: Booleans },
  properties: { predicate: FCmpPredicate, ...FASTMATH },
  traits: COMPARISON_TRAITS,
  syntax: comparisonSyntax(FCmpPredicate),
});

export const Select = llvm.op("select", {
  summary: "One of two values, or lane by lane one of two elements.",
  operands: { condition: Booleans, trueValue: LlvmType, falseValue: LlvmType },
  results: { res: LlvmType },
  properties: FASTMATH,
  traits: [Pure, allTypesMatch("trueValue", "falseValue", "res")],
  format: "operands attr-dict `:` type($condition) `,` type($res)",
});

export const Freeze = llvm.op("freeze", {
  summary: "Its operand, or some fixed value in place of poison.",
  operands: { val: LlvmType },
  results: { res: LlvmType },
  traits: [Pure, SameOperandsAndResultType],
  format: "$val attr-dict `:` type($val)",
});
