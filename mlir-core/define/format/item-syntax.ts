// Compiles the format of a type or an attribute to the closures that parse and print its parameters.
import type { Context } from "../../ir/context";
import { withSecondError } from "../../ir/diagnostic";
import type { Parser, Printer } from "../../ir/syntax";
import { type Attribute, Type, Uniqued } from "../../ir/uniqued";
import { keyOf } from "../item/key";
import type { Parameter } from "../item/parameters";
import type { AnyItemSpec } from "../item/spec";
import type { Fields } from "../op/spec";
import { boundVariables, type Element, formatError, isDirective, parseFormat } from "./elements";
import { literalAccepter, literalExpecter, Spacing } from "./literals";

type Values = Record<string, unknown>;
type Print = (printer: Printer, values: Fields, context: Context) => void;

export interface ItemFormat {
  parse(parser: Parser): Values;
  readonly print: Print;
}

interface Piece {
  parse(parser: Parser, values: Values): void;
  /** `parse`, at the start of an optional group. */
  probe?(parser: Parser, values: Values): boolean;
  readonly print: Print;
}

export function defaultOf(parameter: Parameter, context: Context): unknown {
  const { defaultValue } = parameter as { defaultValue?: unknown };
  return typeof defaultValue === "function" ? defaultValue(context) : defaultValue;
}

export function compileItemFormat(name: string, spec: AnyItemSpec): ItemFormat {
  const whole = new ItemCompiler(name, spec).sequence(parseFormat(name, spec.format ?? ""));
  return {
    parse(parser) {
      const values = {};
      whole.parse(parser, values);
      return values;
    },
    print: whole.print,
  };
}

class ItemCompiler {
  private readonly spacing = new Spacing();

  constructor(
    private readonly name: string,
    private readonly spec: AnyItemSpec,
  ) {}

  sequence(elements: readonly Element[]): Piece {
    const pieces = elements.map((element) => this.pieceOf(element));
    const first = elements.findIndex((element) => element.kind !== "whitespace");
    const parseFrom = (start: number, parser: Parser, values: Values): true => {
      for (let i = start; i < pieces.length; i++) pieces[i].parse(parser, values);
      return true;
    };
    return {
      parse: (parser, values) => parseFrom(0, parser, values),
      probe: (parser, values) => pieces[first].probe!(parser, values) && parseFrom(first + 1, parser, values),
      print: (printer, values, context) => pieces.forEach((piece) => piece.print(printer, values, context)),
    };
  }

  private parameter(name: string): Parameter {
    const parameter = this.spec.parameters?.[name];
    if (!parameter) throw formatError(this.name, `'$${name}' is no parameter`);
    return parameter;
  }

  private isOptional(name: string): boolean {
    return "arity" in this.parameter(name) || "defaultValue" in this.parameter(name);
  }

  private isShown(name: string, values: Fields, context: Context): boolean {
    return !this.isOptional(name) || keyOf(values[name]) !== keyOf(defaultOf(this.parameter(name), context));
  }

  private expandParams(elements: readonly Element[]): Element[] {
    const all = Object.keys(this.spec.parameters ?? {}).map((name) => ({ kind: "variable", name }) as const);
    return elements.flatMap((element) => (isDirective(element, "params") ? all : [element]));
  }

  private namesIn(elements: readonly Element[]): string[] {
    return elements.flatMap((element) =>
      isDirective(element, "struct") ? this.namesIn(element.args) : boundVariables(this.expandParams([element])),
    );
  }

  private pieceOf(element: Element): Piece {
    const { spacing } = this;
    if (element.kind === "literal") {
      const text = spacing.literal(element.text);
      return {
        parse: literalExpecter(element.text),
        probe: literalAccepter(element.text),
        print: (printer) => printer.write(text),
      };
    }
    if (element.kind === "whitespace") {
      const text = element.text === "\n" ? undefined : spacing.whitespace(element.text);
      return { parse: () => {}, print: (printer) => (text === undefined ? printer.newline() : printer.write(text)) };
    }
    if (element.kind === "group") {
      // Unlike in an op's format, what follows is spaced as if the first branch were not there.
      const then = spacing.aside(() => this.sequence(element.then));
      const otherwise = this.sequence(element.otherwise);
      const names = this.namesIn([element.anchor]);
      return {
        parse: (parser, values) => then.probe!(parser, values) || otherwise.parse(parser, values),
        print: (printer, values, context) => {
          const isPresent = names.some((name) => this.isShown(name, values, context));
          (isPresent === element.isInverted ? otherwise : then).print(printer, values, context);
        },
      };
    }
    const space = spacing.beforeValue();
    const isList = isDirective(element, "struct") || isDirective(element, "params");
    const piece = isList ? this.listPiece(element) : this.valuePiece(element);
    const isAlways = isList || isDirective(element, "custom");
    const [name] = this.namesIn([element]);
    return {
      ...piece,
      print: (printer, values, context) => {
        if (!isAlways && !this.isShown(name, values, context)) return;
        printer.write(space);
        piece.print(printer, values, context);
      },
    };
  }

