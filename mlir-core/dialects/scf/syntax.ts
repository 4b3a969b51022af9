// Pieces of text that several scf ops share.
import type { ArgumentRef, OperandRef, OpParser, OpPrinter, RegionSyntax } from "../../ir/syntax";
import type { Region } from "../../ir/region";
import type { Type } from "../../ir/uniqued";
import { typesOf, type Value } from "../../ir/value";

interface Carried {
  readonly args: ArgumentRef[];
  readonly inits: OperandRef[];
}

/** `(%argument = %init, ...)`, if `isPresent`. */
export function parseCarried(parser: OpParser, isPresent: boolean): Carried {
  const assignments = isPresent ? parser.parseAssignments() : [];
  return { args: assignments.map(({ argument }) => argument), inits: assignments.map(({ value }) => value) };
}

/** `-> T` or `-> (T, ...)`. */
export function parseArrowTypes(parser: OpParser): Type[] {
  if (!parser.isAt("->")) parser.expect("->");
  return parser.parseOptionalArrowTypes();
}

export function withTypes(args: readonly ArgumentRef[], types: Type | readonly Type[]): ArgumentRef[] {
  return args.map((argument, i) => ({ ...argument, type: "length" in types ? types[i] : types }));
}

/** `prefix(%argument = %init, ...)`, or nothing if there are none. */
export function printCarried(
  printer: OpPrinter,
  prefix: string,
  args: readonly Value[],
  inits: readonly Value[],
): void {
  if (inits.length === 0) return;
  printer.write(`${prefix}(`);
  printer.printList(inits, (init, i) => {
    printer.printOperand(args[i]);
    printer.write(" = ");
    printer.printOperand(init);
  });
  printer.write(")");
}

/** ` -> (T, ...)`, with the parentheses even for one, or nothing if there are none. */
export function printResultList(printer: OpPrinter, results: readonly Value[]): void {
  if (results.length === 0) return;
  printer.write(" -> (");
  printer.printTypes(typesOf(results));
  printer.write(")");
}

/** `prefix(%a, %b)`. */
export function printOperandTuple(printer: OpPrinter, prefix: string, values: readonly Value[]): void {
  printer.write(`${prefix}(`);
  printer.printOperands(values);
  printer.write(")");
}

/** `prefix{ ... }`, for a region whose arguments have been named already. */
export function printBody(printer: OpPrinter, prefix: string, body: Region, syntax?: RegionSyntax): void {
  printer.write(prefix);
  printer.printRegion(body, { entryArguments: false, ...syntax });
}
