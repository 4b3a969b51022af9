// One property of an op, as the core, the verifier and the accessors use it.
import type { ByteString } from "../../../support/bytes";
import { DenseArrayAttr } from "../../builtin/dense-array";
import type { Context } from "../../ir/context";
import type { PropertyInfo } from "../../ir/op-kind";
import { Attribute } from "../../ir/uniqued";
import { withDefault } from "../constraints/arity";
import { DenseI32Array } from "../constraints/properties";
import { native, type PropertyConstraint } from "../constraints/property";

export class PropertySlot implements PropertyInfo {
  readonly encoding: PropertyInfo["encoding"];
  readonly isOptional: boolean;
  readonly isRequired: boolean;
  private readonly givenDefault: unknown;

  constructor(
    readonly name: string,
    readonly index: number,
    readonly constraint: PropertyConstraint,
  ) {
    const { arity, defaultValue } = constraint as { arity?: string; defaultValue?: unknown };
    this.encoding = constraint.encoding ?? "attribute";
    this.givenDefault = defaultValue;
    this.isOptional = arity === "optional";
    this.isRequired = !this.isOptional && defaultValue === undefined;
  }

  canStore(attribute: Attribute): boolean {
    return this.constraint.canStore(attribute);
  }

  check(attribute: Attribute): ByteString | undefined {
    if (this.constraint.accepts(attribute)) return undefined;
    return `attribute '${this.name}' failed to satisfy constraint: ${this.constraint.description}`;
  }

  encode(context: Context, value: unknown): Attribute {
    return this.constraint.encode(context, value)!;
  }

  decode(attribute: Attribute): unknown {
    return this.constraint.decode(attribute);
  }

  /** An optional property stays absent, even if it has a default. */
  initialValue(context: Context): Attribute | undefined {
    return this.isOptional ? undefined : this.defaultAttribute(context);
  }

  defaultAttribute(context: Context): Attribute | undefined {
    if (this.givenDefault === undefined) return undefined;
    return context.unique(this, this.encodeDefault) ?? undefined;
  }

  private readonly encodeDefault = (context: Context): Attribute | null =>
    this.constraint.encode(context, this.defaultValue(context)) ?? null;

  private defaultValue(context: Context): unknown {
    return typeof this.givenDefault === "function" ? this.givenDefault(context) : this.givenDefault;
  }

  /** What an accessor gives. */
  read(context: Context, attribute: Attribute | undefined): unknown {
    return attribute ? this.constraint.decode(attribute) : this.defaultValue(context);
  }

  /** The attribute for what a builder or an accessor is given. */
  write(context: Context, value: unknown): Attribute | undefined {
    return value === undefined || value instanceof Attribute ? value : this.constraint.encode(context, value);
  }
}

/** The sizes of `count` groups. */
export function segmentSizes(count: number): PropertyConstraint<readonly number[]> {
  const canStore = (attribute: Attribute): boolean =>
    attribute instanceof DenseArrayAttr && attribute.length === count && DenseI32Array.canStore(attribute);
  const sizes = Object.assign(native(DenseI32Array, "segments"), { canStore, accepts: canStore });
  return withDefault(sizes, new Array<number>(count).fill(0));
}
