// How many times a loop runs, where its bounds tell.
import { IntegerAttr } from "../../builtin/attributes";
import { constantOf } from "../../interfaces/constants";
import type { Mixed } from "../../interfaces/mixed";
import { OVERFLOW } from "../arith/dialect";
import { AddI } from "../arith/ops";

/** Undefined if it is not known. A step that is not positive is undefined behaviour, and counts as no trips. */
export function tripCount(lower: Mixed, upper: Mixed, step: Mixed, isUnsigned = false): bigint | undefined {
  const read = (item: Mixed): bigint | undefined => {
    if (typeof item === "number") return BigInt(item);
    const attribute = constantOf(item);
    return attribute instanceof IntegerAttr ? attribute[isUnsigned ? "bits" : "value"] : undefined;
  };
  const [from, to, stride] = [lower, upper, step].map(read);
  if (lower === upper || stride === 0n) return 0n;

  // `upper` may be `lower` plus a constant, in a sum that cannot wrap.
  const sum = typeof upper === "number" ? undefined : AddI.defining(upper);
  const isOffset = sum?.lhs === lower && (sum.overflowFlags & OVERFLOW[isUnsigned ? "nuw" : "nsw"]) !== 0;
  const span = from !== undefined && to !== undefined ? to - from : isOffset ? read(sum.rhs) : undefined;
  if (span === undefined) return undefined;
  if (span <= 0n) return 0n;
  if (stride === undefined) return undefined;
  return stride < 0n ? 0n : (span + stride - 1n) / stride;
}
