// An interface of our own, and the pass that uses it to give every tensor its shape.
import { definePass, OpInterface, type TensorType, walk } from "litkit/mlir";
import { Add, Cast, Func, Mul, Transpose } from "./dialect/ops";
import { transposed } from "./dialect/tensors";

/** The type of the op's result, once its operands have their shapes. */
const ShapeInference = new OpInterface<TensorType>("ShapeInference");

ShapeInference.implement([Add, Mul], ({ lhs }) => lhs.type);
ShapeInference.implement(Cast, ({ input }) => input.type);
ShapeInference.implement(Transpose, ({ input }) => transposed(input.type));

export const inferShapes = definePass({
  name: "toy-infer-shapes",
  summary: "Gives each unranked result the shape that follows from its operands.",
  anchor: Func.name,
  run(func) {
    // Toy has no branches, so each op comes after those that it uses.
    walk(func, (op) => {
      const [result] = op.results;
      if (!result || (result.type as TensorType).hasRank) return;
      const type = ShapeInference.of(op);
      if (!type?.hasRank) throw op.opError("has a shape that cannot be inferred").report();
      result.type = type;
    });
  },
});
