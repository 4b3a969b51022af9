// The ops of ml_program and acc that need a symbol or a body.
import { ArrayAttr, StringAttr, TypeAttr, UnitAttr } from "../../../mlir-core/builtin/attributes";
import { MemRefType } from "../../../mlir-core/builtin/shaped-types";
import { IndexType } from "../../../mlir-core/builtin/types";
import { Builder } from "../../../mlir-core/ir/builder";
import type { Attribute, Type } from "../../../mlir-core/ir/uniqued";
import { typesOf, type Value } from "../../../mlir-core/ir/value";
import { parseAttribute, parseType } from "../../../mlir-core/text/parse";
import type { Body, OpGenerator } from "../body";
import { pick } from "../draw";
import { build, declare, type Parts } from "./symbols";

function accessingGlobal(isGraph: boolean): OpGenerator {
  return (body) => {
    const value = body.value(body.type());
    const { context, builder } = body;
    const global = declare(body, "ml_program.global", {
      type: TypeAttr.get(value.type),
      is_mutable: UnitAttr.get(context),
      sym_visibility: StringAttr.get(context, pick(body.draw, ["private", "public"])),
    })?.reference;
    if (!global) return;
    const suffix = isGraph ? "_graph" : "";
    const first = isGraph
      ? body.create("ml_program.token", { results: [parseType(context, "!ml_program.token")] }).results
      : [];
    const { results: consumeTokens } = build(builder, `ml_program.global_store${suffix}`, {
      global,
      value,
      consumeTokens: first,
    });
    body.offer(
      build(builder, `ml_program.global_load${suffix}`, { global, consumeTokens, result: value.type }).results.slice(
        0,
        1,
      ),
    );
  };
}

const DEVICES = ["none", "star", "host", "nvidia"];

function devices(body: Body, names: readonly string[]): Attribute {
  return ArrayAttr.get(
    body.context,
    names.map((name) => parseAttribute(body.context, `#acc.device_type<${name}>`)),
  );
}

const indices = (body: Body, count: number): Value[] =>
  body.valuesOf(new Array<Type>(count).fill(IndexType.get(body.context)));

/** Perhaps a clause with a value for each of some devices. With `inSegments`, each has one or two. */
function perDevice(body: Body, name: string, inSegments = false): Parts {
  const names = DEVICES.filter(() => body.draw(4) === 0);
  if (names.length === 0) return {};
  const sizes = names.map(() => (inSegments ? 1 + body.draw(2) : 1));
  return {
    [name]: indices(
      body,
      sizes.reduce((sum, size) => sum + size),
    ),
    [`${name}DeviceType`]: devices(body, names),
    [`${name}Segments`]: sizes,
    ...(name === "waitOperands" && { hasWaitDevnum: sizes.map((size) => size > 1), waitOnly: [] }),
  };
}

function variable(body: Body, mnemonic: string, parts: Parts = {}): Value[] {
  const varType = IndexType.get(body.context);
  const host = body.value(MemRefType.get([], varType));
  return [...build(body.builder, `acc.${mnemonic}`, { ...parts, var: host, varType, accVar: host.type }).results];
}

function privatized(body: Body): Value[] {
  const type = MemRefType.get([], IndexType.get(body.context));
  const recipe = body.draw(2) === 0 ? declare(body, "acc.private.recipe", { type }) : undefined;
  if (!recipe) return [];
  const builder = new Builder(body.context);
  builder.fillBlock(recipe.op.regions[0], [type], (operands) => build(builder, "acc.yield", { operands }));
  return variable(body, "private", { recipe: recipe.reference });
}

/** Clauses that the construct lacks are left out. */
function construct(mnemonic: string, terminator: string, data = "copyin"): OpGenerator {
  return (body) => {
    if (!body.canNest) return;
    const op = build(body.builder, `acc.${mnemonic}`, {
      ...Object.assign({}, ...["asyncOperands", "numWorkers", "vectorLength"].map((name) => perDevice(body, name))),
      ...perDevice(body, "waitOperands", true),
      ...perDevice(body, "numGangs", true),
      ifCond: body.draw(2) === 0 ? body.value(body.boolean) : undefined,
      privateOperands: privatized(body),
      dataClauseOperands: variable(body, data),
    });
    body.fillRegion(op.regions[0], [], `acc.${terminator}`, []);
  };
}

const loop: OpGenerator = (body) => {
  if (!body.canNest) return;
  const count = 1 + body.draw(2);
  const [lowerbound, upperbound, step] = [0, 1, 2].map(() => indices(body, count));
  const op = build(body.builder, "acc.loop", {
    ...{ lowerbound, upperbound, step, independent: devices(body, ["none"]), privateOperands: privatized(body) },
    ...perDevice(body, "vectorOperands"),
    ...perDevice(body, "workerNumOperands"),
    ...perDevice(body, "tileOperands", true),
  });
  body.fillRegion(op.regions[0], typesOf(step), "acc.yield", []);
};

export const PROGRAM_GENERATORS: Readonly<Record<string, OpGenerator>> = {
  "ml_program.global_load": accessingGlobal(false),
  "ml_program.global_load_graph": accessingGlobal(true),
  "acc.parallel": construct("parallel", "yield"),
  "acc.serial": construct("serial", "yield"),
  "acc.kernels": construct("kernels", "terminator"),
  "acc.data": construct("data", "terminator"),
  "acc.declare": construct("declare", "terminator"),
  "acc.host_data": construct("host_data", "terminator", "use_device"),
  "acc.loop": loop,
};
