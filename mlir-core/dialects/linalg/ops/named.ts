// Turns the table of named ops into definitions, and defines `copy` and `fill` likewise.
import type { AffineExpr } from "../../../builtin/affine/expr";
import { AffineMap } from "../../../builtin/affine/map";
import { DenseElementsAttr } from "../../../builtin/elements";
import { elementTypeOf, ShapedType } from "../../../builtin/shaped-types";
import { FloatType, isSignlessInteger } from "../../../builtin/types";
import { AffineMapArrayProp, attributeOfClass, optional, type PropertyConstraint, restricted } from "../../../define";
import type { Problem } from "../../../ir/diagnostic";
import type { Operation } from "../../../ir/operation";
import type { Trait } from "../../../ir/trait";
import { type Attribute, sameItems } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { CastProp, linalg, MEMOIZED_MAPS } from "../dialect";
import { type LoopNest, operandShape, parallelLoops, Structured } from "../structured";
import { Contraction } from "../verify";
import { COPY, FILL } from "./bodies";
import {
  implementStructured,
  INPUTS_AND_OUTPUTS,
  type NamedDefinition,
  outputCount,
  STRUCTURED_TRAITS,
} from "./family";
import { hasOtherBody, parseNamed, printNamed, verifyArity } from "./implied-body";
import { loopNestOf, windowAxes } from "./notation";
import { NAMED_OPS, type NamedOp } from "./table";

interface Operands {
  readonly op: Operation;
  readonly inputs: readonly Value[];
  readonly outputs: readonly Value[];
}

function perAxis(rank: number): PropertyConstraint<DenseElementsAttr> {
  const description = `64-bit signless int elements attribute of shape [${rank}]`;
  const integers = attributeOfClass(description, DenseElementsAttr);
  const canStore = (attribute: Attribute): boolean =>
    attribute instanceof DenseElementsAttr && !(attribute.scalarType instanceof FloatType);
  return restricted(
    { ...integers, canStore },
    description,
    ({ type }) => isSignlessInteger(type.elementType, 64) && sameItems(type.shape, [rank]),
  );
}

function stepsOf(op: Operation, name: string): bigint[] | undefined {
  const steps = op.attribute(name) as DenseElementsAttr | undefined;
  return steps && Array.from({ length: steps.type.elementCount }, (_, i) => BigInt.asIntN(64, steps.bitsAt(i)));
}

/** Scalars and operands of rank 0 go with every element. */
function elementByElement({ op, outputs }: Operands): LoopNest {
  const rank = outputs.length > 0 ? operandShape(outputs[0]).length : 0;
  const indexingMaps = op.operands.map((value) =>
    AffineMap.minorIdentity(rank, operandShape(value).length > 0 ? rank : 0),
  );
  return { indexingMaps, iteratorTypes: parallelLoops(rank) };
}

function loopNestFor({ notation, body, isStrided }: NamedOp): (view: Operands) => LoopNest {
  if (notation === undefined) return elementByElement;
  let fixed: LoopNest | undefined;
  return ({ op }) => {
    const [strides, dilations] = isStrided ? [stepsOf(op, "strides"), stepsOf(op, "dilations")] : [];
    if (strides || dilations) return loopNestOf(notation, body.inputCount, { strides, dilations });
    return (fixed ??= loopNestOf(notation, body.inputCount));
  };
}

/** Whether each index is a loop, or the sum of two scaled ones, and no loop is there twice. */
function slidesWindows({ results }: AffineMap): boolean {
  const loopOf = (term: AffineExpr): AffineExpr => (term.kind === "mul" && term.rhs.isSymbolic ? term.lhs : term);
  const loops = results.flatMap((result) => (result.kind === "add" ? [result.lhs, result.rhs].map(loopOf) : [result]));
  return loops.every((loop) => loop.kind === "dim") && new Set(loops.map((loop) => loop.key)).size === loops.length;
}

function verifyConvolution({ op, inputs, outputs }: Operands): Problem {
  if (inputs.length < 2 || outputs.length !== 1) return op.error("expected op with 2 inputs and 1 output");
  const [input, ...others] = statedMaps(op) ?? Structured.require(op).indexingMaps;
  if (input && !slidesWindows(input)) return op.error("unexpected input index map for convolutions");
  if (others.every((map) => map.isProjectedPermutation())) return undefined;
  return op.error("expected output/filter indexing maps to be projected permutations");
}

function statedMaps(op: Operation): readonly AffineMap[] | undefined {
  const stated = op.attributes.get(MEMOIZED_MAPS);
  return stated && AffineMapArrayProp.accepts(stated) ? AffineMapArrayProp.decode(stated) : undefined;
}

/** MLIR's verifier leaves this attribute behind, so the generic form has it. MLIR would trust a wrong one. */
const StatesItsMaps: Trait = {
  name: "StatesItsMaps",
  verifyRegions(op) {
    const maps = AffineMapArrayProp.encode(op.context, Structured.require(op).indexingMaps);
    if ((op.attributes.get(MEMOIZED_MAPS) ?? maps) !== maps) return `attribute '${MEMOIZED_MAPS}' must be ${maps}`;
    op.setAttribute(MEMOIZED_MAPS, maps);
    return undefined;
  },
};

function verifyFill({ op, inputs, outputs }: Operands): Problem {
  if (inputs.length !== 1 || outputs.length !== 1) return op.error("expected op with 1 input and 1 output");
  const [{ type }] = inputs;
  const element = elementTypeOf(outputs[0].type);
  if (type === element) return undefined;
  if (type instanceof ShapedType) return op.error("expected op with scalar input");
  return `expected fill value type ('${type}') to match output element type ('${element}')`;
}

type Properties = Readonly<Record<string, PropertyConstraint & { readonly arity: "optional" }>>;

function defineNamed(
  named: NamedOp,
  properties: Properties = {},
  verify?: (view: Operands) => Problem,
): NamedDefinition {
  const { mnemonic, summary, body, notation, family } = named;
  const definition = linalg.op(mnemonic, {
    ...INPUTS_AND_OUTPUTS,
    summary,
    properties: properties as Record<never, never>,
    traits: [
      ...STRUCTURED_TRAITS,
      ...(notation ? [StatesItsMaps] : []),
      ...(family === "contraction" ? [Contraction] : []),
    ],
    syntax: {
      parse: (parser) => parseNamed(parser, mnemonic, body),
      print: (printer, { op }) => printNamed(printer, op),
    },
    verify: family === "convolution" ? verifyConvolution : verify,
    verifyRegions: ({ op }) => verifyArity(op, body),
  });
  definition.needsGenericForm = (op) => hasOtherBody(op, body);
  implementStructured(definition, outputCount, loopNestFor(named));
  return definition;
}

for (const named of NAMED_OPS) {
  const steps = named.isStrided && optional(perAxis(windowAxes(named.notation!).length));
  defineNamed(named, steps ? { strides: steps, dilations: steps } : {});
}

export const Copy = defineNamed(
  { mnemonic: "copy", summary: "Copies each element, converted to the type of the init's.", body: COPY },
  { cast: optional(CastProp) },
);

export const Fill = defineNamed(
  { mnemonic: "fill", summary: "Sets every element to one value.", body: FILL },
  {},
  verifyFill,
);
