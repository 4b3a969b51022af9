// A function body in the making: where the next op goes, and which values it may use. Op generators work through this.
import { elementTypeOf } from "../../mlir-core/builtin/shaped-types";
import { IntegerType, type ScalarType } from "../../mlir-core/builtin/types";
import { canDraw, drawScalar, drawValue } from "../../mlir-core/interpreter/inputs";
import type { Block } from "../../mlir-core/ir/block";
import { Builder } from "../../mlir-core/ir/builder";
import type { Context } from "../../mlir-core/ir/context";
import type { Operation } from "../../mlir-core/ir/operation";
import { Region } from "../../mlir-core/ir/region";
import type { Attribute, Type } from "../../mlir-core/ir/uniqued";
import type { Value } from "../../mlir-core/ir/value";
import { tabulate } from "../../support/collections";
import { buildConstant, drawConstant } from "./constants";
import { type Draw, pick } from "./draw";

/** Adds an op that its definition alone cannot give, with whatever else it needs. It may also add nothing. */
export type OpGenerator = (body: Body) => void;

/** What the bodies of one program share. */
export interface Program {
  readonly context: Context;
  readonly draw: Draw;
  readonly palette: readonly Type[];
  /** Whether the program is for the interpreter. */
  readonly mustRun: boolean;
  /** Whether to keep clear of undefined behaviour, which leaves nothing to judge. */
  readonly isCautious: boolean;
  /** Of four optional properties, how many are set. A rewrite of two ops may need a flag on both. */
  readonly flagRate: number;
  /** How many more ops to add. */
  budget: number;
  /** The bits of the constants so far. New ones are often near them. */
  readonly constants: bigint[];
  /** Adds one of the ops that this program draws from. */
  addOp(body: Body): void;
  /** A function that may be called: an earlier one, a new one, or one with no body. */
  callee(): Operation | undefined;
}

export interface OpParts {
  readonly operands?: readonly Value[];
  readonly results?: readonly Type[];
  readonly properties?: Readonly<Record<string, Attribute | undefined>>;
  readonly regions?: number;
  readonly successors?: readonly Block[];
}

const MAX_ARGUMENTS = 4;
const MAX_DEPTH = 3;

export class Body {
  readonly context: Context;
  readonly draw: Draw;
  readonly builder: Builder;
  readonly boolean: IntegerType;
  /** Whether the region in hand may have more than one block. */
  allowsBlocks = true;
  private depth = 0;

  constructor(
    readonly program: Program,
    /** The block that takes new arguments, if any may be added. */
    private readonly entry: Block | undefined,
    /** The values in scope, oldest first, but for the arguments of `entry`. */
    private readonly values: Value[] = [],
  ) {
    this.context = program.context;
    this.draw = program.draw;
    this.boolean = IntegerType.get(this.context, 1);
    this.builder = new Builder(this.context).setInsertionPoint(entry);
  }

  get canNest(): boolean {
    return this.depth < MAX_DEPTH;
  }

  /** Makes an op and leaves it out of scope, so that its regions can be filled. */
  create(name: string, { operands, results, properties = {}, regions = 0, successors }: OpParts = {}): Operation {
    const kind = this.context.opKind(name);
    this.program.budget--;
    return this.builder.create({
      kind,
      location: this.builder.location,
      operands,
      resultTypes: results,
      properties: kind.properties.map((slot) => properties[slot.name]),
      regions: tabulate(regions, () => new Region()),
      successors,
    });
  }

  /** Makes an op with one result, which comes into scope. */
  compute(name: string, type: Type, operands: readonly Value[], properties?: OpParts["properties"]): Value {
    return this.offer(this.create(name, { operands, properties, results: [type] }).results)[0];
  }

  /** Brings values into scope. */
  offer(values: readonly Value[]): readonly Value[] {
    this.values.push(...values);
    return values;
  }

  /** Fills `block`, whose arguments are in scope meanwhile, with a few ops and then whatever `finish` adds. */
  fill(block: Block, finish: () => void, { allowsBlocks = false, count = this.draw(4) } = {}): void {
    const allowed = this.allowsBlocks;
    this.within(block, () => {
      this.allowsBlocks = allowsBlocks;
      this.offer(block.arguments);
      for (let i = 0; i < count && this.program.budget > 0; i++) this.program.addOp(this);
      finish();
    });
    this.allowsBlocks = allowed;
  }

