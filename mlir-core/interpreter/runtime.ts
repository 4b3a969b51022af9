// The printing functions of MLIR's C runner library, for programs that declare them.
import type { FloatType } from "../builtin/types";
import { Callable } from "../interfaces/calls";
import { symbolName } from "../interfaces/symbols";
import type { Operation } from "../ir/operation";
import { layoutOf, toNumber } from "./float-layout";
import { formatGeneral } from "./format";
import { unsupported } from "./semantics";
import { decisive, type RuntimeValue } from "./values";

const printFloat = (bits: bigint, type: FloatType): string => formatGeneral(toNumber(layoutOf(type).decode(bits)));

/** By name and argument types. */
const PRINTERS: Readonly<Record<string, (bits: bigint, type: FloatType) => string>> = {
  "printI64(i64)": (bits) => String(BigInt.asIntN(64, bits)),
  "printU64(i64)": (bits) => String(bits),
  "printF16(f16)": printFloat,
  "printBF16(bf16)": printFloat,
  "printF32(f32)": printFloat,
  "printF64(f64)": printFloat,
  "printOpen()": () => "( ",
  "printClose()": () => " )",
  "printComma()": () => ", ",
  "printNewline()": () => "\n",
};

export function callRuntime(
  callee: Operation,
  [value = 0n]: readonly RuntimeValue[],
  print: (text: string) => void,
): RuntimeValue[] {
  const { argumentTypes, resultTypes } = Callable.require(callee);
  const printer = PRINTERS[`${symbolName(callee)}(${argumentTypes.join()})`];
  if (!printer || resultTypes.length > 0) throw unsupported(`'@${symbolName(callee)}', which has no body,`);
  print(printer(decisive(value, "the printed value"), argumentTypes[0] as FloatType));
  return [];
}
