// Puts round a lowered program the LLVM IR that runs it on the interpreter's inputs, and reads back what it did.
import { StringAttr, SymbolRefAttr } from "../../../mlir-core/builtin/attributes";
import { MemRefType } from "../../../mlir-core/builtin/shaped-types";
import { Callable, callableBody } from "../../../mlir-core/interfaces/calls";
import { symbolName } from "../../../mlir-core/interfaces/symbols";
import type { Behaviour, Event, Run } from "../../../mlir-core/interpreter/refinement";
import { Stop } from "../../../mlir-core/interpreter/values";
import type { Operation } from "../../../mlir-core/ir/operation";
import type { Type } from "../../../mlir-core/ir/uniqued";
import { walk } from "../../../mlir-core/ir/walk";
import { translateToLlvmIr } from "../../../mlir-core/translate/module";
import { identifier } from "../../../mlir-core/translate/syntax";
import type { ByteString } from "../../../support/bytes";
import { canMarshal, flagsFor, Marshal, valueFrom, wordsFor } from "./marshal";
import { SHARED_SYMBOLS, STATUS } from "./runtime";

export interface Entry {
  readonly definition: Operation;
  readonly runs: readonly Run[];
}

/** One program's share of a batch. */
export interface Harness {
  readonly definitions: ByteString;
  /** Of intrinsics, which other programs may declare too. */
  readonly declarations: readonly ByteString[];
  /** One for each run, for the batch's `main`. */
  readonly calls: readonly ByteString[];
  /** What a run did, from the line that it printed. */
  behaviourOf(line: string, expected: Behaviour): Behaviour;
}

/** Gives each symbol a name that no other program of the batch has. */
function prefixSymbols(module: Operation, prefix: string): void {
  const renamed = (name: ByteString): ByteString => (SHARED_SYMBOLS.includes(name) ? name : prefix + name);
  walk(module, (op) => {
    for (const [name, value] of op.namedProperties()) {
      if (value instanceof SymbolRefAttr) op.setAttribute(name, SymbolRefAttr.get(op.context, renamed(value.root)));
      else if (name === "sym_name") op.setAttribute(name, StringAttr.get(op.context, renamed(symbolName(op)!)));
    }
  });
}

const typesOf = (callable: Operation): Type[] => {
  const { argumentTypes, resultTypes } = Callable.require(callable);
  return [...argumentTypes, ...resultTypes];
};

function tapeFor({ args, behaviour }: Run, argumentTypes: readonly Type[]): bigint[] {
  const ofEvent = ({ values, types, reply }: Event): bigint[] => [
    ...values.flatMap((value, i) => flagsFor(value, types[i])),
    ...(reply?.values.flatMap((value, i) => wordsFor(value, reply.types[i])) ?? []),
  ];
  return [...args.flatMap((arg, i) => wordsFor(arg, argumentTypes[i])), ...behaviour.events.flatMap(ofEvent)];
}

