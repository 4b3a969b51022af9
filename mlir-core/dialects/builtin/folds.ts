// A cast that changes nothing, or that undoes another, folds away.
import { sameItems } from "../../ir/uniqued";
import { typesOf } from "../../ir/value";
import { fold } from "../../rewrite/fold";
import { UnrealizedConversionCast } from "./ops";

fold(UnrealizedConversionCast, ({ op, inputs }) => {
  const { resultTypes } = op;
  if (sameItems(typesOf(inputs), resultTypes)) return inputs;
  const inner = UnrealizedConversionCast.defining(inputs[0]);
  return inner && sameItems(inner.outputs, inputs) && sameItems(typesOf(inner.inputs), resultTypes)
    ? inner.inputs
    : undefined;
});
