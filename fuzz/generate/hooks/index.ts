// The bundled ops that need help to be generated. Every other op is made from its definition.
import { SymbolRefAttr } from "../../../mlir-core/builtin/attributes";
import { FunctionType } from "../../../mlir-core/builtin/types";
import { Callable } from "../../../mlir-core/interfaces/calls";
import { symbolName } from "../../../mlir-core/interfaces/symbols";
import type { OpGenerator } from "../body";
import { AFFINE_GENERATORS } from "./affine";
import { CF_GENERATORS } from "./cf";
import { LINALG_GENERATORS } from "./linalg";
import { MEMREF_GENERATORS } from "./memref";
import { PROGRAM_GENERATORS } from "./programs";
import { SCF_GENERATORS } from "./scf";
import { TENSOR_GENERATORS } from "./tensor";
import { VECTOR_GENERATORS } from "./vector";

function calling(isIndirect: boolean): OpGenerator {
  return (body) => {
    const callee = body.canNest ? body.program.callee() : undefined;
    if (!callee) return;
    const { argumentTypes, resultTypes: results } = Callable.require(callee);
    const name = SymbolRefAttr.get(body.context, symbolName(callee)!);
    const operands = body.valuesOf(argumentTypes);
    if (isIndirect) {
      const type = FunctionType.get(body.context, argumentTypes, results);
      operands.unshift(...body.create("func.constant", { results: [type], properties: { value: name } }).results);
    }
    body.offer(
      body.create(isIndirect ? "func.call_indirect" : "func.call", { operands, results, properties: { callee: name } })
        .results,
    );
  };
}

export const BUNDLED_GENERATORS: Readonly<Record<string, OpGenerator>> = {
  ...AFFINE_GENERATORS,
  ...CF_GENERATORS,
  ...LINALG_GENERATORS,
  ...MEMREF_GENERATORS,
  ...PROGRAM_GENERATORS,
  ...SCF_GENERATORS,
  ...TENSOR_GENERATORS,
  ...VECTOR_GENERATORS,
  "func.call": calling(false),
  "func.call_indirect": calling(true),
  /** There and back, since a cast by itself has no meaning. */
  "builtin.unrealized_conversion_cast": (body) => {
    const name = "builtin.unrealized_conversion_cast";
    const start = body.value(body.type());
    body.compute(name, start.type, body.create(name, { operands: [start], results: [body.type()] }).results);
  },
};
