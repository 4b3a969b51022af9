// What the core knows of a kind of op. This class stands for an unregistered op; `define/` extends it for the rest.
import type { ByteString } from "../../support/bytes";
import type { Context } from "./context";
import type { Problem } from "./diagnostic";
import type { Location } from "./location";
import type { Operation, OperationState } from "./operation";
import type { OpParser, OpPrinter } from "./syntax";
import { ConstantLike, type Trait } from "./trait";
import { type Attribute, NONE } from "./uniqued";
import type { Block } from "./block";
import type { Value } from "./value";

/** One slot of `Operation.properties`. */
export interface PropertyInfo {
  readonly name: string;
  readonly isRequired: boolean;
  /**
   * How bytecode holds it: as a reference to the attribute, or, where MLIR keeps no attribute, as a number, a
   * boolean byte, a list of numbers or the sizes of variadic segments.
   */
  readonly encoding: "attribute" | "varint" | "boolean" | "varints" | "segments";
  /** Whether the attribute is of the class that the slot holds. `<{...}>` and bytecode refuse any other. */
  canStore(attribute: Attribute): boolean;
  /** What the verifier says of an attribute that fails the slot's constraint. */
  check(attribute: Attribute): ByteString | undefined;
  /** The attribute for a value that bytecode holds in another encoding. */
  encode(context: Context, value: never): Attribute;
  decode(attribute: Attribute): unknown;
  /** What a new op gets when it is given none. */
  initialValue(context: Context): Attribute | undefined;
}

/** An op's custom form. */
export interface OpSyntax {
  /** Neither hook looks at the names of operands, nor at anything of a value but its type. */
  readonly isBlindToValues?: boolean;
  /** Parses what follows the op's name. */
  parse(parser: OpParser, location: Location): OperationState;
  /** Prints what follows the op's name, from the space after it. */
  print(printer: OpPrinter, op: Operation): void;
}

export class OpKind {
  readonly dialectName: ByteString;
  /** In the order in which they are checked. Implemented interfaces are among them. */
  readonly traits = new Set<Trait>();
  /** For `OpInterface`, each of which has a place here: a look in an array is quicker than one in a map. */
  readonly models: (((op: Operation) => unknown) | undefined)[] = [];
  /** Whether `ConstantLike` is among the traits, which folds ask of every operand. */
  isConstantLike = false;
  /** True of a valid op whose custom form would lose something, so that it prints in generic form. */
  needsGenericForm: ((op: Operation) => boolean) | undefined = undefined;
  /** Makes an op valid again whose verifier refuses how a pass now computes an operand. It may erase the op. */
  mend: ((op: Operation) => void) | undefined = undefined;

  constructor(
    readonly name: ByteString,
    readonly isRegistered = false,
    /** The dialect whose ops drop their prefix inside this op's regions. */
    readonly defaultDialect = "",
  ) {
    this.dialectName = OpKind.dialectNameOf(name);
  }

  static dialectNameOf(opName: ByteString): ByteString {
    const dot = opName.indexOf(".");
    return dot < 0 ? opName : opName.slice(0, dot);
  }

  addTrait(trait: Trait): void {
    for (const implied of trait.implies ?? NONE) this.addTrait(implied);
    this.traits.add(trait);
    if (trait === ConstantLike) this.isConstantLike = true;
  }

  /** In slot order: sorted by name, as bytecode has them. An unregistered op keeps its whole `<...>` in slot 0. */
  get properties(): readonly PropertyInfo[] {
    return NONE;
  }

  /** The slot of a property, or -1. */
  slotOf(name: ByteString): number {
    const { properties } = this;
    for (let slot = 0; slot < properties.length; slot++) if (properties[slot].name === name) return slot;
    return -1;
  }

  get syntax(): OpSyntax | undefined {
    return undefined;
  }

  /**
   * Checks the op itself, before anything inside its regions. With `hasValidSignature`, an op of this kind with the same
   * properties, operand types and result types is known to be valid, and neither has a region or a successor.
   */
  verify(_op: Operation, _hasValidSignature = false): Problem {
    return undefined;
  }

  verifyRegions(_op: Operation): Problem {
    return undefined;
  }

  /** Suggests SSA names for the op's results. */
  nameResults(_op: Operation, _name: (value: Value, name: ByteString) => void): void {}

  /** Suggests SSA names for the arguments of blocks in the op's regions. */
  nameArguments(_op: Operation, _name: (value: Value, name: ByteString) => void): void {}

  nameBlocks(_op: Operation, _name: (block: Block, name: ByteString) => void): void {}
}
