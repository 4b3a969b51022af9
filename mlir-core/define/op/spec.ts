// What an op's definition says, and the types of the accessors and the builder that are inferred from it.
import type { ByteString } from "../../../support/bytes";
import type { Block } from "../../ir/block";
import type { Context } from "../../ir/context";
import type { Problem } from "../../ir/diagnostic";
import type { DictionaryAttr } from "../../ir/dictionary";
import type { Location } from "../../ir/location";
import type { Operation } from "../../ir/operation";
import type { Region } from "../../ir/region";
import type { OpParser, OpPrinter } from "../../ir/syntax";
import type { Trait } from "../../ir/trait";
import type { Attribute, Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import type { PropertyConstraint } from "../constraints/property";
import type { RegionConstraint, SuccessorConstraint } from "../constraints/regions";
import type { TypeConstraint } from "../constraints/types";

export type TypeConstraints = Readonly<Record<string, TypeConstraint>>;
export type PropertyConstraints = Readonly<Record<string, PropertyConstraint>>;
export type RegionConstraints = Readonly<Record<string, RegionConstraint>>;
export type SuccessorConstraints = Readonly<Record<string, SuccessorConstraint>>;
export type Nothing = Record<never, never>;

type Counted<Constraint, Item> = Constraint extends { readonly arity: "variadic" }
  ? readonly Item[]
  : Constraint extends { readonly arity: "nested" }
    ? readonly (readonly Item[])[]
    : Constraint extends { readonly arity: "optional" }
      ? Item | undefined
      : Item;

type TypeOf<Constraint extends TypeConstraint> = NonNullable<Constraint["typeBrand"]>;

/** The value of a property or parameter, which is undefined only if it is optional and has no default. */
export type Decoded<Constraint extends { readonly valueBrand?: unknown }> = Constraint extends {
  readonly defaultValue: unknown;
}
  ? NonNullable<Constraint["valueBrand"]>
  : Counted<Constraint, NonNullable<Constraint["valueBrand"]>>;

type MayBeLeftOut = { readonly arity: string } | { readonly defaultValue: unknown };

/** `Items`, where those whose constraint allows it may be left out. */
export type WithOptionals<Constraints, Items extends Record<keyof Constraints, unknown>> = {
  readonly [Name in keyof Constraints as Constraints[Name] extends MayBeLeftOut ? never : Name]: Items[Name];
} & {
  readonly [Name in keyof Constraints as Constraints[Name] extends MayBeLeftOut ? Name : never]?: Items[Name];
};

/** What result types are inferred from. */
export type OpInputs<O extends TypeConstraints, P extends PropertyConstraints, G> = {
  -readonly [Name in keyof O]: Counted<O[Name], Value<TypeOf<O[Name]>>>;
} & { -readonly [Name in keyof P]: Decoded<P[Name]> } & {
  readonly [Name in keyof G]: Counted<G[Name], Region>;
} & { readonly context: Context };

/** An op's parts by name. Operands, properties and single successors can be assigned. */
export type OpView<
  O extends TypeConstraints,
  R extends TypeConstraints,
  P extends PropertyConstraints,
  G,
  S,
> = OpInputs<O, P, G> & { readonly [Name in keyof R]: Counted<R[Name], Value<TypeOf<R[Name]>>> } & {
  -readonly [Name in keyof S]: Counted<S[Name], Block>;
} & { readonly op: Operation };

/** What an op is made from. A result is given as its type, and a property as its value or its attribute. */
export type OpParts<
  O extends TypeConstraints,
  R extends TypeConstraints,
  P extends PropertyConstraints,
  G,
  S,
> = WithOptionals<O, { [Name in keyof O]: Counted<O[Name], Value> }> &
  WithOptionals<P, { [Name in keyof P]: Decoded<P[Name]> | Attribute }> &
  WithOptionals<S, { [Name in keyof S]: Counted<S[Name], Block> }> & {
    readonly [Name in keyof R]?: Counted<R[Name], Type>;
  } & { readonly [Name in keyof G]?: Counted<G[Name], Region> } & {
    readonly location?: Location;
    /** Those that name a property set it. */
    readonly attributes?: DictionaryAttr;
  };

/**
 * The `Name` of `custom<Name>(...)`. Each argument is one value, undefined if it is optional and absent, or an array
 * if it is variadic: an `OperandRef` (a `Value` when printing), a `Type`, an `Attribute`, a `Region` or a `Block`.
 */
export interface Directive {
  /**
   * Takes the `ref(...)` and quoted arguments, and returns the others in order. At the start of an optional group it
   * returns undefined if its syntax is not there.
   */
  parse(parser: OpParser, ...known: never[]): readonly unknown[] | undefined;
  /** Takes every argument. */
  print(printer: OpPrinter, op: Operation, ...args: never[]): void;
}

export interface OpHooks<View, Inputs, Parts> {
  readonly summary: string;
  /** Checked in this order, after the constraints. List an interface here to give its check a place. */
  readonly traits?: readonly Trait[];
  /** The custom form, in the language of MLIR's `assemblyFormat`. */
  readonly format?: string;
  readonly directives?: Readonly<Record<string, Directive>>;
  /** The custom form of an op that no format can express. Both start after the op's name. */
  readonly syntax?: {
    parse(parser: OpParser, location: Location): Partial<Parts>;
    print(printer: OpPrinter, view: View): void;
  };
  /** The dialect whose ops drop their prefix inside this op's regions. */
  readonly defaultDialect?: string;
  /** For result types that no constraint or trait gives. Undefined if the inputs allow none. */
  inferResultTypes?(inputs: Inputs): readonly Type[] | undefined;
  /** Whether inferred result types allow the op's own. By default they must be the same. */
  acceptsResultTypes?(inferred: readonly Type[], actual: readonly Type[]): boolean;
  verify?(view: View): Problem;
  /** Runs once the ops inside have been verified. */
  verifyRegions?(view: View): Problem;
  /** The SSA name of the first result. With neither this nor `nameResults`, several results take their own names. */
  readonly resultName?: ByteString;
  nameResults?(view: View, name: (value: Value, name: ByteString) => void): void;
  nameArguments?(view: View, name: (value: Value, name: ByteString) => void): void;
  nameBlocks?(view: View, name: (block: Block, name: ByteString) => void): void;
}

export interface OpSignature<O, R, P, G, S> {
  readonly operands?: O;
  readonly results?: R;
  /** Each under the name that it has in the text. */
  readonly properties?: P;
  readonly regions?: G;
  readonly successors?: S;
}

export type OpSpec<
  O extends TypeConstraints,
  R extends TypeConstraints,
  P extends PropertyConstraints,
  G,
  S,
> = OpSignature<O, R, P, G, S> & NoInfer<OpHooks<OpView<O, R, P, G, S>, OpInputs<O, P, G>, OpParts<O, R, P, G, S>>>;

/** An op's parts by name, as the code that serves every definition sees them. */
export type Fields = Readonly<Record<string, unknown>>;

export type AnyOpSpec = OpSignature<
  TypeConstraints,
  TypeConstraints,
  PropertyConstraints,
  RegionConstraints,
  SuccessorConstraints
> &
  OpHooks<unknown, unknown, Fields>;
