// `litkit run`: interprets a function, and prints its results as mlir-runner does.
import { type ByteString, decodeUtf8, encodeUtf8, writeBytes } from "../../support/bytes";
import { defineCommand } from "../../support/command";
import { readInput } from "../../support/files";
import { choice, flag, integer, list, type OptionValues, text } from "../../support/options";
import { type Tool, type ToolIO, UserError } from "../../support/tool";
import { haveCompatibleShapes, MemRefType, RankedTensorType } from "../builtin/shaped-types";
import { FloatType } from "../builtin/types";
import { BUNDLED_DIALECTS } from "../dialects/registry";
import { BUNDLED_SEMANTICS } from "../dialects/semantics";
import { Callable, callableBody } from "../interfaces/calls";
import { SymbolTables } from "../interfaces/symbols";
import { fromNumber, layoutOf, toNumber } from "../interpreter/float-layout";
import { formatExponential, formatValue } from "../interpreter/format";
import { Machine } from "../interpreter/machine";
import { callRuntime } from "../interpreter/runtime";
import { poisonOf, type SemanticsRegistry, valueOfAttribute } from "../interpreter/semantics";
import { MemRef, type RuntimeValue, type Shaped, Stop, type StopReason } from "../interpreter/values";
import { Context } from "../ir/context";
import { Diagnostic, ReportedError } from "../ir/diagnostic";
import type { DialectRegistry } from "../ir/dialect";
import type { Operation } from "../ir/operation";
import { isTyped, type Type } from "../ir/uniqued";
import { verify } from "../ir/verifier";
import { parseAttribute } from "../text/parse";
import { TEXT_FORMATTER } from "../text/print";
import { DiagnosticDisplay } from "./display";
import { readIr, toInput } from "./formats";

const DEFAULT_FUEL = 100_000_000;

const OPTIONS = {
  e: text("The function to run.", "main", { valueName: "NAME" }),
  "entry-point-result": choice(
    "The type that it must return. By default any.",
    ["f32", "i32", "i64", "void"],
    undefined,
  ),
  arg: list("Its next argument: a number, true, false, dense<...> or poison.", { valueName: "VALUE" }),
  fuel: integer(`How many ops may run (${DEFAULT_FUEL}).`, DEFAULT_FUEL, { min: 1 }),
  "allow-unregistered-dialect": flag("Accept ops of unknown dialects, as long as they are not reached."),
};

const HEADLINES: Record<StopReason, string> = {
  undefined: "undefined behavior: ",
  aborted: "assertion failed: ",
  exhausted: "",
  undecided: "",
  unsupported: "",
};

export function createRunTool(name: string, dialects: DialectRegistry, semantics: SemanticsRegistry): Tool {
  return defineCommand({
    name,
    summary: "Interprets an MLIR function exactly, with no lowering first, and prints its results.",
    usage: "[OPTIONS] [FILE]",
    options: OPTIONS,
    wrongCallStatus: 1,
    run({ options, positionals: [file = "-", extra] }, io) {
      if (extra !== undefined) throw new UserError(`unexpected argument '${extra}'`);
      const input = toInput(file === "-" ? "<stdin>" : encodeUtf8(file), readInput(file, io));
      const display = new DiagnosticDisplay(input.source, io, io.stderr.isTerminal ?? false);
      const context = new Context(dialects, TEXT_FORMATTER);
      context.allowsUnregisteredDialects = options["allow-unregistered-dialect"];
      context.onDiagnostic = (diagnostic) => display.show(diagnostic);
      try {
        const { op } = readIr(context, input);
        if (!verify(op)) return 1;
        interpret(op, options, semantics, io);
        return 0;
      } catch (error) {
        if (error instanceof ReportedError) return 1;
        throw error;
      }
    },
  });
}

export const run = createRunTool("litkit run", BUNDLED_DIALECTS, BUNDLED_SEMANTICS);

function interpret(
  module: Operation,
  options: OptionValues<typeof OPTIONS>,
  semantics: SemanticsRegistry,
  io: ToolIO,
): void {
  const entry = new SymbolTables().lookupIn(module, encodeUtf8(options.e));
  if (!entry || !callableBody(entry))
    throw new UserError(`entry point not found: no function '@${options.e}' with a body`);
  const { argumentTypes, resultTypes } = Callable.require(entry);
  const wanted = options["entry-point-result"];
  const returned = resultTypes.join(", ") || "void";
  if (wanted !== undefined && wanted !== returned)
    throw new UserError(`'@${options.e}' returns ${returned}, not ${wanted}`);
  if (options.arg.length !== argumentTypes.length) {
    throw new UserError(
      `'@${options.e}' takes ${argumentTypes.length} arguments, and ${options.arg.length} are given with --arg`,
    );
  }
  const print = (output: ByteString): void => writeBytes(io.stdout, output);
  const machine = new Machine({ semantics, print, callExternal: (callee, args) => callRuntime(callee, args, print) });
  try {
    const args = argumentTypes.map((type, i) => readArgument(options.arg[i], type));
    const results = machine.start(entry, args, options.fuel);
    results.forEach((result, i) => print(`${formatResult(result, resultTypes[i], returned === "f32")}\n`));
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    throw new Diagnostic("error", (error.op ?? entry).location, HEADLINES[error.reason] + error.message).report();
  }
}

function formatResult(value: RuntimeValue, type: Type, isLoneFloat: boolean): string {
  if (!isLoneFloat || typeof value !== "bigint") return formatValue(value, type);
  return formatExponential(toNumber(layoutOf(type as FloatType).decode(value)));
}

/** A memref is given as the elements that it holds. */
function readArgument(given: string, type: Type): RuntimeValue {
  if (given === "poison") return poisonOf(type);
  const { context } = type;
  const { onDiagnostic } = context;
  const refuse = (why: string): never => {
    throw new UserError(`'${given}' is not a value of type ${type}${why && `: ${decodeUtf8(why)}`}`);
  };
  const special = { inf: Infinity, "-inf": -Infinity, nan: NaN }[given];
  if (type instanceof FloatType && typeof special === "number") return layoutOf(type).nearest(fromNumber(special));
  const written = type instanceof MemRefType ? RankedTensorType.get(type.shape, type.elementType) : type;
  const literal = type instanceof FloatType && /^-?\d+$/.test(given) ? `${given}.0` : given;
  context.onDiagnostic = ({ message }) => refuse(message);
  const attribute = parseAttribute(
    context,
    encodeUtf8(/^(true|false)$|:/.test(literal) ? literal : `${literal} : ${written}`),
  );
  context.onDiagnostic = onDiagnostic;
  const fits = (own: Type): boolean =>
    own === written ||
    (own instanceof RankedTensorType &&
      written instanceof RankedTensorType &&
      own.elementType === written.elementType &&
      haveCompatibleShapes(own, written));
  if (!isTyped(attribute) || !fits(attribute.type)) refuse("");
  const value = valueOfAttribute(attribute);
  return type instanceof MemRefType ? MemRef.holding(value as Shaped) : value;
}
