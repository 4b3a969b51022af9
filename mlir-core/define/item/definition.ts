// The values that `dialect.type(...)` and `dialect.attribute(...)` give. Each is also the constraint for its items.
import { NoneType } from "../../builtin/types";
import type { Context } from "../../ir/context";
import { type Dialect, DialectAttribute, DialectType, type ItemKind } from "../../ir/dialect";
import type { Parser, Printer } from "../../ir/syntax";
import type { Attribute, Type, Uniqued } from "../../ir/uniqued";
import type { PropertyConstraint, PropertySyntax } from "../constraints/property";
import type { TypeClass, TypeConstraint } from "../constraints/types";
import { parseAttributeFor } from "../format/checked";
import { compileItemFormat, defaultOf, type ItemFormat } from "../format/item-syntax";
import type { Fields } from "../op/spec";
import { childrenOf, keyOf, mapChildren } from "./key";
import type { AnyItemSpec } from "./spec";

export interface ItemData<Values, State> {
  readonly params: Values;
  readonly state: State;
}

type ItemClass<Item> = new (context: Context, params: Fields) => Item;

abstract class ItemDefinition<Item extends DialectType | DialectAttribute, Arguments> {
  readonly description: string;
  /** `dialect.mnemonic`. */
  readonly name: string;
  private readonly itemClass: ItemClass<Item>;
  private format: ItemFormat | undefined = undefined;

  constructor(
    base: typeof DialectType | typeof DialectAttribute,
    readonly dialect: Dialect,
    readonly mnemonic: string,
    readonly spec: AnyItemSpec,
  ) {
    this.name = `${dialect.name}.${mnemonic}`;
    this.description = spec.description ?? spec.summary;
    this.itemClass = createItemClass(base as typeof DialectType, this) as unknown as ItemClass<Item>;
  }

  /** For `ItemInterface.implement`. */
  get prototype(): Item {
    return this.itemClass.prototype as Item;
  }

  is(item: Uniqued | undefined): item is Item {
    return item instanceof this.itemClass;
  }

  accepts(item: Uniqued): boolean {
    return this.is(item);
  }

  /** The one item with these parameters. They are not verified. */
  get(context: Context, ...[args]: object extends Arguments ? [Arguments?] : [Arguments]): Item {
    return this.intern(context, this.complete(context, (args ?? {}) as Fields));
  }

  private complete(context: Context, args: Fields): Fields {
    const params: Record<string, unknown> = {};
    for (const [name, parameter] of Object.entries(this.spec.parameters ?? {})) {
      params[name] = args[name] ?? defaultOf(parameter, context);
    }
    return params;
  }

  private intern(context: Context, params: Fields): Item {
    context.loadDialect(this.dialect.name);
    const sigil = this.prototype instanceof DialectType ? "!" : "#";
    return context.unique(sigil + this.name + keyOf(Object.values(params)), () => new this.itemClass(context, params));
  }

  parse(parser: Parser, type?: Type): Item {
    const { context, offset } = parser;
    const get = (args: Fields): Item => {
      const params = this.complete(context, args);
      const problem = this.spec.verify?.(params, context);
      if (problem !== undefined) throw parser.error(problem, offset);
      return this.intern(context, params);
    };
    if (this.spec.syntax) return this.spec.syntax.parse(parser, get as never, type);
    const args = (this.format ??= compileItemFormat(this.name, this.spec)).parse(parser);
    if (this.prototype instanceof DialectAttribute) args.type ??= type ?? NoneType.get(context);
    return get(args);
  }

  print(printer: Printer, item: Item): void {
    if (this.spec.syntax) return this.spec.syntax.print(printer, item as never);
    const { params } = item as unknown as ItemData<Fields, unknown>;
    (this.format ??= compileItemFormat(this.name, this.spec)).print(printer, params, item.context);
  }

  get elementOf(): AnyItemSpec["elementOf"] {
    return this.spec.elementOf;
  }

  get alias(): ((item: Item) => string | undefined) | undefined {
    return this.spec.alias as ((item: Item) => string | undefined) | undefined;
  }
}

function createItemClass(
  base: typeof DialectType,
  definition: { readonly spec: AnyItemSpec; get(context: Context, args: never): Uniqued },
): ItemClass<DialectType> {
  return class Item extends base {
    readonly state = definition.spec.state?.();

    constructor(
      context: Context,
      readonly params: Fields,
    ) {
      super(context);
    }

    get kind(): ItemKind<DialectType> {
      return definition as unknown as ItemKind<DialectType>;
    }

    /** An attribute's parameter `type` is its `: type`, unless its format shows it. */
    get type(): unknown {
      return definition.spec.format?.includes("$type") ? undefined : this.params.type;
    }

    override children(): readonly Uniqued[] {
      return childrenOf([this.params, this.state]);
    }

    override withChildren(children: readonly Uniqued[]): Uniqued {
      let next = 0;
      return definition.get(this.context, mapChildren(this.params, () => children[next++]) as never);
    }
  };
}

export class TypeDefinition<Item extends DialectType, Arguments>
  extends ItemDefinition<Item, Arguments>
  implements TypeConstraint<Item>
{
  declare readonly typeBrand?: Item;
  readonly typeClass: TypeClass;
  readonly build: ((context: Context) => Item) | undefined;

  constructor(dialect: Dialect, mnemonic: string, spec: AnyItemSpec) {
    super(DialectType, dialect, mnemonic, spec);
    const hasBody = spec.format !== undefined || spec.syntax !== undefined;
    this.typeClass = { name: this.name, has: (type) => this.is(type), stripped: hasBody ? this : undefined };
    if (!spec.parameters) this.build = (context) => this.get(context, ...([] as never));
  }
}

export class AttributeDefinition<Item extends DialectAttribute, Arguments>
  extends ItemDefinition<Item, Arguments>
  implements PropertyConstraint<Item>
{
  declare readonly valueBrand?: Item;
  readonly className: string;
  readonly syntax: PropertySyntax | undefined;

  constructor(dialect: Dialect, mnemonic: string, spec: AnyItemSpec) {
    super(DialectAttribute, dialect, mnemonic, spec);
    this.className = this.name;
    if (spec.format === undefined && spec.syntax === undefined) return;
    const parse = (parser: Parser): Attribute =>
      parser.isAtSigil("#") ? parseAttributeFor(parser, this) : parser.nested(() => this.parse(parser));
    this.syntax = {
      parse,
      parseOptional: (parser) => (parser.isAtSigil("#") || parser.isAt("<") ? parse(parser) : undefined),
      print: (printer, attribute) => printer.printStripped(attribute as Item),
    };
  }

  canStore(attribute: Attribute): boolean {
    return this.is(attribute);
  }

  decode(attribute: Attribute): Item {
    return attribute as Item;
  }

  encode(_context: Context, item: Item): Attribute {
    return item;
  }
}
