import { ConstantMaterializer } from "../../interfaces/constants";
import { INLINE_ANYWHERE, Inliner } from "../../interfaces/inliner";
import { isPoison, Poison, ub } from "./ops";

Inliner.implement(ub, { ...INLINE_ANYWHERE, returnedValues: () => undefined });

ConstantMaterializer.implement(ub, (builder, value, type) =>
  isPoison(value) ? Poison.create(builder, { value, result: type }).result : undefined,
);

export * from "./ops";
