// Reading, changing and writing an element in one step.
import { FloatType } from "../../builtin/types";
import {
  allTypesMatch,
  AnyFloat,
  AnyRegion,
  AnySignlessInteger,
  AnyType,
  anyTypeOf,
  hasParent,
  implicitTerminator,
  Index,
  memRefOf,
  variadic,
} from "../../define";
import { ReturnLike } from "../../interfaces/control-flow";
import { isMemoryEffectFree, MemoryEffects, Pure, reads, writes } from "../../interfaces/effects";
import type { Problem } from "../../ir/diagnostic";
import type { Region } from "../../ir/region";
import { Terminator } from "../../ir/trait";
import { walk } from "../../ir/walk";
import { AtomicRMWKind, type AtomicRMWKinds } from "../arith/ops";
import { parseMemRefType, printElement, printTypesOf, resolveIndices } from "./access-syntax";
import { hasElementType, memref } from "./dialect";

/** How two values are combined, by an atomic update or a reduction. */
export type AtomicKind = (typeof AtomicRMWKinds.choices)[number];

export const combinesFloats = (kind: AtomicKind): boolean => kind.endsWith("f");

const Scalar = anyTypeOf([AnySignlessInteger, AnyFloat]);
const ELEMENT = { memref: memRefOf(Scalar), indices: variadic(Index) };
const WRONG_RANK = "expects the number of subscripts to be equal to memref rank";

export const AtomicRMW = memref.op("atomic_rmw", {
  summary: "Combines an element with a value, and gives what the element was.",
  operands: { value: Scalar, ...ELEMENT },
  results: { result: Scalar },
  properties: { kind: AtomicRMWKind },
  traits: [allTypesMatch("value", "result"), hasElementType("value type matches element type of memref", "value")],
  format:
    "$kind $value `,` $memref `[` $indices `]` attr-dict `:` `(` type($value) `,` type($memref) `)` `->` type($result)",
  verify({ kind, value, memref: buffer, indices }) {
    if (indices.length !== buffer.type.rank) return WRONG_RANK;
    if (kind === "assign" || combinesFloats(kind) === value.type instanceof FloatType) return undefined;
    return `with kind '${kind}' expects ${combinesFloats(kind) ? "a floating-point" : "an integer"} type`;
  },
});

MemoryEffects.implement(AtomicRMW, (update) => [reads(update.memref), writes(update.memref)]);

export const AtomicYield = memref.op("atomic_yield", {
  summary: "Gives the new value of an atomic update.",
  operands: { result: AnyType },
  traits: [hasParent("memref.generic_atomic_rmw"), Pure, Terminator, ReturnLike],
  format: "$result attr-dict `:` type($result)",
  verify({ op, result }) {
    const [expected] = op.parentOp!.resultTypes;
    if (result.type === expected) return undefined;
    return `types mismatch between yield op: '${result.type}' and its parent: '${expected}'`;
  },
});

export const GenericAtomicRMW = memref.op("generic_atomic_rmw", {
  summary: "Replaces an element with what its body makes of it.",
  operands: ELEMENT,
  results: { result: Scalar },
  regions: { atomic_body: AnyRegion },
  traits: [
    implicitTerminator(AtomicYield.name),
    hasElementType("result type matches element type of memref", "result"),
  ],
  syntax: {
    parse(parser) {
      const buffer = parser.parseOperand();
      const indices = parser.parseOperands("[]");
      return {
        memref: parser.resolve(buffer, parseMemRefType(parser)),
        indices: resolveIndices(parser, indices),
        atomic_body: parser.parseRegion(),
        attributes: parser.parseOptionalAttrDict(),
      };
    },
    print(printer, update) {
      printer.write(" ");
      printElement(printer, update.memref, update.indices);
      printTypesOf(printer, update.memref);
      printer.write(" ");
      printer.printRegion(update.atomic_body);
      printer.printAttrDict(update.op.attributes.entries);
    },
  },
  verify({ atomic_body: body, result }) {
    if (body.arguments.length !== 1) return "expected single number of entry block arguments";
    if (body.arguments[0].type !== result.type) return "expected block argument of the same type result type";
    return findEffect(body);
  },
});

function findEffect(body: Region): Problem {
  let problem: Problem;
  walk(body, (op) => {
    if (problem || isMemoryEffectFree(op)) return;
    problem = op.error("body of 'memref.generic_atomic_rmw' should contain only operations with no side effects");
  });
  return problem;
}

MemoryEffects.implement(GenericAtomicRMW, (update) => [reads(update.memref), writes(update.memref)]);
