// Reads one line of calc: numbers, names, + - * / and parentheses.

export type Expression = number | string | { operator: string; left: Expression; right: Expression };

export class CompileError extends Error {
  constructor(
    readonly column: number,
    message: string,
  ) {
    super(message);
  }
}

/** From the loosest to the tightest. */
const PRECEDENCE = [
  ["+", "-"],
  ["*", "/"],
];

export function parse(line: string): Expression {
  const tokens = [...line.matchAll(/\d+|[a-z]\w*|\S/g)];
  const fail = (expected: string): never => {
    throw new CompileError((tokens[0]?.index ?? line.trimEnd().length) + 1, `expected ${expected}`);
  };
  const take = (): string => tokens.shift()![0];

  function operand(): Expression {
    if (!/^[\da-z(]/.test(tokens[0]?.[0] ?? "")) fail("a number, a name or '('");
    const token = take();
    if (token !== "(") return /^\d/.test(token) ? Number(token) : token;
    const inner = expression(0);
    if (tokens[0]?.[0] !== ")") fail("')'");
    take();
    return inner;
  }

  function expression(level: number): Expression {
    if (level === PRECEDENCE.length) return operand();
    let left = expression(level + 1);
    while (PRECEDENCE[level].includes(tokens[0]?.[0])) left = { operator: take(), left, right: expression(level + 1) };
    return left;
  }

  const whole = expression(0);
  return tokens.length === 0 ? whole : fail("an operator");
}
