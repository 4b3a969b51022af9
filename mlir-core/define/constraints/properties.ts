// The constraints for properties that hold builtin attributes.
import type { ByteString } from "../../../support/bytes";
import {
  AffineMapAttr,
  ArrayAttr,
  FloatAttr,
  IntegerAttr,
  IntegerSetAttr,
  StringAttr,
  SymbolRefAttr,
  TypeAttr,
  UnitAttr,
} from "../../builtin/attributes";
import { DenseArrayAttr } from "../../builtin/dense-array";
import type { IndexType } from "../../builtin/types";
import { IntegerType, isSignlessInteger, NoneType } from "../../builtin/types";
import { DictionaryAttr } from "../../ir/dictionary";
import { Attribute, isTyped, type Type, type TypedAttribute } from "../../ir/uniqued";
import { parseAttributeFor } from "../format/checked";
import { optional, withDefault } from "./arity";
import { attributeOfClass, confined, converted, type PropertyConstraint, restricted } from "./property";
import { AnyType, type TypeConstraint } from "./types";
import { derived } from "./derived";

function untyped<A extends Attribute>(
  description: string,
  attributeClass: { readonly prototype: A },
  className?: string,
): PropertyConstraint<A> {
  return attributeOfClass(description, attributeClass, { className, valueType: NoneType.get });
}

/** `base` where the class itself is narrower, so that `<{...}>` refuses what fails `test`. */
function subclass<V>(base: PropertyConstraint<V>, test: (attribute: Attribute) => boolean): PropertyConstraint<V> {
  const canStore = (attribute: Attribute): boolean => base.canStore(attribute) && test(attribute);
  return { ...base, canStore, accepts: canStore };
}

export const AnyAttr = attributeOfClass("any attribute", Attribute);
export const AnyTypedAttr = subclass(
  attributeOfClass("TypedAttr instance", Attribute),
  isTyped,
) as PropertyConstraint<TypedAttribute>;
export const AnyIntegerAttr = attributeOfClass("arbitrary integer attribute", IntegerAttr, {
  className: "builtin.integer",
});
export const AnyFloatAttr = attributeOfClass("arbitrary float attribute", FloatAttr, { className: "builtin.float" });
export const AnyArrayAttr = untyped("array attribute", ArrayAttr, "builtin.array");
export const AnyDictionaryAttr = untyped("dictionary of named attribute values", DictionaryAttr, "builtin.dictionary");

/** True when the attribute is there. */
export const UnitProp = withDefault(
  optional<PropertyConstraint<boolean>>({
    ...untyped("unit attribute", UnitAttr, "builtin.unit"),
    decode: () => true,
    encode: (context, isSet) => (isSet ? UnitAttr.get(context) : undefined),
    choices: [false, true],
    valueBrand: undefined,
  }),
  false,
);

export const BoolProp = converted(
  {
    ...subclass(attributeOfClass("bool attribute", IntegerAttr), (it) =>
      isSignlessInteger((it as IntegerAttr).type, 1),
    ),
    valueType: (context) => IntegerType.get(context, 1),
  },
  (attribute) => attribute.value !== 0n,
  IntegerAttr.bool,
);

/** An integer of one type, as a bigint. */
export function integerProp(
  description: string,
  valueType: (context: Type["context"]) => IntegerType | IndexType,
): PropertyConstraint<bigint> {
  return converted(
    restricted({ ...AnyIntegerAttr, valueType }, description, (it) => it.type === valueType(it.context)),
    (attribute) => attribute.value,
    (context, value) => IntegerAttr.get(valueType(context), value),
  );
}

export function signlessProp(width: number): PropertyConstraint<bigint> {
  return integerProp(`${width}-bit signless integer attribute`, (context) => IntegerType.get(context, width));
}

/** Exact up to 2^53, and for `DYNAMIC`. */
export function asNumber(base: PropertyConstraint<bigint>): PropertyConstraint<number> {
  return converted(base, Number, (_, value) => BigInt(value));
}

export const I8Prop = asNumber(signlessProp(8));
export const I32Prop = asNumber(signlessProp(32));
export const I64Prop = asNumber(signlessProp(64));

export function atLeast(base: PropertyConstraint<number>, minimum: number): PropertyConstraint<number> {
  return confined(base, `whose minimum value is ${minimum}`, (value) => value >= minimum);
}

export function atMost(base: PropertyConstraint<number>, maximum: number): PropertyConstraint<number> {
  return confined(base, `whose maximum value is ${maximum}`, (value) => value <= maximum);
}

export const StringProp = converted(
  untyped("string attribute", StringAttr, "builtin.string"),
  (attribute): ByteString => attribute.value,
  (context, value) => StringAttr.get(context, value),
);

