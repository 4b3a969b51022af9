// The ops with an implied body whose indexing maps the user may choose: the matmuls, `contract` and `elementwise`.
import { AffineMap } from "../../../builtin/affine/map";
import { ArrayAttr } from "../../../builtin/attributes";
import { ShapedType } from "../../../builtin/shaped-types";
import {
  AffineMapArrayProp,
  AffineMapProp,
  AnyArrayAttr,
  AnyShaped,
  OneBlockRegion,
  optional,
  parseAttributeFor,
  variadic,
} from "../../../define";
import { firstProblem, type Problem, type ReportedError, withSecondError } from "../../../ir/diagnostic";
import type { DictionaryAttr } from "../../../ir/dictionary";
import type { Operation } from "../../../ir/operation";
import type { OpParser, OpPrinter } from "../../../ir/syntax";
import type { Attribute, Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { CastProp, linalg, type ScalarFunction, ScalarFunctionProp } from "../dialect";
import { arityOf } from "../scalars";
import { loopsWriting, operandShape, parallelLoops } from "../structured";
import { Contraction } from "../verify";
import { applying, MULTIPLY_ADD } from "./bodies";
import {
  implementStructured,
  INPUTS_AND_OUTPUTS,
  type NamedDefinition,
  outputCount,
  STRUCTURED_TRAITS,
} from "./family";
import { hasOtherBody, parseNamed, printNamed, verifyArity } from "./implied-body";
import { loopNestOf } from "./notation";
import { onlyAttribute } from "./syntax";
import { BATCH_MATMUL, BATCH_REDUCE_MATMUL, MATMUL } from "./table";

type Maps = readonly AffineMap[];

const sameMaps = (left: Maps, right: Maps): boolean =>
  left.length === right.length && left.every((map, i) => map.equals(right[i]));

function parseMapArray(parser: OpParser): Attribute {
  const maps = parseAttributeFor(parser, AnyArrayAttr);
  if (!AffineMapArrayProp.accepts(maps)) throw parser.error("element of indexing_maps array is not an affine_map");
  return maps;
}

/** The same text as an array, but no alias may stand for the whole, and the errors differ. */
function parseMapList(parser: OpParser): Attribute {
  const maps = [];
  parser.expect("[");
  do {
    maps.push(parser.parseAttribute());
    if (!AffineMapProp.accepts(maps.at(-1)!)) throw parser.error("expected affine map attribute");
  } while (parser.accept(","));
  parser.expect("]");
  return ArrayAttr.get(parser.context, maps);
}

function parseOptionalMaps(parser: OpParser, parseMaps: typeof parseMapList): DictionaryAttr | undefined {
  if (!parser.acceptKeyword("indexing_maps")) return undefined;
  parser.expect("=");
  return onlyAttribute("indexing_maps", parseMaps(parser));
}

function printWithMaps(printer: OpPrinter, op: Operation, maps: Maps, usual: Maps, shown: string[] = []): void {
  if (!sameMaps(maps, usual)) {
    printer.write(" indexing_maps = ");
    printer.printAttribute(op.attribute("indexing_maps")!);
  }
  printNamed(printer, op, ["indexing_maps", ...shown]);
}

const MATMUL_PROPERTIES = { indexing_maps: optional(AffineMapArrayProp), cast: optional(CastProp) };

function defineMatmul(
  mnemonic: string,
  notation: string,
  parseMaps: typeof parseMapList,
  verifyMaps: (maps: Maps, usual: Maps) => Problem,
): NamedDefinition<typeof MATMUL_PROPERTIES> {
  const { indexingMaps: usual, iteratorTypes } = loopNestOf(notation);
  const definition = linalg.op(mnemonic, {
    ...INPUTS_AND_OUTPUTS,
    summary: `The contraction \`${notation}\`. Maps of its own may transpose or broadcast the inputs.`,
    properties: MATMUL_PROPERTIES,
    traits: [...STRUCTURED_TRAITS, Contraction],
    syntax: {
      parse: (parser) => ({
        ...parseNamed(parser, mnemonic, MULTIPLY_ADD, parseOptionalMaps(parser, parseMaps)),
        indexing_maps: usual,
      }),
      print: (printer, { op, indexing_maps = usual }) => printWithMaps(printer, op, indexing_maps, usual),
    },
    verify: ({ indexing_maps = usual }) => verifyMaps(indexing_maps, usual),
  });
  definition.needsGenericForm = (op) => hasOtherBody(op, MULTIPLY_ADD);
  implementStructured(definition, outputCount, (view) => ({
    indexingMaps: view.indexing_maps ?? usual,
    iteratorTypes,
  }));
  return definition;
}

const usesOnlyResultsOf = (map: AffineMap, usual: AffineMap): boolean =>
  map.results.every((result) => usual.results.some((allowed) => allowed.equals(result)));

export const Matmul = defineMatmul("matmul", MATMUL, parseMapArray, (maps, usual) =>
  firstProblem(maps.slice(0, 2), (map, i) => {
    if (!usesOnlyResultsOf(map, usual[i])) return "Unexpected dim expression in map result.";
    return map.results.length >= 2 || map.usesDim(2) ? undefined : "Invalid broadcast requested, should be (d2).";
  }),
);

/** What each input of a batched matmul may be indexed by when it lacks a dimension. */
const BATCH_BROADCASTS = [
  ["k", "bk", "mk"],
  ["k", "bk", "kn"],
];

function verifyBatchInput(map: AffineMap, usual: AffineMap, broadcasts: readonly string[]): Problem {
  if (!usesOnlyResultsOf(map, usual))
    return "Unexpected result dim expression (outside the set of default result dims).";
  const letters = map.dimPositions.map((loop) => "bmnk"[loop]).join("");
  if (letters.length > 3) return "no. of result dim expressions exceeds 3.";
  if (letters.length < 3) return broadcasts.includes(letters) ? undefined : "Invalid broadcast requested.";
  return letters.startsWith("b") ? undefined : "Invalid batch dimension expression.";
}

function verifyBatchMaps(maps: Maps, usual: Maps): Problem {
  if (maps.length !== 3) return "Indexing_map attribute must have 3 affine maps.";
  const problem = firstProblem(BATCH_BROADCASTS, (allowed, i) => verifyBatchInput(maps[i], usual[i], allowed));
  if (problem) return problem;
  const [{ results }, expected] = [maps[2], usual[2].results];
  if (results.length !== expected.length) return `expects ${expected.length} dims, but got (${results.length}).`;
  return results.every((result, i) => result.equals(expected[i])) ? undefined : "Invalid output map result dimension.";
}

export const BatchMatmul = defineMatmul("batch_matmul", BATCH_MATMUL, parseMapList, verifyBatchMaps);
export const BatchReduceMatmul = defineMatmul(
  "batch_reduce_matmul",
  BATCH_REDUCE_MATMUL,
  parseMapList,
  verifyBatchMaps,
);

function whyNotAccess(map: AffineMap, type: Type, loopCount: number): string | undefined {
  if (!map.isProjectedPermutation()) return "provided affine_map is not a projected permutation";
  if (type instanceof ShapedType) {
    if (type.rank !== map.results.length)
      return "ranks of shaped operand and results of corresponding affine_map differ";
  } else if (map.results.length > 0) return "affine_map specifies shaped access while operand has non-shaped type";
  return map.dimCount === loopCount ? undefined : "iteration spaces of provided affine_maps differ";
}

function whyNotContracting([left, right, result]: Maps): string | undefined {
  for (let loop = 0; loop < result.dimCount; loop++) {
    if (result.usesDim(loop) || (left.usesDim(loop) && right.usesDim(loop))) continue;
    const isUsed = left.usesDim(loop) || right.usesDim(loop);
    const fault = isUsed
      ? "is neither a contracting dim nor of parallel iteration type"
      : "not used to access any operand";
    return `iteration space dim at index ${loop} ${fault}`;
  }
  return result.results.length < result.dimCount ? undefined : "'indexing_maps' do not specify a contracting dimension";
}

export const Contract = linalg.op("contract", {
  summary: "A sum of products of two inputs, over the loops that do not index the result.",
  operands: INPUTS_AND_OUTPUTS.operands,
  results: { result_tensors: variadic(AnyShaped) },
  properties: { indexing_maps: AffineMapArrayProp, cast: optional(CastProp) },
  regions: { combiner: OneBlockRegion },
  traits: [...STRUCTURED_TRAITS, Contraction],
  syntax: {
    parse(parser) {
      const refuse = (): ReportedError => parser.error("expected 'indexing_maps' attribute");
      const maps = withSecondError(() => parseOptionalMaps(parser, parseMapArray), refuse);
      if (!maps) throw refuse();
      const { region, ...parts } = parseNamed(parser, "contract", MULTIPLY_ADD, maps);
      return { ...parts, combiner: region };
    },
    print: (printer, { op, indexing_maps }) => printWithMaps(printer, op, indexing_maps, []),
  },
  verify({ op, indexing_maps: maps }) {
    if (maps.length !== 3 || op.uses.length !== 3) return "expected 3 operands and an indexing map for each";
    const faults = maps.map((map, i) => whyNotAccess(map, op.operand(i).type, maps[0].dimCount));
    const fault = faults.find((each) => each) ?? whyNotContracting(maps);
    return fault && op.error(fault);
  },
});

Contract.needsGenericForm = (op) => hasOtherBody(op, MULTIPLY_ADD);
implementStructured(Contract, outputCount, ({ indexing_maps: indexingMaps }) => ({
  indexingMaps,
  iteratorTypes: loopsWriting(indexingMaps[2]),
}));

const rankOf = (result: Value | undefined): number => (result ? operandShape(result).length : 0);

const identities = (kind: ScalarFunction, result: Value | undefined): Maps =>
  Array<AffineMap>(arityOf(kind) + 1).fill(AffineMap.identity(rankOf(result)));

function parseKind(parser: OpParser): Attribute {
  parser.expectKeyword("kind");
  parser.expect("=");
  const kind = withSecondError(
    () => parser.parseAttribute(),
    () => parser.error("expected operation 'kind' attribute"),
  );
  if (!ScalarFunctionProp.accepts(kind)) throw parser.error("expected ElementwiseKind attribute");
  return kind;
}

export const Elementwise = linalg.op("elementwise", {
  ...INPUTS_AND_OUTPUTS,
  summary: "Applies a scalar function element by element. Maps of its own may transpose or broadcast the inputs.",
  properties: { kind: ScalarFunctionProp, indexing_maps: optional(AffineMapArrayProp) },
  traits: STRUCTURED_TRAITS,
  syntax: {
    parse(parser) {
      const attribute = parseKind(parser);
      const kind = ScalarFunctionProp.decode(attribute);
      const known = (parseOptionalMaps(parser, parseMapList) ?? parser.context.emptyDictionary).with("kind", attribute);
      const parts = withSecondError(
        () => parseNamed(parser, "elementwise", applying(kind), known),
        () => parser.error("unable to parse elemwise op"),
      );
      const last = parts.outputs.at(-1) ?? parts.inputs.at(-1)!;
      if (!known.get("indexing_maps") && !(last.type instanceof ShapedType)) {
        throw parser.error("return type needs to be shaped type");
      }
      return { ...parts, indexing_maps: identities(kind, last) };
    },
    print(printer, { op, kind, outputs, indexing_maps = [] }) {
      printer.write(" kind=");
      printer.printAttribute(op.attribute("kind")!);
      printWithMaps(printer, op, indexing_maps, identities(kind, outputs[0]), ["kind"]);
    },
  },
  verifyRegions: ({ op, kind }) => verifyArity(op, applying(kind)),
});

Elementwise.needsGenericForm = (op) => hasOtherBody(op, applying(Elementwise.view(op).kind));
implementStructured(Elementwise, outputCount, ({ indexing_maps = [], outputs }) => ({
  indexingMaps: indexing_maps,
  iteratorTypes: parallelLoops(rankOf(outputs[0])),
}));
