// Arbitrary builtin types, attributes and locations: for properties, and for the readers and writers to carry.
import {
  ArrayAttr,
  IntegerAttr,
  StringAttr,
  SymbolRefAttr,
  TypeAttr,
  UnitAttr,
} from "../../mlir-core/builtin/attributes";
import { DenseArrayAttr } from "../../mlir-core/builtin/dense-array";
import { DenseElementsAttr, scalarAttribute } from "../../mlir-core/builtin/elements";
import {
  DYNAMIC,
  MemRefType,
  RankedTensorType,
  UnrankedTensorType,
  VectorType,
} from "../../mlir-core/builtin/shaped-types";
import {
  ComplexType,
  FloatType,
  FunctionType,
  IndexType,
  IntegerType,
  NoneType,
  type ScalarType,
  TupleType,
} from "../../mlir-core/builtin/types";
import { drawScalar } from "../../mlir-core/interpreter/inputs";
import type { Context } from "../../mlir-core/ir/context";
import { DictionaryAttr } from "../../mlir-core/ir/dictionary";
import { CallSiteLoc, FileLoc, FusedLoc, type Location, NameLoc } from "../../mlir-core/ir/location";
import type { Attribute, Type } from "../../mlir-core/ir/uniqued";
import type { ByteString } from "../../support/bytes";
import { tabulate } from "../../support/collections";
import { type Draw, pick } from "./draw";
import { drawScalarType } from "./palette";

const WORDS = ["a", "name", "x.y", "0", "two words", '"', "\\", "\n", "\0", "\xc3\xa9", "\xff", "true", "$-", "loc"];
const MAX_DEPTH = 3;

export class Decorator {
  constructor(
    private readonly context: Context,
    private readonly draw: Draw,
  ) {}

  type(depth = 0): Type {
    const { context, draw } = this;
    const types = (): Type[] => this.some(() => this.type(depth + 1));
    const sizes = (): number[] => this.some(() => pick(draw, [0, 1, 7, DYNAMIC, 2 ** 40]));
    if (depth >= MAX_DEPTH || draw(3) === 0) return this.scalarType();
    return pick(draw, [
      () => NoneType.get(context),
      () => ComplexType.get(IntegerType.get(context, 1 + draw(70))),
      () => TupleType.get(context, types()),
      () => FunctionType.get(context, types(), types()),
      () =>
        VectorType.get(
          this.some(() => 1 + draw(4)),
          this.scalarType(),
          [draw(2) === 0],
        ),
      () => RankedTensorType.get(sizes(), this.scalarType(), draw(3) === 0 ? this.string() : undefined),
      () => UnrankedTensorType.get(this.scalarType()),
      () => MemRefType.get(sizes(), this.scalarType(), undefined, draw(3) === 0 ? this.string() : undefined),
    ])();
  }

  attribute(depth = 0): Attribute {
    const { context, draw } = this;
    if (depth >= MAX_DEPTH || draw(4) === 0) return this.number();
    return pick(draw, [
      () => UnitAttr.get(context),
      () => this.string(),
      () => TypeAttr.get(this.type(depth)),
      () =>
        SymbolRefAttr.get(
          context,
          this.word(),
          this.some(() => this.word()),
        ),
      () =>
        ArrayAttr.get(
          context,
          this.some(() => this.attribute(depth + 1)),
        ),
      () => DictionaryAttr.get(context, new Map(this.some(() => [this.word(), this.attribute(depth + 1)]))),
      () => this.elements(),
      () => this.elements(),
      () =>
        DenseArrayAttr.get(
          context,
          pick(draw, [8, 16, 32, 64]),
          this.some(() => draw(200) - 100),
        ),
      () => this.location(depth),
    ])();
  }

  location(depth = 0): Location {
    const { context, draw } = this;
    const inner = (): Location => this.location(depth + 1);
    if (depth >= MAX_DEPTH || draw(2) === 0) return FileLoc.get(context, this.word(), draw(300), draw(100));
    return pick(draw, [
      () => context.unknownLocation,
      () => NameLoc.get(this.word(), inner()),
      () => CallSiteLoc.get(inner(), inner()),
      () => FusedLoc.get(context, [inner(), inner()], draw(2) === 0 ? this.string() : undefined),
    ])();
  }

  /** One that `accepts`, of a sort that properties often want. `near` is a type that the op has to do with. */
  property(accepts: (attribute: Attribute) => boolean, near: Type | undefined): Attribute | undefined {
    const { context, draw } = this;
    const small = (): number[] => this.some(() => draw(3));
    const integer = (type: ScalarType): Attribute =>
      draw(2) === 0 ? scalarAttribute(type, BigInt(draw(4))) : this.number(type);
    const makers = [
      ...[1, 32, 64].map((width) => () => integer(IntegerType.get(context, width))),
      ...[1, 32, 64].map(
        (width) => () =>
          DenseArrayAttr.get(
            context,
            width,
            small().map((each) => (width === 1 ? each & 1 : each)),
          ),
      ),
      ...(["f32", "f64"] as const).map((name) => () => this.number(FloatType.get(context, name))),
      () => integer(IndexType.get(context)),
      () =>
        ArrayAttr.get(
          context,
          small().map((each) => IntegerAttr.signless(context, 64, each)),
        ),
      () => UnitAttr.get(context),
      () => this.string(),
      () => TypeAttr.get(near ?? this.type()),
    ];
    for (let i = 0, start = draw(makers.length); i < makers.length; i++) {
      const attribute = makers[(start + i) % makers.length]();
      if (accepts(attribute)) return attribute;
    }
    return undefined;
  }

  private some<T>(make: () => T): T[] {
    return tabulate(this.draw(4), make);
  }

  private word(): ByteString {
    return pick(this.draw, WORDS) + (this.draw(3) === 0 ? pick(this.draw, WORDS) : "");
  }

  private string(): Attribute {
    return StringAttr.get(this.context, this.word());
  }

  private scalarType(): ScalarType {
    const { context, draw } = this;
    if (draw(4) > 0) return drawScalarType(context, draw) as ScalarType;
    return IntegerType.get(context, 1 + draw(130), pick(draw, ["signed", "unsigned"]));
  }

  private number(type = this.scalarType()): Attribute {
    return scalarAttribute(type, drawScalar(type, this.draw));
  }

  private elements(): Attribute {
    const element = this.scalarType();
    // Past 100 elements they print in hexadecimal.
    const type = RankedTensorType.get(this.draw(12) === 0 ? [101] : this.some(() => 1 + this.draw(3)), element);
    const length = this.draw(4) === 0 ? 1 : type.elementCount;
    return DenseElementsAttr.fromBits(
      type,
      tabulate(length, () => drawScalar(element, this.draw)),
    );
  }
}
