// Ops that stand for a nest of loops, and can do the work of one part of it. Tiling and fusion need nothing else.
import type { Builder } from "../ir/builder";
import { OpInterface } from "../ir/interface";
import type { Operation } from "../ir/operation";
import type { Value } from "../ir/value";
import type { Mixed } from "./mixed";

/** A box of iterations, or of elements. */
export interface Tile {
  readonly offsets: readonly Mixed[];
  readonly sizes: readonly Mixed[];
}

export interface TiledWork {
  /** The op that does the work of the tile. */
  readonly op: Operation;
  /** The tile's part of each result. */
  readonly values: readonly Value[];
}

export interface TilingModel {
  /** One for each loop. The tiles of a reduction write the same elements, one after the other. */
  readonly iteratorTypes: readonly ("parallel" | "reduction")[];
  /** The loops that every tile must hold whole. By default none. */
  readonly wholeLoops?: readonly number[];
  /** The trip count of each loop. Loops start at 0. */
  domain(builder: Builder): readonly Mixed[];
  /** Makes the ops that run the iterations in `tile`. An op in destination style takes `inits` in place of its own. */
  compute(builder: Builder, tile: Tile, inits: readonly Value[]): TiledWork;
  /** Where in a result the value that `compute` gives belongs. */
  resultTile(builder: Builder, index: number, tile: Tile): Tile;
  /**
   * For each dimension of a result, the loop whose counter indexes it, or -1 if every tile has all of it.
   * Only an op that can say so is fused into the loops of its consumers.
   */
  loopsOfResult?(index: number): readonly number[] | undefined;
  /** The same for an operand, which lets the op be fused into the loops that produce it. */
  loopsOfOperand?(index: number): readonly number[] | undefined;
}

export const Tiling = new OpInterface<TilingModel>("TilingInterface");
