// A buffer of one element on the stack can become a value.
import { PromotableAllocation, SlotAccess } from "../../interfaces/memory-slots";
import { Poison } from "../ub/ops";
import { Alloca, Load, Store } from "./ops";

PromotableAllocation.implement(Alloca, ({ memref: pointer }) => {
  const { hasStaticShape, elementCount, elementType: type } = pointer.type;
  return {
    slot: hasStaticShape && elementCount === 1 ? { pointer, type } : undefined,
    initialValue: (builder) => Poison.create(builder, { result: type }).result,
  };
});

SlotAccess.implement(Load, (load) => ({
  access: ({ pointer }) => (load.memref === pointer ? "load" : undefined),
  promote: (_, current) => current,
}));

SlotAccess.implement(Store, (store) => ({
  access: ({ pointer }) => (store.memref === pointer ? "store" : undefined),
  promote: () => store.value,
}));
