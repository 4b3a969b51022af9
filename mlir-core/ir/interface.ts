// Interfaces: behaviour that ops, types, attributes and dialects offer to code that does not know them.
// A model is attached by a statement of its own, so anyone can attach one to a definition from elsewhere.
import type { Problem } from "./diagnostic";
import type { Dialect } from "./dialect";
import type { OpKind } from "./op-kind";
import type { Operation } from "./operation";
import type { Trait } from "./trait";
import type { Uniqued } from "./uniqued";

/** A kind of op together with its typed view. Every op definition is one. */
export type ViewableKind<View> = OpKind & { view(op: Operation): View };

export interface OpInterfaceOptions<Model> {
  /** Interfaces that this one inherits: a model of this one is a model of each of them. */
  readonly bases?: readonly { attach(kind: OpKind, model: (op: Operation) => Model): void }[];
  readonly implies?: readonly Trait[];
  verify?(op: Operation, model: Model): Problem;
  verifyRegions?(op: Operation, model: Model): Problem;
}

/** Its checks run after those of an op's traits, or at its place among them if the op's definition lists it. */
export class OpInterface<Model> implements Trait {
  readonly implies: readonly Trait[] | undefined;
  readonly verify: Trait["verify"];
  readonly verifyRegions: Trait["verifyRegions"];
  private static count = 0;
  /** Its place in `OpKind.models`. */
  private readonly slot = OpInterface.count++;

  constructor(
    readonly name: string,
    private readonly options: OpInterfaceOptions<Model> = {},
  ) {
    const { implies, verify, verifyRegions } = options;
    this.implies = implies;
    this.verify = verify && ((op) => verify(op, this.require(op)));
    this.verifyRegions = verifyRegions && ((op) => verifyRegions(op, this.require(op)));
  }

  /** `model` answers for one op, and is called anew for each question. */
  implement<View>(kinds: ViewableKind<View> | readonly ViewableKind<View>[], model: (view: View) => Model): void {
    for (const kind of "view" in kinds ? [kinds] : kinds) this.attach(kind, (op) => model(kind.view(op)));
  }

  /** `implement`, for a model that needs no typed view. */
  attach(kind: OpKind, model: (op: Operation) => Model): void {
    for (const base of this.options.bases ?? []) base.attach(kind, model);
    kind.models[this.slot] = model;
    kind.addTrait(this);
  }

  of(op: Operation | undefined): Model | undefined {
    return op?.kind.models[this.slot]?.(op) as Model | undefined;
  }

  require(op: Operation): Model {
    const model = op.kind.models[this.slot];
    if (!model) throw new Error(`'${op.name}' does not implement ${this.name}`);
    return model(op) as Model;
  }
}

type ClassOf<Item> = { readonly prototype: Item };

/** An interface of types or attributes. A model attached to a class serves its subclasses too. */
export class ItemInterface<Model> {
  private readonly models = new Map<unknown, (item: Uniqued) => Model>();

  constructor(
    readonly name: string,
    private readonly bases: readonly Pick<ItemInterface<Model>, "implement">[] = [],
  ) {}

  implement<Item extends Uniqued>(itemClass: ClassOf<Item>, model: (item: Item) => Model): void {
    for (const base of this.bases) base.implement(itemClass, model);
    this.models.set(itemClass.prototype, model as (item: Uniqued) => Model);
  }

  of(item: Uniqued): Model | undefined {
    for (let prototype: unknown = item; (prototype = Object.getPrototypeOf(prototype));) {
      const model = this.models.get(prototype);
      if (model) return model(item);
    }
    return undefined;
  }
}

export class DialectInterface<Model> {
  private readonly models = new Map<Dialect | undefined, Model>();

  constructor(readonly name: string) {}

  implement(dialect: Dialect, model: Model): void {
    this.models.set(dialect, model);
  }

  of(dialect: Dialect | undefined): Model | undefined {
    return this.models.get(dialect);
  }
}
