// Families of small functions, for checking the folds and patterns of arith, math and index against the interpreter.
import fc from "fast-check";
import { boundaryValues } from "../../../../mlir-core/interpreter/inputs";
import { createBundledContext } from "../../../../mlir-core/opt/context";
import { parseType } from "../../../../mlir-core/text/parse";
import { assertRefines, type RefinementOptions } from "../../../helpers/refinement";

const context = createBundledContext();

export function widthOf(type: string): number {
  return type.match(/^i\d/) ? Number(type.slice(1)) : parseType(context, type).width;
}

/** The encodings of every value of a type of up to 4 bits, or else of its edge values. */
export function valuesOf(type: string): bigint[] {
  const width = widthOf(type);
  return width <= 4
    ? Array.from({ length: 2 ** width }, (_, i) => BigInt(i))
    : [...boundaryValues(parseType(context, type))];
}

export function booleanLike(type: string): string {
  return type.replace(/^(vector<\d+x)?\w+/, "$1i1");
}

/** Every way to take one item from each list. */
export function product(...lists) {
  return lists.reduce((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);
}

/** Each type with `count` of its values: in every way up to 4 bits, and in `samples` seeded ways past that. */
export function withValues(types: string[], count = 1, samples = 20) {
  return types.flatMap((type) => {
    const rows = product([type], ...Array(count).fill(valuesOf(type)));
    return count === 1 || widthOf(type) <= 4
      ? rows
      : fc.sample(fc.constantFrom(...rows), { seed: 22, numRuns: samples, unbiased: true });
  });
}

/** A function that is being written. A value is its name and its type. */
export class Body {
  lines: string[] = [];
  parameters: string[] = [];

  argument(type: string) {
    const name = `%arg${this.parameters.length}`;
    this.parameters.push(`${name}: ${type}`);
    return { name, type };
  }

  op(text: string, type: string) {
    const name = `%v${this.lines.length}`;
    this.lines.push(`${name} = ${text}`);
    return { name, type };
  }

  constant(type: string, bits: bigint) {
    const literal = type.startsWith("i") ? BigInt.asIntN(widthOf(type), bits) : `0x${bits.toString(16)}`;
    return this.op(`arith.constant ${literal} : ${type}`, type);
  }

  vector(type: string, elements: bigint[]) {
    const vector = `vector<${elements.length}x${type}>`;
    const literals = elements.map((bits) => (type === "i1" ? bits === 1n : BigInt.asIntN(widthOf(type), bits)));
    return this.op(`arith.constant dense<[${literals}]> : ${vector}`, vector);
  }

  /** `name` may end in flags: `arith.addi overflow<nsw>`. */
  apply(name: string, ...operands) {
    const [op, flags = ""] = name.split(" ");
    const { type } = operands[0];
    const suffix = op.startsWith("index.") ? "" : `${flags} : ${type}`;
    return this.op(
      `${op} ${operands.map((value) => value.name).join(", ")} ${suffix}`,
      op.startsWith("math.is") ? "i1" : type,
    );
  }

  cast(name: string, value, type: string) {
    const [op, flags = ""] = name.split(" ");
    return this.op(`${op} ${value.name} ${flags} : ${value.type} to ${type}`, type);
  }

  compare(predicate: string, lhs, rhs) {
    const op = /^[bt]?f/.test(lhs.type) ? "cmpf" : "cmpi";
    return this.op(`arith.${op} ${predicate}, ${lhs.name}, ${rhs.name} : ${lhs.type}`, booleanLike(lhs.type));
  }

  select(condition, onTrue, onFalse) {
    return this.op(`arith.select ${condition.name}, ${onTrue.name}, ${onFalse.name} : ${onTrue.type}`, onTrue.type);
  }
}

/** Writes a function for each case, which returns what `write` does, and checks `passes` on them all. Returns the output. */
export function checkEach(
  cases,
  write,
  { passes = "canonicalize", ...options }: RefinementOptions & { passes?: string } = {},
): string {
  const functions = cases.map((each, i) => {
    const body = new Body();
    const results = [write(body, each)].flat();
    const types = results.map((value) => value.type).join(", ");
    const lines = [...body.lines, `return ${results.map((value) => value.name).join(", ")} : ${types}`];
    return `func.func @f${i}(${body.parameters.join(", ")}) -> (${types}) {\n${lines.join("\n")}\n}`;
  });
  return assertRefines(functions.join("\n"), passes, { fuel: 1e6, ...options });
}

export const PREDICATES = "eq ne slt sle sgt sge ult ule ugt uge".split(" ");

export function named(dialect: string, names: string): string[] {
  return names.split(" ").map((name) => `${dialect}.${name}`);
}
