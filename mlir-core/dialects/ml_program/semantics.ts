// What the ml_program ops do when they run. A global with no first value holds poison, and a token holds nothing.
import type { Frame } from "../../interpreter/machine";
import {
  type DialectSemantics,
  type OpSemantics,
  poisonOf,
  valueOfAttribute,
  yields,
} from "../../interpreter/semantics";
import type { RuntimeValue } from "../../interpreter/values";
import type { Operation } from "../../ir/operation";
import { globalOf } from "./globals";

const TOKEN = 0n;

function read(op: Operation, { machine }: Frame): RuntimeValue {
  const global = globalOf(op, machine.symbols)!;
  return machine.globals.get(global.op) ?? (global.value ? valueOfAttribute(global.value) : poisonOf(global.type));
}

const load: OpSemantics = (op) => (_, frame) =>
  op.results.map((_, i): RuntimeValue => (i === 0 ? read(op, frame) : TOKEN));

const store: OpSemantics =
  (op) =>
  ([value], { machine }) => {
    machine.globals.set(globalOf(op, machine.symbols)!.op, value);
    return op.results.map(() => TOKEN);
  };

export default {
  return: yields,
  output: yields,
  token: () => () => [TOKEN],
  global_load: load,
  global_load_const: load,
  global_load_graph: load,
  global_store: store,
  global_store_graph: store,
} satisfies DialectSemantics;
