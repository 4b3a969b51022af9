// Transfers between buffers that run while the program goes on.
import { MemRefType } from "../../builtin/shaped-types";
import { IndexType } from "../../builtin/types";
import { AnyMemRef, AnyType, Index, variadic } from "../../define";
import type { Problem } from "../../ir/diagnostic";
import type { OperandRef } from "../../ir/syntax";
import type { Value } from "../../ir/value";
import { parseStrideOperands, printElement, printTypesOf, resolveIndices } from "./access-syntax";
import { memref } from "./dialect";

/** Where the source, the destination, the count, the tag and the strides start among a transfer's operands. */
export function transferPositions(operands: readonly Value[]): [number, number, number, number, number] {
  const after = (buffer: number): number => buffer + 1 + (operands[buffer].type as MemRefType).rank;
  const count = after(after(0));
  return [0, after(0), count, count + 1, after(count + 1)];
}

export const DmaStart = memref.op("dma_start", {
  summary: "Starts to copy elements from one buffer to another, and signals a tag when it is done.",
  operands: { operands: variadic(AnyType) },
  syntax: {
    parse(parser) {
      const parseElement = (): OperandRef[] => [parser.parseOperand(), ...parser.parseOperands("[]")];
      const source = parseElement();
      parser.expect(",");
      const destination = parseElement();
      parser.expect(",");
      destination.push(parser.parseOperand());
      parser.expect(",");
      const tag = [...parseElement(), ...parseStrideOperands(parser)];
      const attributes = parser.parseOptionalAttrDict();
      parser.expect(":");
      const types = parser.parseTypeList();
      if (types.length !== 3) throw parser.error("fewer/more types expected", parser.nameOffset);
      const operands = [source, destination, tag].flatMap(([buffer, ...indices], i) => [
        parser.resolve(buffer, types[i]),
        ...resolveIndices(parser, indices),
      ]);
      return { operands, attributes };
    },
    print(printer, { op, operands }) {
      const [source, destination, count, tag, strides] = transferPositions(operands);
      printer.write(" ");
      printer.printList([source, destination, count, tag], (start, i) => {
        if (start === count) printer.printOperand(operands[count]);
        else printElement(printer, operands[start], operands.slice(start + 1, [destination, count, tag, strides][i]));
      });
      if (strides < operands.length) printer.write(", ");
      printer.printOperands(operands.slice(strides));
      printer.printAttrDict(op.attributes.entries);
      printTypesOf(printer, operands[source], operands[destination], operands[tag]);
    },
  },
  verify: ({ operands }) => verifyTransfer(operands),
});

function verifyTransfer(operands: readonly Value[]): Problem {
  const areIndices = (start: number, end?: number): boolean =>
    operands.slice(start, end).every(({ type }) => type instanceof IndexType);
  let needed = 4;
  let next = 0;
  if (operands.length < needed) return "expected at least 4 operands";
  for (const role of ["source", "destination", "tag"]) {
    if (role === "tag" && !areIndices(next, ++next)) return "expected num elements to be of index type";
    const { type } = operands[next++];
    if (!(type instanceof MemRefType)) return `expected ${role} to be of memref type`;
    if (operands.length < (needed += type.rank)) return `expected at least ${needed} operands`;
    if (!areIndices(next, (next += type.rank))) return `expected ${role} indices to be of index type`;
  }
  if (operands.length !== needed && operands.length !== needed + 2) return "incorrect number of operands";
  return areIndices(next) ? undefined : "expected stride and num elements per stride to be of type index";
}

export const DmaWait = memref.op("dma_wait", {
  summary: "Waits for the transfer that signals a tag.",
  operands: { tagMemRef: AnyMemRef, tagIndices: variadic(Index), numElements: Index },
  format: "$tagMemRef `[` $tagIndices `]` `,` $numElements attr-dict `:` type($tagMemRef)",
  verify({ tagMemRef: { type }, tagIndices: { length } }) {
    const expected = "expected tagIndices to have the same number of elements as the tagMemRef rank";
    return length === type.rank ? undefined : `${expected}, expected ${type.rank}, but got ${length}`;
  },
});