/** Undefined if a value that goes in or out is of a type that has no words. It changes `lowered`. */
export function buildHarness(
  source: Operation,
  lowered: Operation,
  entries: readonly Entry[],
  prefix: string,
): Harness | undefined {
  const externals = source.regions[0].entry.operations.filter((op) => op.has(Callable) && !callableBody(op));
  const isShared = (op: Operation): boolean => SHARED_SYMBOLS.includes(symbolName(op)!);
  prefixSymbols(lowered, prefix);
  const symbol = (op: Operation): ByteString => identifier("@", prefix + symbolName(op)!);
  for (const op of lowered.regions[0].entry.operations) {
    // A declaration that has no lowering is not called by what was lowered.
    if (op.has(Callable) && !callableBody(op)) op.erase();
  }
  const text = translateToLlvmIr(lowered);
  const stubbed = externals.filter((op) => text.includes(symbol(op)));
  const callables = [...stubbed, ...entries.map(({ definition }) => definition)];
  if (source.regions[0].entry.operations.some(isShared) || !callables.flatMap(typesOf).every(canMarshal))
    return undefined;

  const events: Pick<Event, "name" | "types">[] = [];
  const show = (marshal: Marshal, name: string, values: readonly string[], types: readonly Type[]): void => {
    marshal.emit("void", `call void @rt.begin(i32 ${events.push({ name, types }) - 1})`);
    values.forEach((value, i) => marshal.show(value, types[i]));
  };
  const define = (head: string, marshal: Marshal): ByteString =>
    `define internal ${head} {\n${marshal.lines.join("\n")}\n}\n`;

  function stub(declaration: Operation): ByteString {
    const { argumentTypes, resultTypes } = Callable.require(declaration);
    const marshal = new Marshal(source.context);
    const parameters: string[] = [];
    const args = argumentTypes.map((type) => {
      const fields = marshal.parametersOf(type).map(({ text, position }) => {
        parameters.push(`${text} %a${parameters.length}`);
        return [parameters.at(-1)!, position!] as const;
      });
      return type instanceof MemRefType ? marshal.aggregate(marshal.typeText(type), fields) : fields[0][0];
    });
    show(marshal, `call @${symbolName(declaration)}`, args, argumentTypes);
    const results = resultTypes.map((type) => marshal.take(type));
    const returned = marshal.returnText(resultTypes);
    const result =
      results.length > 1
        ? marshal.aggregate(
            returned,
            results.map((value, i) => [value, [i]]),
          )
        : results[0];
    marshal.emit("void", `ret ${result ?? "void"}`);
    return define(`${returned} ${symbol(declaration)}(${parameters.join(", ")})`, marshal);
  }

  function driver(definition: Operation, name: string): ByteString {
    const { argumentTypes, resultTypes } = Callable.require(definition);
    const marshal = new Marshal(source.context);
    const args = argumentTypes.map((type) => marshal.take(type));
    const passed = args.flatMap((arg, i) =>
      marshal
        .parametersOf(argumentTypes[i])
        .map(({ text, position }) =>
          position ? marshal.emit(text, `extractvalue ${arg}, ${position.join(", ")}`) : arg,
        ),
    );
    const returned = marshal.returnText(resultTypes);
    const result = marshal.emit(returned, `call ${returned} ${symbol(definition)}(${passed.join(", ")})`);
    const results = resultTypes.map((type, i) =>
      resultTypes.length > 1 ? marshal.emit(marshal.typeText(type), `extractvalue ${result}, ${i}`) : result,
    );
    show(marshal, "return", results, resultTypes);
    argumentTypes.forEach(
      (type, i) => type instanceof MemRefType && show(marshal, `leave in argument ${i}`, [args[i]], [type]),
    );
    marshal.emit("void", "ret void");
    return define(`void ${name}()`, marshal);
  }

  const lines = text.split("\n").filter((line) => !/^(source_filename|target )/.test(line));
  const definitions = [lines.filter((line) => !line.startsWith("declare ")).join("\n"), ...stubbed.map(stub)];
  const calls = entries.flatMap(({ definition, runs }, entry) => {
    const name = `@rt.${prefix}${entry}`;
    definitions.push(driver(definition, name));
    return runs.map((run, i) => {
      const tape = tapeFor(run, Callable.require(definition).argumentTypes).map((word) => `i128 ${word}`);
      definitions.push(`${name}.${i} = private constant [${tape.length} x i128] [${tape.join(", ")}]`);
      return `call void @rt.run(ptr ${name}, ptr ${name}.${i}, i64 ${tape.length})`;
    });
  });
  return {
    definitions: definitions.join("\n"),
    declarations: lines.filter((line) => line.startsWith("declare ")),
    calls,
    behaviourOf(line, expected) {
      const [shown, status] = line.split("=");
      const seen = shown
        .split(";")
        .slice(1)
        .map((part, at): Event => {
          const [event, ...digits] = part.split(" ");
          const { name, types } = events[Number(event)];
          const words = digits.map((word) => BigInt(`0x${word}`));
          return {
            name,
            types,
            values: types.map((type, i) => valueFrom(words, type, expected.events.at(at)?.values[i])),
          };
        });
      return { events: seen, stop: stopFor(Number(status)) };
    },
  };
}

function stopFor(status: number): Stop | undefined {
  if (status === STATUS.returned) return undefined;
  if (status === STATUS.aborted) return new Stop("aborted", "");
  if (status === STATUS.notStarted) return new Stop("undecided", "no process could be started");
  return status === STATUS.timedOut
    ? new Stop("exhausted", "it is out of time")
    : new Stop("undefined", `signal ${status & 0x7f}`);
}
