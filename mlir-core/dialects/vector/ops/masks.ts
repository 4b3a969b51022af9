// The ops that make masks, and the one that puts another op under a mask.
import { VectorType } from "../../../builtin/shaped-types";
import {
  AnyType,
  DenseI64Array,
  ensureTerminator,
  I1,
  implicitTerminator,
  Index,
  NoRegionArguments,
  OneBlockRegion,
  optional,
  variadic,
  vectorOf,
  type ViewOf,
} from "../../../define";
import { ReturnLike } from "../../../interfaces/control-flow";
import { Pure, RecursiveMemoryEffects } from "../../../interfaces/effects";
import { firstProblem, type Problem } from "../../../ir/diagnostic";
import type { Location } from "../../../ir/location";
import { Operation } from "../../../ir/operation";
import type { Region } from "../../../ir/region";
import { AltersItsOps, Terminator } from "../../../ir/trait";
import { sameItems } from "../../../ir/uniqued";
import { printTypesOf } from "../../memref/access-syntax";
import { Maskable, MaskVector, vector } from "../dialect";

export const ConstantMask = vector.op("constant_mask", {
  summary: "A mask that is set where every index is below its constant bound.",
  results: { result: vectorOf(I1) },
  properties: { mask_dim_sizes: DenseI64Array },
  traits: [Pure],
  format: "$mask_dim_sizes attr-dict `:` type($result)",
  verify({ op, result: { type }, mask_dim_sizes: bounds }) {
    if (type.rank === 0) {
      if (bounds.length !== 1) return op.error("array attr must have length 1 for 0-D vectors");
      return [0, 1].includes(bounds[0]) ? undefined : op.error("mask dim size must be either 0 or 1 for 0-D vectors");
    }
    if (bounds.length !== type.rank) return "must specify array attr of size equal vector result rank";
    const problem = firstProblem(bounds, (bound, i) => {
      if (bound < 0 || bound > type.shape[i]) return "array attr of size out of bounds of vector result dimension size";
      const isPartial = type.scalableDims[i] && bound !== 0 && bound !== type.shape[i];
      return isPartial ? "only supports 'none set' or 'all set' scalable dimensions" : undefined;
    });
    if (problem || !bounds.includes(0) || bounds.every((bound) => bound === 0)) return problem;
    return "expected all mask dim sizes to be zeros, as a result of conjunction with zero mask dim";
  },
});

export const CreateMask = vector.op("create_mask", {
  summary: "A mask that is set where every index is below its bound.",
  operands: { bounds: variadic(Index) },
  results: { result: vectorOf(I1) },
  traits: [Pure],
  format: "$bounds attr-dict `:` type($result)",
  verify({ bounds, result: { type } }) {
    if (bounds.length === Math.max(type.rank, 1)) return undefined;
    return `must specify ${type.rank === 0 ? "exactly one operand for 0-D create_mask" : "an operand for each result vector dimension"}`;
  },
});

export const Yield = vector.op("yield", {
  summary: "Gives the results of the region that it ends.",
  operands: { values: variadic(AnyType) },
  traits: [Pure, ReturnLike, Terminator],
  format: "attr-dict ($values^ `:` type($values))?",
});

/** The custom form leaves out the yield of the masked op's results. */
function withYield(region: Region, location: Location): Region {
  const block = region.firstBlock;
  const only = block?.firstOp === block?.lastOp ? block?.firstOp : undefined;
  if (!only || only.kind === Yield) return ensureTerminator(region, Yield.name, location);
  block!.insert(new Operation(Yield.state(location, { values: only.results })));
  return region;
}

export const Mask = vector.op("mask", {
  summary: "Runs the one op inside it only in the lanes where a mask is set.",
  operands: { mask: MaskVector, passthru: optional(AnyType) },
  results: { results: variadic(AnyType) },
  regions: { maskRegion: OneBlockRegion },
  traits: [implicitTerminator("vector.yield"), RecursiveMemoryEffects, NoRegionArguments, AltersItsOps],
  syntax: {
    parse(parser, location) {
      const maskRef = parser.parseOperand();
      const passthruRef = parser.accept(",") ? parser.parseOperand() : undefined;
      const maskRegion = withYield(parser.parseRegion(), location);
      const attributes = parser.parseOptionalAttrDict();
      parser.expect(":");
      const maskType = parser.parseType();
      const results = parser.parseOptionalArrowTypes();
      const mask = parser.resolve(maskRef, maskType);
      if (passthruRef && results.length === 0)
        throw parser.error("expects a result if passthru operand is provided", parser.nameOffset);
      return {
        mask,
        passthru: passthruRef && parser.resolve(passthruRef, results[0]),
        maskRegion,
        results,
        attributes,
      };
    },
    print(printer, { op, mask, maskRegion }) {
      printer.write(" ");
      printer.printOperands(op.operands);
      printer.write(" ");
      // The short form has no place for attributes of the yield.
      if (maskRegion.entry.terminator.attributes.size > 0) printer.printRegion(maskRegion);
      else {
        printer.write("{ ");
        printer.printBareOperation(maskRegion.entry.firstOp!);
        printer.write(" }");
      }
      printer.printAttrDict(op.attributes.entries);
      printTypesOf(printer, mask);
      if (op.results.length > 0) printer.printArrowTypes(op.resultTypes);
    },
  },
  verify(mask): Problem {
    const inside = mask.maskRegion.entry.operations;
    if (inside.length > 2) return "expects only one operation to mask";
    const yielded = Yield.match(inside.at(-1))?.values;
    if (!yielded) return "expects a terminator within the mask region";
    if (yielded.length !== mask.results.length) return "expects number of results to match mask region yielded values";
    const [masked] = inside;
    if (inside.length === 2) {
      if (!masked.has(Maskable)) return "expects a MaskableOpInterface within the mask region";
      if (masked.results.length !== yielded.length)
        return "expects number of results to match maskable operation number of results";
      if (!sameItems(masked.results, yielded))
        return "expects all the results from the MaskableOpInterface to match all the values returned by the terminator";
    }
    const isTyped = yielded.every(({ type }, i) => type === mask.results[i].type);
    return isTyped ? undefined : "expects result type to match maskable operation result type";
  },
  // Only an op that has been verified can say which mask it needs.
  verifyRegions(mask): Problem {
    const { op, passthru, results } = mask;
    const model = Maskable.of(maskedOp(mask));
    if (!model) return undefined;
    if (op.resultTypes.filter((type) => type instanceof VectorType).length > 1)
      return "multiple vector results not supported";
    if (mask.mask.type !== model.maskType) return `expects a '${model.maskType}' mask for the maskable operation`;
    if (!passthru) return undefined;
    if (!model.takesPassthru) return "doesn't expect a passthru argument for this maskable operation";
    return passthru.type === results[0]?.type ? undefined : "expects passthru type to match result type";
  },
});

export type MaskOp = ViewOf<typeof Mask>;

/** Undefined if the region holds only its yield. */
export function maskedOp({ maskRegion: { entry } }: { readonly maskRegion: Region }): Operation | undefined {
  return entry.firstOp === entry.lastOp ? undefined : entry.firstOp;
}

/** The `vector.mask` that `op` stands in. */
export function maskAround(op: Operation): MaskOp | undefined {
  return Mask.match(op.parentOp);
}
