// From the `<{...}>` and `{...}` of an op in generic form to its properties.
import type { ByteString } from "../../../support/bytes";
import { DenseArrayAttr } from "../../builtin/dense-array";
import { isSignlessInteger } from "../../builtin/types";
import { DictionaryAttr } from "../../ir/dictionary";
import type { OpKind, PropertyInfo } from "../../ir/op-kind";
import type { Attribute } from "../../ir/uniqued";

const OLD_NAMES: Readonly<Record<string, string>> = {
  operandSegmentSizes: "operand_segment_sizes",
  resultSegmentSizes: "result_segment_sizes",
};

/** The op's slots, or what is wrong with `given`. Names that the op does not have are dropped, as MLIR drops them. */
export function toProperties(kind: OpKind, given: Attribute): (Attribute | undefined)[] | ByteString {
  if (!kind.isRegistered) return [given];
  const refuse = (cause: ByteString): ByteString => `invalid properties ${given} for op ${kind.name}: ${cause}`;
  if (kind.properties.length === 0) return refuse("this operation does not support properties");
  if (!(given instanceof DictionaryAttr)) return refuse("expected DictionaryAttr to set properties");
  const slots = kind.properties.map(({ name }) => given.get(name) ?? given.get(OLD_NAMES[name] ?? name));
  const bad = slots.findIndex((value, slot) => value && !kind.properties[slot].canStore(value));
  return bad < 0 ? slots : refuse(describeMisfit(kind.properties[bad], slots[bad]!));
}

function describeMisfit(property: PropertyInfo, value: Attribute): ByteString {
  if (property.encoding !== "segments")
    return `Invalid attribute \`${property.name}\` in property conversion: ${value}`;
  if (!(value instanceof DenseArrayAttr && isSignlessInteger(value.elementType, 32))) {
    return "expected DenseI32ArrayAttr for key `value`";
  }
  const { length } = property.initialValue(value.context) as DenseArrayAttr;
  return `size mismatch in attribute conversion: ${value.length} vs ${length}`;
}

/** Older text gives properties among the attributes. One of the wrong class must not reach its slot. */
export function checkInherentAttributes(
  kind: OpKind,
  attributes: DictionaryAttr,
  checksConstraints: boolean,
): ByteString | undefined {
  if (attributes.size === 0) return undefined;
  for (const property of kind.properties) {
    const value = attributes.get(property.name);
    const problem = value && (checksConstraints || !property.canStore(value)) ? property.check(value) : undefined;
    if (problem !== undefined) return `'${kind.name}' op ${problem}`;
  }
  return undefined;
}
