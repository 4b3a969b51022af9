// Transfers between buffers at affine indices. As in MLIR, their maps are plain attributes and no properties.
import { AffineMapAttr } from "../../builtin/attributes";
import { MemRefType } from "../../builtin/shaped-types";
import { IndexType } from "../../builtin/types";
import { AnyType, variadic } from "../../define";
import { MemoryEffects, reads, writes } from "../../interfaces/effects";
import { firstProblem, type Problem } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import type { OperandRef, OpParser, OpPrinter } from "../../ir/syntax";
import type { Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import type { DictionaryAttr } from "../../ir/dictionary";
import { parseStrideOperands, printTypesOf, resolveIndices } from "../memref/access-syntax";
import { affine } from "./dialect";
import { type AppliedMap, parseAffineElement, type ParsedElement, printAffineElement } from "./syntax";
import { isValidDim, scopeOf } from "./validity";

type Role = "src" | "dst" | "tag";
const START_ROLES: readonly Role[] = ["src", "dst", "tag"];
const rolesOf = (op: Operation): readonly Role[] => (op.name === "affine.dma_start" ? START_ROLES : ["tag"]);
const mapName = (role: Role): string => `${role}_map`;

interface Transfer {
  /** The source, the destination and the tag; or the tag alone. */
  readonly elements: readonly (AppliedMap & { readonly buffer: Value })[];
  /** The number of elements, and then perhaps a stride and the elements in each. */
  readonly counts: readonly Value[];
}

export function transferOf(op: Operation): Transfer {
  const counts = op.operands;
  const elements = rolesOf(op).map((role) => {
    const map = (op.attribute(mapName(role)) as AffineMapAttr).value;
    const [buffer, ...operands] = counts.splice(0, 1 + map.inputCount);
    return { buffer, map, operands };
  });
  return { elements, counts };
}

function parseTransfer(parser: OpParser, roles: readonly Role[]): { operands: Value[]; attributes: DictionaryAttr } {
  const elements = roles.map((): ParsedElement => {
    const element = parseAffineElement(parser);
    parser.expect(",");
    return element;
  });
  const isStart = roles.length > 1;
  const counts: OperandRef[] = [parser.parseOperand(), ...(isStart ? parseStrideOperands(parser) : [])];
  const given = parser.parseOptionalAttrDict();
  parser.expect(":");
  const types: Type[] = isStart ? parser.parseTypeList() : [parser.parseType()];
  if (types.length !== roles.length) throw parser.error("expected three types", parser.nameOffset);
  const operands = elements.flatMap((element, i) => [
    parser.resolve(element.buffer, types[i]),
    ...resolveIndices(parser, element.operands),
  ]);
  if (!isStart && !(types[0] instanceof MemRefType))
    throw parser.error("expected tag to be of memref type", parser.nameOffset);
  return {
    operands: [...operands, ...resolveIndices(parser, counts)],
    attributes: roles.reduce((all, role, i) => all.with(mapName(role), elements[i].map), given),
  };
}

function print(printer: OpPrinter, { op }: { readonly op: Operation }): void {
  const { elements, counts } = transferOf(op);
  printer.write(" ");
  printer.printList(elements, (element) => printAffineElement(printer, element.buffer, element));
  printer.write(", ");
  printer.printOperands(counts);
  printer.printAttrDict(op.attributes.entries, rolesOf(op).map(mapName));
  printTypesOf(printer, ...elements.map(({ buffer }) => buffer));
}

const BUFFER_NAMES = { src: "source", dst: "destination", tag: "tag" };

function verify({ op }: { readonly op: Operation }): Problem {
  const roles = rolesOf(op);
  const isStart = roles.length > 1;
  const missing = roles.map(mapName).find((name) => !(op.attribute(name) instanceof AffineMapAttr));
  if (missing) return `requires an affine map attribute named '${missing}'`;
  const { elements, counts } = transferOf(op);
  const other = elements.findIndex(({ buffer }) => !(buffer?.type instanceof MemRefType));
  if (other >= 0) return `expected DMA ${BUFFER_NAMES[roles[other]]} to be of memref type`;
  if (counts.length !== 1 && !(isStart && counts.length === 3)) return "incorrect number of operands";
  const scope = scopeOf(op);
  return firstProblem(elements, ({ operands }, i) => {
    const subject = isStart ? `${roles[i]} index` : "index";
    return firstProblem(operands, (index) => {
      if (!(index.type instanceof IndexType)) return `${subject} to ${op.name.split(".")[1]} must have 'index' type`;
      return isValidDim(index, scope) ? undefined : `${subject} must be a valid dimension or symbol identifier`;
    });
  });
}

export const DmaStart = affine.op("dma_start", {
  summary: "Starts to copy elements from one buffer to another, and signals a tag when it is done.",
  operands: { operands: variadic(AnyType) },
  syntax: { parse: (parser) => parseTransfer(parser, START_ROLES), print },
  verify,
});

MemoryEffects.attach(DmaStart, (op) =>
  transferOf(op).elements.map(({ buffer }, i) => (i === 1 ? writes : reads)(buffer)),
);

export const DmaWait = affine.op("dma_wait", {
  summary: "Waits for the transfer that signals a tag.",
  operands: { operands: variadic(AnyType) },
  syntax: { parse: (parser) => parseTransfer(parser, ["tag"]), print },
  verify,
});
