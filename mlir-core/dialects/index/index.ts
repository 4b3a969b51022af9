import { IntegerAttr } from "../../builtin/attributes";
import { IndexType, isSignlessInteger } from "../../builtin/types";
import { ConstantMaterializer } from "../../interfaces/constants";
import { INLINE_ANYWHERE, Inliner } from "../../interfaces/inliner";
import "./folds";
import { BoolConstant, Constant, index } from "./ops";
import "./patterns";

Inliner.implement(index, INLINE_ANYWHERE);

ConstantMaterializer.implement(index, (builder, value, type) => {
  if (!(value instanceof IntegerAttr) || value.type !== type) return undefined;
  if (type instanceof IndexType) return Constant.create(builder, { value }).result;
  return isSignlessInteger(type, 1) ? BoolConstant.create(builder, { value }).result : undefined;
});

export * from "./ops";
