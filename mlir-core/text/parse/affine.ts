// Affine maps and integer sets, whose variables are declared, and maps whose variables are SSA values.
import type { ByteString } from "../../../support/bytes";
import {
  type AffineExpr,
  type BinaryKind,
  binaryExpr,
  constantExpr,
  dimExpr,
  MAX_AFFINE_DEPTH,
  symbolExpr,
} from "../../builtin/affine/expr";
import { AffineMap } from "../../builtin/affine/map";
import { IntegerSet } from "../../builtin/affine/set";
import { AffineMapAttr, IntegerSetAttr } from "../../builtin/attributes";
import type { OperandRef } from "../../ir/syntax";
import type { Attribute } from "../../ir/uniqued";
import { Token } from "./lexer";
import { unsignedValue } from "./numbers";
import type { TextParser } from "./parser";

const DIVISIONS: readonly BinaryKind[] = ["floordiv", "ceildiv", "mod"];

export function parseAffineMap(parser: TextParser): Attribute {
  const { offset } = parser;
  const value = new AffineReader(parser, false).parseMapOrSet();
  if (value instanceof AffineMap) return AffineMapAttr.get(parser.context, value);
  throw parser.fail("expected AffineMap, but got IntegerSet", offset);
}

export function parseIntegerSet(parser: TextParser): Attribute {
  const { offset } = parser;
  const value = new AffineReader(parser, false).parseMapOrSet();
  if (value instanceof IntegerSet) return IntegerSetAttr.get(parser.context, value);
  throw parser.fail("expected IntegerSet, but got AffineMap", offset);
}

/** With no delimiter, one expression. */
export function parseAffineMapOfOperands(
  parser: TextParser,
  delimiter: "[]" | "()" | undefined,
): { map: Attribute; operands: OperandRef[] } {
  const reader = new AffineReader(parser, true);
  const results = delimiter
    ? parser.parseList(delimiter, () => reader.parseSum(), " in affine map")
    : [reader.parseSum()];
  const { dims, symbols } = reader;
  const map = AffineMapAttr.get(parser.context, new AffineMap(dims.length, symbols.length, results));
  return { map, operands: [...dims, ...symbols] };
}

class AffineReader {
  readonly dims: OperandRef[] = [];
  readonly symbols: OperandRef[] = [];
  private readonly variables = new Map<ByteString, AffineExpr>();

  constructor(
    private readonly parser: TextParser,
    private readonly allowsOperands: boolean,
  ) {}

  parseMapOrSet(): AffineMap | IntegerSet {
    const { parser } = this;
    const dimCount = this.declare("()", dimExpr, " in dimensional identifier list");
    const symbolCount = this.declare("[]?", symbolExpr, " in symbol list");
    if (parser.take(Token.Arrow)) {
      const results = parser.parseList("()", () => this.parseSum(), " in affine map range");
      return new AffineMap(dimCount, symbolCount, results);
    }
    parser.require(Token.Colon, "expected '->' or ':'");
    const constraints = parser.parseList("()", () => this.parseConstraint(), " in integer set constraint list");
    if (constraints.length === 0) constraints.push({ expr: constantExpr(0), isEquality: true });
    const equalities = constraints.map(({ isEquality }) => isEquality);
    const exprs = constraints.map(({ expr }) => expr);
    return new IntegerSet(dimCount, symbolCount, exprs, equalities);
  }

  parseSum(): AffineExpr {
    const { parser } = this;
    let sum = this.parseProduct(false);
    for (;;) {
      if (parser.take(Token.Plus)) sum = this.limited(sum.add(this.parseProduct(true)));
      else if (parser.take(Token.Minus)) sum = this.limited(sum.sub(this.parseProduct(true)));
      else return sum;
    }
  }

  private declare(delimiter: "()" | "[]?", variableAt: (position: number) => AffineExpr, suffix: string): number {
    const { parser, variables } = this;
    let count = 0;
    const declareOne = (): void => {
      if (!parser.is(Token.Word)) throw parser.missing("expected bare identifier");
      if (variables.has(parser.spelling)) throw parser.fail(`redefinition of identifier '${parser.spelling}'`);
      variables.set(parser.takeSpelling(), variableAt(count++));
    };
    parser.parseList(delimiter, declareOne, suffix);
    return count;
  }

