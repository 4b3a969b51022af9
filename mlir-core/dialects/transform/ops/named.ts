// Sequences that have a name, and the op that runs one.
import {
  AnyFunction,
  AtMostOneBlockRegion,
  FUNCTION_PROPERTIES,
  FUNCTION_SYNTAX,
  FunctionLike,
  SIGNATURE_ATTRIBUTES,
  signatureAttributes,
  SymbolRefProp,
  typeProp,
  variadic,
  type ViewOf,
} from "../../../define";
import { Call } from "../../../interfaces/calls";
import { MemoryEffects } from "../../../interfaces/effects";
import { Declaration, SymbolTable, SymbolUser } from "../../../interfaces/symbols";
import { Diagnostic, firstProblem, type Problem } from "../../../ir/diagnostic";
import type { Operation } from "../../../ir/operation";
import { IsolatedFromAbove } from "../../../ir/trait";
import type { Value } from "../../../ir/value";
import { AnyHandle, CONSUMED, handleKind, READONLY, transform, WITH_NAMED_SEQUENCE } from "../dialect";
import { CHANGES_PAYLOAD, handleEffects, isConsumedIn, TransformOp } from "../effects";
import { includedBy } from "../includes";
import { FailureMode, Yield } from "./sequences";

export const NamedSequence = transform.op("named_sequence", {
  summary: "A sequence that can be included, or be where the interpreter starts. With no body, a declaration.",
  properties: { ...FUNCTION_PROPERTIES, function_type: typeProp(AnyFunction, "function type attribute") },
  regions: { body: AtMostOneBlockRegion },
  traits: [FunctionLike, IsolatedFromAbove, TransformOp],
  syntax: FUNCTION_SYNTAX,
  verify: (sequence): Problem => verifyPlace(sequence.op) ?? verifyYield(sequence) ?? verifyMarks(sequence, false),
});

type Named = ViewOf<typeof NamedSequence>;

MemoryEffects.attach(NamedSequence, () => []);
FunctionLike.implement(NamedSequence, ({ body, function_type: type }) => ({
  body,
  argumentTypes: type.inputs,
  resultTypes: type.results,
}));

// Unlike a function's, the declaration of a sequence may be public.
Declaration.attach(NamedSequence, () => false);

function verifyPlace(op: Operation): Problem {
  const [table, outer] = [op.parentWith(SymbolTable), op.parentWith(TransformOp)];
  if (table && !table.attribute(WITH_NAMED_SEQUENCE)) {
    return op
      .error(`expects the parent symbol table to have the '${WITH_NAMED_SEQUENCE}' attribute`)
      .note("symbol table operation", table.location);
  }
  return (
    outer && op.error("cannot be defined inside another transform op").note("ancestor transform op", outer.location)
  );
}

function verifyYield({ op, body, function_type: { results } }: Named): Problem {
  if (body.isEmpty) return undefined;
  const last = body.entry.lastOp;
  if (!last) return op.error("expected a non-empty body block");
  if (last.kind !== Yield) return op.error(`expected '${Yield.name}' as terminator`).note("terminator", last.location);
  if (last.uses.length !== results.length) {
    return last.error("expected terminator to have as many operands as the parent op has results");
  }
  return firstProblem(last.operandTypes, (type, i) => {
    if (type === results[i]) return undefined;
    const expected = `the type of the corresponding parent op result ('${type}' vs '${results[i]}')`;
    return last.error(`the type of the terminator operand #${i} must match ${expected}`);
  });
}

const isMarked = (sequence: Operation, index: number, mark: string): boolean =>
  signatureAttributes(sequence, "argument")[index]?.get?.(mark) !== undefined;

/** Each argument says whether the sequence consumes it. Only one that is never included may leave that out. */
function verifyMarks({ op, body, function_type: { inputs } }: Named, isIncluded: boolean): Problem {
  return firstProblem(inputs, (_, i) => {
    const [saysConsumed, saysReadOnly] = [isMarked(op, i, CONSUMED), isMarked(op, i, READONLY)];
    if (saysConsumed && saysReadOnly) return op.error(`argument #${i} cannot be both readonly and consumed`);
    if (!saysConsumed && !saysReadOnly && (body.isEmpty || isIncluded)) {
      return op.error("must provide consumed/readonly status for arguments of external or called ops");
    }
    if (body.isEmpty) return undefined;
    const isConsumed = isConsumedIn(body.entry, body.arguments[i]);
    if (isConsumed && saysReadOnly) return op.error(`argument #${i} is consumed in the body but is not marked as such`);
    if (!isConsumed && saysConsumed && !isIncluded) {
      const message = `op argument #${i} is not consumed in the body but is marked as consumed`;
      new Diagnostic("warning", op.location, message).report();
    }
    return undefined;
  });
}

export const Include = transform.op("include", {
  summary: "Runs a named sequence.",
  operands: { operands: variadic(AnyHandle) },
  results: { results: variadic(AnyHandle) },
  properties: { target: SymbolRefProp, failure_propagation_mode: FailureMode, ...SIGNATURE_ATTRIBUTES },
  traits: [TransformOp],
  format:
    "$target `failures` `(` $failure_propagation_mode `)` `(` $operands `)` attr-dict `:` " +
    "functional-type($operands, $results)",
});

Call.implement(Include, ({ target, operands }) => ({ callee: target, arguments: operands }));

MemoryEffects.attach(Include, (op) => {
  const callee = includedBy(op);
  const marked = (mark: string): Value[] =>
    op.operands.filter((_, i) => (callee ? isMarked(callee, i, mark) : mark === READONLY));
  return [...handleEffects(op, marked(READONLY), marked(CONSUMED)), ...CHANGES_PAYLOAD];
});

SymbolUser.implement(Include, ({ op, operands, results }) => (symbols) => {
  const callee = NamedSequence.match(includedBy(op, symbols));
  if (!callee) return "does not reference a named transform sequence";
  const { inputs, results: outputs } = callee.function_type;
  if (inputs.length !== operands.length) return op.error("incorrect number of operands for callee");
  const wrong = operands.findIndex(({ type }, i) => type !== inputs[i]);
  if (wrong >= 0) {
    const types = `expected operand type '${inputs[wrong]}', but provided '${operands[wrong].type}'`;
    return `operand type mismatch: ${types} for operand number ${wrong}`;
  }
  if (outputs.length !== results.length) return op.error("incorrect number of results for callee");
  const other = results.find(({ type }, i) => handleKind(type) !== handleKind(outputs[i]));
  if (!other) return verifyMarks(callee, true);
  return `type of result #${other.index} must implement the same transform dialect interface as the corresponding callee result`;
});
