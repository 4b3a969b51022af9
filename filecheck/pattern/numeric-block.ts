// Parses `[[#%FORMAT,NAME:==EXPRESSION]]`, and the older `[[@LINE+N]]`.
import type { ByteString } from "../../support/bytes";
import type { Cursor } from "./cursor";
import { type Expression, FUNCTIONS } from "./expression";
import { type NumberFormat, sameFormat, spellFormat, UNSIGNED } from "./number-format";
import { MAX_NESTING } from "./regex/parse";
import type { Variable, Variables } from "./variables";

const MAX_OPERANDS = 1000;
const MAX_PRECISION = 100_000;

const LITERAL = /^-?(?:0x[\da-f]+|0b[01]+|0o[0-7]+|0[0-7]+|0(?![\dxbo])|[1-9]\d*)/i;
const BEFORE_FORMAT_COMMA = /^[^(,]*,/;
const INVALID_FORMAT = "invalid matching format specification in expression";
const DECIMAL = /^-?\d+/;

export interface NumericBlock {
  readonly format: NumberFormat;
  readonly defined: Variable | undefined;
  readonly expression: Expression | undefined;
}

export interface NumericScope {
  readonly variables: Variables;
  /** Stands for the pattern that holds the block. A flag has none, and no `@LINE`. */
  readonly owner: object | undefined;
}

export function parseNumericBlock(cursor: Cursor, scope: NumericScope): NumericBlock {
  const comma = BEFORE_FORMAT_COMMA.exec(cursor.rest);
  const { conversion, precision, prefixed } = comma ? parseFormat(cursor.takeField(comma[0].length - 1)) : NO_FORMAT;
  const colon = cursor.rest.indexOf(":");
  const name = colon < 0 ? undefined : cursor.takeField(colon);
  const constrained = cursor.skipBlanks().take("==");
  if (cursor.skipBlanks().done && constrained)
    throw cursor.fault("empty numeric expression should not have a constraint");
  const expression = cursor.trim().done ? undefined : new ExpressionParser(cursor, scope).parseWhole(constrained);
  const format = conversion
    ? { conversion, precision, prefixed }
    : ((expression && impliedFormat(expression, cursor)) ?? (precision > 0 ? { ...UNSIGNED, precision } : UNSIGNED));
  return { format, expression, defined: name && parseDefinition(name, format, scope) };
}

export function parseLineBlock(cursor: Cursor, scope: NumericScope): NumericBlock {
  if (BEFORE_FORMAT_COMMA.test(cursor.rest)) throw cursor.fault(INVALID_FORMAT);
  return { format: UNSIGNED, defined: undefined, expression: new ExpressionParser(cursor, scope).parseLineOffset() };
}

type WrittenFormat = Omit<NumberFormat, "conversion"> & Partial<NumberFormat>;
const NO_FORMAT: WrittenFormat = { precision: 0, prefixed: false };

function parseFormat(cursor: Cursor): WrittenFormat {
  if (!cursor.trim().take("%")) throw cursor.fault(INVALID_FORMAT);
  const flagAt = cursor.at;
  const prefixed = cursor.take("#");
  const precision = cursor.take(".") ? Number(cursor.takeMatch(/^\d+/)) : 0;
  if (Number.isNaN(precision)) throw cursor.fault("invalid precision in format specifier");
  if (precision > MAX_PRECISION) throw cursor.fault(`precision is larger than the limit of ${MAX_PRECISION}`, flagAt);
  const conversion = cursor.takeMatch(/^[udxX]/) as WrittenFormat["conversion"];
  if (!conversion && !cursor.done) throw cursor.fault("invalid format specifier in expression");
  if (prefixed && conversion !== "x" && conversion !== "X") {
    throw cursor.fault("alternate form only supported for hex values", flagAt);
  }
  if (!cursor.skipBlanks().done) throw cursor.fault(INVALID_FORMAT);
  return { conversion, precision, prefixed };
}

function parseDefinition(cursor: Cursor, format: NumberFormat, { variables, owner }: NumericScope): Variable {
  const start = cursor.skipBlanks().at;
  const name = cursor.expectName();
  if (name[0] === "@") throw cursor.fault("definition of pseudo numeric variable unsupported", start);
  const variable = variables.named(name);
  if (variable.isString) throw cursor.fault(`string variable with name '${name}' already exists`, start);
  if (!cursor.skipBlanks().done) throw cursor.fault("unexpected characters after numeric variable name");
  if (variable.format === undefined) {
    variable.format = format;
    variable.definer = owner;
  } else if (!sameFormat(variable.format, format)) {
    throw cursor.fault("format different from previous variable definition");
  }
  return variable;
}

/** The format that all the variables of an expression share. */
function impliedFormat(expression: Expression, cursor: Cursor): NumberFormat | undefined {
  if (expression.kind === "literal") return expression.isLine ? UNSIGNED : undefined;
  if (expression.kind === "variable") return expression.variable.format;
  const left = impliedFormat(expression.left, cursor);
  const right = impliedFormat(expression.right, cursor);
  if (!left || !right || sameFormat(left, right)) return left ?? right;
  const show = ({ start, end }: Expression, format: NumberFormat): ByteString =>
    `'${cursor.source.text.slice(start, end)}' (${spellFormat(format)})`;
  const sides = `${show(expression.left, left)} and ${show(expression.right, right)}`;
  throw cursor.fault(`implicit format conflict between ${sides}, need an explicit format specifier`, expression.start);
}

class ExpressionParser {
  private depth = 0;
  private operands = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly scope: NumericScope,
  ) {}

  parseWhole(constrained: boolean): Expression {
    return this.parseSum([], constrained ? "" : "matching constraint or ");
  }

  /** `@LINE`, alone or with one decimal number added or taken away. */
  parseLineOffset(): Expression {
    const { cursor } = this;
    const start = cursor.at;
    const name = cursor.expectName();
    if (cursor.sees("(")) throw cursor.fault("unexpected function call", start);
    const line = this.use(name, start);
    if (cursor.done) return line;
    const sum = this.parseOperation(start, line, () => {
      if (cursor.sees("(")) throw cursor.fault("parenthesized expression not permitted here");
      return this.parseLiteral(DECIMAL, "");
    });
    if (!cursor.done) throw cursor.fault(`unexpected characters at end of expression '${cursor.rest}'`);
    return sum;
  }

  private parseSum(closers: readonly string[], alternative = ""): Expression {
    const { cursor } = this;
    const start = cursor.at;
    let sum = this.parseOperand(alternative);
    while (!cursor.skipBlanks().done && !closers.some((closer) => cursor.sees(closer))) {
      sum = this.parseOperation(start, sum, () => this.parseOperand(""));
    }
    return sum;
  }

  private parseOperation(start: number, left: Expression, parseRight: () => Expression): Expression {
    const { cursor } = this;
    const name = cursor.take("+") ? "add" : cursor.take("-") ? "sub" : undefined;
    if (name === undefined) throw cursor.fault(`unsupported operation '${cursor.rest[0]}'`);
    this.expectOperand();
    const right = parseRight();
    return { kind: "operation", start, end: cursor.at, operator: FUNCTIONS.get(name)!, left, right };
  }

  private expectOperand(): void {
    if (this.cursor.skipBlanks().done) throw this.cursor.fault("missing operand in expression");
  }

  private parseOperand(alternative: string): Expression {
    const { cursor } = this;
    const start = cursor.at;
    if (++this.operands > MAX_OPERANDS)
      throw cursor.fault(`expression has more than the limit of ${MAX_OPERANDS} operands`);
    const name = cursor.takeName();
    const nameEnd = cursor.at;
    if (!cursor.skipBlanks().take("(")) {
      cursor.at = nameEnd;
      return name === undefined ? this.parseLiteral(LITERAL, alternative) : this.use(name, start);
    }
    if (++this.depth > MAX_NESTING)
      throw cursor.fault(`expression nested deeper than the limit of ${MAX_NESTING}`, start);
    const inner = name === undefined ? this.parseParenthesized() : this.parseCall(name, start);
    this.depth--;
    return inner;
  }

  private parseParenthesized(): Expression {
    this.expectOperand();
    const inner = this.parseSum([")"]);
    if (!this.cursor.take(")")) throw this.cursor.fault("missing ')' at end of nested expression");
    return inner;
  }

  private parseCall(name: ByteString, start: number): Expression {
    const { cursor } = this;
    const operator = FUNCTIONS.get(name);
    if (!operator) throw cursor.fault(`call to undefined function '${name}'`, start);
    const args: Expression[] = [];
    for (let more = !cursor.skipBlanks().sees(")"); more && !cursor.skipBlanks().done; more = cursor.take(",")) {
      if (cursor.sees(",") || cursor.sees(")")) throw cursor.fault("missing argument");
      args.push(this.parseSum([",", ")"]));
    }
    if (!cursor.take(")")) throw cursor.fault("missing ')' at end of call expression");
    if (args.length !== 2) throw cursor.fault(`function '${name}' takes 2 arguments but ${args.length} given`, start);
    return { kind: "operation", start, end: cursor.at, operator, left: args[0], right: args[1] };
  }

  private parseLiteral(form: RegExp, alternative: string): Expression {
    const { cursor } = this;
    const start = cursor.at;
    const text = cursor.takeMatch(form);
    if (text === undefined) throw cursor.fault(`invalid ${alternative}operand format`);
    const digits = text[0] === "-" ? text.slice(1) : text;
    const size = BigInt(form === LITERAL && /^0\d/.test(digits) ? `0o${digits}` : digits);
    return { kind: "literal", start, end: cursor.at, value: digits === text ? size : -size, isLine: false };
  }

  private use(name: ByteString, start: number): Expression {
    const { cursor } = this;
    const { variables, owner } = this.scope;
    const end = cursor.at;
    if (name[0] === "@") {
      if (name !== "@LINE") throw cursor.fault(`invalid pseudo numeric variable '${name}'`, start);
      if (owner) return { kind: "literal", start, end, value: BigInt(cursor.source.lineAt(start)), isLine: true };
    }
    const variable = variables.named(name);
    variable.format ??= UNSIGNED;
    if (owner && variable.definer === owner) {
      throw cursor.fault(`numeric variable '${name}' defined earlier in the same CHECK directive`, start);
    }
    return { kind: "variable", start, end, variable };
  }
}
