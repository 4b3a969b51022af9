// Tensors at run time, for the semantics of the dialects that use them.
import { decisive, type RuntimeValue, Shaped } from "../../interpreter/values";

export function asTensor(value: RuntimeValue): Shaped {
  if (!(value instanceof Shaped)) decisive(value, "a tensor");
  return value as Shaped;
}
