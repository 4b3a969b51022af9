// `vector.print`, in the format of MLIR's C runner library.
import { VectorType } from "../../../builtin/shaped-types";
import { FloatType, IndexType, type ScalarType } from "../../../builtin/types";
import { layoutOf, toNumber } from "../../../interpreter/float-layout";
import { formatGeneral } from "../../../interpreter/format";
import { scalarTypeIn } from "../../../interpreter/semantics";
import { decisive } from "../../../interpreter/values";
import type { Value } from "../../../ir/value";
import { Print } from "../ops";
import { type Inputs, type Position, running } from "./lanes";

const MARKS = { no_punctuation: "", newline: "\n", comma: ", ", open: "( ", close: " )" };

function formatScalar(bits: bigint, type: ScalarType): string {
  if (type instanceof FloatType) return formatGeneral(toNumber(layoutOf(type).decode(bits)));
  const isUnsigned = type instanceof IndexType || type.signedness === "unsigned" || type.width === 1;
  return String(isUnsigned ? bits : BigInt.asIntN(type.width, bits));
}

function format(source: Value, inputs: Inputs): string {
  const lanes = inputs.lanes(source);
  const formatAt = (position: Position): string => {
    const length = lanes.shape[position.length];
    if (length === undefined)
      return formatScalar(decisive(lanes.at(position), "the printed value"), scalarTypeIn(source));
    return `( ${Array.from({ length }, (_, i) => formatAt([...position, i])).join(", ")} )`;
  };
  const isZeroRank = source.type instanceof VectorType && source.type.rank === 0;
  return isZeroRank ? `( ${formatAt([])} )` : formatAt([]);
}

export const print = running(Print, ({ source, stringLiteral, punctuation }, inputs) => {
  inputs.frame.machine.options.print(stringLiteral ?? (source ? format(source, inputs) : "") + MARKS[punctuation]);
  return [];
});
