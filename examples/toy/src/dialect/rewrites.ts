// Toy's canonicalizations, each a tree to find and what to put in its place.
import { canonicalizations, constant, ConstantMaterializer, DenseElementsAttr, fold, node, rule } from "litkit/mlir";
import { Constant, Reshape, toy, Transpose } from "./ops";

ConstantMaterializer.implement(toy, (builder, value) => Constant.create(builder, { value }).result);

fold(Reshape, ({ input, result }) => (input.type === result.type ? input : undefined));

canonicalizations(toy, {
  transposeTwice: rule(
    node(Transpose, { input: node(Transpose, { input: "x" }), result: "out" }),
    ({ x, out }) => x.type === out.type && x,
  ),

  reshapeTwice: rule(node(Reshape, { input: node(Reshape, { input: "x" }), result: "out" }), ({ x, out }, rewriter) =>
    Reshape.create(rewriter, { input: x, result: out.type }),
  ),

  reshapeOfLiteral: rule(node(Reshape, { input: constant("value"), result: "out" }), ({ value, out }, rewriter) =>
    value instanceof DenseElementsAttr ? Constant.create(rewriter, { value: value.withType(out.type) }) : undefined,
  ),
});
