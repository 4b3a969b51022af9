// What a property must be, and the plain value that an op's accessors give for its attribute.
import type { Context } from "../../ir/context";
import type { PropertyInfo } from "../../ir/op-kind";
import type { Parser, Printer } from "../../ir/syntax";
import type { Attribute } from "../../ir/uniqued";
import { type Type } from "../../ir/uniqued";
import { derived } from "./derived";

/** How a format reads and writes a property that is not in an attribute's usual form. */
export interface PropertySyntax {
  parse(parser: Parser, name: string): Attribute;
  /** For the start of an optional group. By default the property is then read in full form, if one comes next. */
  parseOptional?(parser: Parser, name: string): Attribute | undefined;
  print(printer: Printer, attribute: Attribute): void;
}

export interface PropertyConstraint<V = unknown> {
  readonly description: string;
  /** Whether the attribute is of the right class. `accepts` checks the rest. */
  canStore(attribute: Attribute): boolean;
  accepts(attribute: Attribute): boolean;
  decode(attribute: Attribute): V;
  /** Undefined stands for an absent attribute. */
  encode(context: Context, value: V): Attribute | undefined;
  /** The name of the class in "invalid kind of attribute specified". */
  readonly className?: string;
  /** The type that formats leave out, since it is always the same. */
  valueType?(context: Context): Type;
  readonly syntax?: PropertySyntax;
  /** For a property that MLIR keeps as plain data. Attribute dictionaries never show it. */
  readonly encoding?: PropertyInfo["encoding"];
  /** Every value worth trying, for the fuzzers. */
  readonly choices?: readonly V[];
  /** Never set: it carries `V` to the op's accessors. */
  readonly valueBrand?: V;
}

/** Any instance of `attributeClass`, given to accessors as it is. */
export function attributeOfClass<A extends Attribute>(
  description: string,
  attributeClass: { readonly prototype: A },
  more?: Pick<PropertyConstraint, "className" | "valueType" | "syntax">,
): PropertyConstraint<A> {
  const canStore = (attribute: Attribute): boolean =>
    attribute instanceof (attributeClass as unknown as typeof Attribute);
  return { description, canStore, accepts: canStore, decode: (it) => it as A, encode: (_, it) => it, ...more };
}

/** `base`, with accessors that give and take another kind of value. */
export function converted<From, V>(
  base: PropertyConstraint<From>,
  decode: (value: From) => V,
  encode: (context: Context, value: V) => From,
): PropertyConstraint<V> {
  return derived(base as unknown as PropertyConstraint<V>, {
    decode: (attribute: Attribute) => decode(base.decode(attribute)),
    encode: (context: Context, value: V) => base.encode(context, encode(context, value)),
    choices: base.choices?.map(decode),
  });
}

/** The attributes of `base` whose value passes `test`. */
export function restricted<V>(
  base: PropertyConstraint<V>,
  description: string,
  test: (value: V) => boolean = () => true,
): PropertyConstraint<V> {
  return derived(base, {
    description,
    accepts: (attribute: Attribute) => base.accepts(attribute) && test(base.decode(attribute)),
  });
}

/** `restricted`, where `clause` follows the description of `base`: "whose minimum value is 0". */
export function confined<V>(
  base: PropertyConstraint<V>,
  clause: string,
  test: (value: V) => boolean,
): PropertyConstraint<V> {
  return restricted(base, `${base.description} ${clause}`, test);
}

/** `base`, with accessors that give the attribute itself. */
export function asAttribute<A extends Attribute = Attribute>(base: PropertyConstraint): PropertyConstraint<A> {
  return derived(base as PropertyConstraint<A>, {
    decode: (attribute: Attribute) => attribute,
    encode: (_: Context, attribute: A) => attribute,
    choices: undefined,
  });
}

/** `base`, where MLIR keeps plain data and no attribute. */
export function native<V>(base: PropertyConstraint<V>, encoding: PropertyInfo["encoding"]): PropertyConstraint<V> {
  return derived(base, { encoding });
}