/** A string that formats write as `@name`. */
export const SymbolNameProp: PropertyConstraint<ByteString> = derived(StringProp, {
  syntax: {
    parse: (parser) => StringAttr.get(parser.context, parser.parseSymbolName()),
    parseOptional(parser) {
      const name = parser.parseOptionalSymbolName();
      return name === undefined ? undefined : StringAttr.get(parser.context, name);
    },
    print: (printer, attribute) => printer.printSymbolName((attribute as StringAttr).value),
  } satisfies PropertyConstraint["syntax"],
});

export const SymbolRefProp = untyped("symbol reference attribute", SymbolRefAttr, "builtin.symbol_ref");

/** The name that `@name` refers to. */
export const FlatSymbolRefProp = converted(
  subclass(
    untyped("flat symbol reference attribute", SymbolRefAttr),
    (it) => (it as SymbolRefAttr).nested.length === 0,
  ),
  (attribute): ByteString => attribute.root,
  (context, name) => SymbolRefAttr.get(context, name),
);

export function typeProp<T extends Type>(
  constraint: TypeConstraint<T>,
  description = `type attribute of ${constraint.description}`,
): PropertyConstraint<T> {
  return converted(
    restricted(untyped(description, TypeAttr, "builtin.type"), description, (it) => constraint.accepts(it.value)),
    (attribute) => attribute.value as T,
    (_, type) => TypeAttr.get(type),
  );
}

export const TypeProp = typeProp(AnyType, "any type attribute");

export const AffineMapProp = converted(
  untyped("AffineMap attribute", AffineMapAttr, "builtin.affine_map"),
  (attribute) => attribute.value,
  AffineMapAttr.get,
);

export const IntegerSetProp = converted(
  untyped("IntegerSet attribute", IntegerSetAttr, "builtin.integer_set"),
  (attribute) => attribute.value,
  IntegerSetAttr.get,
);

export function arrayProp<V>(element: PropertyConstraint<V>, description: string): PropertyConstraint<readonly V[]> {
  return converted(
    restricted(AnyArrayAttr, description, (array) => array.elements.every((it) => element.accepts(it))),
    (array): readonly V[] => array.elements.map((it) => element.decode(it)),
    (context, values) =>
      ArrayAttr.get(
        context,
        values.map((value) => element.encode(context, value)!),
      ),
  );
}

export const BoolArrayProp = arrayProp(BoolProp, "1-bit boolean array attribute");
export const I32ArrayProp = arrayProp(I32Prop, "32-bit integer array attribute");
export const I64ArrayProp = arrayProp(I64Prop, "64-bit integer array attribute");
export const StringArrayProp = arrayProp(StringProp, "string array attribute");
export const AffineMapArrayProp = arrayProp(AffineMapProp, "AffineMap array attribute");
export const DictionaryArrayProp = arrayProp(AnyDictionaryAttr, "Array of dictionary attributes");
export const SymbolRefArrayProp = arrayProp(SymbolRefProp, "symbol ref array attribute");

/** `array<iN: 1, 2>`, which formats write as `[1, 2]`. */
export function denseArrayAttr(width: number): PropertyConstraint<DenseArrayAttr> {
  const constraint: PropertyConstraint<DenseArrayAttr> = {
    ...subclass(attributeOfClass(`i${width} dense array attribute`, DenseArrayAttr), (it) =>
      isSignlessInteger((it as DenseArrayAttr).elementType, width),
    ),
    className: "builtin.dense_array",
    syntax: {
      parse(parser) {
        if (parser.isAtSigil("#")) return parseAttributeFor(parser, constraint);
        const parseElement = (): bigint => {
          const { offset } = parser;
          const value = parser.parseInteger();
          if (BigInt.asIntN(width, value) === value || BigInt.asUintN(width, value) === value) return value;
          throw parser.error("integer value too large", offset);
        };
        parser.expect("[");
        if (parser.accept("]")) return DenseArrayAttr.get(parser.context, width, []);
        const values = parser.parseList("none", parseElement);
        parser.expect("]");
        return DenseArrayAttr.get(parser.context, width, values);
      },
      parseOptional: (parser, name) => (parser.isAt("[") ? constraint.syntax!.parse(parser, name) : undefined),
      print(printer, attribute) {
        const { integers } = attribute as DenseArrayAttr;
        printer.write(`[${(width === 1 ? integers.map(Boolean) : integers).join(", ")}]`);
      },
    },
  };
  return constraint;
}

function denseNumbers(width: number): PropertyConstraint<readonly number[]> {
  return converted(
    denseArrayAttr(width),
    (attribute) => attribute.numbers,
    (context, values) => DenseArrayAttr.get(context, width, values),
  );
}

export const DenseI32Array = denseNumbers(32);
/** Exact up to 2^53, and for `DYNAMIC`. `denseArrayAttr(64)` is exact throughout. */
export const DenseI64Array = denseNumbers(64);
export const DenseBoolArray = converted(
  denseNumbers(1),
  (numbers): readonly boolean[] => numbers.map(Boolean),
  (_, flags) => flags.map(Number),
);
