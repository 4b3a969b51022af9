// DWARF expressions, which tell a debugger how to find a value.
import { type Parameter, U64Param } from "../../../define";
import type { Printer } from "../../../ir/syntax";
import { llvm } from "../dialect";
import { DwarfEncoding, DwarfOperation } from "./dwarf";
import { listOf, record, stripped } from "./parameters";

const isConversion = (opcode: number): boolean => DwarfOperation.nameOf(opcode) === "DW_OP_LLVM_convert";

function printStep(printer: Printer, { opcode, args }: { opcode: number; args: readonly bigint[] }): void {
  DwarfOperation.print(printer, opcode);
  if (args.length === 0) return;
  const name = isConversion(opcode) && args.length === 2 ? DwarfEncoding.nameOf(Number(args[1])) : undefined;
  printer.write(`(${(name ? [args[0], name] : args).join(", ")})`);
}

export const DIExpressionElem = llvm.attribute("di_expression_elem", {
  summary: "One step of a DWARF expression.",
  parameters: { opcode: DwarfOperation, args: listOf(U64Param) },
  syntax: {
    parse(parser, get) {
      const opcode = DwarfOperation.parse(parser);
      const args: bigint[] = [];
      parser.parseList("()?", () => {
        const { offset } = parser;
        const name = args.length > 0 && isConversion(opcode) ? parser.parseOptionalKeyword() : undefined;
        const value = name === undefined ? U64Param.parseOptional!(parser) : DwarfEncoding.codeOf(name);
        if (value !== undefined) return args.push(BigInt(value));
        throw parser.error(
          name ? `encountered unknown attribute encoding "${name}"` : "expected integer operand",
          offset,
        );
      });
      return get({ opcode, args });
    },
    print(printer, { params }) {
      printer.write(" ");
      printStep(printer, params);
    },
  },
});

const Step: Parameter<typeof DIExpressionElem.prototype> = {
  ...stripped("DIExpressionElemAttr", "di_expression_elem"),
  print: (printer: Printer, { params }: typeof DIExpressionElem.prototype) => printStep(printer, params),
} as never;

export const DIExpression = record(
  "di_expression",
  "LLVM_DIExpressionAttr",
  "A DWARF expression, which computes a value or a place.",
  { operations: listOf(Step) },
  { format: "`<` (`[` $operations^ `]`)? `>`", description: "" },
);