  private valuePiece(element: Element): Piece {
    if (isDirective(element, "custom")) return this.customPiece(element);
    const [name] = boundVariables([element]);
    const parameter = this.parameter(name);
    const isQualified = isDirective(element, "qualified");
    return {
      parse: (parser, values) => void (values[name] = this.parseParameter(parser, name)),
      probe: (parser, values) => (values[name] = parameter.parseOptional?.(parser)) !== undefined,
      print(printer, values) {
        const value = values[name];
        if (!isQualified || !(value instanceof Uniqued)) parameter.print(printer, value);
        else if (value instanceof Type) printer.printType(value);
        else printer.printAttribute(value as Attribute);
      },
    };
  }

  private parseParameter(parser: Parser, name: string): unknown {
    const parameter = this.parameter(name);
    const owner = this.spec.recordName ?? this.name;
    return withSecondError(
      () => parameter.parse(parser),
      () => parser.error(`failed to parse ${owner} parameter '${name}' which is to be a \`${parameter.typeName}\``),
    );
  }

  private customPiece({ label = "", args }: Element & { kind: "directive" }): Piece {
    const directive = this.spec.directives?.[label];
    if (!directive) throw formatError(this.name, `'${label}' is not among the directives`);
    const nameOf = (arg: Element): string => boundVariables(isDirective(arg, "ref") ? arg.args : [arg])[0];
    const pick = (values: Fields, from: readonly Element[]): never[] =>
      from.map((arg) => (arg.kind === "text" ? arg.text : values[nameOf(arg)]) as never);
    const known = args.filter((arg) => arg.kind === "text" || isDirective(arg, "ref"));
    const probe = (parser: Parser, values: Values): boolean => {
      const found = directive.parse(parser, ...pick(values, known));
      if (found) boundVariables(args).forEach((name, i) => (values[name] = found[i]));
      return found !== undefined;
    };
    return { parse: probe, probe, print: (printer, values) => directive.print(printer, ...pick(values, args)) };
  }

  /** `params` is the values in order. `struct(...)` is `name = value` in any order. */
  private listPiece(element: Element & { kind: "directive" }): Piece {
    const isStruct = element.name === "struct";
    const members = this.expandParams(isStruct ? element.args : [element]).map((member) => ({
      name: boundVariables([member])[0],
      piece: this.valuePiece(member),
    }));
    const print: Print = (printer, values, context) =>
      printer.printList(
        members.filter(({ name }) => this.isShown(name, values, context)),
        ({ name, piece }) => {
          if (isStruct) printer.write(`${name} = `);
          piece.print(printer, values, context);
        },
      );
    if (isStruct) {
      const probe = (parser: Parser, values: Values): boolean => this.parseStruct(parser, values, members);
      return { parse: probe, probe, print };
    }
    const parse = (parser: Parser, values: Values): void => {
      for (const [i, { piece }] of members.entries()) {
        if (i > 0 && members.slice(i).every(({ name }) => this.isOptional(name))) {
          if (!parser.accept(",")) return;
        } else if (i > 0) parser.expect(",");
        piece.parse(parser, values);
      }
    };
    return { parse, print };
  }

  private parseStruct(parser: Parser, values: Values, members: readonly { name: string; piece: Piece }[]): boolean {
    const pending = new Map(members.map(({ name, piece }) => [name, piece]));
    const required = members.filter(({ name }) => !this.isOptional(name));
    const hasOptional = required.length < members.length;
    for (let isFirst = true; ; isFirst = false) {
      const key = parser.parseOptionalKeyword();
      if (key === undefined && isFirst && required.length === 0) return false;
      if (key === undefined) {
        parser.error("expected valid keyword");
        throw parser.error("expected a parameter name in struct");
      }
      parser.expect("=");
      const piece = pending.get(key);
      if (!piece) throw parser.error(`duplicate or unknown struct parameter name: ${key}`);
      pending.delete(key);
      piece.parse(parser, values);
      if (hasOptional ? !parser.accept(",") : pending.size === 0) break;
      if (!hasOptional) parser.expect(",");
    }
    const missing = required.find(({ name }) => pending.has(name));
    if (missing) throw parser.error(`struct is missing required parameter: ${missing.name}`);
    return true;
  }
}
