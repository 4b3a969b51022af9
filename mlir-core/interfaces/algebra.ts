// Algebraic laws that an op may obey. Folding and CSE apply them.
import type { Trait } from "../ir/trait";

/** The order of the operands does not matter. Folding moves constants to the right. */
export const Commutative: Trait = { name: "Commutative" };

/** f(f(x)) = f(x), or f(x, x) = x. */
export const Idempotent: Trait = { name: "Idempotent" };

/** f(f(x)) = x. */
export const Involution: Trait = { name: "Involution" };
