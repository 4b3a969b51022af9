// Numeric expressions and their values, which have any number of bits.
import type { ByteString } from "../../support/bytes";
import type { Variable } from "./variables";

/** Gives nothing where there is no result. */
export type Operator = (left: bigint, right: bigint) => bigint | undefined;

export type Expression = { readonly start: number; readonly end: number } & (
  | { readonly kind: "literal"; readonly value: bigint; readonly isLine: boolean }
  | { readonly kind: "variable"; readonly variable: Variable }
  | { readonly kind: "operation"; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
);

/** Only products can grow faster than the check file. */
const MAX_PRODUCT_BITS = 65536;

export const FUNCTIONS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ["add", (left, right) => left + right],
  ["sub", (left, right) => left - right],
  ["mul", (left, right) => (BigInt.asIntN(MAX_PRODUCT_BITS, left * right) === left * right ? left * right : undefined)],
  ["div", (left, right) => (right === 0n ? undefined : left / right)],
  ["max", (left, right) => (left > right ? left : right)],
  ["min", (left, right) => (left < right ? left : right)],
]);

export const OVERFLOW: ByteString = "unable to substitute variable or numeric expression: overflow error";

export function evaluate(expression: Expression): bigint | undefined {
  if (expression.kind === "literal") return expression.value;
  if (expression.kind === "variable") return expression.variable.number;
  const left = evaluate(expression.left);
  const right = evaluate(expression.right);
  return left === undefined || right === undefined ? undefined : expression.operator(left, right);
}

export interface VariableUse {
  readonly variable: Variable;
  readonly start: number;
}

export function usesIn(expression: Expression): VariableUse[] {
  if (expression.kind === "operation") return [...usesIn(expression.left), ...usesIn(expression.right)];
  return expression.kind === "variable" ? [expression] : [];
}

/** Why an expression has no value, if it has none, in a block that starts at `blockStart`. */
export function explainNoValue(expression: Expression, blockStart: number): { offset: number; message: ByteString }[] {
  if (expression.kind === "literal" || evaluate(expression) !== undefined) return [];
  if (expression.kind === "variable") {
    return [{ offset: expression.start, message: `undefined variable: ${expression.variable.name}` }];
  }
  const causes = [...explainNoValue(expression.left, blockStart), ...explainNoValue(expression.right, blockStart)];
  return causes.length > 0 ? causes : [{ offset: blockStart, message: OVERFLOW }];
}
