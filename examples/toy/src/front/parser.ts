// Parses Toy into a syntax tree.
import type { Location } from "litkit/mlir";
import { fail, type Token } from "./tokens";

export type Expression = { readonly location: Location } & (
  | { readonly kind: "literal"; readonly shape: readonly number[]; readonly numbers: readonly number[] }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: "+" | "*"; readonly args: readonly [Expression, Expression] }
);

type Statement = { readonly location: Location } & (
  | { readonly kind: "var"; readonly name: string; readonly shape?: readonly number[]; readonly value: Expression }
  | { readonly kind: "return"; readonly value?: Expression }
  | { readonly kind: "print"; readonly value: Expression }
);

export interface Definition {
  readonly name: Token;
  readonly parameters: readonly Token[];
  readonly body: readonly Statement[];
}

const MAX_NESTING = 200;

export class ToyParser {
  private at = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  program(): Definition[] {
    const definitions = [];
    while (this.next.kind !== "end") definitions.push(this.definition());
    return definitions;
  }

  private get next(): Token {
    return this.tokens[this.at];
  }

  private accept(text: string): boolean {
    return this.next.text === text && ++this.at > 0;
  }

  private unexpected(wanted: string): Error {
    const { kind, text, location } = this.next;
    return fail(location, `expected ${wanted}, but found ${kind === "end" ? text : `'${text}'`}`);
  }

  private expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`'${text}'`);
  }

  private take(kind: "name" | "number"): Token {
    if (this.next.kind !== kind) throw this.unexpected(`a ${kind}`);
    return this.tokens[this.at++];
  }

  /** Items with commas, up to `close`. */
  private list<T>(close: string, parseItem: () => T): T[] {
    if (++this.depth > MAX_NESTING) throw fail(this.next.location, `brackets nest more than ${MAX_NESTING} deep`);
    const items = [];
    while (!this.accept(close)) {
      if (items.length > 0) this.expect(",");
      items.push(parseItem());
    }
    this.depth--;
    return items;
  }

  private definition(): Definition {
    this.expect("def");
    const name = this.take("name");
    this.expect("(");
    const parameters = this.list(")", () => this.take("name"));
    this.expect("{");
    const body = [];
    while (!this.accept("}")) {
      if (body.at(-1)?.kind === "return") throw this.unexpected("'}' after a return");
      body.push(this.statement());
      this.expect(";");
    }
    return { name, parameters, body };
  }

  private statement(): Statement {
    const { location } = this.next;
    if (this.accept("return"))
      return { kind: "return", location, value: this.next.text === ";" ? undefined : this.sum() };
    if (this.accept("print")) return { kind: "print", location, value: this.parenthesized() };
    if (!this.accept("var")) throw this.unexpected("'var', 'print' or 'return'");
    const name = this.take("name").text;
    const shape = this.accept("<") ? this.list(">", () => Math.trunc(Number(this.take("number").text))) : undefined;
    this.expect("=");
    return { kind: "var", location, name, shape, value: this.sum() };
  }

  private sum(): Expression {
    return this.chain("+", () => this.chain("*", () => this.primary()));
  }

  private chain(kind: "+" | "*", parseOperand: () => Expression): Expression {
    let left = parseOperand();
    for (let { location } = this.next; this.accept(kind); { location } = this.next) {
      left = { kind, location, args: [left, parseOperand()] };
    }
    return left;
  }

  private parenthesized(): Expression {
    const { location } = this.next;
    this.expect("(");
    const items = this.list(")", () => this.sum());
    if (items.length !== 1) throw fail(location, "expected one expression in the parentheses");
    return items[0];
  }

  private primary(): Expression {
    const { kind, text: name, location } = this.next;
    if (name === "(") return this.parenthesized();
    if (kind === "number" || name === "[") return this.literal();
    if (kind !== "name") throw this.unexpected("an expression");
    this.at++;
    return this.accept("(")
      ? { kind: "call", location, name, args: this.list(")", () => this.sum()) }
      : { kind: "variable", location, name };
  }

  private literal(): Expression & { kind: "literal" } {
    const { location } = this.next;
    if (!this.accept("[")) return { kind: "literal", location, shape: [], numbers: [Number(this.take("number").text)] };
    const rows = this.list("]", () => this.literal());
    const odd = rows.find((row) => row.shape.join() !== rows[0].shape.join());
    if (odd) throw fail(odd.location, "this row differs in shape from the first");
    return {
      kind: "literal",
      location,
      shape: [rows.length, ...(rows[0]?.shape ?? [])],
      numbers: rows.flatMap((row) => row.numbers),
    };
  }
}
