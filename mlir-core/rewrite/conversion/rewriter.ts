// The rewriter of a conversion. Where old and new types meet it puts a cast, and it sees through those that it has put.
import type { Block } from "../../ir/block";
import { Builder } from "../../ir/builder";
import type { Context } from "../../ir/context";
import type { Location } from "../../ir/location";
import type { Operation } from "../../ir/operation";
import { sameItems, type Type } from "../../ir/uniqued";
import { typesOf, type Value } from "../../ir/value";
import { type RewriteListener, Rewriter } from "../rewriter";
import { beforeCasts, buildCast, reconcileCasts } from "./casts";
import type { TypeConverter } from "./type-converter";

/** Ends a pattern that has met a type that cannot be converted. What the pattern has built is erased. */
export class Unconvertible {}

export class ConversionRewriter extends Rewriter {
  /** Each cast, and whether it gives old values or new ones. */
  private readonly casts = new Map<Operation, "source" | "target">();
  private readonly targetCasts = new Map<Value, Operation>();

  constructor(
    context: Context,
    readonly converter: TypeConverter,
    listener?: RewriteListener,
  ) {
    super(context, listener);
  }

  /** What `type` becomes. If it does not become one type, the pattern declines. */
  convertedType(type: Type): Type {
    const converted = this.converter.convert(type);
    if (!converted) throw new Unconvertible();
    return converted;
  }

  /** What stands for `value` in converted IR. If it does not become one value, the pattern declines. */
  converted(value: Value): Value {
    this.convertedType(value.type);
    return this.expanded(value)[0];
  }

  /** All that stands for `value` in converted IR. */
  expanded(value: Value): readonly Value[] {
    const types = this.converter.expand(value.type);
    if (!types) throw new Unconvertible();
    if (types.length === 0) return [];
    if (sameItems(types, [value.type])) return [value];
    const known = beforeCasts([value], types) ?? this.targetCasts.get(value)?.results;
    if (known) return known;
    const cast = this.bridge(
      "target",
      new Builder(this.context).insertAfterValue(value),
      [value],
      types,
      value.location,
    );
    this.targetCasts.set(value, cast);
    return cast.results;
  }

  /** `to` may have another type. */
  override replaceAllUses(from: Value, to: Value): void {
    this.replaceWithMany(from, [to]);
  }

  /** Has the users of `from` use `values`, which exist by the place where the rewriter stands. */
  replaceWithMany(from: Value, values: readonly Value[]): void {
    if (sameItems(typesOf(values), [from.type])) return super.replaceAllUses(from, values[0]);
    if (!from.isUsed) return;
    const builder = new Builder(this.context);
    if (values.length === 1) builder.insertAfterValue(values[0]);
    else builder.setInsertionPoint(this.block, this.before);
    super.replaceAllUses(from, this.bridge("source", builder, values, [from.type], from.location).results[0]);
  }

  /**
   * Gives `block` new arguments. By default each becomes what its type becomes. `pack` may build one value from the
   * new arguments that stand for an old one. Branches to the block are for their own patterns to change.
   */
  convertSignature(block: Block, { typesFor, pack }: SignatureOptions = {}): void {
    const old = [...block.arguments];
    const lists = old.map(({ type }) => (typesFor ? typesFor(type) : this.converter.expand(type)));
    if (lists.includes(undefined)) throw new Unconvertible();
    if (!pack && lists.every((types, i) => sameItems(types!, [old[i].type]))) return;
    const groups = lists.map((types, i) => types!.map((type) => block.addArgument(type, old[i].location)));
    this.scoped(() => {
      old.forEach((argument, i) => {
        if (!argument.isUsed) return;
        this.insertAtStart(block).location = argument.location;
        const packed = pack?.(argument.type, groups[i]);
        this.replaceWithMany(argument, packed ? [packed] : groups[i]);
      });
    });
    block.eraseArguments((_, index) => index < old.length);
  }

  private bridge(
    role: "source" | "target",
    builder: Builder,
    values: readonly Value[],
    types: readonly Type[],
    location: Location,
  ): Operation {
    builder.location = location;
    const cast = buildCast(builder, values, types);
    this.casts.set(cast, role);
    return cast;
  }

  isBridge(op: Operation): boolean {
    return this.casts.has(op);
  }

  /** Removes the casts that cancel, and has the converter spell out those that it can of the rest. */
  finish(): void {
    const { materializeSource, materializeTarget } = this.converter.options;
    for (const cast of reconcileCasts([...this.casts.keys()].filter((op) => op.block))) {
      const builder = new Builder(this.context).insertBefore(cast);
      builder.location = cast.location;
      const materialize = this.casts.get(cast) === "source" ? materializeSource : materializeTarget;
      const values = materialize?.(builder, cast.operands, cast.resultTypes);
      if (!values) continue;
      cast.replaceAllUsesWith(values);
      cast.erase();
    }
  }
}

export interface SignatureOptions {
  typesFor?(type: Type): readonly Type[] | undefined;
  pack?(type: Type, args: readonly Value[]): Value | undefined;
}
