// A dialect that is being defined: `const toy = defineDialect("toy", ...)`, then `toy.op(...)`, `toy.type(...)`.
import { Dialect, type DialectAttribute, type DialectOptions, type DialectType } from "../ir/dialect";
import { converted, type PropertyConstraint } from "./constraints/property";
import type { Enum } from "./enums";
import { AttributeDefinition, type ItemData, TypeDefinition } from "./item/definition";
import type { AnyItemSpec, ItemHooks, ParamArguments, Parameters, ParamValues } from "./item/spec";
import { OpDefinition } from "./op/definition";
import type {
  AnyOpSpec,
  Nothing,
  OpParts,
  OpSpec,
  OpView,
  PropertyConstraints,
  RegionConstraints,
  SuccessorConstraints,
  TypeConstraints,
} from "./op/spec";

type Item<Base, P extends Parameters, State> = Base & ItemData<ParamValues<P>, State>;

type ItemSpec<Base, P extends Parameters, State> = { readonly parameters?: P; state?(): State } & NoInfer<
  ItemHooks<Item<Base, P, State>, ParamValues<P>, ParamArguments<P>, State>
>;

export class DialectDefinition extends Dialect {
  op<
    O extends TypeConstraints = Nothing,
    R extends TypeConstraints = Nothing,
    P extends PropertyConstraints = Nothing,
    G extends RegionConstraints = Nothing,
    S extends SuccessorConstraints = Nothing,
  >(mnemonic: string, spec: OpSpec<O, R, P, G, S>): OpDefinition<OpView<O, R, P, G, S>, OpParts<O, R, P, G, S>> {
    const name = `${this.name}.${mnemonic}`;
    return register(this.ops, name, new OpDefinition(name, spec as AnyOpSpec));
  }

  type<P extends Parameters = Nothing, State = undefined>(
    mnemonic: string,
    spec: ItemSpec<DialectType, P, State>,
  ): TypeDefinition<Item<DialectType, P, State>, ParamArguments<P>> {
    return register(this.types, mnemonic, new TypeDefinition(this, mnemonic, spec as unknown as AnyItemSpec));
  }

  /** A parameter named `type` that the format leaves out is the attribute's `: type`. */
  attribute<P extends Parameters = Nothing, State = undefined>(
    mnemonic: string,
    spec: ItemSpec<DialectAttribute, P, State>,
  ): AttributeDefinition<Item<DialectAttribute, P, State>, ParamArguments<P>> {
    return register(this.attributes, mnemonic, new AttributeDefinition(this, mnemonic, spec as unknown as AnyItemSpec));
  }

  /** An attribute that holds one value of `enumeration`, as a property whose accessors give that value. */
  enumAttribute<V>(
    mnemonic: string,
    enumeration: Enum<V>,
    { format = "`<` $value `>`", recordName }: { readonly format?: string; readonly recordName?: string } = {},
  ): PropertyConstraint<V> {
    const parameters: Parameters = { value: enumeration };
    const definition = this.attribute(mnemonic, { summary: enumeration.description, parameters, format, recordName });
    const property = converted(
      definition,
      (attribute) => attribute.params.value as V,
      (context, value) => definition.get(context, { value: value! }),
    );
    return Object.assign(property, { choices: enumeration.choices });
  }
}

function register<Entry, Definition extends Entry>(
  table: Map<string, Entry>,
  name: string,
  definition: Definition,
): Definition {
  if (table.has(name)) throw new Error(`'${name}' is defined twice`);
  table.set(name, definition);
  return definition;
}

export function defineDialect(name: string, options: DialectOptions): DialectDefinition {
  return new DialectDefinition(name, options);
}