  /** Has `build` add to `block`. What it brings into scope leaves scope after it. */
  within(block: Block, build: () => void): void {
    const mark = this.values.length;
    this.builder.scoped(() => {
      this.builder.insertAtEnd(block);
      this.depth++;
      build();
      this.depth--;
    });
    this.values.length = mark;
  }

  /** Gives `region` a block that ends in `terminator`, with operands of `types`. */
  fillRegion(region: Region, argumentTypes: readonly Type[], terminator: string, types: readonly Type[]): void {
    this.fill(region.addBlock(argumentTypes), () => this.create(terminator, { operands: this.valuesOf(types) }));
  }

  /** Runs `attempt`, and takes back the ops that it made unless it succeeds. It must stay in this block. */
  tentatively(attempt: () => boolean): boolean {
    const { block, before } = this.builder;
    const lastOp = (): Operation | undefined => (before ? before.previous : block!.lastOp);
    const [last, mark, { budget }] = [lastOp(), this.values.length, this.program];
    if (attempt()) return true;
    while (lastOp() !== last) lastOp()!.erase();
    this.values.length = mark;
    this.program.budget = budget;
    return false;
  }

  inScope(accepts: (type: Type) => boolean = () => true): Value[] {
    const found = this.entry?.arguments.filter((value) => accepts(value.type)) ?? [];
    for (const value of this.values) if (accepts(value.type)) found.push(value);
    return found;
  }

  /** Mostly one of the newest, so that ops form chains. */
  recent(accepts: (type: Type) => boolean): Value | undefined {
    const { values, draw } = this;
    const args = this.entry?.arguments ?? [];
    let found: Value | undefined;
    let toSkip = draw(3) === 0 ? draw(1 + ((values.length + args.length) >> 1)) : draw(2) * draw(3);
    for (let i = values.length + args.length - 1; i >= 0 && toSkip >= 0; i--) {
      const value = i < args.length ? args[i] : values[i - args.length];
      if (!accepts(value.type)) continue;
      found = value;
      toSkip--;
    }
    return found;
  }

  type(): Type {
    return (this.draw(2) === 0 && this.recent(canDraw)?.type) || pick(this.draw, this.program.palette);
  }

  types(most: number): Type[] {
    return tabulate(this.draw(most + 1), () => this.type());
  }

  /** A value of `type`. Those in `related` are favoured, since rewrites look for one value in two places. */
  value(type: Type, related: readonly Value[] = []): Value {
    const way = this.draw(16);
    const like = way < 4 ? related.filter((value) => value.type === type) : [];
    if (like.length > 0) return pick(this.draw, like);
    return (
      (way >= 10 ? this.constant(type) : way === 9 ? this.argument(type) : undefined) ??
      this.recent((other) => other === type) ??
      this.argument(type) ??
      this.constant(type) ??
      this.entry?.addArgument(type, this.builder.location) ??
      this.compute("ub.poison", type, [])
    );
  }

  valuesOf(types: readonly Type[]): Value[] {
    const values: Value[] = [];
    for (const type of types) values.push(this.value(type, values));
    return values;
  }

  /** `bits`, or else a likely value. Undefined for a type that has no constants. */
  constant(type: Type, bits?: bigint): Value | undefined {
    if (!canDraw(type)) return undefined;
    const { draw, program } = this;
    const scalar = (element: ScalarType): bigint => drawConstant(element, draw, program.constants);
    const value = bits ?? (draw(2) === 0 ? scalar(elementTypeOf(type) as ScalarType) : drawValue(type, scalar));
    const made = buildConstant(this.builder, type, value);
    if (!made) return undefined;
    if (typeof value === "bigint") program.constants.push(value);
    program.budget--;
    // Most are for one use. All in scope would leave little that does not fold away.
    if (draw(4) === 0) this.values.push(made);
    return made;
  }

  /** A value that is seldom zero. */
  nonZero(type: Type): Value {
    const element = elementTypeOf(type) as ScalarType;
    const constant = (): Value => this.constant(type, drawScalar(element, this.draw, this.program.constants) || 1n)!;
    const way = this.draw(6);
    if (way > 0) return (way === 1 && this.argument(type)) || constant();
    return this.compute("arith.ori", type, [this.value(type), constant()]);
  }

  private argument(type: Type): Value | undefined {
    const { entry } = this;
    return entry && entry.arguments.length < MAX_ARGUMENTS ? entry.addArgument(type, this.builder.location) : undefined;
  }
}
