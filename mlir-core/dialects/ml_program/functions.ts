// Functions, whose ops run in order, and subgraphs, whose ops run as their operands allow.
import {
  AnyRegion,
  AnyType,
  FUNCTION_PROPERTIES,
  FUNCTION_SYNTAX,
  FunctionLike,
  hasParent,
  SingleBlock,
  variadic,
  verifyReturn,
} from "../../define";
import { ReturnLike } from "../../interfaces/control-flow";
import { Pure } from "../../interfaces/effects";
import { GraphRegions, IsolatedFromAbove, Terminator } from "../../ir/trait";
import { mlProgram } from "./dialect";

const FUNCTION = { properties: FUNCTION_PROPERTIES, regions: { body: AnyRegion }, syntax: FUNCTION_SYNTAX };

export const Func = mlProgram.op("func", {
  ...FUNCTION,
  summary: "A function whose body is a control-flow graph.",
  traits: [FunctionLike, IsolatedFromAbove],
});

export const Subgraph = mlProgram.op("subgraph", {
  ...FUNCTION,
  summary: "A function whose body is one block of data flow.",
  traits: [SingleBlock, FunctionLike, GraphRegions, IsolatedFromAbove],
});

FunctionLike.implement([Func, Subgraph], ({ body, function_type: type }) => ({
  body,
  argumentTypes: type.inputs,
  resultTypes: type.results,
}));

const EXIT = { operands: { operands: variadic(AnyType) }, format: "attr-dict ($operands^ `:` type($operands))?" };

export const Return = mlProgram.op("return", {
  ...EXIT,
  summary: "Leaves a function with its results.",
  traits: [Pure, hasParent(Func.name), ReturnLike, Terminator],
  verify: ({ op }) => verifyReturn(op),
});

export const Output = mlProgram.op("output", {
  ...EXIT,
  summary: "Names the results of a subgraph.",
  traits: [Pure, hasParent(Subgraph.name), ReturnLike, Terminator],
  verify: ({ op }) => verifyReturn(op, "output"),
});
