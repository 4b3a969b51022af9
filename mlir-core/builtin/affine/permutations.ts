// Permutations, as lists of positions and as affine maps, and the removal of variables that maps do not use.
import { type AffineExpr, constantExpr, constantOf, dimExpr, symbolExpr } from "./expr";
import { AffineMap } from "./map";

export function isPermutation(positions: readonly number[]): boolean {
  return positions.toSorted((a, b) => a - b).every((position, i) => position === i);
}

export function isIdentityPermutation(positions: readonly number[]): boolean {
  return positions.every((position, i) => position === i);
}

/** Item `i` of the result is `items[positions[i]]`. */
export function permute<T>(items: readonly T[], positions: readonly number[]): T[] {
  return positions.map((position) => items[position]);
}

export function invertPermutation(positions: readonly number[]): number[] {
  return positions.map((_, i) => positions.indexOf(i));
}

/** From the results back to the dimensions, each taken from the first result that is it. Undefined if one is missing. */
export function inverseMap(map: AffineMap): AffineMap | undefined {
  if (map.inputCount === 0 && map.results.length === 0) return map;
  const inverse = inverseWithZeros(map);
  return inverse.results.some((result) => result.kind === "constant") ? undefined : inverse;
}

/** `inverseMap`, with 0 for each dimension that no result is. */
export function inverseWithZeros(map: AffineMap): AffineMap {
  const { dimPositions } = map;
  const sources = Array.from({ length: map.dimCount }, (_, dim) => dimPositions.indexOf(dim));
  const results = sources.map((source) => (source < 0 ? constantExpr(0n) : dimExpr(source)));
  return new AffineMap(map.results.length, 0, results);
}

/** The results of all the maps, over shared dimensions. Each map keeps symbols of its own. */
export function concatMaps(maps: readonly AffineMap[]): AffineMap {
  let [dimCount, symbolCount] = [0, 0];
  const results = maps.flatMap((map) => {
    const shifted = map.shiftSymbols(symbolCount);
    dimCount = Math.max(dimCount, map.dimCount);
    symbolCount = shifted.symbolCount;
    return shifted.results;
  });
  return new AffineMap(dimCount, symbolCount, results);
}

/** The positions of the results that are the constant 0. */
export function broadcastResults(map: AffineMap): number[] {
  return map.results.flatMap((result, i) => (constantOf(result) === 0n ? [i] : []));
}

/** Whether `map` is a minor identity in which some results may be 0 instead. */
export function isMinorIdentityWithBroadcasts(map: AffineMap): boolean {
  const first = map.dimCount - map.results.length;
  return first >= 0 && map.results.every((result, i) => result.equals(0n) || result.equals(dimExpr(first + i)));
}

/** For each dimension, whether no map uses it. */
function unusedDims(maps: readonly AffineMap[]): boolean[] {
  return Array.from({ length: maps[0].dimCount }, (_, dim) => !maps.some((map) => map.usesDim(dim)));
}

function renumber(dropped: readonly boolean[], make: (position: number) => AffineExpr): [AffineExpr[], number] {
  let kept = 0;
  return [dropped.map((isDropped) => (isDropped ? constantExpr(0n) : make(kept++))), kept];
}

/** Takes out the dimensions marked in `dropped`, by default the unused ones. Where they were used stands 0. */
export function compressDims(map: AffineMap, dropped: readonly boolean[] = unusedDims([map])): AffineMap {
  const [dims, dimCount] = renumber(dropped, dimExpr);
  return map.substitute(dims, [], dimCount, map.symbolCount);
}

export function compressUnusedSymbols(map: AffineMap): AffineMap {
  const dropped = Array.from({ length: map.symbolCount }, (_, symbol) => !map.usesSymbol(symbol));
  const [symbols, symbolCount] = renumber(dropped, symbolExpr);
  return map.substitute([], symbols, map.dimCount, symbolCount);
}
