// The value that `dialect.op(...)` gives: the op's kind, its typed view and its builder.
import type { ByteString } from "../../../support/bytes";
import type { Block } from "../../ir/block";
import type { Builder } from "../../ir/builder";
import type { Problem } from "../../ir/diagnostic";
import type { Location } from "../../ir/location";
import { OpKind, type OpSyntax } from "../../ir/op-kind";
import type { Operation, OperationState } from "../../ir/operation";
import type { Trait } from "../../ir/trait";
import type { Value } from "../../ir/value";
import { compileOpFormat } from "../format/op-syntax";
import { assemble } from "./assemble";
import { Layout } from "./layout";
import type { PropertySlot } from "./property-slot";
import type { AnyOpSpec, Fields } from "./spec";
import { findTypeSources, type TypeSource } from "./type-sources";
import { type Check, checksOf, regionChecksOf } from "./verify";
import { createViewClass, type ViewClass } from "./view";

export type AnyOpDefinition = OpDefinition<unknown, never>;
export type ViewOf<Definition> = Definition extends { view(op: Operation): infer View } ? View : never;
export type PartsOf<Definition> = Definition extends OpDefinition<unknown, infer Parts> ? Parts : never;

/** Everything but the name and the traits is worked out on first use, so that a dialect loads quickly. */
export class OpDefinition<View, Parts> extends OpKind {
  private cachedLayout: Layout | undefined = undefined;
  private cachedSyntax: OpSyntax | undefined = undefined;
  private cachedSources: readonly TypeSource[] | undefined = undefined;
  private resultNamer: ResultNamer | undefined = undefined;
  private viewClass: ViewClass | undefined = undefined;
  private checks: readonly Check[] | undefined = undefined;
  private checksBeyondSignature: readonly Check[] | undefined = undefined;
  private regionChecks: readonly Check[] | undefined = undefined;

  constructor(
    name: ByteString,
    readonly spec: AnyOpSpec,
  ) {
    super(name, true, spec.defaultDialect);
    for (const trait of spec.traits ?? []) this.addTrait(trait);
  }

  /** `op` must be of this kind. */
  view(op: Operation): View {
    return new (this.viewClass ??= createViewClass(this.layout))(op) as View;
  }

  match(op: Operation | undefined): View | undefined {
    return op?.kind === this ? this.view(op) : undefined;
  }

  /** The op that defines `value`, if it is of this kind. */
  defining(value: Value | undefined): View | undefined {
    return this.match(value?.definingOp);
  }

  /** Result types may be left out where constraints, traits or `inferResultTypes` give them. Regions start empty. */
  create(builder: Builder, parts: Parts): View {
    return this.view(builder.create(this.state(builder.location, parts)));
  }

  /** What `create` makes an op from. */
  state(location: Location, parts: Parts): OperationState {
    return assemble(this, parts as Fields, (parts as { location?: Location }).location ?? location);
  }

  get layout(): Layout {
    return (this.cachedLayout ??= new Layout(this.spec, this.traits));
  }

  /** How result types follow from operands and properties. */
  get resultSources(): readonly TypeSource[] {
    return (this.cachedSources ??= findTypeSources(this.layout, this.traits, this.layout.operands.names));
  }

  override get properties(): readonly PropertySlot[] {
    return (this.cachedLayout ?? this.layout).properties;
  }

  override get syntax(): OpSyntax | undefined {
    const { format, syntax } = this.spec;
    if (format !== undefined) return (this.cachedSyntax ??= compileOpFormat(this, format));
    return (this.cachedSyntax ??= syntax && {
      parse: (parser, location) => assemble(this, syntax.parse(parser, location), location),
      print: (printer, op) => syntax.print(printer, this.view(op)),
    });
  }

  override addTrait(trait: Trait): void {
    super.addTrait(trait);
    this.checks = this.checksBeyondSignature = this.regionChecks = undefined;
  }

  override verify(op: Operation, hasValidSignature = false): Problem {
    if (hasValidSignature) return runChecks((this.checksBeyondSignature ??= checksOf(this, true)), op);
    return runChecks((this.checks ??= checksOf(this, false)), op);
  }

  override verifyRegions(op: Operation): Problem {
    return runChecks((this.regionChecks ??= regionChecksOf(this)), op);
  }

  override nameResults(op: Operation, name: Namer): void {
    (this.resultNamer ??= resultNamerOf(this))(op, name);
  }

  override nameArguments(op: Operation, name: Namer): void {
    this.spec.nameArguments?.(this.view(op), name);
  }

  override nameBlocks(op: Operation, name: (block: Block, name: ByteString) => void): void {
    this.spec.nameBlocks?.(this.view(op), name);
  }
}

type Namer = (value: Value, name: ByteString) => void;
type ResultNamer = (op: Operation, name: Namer) => void;

function resultNamerOf(kind: AnyOpDefinition): ResultNamer {
  const { resultName, nameResults } = kind.spec;
  const { results } = kind.layout;
  if (nameResults) return (op, name) => nameResults(kind.view(op), name);
  if (resultName !== undefined) return (op, name) => op.results[0] && name(op.results[0], resultName);
  if (results.list.length < 2) return () => {};
  return (op, name) => {
    for (const group of results.list) {
      const first = results.first(group, op.results, op.properties);
      if (first) name(first, group.name);
    }
  };
}

function runChecks(checks: readonly Check[], op: Operation): Problem {
  for (let i = 0; i < checks.length; i++) {
    const problem = checks[i](op);
    if (problem !== undefined) return problem;
  }
  return undefined;
}
