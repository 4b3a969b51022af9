// The sizes of linalg ops' results, in terms of their operands.
import { DYNAMIC } from "../../builtin/shaped-types";
import { ReifyShapes } from "../../interfaces/shape-reification";
import { operandSize, operandSizes } from "./builders";
import { linalg, Pack, Softmax, UnPack } from "./ops";
import { loopSources, operandShape, Structured } from "./structured";

// An input gives the size wherever it can, so that the init need not be kept for its size alone.
for (const kind of linalg.ops.values()) {
  if (!kind.traits.has(Structured)) continue;
  ReifyShapes.attach(kind, (op) => (builder, index) => {
    const { inputs, inits, indexingMaps } = Structured.require(op);
    const sources = loopSources({ indexingMaps });
    const own = inputs.length + index;
    const loops = indexingMaps[own].dimPositions;
    return operandShape(inits[index]).map((size, dim) => {
      const source = sources[loops[dim]] ?? { operand: own, dim };
      return size === DYNAMIC ? operandSize(builder, op.operand(source.operand), source.dim) : size;
    });
  });
}

for (const kind of [Pack, UnPack, Softmax]) {
  ReifyShapes.attach(kind, (op) => (builder) => operandSizes(builder, op.operand(1)));
}