  private parseConstraint(): { expr: AffineExpr; isEquality: boolean } {
    const { parser } = this;
    const left = this.parseSum();
    const relation = [Token.Greater, Token.Less, Token.Equal].find((token) => parser.take(token));
    if (relation === undefined || !parser.take(Token.Equal)) {
      throw parser.fail("expected '== affine-expr' or '>= affine-expr' at end of affine constraint");
    }
    const right = this.parseSum();
    return { expr: relation === Token.Less ? right.sub(left) : left.sub(right), isEquality: relation === Token.Equal };
  }

  private parseProduct(followsOperator: boolean): AffineExpr {
    const { parser } = this;
    let product = this.parseTerm(followsOperator);
    let offset = parser.offset;
    for (let kind = this.acceptFactorOperator(); kind;) {
      const factor = this.parseTerm(true);
      const nextOffset = parser.offset;
      const nextKind = this.acceptFactorOperator();
      if (!factor.isSymbolic && (kind !== "mul" || !product.isSymbolic)) {
        const culprit = kind === "mul" ? "at least one of the multiply operands" : `right operand of ${kind}`;
        const message = `non-affine expression: ${culprit} has to be either a constant or symbolic`;
        // MLIR points at the next operator, if there is one.
        throw parser.fail(message, nextKind ? nextOffset : offset);
      }
      product = this.limited(binaryExpr(kind, product, factor));
      kind = nextKind;
      offset = nextOffset;
    }
    return product;
  }

  private acceptFactorOperator(): BinaryKind | undefined {
    return this.parser.take(Token.Star)
      ? "mul"
      : (this.parser.parseOptionalKeyword(DIVISIONS) as BinaryKind | undefined);
  }

  private parseTerm(followsOperator: boolean): AffineExpr {
    const { parser } = this;
    switch (parser.token) {
      case Token.Word:
        return parser.isAtKeyword("symbol") ? this.parseSymbolOperand() : this.parseVariable();
      case Token.ValueName:
        return this.parseOperand(false);
      case Token.Integer: {
        const value = unsignedValue(parser, 63);
        if (value === undefined) throw parser.fail("constant too large for index");
        parser.advance();
        return constantExpr(value);
      }
      case Token.OpenParen:
      case Token.Minus: {
        parser.descend();
        const expr = parser.is(Token.Minus) ? this.parseNegation(followsOperator) : this.parseParenthesized();
        parser.depth--;
        return expr;
      }
      default:
        if (followsOperator) throw parser.fail("missing right operand of binary operator");
        if (parser.is(Token.Plus) || parser.is(Token.Star))
          throw parser.fail("missing left operand of binary operator");
        throw parser.fail("expected affine expression");
    }
  }

  private parseNegation(followsOperator: boolean): AffineExpr {
    const { parser } = this;
    parser.advance();
    const parse = (): AffineExpr => this.parseTerm(followsOperator).neg();
    // A run of minus signs gets one such error, not one each.
    return parser.is(Token.Minus) ? parse() : parser.adding("missing operand of negation", undefined, parse);
  }

  private parseParenthesized(): AffineExpr {
    const { parser } = this;
    parser.advance();
    if (parser.is(Token.CloseParen)) throw parser.fail("no expression inside parentheses");
    const expr = this.parseSum();
    parser.expect(")");
    return expr;
  }

  private parseVariable(): AffineExpr {
    const variable = this.variables.get(this.parser.spelling);
    if (!variable) throw this.parser.missing("use of undeclared identifier");
    this.parser.advance();
    return variable;
  }

  private parseSymbolOperand(): AffineExpr {
    const { parser } = this;
    parser.advance();
    parser.expect("(", " at start of SSA symbol");
    const variable = this.parseOperand(true);
    parser.expect(")", " at end of SSA symbol");
    return variable;
  }

  private parseOperand(isSymbol: boolean): AffineExpr {
    const { parser, variables } = this;
    if (!this.allowsOperands) throw parser.missing("unexpected ssa identifier");
    if (!parser.is(Token.ValueName)) throw parser.missing("expected ssa identifier");
    const ref = parser.parseOperand();
    const key = `${ref.name}#${ref.number}`;
    let variable = variables.get(key);
    if (!variable) {
      variable = isSymbol ? symbolExpr(this.symbols.push(ref) - 1) : dimExpr(this.dims.push(ref) - 1);
      variables.set(key, variable);
    }
    return variable;
  }

  private limited(expr: AffineExpr): AffineExpr {
    if (expr.depth <= MAX_AFFINE_DEPTH) return expr;
    throw this.parser.fail(`affine expression is deeper than the limit of ${MAX_AFFINE_DEPTH} operators`);
  }
}
