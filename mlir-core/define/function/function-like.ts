// What every op that defines a function shares: its properties, its interface and its checks.
import { ArrayAttr } from "../../builtin/attributes";
import { Callable, type CallableModel } from "../../interfaces/calls";
import { Declaration, symbolName, SymbolOp } from "../../interfaces/symbols";
import type { Context } from "../../ir/context";
import { firstProblem, type Problem } from "../../ir/diagnostic";
import type { DictionaryAttr } from "../../ir/dictionary";
import { OpInterface } from "../../ir/interface";
import { OpKind } from "../../ir/op-kind";
import type { Operation } from "../../ir/operation";
import { optional } from "../constraints/arity";
import { DictionaryArrayProp, StringProp, SymbolNameProp, typeProp } from "../constraints/properties";
import { AnyFunction } from "../constraints/types";

/** For functions and for calls. */
export const SIGNATURE_ATTRIBUTES = {
  arg_attrs: optional(DictionaryArrayProp),
  res_attrs: optional(DictionaryArrayProp),
};

export const FUNCTION_PROPERTIES = {
  sym_name: SymbolNameProp,
  function_type: typeProp(AnyFunction),
  sym_visibility: optional(StringProp),
  ...SIGNATURE_ATTRIBUTES,
};

/** A callable symbol, which is a declaration when its body is empty. */
export const FunctionLike = new OpInterface<CallableModel>("FunctionLike", {
  implies: [SymbolOp],
  bases: [Callable, { attach: (kind, model) => Declaration.attach(kind, (op) => model(op).body.isEmpty) }],
  verify: (op, model) =>
    verifyAttributes(op, "argument", model.argumentTypes.length) ??
    verifyAttributes(op, "result", model.resultTypes.length) ??
    verifyEntryBlock(model),
});

/** The attributes of each argument or result. Empty when none has any. */
export function signatureAttributes(op: Operation, of: "argument" | "result"): readonly DictionaryAttr[] {
  const array = op.attribute(of === "argument" ? "arg_attrs" : "res_attrs");
  return array instanceof ArrayAttr ? (array.elements as readonly DictionaryAttr[]) : [];
}

/** The value of `arg_attrs` or `res_attrs`, which is absent when every dictionary is empty. */
export function packSignatureAttributes(
  context: Context,
  dictionaries: readonly (DictionaryAttr | undefined)[],
): ArrayAttr | undefined {
  if (!dictionaries.some((dictionary) => dictionary?.size)) return undefined;
  return ArrayAttr.get(
    context,
    dictionaries.map((dictionary) => dictionary ?? context.emptyDictionary),
  );
}

function verifyAttributes(op: Operation, of: "argument" | "result", count: number): Problem {
  if (!op.attribute(of === "argument" ? "arg_attrs" : "res_attrs")) return undefined;
  const dictionaries = signatureAttributes(op, of);
  if (dictionaries.length !== count) {
    return (
      `expects ${of} attribute array to have the same number of elements as the number of function ${of}s, ` +
      `got ${dictionaries.length}, but expected ${count}`
    );
  }
  return firstProblem(dictionaries, ({ entries }, index) =>
    firstProblem(entries, (attribute) => {
      if (!attribute[0].includes(".")) return `${of}s may only have dialect attributes`;
      const dialect = op.context.loadedDialect(OpKind.dialectNameOf(attribute[0]));
      return dialect?.options.verifySignatureAttribute?.(op, attribute, of, index);
    }),
  );
}

function verifyEntryBlock({ body, argumentTypes }: CallableModel): Problem {
  if (body.isEmpty) return undefined;
  if (body.arguments.length !== argumentTypes.length) {
    return `entry block must have ${argumentTypes.length} arguments to match function signature`;
  }
  return firstProblem(body.arguments, ({ type }, i) =>
    type === argumentTypes[i]
      ? undefined
      : `type of entry block argument #${i}('${type}') must match the type of the corresponding argument in ` +
        `function signature('${argumentTypes[i]}')`,
  );
}

/** Checks the operands of a terminator against the results of the function round it. */
export function verifyReturn(op: Operation, verb = "return"): Problem {
  const { resultTypes } = Callable.require(op.parentOp!);
  const name = symbolName(op.parentOp!);
  if (op.uses.length !== resultTypes.length) {
    return `has ${op.uses.length} operands, but enclosing function (@${name}) ${verb}s ${resultTypes.length}`;
  }
  return firstProblem(resultTypes, (expected, i) => {
    const { type } = op.operand(i);
    if (type === expected) return undefined;
    const mismatch = `('${type}') doesn't match function result type ('${expected}')`;
    return op.error(`type of ${verb} operand ${i} ${mismatch} in function @${name}`);
  });
}
