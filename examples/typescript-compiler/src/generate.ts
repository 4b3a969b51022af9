// Folds constants, and writes the code of a stack machine.
import type { Expression } from "./parse";

const OPERATORS: Record<string, { instruction: string; apply(left: number, right: number): number }> = {
  "+": { instruction: "add", apply: (left, right) => left + right },
  "-": { instruction: "sub", apply: (left, right) => left - right },
  "*": { instruction: "mul", apply: (left, right) => left * right },
  "/": { instruction: "div", apply: (left, right) => Math.trunc(left / right) },
};

export function fold(expression: Expression): Expression {
  if (typeof expression !== "object") return expression;
  const { operator } = expression;
  const [left, right] = [fold(expression.left), fold(expression.right)];
  // A division by zero is left for the machine to report.
  if (typeof left !== "number" || typeof right !== "number" || (operator === "/" && right === 0)) {
    return { operator, left, right };
  }
  return OPERATORS[operator].apply(left, right);
}

export function generate(expression: Expression): string[] {
  if (typeof expression === "number") return [`push ${expression}`];
  if (typeof expression === "string") return [`load ${expression}`];
  return [...generate(expression.left), ...generate(expression.right), OPERATORS[expression.operator].instruction];
}
