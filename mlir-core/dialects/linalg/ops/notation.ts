// Indexing maps in the manner of einsum: "mnk: mk, kn -> mn" names the loops in order, then each operand's indices.
import { type AffineExpr, dimExpr } from "../../../builtin/affine/expr";
import { AffineMap } from "../../../builtin/affine/map";
import { type LoopNest, loopsWriting } from "../structured";

/**
 * A window slides along `D`, `H` and `W`, and `d`, `h` and `w` run inside it. In the first operand, `h` stands for the
 * position that both give: `H * stride + h * dilation`.
 */
export function windowAxes(notation: string): string[] {
  return [..."DHW"].filter((axis) => notation.includes(axis));
}

interface Window {
  readonly strides?: readonly bigint[];
  readonly dilations?: readonly bigint[];
}

/** Inputs that the notation leaves out, up to `inputCount`, are scalars. */
export function loopNestOf(notation: string, inputCount = 2, { strides, dilations }: Window = {}): LoopNest {
  const [loops, ...operands] = notation.match(/\w+|\(\)/g)!.map((word) => (word === "()" ? "" : word));
  const axes = windowAxes(notation);
  const loop = (letter: string): AffineExpr => dimExpr(loops.indexOf(letter));
  const slid = (letter: string): AffineExpr => {
    const axis = axes.indexOf(letter.toUpperCase());
    if (axis < 0) return loop(letter);
    const inside = loop(letter).mul(dilations?.[axis] ?? 1n);
    return loop(axes[axis])
      .mul(strides?.[axis] ?? 1n)
      .add(inside);
  };
  const mapOf = (letters = "", index = loop): AffineMap => new AffineMap(loops.length, 0, [...letters].map(index));
  const result = mapOf(operands.pop());
  const inputs = Array.from({ length: inputCount }, (_, i) => mapOf(operands[i], i === 0 ? slid : loop));
  return { indexingMaps: [...inputs, result], iteratorTypes: loopsWriting(result) };
}
