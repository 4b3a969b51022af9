// Whole programs: a module of functions, made of the ops of the dialects that are asked for.
import { StringAttr, TypeAttr } from "../../mlir-core/builtin/attributes";
import { FunctionType } from "../../mlir-core/builtin/types";
import { OpDefinition } from "../../mlir-core/define/op/definition";
import { canDraw } from "../../mlir-core/interpreter/inputs";
import { semanticsOf, type SemanticsRegistry } from "../../mlir-core/interpreter/semantics";
import type { Context } from "../../mlir-core/ir/context";
import { Operation } from "../../mlir-core/ir/operation";
import { Region } from "../../mlir-core/ir/region";
import { ConstantLike } from "../../mlir-core/ir/trait";
import type { Type } from "../../mlir-core/ir/uniqued";
import { typesOf } from "../../mlir-core/ir/value";
import { walk } from "../../mlir-core/ir/walk";
import { tabulate } from "../../support/collections";
import { UserError } from "../../support/tool";
import { Decorator } from "./attributes";
import { Body, type OpGenerator, type Program } from "./body";
import { callGenerator } from "./calls";
import { type Draw, pick } from "./draw";
import { DefinitionGenerator, standsAlone } from "./from-definition";
import { Repertoire, Swarm } from "./swarm";

export interface Vocabulary {
  readonly semantics: SemanticsRegistry;
  /** By op name, for the ops that need help. */
  readonly generators: Readonly<Record<string, OpGenerator>>;
}

export interface ProgramOptions {
  /** The dialects and ops to draw from. By default all. Functions and constants are always there. */
  readonly ops?: readonly string[];
  /** Whether to keep to ops that the interpreter knows. */
  readonly mustRun?: boolean;
  /** Whether ops get arbitrary attributes and locations. */
  readonly decorates?: boolean;
}

const MAX_FUNCTIONS = 4;

/** These are used together. A program has the ops of at most one other dialect, unless it is told which to have. */
export const SCALAR_DIALECTS = ["arith", "builtin", "cf", "func", "index", "math", "scf", "ub"];

export class ProgramGenerator {
  private readonly common = new Repertoire();
  private readonly others: Repertoire[] = [];
  /** Of four programs, how many draw on `common` alone. */
  private readonly commonRate: number;

  constructor(
    readonly context: Context,
    { semantics, generators }: Vocabulary,
    private readonly options: ProgramOptions = {},
  ) {
    const { mustRun } = options;
    const ops = options.ops?.includes("all") ? [] : (options.ops ?? []);
    const unused = new Set(ops);
    for (const dialect of Object.keys(context.registry).sort()) {
      const isWanted = ops.length === 0 || ops.some((name) => name.split(".")[0] === dialect);
      if (!isWanted || (mustRun && !Object.hasOwn(semantics, dialect))) continue;
      const own = new Repertoire();
      const kinds = [...context.loadDialect(dialect)!.ops.values()];
      for (const kind of kinds) {
        const { name } = kind;
        if (ops.length > 0 && !ops.includes(dialect) && !ops.includes(name)) continue;
        if (!(kind instanceof OpDefinition) || (mustRun && !semanticsOf(semantics, kind))) continue;
        const hook = Object.hasOwn(generators, name) ? generators[name] : callGenerator(kind, kinds);
        if (hook) own.hooks.push(hook);
        else if (standsAlone(kind)) own.addPlain(new DefinitionGenerator(kind, semantics));
        else continue;
        for (const each of [dialect, name]) unused.delete(each);
      }
      const isScalar = SCALAR_DIALECTS.includes(dialect);
      if (isScalar || ops.length > 0) this.common.include(own);
      if (!isScalar && !own.isEmpty) this.others.push(own);
    }
    // Most folds are on scalars, but most syntax is in the other dialects. Those that are named get their due.
    this.commonRate = mustRun && ops.length === 0 ? 3 : 1;
    for (const name of unused)
      throw new UserError(`'${name}' names no op that can be generated${mustRun ? " and interpreted" : ""}`);
  }

  /** A module whose one public function is `@main`. */
  generate(draw: Draw): Operation {
    const { context } = this;
    const module = new Operation({
      kind: context.opKind("builtin.module"),
      location: context.unknownLocation,
      regions: [new Region()],
    });
    module.regions[0].addBlock();
    const program = this.plan(draw, module);
    addFunction(program, module, "main", Infinity);
    if (this.options.decorates) decorate(module, draw);
    return module;
  }

  /** Draws a program's types and ops. New functions go into `module`. `given` are types that it has already. */
  plan(draw: Draw, module?: Operation, given: readonly Type[] = []): Program {
    const { context, options } = this;
    const mustRun = options.mustRun ?? false;
    const isCommon = this.others.length === 0 || draw(4) < this.commonRate;
    const swarm = new Swarm(context, draw, isCommon ? this.common : pick(draw, this.others), this.common, given);
    const callees: Operation[] = [];
    let functionCount = 0;
    const program: Program = {
      context,
      draw,
      palette: swarm.palette,
      flagRate: pick(draw, [0, 1, 1, 3]),
      isCautious: mustRun && draw(8) > 0,
      mustRun,
      budget: 7 + draw(29),
      constants: [],
      addOp(body) {
        const { budget } = program;
        swarm.addOp(body);
        // Even ops that cannot be made must bring the program to an end.
        program.budget = Math.min(program.budget, budget - 0.25);
      },
      callee() {
        if (module && functionCount < MAX_FUNCTIONS && (callees.length === 0 || draw(2) === 0)) {
          callees.push(addFunction(program, module, `f${functionCount++}`, draw(5)));
          return callees.at(-1);
        }
        return callees.length > 0 ? pick(draw, callees) : undefined;
      },
    };
    return program;
  }
}

/** A function of about `size` ops, or with no body if that is 0. It returns the values that nothing else uses. */
function addFunction(program: Program, module: Operation, name: string, size: number): Operation {
  const { context, draw } = program;
  const region = new Region();
  const definition = new Operation({
    kind: context.opKind("func.func"),
    location: context.unknownLocation,
    regions: [region],
  });
  const setType = (inputs: readonly Type[], results: readonly Type[]): void =>
    definition.setAttribute("function_type", TypeAttr.get(FunctionType.get(context, inputs, results)));
  definition.setAttribute("sym_name", StringAttr.get(context, name));
  if (name !== "main") definition.setAttribute("sym_visibility", StringAttr.get(context, "private"));
  module.regions[0].entry.insert(definition);
  if (size === 0) {
    const some = (least: number): Type[] => tabulate(least + draw(2), () => pick(draw, program.palette));
    setType(some(1), some(0));
    return definition;
  }
  const body = new Body(program, region.addBlock());
  for (let i = 0; i < size && program.budget > 0; i++) program.addOp(body);
  const results = body
    .inScope((type) => !program.mustRun || canDraw(type))
    .filter((value) => !value.argumentOf?.isEntry && !value.definingOp?.has(ConstantLike));
  const operands = results.filter((value) => (value.isUsed ? draw(6) === 0 : draw(12) > 0));
  if (operands.length === 0) operands.push(results.at(-1) ?? body.value(body.type()));
  body.create("func.return", { operands });
  setType(region.entry.argumentTypes, typesOf(operands));
  return definition;
}

function decorate(module: Operation, draw: Draw): void {
  const decorator = new Decorator(module.context, draw);
  walk(module, (op) => {
    if (draw(4) === 0) op.location = decorator.location();
    if (draw(6) === 0) op.setAttribute("fuzz.note", decorator.attribute());
  });
}
