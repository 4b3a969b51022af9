// From the syntax tree to the toy dialect. Shapes that the source does not give are left unranked.
import { Builder, type Context, FunctionType, type Operation, opsOf, type Value } from "litkit/mlir";
import { Add, Constant, Func, GenericCall, Mul, Print, Reshape, Return, Transpose } from "../dialect/ops";
import { tensorAttribute, tensorType } from "../dialect/tensors";
import type { Definition, Expression } from "./parser";
import { fail } from "./tokens";

export function generate(context: Context, definitions: readonly Definition[]): Operation {
  const builder = new Builder(context);
  const module = opsOf("builtin").Module.create(builder, {});
  builder.createBlock(module.bodyRegion);
  const known = new Map<string, Definition>();
  for (const definition of definitions) {
    new FunctionGenerator(builder, known).generate(definition);
    // Only now, so that no function can call itself.
    known.set(definition.name.text, definition);
  }
  return module.op;
}

const returnsValue = ({ body }: Definition): boolean =>
  body.some((statement) => statement.kind === "return" && statement.value);

class FunctionGenerator {
  private readonly variables = new Map<string, Value>();

  constructor(
    private readonly builder: Builder,
    private readonly functions: ReadonlyMap<string, Definition>,
  ) {}

  generate(definition: Definition): void {
    const { builder, variables } = this;
    const { name, parameters, body } = definition;
    const anyTensor = tensorType(builder.context);
    const inputs = parameters.map(() => anyTensor);
    builder.location = name.location;
    const func = Func.create(builder, {
      sym_name: name.text,
      sym_visibility: name.text === "main" ? undefined : "private",
      function_type: FunctionType.get(builder.context, inputs, returnsValue(definition) ? [anyTensor] : []),
    });
    builder.fillBlock(func.body, inputs, (args) => {
      parameters.forEach(({ text }, i) => variables.set(text, args[i]));
      for (const statement of body) {
        const { location } = statement;
        const input = statement.value && this.valueOf(statement.value);
        if (statement.kind === "return") Return.create(builder, { location, input });
        else if (statement.kind === "print") Print.create(builder, { location, input: input! });
        else if (variables.has(statement.name)) throw fail(location, `'${statement.name}' is declared twice`);
        else {
          const result = statement.shape && tensorType(builder.context, statement.shape);
          variables.set(
            statement.name,
            result ? Reshape.create(builder, { location, input: input!, result }).result : input!,
          );
        }
      }
      if (body.at(-1)?.kind !== "return") Return.create(builder, {});
    });
  }

  private valueOf(expression: Expression): Value {
    const { builder } = this;
    const { location } = expression;
    if (expression.kind === "literal") {
      const value = tensorAttribute(builder.context, expression.shape, expression.numbers);
      return Constant.create(builder, { location, value }).result;
    }
    if (expression.kind === "variable") {
      const value = this.variables.get(expression.name);
      if (!value) throw fail(location, `unknown variable '${expression.name}'`);
      return value;
    }
    const inputs = expression.args.map((arg) => this.valueOf(arg));
    const result = tensorType(builder.context);
    if (expression.kind !== "call") {
      return (expression.kind === "+" ? Add : Mul).create(builder, { location, lhs: inputs[0], rhs: inputs[1], result })
        .result;
    }
    const { name } = expression;
    const callee = this.functions.get(name);
    if (!callee && name !== "transpose") throw fail(location, `no function '${name}' is defined above`);
    const count = callee?.parameters.length ?? 1;
    if (inputs.length !== count) throw fail(location, `'${name}' takes ${count} arguments, but gets ${inputs.length}`);
    if (!callee) return Transpose.create(builder, { location, input: inputs[0], result }).result;
    if (!returnsValue(callee)) throw fail(location, `'${name}' returns no value`);
    return GenericCall.create(builder, { location, callee: name, inputs, result }).result;
  }
}
