// The ops of the toy dialect.
import {
  allTypesMatch,
  AnyRegion,
  anyTypeOf,
  attributeOfClass,
  Cast as CastInterface,
  ConstantLike,
  defineDialect,
  DenseElementsAttr,
  type Directive,
  F64,
  FlatSymbolRefProp,
  FUNCTION_PROPERTIES,
  FUNCTION_SYNTAX,
  FunctionLike,
  FunctionType,
  hasParent,
  IsolatedFromAbove,
  memRefOf,
  narrowed,
  optional,
  type Problem,
  Pure,
  ReturnLike,
  SymbolUser,
  type TensorType,
  tensorOf,
  Terminator,
  type Type,
  variadic,
} from "litkit/mlir";
import { agree, transposed } from "./tensors";

export const toy = defineDialect("toy", { summary: "A small language of tensors." });

const Tensor = narrowed(
  tensorOf(F64),
  "static or unranked tensor of f64",
  (type) => type.hasStaticShape || !type.hasRank,
);
const StaticTensor = narrowed(Tensor, "static tensor of f64", (type) => type.hasRank);
const UNARY = { operands: { input: Tensor }, results: { result: Tensor }, traits: [Pure] };
const UNARY_FORMAT = "`(` $input `:` type($input) `)` attr-dict `to` type($result)";

export const Constant = toy.op("constant", {
  summary: "A literal.",
  results: { result: StaticTensor },
  properties: { value: attributeOfClass("dense elements attribute", DenseElementsAttr) },
  traits: [ConstantLike, Pure, allTypesMatch("value", "result")],
  format: "attr-dict $value",
});

/** One type if all three are the same, or else `(T, U) -> V`. */
const BinaryTypes: Directive = {
  parse(parser) {
    const { offset } = parser;
    const type = parser.parseType();
    if (!(type instanceof FunctionType)) return [type, type, type];
    if (type.inputs.length !== 2 || type.results.length !== 1)
      throw parser.error("expected two inputs and one result", offset);
    return [...type.inputs, ...type.results];
  },
  print(printer, _, lhs: Type, rhs: Type, result: Type) {
    if (lhs === result && rhs === result) printer.printType(result);
    else printer.printFunctionalType([lhs, rhs], [result]);
  },
};

function verifyAgreement(left: TensorType, right: TensorType): Problem {
  return agree(left, right) ? undefined : `needs one shape, but has '${left}' and '${right}'`;
}

const [Add, Mul] = ["add", "mul"].map((mnemonic) =>
  toy.op(mnemonic, {
    summary: `The ${mnemonic === "add" ? "sum" : "product"} of each pair of elements.`,
    operands: { lhs: Tensor, rhs: Tensor },
    results: { result: Tensor },
    traits: [Pure],
    format: "$lhs `,` $rhs attr-dict `:` custom<BinaryTypes>(type($lhs), type($rhs), type($result))",
    directives: { BinaryTypes },
    verify: ({ lhs, rhs, result }) =>
      verifyAgreement(lhs.type, rhs.type) ??
      verifyAgreement(lhs.type, result.type) ??
      verifyAgreement(rhs.type, result.type),
  }),
);
export { Add, Mul };

export const Transpose = toy.op("transpose", {
  ...UNARY,
  summary: "Reverses the order of the dimensions.",
  format: UNARY_FORMAT,
  verify: ({ input, result }) => verifyAgreement(transposed(input.type), result.type),
});

export const Reshape = toy.op("reshape", {
  ...UNARY,
  summary: "The same elements under another shape.",
  results: { result: StaticTensor },
  format: UNARY_FORMAT,
  verify: ({ input: { type: from }, result: { type: to } }) =>
    !from.hasRank || from.elementCount === to.elementCount
      ? undefined
      : `cannot make '${to}' from ${from.elementCount} elements`,
});

export const Cast = toy.op("cast", { ...UNARY, summary: "Forgets or asserts a shape.", format: UNARY_FORMAT });

CastInterface.implement(Cast, ({ input, result }) => agree(input.type, result.type));

export const Print = toy.op("print", {
  summary: "Prints a tensor or, after lowering, a buffer.",
  operands: { input: anyTypeOf([Tensor, memRefOf(F64)]) },
  format: "$input attr-dict `:` type($input)",
});

export const Func = toy.op("func", {
  summary: "A function, which may be called with tensors of any shape.",
  properties: FUNCTION_PROPERTIES,
  regions: { body: AnyRegion },
  traits: [FunctionLike, IsolatedFromAbove],
  syntax: FUNCTION_SYNTAX,
});

FunctionLike.implement(Func, ({ body, function_type: type }) => ({
  body,
  argumentTypes: type.inputs,
  resultTypes: type.results,
}));

export const Return = toy.op("return", {
  summary: "Leaves a function.",
  operands: { input: optional(Tensor) },
  traits: [Pure, hasParent(Func.name), ReturnLike, Terminator],
  format: "($input^ `:` type($input))? attr-dict",
  verify({ op }): Problem {
    const { length } = Func.view(op.parentOp!).function_type.results;
    return op.operands.length === length ? undefined : `must return ${length} values`;
  },
});

export const GenericCall = toy.op("generic_call", {
  summary: "Calls a function.",
  operands: { inputs: variadic(Tensor) },
  results: { result: Tensor },
  properties: { callee: FlatSymbolRefProp },
  format: "$callee `(` $inputs `)` attr-dict `:` functional-type($inputs, results)",
});

SymbolUser.implement(GenericCall, ({ op, callee, inputs }) => (symbols) => {
  const type = Func.match(symbols.lookup(op, callee))?.function_type;
  const fits = type?.inputs.length === inputs.length && type.results.length === 1;
  return fits ? undefined : `needs a function '@${callee}' of ${inputs.length} arguments and one result`;
});
