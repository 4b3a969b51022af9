// The ops of arith that compare and choose.
import { ShapedType, TensorType, VectorType } from "../../../builtin/shaped-types";
import { IntegerType, isSignlessInteger } from "../../../builtin/types";
import {
  allTypesMatch,
  AnyType,
  BoolLike,
  Elementwise,
  FloatLike,
  rule,
  SameTypeOperands,
  SignlessIntegerOrIndexLike,
} from "../../../define";
import { Pure } from "../../../interfaces/effects";
import { sameItems } from "../../../ir/uniqued";
import {
  arith,
  booleanLike,
  CmpFPredicate,
  CmpIPredicate,
  FAST_MATH_FORMAT,
  FastMathFlags,
  testsEachElementOf,
} from "../dialect";

const COMPARISON = {
  results: { result: BoolLike },
  traits: [Pure, SameTypeOperands, testsEachElementOf("lhs"), Elementwise],
};

export const CmpI = arith.op("cmpi", {
  ...COMPARISON,
  summary: "Compares integers, as signed or unsigned.",
  operands: { lhs: SignlessIntegerOrIndexLike, rhs: SignlessIntegerOrIndexLike },
  properties: { predicate: CmpIPredicate },
  format: "$predicate `,` $lhs `,` $rhs attr-dict `:` type($lhs)",
});

export const CmpF = arith.op("cmpf", {
  ...COMPARISON,
  summary: "Compares floats. With a NaN, an ordered predicate is false and an unordered one is true.",
  operands: { lhs: FloatLike, rhs: FloatLike },
  properties: { predicate: CmpFPredicate, fastmath: FastMathFlags },
  format: `$predicate \`,\` $lhs \`,\` $rhs ${FAST_MATH_FORMAT} attr-dict \`:\` type($lhs)`,
});

const ConditionFitsResult = rule("condition is signless i1 or has matching shape", (op) => {
  const [condition, result] = [op.operand(0).type, op.results[0].type];
  return (
    !(condition instanceof ShapedType) || (result instanceof ShapedType && sameItems(condition.shape, result.shape))
  );
});

export const Select = arith.op("select", {
  summary: "One of two values, chosen whole by an i1, or element by element.",
  operands: { condition: BoolLike, true_value: AnyType, false_value: AnyType },
  results: { result: AnyType },
  traits: [Pure, allTypesMatch("true_value", "false_value", "result"), ConditionFitsResult, Elementwise],
  syntax: {
    parse(parser) {
      const refs = parser.parseOperands("none", 3);
      const attributes = parser.parseOptionalAttrDict();
      parser.expect(":");
      const first = parser.parseType();
      const types = parser.accept(",") ? [first, parser.parseType()] : [IntegerType.get(parser.context, 1), first];
      const [condition, onTrue, onFalse] = parser.resolveAll(refs, [...types, types[1]], parser.nameOffset);
      return { condition, true_value: onTrue, false_value: onFalse, attributes };
    },
    print(printer, { op, condition, result }) {
      printer.write(" ");
      printer.printOperands(op.operands);
      printer.printAttrDict(op.allAttributes());
      printer.write(" : ");
      printer.printTypes(condition.type instanceof ShapedType ? [condition.type, result.type] : [result.type]);
    },
  },
  verify({ condition: { type: given }, result: { type } }) {
    if (isSignlessInteger(given, 1)) return undefined;
    if (!(type instanceof VectorType || type instanceof TensorType))
      return `expected condition to be a signless i1, but got '${given}'`;
    if (given === booleanLike(type)) return undefined;
    return `expected condition type to have the same shape as the result type, expected '${booleanLike(type)}', but got '${given}'`;
  },
});
