// Turning indices that may be numbers into values.
import { dynamicsOf, foldIndex, type Mixed } from "../../interfaces/mixed";
import type { Builder } from "../../ir/builder";
import type { Value } from "../../ir/value";
import { buildIndex } from "../arith/constants";
import { MulI } from "../arith/ops";

export function indexValue(builder: Builder, index: Mixed): Value {
  return typeof index === "number" ? buildIndex(builder, index) : index;
}

/** A number if every size is constant, and else `arith.muli` ops. */
export function buildProduct(builder: Builder, sizes: readonly Mixed[]): Mixed {
  const folded = sizes.map(foldIndex);
  const factor = folded.filter((size) => typeof size === "number").reduce((product, size) => product * size, 1);
  const values = dynamicsOf(folded);
  if (values.length === 0) return factor;
  const multiply = (lhs: Value, rhs: Value): Value => MulI.create(builder, { lhs, rhs }).result;
  const product = values.reduce(multiply);
  return factor === 1 ? product : multiply(product, buildIndex(builder, factor));
}
