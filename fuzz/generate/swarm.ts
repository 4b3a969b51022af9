// Each program draws its own few types and its own subset of ops, so that rare pairs of ops meet often.
import { shapedLike } from "../../mlir-core/builtin/shaped-types";
import { FloatType, IndexType, IntegerType } from "../../mlir-core/builtin/types";
import type { Context } from "../../mlir-core/ir/context";
import type { Type } from "../../mlir-core/ir/uniqued";
import type { Body, OpGenerator } from "./body";
import { type Draw, pick, pickSome } from "./draw";
import type { DefinitionGenerator } from "./from-definition";
import { drawPalette } from "./palette";

const SWARM_SIZES = [2, 3, 4, 5, 6, 8, 12, 20];
/** How many ops a swarm looks at for each one that it wants. */
const DRAWS_PER_OP = 5;
/** How many ops that could not be made a swarm replaces. */
const MAX_REPLACEMENTS = 6;

/** The ops that swarms are drawn from. */
export class Repertoire {
  readonly plain: DefinitionGenerator[] = [];
  readonly hooks: OpGenerator[] = [];

  addPlain(generator: DefinitionGenerator): void {
    this.plain.push(...Array<DefinitionGenerator>(generator.weight).fill(generator));
  }

  include({ plain, hooks }: Repertoire): void {
    this.plain.push(...plain);
    this.hooks.push(...hooks);
  }

  get isEmpty(): boolean {
    return this.plain.length + this.hooks.length === 0;
  }
}

export class Swarm {
  readonly palette: readonly Type[];
  private readonly boolean: Type;
  private readonly plain: DefinitionGenerator[] = [];
  private readonly hooks: readonly OpGenerator[];
  private readonly isMostlyHooks: boolean;
  private readonly made = new Set<DefinitionGenerator>();
  private replacements = 0;

  /** `filler` gives the ops of `main` something to work on. `given` are types that the program has already. */
  constructor(
    context: Context,
    private readonly draw: Draw,
    private readonly main: Repertoire,
    filler: Repertoire,
    given: readonly Type[],
  ) {
    const scalars = [IntegerType.get(context, 1), IndexType.get(context), FloatType.get(context, "f32")];
    this.isMostlyHooks = main.hooks.length > main.plain.length;
    const needsShapes = main.plain.length > 0 && !pick(draw, main.plain).suits(scalars, scalars[0]);
    this.palette = [...given, ...drawPalette(context, draw, needsShapes)];
    this.boolean = shapedLike(this.palette[0], scalars[0]);
    const size = pick(draw, SWARM_SIZES);
    const plainCount = this.isMostlyHooks ? draw(3) : size;
    // Rewrites mostly look at ops of one dialect.
    this.recruit(main, Math.min(1, plainCount));
    if (draw(2) === 0) this.recruit(main, plainCount - 1, this.plain[0]?.kind.dialectName);
    this.recruit(main, plainCount - this.plain.length);
    if (filler !== main) this.recruit(filler, 2);
    const few = 1 + draw(4);
    const hookCount = this.isMostlyHooks ? size : this.plain.length === 0 || filler !== main ? few : draw(2) * few;
    this.hooks = [
      ...pickSome(draw, main.hooks, hookCount),
      ...(filler === main ? [] : pickSome(draw, filler.hooks, draw(2))),
    ];
  }

  addOp(body: Body): void {
    const { draw, plain, hooks } = this;
    if (hooks.length > 0 && (plain.length === 0 || draw(4) < (this.isMostlyHooks ? 3 : 1)))
      return pick(draw, hooks)(body);
    if (plain.length === 0) return;
    const generator = pick(draw, plain);
    if (generator.add(body)) this.made.add(generator);
    else if (!this.made.has(generator) && plain.includes(generator)) {
      plain.splice(plain.indexOf(generator), 1);
      if (this.replacements++ < MAX_REPLACEMENTS) this.recruit(this.main, 1);
    }
  }

  /** Adds up to `count` ops that suit the palette. */
  private recruit({ plain }: Repertoire, count: number, dialect?: string): void {
    const pool = dialect === undefined ? plain : plain.filter(({ kind }) => kind.dialectName === dialect);
    const wanted = this.plain.length + count;
    for (let draws = count * DRAWS_PER_OP; draws > 0 && pool.length > 0 && this.plain.length < wanted; draws--) {
      const generator = pick(this.draw, pool);
      if (!this.plain.includes(generator) && generator.suits(this.palette, this.boolean)) this.plain.push(generator);
    }
  }
}
