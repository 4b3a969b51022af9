// One constraint made from another.

/** `base` with `changes`. A spread would lose the methods of a constraint that is an instance of a class. */
export function derived<Base extends object, const Changes extends object>(
  base: Base,
  changes: Changes,
): Base & Changes {
  return Object.assign(Object.create(base) as Base, changes);
}
