// The custom form of the ops whose body is not written, since their name implies it.
import { Builder } from "../../../ir/builder";
import type { Problem } from "../../../ir/diagnostic";
import type { DictionaryAttr } from "../../../ir/dictionary";
import type { Operation } from "../../../ir/operation";
import { Region } from "../../../ir/region";
import type { OpParser, OpPrinter } from "../../../ir/syntax";
import type { Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { areRegionsEquivalent } from "../../../rewrite/equivalence";
import { type CastKind, CastProp, MEMOIZED_MAPS } from "../dialect";
import { Scalars } from "../scalars";
import { bodyTypeOf } from "../structured";
import type { Body } from "./bodies";
import { Yield } from "./body";
import { isFoldedFrom } from "./folded-body";
import { joinAttributes, type ParsedOperands, parseOperands, printOperands, printResults, SEGMENTS } from "./syntax";

export function buildImpliedBody(
  body: Body,
  operands: readonly Value[],
  refuse: (message: string) => Error,
  cast?: CastKind,
  warns = true,
): Region {
  const region = new Region();
  const builder = new Builder(operands[0].context);
  builder.fillBlock(region, operands.map(bodyTypeOf), (args) => {
    const value = body.compute(new Scalars(builder, refuse, cast, warns), args.slice(0, -1), args.at(-1)!);
    Yield.create(builder, { values: [value] });
  });
  return region;
}

class NoBody extends Error {}

/** For `needsGenericForm`: whether reading the custom form of `op` would give it a body other than its own. */
export function hasOtherBody(op: Operation, body: Body): boolean {
  const cast = op.kind.slotOf("cast") < 0 ? undefined : op.attribute("cast");
  if (op.uses.length !== body.inputCount + 1) return true;
  try {
    const implied = buildImpliedBody(body, op.operands, () => new NoBody(), cast && CastProp.decode(cast), false);
    return !areRegionsEquivalent(op.regions[0], implied) && !isFoldedFrom(op.regions[0].entry, implied.entry);
  } catch (error) {
    if (error instanceof NoBody) return true;
    throw error;
  }
}

/** The custom form could not show an op of another arity. */
export function verifyArity({ uses }: Operation, { inputCount }: Body): Problem {
  return uses.length === inputCount + 1 ? undefined : `expected ${inputCount + 1} operands, but found ${uses.length}`;
}

export function parseNamed(
  parser: OpParser,
  mnemonic: string,
  body: Body,
  known?: DictionaryAttr,
): ParsedOperands & { readonly result_tensors: Type[]; readonly region: Region } {
  const { offset } = parser;
  const kind = parser.context.opKind(`linalg.${mnemonic}`);
  const parsed = parseOperands(parser, kind, known);
  const attributes = joinAttributes(parser, parsed.attributes, parser.parseOptionalAttrDict());
  const result_tensors = parser.parseOptionalArrowTypes();
  const operands = [...parsed.inputs, ...parsed.outputs];
  if (operands.length !== body.inputCount + 1) {
    const counts = `expects ${body.inputCount + 1} args, got ${operands.length}`;
    throw parser.error(`[parseNamedStructuredOpRegion] ods-gen generated region ${counts}`);
  }
  const given = kind.slotOf("cast") < 0 ? undefined : attributes.get("cast");
  const cast = given && CastProp.canStore(given) ? CastProp.decode(given) : undefined;
  const region = buildImpliedBody(body, operands, (message) => parser.error(message, offset), cast);
  return { ...parsed, attributes, result_tensors, region };
}

/** `shown` names the properties that have been printed already. */
export function printNamed(printer: OpPrinter, op: Operation, shown: readonly string[] = []): void {
  printer.printAttrDict(op.allAttributes(), [SEGMENTS, MEMOIZED_MAPS, ...shown]);
  printOperands(printer, op);
  printResults(printer, op);
}
