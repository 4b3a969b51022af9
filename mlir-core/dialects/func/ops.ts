// Functions, calls and returns.
import { SymbolRefAttr } from "../../builtin/attributes";
import type { FunctionType } from "../../builtin/types";
import {
  AffineScope,
  AnyFunction,
  AnyRegion,
  AnyType,
  AutomaticAllocationScope,
  defineDialect,
  FlatSymbolRefProp,
  FUNCTION_PROPERTIES,
  FUNCTION_SYNTAX,
  FunctionLike,
  hasParent,
  quoteTypes,
  SIGNATURE_ATTRIBUTES,
  typesMatchWith,
  UnitProp,
  variadic,
  verifyReturn,
} from "../../define";
import { Call as CallInterface } from "../../interfaces/calls";
import { ReturnLike } from "../../interfaces/control-flow";
import { Pure } from "../../interfaces/effects";
import { SymbolUser } from "../../interfaces/symbols";
import type { Problem } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import { ConstantLike, IsolatedFromAbove, Terminator } from "../../ir/trait";

export const func = defineDialect("func", { summary: "Functions and calls." });

export const Func = func.op("func", {
  summary: "A named function, or with no body the declaration of one.",
  properties: { ...FUNCTION_PROPERTIES, no_inline: UnitProp },
  regions: { body: AnyRegion },
  traits: [AffineScope, AutomaticAllocationScope, FunctionLike, IsolatedFromAbove],
  syntax: FUNCTION_SYNTAX,
  defaultDialect: "func",
});

FunctionLike.implement(Func, ({ body, function_type: type }) => ({
  body,
  argumentTypes: type.inputs,
  resultTypes: type.results,
}));

export const Return = func.op("return", {
  summary: "Leaves the function with its results.",
  operands: { operands: variadic(AnyType) },
  traits: [Pure, hasParent("func.func"), ReturnLike, Terminator],
  format: "attr-dict ($operands^ `:` type($operands))?",
  verify: ({ op }) => verifyReturn(op),
});

export const Call = func.op("call", {
  summary: "Calls a function by name.",
  operands: { operands: variadic(AnyType) },
  results: { results: variadic(AnyType) },
  properties: { callee: FlatSymbolRefProp, ...SIGNATURE_ATTRIBUTES, no_inline: UnitProp },
  format: "$callee `(` $operands `)` attr-dict `:` functional-type($operands, results)",
});

CallInterface.implement(Call, (call) => ({
  callee: SymbolRefAttr.get(call.context, call.callee),
  arguments: call.operands,
}));

SymbolUser.implement(Call, ({ op, callee }) => (symbols) => {
  const target = Func.match(symbols.lookup(op, callee));
  return target ? verifyCallTypes(op, target.function_type) : `'${callee}' does not reference a valid function`;
});

function verifyCallTypes(call: Operation, { inputs, results }: FunctionType): Problem {
  if (inputs.length !== call.uses.length) return "incorrect number of operands for callee";
  const wrongInput = inputs.findIndex((type, i) => type !== call.operand(i).type);
  if (wrongInput >= 0) {
    const types = `expected operand type '${inputs[wrongInput]}', but provided '${call.operand(wrongInput).type}'`;
    return `operand type mismatch: ${types} for operand number ${wrongInput}`;
  }
  if (results.length !== call.results.length) return "incorrect number of results for callee";
  const wrongResult = results.findIndex((type, i) => type !== call.results[i].type);
  if (wrongResult < 0) return undefined;
  return call
    .opError(`result type mismatch at index ${wrongResult}`)
    .note(`      op result types: ${quoteTypes(call.resultTypes)}`)
    .note(`function result types: ${quoteTypes(results)}`);
}

export const CallIndirect = func.op("call_indirect", {
  summary: "Calls a function that is a value.",
  operands: { callee: AnyFunction, callee_operands: variadic(AnyType) },
  results: { results: variadic(AnyType) },
  properties: SIGNATURE_ATTRIBUTES,
  traits: [
    typesMatchWith(
      "callee input types match argument types",
      "callee",
      "callee_operands",
      (type: FunctionType) => type.inputs,
    ),
    typesMatchWith("callee result types match result types", "callee", "results", (type: FunctionType) => type.results),
  ],
  format: "$callee `(` $callee_operands `)` attr-dict `:` type($callee)",
});

CallInterface.implement(CallIndirect, (call) => ({ callee: call.callee, arguments: call.callee_operands }));

export const Constant = func.op("constant", {
  summary: "A function as a value.",
  results: { result: AnyType },
  properties: { value: FlatSymbolRefProp },
  traits: [ConstantLike, Pure],
  format: "attr-dict $value `:` type(results)",
  resultName: "f",
});

SymbolUser.implement(Constant, ({ op, value, result }) => (symbols) => {
  const target = Func.match(symbols.lookup(op, value));
  if (!target) return `reference to undefined function '${value}'`;
  return target.function_type === result.type ? undefined : "reference to function with mismatched type";
});
